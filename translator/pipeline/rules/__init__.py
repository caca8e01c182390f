"""Transfer and proofing rules, read from data files. The syntax is in docs/translating.md."""
