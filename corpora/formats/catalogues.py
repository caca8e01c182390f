"""What PO and MO files share: their languages, and the pairs in their entries."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from corpora.corpus import Corpus, FileCorpus
from corpora.errors import CorpusError, LanguageError
from corpora.formats.unreviewed import Tally
from corpora.language_codes import LANGUAGES
from corpora.languages import is_language_ending, language_matches, normalize_language
from corpora.pairs import Pair
from corpora.source import Source
from corpora.units.details import (
    PLURAL,
    Details,
    Heading,
    Metadata,
    Note,
    Variant,
    prop,
    stamp,
    with_neighbours,
)
from corpora.units.indexing import indexed_pair
from corpora.units.plurals import form_for_one, plural_category

__all__ = ["CHARSET", "Message", "corpus_of_messages", "header_fields"]

CHARSET = re.compile(rb"(?i)Content-Type:[^\r\n]{0,60}?charset\s*=\s*([\w.:-]+)")

_CREDITS = frozenset({"translator-credits", "translator_credits", "Your names", "Your emails"})
_NOBODY = "FULL NAME"  # in a template
_CODES_BY_NAME = {name.lower(): code for code, (name, *_) in LANGUAGES.items()}


class Message(NamedTuple):
    """An entry. The header has an empty `singular`."""

    place: int
    singular: str
    plural: str
    translations: list[str]
    notes: tuple[Note, ...] = ()
    is_fuzzy: bool = False


_Reader = Callable[[Source, Sequence[str]], Iterator[Message]]


def corpus_of_messages(source: Source, languages: tuple[str, str] | None, read: _Reader) -> Corpus:
    if (first := next(read(source.silent(), ()), None)) is None:
        raise CorpusError(f"{source.label} holds no messages; export or copy it again")
    header = header_fields("" if first.singular else "".join(first.translations))
    direction = _direction(source, header, languages)
    languages = languages or direction
    labels = _labels(source, header, direction)

    def pairs() -> Iterator[Pair]:
        found = _pairs(source, read(source, direction), header, labels)
        return found if languages == direction else map(Pair.swapped, found)

    return FileCorpus(source, languages, pairs)


def header_fields(text: str) -> dict[str, str]:
    """From the header's msgstr, with the names in lower case."""
    fields = (line.partition(":") for line in text.splitlines())
    return {name.strip().lower(): value.strip() for name, _, value in fields}


def _pairs(
    source: Source, messages: Iterable[Message], header: Mapping[str, str], labels: tuple[str, str]
) -> Iterator[Pair]:
    tally, rule = Tally(source, "message"), header.get("plural-forms", "")
    heading = Heading(labels, Metadata((("srclang", labels[0]),)))
    author = header.get("last-translator", "").partition("<")[0].strip()
    changed = stamp("change", header.get("po-revision-date", ""), author.removeprefix(_NOBODY))
    entries = (message for message in messages if message.singular)
    for message, neighbours in with_neighbours(entries, lambda message: message.singular):
        forms = _forms(message, form_for_one(rule))
        if message.singular in _CREDITS or not tally.admits(bool(forms), not message.is_fuzzy):
            continue
        for (original, translation), numbers in forms.items():
            notes = message.notes
            if message.plural:
                names = (plural_category(rule, labels[1], number) for number in numbers)
                notes = (*notes, prop(PLURAL, " ".join(names)))
            first = Variant((original,), Metadata(notes=(neighbours.note,)))
            details = Details(heading, Metadata(changed, notes), (first, Variant((translation,))))
            yield indexed_pair(details, source.name, message.place)
    tally.report()


def _forms(message: Message, one: int) -> dict[tuple[str, str], list[int]]:
    """Each distinct pair, and the numbers of the forms that it stands for."""
    found: dict[tuple[str, str], list[int]] = defaultdict(list)
    is_only_form = len(message.translations) == 1
    for form, translation in enumerate(message.translations):
        originals = [message.singular] if form == one or is_only_form else []
        originals += [message.plural] if message.plural and (form != one or is_only_form) else []
        for original in dict.fromkeys(originals) if translation.strip() else ():
            found[original, translation].append(form)
    return found


def _labels(
    source: Source, header: Mapping[str, str], direction: tuple[str, str]
) -> tuple[str, str]:
    """The two languages, with the regions that the file gives them."""
    first, second = (
        next((code for code in codes if language_matches(code, language)), language)
        for codes, language in zip(
            (_originals(header), _targets(source, header)), direction, strict=True
        )
    )
    return first, second


def _originals(header: Mapping[str, str]) -> list[str]:
    return _codes(header.get(name, "") for name in ("x-source-language", "x-source-locale"))


def _direction(
    source: Source, header: Mapping[str, str], languages: tuple[str, str] | None
) -> tuple[str, str]:
    """The languages of `msgid` and `msgstr`, spelt as in `languages` if those are given."""
    stated = _originals(header)
    original = stated[0] if stated else "en"
    targets = _targets(source, header)
    if languages is None:
        return _own_direction(source, original, targets)
    fitting = [
        (first, second)
        for target in targets or [""]
        for first, second in (languages, languages[::-1])
        if not target or language_matches(target, second)
    ]
    if not fitting or (stated and not any(language_matches(original, it) for it, _ in fitting)):
        raise LanguageError(
            f"{source.label} is in {original} and {targets[0] if targets else 'another language'}, "
            f"but {' and '.join(languages)} are needed; correct its Language header, "
            "or make a separate index"
        )
    first, second = min(
        fitting, key=lambda it: (not language_matches(original, it[0]), it[1] not in targets)
    )
    if not targets or not language_matches(original, first):
        source.notify(f"{source.label}: took msgid as {first} and msgstr as {second}.")
    return first, second


def _own_direction(source: Source, original: str, targets: list[str]) -> tuple[str, str]:
    if not targets or targets[0] == original:
        raise LanguageError(
            f"neither the header, the name nor the folder of {source.label} gives a language other "
            f"than {original}; state those of msgid and msgstr, as in --langs en,pl"
        )
    plain = normalize_language(original), normalize_language(targets[0])
    return (original, targets[0]) if plain[0] == plain[1] else plain


def _targets(source: Source, header: Mapping[str, str]) -> list[str]:
    """The one language that the header states, or else those hinted at, the likeliest first."""
    if stated := _codes(header.get(it, "") for it in ("language", "x-poedit-language")):
        return stated[:1]
    folders = source.path.absolute().parent.name, source.path.absolute().parent.parent.name
    if folders[0] == "LC_MESSAGES" and (stated := _codes([folders[1]])):
        return stated
    stem = source.name.lower().rpartition(source.ending)[0] if source.ending else source.name
    parts = re.split(r"[-_.]", source.name[: len(stem)])
    # `pl`, `pt_BR` and `app-pt_BR` end in a language, but `my-app` does not begin with one.
    endings = ["-".join(parts[start:]) for start in range(len(parts))]
    in_name = [it for it in (*endings, *parts[1:]) if is_language_ending(it)]
    team = re.split(r"\s*[<(]", header.get("language-team", ""))[0]
    in_folder = folders[:1] if is_language_ending(folders[0]) else []
    # Templates come with an English team, which translators leave in place.
    in_team = [team] if _CODES_BY_NAME.get(team.lower(), "en") != "en" else []
    return _codes([*in_team, *in_name, *in_folder])


def _codes(labels: Iterable[str]) -> list[str]:
    """Those that name a language: `pl`, `pl_PL.UTF-8`, `sr@latin` or `Polish`."""
    codes = (_CODES_BY_NAME.get(label.lower(), label.partition(".")[0]) for label in labels)
    return [normalize_language(it, keep_variant=True) for it in codes if language_matches(it, it)]
