"""Pairs from twins: a document and its translation, each in a file of its own."""
