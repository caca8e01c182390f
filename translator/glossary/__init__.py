"""Bilingual terms, drawn from the corpus: single words and fixed locutions."""

from translator.glossary.building import build_glossary
from translator.glossary.entries import GlossaryEntry

__all__ = ["GlossaryEntry", "build_glossary"]
