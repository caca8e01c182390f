import pytest

from corpora import CorpusError, LanguageError
from tests.corpora.formats.exchange import opened, saved, texts

CAT = "<source>cat</source><target>kot</target>"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.xlf"


def file(*units, languages='source-language="en-US" target-language="pl"', header=""):
    body = "".join(f"<trans-unit>{it}</trans-unit>" for it in units)
    return f"<file {languages}><header>{header}</header><body><group>{body}</group></body></file>"


def xliff(*files, namespace="urn:oasis:names:tc:xliff:document:1.2"):
    return f'<xliff xmlns="{namespace}" xmlns:mq="MQXliff">{"".join(files)}</xliff>'


def mark(name, text):
    return f'<mrk mtype="seg" mid="{name}">{text}</mrk>'


SEGMENTED = f"<source>A. B.</source><seg-source>{mark(1, 'A.')} {mark(2, 'B.')}</seg-source>"


@pytest.mark.parametrize(
    ("unit", "pairs"),
    [
        (
            f"{SEGMENTED}<target><g>{mark(2, 'b')}</g>{mark(1, 'a')}</target>",
            [("A.", "a"), ("B.", "b")],
        ),
        (f"{SEGMENTED}<target>{mark(1, '')}{mark(2, 'b')}</target>", [("B.", "b")]),
        (f"{SEGMENTED}<target>a b</target>", [("A. B.", "a b")]),
        (f"<source>dog</source><alt-trans>{CAT}</alt-trans>", []),
        (f"{CAT}<mq:historical-unit>{CAT}</mq:historical-unit>", [("cat", "kot")]),
        ('<source>dog</source><target state="needs-translation">dog</target>', []),
        ('<source>dog</source><target state="new">pies</target>', [("dog", "pies")]),
        (
            '<source>a</source><target state="needs-review-translation"'
            ' state-qualifier="mt-suggestion">b</target>',
            [],
        ),
        (
            "<source><g>a</g> <x/> <mrk>b</mrk><x ctype='lb'/>c</source><target><ph>{}</ph>d"
            '<mrk mtype="x-sdl-deleted">e</mrk><mrk mq:tctype="del">f</mrk></target>',
            [("a b c", "{}d")],
        ),
    ],
)
def test_version_1(path, unit, pairs):
    assert texts(saved(path, xliff(file(unit, CAT)))) == [*pairs, ("cat", "kot")]


def test_version_2(path):
    saved(
        path,
        f"""<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en" trgLang="pl"><file>
        <unit><m:matches xmlns:m="urn:oasis:names:tc:xliff:matches:2.0"><m:match>{CAT}</m:match>
        </m:matches><originalData><data>code</data></originalData>
        <segment><source><pc>a</pc> <ph/> b</source><target><sc/>c<cp hex="1"/>d<ec/></target>
        </segment><ignorable>{CAT}</ignorable><segment><source>dog</source></segment>
        <segment>{CAT}</segment></unit></file></xliff>""",
    )
    assert list(opened(path)) == [
        ("a b", "c\x01d", "job.xlf", 1),
        ("cat", "kot", "job.xlf", 1),
    ]


def test_the_codes_of_phrase(path):
    text = xliff(file("<source>{1}a {b>b&lt;b}{2}c</source><target>{3>d&lt;3}</target>"))
    assert texts(saved(path, text))[0][1] == "{3>d<3}"
    tagged = '<trans-unit xmlns:m="http://www.memsource.com/mxlf/2.0" m:confirmed="1">'
    assert texts(saved(path, text.replace("<trans-unit>", tagged))) == [("{1}a b{2}c", "d")]


def test_each_file_has_its_own_languages(path):
    german = file(
        CAT.replace("kot", "Katze"), languages='source-language="en" target-language="de"'
    )
    saved(path, xliff(file(CAT), german, namespace=""))
    assert texts(path, ("de", "en")) == [("Katze", "cat")]
    with pytest.raises(LanguageError, match="en-US, pl, en, de"):
        opened(path)


def test_a_missing_target_language(path):
    saved(path, xliff(file(CAT, languages='source-language="en"')))
    assert texts(path, ("pl", "en")) == [("kot", "cat")]
    with pytest.raises(LanguageError, match="--langs"):
        opened(path)
    with pytest.raises(LanguageError, match="found: en"):
        texts(path, ("pl", "de"))


def test_a_large_embedded_document(path):
    header = f"<internal-file>{'QUJD' * 3_000_000}</internal-file>"
    assert texts(saved(path, xliff(file(CAT, header=header))), ("en", "pl")) == [("cat", "kot")]


def test_an_untranslated_file_says_so(path):
    with pytest.raises(CorpusError, match=r"job\.xlf holds no translated segment"):
        texts(saved(path, xliff(file("<source>cat</source><target/>"))))
