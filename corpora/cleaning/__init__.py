"""Telling harmful pairs and mislabelled files, from the text alone."""
