"""A sentence in, a draft out: the three methods, and what they share."""
