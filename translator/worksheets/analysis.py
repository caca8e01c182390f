"""The segments and words of a job by match band, as a quote needs them."""

from collections import Counter
from dataclasses import dataclass

from corpora.scripts import is_spaced_letter, is_unspaced
from translator.documents.translation import Job
from translator.errors import OptionError
from translator.queries.matching import Match, closest_matches
from translator.worksheets.rows import Row
from translator.worksheets.worksheet import Worksheet

_REPETITIONS = "repetitions"
_FLOORS = {"100": 100, "95-99": 95, "85-94": 85, "75-84": 75, "new": 0}


@dataclass(frozen=True)
class Band:
    band: str
    segments: int
    words: int


class Analysis:
    """A segment that an earlier file had is a repetition too."""

    def __init__(self) -> None:
        self._seen: set[str] = set()
        self._segments: Counter[str] = Counter()
        self._words: Counter[str] = Counter()

    def add(self, sheet: Worksheet, job: Job) -> None:
        stored = sheet.stored(job, range(len(sheet.rows)))
        for number, row in enumerate(sheet.rows):
            first = row.parts[0]
            is_spare = first.is_repeat and not (first.context and first.context.plural)
            if is_spare or not (words := word_count(row.words)):
                continue
            band = _REPETITIONS
            if row.source not in self._seen:
                self._seen.add(row.source)
                percent = stored[number].match if number in stored else _percent(sheet, job, row)
                band = next(name for name, floor in _FLOORS.items() if percent >= floor)
            self._segments[band] += 1
            self._words[band] += words

    def bands(self) -> list[Band]:
        names = _REPETITIONS, *_FLOORS
        return [Band(name, self._segments[name], self._words[name]) for name in names]


def word_count(text: str) -> int:
    """What stands between spaces, or each letter of a script that has no spaces."""
    letters = [letter for letter in text if is_unspaced(letter)]
    rest = text.translate(dict.fromkeys(map(ord, letters), " "))
    spaced = sum(any(map(is_spaced_letter, word)) for word in rest.split())
    return spaced + sum(map(str.isalnum, letters))


def close_matches(sheet: Worksheet, job: Job, row: Row, limit: int, least: int) -> list[Match]:
    try:
        return closest_matches(job.snapshot, sheet.side, row.words, limit, least, sheet.wishes)
    except OptionError:  # too long to be a sentence, so no stored one is close to it
        return []


def _percent(sheet: Worksheet, job: Job, row: Row) -> int:
    """Codes that the stored sentence lacks still have to be placed."""
    found = close_matches(sheet, job, row, 1, _FLOORS["75-84"])
    return min(found[0].percent, 99 if row.has_codes else 100) if found else 0
