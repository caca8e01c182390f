"""One lossless tokeniser for every script.

A text is made plain (see `tokenizing.plain`), and then splits at white space into chunks. A chunk
splits the same way wherever it stands, and callers rely on that to tokenise each distinct one once.
Only a number with grouped thousands holds a space.
"""

import re
import unicodedata
from collections.abc import Callable
from enum import IntEnum
from functools import cache, lru_cache, partial
from typing import NamedTuple

from corpora.shortcuts import MARKS, find_sure_shortcut, shortcut_span
from corpora.tokenizing.capitals import CAPITALS, DEFAULT_CAPITALS, Capitals
from corpora.tokenizing.keys import Folding, folding_for
from corpora.tokenizing.patterns import pattern_for
from corpora.tokenizing.plain import JOINER, join_groups, kept_places, left_out, plain_text, without

VERSION = 2  # an index keeps the one that it was built with, until it is optimised


class Kind(IntEnum):
    WORD = 0
    NUMBER = 1
    CODE = 2  # a placeholder, tag, URL or path: never translated
    MARK = 3  # punctuation, symbols and emoji


# The kinds that are copied, not translated. The index has one id for all tokens of each.
LITERALS = frozenset((Kind.NUMBER, Kind.CODE))


class Case(IntEnum):
    LOWER = 0
    TITLE = 1
    UPPER = 2
    MIXED = 3


# For loops over every token, as an enum's members are slow to fetch.
WORD, NUMERAL, MARK = Kind.WORD, Kind.NUMBER, Kind.MARK
LOWER, TITLE, MIXED = Case.LOWER, Case.TITLE, Case.MIXED


class Token(NamedTuple):
    text: str
    key: str  # what the index stores and compares: see `fold`
    kind: Kind
    case: Case
    start: int = 0
    before: str = ""  # the white space since the last token, and what is invisible in it

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Tokens(list[Token]):
    """The tokens of a text, what is invisible before the first, and what follows the last."""

    head: str = ""
    tail: str = ""

    def copy(self) -> "Tokens":
        tokens = Tokens(self)
        tokens.head, tokens.tail = self.head, self.tail
        return tokens

    def text(self) -> str:
        return self.head + "".join(token.before + token.text for token in self) + self.tail


OPENING_QUOTE = "“"
CLOSING_QUOTE = "”"

_QUOTES = frozenset('"“”„‟«»')
_CHUNK = re.compile(r"(\s*)(\S+)")
_STROKED = str.maketrans(
    {"ł": "l", "đ": "d", "ø": "o", "ħ": "h", "ı": "i", "ß": "ss", "æ": "ae", "œ": "oe"}
)
_ACCENTS = re.compile("[\u0300-\u036f]")
_ELIDED = re.compile(r"(\w\w?['’])(\w{3,})[,.;:?!)]?")  # as l'homme; the pattern knows the others
_CLOSING_MARKS = frozenset(",.;:?!)")
FIRST_UNSPACED_LETTER = "\u0e00"
_LONGEST_CACHED_CHUNK = 64
_LONGEST_CACHED_TOKEN = 3
_KINDS: dict[str | None, Kind] = {kind.name: kind for kind in Kind}

_new_token = partial(tuple.__new__, Token)  # skips the slow keyword handling


class Tokenizer:
    """How one language of an index is split and cased.

    `is_marked` says whether what looks like an identifier, as `Sa_ve`, is a word with a shortcut.
    """

    def __init__(
        self,
        language: str = "",
        version: int = VERSION,
        is_marked: Callable[[str], bool] = lambda _: False,
    ) -> None:
        self._is_marked = is_marked
        self.language = language
        self.version = version
        code = language.partition("-")[0]
        self._capitals = CAPITALS.get(code, DEFAULT_CAPITALS)
        self._folding = folding_for(code, version)
        self._split_cached = _cached_splitter(self._folding, version)

    def __call__(self, text: str) -> Tokens:
        """Split `text`. `tokenizer(text).text() == text`, and each token knows its offset."""
        if self.version == 1:
            return self._split(text)
        gaps = left_out(text, self._is_marked)
        plain = join_groups(without(text, gaps) if gaps else text)
        tokens = self._split(plain)
        return tokens if plain == text else _as_written(tokens, text, gaps)

    def __reduce__(self) -> tuple[type["Tokenizer"], tuple[str, int]]:
        """Whoosh pickles a schema with its analysers when a user builds an index of their own."""
        return Tokenizer, (self.language, self.version)

    def plain(self, text: str) -> str:
        """The text whose chunks give the tokens of `text`."""
        return text if self.version == 1 else plain_text(text, self._is_marked)

    def without_shortcut(self, text: str) -> str:
        shortcut = find_sure_shortcut(text, self._is_marked) if self.version > 1 else None
        return without(text, [shortcut_span(text, shortcut)]) if shortcut else text

    def plain_tokens(self, text: str) -> Tokens:
        """The same tokens, but spelt without a shortcut or anything invisible."""
        tokens = self._split(plain := self.plain(text))
        if plain != text:
            tokens[:] = [token._replace(text=token.text.replace(JOINER, " ")) for token in tokens]
        return tokens

    def split_chunk(self, chunk: str) -> list[Token]:
        """The tokens of a piece of plain text that holds no white space."""
        return _split_chunk(self._folding, self.version, chunk)

    def span(self, text: str, begin: int, end: int) -> tuple[int, int]:
        """Where `self(text)[begin:end]` stands in `text`, or (0, 0)."""
        if self.plain(text) == text:
            return self._span(text, begin, end)
        run = self(text)[begin:end]
        return (run[0].start, run[-1].end) if run else (0, 0)

    def excerpt(self, text: str, begin: int, end: int) -> str:
        """The text of some tokens, without a shortcut or anything invisible."""
        plain = self.plain(text)
        excerpt = plain[slice(*self._span(plain, begin, end))]
        return excerpt if plain == text else excerpt.replace(JOINER, " ")

    def fold(self, text: str) -> str:
        """The form under which a word is indexed: composed, lower case, plain apostrophes."""
        return self._folding.key(text)

    def apply_case(self, key: str, case: Case) -> str:
        """Spell a key in a case. `Case.MIXED` cannot be rebuilt from a key, and leaves it alone."""
        if case == Case.TITLE:
            return self._capitals.title(key)
        return self._capitals.upper(key) if case == Case.UPPER else key

    def lower(self, text: str) -> str:
        return self._capitals.lower(text)

    def _span(self, text: str, begin: int, end: int) -> tuple[int, int]:
        """In a plain text, without making its tokens."""
        first, last, seen, position = None, 0, 0, 0
        for chunk in text.split() if begin < end else ():
            position = text.index(chunk, position)
            short = len(chunk) <= _LONGEST_CACHED_CHUNK
            tokens = self._split_cached(chunk) if short else self.split_chunk(chunk)
            if seen + len(tokens) > begin:
                if first is None:
                    first = position + tokens[begin - seen].start
                last = position + tokens[min(end - seen, len(tokens)) - 1].end
            seen += len(tokens)
            if seen >= end:
                break
            position += len(chunk)
        return first or 0, last

    def _split(self, text: str) -> Tokens:
        tokens = Tokens()
        body = text.rstrip()
        position, cached, new = 0, self._split_cached, tuple.__new__
        for before, chunk in _CHUNK.findall(body):
            position += len(before)
            size = len(chunk)
            split = cached(chunk) if size <= _LONGEST_CACHED_CHUNK else self.split_chunk(chunk)
            for piece, key, kind, case, start, _ in split:
                tokens.append(new(Token, (piece, key, kind, case, position + start, before)))
                before = ""
            position += size
        tokens.tail = text[len(body) :]
        return tokens


def strip_accents(key: str) -> str:
    """A key as it is typed on a keyboard without diacritics. Indic vowel signs stay."""
    if key.isascii():
        return key
    return _ACCENTS.sub("", unicodedata.normalize("NFD", key)).translate(_STROKED)


@cache
def _cached_splitter(folding: Folding, version: int) -> Callable[[str], list[Token]]:
    """Snapshots come and go, and share it."""
    return lru_cache(maxsize=1 << 16)(partial(_split_chunk, folding, version))


def _split_chunk(folding: Folding, version: int, chunk: str) -> list[Token]:
    if _is_plain_word(chunk):
        return [_token(folding, chunk, WORD)]
    if chunk[-1] in _CLOSING_MARKS and _is_plain_word(word := chunk[:-1]):
        return [
            _token(folding, word, WORD),
            _new_token((chunk[-1], chunk[-1], MARK, LOWER, len(word), "")),
        ]
    if (elided := _ELIDED.fullmatch(chunk)) and _is_plain_word(elided[1][:-1] + elided[2]):
        rest = _split_chunk(folding, version, chunk[elided.end(1) :])
        shifted = (_new_token((*token[:4], token.start + elided.end(1), "")) for token in rest)
        return [_short_token(folding, elided[1], WORD), *shifted]
    tokens, spaced = [], False
    for match in pattern_for(chunk, version).finditer(chunk):
        text, start = match[0], match.start()
        if text in _QUOTES:
            tokens.append(Token(text, _quote_key(chunk, start), Kind.MARK, Case.LOWER, start))
        elif match.lastgroup != "SPACE":
            read = _short_token if len(text) <= _LONGEST_CACHED_TOKEN else _token
            _, key, kind, case, _, _ = read(folding, text, _KINDS[match.lastgroup])
            tokens.append(_new_token((text, key, kind, case, start, " " if spaced else "")))
        spaced = match.lastgroup == "SPACE"
    return tokens


def _is_plain_word(text: str) -> bool:
    return text.isalpha() and (text.isascii() or max(text) < FIRST_UNSPACED_LETTER)


def _token(folding: Folding, text: str, kind: Kind) -> Token:
    normal = folding.normal(text)
    capitals = folding.capitals if kind == WORD else DEFAULT_CAPITALS
    key = capitals.lower(normal)
    if key == normal:
        return _new_token((text, key, kind, LOWER, 0, ""))
    key = folding.normal(key)
    return _new_token((text, key, kind, _case_of(normal, key, capitals), 0, ""))


_short_token = lru_cache(maxsize=1 << 14)(_token)  # without spaces, chunks seldom come again


def _case_of(written: str, key: str, capitals: Capitals) -> Case:
    if written == capitals.title(key):
        return Case.TITLE
    return Case.UPPER if written in (capitals.upper(key), key.upper()) else Case.MIXED


def _quote_key(chunk: str, at: int) -> str:
    """Languages disagree on which mark opens a quotation, so its neighbours decide first."""
    word_before, word_after = chunk[at - 1 : at].isalnum(), chunk[at + 1 : at + 2].isalnum()
    if word_before != word_after:
        opens = word_after
    elif not word_before and len(chunk) > 1 and chunk[at] not in "«»":
        opens = at == 0 and any(character.isalnum() for character in chunk)
    else:
        opens = chunk[at] in "“„‟«"
    return OPENING_QUOTE if opens else CLOSING_QUOTE


def _as_written(plain: Tokens, text: str, gaps: list[tuple[int, int]]) -> Tokens:
    """The tokens of the plain text, with their places and their spelling in `text`.

    What was left out joins the white space beside it. Where there is none it joins a token, and so
    does the mark of a shortcut, which a copy of its word must not lose.
    """
    places = list(kept_places(text, gaps))
    tokens = Tokens()
    position = 0
    for at, token in enumerate(plain):
        begin, end = places[token.start], places[token.end - 1] + 1
        if begin > position and text[begin - 1] in MARKS:
            begin -= 1
        if at and begin > position and plain[at - 1].end == token.start:
            if token.kind in LITERALS:  # those stay as they can be copied and read
                tokens[-1] = tokens[-1]._replace(text=text[tokens[-1].start : begin])
                position = begin
            else:
                begin = position
        elif not at and not token.before:
            tokens.head, position = text[:begin], begin
        written = token._replace(text=text[begin:end], start=begin, before=text[position:begin])
        tokens.append(written)
        position = end
    tokens.tail = text[position:]
    return tokens


tokenize = Tokenizer()  # for text that belongs to no index and to no language in particular
fold = tokenize.fold
apply_case = tokenize.apply_case
token_span = tokenize.span
