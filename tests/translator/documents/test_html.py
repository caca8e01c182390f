import pytest

from corpora import CorpusError


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<P class=a>\r\n a\r\n <b>b</b> c\r\n</P >", "<P class=a>\r\n A <b>B</b> C\r\n</P >"),
        ("<title>a</title><ul><li>b<li>c</ul>", "<title>A</title><ul><li>B<li>C</ul>"),
        ("a <img src=a.png alt='b \"c'> d", 'A <img src=a.png alt="B &quot;C"> D'),
        ("<input placeholder=a value=b>", '<input placeholder="A" value=b>'),
        ("<textarea title=a>b</textarea>c", '<textarea title="A">b</textarea>C'),
        (
            "a <code title=b>c <b>d</b></code> e<!-- f -->",
            "A <code title=b>c <b>d</b></code> E<!-- f -->",
        ),
        ("<script>a<b</script><style>c</style><pre>d</pre>", None),
        ("<div translate=no><div>a</div><img alt=b>c</div>", None),
        (
            "<div><p translate=no>a<p>b<p translate=no>c</div>d",
            "<div><p translate=no>a<p>B<p translate=no>c</div>D",
        ),
        ("a&nbsp;&lt;b&gt; &oacute;", "A&nbsp;&lt;B&gt; Ó"),
        ("<b>a <i>b</b> c</i>", "<b>A <i>B</b> C</i>"),
        ("<!DOCTYPE html><html lang=pl><p>a", '<!DOCTYPE html><html lang="en"><p>A'),
        ("<p>1 &#38; 2</p>", None),
    ],
)
def test_only_text_changes(through, text, expected):
    assert through(text, "html") == (expected or text)


def test_a_translation_stays_text(through):
    result = through("<p title=a>a</p>", "html", {"a": '"><script>'})
    assert result == '<p title="&quot;&gt;&lt;script&gt;">"&gt;&lt;script&gt;</p>'


def test_links_in_a_menu_are_translated_apart(through):
    result = through("<a>a</a> | <a>b</a>", "html", {"a": "x", "b": "y"})
    assert result == "<a>x</a> | <a>y</a>"


def test_utf8_is_declared(through):
    legacy = "<meta charset=iso-8859-2><p>ż".encode("iso-8859-2")
    assert through(legacy, "html") == legacy[:-1] + "Ż".encode("iso-8859-2")
    assert through(legacy, "html", {"ż": "я"}) == "<meta charset=UTF-8><p>я".encode()
    assert through("<head></head>a", "html", {"a": "я"}) == '<head><meta charset="UTF-8"/></head>я'


def test_endless_nesting_is_refused(through):
    with pytest.raises(CorpusError, match="elements are open"):
        through("<b>" * 10_000, "html")


def test_a_fragment(translator_of):
    translator = translator_of([("umowa najmu", "lease & rent")])
    result = translator.translate_html("<p><b>umowa najmu</b></p>", source="pl")
    assert result == "<p><b>lease &amp; rent</b></p>"
