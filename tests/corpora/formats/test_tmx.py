import gzip
import random

import pytest

from corpora import CorpusError, LanguageError
from corpora.formats import xml_parsing
from corpora.language_codes import LANGUAGES
from tests.corpora.formats.exchange import opened, saved, texts, tmx, unit

POLISH = "Zażółć gęślą jaźń, proszę śmiało"
CAT = unit(("en", "cat"), ("pl", "kot"))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "memory.tmx"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8"),
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-16LE", "utf-16"),
        ("UTF-16BE", "utf-16-be"),
        ("windows-1250", "cp1250"),
        ("ISO-8859-2", "iso-8859-2"),
        ("UTF-16", "utf-8"),
        ("UTF-8", "utf-16"),
        ("windows-1250", "utf-8"),
        ("UTF-8", "cp1250"),
    ],
)
def test_encodings_and_line_ends(path, declared, actual, line_end):
    prologue = f'<?xml version="1.0" encoding="{declared}"?>\n'
    text = tmx(unit(("en", "Go"), ("pl", POLISH)), prologue=prologue).replace("\n", line_end)
    assert texts(saved(path, text.encode(actual))) == [("Go", POLISH)]


def test_the_users_encoding_beats_the_declaration(path):
    text = tmx(unit(("en", "Go"), ("pl", POLISH)), prologue='<?xml version="1.0" encoding="l1"?>')
    assert texts(saved(path, text.encode("cp1250")), encoding="cp1250") == [("Go", POLISH)]


def test_version_1_1_below_blank_lines_and_its_dtd_is_not_read(path):
    dtd = saved(path.with_name("tmx11.dtd"), "<!this would fail")
    prologue = f'\n\n<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "{dtd}">'
    saved(path, tmx(CAT, CAT, prologue=prologue).replace("xml:lang", "lang"))
    assert [pair.origin for pair in opened(path)] == ["memory.tmx:1", "memory.tmx:2"]


def test_a_namespace_and_the_source_language_first(path):
    text = tmx(CAT).replace("<header", '<header srclang="PL"')
    saved(path, text.replace("<tmx", '<tmx xmlns="http://www.lisa.org/tmx14"'))
    assert opened(path).languages == ("pl", "en")
    assert texts(path) == [("kot", "cat")]


@pytest.mark.parametrize("code", ["es-ES", "es_es", "ES", "spa"])
def test_spellings_of_a_code(path, code):
    saved(path, tmx(unit((code, "gato"), ("DA-01", "kat"))))
    assert opened(path).languages == ("es", "da")
    assert texts(path, ("da", "es")) == [("kat", "gato")]


def test_variants_are_told_apart(path):
    variants = [("en-US", "color"), ("en-GB", "colour"), ("pl", "kolor")]
    saved(path, tmx(unit(*variants), unit(*variants[::-1])))
    assert texts(path, ("en-GB", "pl")) == [("colour", "kolor")] * 2
    assert texts(path, ("en", "en-US")) == [("colour", "color")] * 2
    assert texts(path, ("en", "pl")) == [("color", "kolor")] * 2
    with pytest.raises(LanguageError, match="en-US, en-GB, pl"):
        opened(path)


def test_twenty_languages_in_changing_order(path):
    codes, chance = list(LANGUAGES)[:20], random.Random(1)
    units = (unit(*((it, f"{it} {n}") for it in chance.sample(codes, 20))) for n in range(9))
    saved(path, tmx(*units))
    assert texts(path, ("bg", "af")) == [(f"bg {n}", f"af {n}") for n in range(9)]
    with pytest.raises(LanguageError, match="--langs") as failure:
        opened(path)
    assert all(code in str(failure.value) for code in codes)


def test_other_languages_are_listed(path):
    with pytest.raises(LanguageError, match="found: en, pl"):
        texts(saved(path, tmx(CAT)), ("de", "fr"))


def test_empty_missing_and_alternative_sides(path):
    twice = unit(("en", "dog"), ("pl", "pies"), ("pl", "piesek"))
    saved(path, tmx(unit(("en", "a"), ("pl", "")), unit(("en", "b")), twice))
    notices = []
    assert texts(path, notify=notices.append) == [("a", ""), ("dog", "pies"), ("dog", "piesek")]
    assert len(notices) == 1


def test_control_characters_are_dropped_with_one_warning(path):
    # Enough units that some references lie across two blocks of the file.
    saved(path, tmx(unit(("en", "c&#x1F;a&#0;t"), ("pl", "k\x01o&#31;t")) * 12_000))
    notices = []
    assert texts(path, notify=notices.append) == [("cat", "kot")] * 12_000
    assert len(notices) == 1


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ('a <bpt i="1">&lt;b></bpt>big<ept i="1">&lt;/b></ept> cat', "a big cat"),
        ('<it pos="begin">{\\i </it>a <hi>big <hi>red</hi></hi> cat', "a big red cat"),
        ("<ut>{\\b </ut>C<ut>}</ut>at", "Cat"),
        ('see <ph>&lt;img alt="<sub>me</sub>"></ph> here', "see here"),
        ("one<ph>&lt;br/></ph>(two)<ut>\\tab </ut>three<ph/>four", "one (two) three four"),
        ("Delete <ph>%d</ph> files", "Delete %d files"),
        ("caf<ph>&amp;eacute;</ph> hy<ph>\\-</ph>phen", "café hyphen"),
        ("a<!-- note -->b <![CDATA[<&#1;]]> &#1;c", "ab <&#1; c"),
        ("&#xD83D;&#xDE00; a&#xB;b", "😀 a b"),
        ("a | [b] &amp; &lt;c>\u2028d", "a | [b] & <c>\u2028d"),
    ],
)
def test_inline_content(path, segment, text):
    assert texts(saved(path, tmx(unit(("en", segment), ("pl", "x"))))) == [(text, "x")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tmx(CAT, CAT)[:-30], "line 3: the file ends early"),
        (tmx(CAT, CAT)[:-15], r"line \d: the file ends early"),
        (gzip.compress(tmx(CAT).encode())[:-12], "truncated"),
        (tmx(CAT, unit(("en", "a & b;"), ("pl", "c"))), "line 3: not valid XML"),
        ("", "is empty"),
        ("<html><p/></html>", "is not TMX"),
        (tmx(), "no translation units"),
        (tmx(unit(("en", "<hi>" * 300 + "</hi>" * 300))), "line 2: .*200 deep"),
        (tmx("<a>" * 300)[:-15], "line 2: .*200 deep"),
    ],
)
def test_a_failure_names_the_file_and_the_place(path, content, message):
    with pytest.raises(CorpusError, match=f"memory.tmx.*{message}"):
        texts(saved(path, content), ("en", "pl"))


def test_the_size_of_a_unit_is_limited(path, monkeypatch):
    monkeypatch.setattr(xml_parsing, "LARGEST_UNIT", 300_000)
    assert len(texts(saved(path, tmx(CAT * 9000)))) == 9000
    with pytest.raises(CorpusError, match="line 3: a unit is longer"):
        texts(saved(path, tmx(CAT, unit(("en", "word " * 200_000)))))


@pytest.mark.parametrize(
    ("declaration", "content"),
    [
        ('<!DOCTYPE tmx [<!ENTITY e SYSTEM "{}">]>', "private"),
        ('<!DOCTYPE tmx [<!ENTITY % p SYSTEM "{}"> %p;]>', '<!ENTITY e "private">'),
        ('<!DOCTYPE tmx SYSTEM "{}">', '<!ENTITY e "private">'),
    ],
)
def test_external_entities_are_refused(path, declaration, content):
    outside = saved(path.with_name("outside.txt"), content)
    prologue = declaration.format(outside.as_uri())
    with pytest.raises(CorpusError, match="never loaded"):
        texts(saved(path, tmx(unit(("en", "a &e;"), ("pl", "x")), prologue=prologue)))


def test_internal_entities_expand_within_bounds(path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(8))
    prologue = f'<!DOCTYPE tmx [<!ENTITY e0 "cat">{entities}]>'
    saved(path, tmx(unit(("en", "&e0;"), ("pl", "kot")), prologue=prologue))
    assert texts(path) == [("cat", "kot")]
    with pytest.raises(CorpusError, match="not valid XML"):
        texts(saved(path, tmx(unit(("en", "&e8;"), ("pl", "kot")), prologue=prologue)))
