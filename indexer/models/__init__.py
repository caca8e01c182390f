"""Statistics over the whole index: language models and word-link counts."""
