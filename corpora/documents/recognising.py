"""A document's format, by its content and its ending, or the reason why it cannot be kept whole."""

import json
import re
from pathlib import PurePath

from corpora.compression import COMPRESSED_ENDINGS
from corpora.decoding.decoder import marked_encoding
from corpora.errors import FormatError

OFFICE = ("docx", "pptx", "xlsx", "odf")
BILINGUAL = ("po", "xliff", "qt")
RESOURCES = ("json", "yaml", "properties", "android", "apple", "resx")
FORMATS = {
    "text": "",
    "docx": ".docx .docm .dotx .dotm",
    "pptx": ".pptx .pptm .ppsx .ppsm .potx .potm",
    "xlsx": ".xlsx .xlsm .xltx .xltm",
    "odf": ".odt .ods .odp .odg .ott .ots .otp",
    "html": ".html .htm .xhtml",
    "markdown": ".md .markdown .mdown .mkd .mdx .rmd .qmd",
    "srt": ".srt",
    "vtt": ".vtt",
    "csv": ".csv",
    "tsv": ".tsv .tab",
    "po": ".po .pot",
    "xliff": ".xlf .xliff .sdlxliff .mqxliff .mxliff .txlf",
    "qt": "",
    "json": ".json .jsonc .jsonl .ndjson .arb",
    "yaml": ".yml .yaml",
    "properties": ".properties",
    "android": "",
    "apple": ".strings",
    "resx": ".resx .resw",
}
START_BYTES = 1 << 16

_AS_TEXT = "or pass --format text to translate its lines as they stand"
_TO_XLIFF = f"have a translation tool export it as XLIFF, {_AS_TEXT}"
_BINARY = {
    b"%PDF-": "a PDF file, which cannot be rewritten; translate its original, or save it as DOCX",
    b"\xd0\xcf\x11\xe0": (
        "an old or encrypted Office file; save it as DOCX, XLSX or PPTX, without a password"
    ),
    b"\xde\x12\x04\x95": "a compiled gettext catalogue; translate its PO file",
    b"\x95\x04\x12\xde": "a compiled gettext catalogue; translate its PO file",
    b"\x3c\xb8\x64\x18": "a compiled Qt catalogue; translate its TS file",
    b"bplist00": "a binary property list; convert it with plutil, or export XLIFF from Xcode",
    b"SQLite format 3\0": "a database, such as a Trados memory; export it as TMX, and index that",
}
_RTF = f"an RTF file; save it as DOCX, {_AS_TEXT}"
_ASS = f"a subtitle file in ASS or SSA; convert it to SRT or WebVTT, {_AS_TEXT}"
_LATEX = f"a LaTeX file; {_TO_XLIFF}"
_CODE = f"source code; extract its messages to PO or XLIFF, {_AS_TEXT}"
_MEMORY = "a {} file, which holds translations already; give it to `locution index`"
_REFUSED = {
    ".rtf": _RTF,
    ".ass .ssa": _ASS,
    ".tex .sty": _LATEX,
    ".js .mjs .jsx .tsx .py .rb .go .java .kt .swift .c .h .cpp .php .lua .css .vue .sql": _CODE,
    ".sub .sbv .smi .lrc .scc": f"a subtitle file in {{}}; convert it to SRT or WebVTT, {_AS_TEXT}",
    ".erb .hbs .j2 .jinja .twig .liquid .njk .ejs": "a template; for a page, pass --format html",
    ".ini .toml .ftl .rc .desktop .json5 .rst .adoc .ipynb .eml .ics": f"in {{}}; {_TO_XLIFF}",
    ".xcstrings .stringsdict": "an Apple {} file; export XLIFF from Xcode, and translate that",
    ".xml": f"an XML file; {_TO_XLIFF}",
}
_REFUSED_CONTENT = {
    r"\{\\rtf": _RTF,
    r"\[Script Info\]": _ASS,
    r"(?:%.*\n\s*)*+\\documentclass": _LATEX,
    r"#!/|<\?php|export default\b|module\.exports\b|import .* from ['\"]": _CODE,
}
_XML_ROOT = re.compile(
    r"(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE(?:[^>[]|\[.*?\])*+>\s*)*+<([\w:.-]+)", re.DOTALL
)
_ROOTS = {"xliff": "xliff", "TS": "qt", "resources": "android"}
_MEMORY_ROOTS = {"tmx": "TMX", "tbx": "TBX", "martif": "TBX"}
_STRING = r'"(?:[^"\\]|\\.)*+"'
_CONTENT = {
    "html": (
        r"(?is)(?:(?:<\?.*?\?>|<!--.*?-->|<%.*?%>)\s*)*+<(?:!doctype html|html[\s>])"
        r"(?!.*</html>\s*(?:[^\s<]|<html))"
    ),
    "po": rf"(?:#.*\n\s*)*+(?:msgctxt|msgid)\s+{_STRING}\s+(?:\"|msg)",
    "srt": r"\d+\s*\n\d+:\d+:\d+[,.]\d+\s*-->",
    "json": rf"\{{\s*\n\s*{_STRING}\s*:|\[\s*\n\s*(?:[\[{{]|{_STRING},\s*\n)",
    "apple": rf"(?s)(?:/\*.*?\*/\s*|//[^\n]*\s*)*+{_STRING}\s*=\s*{_STRING};",
    "yaml": r"(?:#.*\s*)*+(?:---\s*\n[\w-]+|[a-z]{2}(?:-\w+)?):\s*\n +[\w-]+:",
    "properties": r"(?:(?:[#!].*\s*)*+[A-Za-z][\w.-]+=.*\s*){2,}+(?:[#!].*\s*)*+[\w.-]*\Z",
    "markdown": r"(?ms)(?=.*?^#{1,6} \S)(?>.*?^```\w*\s*\n).*?^```\s*$",
}


def format_of(name: str, start: bytes, is_stream: bool = False) -> str:
    """`start` is the file's first bytes. Any zip archive counts as `docx` until it is opened.

    A sure sign in the content beats the ending, and a likely one counts where that says nothing.
    Of a stream, little may have come, and a line of tags is then no XML file.
    """
    check_binary(name, start)
    ending = ending_of(name)
    stated = format_of_ending(ending)
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return stated if stated in OFFICE else OFFICE[0]
    start = start[:START_BYTES]
    text = start.decode(marked_encoding(start) or "utf-8", "replace").lstrip("\ufeff \t\r\n")
    if text.startswith("WEBVTT"):
        return "vtt"
    root = found[1].rpartition(":")[2] if (found := _XML_ROOT.match(text)) else ""
    if root in _MEMORY_ROOTS:
        raise _refusal(name, _MEMORY.format(_MEMORY_ROOTS[root]))
    if root in _ROOTS or (root == "root" and re.search("<resheader|<data name=", text)):
        return _ROOTS.get(root, "resx")
    if stated and stated not in OFFICE:
        return stated
    if re.match(_CONTENT["html"], text):
        return "html"
    causes = [cause for sign, cause in _REFUSED_CONTENT.items() if re.match(sign, text)]
    causes += [cause for endings, cause in _REFUSED.items() if ending in endings.split()]
    if text.startswith("<?xml") or (root and not is_stream and _is_one_element(root, text)):
        causes.insert(len(causes) - (ending == ".xml"), f"an XML file (<{root}>); {_TO_XLIFF}")
    if causes:
        raise _refusal(name, causes[0].replace("{}", ending[1:].upper()))
    if stated:
        raise _refusal(name, f"not the {ending[1:].upper()} file that its name says; save it again")
    likely = (format for format, sign in _CONTENT.items() if re.match(sign, text))
    return next(likely, "json" if _is_json(text) else "text")


def check_binary(name: str, start: bytes) -> None:
    for mark, cause in _BINARY.items():
        if start.startswith(mark):
            raise _refusal(name, cause)


def ending_of(name: str) -> str:
    """`.po` for `PL.po.gz`."""
    path = PurePath(name.lower())
    return (path.with_suffix("") if path.suffix in COMPRESSED_ENDINGS else path).suffix


def format_of_ending(ending: str) -> str | None:
    return next((name for name, endings in FORMATS.items() if ending in endings.split()), None)


def _is_one_element(root: str, text: str) -> bool:
    """And not lines of text that each begin with a tag."""
    first, _, rest = text.partition("\n")
    closing = f"</{root}>"
    if rest.strip():
        return first.rstrip().endswith(">") and closing not in text.rstrip().removesuffix(closing)
    return first.rstrip().endswith(f">{closing}") and len(root) > 3


def _is_json(text: str) -> bool:
    """On one line, or with a record on each. The last may be cut short."""
    lines = text.splitlines()
    if len(text.encode()) > START_BYTES - 100 and not lines[1:]:
        return re.match(rf"[\[\s]*\{{\s*{_STRING}\s*:", text) is not None
    try:
        records = [json.loads(line) for line in lines[:-1] or lines if line.strip()]
    except (ValueError, RecursionError):
        return False
    return '"' in text and bool(records) and all(isinstance(own, dict | list) for own in records)


def _refusal(name: str, cause: str) -> FormatError:
    return FormatError(f"{name} is {cause}")
