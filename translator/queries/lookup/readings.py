"""From what the user typed to words that occur, or else to the nearest things that do."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, product

from corpora.tokens import CLOSING_QUOTE, OPENING_QUOTE, Kind, Token, Tokens
from translator.methods.lemmas import inflections, lemmas_of
from translator.queries.lookup.language import Language, Words
from translator.queries.lookup.results import Part

_MOST_SUGGESTIONS = 5
_MOST_PARTS = 5
_MOST_RESPELT_WORDS = 3
_MOST_TOKENS_FOR_HELP = 200
_QUOTES = (OPENING_QUOTE, CLOSING_QUOTE)


def best_reading(language: Language, keys: Sequence[str]) -> Words | None:
    """The phrase as typed if it occurs, or else its commonest form with other diacritics."""
    prefixes = list(_occurring_prefixes(language, keys))
    if not keys or len(prefixes) < len(keys):
        return None
    typed = tuple(map(language.vocabulary.id_of, keys))
    readings = [words for words in prefixes[-1] if language.count(words)]
    return max(readings, key=lambda words: (words == typed, language.count(words)), default=None)


def inflected_readings(language: Language, keys: Sequence[str]) -> dict[Words, int]:
    """The phrase's inflections that occur, and their counts, commonest first."""
    lemmas = lemmas_of(language.snapshot, language.side)

    def forms(key: str) -> list[int]:
        spellings = [language.vocabulary[word] for word in _variants(language, key)]
        if key in spellings and key not in _QUOTES:
            spellings = []  # a word that exists as typed has not lost its diacritics
        return sorted({word for spelling in (key, *spellings) for word in lemmas.forms(spelling)})

    plain = best_reading(language, keys)
    keys = [language.vocabulary[word] for word in plain] if plain else keys
    found = [*inflections(map(forms, keys), language.rough_count), *([plain] if plain else [])]
    counts = Counter({words: count for words in found if (count := language.count(words))})
    return dict(counts.most_common())


def longest_parts(language: Language, tokens: Tokens) -> tuple[Part, ...]:
    """The runs of the phrase that occur and lie in no longer such run, longest first."""
    keys = [token.key for token in tokens[:_MOST_TOKENS_FOR_HELP]]
    parts: dict[Words, Part] = {}
    covered = 0
    for begin in range(len(keys)):
        longest = begin + sum(1 for _ in _occurring_prefixes(language, keys[begin:]))
        for end in range(longest, max(begin, covered), -1):
            if words := best_reading(language, keys[begin:end]):
                covered = end
                if any(token.kind != Kind.MARK for token in tokens[begin:end]):
                    text = _retyped(language, tokens[begin:end], words)
                    parts.setdefault(words, Part(text=text, occurrences=language.count(words)))
                break
    return tuple(parts[words] for words in sorted(parts, key=len, reverse=True)[:_MOST_PARTS])


def suggestions(language: Language, tokens: Tokens) -> tuple[str, ...]:
    """The phrase with its unknown words respelt. Those that occur as a whole hide the others."""
    from indexer.search.searcher import suggest

    choices = [_variants(language, token.key)[:1] for token in tokens[:_MOST_TOKENS_FOR_HELP]]
    unknown = [at for at, choice in enumerate(choices) if not choice]
    if len(choices) < len(tokens) or not 0 < len(unknown) <= _MOST_RESPELT_WORDS:
        return ()
    for at in unknown:
        if tokens[at].kind == Kind.WORD:
            keys = suggest(language.snapshot, language.side, tokens[at].key, _MOST_SUGGESTIONS)
            choices[at] = [
                word for word in map(language.vocabulary.id_of, keys) if word is not None
            ]
    guesses = list(product(*choices))
    readings = (
        best_reading(language, [language.vocabulary[word] for word in guess]) for guess in guesses
    )
    found = [words for words in readings if words] or guesses[:1]
    texts = dict.fromkeys(_retyped(language, tokens, words) for words in found)
    return tuple(islice(texts, _MOST_SUGGESTIONS))


def _occurring_prefixes(language: Language, keys: Sequence[str]) -> Iterator[list[Words]]:
    """The readings of the first key, of the first two, and so on while any may occur."""
    readings: list[Words] = [()]
    for key in keys:
        longer = ((*words, word) for word in _variants(language, key) for words in readings)
        readings = [words for words in longer if language.rough_count(words)]
        if not readings:
            return
        yield readings


def _variants(language: Language, key: str) -> list[int]:
    """The words that a key may stand for: itself first, then the commonest."""
    vocabulary = language.vocabulary
    if key in _QUOTES:  # out of its sentence, a quote may face either way
        return [word for word in map(vocabulary.id_of, _QUOTES) if word is not None]
    words = [word for word in vocabulary.spelled_like(key) if language.rough_count((word,))]
    return sorted(words, key=lambda word: (vocabulary[word] != key, -language.rough_count((word,))))


def _retyped(language: Language, tokens: Sequence[Token], words: Words) -> str:
    """Stored words in the case and spacing of typed ones."""
    parts = []
    for token, word in zip(tokens, words, strict=True):
        key = language.vocabulary[word]
        text = token.text if key == token.key else language.tokenizer.apply_case(key, token.case)
        parts += [token.before, text]
    return "".join(parts).lstrip()
