import csv
import io

import pytest
from translate.storage.tbx import tbxfile

from translator.queries.glossary import GlossaryEntry
from translator.queries.glossary.formats import as_csv, as_tbx, as_tsv


def entry(source, target):
    return GlossaryEntry(source=source, target=target, occurrences=3, share=0.5, score=1.0)


@pytest.mark.parametrize(("write", "separator"), [(as_tsv, "\t"), (as_csv, ",")])
@pytest.mark.parametrize("cell", ["=1+1", "+a", "-a", "@a", " =a"])
def test_no_cell_is_a_formula(write, separator, cell):
    text = write([entry(cell, "a, b-c"), entry("a", cell)], ("pl", "en")).removeprefix("\ufeff")
    assert list(csv.reader(io.StringIO(text), delimiter=separator)) == [
        ["pl", "en", "occurrences", "share"],
        ["'" + cell, "a, b-c", "3", "0.50"],
        ["a", "'" + cell, "3", "0.50"],
    ]


def test_translate_toolkit_reads_the_tbx():
    text = as_tbx([entry("B&R <x>", "R&D\x01"), entry("żółć", "bile")], ("pl", "en"))
    units = tbxfile.parsestring(text.encode()).units
    assert [(it.source, it.target) for it in units] == [("B&R <x>", "R&D\ufffd"), ("żółć", "bile")]
