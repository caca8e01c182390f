"""What the formats of resources share. Each only parses its tree, and spells one value."""

import re
from collections.abc import Sequence
from functools import partial
from typing import NoReturn

from corpora.documents.document import TextDocument, is_unchanged
from corpora.documents.edits import Edit, Patched, edited
from corpora.documents.resources.entries import Entry, Node, Path, entries_of
from corpora.documents.resources.layout import completions, joint, removals
from corpora.documents.resources.values import as_setting, is_setting, syntaxes_in, with_references
from corpora.documents.units import Context, Direction, Filling, Piece, Plural, Span, Unit
from corpora.errors import CorpusError, FormatError
from corpora.languages import is_language_ending
from corpora.units.details import Neighbours, with_neighbours
from corpora.units.plurals import CATEGORIES

_SURROGATE = re.compile("[\ud800-\udfff]")


class Resource(TextDocument):
    has_suffixes = False  # whether keys such as `files_one` are the forms of a plural
    indents = False  # whether the white space after a line break inside a member is only layout
    existing: "Resource | None" = None  # an earlier translation, which is then only completed
    language_span: Span | None = None  # where the file names its language

    def parse(self) -> Node:
        raise NotImplementedError

    def spelt(self, node: Node, filling: Filling) -> str:
        """A text to stand in the place of this node's value."""
        raise NotImplementedError

    def read(self) -> None:
        self.root = self._within_language(self.parse())
        self.entries = list(entries_of(self.root, (), self.has_suffixes))
        for entry, neighbours in with_neighbours(
            self.entries, lambda own: own.text(next(iter(own.forms)))
        ):
            if any(_SURROGATE.search(entry.text(name)) for name in entry.forms):
                self.left["values with half of a surrogate pair"] += 1
            elif any(map(entry.text, entry.forms)):
                self._add(entry, neighbours)

    def aim(self, direction: Direction) -> None:
        super().aim(direction)
        self.reread()

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        if self.language_span:
            patched.replace(*self.language_span, self.language_label(self.direction.target))
        for entry in self.entries:
            hosts = self._hosts(entry)
            if unwanted := [node for name, node in entry.forms.items() if name not in hosts]:
                for edit in removals(self.text, entry.parent, unwanted):
                    patched.replace(*edit)

    def language_label(self, language: str) -> str:
        return language

    def filled(self, fillings: Sequence[Filling]) -> str:
        """It is parsed once more, so that a program is never given a file that it cannot read."""
        draft = self._parsed(super().filled(fillings))
        if (existing := self.existing) is None:
            return draft.text
        edits = completions(draft.text, draft.root, existing.text, existing.root, self.indents)
        return self._parsed(edited(existing.text, edits)).text

    def pieces(self, entry: Entry, form: str) -> Sequence[Piece]:
        pieces = entry.forms[form].pieces or ()
        return as_setting(pieces) if is_setting(entry.path, pieces) else with_references(pieces)

    def refuse(self, at: int, cause: str) -> NoReturn:
        line = self.text.count("\n", 0, at) + 1
        raise CorpusError(f"{self.name}, line {line}: {cause}; correct it there")

    def _parsed(self, text: str) -> "Resource":
        return type(self)(text, f"the translation of {self.name}", self.encoding)

    def _within_language(self, root: Node) -> Node:
        """Rails, for one, puts everything under a key that names the language."""
        groups = [own for own in root.children or () if own.children is not None or own.is_empty]
        if not groups or groups != root.children:
            return root
        if not all(is_language_ending(own.key) and own.key[:2].islower() for own in groups):
            return root
        if len(groups) > 1:
            raise FormatError(
                f"{self.name} holds several languages, such as {groups[0].key} and "
                f"{groups[1].key}; give each a file of its own"
            )
        [group] = groups
        self.sources = [group.key]
        self.language_span = group.key_end - len(group.key), group.key_end
        return group

    def _add(self, entry: Entry, neighbours: Neighbours) -> None:
        source, target = self.direction
        forms = {name: entry.form_for(name, source, target) for name in entry.wanted(target)}
        texts, units = tuple(map(entry.text, entry.forms)), dict[str, Unit]()
        for name, form in forms.items():
            if not self._is_translated(entry.path_of(name)):
                plural = Plural(name, texts, [*forms.values()].count(form) > 1) if name else None
                context = Context(neighbours, entry.key, entry.key, plural=plural)
                pieces = self.pieces(entry, form)
                is_repeat = any(forms[other] == form for other in units)
                units[name] = Unit(pieces, syntaxes_in(entry.text(form)), False, context, is_repeat)
        if units:
            span = entry.forms[next(iter(self._hosts(entry)))].span
            self.add_all([*units.values()], span, partial(self._rewritten, entry, units, forms))
        else:
            self.left["keys that are translated already"] += 1

    def _is_translated(self, path: Path) -> bool:
        node = self.existing.root if self.existing else None
        for key in path:
            if node and node.children is not None:
                node = node.members.get(key)
        return node is not None and not node.is_empty

    def _hosts(self, entry: Entry) -> dict[str, list[str]]:
        """The forms whose places are kept, and the forms that are written in each place."""
        wanted = entry.wanted(self.direction.target)
        kept = [name for name in wanted if name in entry.forms] or [*entry.forms][-1:]
        hosts: dict[str, list[str]] = {name: [] for name in kept}
        for name in wanted:
            later = (
                own for own in kept if not own or CATEGORIES.index(own) >= CATEGORIES.index(name)
            )
            hosts[next(later, kept[-1])].append(name)
        return hosts

    def _rewritten(
        self,
        entry: Entry,
        units: dict[str, Unit],
        forms: dict[str, str],
        fillings: Sequence[Filling],
        patched: Patched,
    ) -> str:
        """Writes every form, and gives the first place's text. A new one is a copy of its host."""
        found = dict(zip(units, fillings, strict=True))

        def member(host: str, name: str) -> str:
            node = entry.forms[host]
            begin, end = node.span
            edits = [Edit(node.key_end - len(host) - begin, node.key_end - begin, name)] * bool(
                name
            )
            if name in found and not (
                forms[name] == host and is_unchanged([units[name]], [found[name]])
            ):
                value = self.spelt(node, found[name])
                edits.append(Edit(node.value[0] - begin, node.value[1] - begin, value))
            return edited(self.text[begin:end], edits)

        hosts = self._hosts(entry)
        for host, names in hosts.items():
            node = entry.forms[host]
            members = [member(host, name) for name in names if name in found or name == host]
            between = joint(self.text, entry.parent, node) if members[1:] else ""
            patched.replace(*node.span, between.join(members or [self.text[slice(*node.span)]]))
        return patched.slice(*entry.forms[next(iter(hosts))].span)
