"""Whoosh, on our own storage. Nothing else in the project imports it."""
