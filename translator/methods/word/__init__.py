"""Word-for-word translation. The method is in docs/word.md."""
