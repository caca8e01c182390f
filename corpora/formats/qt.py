"""Qt Linguist's files, as catalogues. A pair's place is its message's number."""

from collections.abc import Iterator, Sequence

from corpora.corpus import Corpus
from corpora.documents.formats.qt import Linguist, numerus_forms
from corpora.formats.catalogues import Message, corpus_of_messages
from corpora.formats.charsets import declared_encoding
from corpora.formats.xml_parsing import XML_DECLARATION
from corpora.source import Source
from corpora.units.details import KEY, PLURAL, prop

__all__ = ["open_qt"]


def open_qt(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_messages(source, languages, _messages)


def _messages(source: Source, languages: Sequence[str]) -> Iterator[Message]:
    text = "".join(source.texts(languages, declared_encoding(source, XML_DECLARATION, languages)))
    file = Linguist(text, source.label)
    header = [f"X-Source-Language: {code}" for code in file.sources]
    header += [f"Language: {code}" for code in file.targets]
    yield Message(0, "", "", ["\n".join(header)])
    names = numerus_forms([*languages[1:], "en"][0])
    for place, message in enumerate(file.messages, 1):
        for at, form in enumerate(message.forms or [""]):
            notes = [prop(KEY, message.key)]
            notes += [prop(PLURAL, name) for name in names[at : at + 1] if message.is_plural]
            yield Message(place, message.source, "", [form], tuple(notes), not message.is_finished)
