import json

import javaproperties
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from ruamel.yaml import YAML

from corpora import CorpusError, LanguageError
from corpora.documents.opening import open_document
from corpora.documents.units import Direction, Filling


def android(content):
    return f"<resources xmlns:xliff='x'>{content}</resources>"


def string(value, name="a"):
    return f'<string name="{name}">{value}</string>'


def plurals(**forms):
    items = "".join(f'\n  <item quantity="{name}">{text}</item>' for name, text in forms.items())
    return android(f'<plurals name="p">{items}\n</plurals>')


def resx(*members):
    return f"<root><resheader name='v'><value>two</value></resheader>{''.join(members)}</root>"


def data(name, value, attributes=""):
    return f'<data name="{name}"{attributes}><value>{value}</value><comment>c</comment></data>'


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        (
            "a.json",
            '{ "a":"x", // c\n"b":[1, null, "y"],}',
            '{ "a":"X", // c\n"b":[1, null, "Y"],}',
        ),
        ("a.json", r'{"a": "x\u2026\/\n\"y"}', r'{"a": "X\u2026\/\n\"Y"}'),
        ("a.json", '{"en": {"a": "x $t(b) y"}}', '{"pl": {"a": "X $t(b) Y"}}'),
        (
            "a.json",
            '{"a": {"message": "x", "description": "y"}}',
            '{"a": {"message": "X", "description": "y"}}',
        ),
        ("a.jsonl", '{"a": "x"}\n{"a": "y"}\n', '{"a": "X"}\n{"a": "Y"}\n'),
        (
            "a.arb",
            '{"@@locale": "en", "a": "x", "@a": {"b": "y"}}',
            '{"@@locale": "pl", "a": "X", "@a": {"b": "y"}}',
        ),
        (
            "a.yml",
            "en: # c\n  a: x\n  b: 'y' # d\n  c: [z, 1]\n",
            "pl: # c\n  a: X\n  b: 'Y' # d\n  c: [Z, 1]\n",
        ),
        (
            "a.yml",
            "a: &k xx\nb: *k\nc: true\nd: :sym\ne: '%d %b'\n",
            "a: &k XX\nb: *k\nc: true\nd: :sym\ne: '%d %b'\n",
        ),
        (
            "a.yml",
            "a: |\r\n  x.\r\n  z\r\nb: >-\r\n  v\r\n  w\r\n",
            "a: |\r\n  X.\r\n  Z\r\nb: >-\r\n  V W\r\n",
        ),
        ("a.yml", "date:\n  order: [year, day]\n  a: x", "date:\n  order: [year, day]\n  a: X"),
        ("a.properties", "# c\na = x \\\n   y\nb\\ c:z\r\n!d\ne", "# c\na = X Y\nb\\ c:Z\r\n!d\ne"),
        ("a.properties", "a=\\u017c", "a=\\u017B"),
        ("a.properties", "a=ż", "a=Ż"),
        (
            "a.strings",
            '/* "c" */\n"a" = "x\\n\\"y";\nb=z;\n"w";',
            '/* "c" */\n"a" = "X\\n\\"Y";\nb="Z";\n"w" = "W";',
        ),
        (
            "s.xml",
            android(string(r"it\'s <b>x</b> &amp; y")),
            android(string(r"IT\'S <b>X</b> &amp; Y")),
        ),
        ("s.xml", android(string('" x "')), android(string('" X "'))),
        ("s.xml", android(string("<![CDATA[x & y]]>")), android(string("<![CDATA[X & Y]]>"))),
        (
            "s.xml",
            android(string("x <xliff:g id='n'>%1$s</xliff:g> <xliff:g>Name</xliff:g>")),
            android(string("X <xliff:g id='n'>%1$s</xliff:g> <xliff:g>Name</xliff:g>")),
        ),
        (
            "s.xml",
            android(
                "<string-array name='a'><item>x</item><item>@string/b</item></string-array>"
                "<color name='c'>red</color><string name='d' translatable='false'>y</string>"
            ),
            android(
                "<string-array name='a'><item>X</item><item>@string/b</item></string-array>"
                "<color name='c'>red</color><string name='d' translatable='false'>y</string>"
            ),
        ),
        (
            "a.resx",
            resx(
                data("a", "x {0}"), data("b", "red", ' type="Color"'), data("&gt;&gt;c.Name", "c")
            ),
            resx(
                data("a", "X {0}"), data("b", "red", ' type="Color"'), data("&gt;&gt;c.Name", "c")
            ),
        ),
    ],
)
def test_only_values_change(text, name, before, after):
    assert text(before, name) == after
    assert text(before, name, draft=str) == before


def yaml_value(text):
    return YAML(typ="safe", pure=True).load(text)["a"]


def own_value(name):
    return lambda text: open_document(text.encode(), name).document.entries[0].text("")


@pytest.mark.parametrize(
    ("name", "source", "read"),
    [
        ("a.json", '{"a": "x"}', lambda text: json.loads(text)["a"]),
        *(
            ("a.yml", own, yaml_value)
            for own in ("a: x", "a: 'x'", "{a: x}", "a: |\n  x\n", "a: >-\n  x\nb: 1")
        ),
        ("a.properties", "a=x", lambda text: javaproperties.loads(text)["a"]),
        ("a.strings", '"a" = "x";', own_value("a.strings")),
        *(
            ("s.xml", android(string(own)), own_value("s.xml"))
            for own in ("x", '"x"', "<![CDATA[x]]>")
        ),
        (
            "a.resx",
            resx(data("a", "x")),
            lambda text: etree.fromstring(text).findtext("data/value"),
        ),
    ],
)
@settings(max_examples=150)
@given(
    st.lists(
        st.sampled_from([*"a ż😀\n\t\\\"'#:=@?&<>*!%,-{}[]|", "]]>", ": ", "no", "1.5", "\\u0041"]),
        min_size=1,
        max_size=6,
    )
)
def test_any_translation_reads_back(name, source, read, parts):
    document = open_document(source.encode(), name).document
    document.aim(Direction("en", "pl"))
    assert read(document.filled([Filling(["".join(parts)], 100)])) == "".join(parts)


def test_words_that_yaml_takes_for_values_are_quoted(text):
    assert text("en:\n  a: x\n", "a.yml", {"x": "No"}, ("en", "no")) == '"no":\n  a: "No"\n'


def test_apostrophes_are_doubled_for_message_format(text):
    drafts = {"x {0}": "l'a {0}", "y": "l'b"}
    assert text("a=x {0}\nb=y", "a.properties", drafts) == "a=l''a {0}\nb=l'b"


def test_a_draft_keeps_the_arguments(job):
    result = job(android(string("%s of %d")), "s.xml", {"%s of %d": "%d z %s"})
    assert result.data.decode() == android(string("%s OF %d")) and result.warnings


@pytest.mark.parametrize(
    ("name", "target", "before", "after"),
    [
        (
            "s.xml",
            "pl",
            plurals(one="a file", other="%d files"),
            plurals(one="A FILE", few="%d FILES", many="%d FILES", other="%d FILES"),
        ),
        ("s.xml", "ja", plurals(one="a file", other="%d files"), plurals(other="%d FILES")),
        # In Russian, `one` serves 21 too.
        (
            "s.xml",
            "ru",
            plurals(one="a file", other="%d files"),
            plurals(**dict.fromkeys(("one", "few", "many", "other"), "%d FILES")),
        ),
        (
            "s.xml",
            "ru",
            plurals(one="%d x", other="%d y"),
            plurals(one="%d X", few="%d Y", many="%d Y", other="%d Y"),
        ),
        (
            "a.json",
            "pl",
            '{\n "f_one": "x",\n "g": "z",\n "f_other": "y"\n}',
            '{\n "f_one": "X",\n "g": "Z",\n "f_few": "Y",\n "f_many": "Y",\n "f_other": "Y"\n}',
        ),
        ("a.json", "ja", '{"f_other": "y", "f_one": "x"}', '{"f_other": "Y"}'),
        (
            "a.json",
            "pl",
            '{"reason_other": "y", "step_one": "x"}',
            '{"reason_other": "Y", "step_one": "X"}',
        ),
        (
            "a.yml",
            "cs",
            "f:\n  zero: w\n  one: x # c\n  other: z\n",
            "f:\n  zero: W\n  one: X # c\n  few: Z\n  many: Z\n  other: Z\n",
        ),
        ("a.yml", "ja", "f: {one: x, other: z}", "f: {other: Z}"),
    ],
)
def test_plurals_get_the_targets_categories(text, name, target, before, after):
    assert text(before, name, languages=("en", target)) == after


def test_a_drafted_plural_agrees_with_its_numbers(translator_of):
    pairs = [("1 file", "1 plik"), ("%d files", "%d plików")]
    pairs += [(f"{n} files", f"{n} pliki") for n in (2, 3, 4)]
    pairs += [(f"{n} files", f"{n} plików") for n in (5, 6, 7)]
    translator = translator_of(pairs, ("en", "pl"))
    data = translator.translate_bytes(
        plurals(one="1 file", other="%d files").encode(), "s.xml", source="en"
    ).data
    assert data.decode() == plurals(
        one="1 plik", few="%d pliki", many="%d plików", other="%d plików"
    )


@pytest.mark.parametrize(
    ("name", "source", "existing", "expected"),
    [
        (
            "a.json",
            '{\n  "z": "z",\n  "a": "a",\n  "b": {\n    "c": "c"\n  },\n  "e": "e",\n  "@e": {}\n}',
            '{\n\t"a": "mine",\n\t"e": "",\n\t"old": "kept"\n}\n',
            '{\n\t"z": "Z",\n\t"a": "mine",\n\t"b": {\n\t  "c": "C"\n\t},\n\t"e": "E",'
            '\n\t"old": "kept"\n}\n',
        ),
        ("a.json", '{"a": "a", "b": "b"}', '{"a":"mine"}', '{"a":"mine","b": "B"}'),
        ("a.json", '{"a": "a"}', "{}\n", '{"a": "A"}\n'),
        (
            "a.yml",
            "en:\n  a: a\n  # why\n  b:\n    c: c\n  f:\n    one: x\n    other: z\n  g: g\n",
            "pl:\n    a: mine # note\n    f:\n        one: jeden\n        other: wiele\n    g:\n",
            "pl:\n    a: mine # note\n    # why\n    b:\n      c: C\n    f:\n        one: jeden\n"
            "        few: Z\n        many: Z\n        other: wiele\n    g: G\n",
        ),
        ("a.yml", "en:\n  a: a\n", "pl:\n", "pl:\n  a: A\n"),
        ("a.yml", "a:\n- x\n- z\n", "a:\n  - mine\n", "a:\n  - mine\n  - Z\n"),
        (
            "a.properties",
            "a=a\n# why\nb=b\n",
            "# mine\r\na=mine",
            "# mine\r\na=mine\r\n# why\r\nb=B",
        ),
        ("a.properties", "a=a\n", "# mine", "# mine\na=A"),
        (
            "a.strings",
            '"a" = "a";\n\n/* why */\n"b" = "b";\n',
            '"a" = "mine";\n',
            '"a" = "mine";\n\n/* why */\n"b" = "B";\n',
        ),
        (
            "s.xml",
            android(
                f"\n {string('a')}\n <string name='n' translatable='false'>n</string>"
                f"\n {string('b', 'b')}\n"
            ),
            android(f"\n    {string('mine')}\n"),
            android(f"\n    {string('mine')}\n    {string('B', 'b')}\n"),
        ),
        (
            "a.resx",
            resx(data("a", "a"), data("b", "b")),
            resx(data("b", "mine")),
            resx(data("a", "A"), data("b", "mine")),
        ),
    ],
)
def test_only_missing_keys_are_filled(job, text, name, source, existing, expected):
    assert text(source, name, existing=existing) == expected
    again = job(source, name, existing=expected)
    assert again.data.decode() == expected and again.drafts == 0 and again.left


def test_an_existing_file_must_be_that_translation(job, text):
    with pytest.raises(LanguageError, match="into de"):
        job("en:\n  a: a", "a.yml", existing="de:\n  a: b")
    with pytest.raises(CorpusError, match=r"earlier, line 1: not valid JSON.*--overwrite"):
        job('{"a": "a"}', "a.json", existing='{"a": "b"')
    assert text('{"a": "a"}', "a.json", existing='{"b": "b"}') == '{"a": "A"}'


def test_a_warning_has_its_line_among_escapes(job):
    [warning] = job("a=x\nb=%s of %d\n", "a.properties", {"%s of %d": "no"}).warnings
    assert warning.line == 2


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.json", '{"a": "x"\n"b": 1}', "line 2: not valid JSON"),
        ("a.json", "[" * 500, "nested more than 200"),
        ("a.yml", "a: b\n c: d", "line 2: not valid YAML"),
        ("a.yml", "en:\n  a: x\nde:\n  a: y", "several languages"),
        ("a.strings", '"a" = "x";\n"b" = "y"', "line 2: an entry such as"),
    ],
)
def test_refusals(job, name, content, cause):
    with pytest.raises(CorpusError, match=cause):
        job(content, name)


QT = """<TS language="pl"><context><name>Main</name>
<message><source>&amp;open</source>{}</message>
<message numerus="yes"><source>%n file(s)</source>{}</message>
<message><source>old</source><translation type="vanished"/></message>
<message><source>done</source><translation>gotowe</translation></message>
</context></TS>"""


def test_qt_is_filled_and_stays_unfinished(job):
    empty, form = '<translation type="unfinished"/>', "<numerusform>%n FILE(S)</numerusform>"
    result = job(QT.format(empty, empty), "app.ts")
    filled = '<translation type="unfinished">{}</translation>'.format
    assert result.data.decode() == QT.format(filled("&amp;OPEN"), filled(form * 3))
    assert (result.drafts, result.left) == (2, 1)
