"""Qt Linguist's files. Empty translations are filled, and stay unfinished."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from corpora.documents.arguments import syntaxes_of
from corpora.documents.document import TextDocument
from corpora.documents.edits import Patched, with_attributes
from corpora.documents.units import Context, Direction, Filling, Plural, Unit, written
from corpora.documents.xml_tree import Element, escaped, parse
from corpora.errors import CorpusError
from corpora.units.details import with_neighbours
from corpora.units.plurals import categories


class Message(NamedTuple):
    key: str  # its context, and the comment that tells it from its namesakes
    source: str
    translation: Element
    is_plural: bool

    @property
    def forms(self) -> list[str]:
        """Of several variants of one form, the longest comes first."""
        forms = self.translation.children() if self.is_plural else [self.translation]
        return [(form.child("lengthvariant") or form).text for form in forms]

    @property
    def is_finished(self) -> bool:
        return not self.translation.get("type")


class Linguist(TextDocument):
    is_bilingual = True

    def read(self) -> None:
        self._root = parse(self.text, self.name)
        if self._root.name != "TS":
            raise CorpusError(f"{self.name} holds <{self._root.tag}>, not <TS>; check its format")
        self.sources = [code] if (code := self._root.get("sourcelanguage")) else []
        self.targets = [code] if (code := self._root.get("language")) else []
        self.messages = list(_messages(self._root))
        for message, neighbours in with_neighbours(self.messages, lambda own: own.source):
            if any(message.forms):
                self.left["translated messages"] += 1
                continue
            names = numerus_forms(self.direction.target or "en") if message.is_plural else [""]
            units = [
                Unit(
                    [message.source],
                    syntaxes_of(["qt-format"]),
                    context=Context(
                        neighbours,
                        message.key,
                        plural=Plural(name, (message.source,), len(names) > 1) if name else None,
                    ),
                    is_repeat=at > 0,
                )
                for at, name in enumerate(names)
            ]
            self.add_all(units, message.translation.span, partial(self._spelt, message))

    def aim(self, direction: Direction) -> None:
        super().aim(direction)
        self.reread()

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        if not self.targets:  # without it, Qt cannot choose among the forms of a plural
            span = self._root.begin, self._root.content_begin
            language = self.direction.target.replace("-", "_")
            patched.replace(*span, with_attributes(patched.slice(*span), {"language": language}))

    def _spelt(self, message: Message, fillings: Sequence[Filling], _: Patched) -> str:
        form = "<numerusform>{}</numerusform>" if message.is_plural else "{}"
        content = "".join(form.format(escaped(written(filling.pieces))) for filling in fillings)
        state = "" if all(filling.is_confirmed for filling in fillings) else ' type="unfinished"'
        return f"<translation{state}>{content}</translation>"


def numerus_forms(language: str) -> list[str]:
    """Qt has a form for each category that whole numbers take."""
    return [name for name, numbers in categories(language).items() if numbers] or ["other"]


def _messages(root: Element) -> Iterator[Message]:
    for context in root.children():
        name = context.child("name")
        for message in context.children():
            source, translation = message.child("source"), message.child("translation")
            if not (source and source.text and translation):
                continue
            if translation.get("type") not in ("obsolete", "vanished"):
                comment = message.child("comment")
                key = "|".join(own.text for own in (name, comment) if own and own.text)
                yield Message(key, source.text, translation, message.get("numerus") == "yes")
