"""The glossary imports these from here."""

from translator.methods.meanings.language import Language, Place, Words

__all__ = ["Language", "Place", "Words"]
