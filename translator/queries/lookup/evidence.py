"""The glossary imports these from here."""

from translator.methods.meanings.evidence import PhrasePair, linked_evidence

__all__ = ["PhrasePair", "linked_evidence"]
