import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin

from corpora.documents.opening import open_document
from corpora.documents.units import Direction, Filling
from tests.shared import SHARED, needs_shared

PARSER = (
    MarkdownIt("commonmark")
    .enable(["table", "strikethrough"])
    .use(footnote_plugin)
    .use(deflist_plugin)
)


def structure(text):
    tokens = [own for token in PARSER.parse(text) for own in (token, *(token.children or ()))]
    return [
        (own.type, own.attrs.get("href") or own.attrs.get("src"), own.content * ("code" in own.tag))
        for own in tokens
        if own.type not in ("text", "softbreak")
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "# a #\n\nb\n===\n\n```\nif c\n```\n\n    d\n",
            "# A #\n\nB\n===\n\n```\nif c\n```\n\n    d\n",
        ),
        ("a **b** `c` <http://d.e> ~~f~~", "A **B** `c` <http://d.e> ~~F~~"),
        ('[a](b.md "c") ![d](e.png)', '[A](b.md "C") ![D](e.png)'),
        ("[a] and [b][a]\n\n[a]: c", "[A][a] AND [B][a]\n\n[a]: c"),
        ("> 1. a  \r\n>    b\r\n- [x] c", "> 1. A  \r\n>    B\r\n- [x] C"),
        ("| a | a \\| b |\n|---|---|\n| `c` | d |", "| A | A \\| B |\n|---|---|\n| `c` | D |"),
        ("a[^n] $b$ {{ c }} :dd: e\n\n[^n]: f", "A[^n] $b$ {{ c }} :dd: E\n\n[^n]: F"),
        ("---\ntitle: a\nlayout: b\n---\nc", "---\ntitle: A\nlayout: b\n---\nC"),
        ("---\n\na\n\n---\n", "---\n\nA\n\n---\n"),
        (
            '<div title="a">b</div>\n\nc <kbd>d</kbd> <img alt="e">',
            '<div title="A">B</div>\n\nC <kbd>d</kbd> <img alt="E">',
        ),
        (
            "::: tip\na\n:::\n\n> [!NOTE]\n> b\n\n!!! note\n    c",
            "::: tip\nA\n:::\n\n> [!NOTE]\n> B\n\n!!! note\n    C",
        ),
        (r"\*a\* 2 * 3", r"\*A\* 2 \* 3"),
        ("## a {#b}", "## A {#b}"),
    ],
)
def test_only_text_changes(text, before, after):
    assert text(before, "a.md") == after
    assert text(before, "a.md", draft=str) == before


def test_a_wrapped_paragraph_is_one_sentence_and_is_wrapped_again(text):
    result = text("> the\n> Commission", "a.md", {"the Commission": "word " * 20})
    assert result == f"> {'word ' * 11}word\n> {'word ' * 7}word"


def test_emphasis_that_markdown_cannot_write_becomes_html(text):
    drafts = {"a <g1>b</g1> c": "一<g1>「二」</g1>三"}
    assert text("a **b** c", "a.md", drafts) == "一<strong>「二」</strong>三"


@pytest.mark.parametrize("source", ["x", "# x", "- x", "| x |\n|---|", "[x](a)", "*x*"])
@given(
    st.lists(st.sampled_from([*"a *_`[]()<>#|\\!-+~&", "1. ", "<b>", "&amp;", "---"]), max_size=6)
)
def test_a_translation_stays_text(source, parts):
    document = open_document(source.encode(), "a.md").document
    document.aim(Direction("en", "pl"))
    draft = " ".join(f"{''.join(parts)}a".split())
    pieces = [draft if isinstance(own, str) else own for own in document.units[0].pieces]
    html = PARSER.render(document.filled([Filling(pieces, 0)])).replace("\n", "")
    escaped = draft.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    assert html == PARSER.render(source).replace("\n", "").replace("x", escaped)


@needs_shared
@pytest.mark.parametrize(
    "path", sorted(SHARED.glob("formats/markdown/[a-z]*")), ids=lambda it: it.name
)
def test_real_files_keep_their_structure(text, path):
    before = path.read_bytes().decode()
    after = text(before, path.name)
    assert after != before and structure(after) == structure(before)
    assert text(before, path.name, draft=str) == before
