"""Which words are inflections of one another, and their dictionary forms."""
