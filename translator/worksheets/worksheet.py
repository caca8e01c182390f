"""A document as rows. Whatever they show is what its file is written from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from corpora.documents.units import Filling, Piece, Remark, Unit, merged, plain_text
from corpora.scripts import is_full_width
from translator.documents.filling import fill
from translator.documents.recalling import Recaller
from translator.documents.tagged_line import LINE_SEPARATOR
from translator.documents.translation import Job, TranslatedFile, finished, left_alone
from translator.methods.drafts import Draft
from translator.pipeline.text.usage import Usage
from translator.worksheets.cutting import Place, atoms_of, joined_units, places
from translator.worksheets.rows import Row


class RowDraft(NamedTuple):
    fillings: Sequence[Filling]  # one for each part of the row
    confidence: float
    unknown: Sequence[str] = ()

    @property
    def parts(self) -> list[Sequence[Piece]]:
        return [filling.pieces for filling in self.fillings]

    @property
    def match(self) -> int:
        return min(filling.match for filling in self.fillings)

    @property
    def warnings(self) -> list[Remark]:
        return [warning for filling in self.fillings for warning in filling.warnings]


class Worksheet:
    """The index changes under it, so each method takes a `Job` on the latest commit."""

    def __init__(
        self,
        job: Job,
        data: bytes,
        name: str,
        format: str | None = None,
        encoding: str | None = None,
        layout: Iterable[Place] | None = None,
    ) -> None:
        """The index has a say in where sentences end, so an earlier `layout` keeps the rows."""
        self.notices: list[str] = []
        self._data = data
        self._file = job.opened(data, name, format, encoding, self.notices.append)
        document, decoded = self._file.document, self._file.decoded
        self.encoding = decoded.encoding if decoded else None
        self.side, self.wishes = (
            job.aimed(document) if document.units else (job.side or 0, job.wishes)
        )
        self._units = document.units
        if layout is None:
            usage = Usage(job.snapshot, self.side)
            joined = joined_units(self._units, usage)
            stored = Recaller(job.snapshot, self.side, self.wishes)(self._units, ())
            layout = places(document, usage, joined, stored)
        self.layout = list(layout)
        self.rows = [row for row in self._rows() if row.source]

    def left(self) -> list[str]:
        """Notices of what is not translated."""
        return left_alone(self._file.document.name, self._file.document.left)

    def stored(self, job: Job, numbers: Sequence[int]) -> dict[int, Filling]:
        """The translations that the index holds for rows that are whole units, by row."""
        wanted = {
            place.unit: number
            for number in numbers
            if (place := self.rows[number].place).is_whole and place.units == 1
        }
        # Only the units beside them are context.
        near = sorted({at for unit in wanted for at in range(max(unit - 1, 0), unit + 2)})
        near = [at for at in near if at < len(self._units)]
        skipped = {place for place, at in enumerate(near) if at not in wanted}
        recall = Recaller(job.snapshot, self.side, self.wishes)
        found = recall([self._units[at] for at in near], skipped)
        return {wanted[near[place]]: filling for place, filling in found.items()}

    def drafted(self, job: Job, numbers: Sequence[int]) -> dict[int, RowDraft]:
        drafts = {
            at: RowDraft([own], own.match / 100) for at, own in self.stored(job, numbers).items()
        }
        rows = {number: self.rows[number] for number in numbers if number not in drafts}
        doubts: dict[str, tuple[float, Sequence[str]]] = {}

        def translate(lines: list[str]) -> Iterator[Draft]:
            for draft in job.translate(lines, self.side, self.wishes):
                doubts[draft.source] = draft.confidence, draft.unknown
                yield draft

        parts = [
            part._replace(runs_on=at < len(row.parts))
            for row in rows.values()
            for at, part in enumerate(row.parts, 1)
        ]
        fillings = iter(fill(parts, translate, Usage(job.snapshot, self.side)) if parts else ())
        for number, row in rows.items():
            own = [next(fillings) for _ in row.parts]
            # A message of several lines is drafted line by line.
            lines = [
                doubts[it] for it in {row.line, *row.line.split(LINE_SEPARATOR)} if it in doubts
            ]
            unknown = sorted({word for _, words in lines for word in words})
            drafts[number] = RowDraft(
                own, min((it for it, _ in lines), default=own[0].match / 100), unknown
            )
        return drafts

    def written(self, translations: Mapping[int, Sequence[Filling]]) -> TranslatedFile:
        """`translations` has the fillings of every row."""
        fillings = [Filling(unit.pieces, 0) for unit in self._units]
        for unit, group in groupby(enumerate(self.rows), lambda own: own[1].place.unit):
            found = [(row.place, translations[number]) for number, row in group]
            if found[0][0].is_whole:
                fillings[unit : unit + found[0][0].units] = found[0][1]
            else:
                fillings[unit] = _put_together(
                    self._units[unit], [(it, own[0]) for it, own in found]
                )
        accepted = self._file.document.accepted(fillings)
        refused = (
            f"“{plain_text(old.pieces)}” is not in the file. "
            + " ".join(it.message for it in new.warnings)
            for old, new in zip(fillings, accepted, strict=True)
            if plain_text(old.pieces) != plain_text(new.pieces)
        )
        return finished(self._file, self._data, accepted, [*self.notices, *refused])

    def _rows(self) -> Iterator[Row]:
        for number, group in groupby(self.layout, lambda place: place.unit):
            unit, own = self._units[number], list(group)
            if own[0].is_whole:
                yield Row(own[0], self._units[number : number + own[0].units])
                continue
            atoms = atoms_of(unit.pieces)
            for place in own:
                yield Row(place, [unit._replace(pieces=merged(atoms[place.begin : place.end]))])


def _put_together(unit: Unit, sentences: Sequence[tuple[Place, Filling]]) -> Filling:
    atoms, done, last = atoms_of(unit.pieces), 0, ""
    pieces: list[Piece] = []
    for place, filling in sentences:
        gap, text = merged(atoms[done : place.begin]), plain_text(filling.pieces)
        # Some scripts put no space between sentences.
        if last and gap in ([], [" "], ["\u3000"]) and (last + text[:1]).isprintable():
            is_spaced = " " in (last, text[:1])
            gap = gap if is_spaced else [] if is_full_width(last) else [" "]
        pieces += [*gap, *filling.pieces]
        done, last = place.end, text[-1:]
    return Filling(
        merged([*pieces, *atoms[done:]]),
        min(filling.match for _, filling in sentences),
        list(dict.fromkeys(it for _, filling in sentences for it in filling.warnings)),
    )
