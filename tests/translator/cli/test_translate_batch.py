"""Several files, folders, and files that are known by their content."""

import gzip
import json
import subprocess
import sys
from pathlib import Path

import docx
import pytest


@pytest.fixture
def index(translator_of):
    return translator_of(
        [("kot", "cat"), ("pies", "dog"), ("Kot śpi.", "The cat sleeps.")]
    ).index.folder


@pytest.fixture
def translate(locution, index):
    return lambda *arguments: locution("translate", index, "--from", "pl", *arguments)


def write(files):
    for name, content in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)


def below(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in paths}


def test_a_bad_file_does_not_stop_the_others(translate):
    write(
        {
            "in/a.json": "{",
            "in/b.pdf": "%PDF-1.7",
            "in/c/d.md": "# kot",
            "in/e.txt.gz": gzip.compress(b"pies"),
        }
    )
    write({"in/logo.png": b"\x89PNG\0", "in/.git/config": "kot"})
    status, _, errors = translate("in", "-o", "out")
    assert status == 1
    assert below("out") == {"c/d.md": "# cat", "e.txt": "dog"}
    assert all(
        own in errors for own in ("a.json, line 1", "b.pdf is a PDF", "logo.png", "2 files failed")
    )


def test_several_files_or_a_slash_make_a_folder(translate):
    write({"a.txt": "kot", "x/b.txt": "pies"})
    assert translate("a.txt", "x/b.txt", "-o", "two")[0] == translate("a.txt", "-o", "one/")[0] == 0
    assert (below("two"), below("one")) == ({"a.txt": "cat", "b.txt": "dog"}, {"a.txt": "cat"})


def test_translations_inside_the_folder_are_not_translated_again(translate):
    write({"in/a.txt": "kot"})
    assert translate("in", "-o", "in/en")[0] == translate("in", "-o", "in/en")[0] == 0
    assert below("in") == {"a.txt": "kot", "en/a.txt": "cat"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("x/a.txt", "y/a.txt", "-o", "out"), "would both become"),
        (("x", "-o", "x"), "is an input itself"),
        (("x", "-o", "y/a.txt"), "is a file"),
        (("x",), "give -o a folder"),
    ],
)
def test_nothing_is_overwritten(translate, arguments, cause):
    write({"x/a.txt": "kot", "y/a.txt": "pies"})
    status, _, errors = translate(*arguments)
    assert status and cause in errors
    assert (below("x"), below("y")) == ({"a.txt": "kot"}, {"a.txt": "pies"})


def test_an_existing_resource_is_completed_unless_overwritten(translate):
    write({"pl.json": '{"a": "kot", "b": "pies"}', "en.json": '{"a": "tomcat"}'})
    assert "translated already: 1" in translate("pl.json", "-o", "en.json")[2]
    assert json.loads(Path("en.json").read_text()) == {"a": "tomcat", "b": "dog"}
    translate("pl.json", "-o", "en.json", "--overwrite")
    assert json.loads(Path("en.json").read_text()) == {"a": "cat", "b": "dog"}


def test_a_refusal_can_be_overridden(translate):
    write({"a.xml": "<a>\nkot\n</a>\n"})
    status, out, errors = translate("a.xml")
    assert (status, out) == (1, "") and "--format text" in errors
    assert translate("a.xml", "--format", "text")[1] == "<a>\ncat\n</a>\n"


def test_a_pipe_is_known_by_its_content(index):
    command = [sys.executable, "-m", "translator", "translate", index, "--from", "pl"]
    assert subprocess.check_output(command, input=b'{\n"kot": "kot"\n}') == b'{\n"kot": "cat"\n}'


def test_one_word_file_serves_every_command(locution, translate):
    for code, text in (("pl", "Pies szczeka."), ("en", "The dog barks.")):
        document = docx.Document()
        document.add_paragraph(text)
        document.save(f"a.{code}.docx")
    assert (
        locution("align", "sentences", "a.pl.docx", "a.en.docx")[1]
        == "Pies szczeka.\tThe dog barks.\n"
    )
    assert locution("index", "twins", "a.pl.docx", "a.en.docx")[0] == 0
    assert locution("glossary", "twins", "--for", "a.pl.docx")[0] == 0
    assert "1 exact match" in locution("translate", "twins", "a.pl.docx", "-o", "b.docx")[2]
    assert docx.Document("b.docx").paragraphs[0].text == "The dog barks."
