import pytest

from corpora.sample import sample_pairs
from indexer import index_files
from tests.shared import SHARED, needs_shared
from tests.translator.pipeline.small_corpus import draft_of

SHAPES = {
    "2008": (
        "<martif><text><body>{}</body></text></martif>",
        "<termEntry>{}</termEntry>",
        '<langSet xml:lang="{}">{}</langSet>',
        '<ntig><termGrp><term>{}</term><termNote type="administrativeStatus">{}Term-admn-sts'
        "</termNote></termGrp></ntig>",
    ),
    "3": (
        '<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:m="min"><text><body>{}</body></text></tbx>',
        "<conceptEntry>{}</conceptEntry>",
        '<langSec xml:lang="{}">{}</langSec>',
        "<termSec><term>{}</term><m:usageStatus>{}</m:usageStatus></termSec>",
    ),
}
CONCEPTS = [
    {
        "pl": {"umowa": "preferred", "cyrograf": "deprecated"},
        "en": {"covenant": "preferred", "pact": "admitted", "contract": "deprecated"},
    },
    {"pl": {"koszty": "preferred"}, "en": {"costs": "deprecated"}},
]


def tbx(version):
    file, entry, section, term = SHAPES[version]

    def sections(concept):
        for code, terms in concept.items():
            yield section.format(code, "".join(term.format(*own) for own in terms.items()))

    return file.format("".join(entry.format("".join(sections(own))) for own in CONCEPTS))


@pytest.fixture(params=SHAPES)
def termed(desk, request):
    rows = (f"{pair[0]}\t{pair[1]}" for pair in sample_pairs())
    desk.learn("sample.tsv", "\n".join(["pl\ten", *rows, "Znam koszty.\tI know the expenses."]))
    report = desk.learn("terms.tbx", tbx(request.param))
    assert (report.added, report.deprecated) == (2, 5)
    return desk.translator


def test_the_preferred_term_is_used_for_every_synonym(termed):
    for word in ("umowę", "cyrograf"):
        draft = draft_of(termed, f"Najemca podpisał {word}.", "pl")
        assert "covenant" in draft.text
        assert [warning for warning in draft.warnings if warning.kind == "term"] == []
    assert termed.translate("pact", source="en") == "umowa"
    assert termed.lookup("umowa", source="pl").translations[0].text == "covenant"


def test_a_deprecated_term_is_never_used(termed):
    assert "costs" not in termed.translate("Sąd ponosi koszty.", source="pl")
    assert termed.search("cyrograf", source="pl").total == 0


def test_a_stored_sentence_with_one_gives_a_warning(termed, desk):
    draft = draft_of(termed, "Kupujący ponosi koszty transportu.", "pl")
    [warning] = draft.warnings
    assert (warning.kind, draft.text[slice(*warning.target_span)]) == ("term", "costs")
    desk.fill("a.txt", draft.source, source="pl")
    assert [own.message for own in desk.result.warnings] == ["The term “costs” is deprecated."]


def test_a_term_that_is_deprecated_later_is_no_longer_used(desk):
    rows = (f"{pair[0]}\t{pair[1]}" for pair in sample_pairs())
    desk.learn("sample.tsv", "\n".join(["pl\ten", *rows, "Znam koszty.\tI know the expenses."]))
    desk.learn("old.tsv", "pl\ten\nkoszty\tcosts\n", terms=True)
    desk.learn("terms.tbx", tbx("3"))
    assert "costs" not in desk.translator.translate("Sąd ponosi koszty.", source="pl")
    [warning] = draft_of(desk.translator, "Kupujący ponosi koszty transportu.", "pl").warnings
    assert "deprecated" in warning.message


def test_it_lasts_through_optimize_and_goes_with_its_file(termed):
    text = "Kupujący ponosi koszty transportu."
    termed.index.optimize()
    assert draft_of(termed, text, "pl").warnings
    termed.index.remove(origin="terms.tbx")
    assert not draft_of(termed, text, "pl").warnings
    termed.index.check()


def test_our_own_glossary_is_read_as_terms(desk, sample):
    from translator.queries.glossary.formats import as_tbx

    entries = sample.glossary(limit=10)
    desk.learn("own.xml", as_tbx(entries, ("pl", "en")))
    assert desk.texts == [(entry.source, entry.target) for entry in entries]
    assert [source.role for source in desk.translator.info().sources] == ["term"]


@needs_shared
@pytest.mark.parametrize(
    ("name", "language", "term", "translation"),
    [
        ("tbx2008-ibm", "fr", "branch", "historique de navigation"),
        (
            "tbx2008-oracle",
            "pt",
            "Provincial Reporting Establishment",
            "Entidade de Supervisão de Província",
        ),
        ("tbx2008-medtronic-deprecated", "da", "patient identifier", "patientidentifikator"),
        ("tbx3-min-multiterm", "es", "galactic cluster", "cúmulo abierto"),
    ],
)
def test_real_termbases(desk, name, language, term, translation):
    index_files(desk.index, [SHARED / f"formats/tbx/{name}.tbx"], languages=("en", language))
    assert desk.translator.translate(term, source="en") == translation
