import re

import pytest
from lxml import etree

from corpora import CorpusError, LanguageError
from tests.shared import SHARED, needs_shared
from translator import Translator

REVIEW = ' state="needs-review-translation"'
ONE = (
    "<xliff version='1.2' xmlns:sdl='s' xmlns:mq='m'>"
    "<file source-language='pl-PL' target-language='en'><body>{}</body></file></xliff>"
)


def sides(text):
    """The input and the output, from a text with `[input|output]` where they differ."""
    return [re.sub(r"\[([^|]*)\|([^]]*)\]", side, text) for side in (r"\1", r"\2")]


def unit(content, attributes=""):
    return ONE.format(f"<trans-unit id='ż'{attributes}>{content}</trans-unit>")


def segment(number, text):
    return f"<mrk mtype='seg' mid='{number}'>{text}</mrk>"


SEGMENTED = f"<source>a b</source><seg-source>{segment(1, 'a')} {segment(2, 'b')}</seg-source>"
CODES = "{} <g id='1'>{}</g><ph id='2'>&lt;br></ph> &amp; <mrk mtype='protected'>c</mrk> {}"


@pytest.mark.parametrize(
    "text",
    [
        unit(f"\r\n <source>ż</source>[|\r\n <target{REVIEW}>Ż</target>]\r\n"),
        unit(f"<source>a</source><target[ state='new'/>|{REVIEW}>A</target>]"),
        unit(f"<source><!--x-->a&#x1F;b</source><target[> |{REVIEW}>A B]</target>"),
        unit(
            f"<source>{CODES.format(*'abd')}</source>"
            f"[|<target{REVIEW}>{CODES.format(*'ABD')}</target>]"
        ),
        unit(f"{SEGMENTED}[|<target{REVIEW}>{segment(1, 'A')} {segment(2, 'B')}</target>]"),
        unit(f"{SEGMENTED}<target[|{REVIEW}]>{segment(1, 'x')} {segment(2, '[|B]')}</target>"),
        unit(
            f"{SEGMENTED}<target><mrk mtype='seg' mid='1'[/>|>A</mrk>] {segment(2, '')}</target>"
            "<sdl:seg-defs><sdl:seg id='1'"
            '[| conf="Draft" origin="mt" origin-system="Locution"]/>'
            "<sdl:seg id='2' locked='true'/></sdl:seg-defs>"
        ),
        unit("<source>a</source><target>b</target><alt-trans><target/></alt-trans>"),
        unit("<source>a</source>", " translate='no'"),
        unit("<source>a</source>", " mq:locked='locked'"),
        ONE.format("<group translate='no'><trans-unit><source>a</source></trans-unit></group>"),
        """<x:xliff xmlns:x='x' version='2.0' srcLang='pl'[| trgLang="en"]><x:file translate='no'>
        <x:unit><x:segment><x:source>a</x:source></x:segment></x:unit>
        <x:unit translate='yes'><x:segment[| state="initial" subState="locution:needs-review"]>
        <x:source>b<x:sm id='1' translate='no'/>c<x:em startRef='1'/></x:source>[|
        <x:target>B<x:sm id='1' translate='no'/>c<x:em startRef='1'/></x:target>]</x:segment>
        <x:ignorable><x:source>d</x:source></x:ignorable></x:unit></x:file></x:xliff>""",
    ],
)
def test_only_empty_targets_change(through, text):
    before, after = sides(text)
    assert through(before, "xliff") == after


@pytest.mark.parametrize(
    "draft", ["x y", "</g1>x<g1> y", "x <g1>y</g1> <g1>", "x <g1>y</g1><x9/>", "<g1></g1>"]
)
def test_a_draft_with_broken_codes_is_replaced(through, draft):
    result = through(
        unit("<source>a <g id='1'>b</g> c</source>"), "xliff", {"a <g1>b</g1> c": draft}
    )
    assert ">A <g id='1'>B</g> C</target>" in result


def test_codes_may_move(through):
    source = "<source>a <bpt id='1'/>b<ept id='1'/> &lt;g1></source>"
    result = through(unit(source), "xliff", {"a <g1>b</g1> <x3/>": "<x3/> <g1>y</g1> <\x01"})
    assert ">&lt;g1&gt; <bpt id='1'/>y<ept id='1'/> &lt;</target>" in result


@pytest.mark.parametrize(
    ("encoding", "draft", "expected"),
    [("UTF-16", "ż", "UTF-16"), ("cp1250", "ż", "cp1250"), ("cp1250", "я", "UTF-8")],
)
def test_encodings(through, encoding, draft, expected):
    text = "<?xml version='1.0' encoding='{}'?>" + unit("<source>a</source>{}")
    result = through(text.format(encoding, "").encode(encoding), "xliff", {"a": draft})
    assert result == text.format(expected, f"<target{REVIEW}>{draft}</target>").encode(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (unit("<source>a</source>")[:-9], "line 1: the XML is damaged"),
        ("<!DOCTYPE xliff [<!ENTITY a 'b'>]><xliff/>", "entities are declared"),
        ("<xliff>" + "<g>" * 999, "nested"),
        ("<tmx/>", "not <xliff>"),
    ],
)
def test_refusals(through, text, cause):
    with pytest.raises(CorpusError, match=cause):
        through(text, "xliff")


def test_the_direction_must_agree(through):
    with pytest.raises(LanguageError, match="from pl-PL into en, not from en into pl"):
        through(unit("<source>a</source>"), "xliff", side=1)


@needs_shared
@pytest.mark.parametrize(
    "path", sorted(SHARED.glob("formats/*xliff*/*.*l*f")), ids=lambda it: it.name
)
def test_real_files_keep_their_text(path, tmp_path):
    def texts(data, name):
        found = etree.fromstring(data).iter(f"{{*}}{name}")
        return [text for it in found for text in it.itertext() if text.strip()]

    data = path.read_bytes()
    codes = [
        re.search(rb'(?:%s)="(\w+)' % it, data)
        for it in (b"source-language|srcLang", b"target-language|trgLang")
    ]
    translator = Translator.create(tmp_path, tuple(it[1].decode() if it else "cy" for it in codes))
    translator.add([("one", "un")])
    result = translator.translate_bytes(data, path.name).data
    assert texts(result, "source") == texts(data, "source")
    remaining = iter(texts(result, "target"))
    assert all(it in remaining for it in texts(data, "target"))
    assert translator.translate_bytes(result, path.name).data == result


@pytest.mark.parametrize(
    "text",
    [
        unit(f"<source>a<x id='1'/></source><target[|{REVIEW}]>[|A]<x id='1'/></target>"),
        unit(
            f"<source/><seg-source>{segment(1, '<g id=1>a</g> b')}</seg-source>"
            f"<target[|{REVIEW}]>{segment(1, '[<g id=1/>|<g id=1>A</g> B]')}</target>"
        ).replace("id=1", "id='1'"),
        unit(f"<source>a</source><target[ state='needs-translation'>a|{REVIEW}>A]</target>"),
        unit("<source>a</source><target state='translated'>a</target>"),
        unit(
            f"<source/><seg-source>{segment(1, '<x id=1/>a')}</seg-source>"
            f"<target[><x id=1/>|{REVIEW}>]{segment(1, '[|<x id=1/>A]')}</target>"
        ).replace("id=1", "id='1'"),
        ONE.format(
            f"<bin-unit><trans-unit><source>a</source>[|<target{REVIEW}>A</target>]</trans-unit>"
            "</bin-unit>"
        ),
    ],
)
def test_targets_without_a_translation_are_filled(through, text):
    before, after = sides(text)
    assert through(before, "xliff") == after


def test_what_is_left_alone_is_counted(job):
    units = (
        "<trans-unit><source>a</source><target>b</target></trans-unit>"
        "<trans-unit><source>a</source><target>a</target></trans-unit>"
        "<group translate='no'><trans-unit><source>a</source></trans-unit></group>"
        "<trans-unit approved='yes'><source>a</source></trans-unit>"
    )
    result = job(ONE.format(units), "a.xlf", languages=("pl", "en"))
    assert result.left == len(result.notices) == 4
