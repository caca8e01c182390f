"""One lossless tokeniser for every script.

No token holds white space, and a run of other characters (a chunk) splits the same way wherever
it stands. Callers rely on that to tokenise each distinct chunk once.
"""

import re
import unicodedata
from enum import IntEnum
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import regex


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


class Token(NamedTuple):
    text: str
    key: str  # what the index stores and compares: see `fold`
    kind: Kind
    case: Case
    start: int = 0
    before: str = ""  # the white space between this token and the one before

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Tokens(list[Token]):
    """The tokens of a text, and the white space after the last."""

    tail: str = ""

    def text(self) -> str:
        return "".join(token.before + token.text for token in self) + self.tail


OPENING_QUOTE = "“"
CLOSING_QUOTE = "”"

_QUOTES = frozenset('"“”„‟«»')
_CHUNK = re.compile(r"(\s*)(\S+)")
_FOLDED = str.maketrans({"’": "'", "ʼ": "'", "‘": "'", "‐": "-", "‑": "-", "\u00ad": None})
_FOLDABLE = re.compile(f"[{''.join(map(chr, _FOLDED))}]")
_STROKED = str.maketrans(
    {"ł": "l", "đ": "d", "ø": "o", "ħ": "h", "ı": "i", "ß": "ss", "æ": "ae", "œ": "oe"}
)
_ACCENTS = re.compile("[\u0300-\u036f]")
_CLOSING_MARKS = frozenset(",.;:?!)")
_SIGN_OF_CODE = re.compile(r"[/\\@<&%{$\[_]|[.:][A-Za-z0-9]|www\.|mailto:")
_FIRST_UNSPACED_LETTER = "\u0e00"
_LONGEST_CACHED_CHUNK = 64

# Scripts without spaces become one token a grapheme: the phrases then find the words.
_UNSPACED = (
    r"\p{Han}\p{Hiragana}\p{Katakana}\u30fc\uff70\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}"
)
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{Nd}}\u200c\u200d\u00ad]--[{_UNSPACED}]]"
_CLITIC = rf"(?i:[b-df-hj-np-tv-xz]{{1,2}}|re|ve|i|u)(?!{_LETTER})"
_NAME = r"[A-Za-z0-9_]"
_PATH_PART = rf"{_LETTER}{{0,80}}+(?:[._~+-]{{1,3}}{_LETTER}{{1,80}}+){{0,8}}"
# Every repeat that can fail is bounded, so that time grows in step with a chunk's length.
_CODE = rf"""
    (?:[A-Za-z]{{2,12}}://|www\.|mailto:)[[!-~{_LETTER}]--[<>"]]*[A-Za-z0-9/=\#_{_LETTER}]
  | {_NAME}[A-Za-z0-9_.+-]{{0,63}}+@[A-Za-z0-9-]{{1,63}}(?:\.[A-Za-z0-9-]{{1,63}})+
  | </?[A-Za-z][A-Za-z0-9:_-]{{0,40}}/?> | </?[0-9]{{1,3}}/?>
  | &(?:[A-Za-z][A-Za-z0-9]{{1,30}}|\#[0-9]{{1,7}}|\#[xX][0-9A-Fa-f]{{1,6}});
  | \x1b\[[0-9;]{{0,20}}[A-Za-z]
  | %% | %[A-Z][A-Z0-9_]{{2,60}}%?
  | (?<![0-9])%(?:[0-9]{{1,2}}\$|\({_NAME}{{1,60}}\))?[-+\#0']{{0,3}}[0-9*]{{0,3}}
        (?:\.[0-9*]{{1,3}})?(?:hh?|ll?|[zjtL])?[sdiufFeEgGxXocpraS@]
  | (?<![0-9])%(?:[0-9]{{1,2}}|[A-Za-z](?![A-Za-z]))
  | \{{\{{[^{{}}]{{1,80}}\}}\}} | [$%\#]?\{{[A-Za-z0-9_.:!,<>^+\#%\[\]-]{{0,80}}\}}
  | \$\({_NAME}{{1,60}}\) | \$[A-Za-z_]{_NAME}*\$? | \[[A-Z]{{1,4}}[0-9]{{1,6}}[A-Z]{{0,4}}\]
  | (?:[A-Za-z]:|\\)(?:\\(?=[^\\]){_PATH_PART})+ | \\[nrt]
  | (?<![\w/.)\]])(?:~|\.\.?)?(?:/(?=[A-Za-z_.]){_PATH_PART})+/?
  | (?:[A-Za-z_][A-Za-z0-9_.-]{{0,60}}+/){{0,12}}[A-Za-z_][A-Za-z0-9_-]{{1,60}}+
        (?:\.[a-z][a-z0-9]{{1,4}}){{1,4}}(?!{_LETTER})
  | [A-Za-z][A-Za-z0-9]{{0,60}}+(?:_+[A-Za-z0-9]+)+(?!{_LETTER})
"""
_WORD = rf"""
    [\p{{Katakana}}][\p{{Katakana}}\u30fc\uff70\uff9e\uff9f\p{{M}}]*
  | (?=[[{_UNSPACED}]&&[\p{{L}}\p{{M}}\p{{N}}]])\X
  | (?<!{_LETTER}['’])(?:{_LETTER}{{1,2}}|{_LETTER}{{1,6}}(?i:qu)|(?i:[dnsa][eau]?ll))
        ['’](?={_LETTER})(?!{_CLITIC})
  | (?:(?<={_LETTER})['’])?(?=[\p{{L}}\p{{Nd}}]){_LETTER}+
"""
_NUMBER = rf"\p{{Nd}}+(?:[.,/:-]\p{{Nd}}+)*{_LETTER}*"
_REST_OF_GRAPHEME = r"[\p{GCB=Extend}\p{GCB=ZWJ}\p{GCB=SpacingMark}]*"


@cache
def _pattern(with_codes: bool) -> "regex.Pattern[str]":
    """Most chunks can hold no code, and the pattern without them is much quicker."""
    import regex

    codes = f"(?P<CODE>{_CODE})|" if with_codes else ""
    kinds = rf"{codes}(?P<NUMBER>{_NUMBER})|(?P<WORD>{_WORD})|(?P<MARK>\.\.\.|\X)"
    return regex.compile(f"(?:{kinds}){_REST_OF_GRAPHEME}", regex.VERBOSE | regex.V1)


class Tokenizer:
    """How one language of an index is split and cased."""

    def __init__(self, language: str = "") -> None:
        self.language = language

    def __call__(self, text: str) -> Tokens:
        return tokenize(text)

    def apply_case(self, key: str, case: Case) -> str:
        return apply_case(key, case)


def tokenize(text: str) -> Tokens:
    """Split `text`. `tokenize(text).text() == text`, and each token knows its offset."""
    tokens = Tokens()
    body = text.rstrip()
    position = 0
    for before, chunk in _CHUNK.findall(body):
        position += len(before)
        split = _split_cached if len(chunk) <= _LONGEST_CACHED_CHUNK else split_chunk
        for piece, key, kind, case, start, _ in split(chunk):
            tokens.append(_new_token((piece, key, kind, case, position + start, before)))
            before = ""
        position += len(chunk)
    tokens.tail = text[len(body) :]
    return tokens


def token_span(text: str, begin: int, end: int) -> tuple[int, int]:
    """Where `tokenize(text)[begin:end]` stands in `text`, without making the tokens; or (0, 0)."""
    first, last, seen, position = None, 0, 0, 0
    for chunk in text.split() if begin < end else ():
        position = text.index(chunk, position)
        tokens = (_split_cached if len(chunk) <= _LONGEST_CACHED_CHUNK else split_chunk)(chunk)
        if seen + len(tokens) > begin:
            if first is None:
                first = position + tokens[begin - seen].start
            last = position + tokens[min(end - seen, len(tokens)) - 1].end
        seen += len(tokens)
        if seen >= end:
            break
        position += len(chunk)
    return first or 0, last


def split_chunk(chunk: str) -> list[Token]:
    """The tokens of a text that holds no white space."""
    if _is_plain_word(chunk):
        return [_token(chunk, Kind.WORD, 0)]
    if chunk[-1] in _CLOSING_MARKS and _is_plain_word(word := chunk[:-1]):
        return [
            _token(word, Kind.WORD, 0),
            Token(chunk[-1], chunk[-1], Kind.MARK, Case.LOWER, len(word)),
        ]
    tokens = []
    for match in _pattern(_SIGN_OF_CODE.search(chunk) is not None).finditer(chunk):
        text, start = match[0], match.start()
        if text in _QUOTES:
            tokens.append(Token(text, _quote_key(chunk, start), Kind.MARK, Case.LOWER, start))
        else:
            tokens.append(_token(text, Kind[str(match.lastgroup)], start))
    return tokens


_new_token = partial(tuple.__new__, Token)  # skips the slow keyword handling
_split_cached = lru_cache(maxsize=1 << 16)(split_chunk)


def fold(text: str) -> str:
    """The form under which a token is indexed: composed, lower case, plain apostrophes."""
    return _normal(_normal(text).lower())


def strip_accents(key: str) -> str:
    """A key as it is typed on a keyboard without diacritics. Indic vowel signs stay."""
    if key.isascii():
        return key
    return _ACCENTS.sub("", unicodedata.normalize("NFD", key)).translate(_STROKED)


def apply_case(key: str, case: Case) -> str:
    """Spell a key in a case. `Case.MIXED` cannot be rebuilt from a key, and leaves it alone."""
    if case == Case.TITLE:
        return key[:1].title() + key[1:]
    return key.upper() if case == Case.UPPER else key


def _is_plain_word(text: str) -> bool:
    return text.isalpha() and (text.isascii() or max(text) < _FIRST_UNSPACED_LETTER)


def _normal(text: str) -> str:
    if text.isascii():
        return text
    return (
        unicodedata.normalize("NFC", text.translate(_FOLDED) if _FOLDABLE.search(text) else text)
        or text
    )


def _token(text: str, kind: Kind, start: int) -> Token:
    normal = _normal(text)
    key = lowered if (lowered := normal.lower()) == normal else _normal(lowered)
    if normal == key:
        return Token(text, key, kind, Case.LOWER, start)
    regular = (case for case in (Case.TITLE, Case.UPPER) if apply_case(key, case) == normal)
    return Token(text, key, kind, next(regular, Case.MIXED), start)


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
