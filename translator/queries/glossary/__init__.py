"""Bilingual terms, drawn from the corpus: single words and fixed locutions."""

from translator.queries.glossary.building import build_glossary
from translator.queries.glossary.entries import GlossaryEntry

__all__ = ["GlossaryEntry", "build_glossary"]
