"""Questions to an index: lookup, concordance, matches, glossary and statistics."""
