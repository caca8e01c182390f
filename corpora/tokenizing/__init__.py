"""The parts of the tokeniser, which `corpora.tokens` puts together."""
