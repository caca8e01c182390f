"""JSON Lines: `{"pl": ..., "en": ...}`, the same inside `"translation"`, or `["...", "..."]`.

One array of such records, in any layout, is read too.
"""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from corpora.corpus import Corpus, FileCorpus
from corpora.errors import CorpusError, LanguageError
from corpora.formats.tables.headers import header_languages, language_columns, role_columns
from corpora.formats.tables.layout import unstated_languages
from corpora.pairs import Pair
from corpora.source import Source

__all__ = ["holds_records", "open_jsonl"]

_SAMPLE_RECORDS = 1000
_MOST_OTHER_KEYS = 20
# Numbers stay as they are written.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=lambda _: None)
_ARRAY = re.compile(r"\s*\[\s*[\[{]")
_BETWEEN = re.compile(r"\s*,?\s*(?P<end>\]\s*\Z)?")
_SURROGATE = re.compile("[\ud800-\udfff]")


def open_jsonl(source: Source, languages: tuple[str, str] | None) -> Corpus:
    sample = islice(_records(source.silent(), languages or ()), _SAMPLE_RECORDS)
    keys = list(dict.fromkeys(key for _, record in sample for key in record))
    if named := language_columns(keys, languages, source.label):
        chosen, swapped = named[1], False
    elif role_columns(keys):
        chosen, swapped = unstated_languages(source, languages)
    else:
        found = ", ".join(keys[:10])[:200]
        cause = f"has no two keys that name languages (found: {found})" if keys else "is empty"
        raise CorpusError(f'{source.label} {cause}; write lines like {{"pl": "...", "en": "..."}}')

    @lru_cache(maxsize=256)
    def text_keys(present: tuple[str, ...]) -> tuple[str, str]:
        """Records may differ in their keys, and in how they spell a language."""
        with suppress(LanguageError):
            if named and (own := language_columns(present, chosen, source.label)):
                return present[own[0][0]], present[own[0][1]]
        first, second = named[0] if named else role_columns(keys) or (0, 1)
        return (keys[second], keys[first]) if swapped else (keys[first], keys[second])

    def read() -> Iterator[Pair]:
        for place, record in _records(source, chosen):
            first, second = (_text(record, key, source, place) for key in text_keys(tuple(record)))
            yield Pair(first, second, source.name, place)

    labels = header_languages(text_keys(tuple(keys)))
    return FileCorpus(source, chosen, read, (labels.get(0, ""), labels.get(1, "")))


def holds_records(source: Source) -> bool:
    """Whether it begins with a text in two languages. A resource may have keys such as `no` too."""
    try:
        _, record = next(_records(source.silent(), ()))
    except (CorpusError, StopIteration):
        return False
    return (
        _holds_texts(tuple(record))
        and len(record) - len(header_languages([*record])) < _MOST_OTHER_KEYS
    )


def _values(source: Source, languages: Sequence[str]) -> Iterator[tuple[int, object]]:
    """Each with the line that it begins on."""
    place = 1
    try:
        if _ARRAY.match(source.start()):
            text, counted = "".join(source.texts(languages)), 0
            at = text.index("[") + 1
            while (gap := _BETWEEN.match(text, at)) and not gap["end"]:
                place, counted = place + text.count("\n", counted, gap.end()), gap.end()
                record, at = _DECODER.raw_decode(text, gap.end())
                yield place, record
            return
        for place, line in enumerate(source.lines(languages), 1):
            if line := line.strip().removeprefix("\ufeff"):
                yield place, _DECODER.decode(line)
    except (json.JSONDecodeError, RecursionError) as error:
        cause = error.msg if isinstance(error, json.JSONDecodeError) else "nested too deeply"
        raise _not_a_record(source, place, f"not valid JSON ({cause})") from error


def _records(source: Source, languages: Sequence[str]) -> Iterator[tuple[int, dict[str, object]]]:
    for place, record in _values(source, languages):
        if isinstance(record, list) and len(record) == 2:
            record = {"source": record[0], "target": record[1]}
        if not isinstance(record, dict):
            raise _not_a_record(source, place, "not a JSON object")
        nested = (it for it in record.values() if isinstance(it, dict) and _holds_texts(tuple(it)))
        inner = record.get("translation")
        if not isinstance(inner, dict):
            inner = record if _holds_texts(tuple(record)) else next(nested, record)
        yield place, inner


@lru_cache(maxsize=256)
def _holds_texts(keys: tuple[str, ...]) -> bool:
    return len(header_languages(keys)) > 1 or role_columns(keys) is not None


def _text(record: dict[str, object], key: str, source: Source, place: int) -> str:
    value = record.get(key)
    if value is None:
        return ""
    if not isinstance(value, str):
        raise CorpusError(f"{source.label}, line {place}: {key!r} is not text; make it a string")
    return value if value.isascii() else _SURROGATE.sub("\ufffd", value)


def _not_a_record(source: Source, place: int, cause: str) -> CorpusError:
    return CorpusError(f"{source.label}, line {place}: {cause}; put one whole object on each line")
