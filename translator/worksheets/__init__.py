"""A document as rows of sentences, for a person to work through or to quote for."""
