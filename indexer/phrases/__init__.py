"""Phrases and their translations, found in the index when they are asked for."""
