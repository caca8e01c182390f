"""A termbase drawn from a training set, and whether drafts obey it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from benchmarks.terms.labels import LabelledTerm
from benchmarks.terms.oracle import Words, inflects, roots, starts_of, words_of
from translator import Draft

LANGUAGES = ("pl", "en")

_ENTRIES = 50
_LEAST_PAIRS = 3  # that attest a wording

Entry = tuple[str, str]  # in the order of LANGUAGES


class Termbase(NamedTuple):
    usual: list[Entry]  # each term with the corpus's commonest wording
    mixed: list[Entry]  # the same terms, some with a less usual one


class Occurrence(NamedTuple):
    """A term in a source line."""

    form: str
    wanted: str
    draft: Draft
    is_inflected: bool
    is_obeyed: bool
    has_reference_form: bool | None  # None if the draft or the reference lacks the term

    @property
    def is_warned(self) -> bool:
        return any(warning.kind == "term" for warning in self.draft.warnings)


class _Text:
    """One language's lines, searchable for a term in any inflection."""

    def __init__(self, lines: Iterable[str], language: str) -> None:
        self._language = language
        self._lines = [words_of(line) for line in lines]
        self._by_root: dict[str, set[int]] = defaultdict(set)
        for number, words in enumerate(self._lines):
            for word in words:
                for root in roots(word, language):
                    self._by_root[root].add(number)

    def lines_with(self, text: str) -> set[int]:
        term = words_of(text)
        near = (number for root in roots(term[0], self._language) for number in self._by_root[root])
        return {at for at in set(near) if starts_of(term, self._lines[at], self._language)}


def draw_termbase(terms: Iterable[LabelledTerm], train: Sequence[Sequence[str]]) -> Termbase:
    """The 50 labelled nouns that most pairs attest, no two of which share a wording.

    A noun that has a second attested wording takes it in `mixed`.
    """
    texts = [_Text(lines, language) for lines, language in zip(train, LANGUAGES, strict=True)]
    nouns = (_attested(term, texts) for term in terms if term.word_class == "noun")
    termbase = Termbase([], [])
    for wordings in sorted(filter(None, nouns), key=lambda wordings: -wordings[0][0]):
        taken = termbase.usual + termbase.mixed
        free = [entry for _, entry in wordings if not any(_clash(entry, old) for old in taken)]
        if free[:1] == [wordings[0][1]] and len(termbase.usual) < _ENTRIES:
            termbase.usual.append(free[0])
            termbase.mixed.append(free[1] if len(free) > 1 else free[0])
    return termbase


def _attested(term: LabelledTerm, texts: Sequence[_Text]) -> list[tuple[int, Entry]]:
    """Each wording with the number of pairs that have it, and no commoner one. Commonest first."""
    side = LANGUAGES.index(term.task.source)
    left = texts[side].lines_with(term.text)
    lines = {answer: left & texts[1 - side].lines_with(answer) for answer in term.answers}
    wordings = []
    for answer in sorted(lines, key=lambda answer: -len(lines[answer])):
        if (pairs := len(left & lines[answer])) >= _LEAST_PAIRS:
            wordings.append((pairs, (answer, term.text) if side else (term.text, answer)))
        left -= lines[answer]
    return wordings


def _clash(entry: Entry, other: Entry) -> bool:
    """A term holds both ways, so two entries with a side in common would contradict each other."""
    sides = zip(entry, other, LANGUAGES, strict=True)
    return any(inflects(words_of(one), words_of(two), language) for one, two, language in sides)


def occurrences(
    entries: Sequence[Entry], side: int, draft: Draft, reference: str
) -> Iterator[Occurrence]:
    """A term that stands twice in the source must stand twice in the draft."""
    source, output, expected = map(words_of, (draft.source, draft.text, reference))
    covered: set[int] = set()  # the longest term wins
    for entry in sorted(entries, key=lambda entry: -len(words_of(entry[side]))):
        term, wanted = words_of(entry[side]), words_of(entry[1 - side])
        written = _forms(wanted, output, LANGUAGES[1 - side])
        right = _forms(wanted, expected, LANGUAGES[1 - side])
        for start in starts_of(term, source, LANGUAGES[side]):
            span = range(start, start + len(term))
            if covered.isdisjoint(span):
                covered.update(span)
                form = source[start : span.stop]
                used = written.pop(0) if written else None
                agrees = used in right if used and right else None
                yield Occurrence(
                    " ".join(form), entry[1 - side], draft, form != term, bool(used), agrees
                )


def _forms(term: Words, words: Words, language: str) -> list[Words]:
    return [words[start : start + len(term)] for start in starts_of(term, words, language)]
