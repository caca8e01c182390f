"""Sentences that the index holds already, perhaps with other numbers or capitals."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

import numpy as np

from corpora.tokens import LITERALS, Case, Kind, Token, Tokenizer
from corpora.units.codes import as_written
from indexer.reading import SEPARATOR, SPACED
from indexer.snapshot import Hits, Snapshot
from translator.methods.amounts.twins import NumberSwapper
from translator.methods.casing import Style, first_word, restyle, style_of
from translator.methods.memory.preference import OWN, USABLE, Preference, newness
from translator.methods.memory.units import Request, UnitMemory

_MOST_IDENTICAL = 2000  # of a sentence's stored copies, the newest that vote
_MOST_READ = 200  # and the newest whose texts are compared
_MOST_SIMILAR = 40
_MOST_TRIED = 5


class StoredTranslation(NamedTuple):
    text: str
    pair: int
    identical: bool


class Memory:
    def __init__(self, snapshot: Snapshot, side: int, preference: Preference | None = None) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._tokenizers = snapshot.tokenizers[side], snapshot.tokenizers[1 - side]
        self._numbers = NumberSwapper(snapshot, side)
        self._preference = preference or Preference(snapshot, side)
        has_codes = any(segment.units.has_codes for segment in snapshot.segments)
        self._units = UnitMemory(snapshot, side, self._preference) if has_codes else None

    def recall(self, text: str, tokens: Sequence[Token], count: int = 1) -> list[StoredTranslation]:
        """Up to `count` stored translations: by their standing, the commonest, the newest."""
        if self._units and self._snapshot.coded_like(self._side, text):
            [unit] = self._units.recall([Request((text,))])
            if unit:
                return [StoredTranslation(as_written(unit.segment), unit.number, unit.is_exact)]
        pattern = self._pattern(tokens)
        if pattern is None or not self._snapshot.view.count(self._side, pattern):
            return []
        found: dict[str, StoredTranslation] = {}
        for number in self._ranked(text, tokens, pattern)[: count + _MOST_TRIED]:
            pair = self._snapshot.pair(number)
            source, target = (pair.first, pair.second)[:: -1 if self._side else 1]
            if source == text:
                is_exact = bool(self._preference.standing(number) & USABLE)
                found[target] = StoredTranslation(target, number, is_exact)
            elif (adapted := self._twin(text, tokens, source, target)) is not None:
                found.setdefault(adapted, StoredTranslation(adapted, number, False))
            if len(found) == count:
                break
        return list(found.values())

    def _twin(self, text: str, tokens: Sequence[Token], source: str, target: str) -> str | None:
        reader, writer = self._tokenizers
        if reader.without_shortcut(text) != text:
            return None  # the pipeline asks again without the mark, and then puts it back
        source, target = reader.without_shortcut(source), writer.without_shortcut(target)
        has_numbers = any(token.kind == Kind.NUMBER for token in tokens)
        numbered = self._numbers.swapped(text, source, target) if has_numbers else target
        return None if numbered is None else _adapted(tokens, source, numbered, reader, writer)

    def _pattern(self, tokens: Sequence[Token]) -> list[int] | None:
        id_of = self._vocabulary.id_of
        words = [kind if kind in LITERALS else id_of(key) for _, key, kind, _, _, _ in tokens]
        return None if None in words else [SEPARATOR, *cast("list[int]", words), SEPARATOR]

    def _ranked(self, text: str, tokens: Sequence[Token], pattern: list[int]) -> list[int]:
        """One pair for each distinct translation, best first."""
        own_words = [self._vocabulary.id_of(token.key) for token in tokens]
        known = [word for word in own_words if word is not None]
        copies = []
        if len(known) == len(tokens):
            identical = self._snapshot.hits(self._side, [SEPARATOR, *known, SEPARATOR])
            copies = self._copies(identical, _MOST_IDENTICAL)
        if not copies:
            return self._by_votes(
                tokens, self._copies(self._snapshot.hits(self._side, pattern), _MOST_SIMILAR), False
            )
        ranked = self._by_votes(tokens, copies, True)
        if self._source(ranked[0]) == text:
            return ranked
        # Equal tokens may differ in a shortcut, a vowel mark or a kind of space.
        exact = [copy for copy in copies[-_MOST_READ:] if self._source(copy[1]) == text]
        return self._by_votes(tokens, exact, True) + ranked

    def _source(self, number: int) -> str:
        segment, pair = self._snapshot.locate(number)
        return segment.texts[pair][self._side]

    def _by_votes(
        self, tokens: Sequence[Token], copies: list[tuple[int, int]], same_literals: bool
    ) -> list[int]:
        shapes = [it.case | SPACED * bool(it.before or not at) for at, it in enumerate(tokens)]
        votes: Counter[tuple[bool, bytes]] = Counter()
        best: dict[tuple[bool, bytes], tuple[int, int, tuple[int, int]]] = {}
        dates = newness(self._snapshot, [number for _, number in copies]).tolist()
        for (standing, number), date in zip(copies, dates, strict=True):
            segment, pair = self._snapshot.locate(number)
            source, target = segment.sides[self._side], segment.sides[1 - self._side]
            begin, end = target.sentence(pair)
            words = target.words(begin, end) if same_literals else target.tokens.slice(begin, end)
            same_shapes = source.shapes.slice(*source.sentence(pair)).tolist() == shapes
            key = same_shapes, words.tobytes() + target.shapes.slice(begin, end).tobytes()
            own = standing, number if standing & OWN else 0, (date, number)
            if key in best and standing > best[key][0]:
                votes[key] = 0  # only those of its best standing vote
            votes[key] += 1
            best[key] = max(own, best.get(key, own))
        order = sorted(best, key=lambda key: (key[0], best[key][:2], votes[key], best[key][2]))
        return [best[key][2][1] for key in reversed(order)]

    def _copies(self, found: Iterable[Hits], most: int) -> list[tuple[int, int]]:
        """The standing and the number of each, in rising order of both."""
        copies: list[tuple[int, int]] = []
        for hits in found:
            sources = self._snapshot.segments[hits.segment].sources[hits.pairs]
            standings = self._preference.standings(sources)
            kept = np.lexsort((hits.pairs, standings))[-most:]
            numbers = hits.pairs[kept] + self._snapshot.first_pairs[hits.segment]
            copies += zip(standings[kept].tolist(), numbers.tolist(), strict=True)
        return sorted(copies)[-most:]


def _adapted(
    tokens: Sequence[Token], source: str, target: str, reader: Tokenizer, writer: Tokenizer
) -> str | None:
    """A stored translation with the input's placeholders and capitals, if they carry over."""
    style, stored = style_of(tokens), reader(source)
    if len(tokens) != len(stored) or style_of(stored) not in (style, Style.SENTENCE):
        return None
    changes = defaultdict(list)
    for old, new in zip(stored, tokens, strict=True):
        if old.kind == Kind.CODE:
            changes[old.text].append(new.text)
    output = writer(target)
    places = defaultdict(list)
    for at, token in enumerate(output):
        places[token.text].append(at)
    for old_text, new_texts in changes.items():
        if len(set(new_texts)) == 1 and (places[old_text] or new_texts[0] == old_text):
            new_texts = new_texts[:1] * len(places[old_text])
        if len(new_texts) != len(places[old_text]):
            return None
        for at, text in zip(places[old_text], new_texts, strict=True):
            output[at] = output[at]._replace(text=text)
    opening, stored_opening, word = first_word(tokens), first_word(stored), first_word(output)
    if opening and stored_opening and word and opening.case != stored_opening.case:
        if opening.case == Case.LOWER and word.case == Case.TITLE:
            return None  # the decoder knows whether that capital belongs to a name
        if word.case == Case.LOWER and opening.case != Case.LOWER:
            output[output.index(word)] = word._replace(
                text=writer.apply_case(word.text, Case.TITLE)
            )
    return output.text() if style_of(stored) == style else restyle(output.text(), style, writer)
