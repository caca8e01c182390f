"""The nearest things that occur, for a phrase that does not."""

from collections.abc import Sequence
from itertools import islice, product

from corpora.tokens import Kind, Token, Tokens
from translator.methods.meanings.language import Language, Words
from translator.methods.meanings.readings import best_reading, occurring_prefixes, variants
from translator.queries.lookup.results import Part

_MOST_SUGGESTIONS = 5
_MOST_PARTS = 5
_MOST_RESPELT_WORDS = 3
_MOST_TOKENS_FOR_HELP = 200


def longest_parts(language: Language, tokens: Tokens) -> tuple[Part, ...]:
    """The runs of the phrase that occur and lie in no longer such run, longest first."""
    keys = [token.key for token in tokens[:_MOST_TOKENS_FOR_HELP]]
    parts: dict[Words, Part] = {}
    covered = 0
    for begin in range(len(keys)):
        longest = begin + sum(1 for _ in occurring_prefixes(language, keys[begin:]))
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

    choices = [variants(language, token.key)[:1] for token in tokens[:_MOST_TOKENS_FOR_HELP]]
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


def _retyped(language: Language, tokens: Sequence[Token], words: Words) -> str:
    """Stored words in the case and spacing of typed ones."""
    parts = []
    for token, word in zip(tokens, words, strict=True):
        key = language.vocabulary[word]
        text = token.text if key == token.key else language.tokenizer.apply_case(key, token.case)
        parts += [token.before, text]
    return "".join(parts).lstrip()
