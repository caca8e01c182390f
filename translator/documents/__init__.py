"""Whole files in, the same files out in the other language."""
