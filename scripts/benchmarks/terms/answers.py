"""What each method, and lookup, answers to a term alone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from benchmarks.terms.labels import LabelledTerm
from benchmarks.terms.oracle import is_bare, is_dictionary_form
from translator import Translator

SYSTEMS = ("phrase", "window", "lookup")


class Answer(NamedTuple):
    term: LabelledTerm
    text: str

    @property
    def is_bare(self) -> bool:
        return is_bare(self.text, self.term.answers, self.term.task.target)

    @property
    def is_dictionary_form(self) -> bool:
        return is_dictionary_form(self.text, self.term.answers, self.term.task.target)


def answers_of(
    translator: Translator, system: str, terms: Sequence[LabelledTerm]
) -> Iterator[Answer]:
    for term in terms:
        if system == "lookup":
            found = translator.lookup(term.text, source=term.task.source, examples=0).translations
            yield Answer(term, found[0].text if found else "")
        else:
            text = translator.translate(term.text, source=term.task.source, method=system, jobs=1)
            yield Answer(term, text)
