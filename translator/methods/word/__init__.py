"""Word-for-word translation. The method is in docs/published.md."""
