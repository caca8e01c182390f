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


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("<p>a <?php echo $u->name; ?> b</p>", "<p>A <?php echo $u->name; ?> B</p>"),
        ("<p>a <%= u.name %> {{ u.name }} ${b}</p>", "<p>A <%= u.name %> {{ u.name }} ${b}</p>"),
        ("{{#if u}}a{{else}}b{{/if}}{% if c > 1 %}d", "{{#if u}}A{{else}}B{{/if}}{% if c > 1 %}D"),
        (
            '<a href="<?= $u->b("c") ?>" title=\'a {{ b }}\'>d</a>',
            '<a href="<?= $u->b("c") ?>" title=\'A {{ b }}\'>D</a>',
        ),
        ("<?php if ($a < 1) { echo '<b>x'; } ?>a", "<?php if ($a < 1) { echo '<b>x'; } ?>A"),
        ("<p>a&#160;b &own; c</p>", "<p>A&#160;B &own; C</p>"),
        (
            "<meta name=description content=a><meta name=robots content=b>",
            '<meta name=description content="A"><meta name=robots content=b>',
        ),
        (
            "<input type=submit value=a><input type=radio value=b>",
            '<input type=submit value="A"><input type=radio value=b>',
        ),
        (
            "<p translate=no>a <b translate=yes>b <i>c</i></b> d</p>e",
            "<p translate=no>a <b translate=yes>B <i>C</i></b> d</p>E",
        ),
        (
            "a <b translate=no>b <i translate=yes>c</i></b> d",
            "A <b translate=no>b <i translate=yes>C</i></b> D",
        ),
        (
            "<p lang=de>a <b lang=pl>b</b></p>c <i lang=fr>d</i>",
            '<p lang=de>a <b lang="en">B</b></p>C <i lang=fr>d</i>',
        ),
    ],
)
def test_templates_and_what_a_browser_translates(through, before, after):
    assert through(before, "html") == after


def test_a_label_is_part_of_its_sentence(through):
    drafts = {"a <g1>b</g1> c": "<g1>y</g1> x"}
    assert through("a <label>b</label> c", "html", drafts) == "<label>y</label> x"


def test_no_word_crosses_a_templates_condition(through):
    drafts = {"a": "{{ x }}", "b": "y"}
    assert through("a {% if c %}b", "html", drafts) == "&#123;{ x }} {% if c %}y"


@pytest.mark.parametrize(
    ("languages", "before", "after"),
    [
        (("ar", "en"), '<html lang="ar" dir="rtl">a', '<html lang="en" dir="ltr">A'),
        (("en", "he"), "<html lang=en>a", '<html lang="he" dir="rtl">A'),
        (("ar", "en"), "<p dir=rtl>a<p lang=he dir=rtl>b", '<p dir="ltr">A<p lang=he dir=rtl>b'),
    ],
)
def test_the_direction_follows_the_language(text, languages, before, after):
    assert text(before, "a.html", languages=languages) == after


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_wrong_label_is_put_right(through, encoding):
    page = "<meta charset=iso-8859-1><p>ż"
    assert through(page.encode(encoding), "html") == "<meta charset=UTF-8><p>Ż".encode()
