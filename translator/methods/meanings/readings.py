"""From the keys of a phrase to stored words that occur."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product

from corpora.tokens import CLOSING_QUOTE, OPENING_QUOTE, strip_accents
from translator.methods.lemmas import inflections
from translator.methods.meanings.language import Language, Words
from translator.methods.morphology.stems import LONGEST_WORD, stems_of

_QUOTES = (OPENING_QUOTE, CLOSING_QUOTE)
_ALPHABET_SAMPLE = 30_000  # bytes of the vocabulary
_LEAST_LETTER_SHARE = 0.0003
_MOST_SPELLINGS = 1_000


def best_reading(language: Language, keys: Sequence[str]) -> Words | None:
    """The phrase as typed if it occurs, or else its commonest form with other diacritics."""
    prefixes = list(occurring_prefixes(language, keys))
    if not keys or len(prefixes) < len(keys):
        return None
    typed = tuple(map(language.vocabulary.id_of, keys))
    readings = [words for words in prefixes[-1] if language.count(words)]
    return max(readings, key=lambda words: (words == typed, language.count(words)), default=None)


def inflected_readings(language: Language, keys: Sequence[str]) -> dict[Words, int]:
    """The phrase's inflections that occur, and their counts, commonest first."""
    plain = best_reading(language, keys)
    keys = [language.vocabulary[word] for word in plain] if plain else keys
    choices = (_forms(language, key) for key in keys)
    found = [*inflections(choices, language.rough_count), *([plain] if plain else [])]
    counts = Counter({words: count for words in found if (count := language.count(words))})
    return dict(counts.most_common())


def occurring_prefixes(language: Language, keys: Sequence[str]) -> Iterator[list[Words]]:
    """The readings of the first key, of the first two, and so on while any may occur."""
    readings: list[Words] = [()]
    for key in keys:
        longer = ((*words, word) for word in variants(language, key) for words in readings)
        readings = [words for words in longer if language.rough_count(words)]
        if not readings:
            return
        yield readings


def variants(language: Language, key: str) -> list[int]:
    """The words that a key may stand for: itself first, then the commonest."""
    vocabulary = language.vocabulary
    if key in _QUOTES:  # out of its sentence, a quote may face either way
        return [word for word in map(vocabulary.id_of, _QUOTES) if word is not None]
    words = [word for word in vocabulary.spelled_like(key) if language.rough_count((word,))]
    return sorted(words, key=lambda word: (vocabulary[word] != key, -language.rough_count((word,))))


def _forms(language: Language, key: str) -> list[int]:
    """The stored inflections of a word, which may have lost its diacritics."""
    morphology, vocabulary = language.morphology, language.vocabulary
    stored = variants(language, key)
    if stored and vocabulary[stored[0]] == key and key not in _QUOTES:
        stored = stored[:1]  # a word that exists as typed has lost none
    spellings = [vocabulary[word] for word in stored]
    dictionary = morphology.dictionary
    if dictionary is None:
        spellings.append(key)
    elif key not in spellings:
        spellings += filter(dictionary.lemma, _with_diacritics(language, key))
        if not spellings:  # a listed word has no such form, so beside one it is a misspelling
            return [
                word for word in morphology.forms(key) if not dictionary.lemma(vocabulary[word])
            ]
    return sorted({*stored, *(word for each in spellings for word in _relatives(language, each))})


def _relatives(language: Language, key: str) -> list[int]:
    morphology, near = language.morphology, stems_of(language.snapshot, language.side).near(key)
    apart = (word for word in near if morphology.are_filed_apart(key, language.vocabulary[word]))
    return [*morphology.forms(key), *apart]


def _with_diacritics(language: Language, key: str) -> Iterator[str]:
    """The ways to spell a key in the corpus's letters, itself first."""
    text, _ = language.vocabulary.encoded()
    letters = Counter(str(text[:_ALPHABET_SAMPLE].data, "utf-8", "ignore"))
    least = _LEAST_LETTER_SHARE * letters.total()
    accented: defaultdict[str, list[str]] = defaultdict(list)
    for letter, count in letters.most_common():
        if count >= least and (plain := strip_accents(letter)) != letter:
            accented[plain].append(letter)
    choices = [(letter, *accented[letter]) for letter in key[: LONGEST_WORD + 1]]
    spellings = product(*choices) if len(key) <= LONGEST_WORD else ()
    return map("".join, islice(spellings, _MOST_SPELLINGS))
