import random

import pytest

from corpora import LanguageError, open_corpora
from indexer import Index, WriteOptions, index_files
from indexer.store.manifest import Role
from indexer.writing.intake import Intake
from tests.corpora.sentences.test_alignment import SAMPLE
from tests.shared import SHARED, needs_shared

PROSE = "the seller shall deliver the goods to the buyer within the agreed period"


@pytest.fixture
def add(tmp_path):
    def run(pairs, name="a", order=("pl", "en"), **options):
        for side, language in enumerate(("pl", "en")):
            lines = "".join(pair[side] + "\n" for pair in pairs)
            (tmp_path / f"{name}.{language}").write_text(lines, "utf-8")
        files = [tmp_path / f"{name}.{language}" for language in order]
        return index_files(tmp_path / "ix", files, languages=order, options=WriteOptions(**options))

    return run


def test_harmful_pairs_are_counted_and_handed_over(add):
    harmful = {
        ("Tak.", ""): "empty side",
        ("Tak.", f"{PROSE} and {PROSE}"): "wild length ratio",
        (PROSE, PROSE): "untranslated copy",
        (PROSE, "The buyer pays for the goods."): "wrong language",
    }
    rejected = {}
    report = add([*SAMPLE, *harmful], rejects=lambda pair, why: rejected.update({pair[:2]: why}))
    assert rejected == harmful
    assert (report.added, report.skipped) == (len(SAMPLE), dict.fromkeys(harmful.values(), 1))


def test_cleaning_can_be_turned_off(add):
    assert add([*SAMPLE, (PROSE, PROSE)], clean=False).added == len(SAMPLE) + 1


@pytest.mark.parametrize(
    "pairs",
    [
        [("Tak.", f"{PROSE} and {PROSE}"), (PROSE, PROSE)],
        [(f"Anna Maria Nowak {n}",) * 2 for n in range(80)],
        [(a.split()[-1], b.split()[-1]) for a, b in SAMPLE],
        [("UNESCO", "United Nations Educational, Scientific and Cultural Organization"), *SAMPLE],
    ],
    ids=["tiny", "names", "glossary", "acronym"],
)
def test_unusual_input_loses_nothing(add, pairs):
    assert add(pairs).added == len(pairs)
    add(SAMPLE, "b")
    assert not add(pairs[::-1], "c").skipped


def test_pairs_from_the_api_are_only_checked_for_storage(tmp_path):
    pairs = [*SAMPLE, (PROSE, PROSE), ("Tak. " * 300, "Yes. " * 300)]
    report = Index.create(tmp_path / "ix", ("pl", "en")).add([*pairs, ("a\ud800", "b")])
    assert (report.added, report.skipped) == (len(pairs), {"invalid Unicode": 1})


def test_pieces_keep_the_origin_of_their_block(add, tmp_path):
    block = [" ".join(side) for side in zip(*SAMPLE[200:230], strict=True)]
    report = add([SAMPLE[0], block])
    pieces = list(Index(tmp_path / "ix").snapshot().pairs())[1:]
    assert report.split_blocks == 1
    assert {it.origin for it in pieces} == {"a.{pl,en}:2"}
    assert len({it[:2] for it in pieces} & set(SAMPLE)) >= 26


@pytest.mark.parametrize(
    ("sides", "cause"), [((1, 0), "swapped"), ((1, 1), r"same language \(en\)"), ((0, 0), "same")]
)
def test_wrong_sides_are_refused(add, tmp_path, sides, cause):
    add(SAMPLE[::2])
    pairs = [(it[sides[0]], it[sides[1]]) for it in SAMPLE[1::8]]
    with pytest.raises(LanguageError, match=f"{cause}.*--no-clean"):
        add(pairs, "b")
    assert len(Index(tmp_path / "ix")) == len(SAMPLE[::2])
    assert add(pairs, "b", clean=False).added == len(pairs)


@pytest.mark.parametrize("shuffled", [False, True])
def test_one_language_twice_makes_no_index(add, tmp_path, shuffled):
    english = [it[1] for it in SAMPLE]
    other = random.Random(1).sample(english, len(english)) if shuffled else english
    with pytest.raises(LanguageError, match="same language"):
        add(list(zip(english, other, strict=True)))
    assert not Index.exists(tmp_path / "ix")


def test_close_languages_are_not_one(add):
    assert add([(it[1].replace("r", "rh") + "!", it[1]) for it in SAMPLE]).added > 0.98 * len(
        SAMPLE
    )


def test_the_order_of_names_does_not_hide_a_repeat(add):
    add(SAMPLE[:20])
    report = add(SAMPLE[:20], "a", ("en", "pl"))
    assert (report.added, report.already_indexed) == (0, ["a.{en,pl}"])


def test_a_grown_file_adds_only_what_is_new(add, tmp_path):
    add(SAMPLE[10:20])
    grown = [*SAMPLE[:30], SAMPLE[12]]
    report = add(grown, order=("en", "pl"))
    assert (report.added, report.unchanged) == (21, 10)
    assert sorted(it[:2] for it in Index(tmp_path / "ix").snapshot().pairs()) == sorted(grown)
    assert add(SAMPLE[:5]).already_indexed == ["a.{pl,en}"]


@needs_shared
@pytest.mark.parametrize(
    ("task", "other"), [("welsh", "cy"), ("bangla", "bn"), ("japanese", "ja"), ("captions", "de")]
)
def test_a_clean_memory_loses_next_to_nothing(task, other):
    [corpus] = open_corpora((SHARED / "data" / task).glob("train.*"), ("en", other))
    intake = Intake(None, ("en", other), WriteOptions())
    kept = sum(1 for _ in intake.admitted(corpus, Role.CORPUS, "", True)[1])
    assert intake.report.skipped.total() <= 0.0005 * kept
