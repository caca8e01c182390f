"""Real tools' files, against translate-toolkit as an independent reader."""

import re

import pytest
from translate.storage import po, tmx, xliff, xliff2

from corpora import CorpusError
from corpora.languages import language_matches
from tests.corpora.formats.exchange import opened, texts
from tests.shared import SHARED, needs_shared

pytestmark = needs_shared
FORMATS = SHARED / "formats"
CHOICES = {
    "dgt-multilang-utf16.tmx": ("en", "pl"),
    "kit-ImportTest1C.tmx": ("en-GB", "ja"),
    "kit-ImportTest1J_many.tmx": ("en-US", "en-GB"),
    "kit-ImportTest1L.tmx": ("en-US", "fr"),
    "kit-ImportTest2C.tmx": ("en-US", "fr"),
    "translate-toolkit-variants.tmx": ("en-GB", "sr"),
    "polib-utf8.po": ("en", "es"),
}
UNTRANSLATED = ["xliff12/memoq.xlf", "sdlxliff/backlight.sdlxliff"]


def samples(pattern, but=()):
    paths = [it for it in sorted(FORMATS.glob(pattern)) if not any(map(it.match, but))]
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


def letters(texts):
    return re.sub(r"<x\d+/>|\s", "", "".join(texts))


@samples("tmx/*.tmx")
def test_tmx(path):
    corpus = opened(path, CHOICES.get(path.name))
    ours = {pair.place: pair for pair in corpus}
    words = ".//text()[not(ancestor::bpt|ancestor::ept|ancestor::ph|ancestor::it|ancestor::ut)]"
    for place, unit in enumerate(tmx.tmxfile.parsestring(path.read_bytes()).units, 1):
        theirs = [
            letters(node.find("seg").xpath(words))
            for language in corpus.languages
            for node in unit.getlanguageNodes()
            if any(language_matches(v, language) for k, v in node.items() if k.endswith("lang"))
        ]
        found = [letters(text) for text in ours[place][:2]] if place in ours else []
        assert found == (theirs if len(theirs) == 2 else [])


@samples("*xliff*/*.*l*f", but=UNTRANSLATED)
def test_xliff(path):
    reader = xliff2.Xliff2File if path.parent.name == "xliff20" else xliff.xlifffile
    units = [it for it in reader.parsestring(path.read_bytes()).units if letters(it.target or "")]
    originals, translations = zip(*texts(path, unreviewed=True), strict=True)
    assert letters(originals) == letters(it.source for it in units)
    assert letters(translations) == letters(it.target for it in units)


@samples("po/*.po", but=["*-nocharset.po"])
def test_po(path):
    # translate-toolkit fails on these files' legacy charsets, so it is given UTF-8.
    charset = re.search(rb"charset=([\w-]+)", path.read_bytes())[1].decode()
    data = path.read_text(charset).replace(f"charset={charset}", "charset=UTF-8").encode()
    theirs = {
        (str(unit.source.strings[min(form, 1)] if unit.hasplural() else unit.source), str(text))
        for unit in po.pofile.parsestring(data).units
        if unit.istranslated() and not unit.isobsolete()
        for form, text in enumerate(unit.target.strings if unit.hasplural() else [unit.target])
    }
    assert set(texts(path, CHOICES.get(path.name))) == {(a.strip(), b.strip()) for a, b in theirs}


def test_a_catalogue_without_a_charset():
    notices = []
    assert ("No", "Нет") in texts(FORMATS / "po/dialog-ru-nocharset.po", notify=notices.append)
    assert len(notices) == 1


@pytest.mark.parametrize("name", UNTRANSLATED)
def test_untranslated_files(name):
    with pytest.raises(CorpusError, match="no translated segment"):
        texts(FORMATS / name)
