"""Phrase-based translation straight from the index. The method is in docs/phrase.md."""
