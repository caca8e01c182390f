"""Files as careless programs write them."""

import pytest

from corpora import ReadOptions, open_corpora


@pytest.fixture
def read(tmp_path):
    def run(name, data, languages=None, notices=None):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        options = ReadOptions(notify=None if notices is None else notices.append)
        [corpus] = open_corpora([tmp_path / name], languages, options)
        return [pair[:2] for pair in corpus]

    return run


def test_quotes_may_be_escaped_by_backslashes(read):
    assert read("a.csv", 'en,pl\n"a \\"b\\" C:\\d","\\"c\\""\n') == [('a "b" C:\\d', '"c"')]
    assert read("a.csv", 'en,pl\n"in C:\\","w C:\\"\n') == [("in C:\\", "w C:\\")]


def test_a_quoted_cell_may_hold_a_tab(read):
    assert read("a.tsv", 'en\tpl\n"a\tb"\tc\nd\te\n') == [("a\tb", "c"), ("d", "e")]


@pytest.mark.parametrize("layout", ["[{}, {}]", "[\n  {},\n  {}\n]\n"])
def test_an_array_of_records(read, layout):
    text = layout.format('{"en": "a",\n"pl": "b"}', '{"en": "c", "pl": "d"}')
    assert read("a.json", text) == [("a", "b"), ("c", "d")]


def test_an_id_may_be_repeated(read):
    unit = '<trans-unit xml:id="a"><source>one</source><target>jeden</target></trans-unit>'
    text = f'<xliff><file source-language="en" target-language="pl">{unit * 2}</file></xliff>'
    assert read("a.xlf", text) == [("one", "jeden")] * 2


def test_a_third_language_does_not_mislead_the_guess(read):
    text = "en,pt,fr\nThe heart,O coração,Le cèdre à côté\nNo,Não,Voilà l'élève où\n"
    assert read("a.csv", text.encode("cp1252"), ("en", "pt")) == [
        ("The heart", "O coração"),
        ("No", "Não"),
    ]


@pytest.mark.parametrize(
    ("language", "text", "actual", "declared", "is_wrong"),
    [
        ("de", "Die Größe ändern", "cp1252", "koi8-r", True),
        ("pl", "Błąd połączenia", "cp1250", "iso-8859-1", True),
        ("ru", "Открыть новый файл", "cp1251", "iso-8859-1", True),
        ("ru", "Открыть Новый Файл", "cp1251", "koi8-r", True),
        ("ru", "Открыть файл PDF", "koi8-r", "koi8-r", False),
        ("fr", "L'été à Noël", "iso-8859-1", "iso-8859-1", False),
        ("ja", "PDFファイルを開く", "euc-jp", "euc-jp", False),
    ],
)
def test_a_declared_charset_that_makes_no_words_is_not_believed(
    read, language, text, actual, declared, is_wrong
):
    header = f"Language: {language}\\nContent-Type: text/plain; charset={declared}\\n"
    data, notices = (
        f'msgid ""\nmsgstr "{header}"\n\nmsgid "a"\nmsgstr "{text}"\n'.encode(actual),
        [],
    )
    assert read("a.po", data, notices=notices) == [("a", text)]
    assert bool(notices) == is_wrong
