"""What goes in comes out, as readers that are not ours see it."""

import io
import re

import polib
import pytest
from lxml import etree

from corpora.errors import UntranslatedError
from corpora.languages import language_matches
from corpora.sample import sample_pairs
from indexer import index_files
from tests.corpora.formats.test_exchange_samples import CHOICES, samples
from tests.shared import needs_shared
from tests.translator.memory.files import po, tmx, trans_unit, unit, xliff

_HISTORY = "o-encoding creationdate creationid changedate changeid"
_DATA = f"{_HISTORY} o-tmf datatype creationtool creationtoolversion"
_REQUIRED = "creationtool creationtoolversion segtype o-tmf adminlang srclang datatype"
# Each element of TMX 1.4: its content, and the attributes that it must and may have.
GRAMMAR = {
    "tmx": ("(header, body)", "version", ""),
    "header": (
        "(note | prop)*",
        _REQUIRED,
        _HISTORY,
    ),
    "body": ("(tu*)", "", ""),
    "tu": ("((note | prop)*, tuv+)", "", f"{_DATA} usagecount lastusagedate tuid segtype srclang"),
    "tuv": ("((note | prop)*, seg)", "xml:lang", f"{_DATA} usagecount lastusagedate"),
    "note": ("(#PCDATA)", "", "o-encoding xml:lang lang"),
    "prop": ("(#PCDATA)", "type", "o-encoding xml:lang lang"),
    **{
        name: ("(#PCDATA | bpt | ept | ph | it | hi | ut)*", "", optional)
        for name, optional in (("seg", ""), ("hi", "x type"), ("sub", "datatype type"))
    },
    "bpt": ("(#PCDATA | sub)*", "i", "x type"),
    "ept": ("(#PCDATA | sub)*", "i", ""),
    "it": ("(#PCDATA | sub)*", "pos", "x type"),
    "ph": ("(#PCDATA | sub)*", "", "x assoc type"),
    "ut": ("(#PCDATA | sub)*", "", "x"),
}
RICH = tmx(
    unit(
        ' See <ph x="1" type="image">&lt;img alt="<sub>a &amp; b</sub>"></ph> <hi>now</hi>. ',
        '<it pos="end" x="2">}</it>Zobacz <ph x="1" type="image">&lt;img></ph>&#13;.',
        'tuid="a&quot;1" changedate="20240302T051308Z" changeid="Anna" usagecount="3"',
        '<note>Tab\t&lt;here></note><prop type="x-client">Acme</prop>',
        ("EN-gb", "pl-PL"),
    ),
    unit("<ph>%s</ph>", "<ph>%s</ph>"),
    unit(*(" ".join(pair[side] for pair in sample_pairs()[200:230]) for side in (1, 0))),
)


def assert_valid(data):
    lines = [f"<!ELEMENT {name} {rule[0]}>" for name, rule in GRAMMAR.items()]
    for name, (_, *attributes) in GRAMMAR.items():
        for names, kind in zip(attributes, ("#REQUIRED", "#IMPLIED"), strict=True):
            lines += [f"<!ATTLIST {name} {own} CDATA {kind}>" for own in names.split()]
    etree.DTD(io.StringIO("\n".join(lines))).assertValid(etree.fromstring(data))


def tree(element, has_text=False):
    """Without the white space between elements, outside a segment."""
    has_text |= element.tag in ("seg", "note", "prop")
    attributes = {name.rpartition("}")[2]: value for name, value in element.items()}
    children = [(tree(child, has_text), has_text and (child.tail or "")) for child in element]
    return element.tag, attributes, has_text and (element.text or ""), children


def units_of(data, languages):
    found = []
    for own in etree.fromstring(data, etree.XMLParser(remove_comments=True)).iter("tu"):
        variants = [
            [
                child
                for child, _ in tree(own)[3]
                if language_matches(child[1].get("lang", ""), code) and child[0] == "tuv"
            ]
            for code in languages
        ]
        notes = [tree(note) for note in own if note.tag != "tuv" and note.get("type") != "x-origin"]
        found += [(dict(own.attrib), notes, variants)] if all(variants) else []
    return found


def exported(desk, *arguments):
    result = desk.run("export", "-o", desk.folder / "out.tmx", *arguments)
    assert result.exit_code == 0, result.output
    assert_valid(data := (desk.folder / "out.tmx").read_bytes())
    return data


def test_a_unit_stays_whole_through_merges_and_optimize(desk):
    desk.learn("a.tmx", RICH)
    wanted = units_of(RICH.encode(), ("en", "pl"))
    assert units_of(exported(desk), ("en", "pl")) == wanted
    desk.translator.add([("cat", "kot")])
    desk.translator.index.optimize()
    desk.translator.index.check()
    assert units_of(exported(desk, "--origin", "a.tmx"), ("en", "pl")) == wanted
    assert units_of(exported(desk, "--query", "author:anna"), ("en", "pl")) == wanted[:1]


def test_a_long_unit_and_its_sentences_are_removed_together(desk):
    desk.learn("a.tmx", RICH)
    sentence = sample_pairs()[210]
    assert desk.translator.translate(sentence[1], source="en") == sentence[0]
    desk.translator.index.remove(pair=(sentence[1], sentence[0]))
    assert len(desk.texts) == 2


def test_other_formats_keep_their_codes_and_contexts_through_tmx(desk, tmp_path):
    swapped = '<g id="1">Ann</g> met <x id="2"/>', '<x id="2"/> i <g id="1">Ann</g>'
    desk.learn("a.xlf", xliff(trans_unit(*swapped, 'id="1"', inside="<note>Hi</note>")))
    entries = (
        'msgctxt "menu"\nmsgid "Open"\nmsgstr "{}"\n\nmsgctxt "state"\nmsgid "Open"\nmsgstr "{}"'
    )
    desk.learn("a.po", po(entries.format("Otwórz", "Otwarte")))
    data = exported(desk).decode()
    assert "<note>Hi</note>" in data
    desk.index = tmp_path / "again"
    desk.learn("again.tmx", data)
    assert swapped[1] in desk.fill("b.xlf", xliff(trans_unit(swapped[0])))
    filled = polib.pofile(desk.fill("b.po", po(entries.format("", ""))))
    assert [entry.msgstr for entry in filled] == ["Otwórz", "Otwarte"]


def test_export_says_what_it_does_not_write(desk):
    desk.learn("a.tmx", RICH)
    assert "TSV holds only the texts" in desk.run("export").output
    assert desk.run("export", "--query", "xyzzy").exit_code == 1
    assert desk.run("export", "-o", desk.index / "manifest.json").exit_code == 1
    desk.translator.index.check()


@needs_shared
@samples("tmx/*.tmx")
def test_real_memories(desk, path):
    index_files(desk.index, [path], languages=CHOICES.get(path.name))
    languages = desk.translator.index.languages
    assert units_of(exported(desk), languages) == units_of(path.read_bytes(), languages)


@needs_shared
@samples("po/*.po", but=["*-nocharset.po"])
def test_real_catalogues(desk, path):
    def targets(catalogue):
        return [entry.msgstr or entry.msgstr_plural for entry in map(catalogue.__getitem__, learnt)]

    index_files(desk.index, [path], languages=CHOICES.get(path.name))
    blank = polib.pofile(path)
    learnt = [
        at for at, entry in enumerate(blank) if entry.translated() and "credits" not in entry.msgid
    ]
    wanted = targets(blank)
    blank.metadata["Content-Type"] = "text/plain; charset=UTF-8"
    for entry in blank.translated_entries():
        entry.msgstr, entry.msgstr_plural = "", dict.fromkeys(entry.msgstr_plural, "")
    assert targets(polib.pofile(desk.fill("blank.po", str(blank), source="en"))) == wanted


@needs_shared
@samples("*xliff*/*.*l*f")
def test_real_jobs(desk, path):
    def targets(root):
        for target in root.xpath(
            "//*[local-name()='trans-unit' or local-name()='segment']/*[local-name()='target']"
        ):
            yield from target.xpath(".//*[@mtype='seg']") or [target]

    def content(target):
        return tree(target, True)[2:]

    try:
        index_files(desk.index, [path])
    except UntranslatedError:
        pytest.skip("nothing in it is translated")
    assert_valid(exported(desk))
    root = etree.fromstring(path.read_bytes(), etree.XMLParser(remove_comments=True))
    learnt = {re.sub(r"<x\d+/>|\s", "", target) for _, target in desk.texts}
    wanted = [
        content(target)
        for target in targets(root)
        if "".join("".join(target.itertext()).split()) in learnt
    ]
    for target in targets(root):
        target.text, target[:] = None, []
    etree.strip_attributes(root, "approved", "state", "locked", "translate")
    filled = etree.fromstring(
        desk.fill(path.name, etree.tostring(root, encoding="unicode")).encode()
    )
    found = iter(map(content, targets(filled)))
    assert wanted
    assert [own for own in wanted if own not in found] == []
