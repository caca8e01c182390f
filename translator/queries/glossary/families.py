"""The inflections of every word of a sample at once: forms of a lemma that are translated alike.

`Morphology` answers for one word at a time, and reads the corpus for each.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from corpora.tokens import Kind
from indexer.models.endings import SHORTEST_STEM
from indexer.reading import Column
from indexer.snapshot import Snapshot
from translator.methods.morphology.dictionary import dictionary_of
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import LONGEST_WORD, stems_of
from translator.queries.glossary.sample import Ints

_MOST_HEADS = 30  # of families, with which a word is compared
_LEAST_PARTNER_SHARE = 0.25  # of the links to the usual partner

Lemmas = dict[int, str | None]  # by word; None where the dictionary lacks it


class Links(NamedTuple):
    """The distinct links of a column's words, by word, and each word's commonest first."""

    words: Ints
    partners: Ints
    counts: Ints

    @classmethod
    def of(cls, own: Column, other: Column, other_size: int) -> "Links":
        positions = own.partners(other)
        linked = positions > 0
        keys = own.words[linked].astype(np.int64) * other_size + other.words[positions[linked]]
        pairs, counts = np.unique(keys, return_counts=True)
        order = np.lexsort((-counts, pairs // other_size))
        return cls(*np.divmod(pairs[order], other_size), counts[order])

    def usual_partners(self, size: int) -> Ints:
        """The word that each word is most often linked to, or 0."""
        words, firsts = np.unique(self.words, return_index=True)
        partners = np.zeros(size, np.intp)
        partners[words] = self.partners[firsts]
        return partners

    def common_partners(self) -> dict[int, list[int]]:
        most = self.counts[self.words.searchsorted(self.words)]
        kept = self.counts >= _LEAST_PARTNER_SHARE * most
        found = defaultdict(list)
        for word, partner in zip(
            self.words[kept].tolist(), self.partners[kept].tolist(), strict=True
        ):
            found[word].append(partner)
        return found


def listed_lemmas(snapshot: Snapshot, side: int, column: Column) -> Lemmas:
    """Those of a column's words, the commonest first."""
    vocabulary, dictionary = snapshot.vocabularies[side], dictionary_of(snapshot.languages[side])
    counts = np.bincount(column.words, minlength=len(vocabulary))
    words = np.flatnonzero((counts > 0) & (vocabulary.kinds == Kind.WORD))
    lemmas: Lemmas = {}
    for word in words[np.argsort(-counts[words], kind="stable")].tolist():
        key = vocabulary[word]
        lemmas[word] = dictionary.lemma(key) if dictionary and len(key) <= LONGEST_WORD else None
    return lemmas


def word_families(
    snapshot: Snapshot, side: int, links: Links, lemmas: tuple[Lemmas, Lemmas]
) -> Ints:
    """For each word, the commonest word of its family. Its own language's lemmas come first."""
    words, others = snapshot.vocabularies[side], snapshot.vocabularies[1 - side]
    stems, morphology = stems_of(snapshot, side), morphology_of(snapshot, side)
    partner_stems = {
        word: (lemma or others[word]).lower()[:SHORTEST_STEM] for word, lemma in lemmas[1].items()
    }
    partners = links.common_partners()
    families = np.arange(len(words))
    by_lemma: dict[tuple[str, str], int] = {}
    by_stem: dict[tuple[str, str], list[int]] = defaultdict(list)

    def are_inflections(word: int, head: int) -> bool:
        key, other = words[word], words[head]
        if not stems.alike(key, other):
            return False
        return not (lemmas[0][word] and lemmas[0][head]) or morphology.are_filed_apart(key, other)

    for word, lemma in lemmas[0].items():
        meanings = [partner_stems[each] for each in partners.get(word, ()) if each in partner_stems]
        if not meanings:
            continue
        senses = [(lemma, meaning) for meaning in meanings] if lemma else []
        head = next((by_lemma[sense] for sense in senses if sense in by_lemma), None)
        if head is None:
            heads = by_stem[words[word][:SHORTEST_STEM], meanings[0]]
            head = next((each for each in heads if are_inflections(word, each)), word)
            if head == word and len(heads) < _MOST_HEADS:
                heads.append(word)
        families[word] = head
        for sense in senses:
            by_lemma.setdefault(sense, head)
    return families
