"""The paragraphs of a PDF file, to learn from. It has only lines, so they are a guess."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from corpora.errors import CorpusError
from corpora.scripts import is_unspaced

_MARGIN_LINES = 3  # at the top and at the bottom of a page, where headers and footers stand
_SHORT_SHARE = 0.7  # of the usual width: a line that is shorter ends its paragraph
_HYPHENS = "\x02\ufffe"  # PDFium's for one at the end of a line
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "\xad": ""})
_LABEL = re.compile(
    r"(?:[•▪◦‣\uf000-\uf0ff]|o(?= [A-Z])|\(?(?:\d+(?:\.\d+)*|[a-z])[.)](?=\s+\w)"
    r"|\d+(?:\.\d+)+(?=\s))\s*"
)
_LEADER = re.compile(r"\s*(?:\.\s?){5,}\s*\d*$")  # in a table of contents


def pdf_paragraphs(data: bytes, name: str) -> list[str]:
    pages = _without_margins(
        [[own.strip() for own in page.splitlines() if own.strip()] for page in _pages(data, name)]
    )
    text = "\n".join(line for page in pages for line in page).translate(_LIGATURES)
    if not text:
        raise CorpusError(f"{name} holds no text, as a scan does not; run OCR on it first")
    words = set(re.findall(r"\w+(?:-\w+)*", text.lower()))

    def rejoined(found: re.Match[str]) -> str:
        """A hyphen stays if the word has it elsewhere, or goes on with a capital."""
        is_own = f"{found[1]}-{found[2]}".lower() in words or not found[2].islower()
        return f"{found[1]}{'-' * is_own}{found[2]}"

    text = re.sub(rf"\b(\w+)(?:[{_HYPHENS}]\n?|-\n)(\w+)", rejoined, text)
    return list(_paragraphs(re.sub(f"[{_HYPHENS}]", "-", text).split("\n")))


def _pages(data: bytes, name: str) -> list[str]:
    try:
        import pypdfium2
    except ImportError as error:
        raise CorpusError(
            f"{name} is a PDF file, which needs pypdfium2; "
            "in Locution's checkout, run: pip install '.[pdf]'"
        ) from error
    try:
        document = pypdfium2.PdfDocument(data)
        try:
            return [page.get_textpage().get_text_bounded() for page in document]
        finally:
            document.close()
    except pypdfium2.PdfiumError as error:
        raise CorpusError(
            f"{name} is damaged, or needs a password ({error}); save it again without one"
        ) from error


def _without_margins(pages: list[list[str]]) -> list[list[str]]:
    """A line that is at the edge of many pages, but for its numbers, is a header or a footer."""

    def edges(page: list[str]) -> dict[int, str]:
        near = (at for at in range(len(page)) if min(at, len(page) - 1 - at) < _MARGIN_LINES)
        return {at: re.sub(r"\d+", "0", page[at]) for at in near}

    counts = Counter(line for page in pages for line in set(edges(page).values()))
    least = max(2, len(pages) // 3)
    return [
        [line for at, line in enumerate(page) if counts[own.get(at, "")] < least]
        for page, own in zip(pages, map(edges, pages), strict=True)
    ]


def _paragraphs(lines: Sequence[str]) -> Iterator[str]:
    width = sorted(map(len, lines))[len(lines) * 4 // 5]
    paragraph = ""
    for line, following in pairwise([*lines, ""]):
        label = None if paragraph else _LABEL.match(line)
        paragraph += _LEADER.sub("", line[label.end() if label else 0 :])
        is_short = len(line) < _SHORT_SHARE * width and not (
            following[:1].islower() and line[-1:] not in ":;"
        )
        if not following or is_short or _LEADER.search(line) or _LABEL.match(following):
            yield paragraph
            paragraph = ""
        else:
            paragraph += " " * (not is_unspaced(line[-1:]))
