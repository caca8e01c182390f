import random

import pytest

from tests.shared import needs_shared, shared_lines
from translator import Translator
from translator.methods.citation.citing import cite, is_plural, respell

# The nominative, the genitive and the plural of each noun, its gender and its translation.
NOUNS = [
    ("umowa", "umowy", "umowy", "f", "contract"),
    ("ustawa", "ustawy", "ustawy", "f", "act"),
    ("metoda", "metody", "metody", "f", "method"),
    ("opłata", "opłaty", "opłaty", "f", "charge"),
    ("dokument", "dokumentu", "dokumenty", "m", "document"),
    ("projekt", "projektu", "projekty", "m", "project"),
    ("program", "programu", "programy", "m", "programme"),
    ("system", "systemu", "systemy", "m", "system"),
    ("miasto", "miasta", "miasta", "n", "town"),
    ("lotnisko", "lotniska", "lotniska", "n", "airport"),
    ("źródło", "źródła", "źródła", "n", "source"),
]
ADJECTIVES = {
    "krajow": "national",
    "lokaln": "local",
    "publiczn": "public",
    "prywatn": "private",
    "regionaln": "regional",
    "wojskow": "military",
}
NOMINATIVES = {"m": "y", "f": "a", "n": "e"}
GENITIVES = {"m": "ego", "f": "ej", "n": "ego"}
# Each of these is stored in this one form alone.
OBLIQUE = {
    "kwoty ryczałtowej": "lump sum",
    "budżetu rocznego": "annual budget",
    "stanowiska urzędowego": "official post",
    "nowej procedury": "new procedure",
    "ustawy o pracy": "act on labour",
    "projektu ustawy": "draft act",
    "siły wyższej": "force majeure",
    "niezgodnego": "incompatible",
    "zmienionego": "amended",
}


def invented_pairs():
    chance = random.Random(1)
    pairs = [(f"Nie ma {pl}.", f"There is no {en}.") for pl, en in OBLIQUE.items()]
    for _ in range(900):
        (one, genitive, many, gender, noun) = chance.choice(NOUNS)
        stem, adjective = chance.choice(sorted(ADJECTIVES.items()))
        pairs += chance.sample(
            [
                (
                    f"{one.title()} {stem}{NOMINATIVES[gender]} istnieje.",
                    f"The {adjective} {noun} exists.",
                ),
                (
                    f"Nie ma {genitive} {stem}{GENITIVES[gender]}.",
                    f"There is no {adjective} {noun}.",
                ),
                (f"{many.title()} {stem}e istnieją.", f"The {adjective} {noun}s exist."),
            ],
            1,
        )
    return pairs


def snapshot_of(folder, pairs, languages=("pl", "en")):
    translator = Translator.create(folder / "index", languages)
    translator.add(pairs)
    return translator.index.snapshot()


@pytest.fixture(scope="module")
def invented(tmp_path_factory):
    return snapshot_of(tmp_path_factory.mktemp("invented"), invented_pairs())


@pytest.fixture(scope="module")
def legal(tmp_path_factory):
    lines = (shared_lines(f"legal/train.{language}.gz") for language in ("pl", "en"))
    return snapshot_of(tmp_path_factory.mktemp("legal"), list(zip(*lines, strict=True)))


def cited(snapshot, *forms, side=0, plural=False):
    """The first form is the commonest."""
    vocabulary, tokenizer = snapshot.vocabularies[side], snapshot.tokenizers[side]
    counts = {
        tuple(vocabulary.id_of(token.key) for token in tokenizer(form)): len(forms) - at
        for at, form in enumerate(forms)
    }
    return " ".join(cite(snapshot, side, counts, plural=plural))


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("kwoty ryczałtowej", "kwota ryczałtowa"),
        ("budżetu rocznego", "budżet roczny"),
        ("stanowiska urzędowego", "stanowisko urzędowe"),
        ("nowej procedury", "nowa procedura"),
        ("ustawy o pracy", "ustawa o pracy"),
        ("projektu ustawy", "projekt ustawy"),
        ("siły wyższej", "siła wyższa"),
        ("niezgodnego", "niezgodny"),
        ("zmienionego", "zmieniony"),
    ],
)
def test_a_form_that_the_corpus_lacks_is_built_by_analogy(invented, form, expected):
    assert cited(invented, form) == expected


@pytest.mark.parametrize(("one", "genitive", "many", "gender", "noun"), NOUNS)
def test_both_numbers_of_each_gender(invented, one, genitive, many, gender, noun):
    form = f"{genitive} lokaln{GENITIVES[gender]}"
    assert cited(invented, form) == f"{one} lokaln{NOMINATIVES[gender]}"
    assert cited(invented, form, plural=True) == f"{many} lokalne"
    assert is_plural(invented, 0, [many, "lokalne"])
    assert not is_plural(invented, 0, form.split())
    assert cited(invented, f"local {noun}s", side=1) == f"local {noun}"


def test_what_a_preposition_governs_is_left_alone(invented):
    assert cited(invented, "o pracy") == "o pracy"


def test_a_corpus_too_small_to_show_agreement_gives_an_attested_form(tmp_path):
    pairs = [("bez czarnej kawy", "without black coffee"), ("czarna kawa", "black coffee")]
    snapshot = snapshot_of(tmp_path, [*pairs, ("bez zielonej herbaty", "without green tea")])
    assert cited(snapshot, "czarnej kawy", "czarna kawa") == "czarna kawa"
    assert cited(snapshot, "zielonej herbaty") == "zielonej herbaty"


@pytest.mark.parametrize(
    ("language", "text", "forms", "expected"),
    [
        ("zu", "izincwadi zami", ["izincwadi zami"], "izincwadi zami"),
        ("ja", "東京に行く", ["東京"], "東 京"),
        ("tr", "dosya adı ve dosya adını", ["dosya adını", "dosya adı"], "dosya adı"),
    ],
)
def test_nothing_is_built_where_nothing_is_known(tmp_path, language, text, forms, expected):
    snapshot = snapshot_of(tmp_path, [(text, "some words")], (language, "en"))
    assert cited(snapshot, *forms) == expected


def test_capitals_and_spaces_come_from_the_stored_form(invented):
    keys = ("państwo", "członkowskie", "(", "ue", ")")
    assert respell(invented, 0, "Państw Członkowskich (UE)", keys) == "Państwo Członkowskie (UE)"


@needs_shared
@pytest.mark.parametrize(
    ("side", "form", "expected"),
    [
        (0, "konglomeracie finansowym", "konglomerat finansowy"),
        (0, "krajach trzecich", "kraj trzeci"),
        (0, "trybunału sprawiedliwości", "trybunał sprawiedliwości"),
        (0, "danych osobowych", "dane osobowe"),
        (0, "właściwych organów", "właściwy organ"),
        (0, "owoców i warzyw", "owoce i warzywa"),
        (0, "stosowania", "stosowanie"),
        (1, "rights of defence", "right of defence"),
        (1, "goods", "goods"),
        (1, "larger", "larger"),
    ],
)
def test_legal_phrases(legal, side, form, expected):
    assert cited(legal, form, side=side) == expected
