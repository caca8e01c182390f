"""A file's format from its content, where its name does not say."""

import re

from corpora.documents.recognising import OFFICE, RESOURCES, format_of, format_of_ending
from corpora.errors import CorpusError, FormatError
from corpora.formats.registry import TWINS, ZIP
from corpora.formats.tables.separators import HEADED, find_separator
from corpora.formats.zip import open_archive
from corpora.source import Source

__all__ = ["is_document", "sniff_binary", "sniff_text", "sniff_xml"]

_MO_MARKS = (b"\xde\x12\x04\x95", b"\x95\x04\x12\xde")
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file; save it as DOCX, XLSX or text",
    b"SQLite format 3\0": "a database, such as a Trados memory; export it as TMX",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"Rar!\x1a": "a RAR archive; unpack it first",
}
_XML_ROOT = re.compile(r"\s*(?:<[?!].*?)??<(?:\w+:)?(tmx|xliff|tbx|martif|TS)[\s>]", re.DOTALL)
_OFFICE_PART = re.compile(r"word/document\d*\.xml|ppt/presentation\.xml")
_IN_ONE_LANGUAGE = (*OFFICE, *RESOURCES, "html", "markdown", "srt", "vtt")
_PO_ENTRY = re.compile(r'^msgid\s+".*^msgstr(?:\[0\])?\s+"', re.MULTILINE | re.DOTALL)
_JSON_RECORD = re.compile(r'\s*(?:\{\s*"[^"]*"\s*:|\[\s*"[^\t]*"\s*\]\s*$|\[\s*\{\s*")')
_JSON_ARRAY = re.compile(r'\s*\[\s*[\[{]\s*"')


def sniff_binary(source: Source) -> str | None:
    with source.open() as stream:
        start = stream.read(512)
    if start.startswith(_MO_MARKS):
        return "mo"
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with open_archive(source) as archive:
            names = set(archive.namelist())
        if "xl/workbook.xml" in names:
            return "xlsx"
        is_office = "content.xml" in names or any(map(_OFFICE_PART.fullmatch, names))
        return TWINS if is_office else ZIP
    if start.startswith(b"%PDF-"):
        return TWINS
    for mark, description in _UNREADABLE.items():
        if start.startswith(mark):
            raise CorpusError(f"{source.label} is {description}")
    if start[257:263] in (b"ustar\0", b"ustar ") and b"\0" in start[:100]:
        raise CorpusError(f"{source.label} is a tar archive; unpack it, and give the folder")
    return None


def is_document(source: Source) -> bool:
    """Whether its ending is that of a file in one language, which needs a twin.

    JSON and workbooks may as well hold both languages, and XML anything.
    """
    ending = source.ending
    if ending == ".xml":
        try:
            return format_of(source.name, source.start().encode()) in RESOURCES
        except FormatError:
            return False
    if ending in (".json", ".jsonl", ".ndjson"):
        from corpora.formats.jsonl import holds_records

        return ending == ".json" and not holds_records(source)
    return ending == ".pdf" or format_of_ending(ending) in _IN_ONE_LANGUAGE


def sniff_xml(source: Source) -> str | None:
    root = _XML_ROOT.match(source.start())
    return {"martif": "tbx", "TS": "qt"}.get(root[1], root[1]) if root else None


def sniff_text(source: Source, *, alone: bool) -> str | None:
    """None for plain text. Less is asked of a file that is `alone`, as it has no partner."""
    if name := sniff_xml(source):
        return name
    start = source.start()
    lines = [line for line in re.split("[\r\n]", start) if line.strip()][:200]
    if not lines:
        return None
    if _PO_ENTRY.search("\n".join(lines)):
        return "po"
    tabs = sum("\t" in line.strip() for line in lines) / len(lines)
    bars = sum("|||" in line for line in lines) / len(lines)
    if _JSON_ARRAY.match(start) or (tabs < 1 and _JSON_RECORD.match(lines[0])):
        return "jsonl"
    if max(tabs, bars) >= (0.5 if alone else 0.9):
        return "tsv" if tabs >= bars else "bars"
    separator, fit = find_separator(start)
    # Prose has commas too, so a table without a header must be regular.
    may_be_table = not source.ending or (source.ending == ".txt" and len(lines) >= 5)
    if fit == HEADED or (alone and fit >= 0.98 and may_be_table):
        return "tsv" if separator == "\t" else "csv"
    return None
