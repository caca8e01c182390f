import pytest

from corpora.shortcuts import find_shortcut, without_shortcut

LABELS = [
    ("_Open", "Open"),
    ("Ö_ffnen", "Öffnen"),
    ("Datei ö_ffnen…", "Datei öffnen…"),
    ("Sa_ve the file", "Save the file"),
    ("E&xit", "Exit"),
    ("Save &as...", "Save as..."),
    ("~File", "File"),
    ("Fo~rmat:", "Format:"),
    ("E-_Mail", "E-Mail"),
    ("Ein/_Aus", "Ein/Aus"),
    ("<b>_Size</b>", "<b>Size</b>"),
    ("Со_хранить", "Сохранить"),
    ("ح_فظ", "حفظ"),
    ("&Find && replace", "Find && replace"),
    ("_Rename file_name", "Rename file_name"),
    ("開く(_O)", "開く"),
    ("打开（&O）...", "打开..."),
    ("열기 (~O)", "열기"),
    ("_확인...", "확인..."),
]
OTHERS = [
    *["R&D", "AT&T", "Barnes&Noble", "salt & pepper", "this &amp; that", "a && b", "保存&退出"],
    *["snake_case", "the file_name", "__init__", "LC_ALL", "Two_under_scores", "call _exit()"],
    *["~/dir", "~anna/dir", "~5 km", "src/_build", "http://example.org/?a=1&b=2", "free(&p)"],
    *["_stressed_", "_two words_", "~~struck~~", "_One _Two", "_config.yml", ""],
    "월요일~금요일",
]
WORDS = {"markieren", "save", "file", "name", "filename", "max", "size", "rock", "roll"}


@pytest.mark.parametrize(("label", "plain"), LABELS)
def test_a_label_loses_its_shortcut(label, plain):
    mark, position = find_shortcut(label)
    assert label[position] == mark
    assert without_shortcut(label) == plain


@pytest.mark.parametrize("text", OTHERS)
@pytest.mark.parametrize("is_word", [None, lambda word: word.lower() in WORDS])
def test_other_uses_of_the_marks_are_no_shortcuts(text, is_word):
    assert find_shortcut(text, is_word) is None
    assert without_shortcut(text, is_word) == text


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("Alle mar_kieren", "Alle markieren"),
        ("Sa_ve", "Save"),
        ("Qu_it", "Quit"),
        ("my_var", "my_var"),
        ("Max_size", "Max_size"),
        ("rock&roll", "rock&roll"),
    ],
)
def test_known_words_decide_where_the_form_cannot(text, plain):
    assert without_shortcut(text, lambda word: word.lower() in WORDS) == plain
