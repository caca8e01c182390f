"""gettext catalogues and templates. Empty targets are filled, and marked fuzzy."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from corpora.documents.arguments import syntaxes_of
from corpora.documents.document import TextDocument
from corpora.documents.edits import Edit, edited, line_end_of
from corpora.documents.notes import is_stale, notes_of
from corpora.documents.units import Context, Direction, Filling, Plural, Unit, written
from corpora.formats.catalogues import header_fields
from corpora.formats.po_entries import Entry, entries_of, spelt, without_escaped_bytes
from corpora.units.details import Neighbours, with_neighbours
from corpora.units.plurals import form_for_one, is_only_for_one, plural_category

_PLURAL_FORMS = re.compile(r"nplurals\s*=\s*([1-9]\d?)\s*;\s*plural\s*=")
_TOOLS_COMMENTS = ("#.", "#:", "#,", "#|")


class _Plurals(NamedTuple):
    forms: int | None = None  # None leaves it to each entry
    singular: int | None = 0  # the form that 1 takes
    is_shared: bool = False  # whether other numbers take it too, as 21 does in Russian


class Catalogue(TextDocument):
    is_bilingual = True

    def read(self) -> None:
        entries = list(entries_of([self.text], self.name, self.encoding))
        header = _header(entries)
        self.sources = [code] if (code := header.get("x-source-language")) else []
        self.targets = [code] if (code := header.get("language")) else []
        self._rule = header.get("plural-forms", "")
        self._messages = [entry for entry in entries if entry.fields["msgid"].text]
        self._find_gaps()

    def aim(self, direction: Direction) -> None:
        super().aim(direction)
        self._find_gaps()

    def _find_gaps(self) -> None:
        self.units, self.left = [], Counter()
        self._gaps: list[tuple[Entry, dict[str, int]]] = []  # each target's key, and its unit
        plurals = _plurals(self._rule)
        placed = with_neighbours(self._messages, lambda own: own.fields["msgid"].text)
        for entry, neighbours in placed:
            wanted = _wanted(entry, plurals)
            texts = list(wanted.values())
            places: dict[str, int] = {}
            for key in sorted(wanted, key=lambda key: texts.index(wanted[key])):
                context = self._context(entry, neighbours, key, plurals)
                is_repeat = wanted[key] in (wanted[other] for other in places)
                places[key] = len(self.units)
                syntaxes = syntaxes_of(entry.flags)
                self.units.append(Unit([wanted[key]], syntaxes, False, context, is_repeat))
            if wanted:
                self._gaps.append((entry, {key: places[key] for key in wanted}))
            else:
                self.left[
                    "fuzzy messages" if "fuzzy" in entry.flags else "translated messages"
                ] += 1

    def _context(
        self, entry: Entry, neighbours: Neighbours, key: str, plurals: _Plurals
    ) -> Context:
        texts = {name: field.text for name, field in entry.fields.items()}
        formats = [flag for flag in entry.flags if flag.endswith("-format")]
        context = Context(neighbours, texts.get("msgctxt", ""), formats=formats)
        if "msgid_plural" not in texts:
            return context
        form, both = int(key[len("msgstr[") : -1]), (texts["msgid"], texts["msgid_plural"])
        is_plural = form != plurals.singular
        has_many = (plurals.forms or len(entry.targets)) > 2
        category = plural_category(self._rule, self.direction.target, form)
        plural = Plural(category, both, is_plural and has_many)
        return context._replace(segment=(both[is_plural],), plural=plural)

    def filled(self, fillings: Sequence[Filling]) -> str:
        line_end = line_end_of(self.text)
        edits = []
        for entry, units in self._gaps:
            targets = entry.targets
            fields = {
                k: spelt(k, written(fillings[at].pieces), line_end) for k, at in units.items()
            }
            places = list(targets.values())
            if not any(it.text for it in places):
                edits.append(Edit(places[0].begin, places[-1].end, line_end.join(fields.values())))
            else:
                for key, it in fields.items():
                    if key in targets:
                        edits.append(Edit(targets[key].begin, targets[key].end, it))
                    else:
                        edits.append(Edit(places[-1].end, places[-1].end, line_end + it))
            drafts = {key: fillings[at] for key, at in units.items()}
            edits += self._comments(entry, drafts, line_end)
            if "fuzzy" not in entry.flags and not all(it.is_confirmed for it in drafts.values()):
                edits.append(_fuzzy_mark(entry, line_end))
        return edited(self.text, edits)

    def _comments(self, entry: Entry, drafts: Mapping[str, Filling], line_end: str) -> list[Edit]:
        """Warnings are translator comments, which `msgmerge` keeps and which precede the rest."""
        parts = {"" if key == "msgstr" else key: draft for key, draft in drafts.items()}
        edits = [
            Edit(at, at + len(comment) + len(line_end), "")
            for at, comment in entry.comments.items()
            if is_stale(comment[1:], parts) and self.text.startswith(comment + line_end, at)
        ]
        notes = [note for part, draft in parts.items() for note in notes_of(draft.warnings, part)]
        # After a backslash, gettext would take the next line for more of the comment.
        lines = [f"# {note} " if note.endswith("\\") else f"# {note}" for note in notes]
        others = (at for at, text in entry.comments.items() if text.startswith(_TOOLS_COMMENTS))
        begin = min([*others, next(iter(entry.fields.values())).begin])
        return [*edits, Edit(begin, begin, "".join(line + line_end for line in lines))]


def declaring_utf8(text: str, encoding: str | None) -> str:
    """The text of a file in `encoding`, made ready to be saved in UTF-8."""
    text = without_escaped_bytes(text, encoding) if encoding else text
    line_end = line_end_of(text)
    content_type = '"Content-Type: text/plain; charset=UTF-8\\n"'
    header = next((it for it in entries_of([text], "") if it.is_header), None)
    if header is None:
        return line_end.join(['msgid ""', 'msgstr ""', content_type, "", text])
    place = next(iter(header.targets.values()))
    written_header = text[place.begin : place.end]
    changed, found = re.subn(r"(?i)charset=[\w.:-]*", "charset=UTF-8", written_header, count=1)
    if not found:
        kept = re.sub(r"(?im)^content-type:.*\n?", "", place.text)
        changed = spelt("msgstr", f"Content-Type: text/plain; charset=UTF-8\n{kept}", line_end)
    return edited(text, [Edit(place.begin, place.end, changed)])


def _header(entries: Sequence[Entry]) -> dict[str, str]:
    texts = (it.text for entry in entries if entry.is_header for it in entry.targets.values())
    return header_fields(next(texts, ""))


def _plurals(declaration: str) -> _Plurals:
    if not (found := _PLURAL_FORMS.search(declaration)):
        return _Plurals()
    forms = int(found[1])
    singular = form_for_one(declaration) if forms > 1 else None
    return _Plurals(forms, singular, not is_only_for_one(declaration))


def _wanted(entry: Entry, plurals: _Plurals) -> dict[str, str]:
    """The source text for each empty target."""
    one, targets = entry.fields["msgid"].text, entry.targets
    if "msgid_plural" not in entry.fields:
        return {key: one for key, it in targets.items() if not it.text}
    many = entry.fields["msgid_plural"].text
    for syntax in syntaxes_of(entry.flags):
        ones, manys = syntax.signature(one), syntax.signature(many)
        # "One file" will not do for 21, and gettext checks every form against the plural.
        if ones - manys or (plurals.is_shared and ones != manys):
            one = many
    texts = {
        f"msgstr[{form}]": one if form == plurals.singular else many
        for form in range(plurals.forms or max(len(targets), 2))
    }
    return {key: it for key, it in texts.items() if not (key in targets and targets[key].text)}


def _fuzzy_mark(entry: Entry, line_end: str) -> Edit:
    if entry.flags_begin is not None:
        return Edit(entry.flags_begin, entry.flags_begin, " fuzzy,")
    begin = entry.previous_begin
    begin = next(iter(entry.fields.values())).begin if begin is None else begin
    return Edit(begin, begin, f"#, fuzzy{line_end}")
