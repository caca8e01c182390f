"""Giving back what was stored, and choosing among several stored translations."""
