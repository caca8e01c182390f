"""From the paths that a user names to corpora."""

from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

from corpora.corpus import Corpus
from corpora.errors import CorpusError, LanguageError, UnreviewedError, UntranslatedError
from corpora.finding.gathering import distinct_paths, folder_members, is_hidden, open_source
from corpora.finding.partners import open_partners, read_name
from corpora.formats.registry import FORMATS, open_format
from corpora.languages import language_matches, normalize_language
from corpora.monolingual import MonolingualCorpus
from corpora.options import ReadOptions
from corpora.source import Source

__all__ = ["named_language", "open_corpora", "open_texts"]

_MAY_BE_UNTRANSLATED = ("po", "mo", "xliff", "qt")


def open_corpora(
    paths: Iterable[str | PathLike[str]],
    languages: tuple[str, str] | None = None,
    options: ReadOptions | None = None,
) -> list[Corpus]:
    """The corpora in files, folders and archives; `-` is standard input.

    Line-aligned files pair up by name, as `train.pl.gz` with `train.en.gz`, and so do twin
    documents, as `act.pl.docx` with `act.en.docx`. Every corpus has its languages in the order
    given, or else in that of the first files named. With `languages`, files and columns that name
    none are taken in that order, and a third translation is left out.
    """
    # Imported here, so that commands that read no corpus start fast.
    from corpora.decoding.mended import MendedCorpus
    from corpora.finding.sorting import Single, sort_inputs
    from corpora.finding.twins import Family, open_twins

    options = options or ReadOptions()
    if options.format not in (None, *FORMATS):
        raise CorpusError(f"{options.format!r} is not a format; use one of {', '.join(FORMATS)}")
    wanted = None if languages is None else _distinct_languages(*languages)
    corpora: list[Corpus] = []
    inputs = sort_inputs(distinct_paths(paths), wanted, options)
    for found in inputs:
        # A project's folder often has a file that nobody has started on.
        others = corpora or found is not inputs[-1]
        if isinstance(found, Single):
            source = found.source
            if others and (lack := _lack(found.format, source, wanted)):
                source.notify(f"Left out {source.label}: {lack}.")
                continue
            corpus = open_format(found.format, source, wanted)
        elif isinstance(found, Family):
            source = found.sides[0].source
            try:
                corpus = open_twins(found, wanted)
            except UntranslatedError as error:
                if not others:
                    raise
                source.notify(f"Left out, as {str(error).rpartition('; ')[0]}.")
                continue
        else:
            source, corpus = found[0].source, open_partners(found, wanted)
        wanted = wanted or corpus.languages
        corpora.append(MendedCorpus(corpus, source, options.repair))
    return corpora


def open_texts(
    paths: Iterable[str | PathLike[str]],
    languages: tuple[str, str],
    language: str | None = None,
    options: ReadOptions | None = None,
) -> list[Corpus]:
    """Monolingual files, each in one of `languages`: `language`, or else what its ending says."""
    from corpora.decoding.mended import MendedCorpus

    options = options or ReadOptions()
    texts: list[Corpus] = []
    for source in _text_sources(distinct_paths(paths), options):
        path = source.path
        if not (code := language or named_language(path, languages)):
            raise LanguageError(
                f"the name of {path} gives no language; state it, as in --text-lang {languages[1]}"
            )
        code = normalize_language(code, keep_variant=True)
        matching = [it for it in languages if language_matches(code, it)]
        if code not in languages and len(matching) != 1:
            raise LanguageError(
                f"{path} is in {code}; give text in {languages[0]} or {languages[1]}"
            )
        side = languages.index(code if code in languages else matching[0])
        text = MonolingualCorpus(source, languages, side)
        texts.append(MendedCorpus(text, source, options.repair))
    return texts


def named_language(path: Path, expected: tuple[str, ...] = ()) -> str:
    """The language that a file's name gives, or nothing. `expected` codes need not be listed."""
    return read_name(Source(path), expected).language


def _lack(format_name: str, source: Source, languages: tuple[str, str] | None) -> str:
    """Why a file has nothing to learn from, if it has not."""
    if format_name in _MAY_BE_UNTRANSLATED:
        try:
            next(iter(open_format(format_name, source.silent(), languages)), None)
        except UnreviewedError as error:
            return f"it has {error.count:,} unreviewed translations, and no others"
        except UntranslatedError:
            return "nothing in it is translated"
    return ""


def _distinct_languages(first: str, second: str) -> tuple[str, str]:
    first, second = (normalize_language(code, keep_variant=True) for code in (first, second))
    if first == second:
        raise LanguageError(f"both languages are {first}; name two, as in --langs pl,en")
    return first, second


def _text_sources(paths: list[Path], options: ReadOptions) -> Iterator[Source]:
    for path in paths:
        if path.is_dir():
            yield from (it for it in folder_members(path, options) if not is_hidden(it.name))
        else:
            yield open_source(path, options)
