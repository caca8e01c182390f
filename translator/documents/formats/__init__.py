"""One module a format. Each finds the text in a file, and puts drafts in its place."""

from pathlib import PurePath

from corpora.compression import COMPRESSED_ENDINGS

FORMATS = {
    "text": (".txt",),
    "po": (".po", ".pot"),
    "xliff": (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"),
    "srt": (".srt",),
    "html": (".html", ".htm", ".xhtml"),
}


def format_of(name: str) -> str:
    """By the file's ending. Any other file is plain text."""
    path = PurePath(name.lower())
    ending = (path.with_suffix("") if path.suffix in COMPRESSED_ENDINGS else path).suffix
    return next((it for it, endings in FORMATS.items() if ending in endings), "text")
