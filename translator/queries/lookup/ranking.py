"""The glossary imports these from here."""

from translator.methods.meanings.ranking import association

__all__ = ["association"]
