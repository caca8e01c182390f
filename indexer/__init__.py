"""Pairs in, index out, and every question to the index."""
