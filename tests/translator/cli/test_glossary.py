from pathlib import Path

import pytest
from click.testing import CliRunner

from indexer import Index
from translator.cli.glossary import command


def glossary(*arguments, input=None):
    return CliRunner().invoke(command, list(map(str, arguments)), input=input)


@pytest.fixture
def folder(sample):
    return sample.index.snapshot().folder


def rows(result):
    assert result.exit_code == 0, result.output
    return [tuple(line.split("\t")[:2]) for line in result.stdout.splitlines()[1:]]


@pytest.mark.parametrize("ending", ["tsv", "csv"])
def test_the_output_loads_back_as_terms(locution, folder, ending):
    arguments = folder, "--from", "pl", "--limit", 10
    Path(f"terms.{ending}").write_bytes(glossary(*arguments, "--format", ending).stdout_bytes)
    assert locution("index", "new", f"terms.{ending}", "--terms")[0] == 0
    loaded = [(it.first, it.second) for it in Index("new").snapshot().pairs()]
    assert len(loaded) == 10
    assert loaded == rows(glossary(*arguments))


def test_a_document_is_read_without_its_markup(folder, tmp_path):
    wanted, hidden = rows(glossary(folder, "--from", "pl", "--limit", 2))
    page = tmp_path / "page.html"
    page.write_text(f"<p><b>{wanted[0]}</b></p><script>{hidden[0]}</script>", encoding="utf-8")
    assert rows(glossary(folder, "--for", page)) == [wanted]
    assert rows(glossary(folder, "--for", "-", input=wanted[0])) == [wanted]


def test_the_direction_is_needed_without_a_document(folder):
    result = glossary(folder)
    assert result.exit_code == 2
    assert "--from" in result.stderr
