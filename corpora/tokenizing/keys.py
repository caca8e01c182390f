"""Which differences of spelling a token's key leaves out."""

import re
import unicodedata
from functools import cache

from corpora.tokenizing.capitals import CAPITALS, DEFAULT_CAPITALS, Capitals
from corpora.tokenizing.plain import JOINER

# Arabic's vowel marks and tatweel, and Hebrew's points. Hamza and madda are spelling.
VOWEL_MARKS = re.compile(
    "[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
    "\u0610-\u061a\u0640\u064b-\u0652\u0656-\u065f\u0670\u06d6-\u06dc\u06df-\u06e4]"
)

_FIRST_FOLDED = {"’": "'", "ʼ": "'", "‘": "'", "‐": "-", "‑": "-", "\u00ad": ""}
_FOLDED = _FIRST_FOLDED | dict(zip(f"０１２３４５６７８９{JOINER}", "0123456789 ", strict=True))
_IN_NUMBERS = dict(zip("−–－＋．，：", "---+.,:", strict=True))
_BEFORE_DIGIT = re.compile(rf"[{''.join(_IN_NUMBERS)}](?=\d)|^0(?=\d[月월]$)")
_SPELT_WITH_POINTS = ("yi",)


class Folding:
    """The keys of version 1."""

    _folded = _FIRST_FOLDED

    def __init__(self, capitals: Capitals) -> None:
        self.capitals = capitals
        self._table = str.maketrans(self._folded)
        self._foldable = re.compile(f"[{''.join(self._folded)}]")

    def key(self, text: str) -> str:
        return self.normal(self.capitals.lower(self.normal(text)))

    def normal(self, text: str) -> str:
        """The key, but still with its capitals."""
        return text if text.isascii() else self._simplified(text) or text

    def _simplified(self, text: str) -> str:
        folded = text.translate(self._table) if self._foldable.search(text) else text
        return unicodedata.normalize("NFC", folded)


class _NewerFolding(Folding):
    _folded = _FOLDED

    def __init__(self, capitals: Capitals, keeps_points: bool) -> None:
        super().__init__(capitals)
        self._keeps_points = keeps_points

    def _simplified(self, text: str) -> str:
        text = super()._simplified(text)
        if text.isalpha() and "\u0640" not in text:
            return text
        text = _BEFORE_DIGIT.sub(lambda found: _IN_NUMBERS.get(found[0], ""), text)
        return text if self._keeps_points else VOWEL_MARKS.sub("", text)


_FIRST = Folding(DEFAULT_CAPITALS)
_newer = cache(_NewerFolding)


def folding_for(language: str, version: int) -> Folding:
    """Languages that fold alike get the same object."""
    if version == 1:
        return _FIRST
    return _newer(CAPITALS.get(language, DEFAULT_CAPITALS), language in _SPELT_WITH_POINTS)
