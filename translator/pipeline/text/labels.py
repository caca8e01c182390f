"""The bullet, number or letter in front of an item of a list, and the marks of a heading."""

import re
from functools import cache

from corpora.locales import locale_of
from translator.pipeline.text.usage import Usage

_ROMAN = r"(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})"
_SMALL = "[a-zα-ωа-я]"
_LABEL = re.compile(
    rf"""(?:
        (?:[-*+–—·]|\#{{1,6}}|>+|\[[ xX]\]|\[\d{{1,3}}\]) (?=\s|$)
      | [•‣⁃◦▪▫●○■□◆◇►▶➢➤→✓✔☐☑・①-⑳] | [-–—] (?=[A-ZÀ-ÞА-Я][^\W\dA-Z_]|[¿¡])
      | \(? (?:\d{{1,3}}(?:\.\d{{1,2}})*[a-z]? | {_SMALL}{{1,2}} | [^\W\d_] | (?i:{_ROMAN}))
        \) (?=\s|$)
      | （\w{{1,2}}） | \d{{1,2}}[．、] (?!\d)
      | (?P<ordinal>\d{{1,3}}[a-z]?\.) (?=\s|$|[^\W\d_]{{2}})
      | \d{{1,2}}(?:\.\d{{1,2}}){{1,5}} (?:\.|(?<=\.\d\.\d)) (?=\s)
      | (?P<decimal>\d{{1,2}}(?:\.\d{{1,2}}){{1,5}}) (?=\s)
      | (?P<initial>[A-Z]\.) (?=\s)
      | (?:[a-h] | (?i:{_ROMAN})) \. (?=\s++(?!\d|\w\.))
    ) \s*""",
    re.VERBOSE,
)
_WORD = re.compile(r"[^\W\d_]{1,40}")
_BRACKETS = re.compile(r"[().（）]")
_MOST_LABELS = 6  # in a row, as in `> - [ ] `


def label_end(text: str, begin: int = 0, usage: Usage | None = None) -> int:
    """Where the words begin, after the labels at `begin`."""
    for _ in range(_MOST_LABELS):
        label = _LABEL.match(text, begin)
        if label is None or _belongs_to_sentence(label, usage):
            break
        begin = label.end()
    return begin


def same_label_end(label: str, translation: str) -> int:
    """Where a translation's words begin, if it opens with this label in some brackets; else 0."""
    names = _BRACKETS.sub(" ", label).split()
    pattern = "".join(rf"[(（]?{re.escape(name)}(?:[.)）]\s*+|\s++)" for name in names)
    found = re.match(pattern + r"(?=[^.)\d]|(?<=\s)\d)", translation)
    is_label = found and bool(_BRACKETS.search(found[0])) == bool(_BRACKETS.search(label))
    return found.end() if found and is_label else 0


def _belongs_to_sentence(label: re.Match[str], usage: Usage | None) -> bool:
    """As in `3. Mai`, `1.5 Liter` and `A. Smith`."""
    following = _WORD.match(label.string, label.end())
    word = following[0] if following else ""
    if label["initial"]:
        return usage is None or not usage.is_common_word(word)
    if label["decimal"] and not word.istitle():
        return True
    number = label["ordinal"] or label["decimal"]
    if not (number and word and usage):
        return False
    if label["ordinal"] and word.lower() in _months_after_dot(usage.language):
        return True
    if word.istitle() and usage.is_common_word(word):
        return False
    phrase = f"{number} {word}"
    return usage.count(phrase) > 2 * usage.count(phrase, first=True)


@cache
def _months_after_dot(language: str) -> frozenset[str]:
    locale = locale_of(language)
    if locale is None or "d. " not in locale.date_formats["long"].pattern:
        return frozenset()
    months = locale.months["format"]
    names = (*months["wide"].values(), *months["abbreviated"].values())
    return frozenset(name.lower().rstrip(".") for name in names)
