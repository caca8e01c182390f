"""Small TMX, XLIFF and PO files, and a way to read them."""

from corpora.formats.mo import open_mo
from corpora.formats.po import open_po
from corpora.formats.tmx import open_tmx
from corpora.formats.xliff import open_xliff
from corpora.source import Source


def opened(path, languages=None, **options):
    source = Source(path, **options)
    readers = {".tmx": open_tmx, ".po": open_po, ".mo": open_mo}
    return readers.get(source.ending, open_xliff)(source, languages)


def saved(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def texts(path, languages=None, **options):
    return [pair[:2] for pair in opened(path, languages, **options)]


def unit(*variants):
    tuvs = (f'<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in variants)
    return f"<tu>{''.join(tuvs)}</tu>\n"


def tmx(*units, prologue=""):
    return f'{prologue}<tmx version="1.4"><header/><body>\n{"".join(units)}</body></tmx>\n'
