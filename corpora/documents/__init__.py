"""Whole files as units of text with codes, and the same files again with other text in them."""
