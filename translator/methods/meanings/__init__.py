"""What a phrase means: its translations in the corpus, each with all its inflections.

`finding.find_meanings` is the way in. Lookup shows its answer, and `phrase` gives it for a term.
"""
