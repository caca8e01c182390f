"""The sentences of two files side by side, for a person to check."""

from collections.abc import Iterator

from corpora.documents.recognising import START_BYTES, format_of
from corpora.errors import CorpusError
from corpora.finding.twins import as_family
from corpora.sentences.blocks import align_sentences
from corpora.sentences.wrapping import unwrapped
from corpora.source import Source
from corpora.twins.corpus import Twins
from corpora.units.codes import as_written, words_of


def listed_pairs(first: Source, second: Source) -> Iterator[tuple[tuple[str, str], bool]]:
    """All the text in order, and whether each pair is sure. Plain text is also cut at clauses."""
    one, other = (side.language for side in as_family(first, second).sides)
    if _is_text(first) and _is_text(second):
        texts = _text(first, one), _text(second, other)
        yield from ((sides, all(sides)) for sides in align_sentences(*texts))
        return
    rows = Twins((first, second), (one, other)).aligned
    if not rows:
        raise CorpusError(f"{first.label} holds no text; give a document and its translation")
    for pair, cause in rows:
        segments = pair.segment(0), pair.segment(1)
        is_setting = not any(map(words_of, segments))
        yield (
            (as_written(segments[0]), as_written(segments[1])) if is_setting else pair[:2],
            not cause,
        )


def _is_text(source: Source) -> bool:
    with source.open() as stream:
        start = stream.read(START_BYTES)
    return not start.startswith(b"%PDF-") and format_of(source.label, start) == "text"


def _text(source: Source, language: str) -> str:
    text = unwrapped(list(source.lines([language] if language else [])))
    if not text.strip():
        raise CorpusError(f"{source.label} holds no text; give a document and its translation")
    return text
