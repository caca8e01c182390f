"""Splitting text into sentences, and pairing the sentences of two texts."""
