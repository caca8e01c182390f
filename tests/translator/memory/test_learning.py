import pytest

from corpora.sample import sample_pairs
from indexer import index_files
from tests.translator.memory.files import po, tmx, trans_unit, unit, xliff

CAT = trans_unit("cat", "kot")
ROWS = [f"{pair[1]}\t{pair[0]}" for pair in sample_pairs()]
VERSION_2 = (
    '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="pl">'
    '<file id="f"><unit id="a"><segment {}><source>dog</source><target>pies</target></segment>'
    "<segment><source>cat</source><target>kot</target></segment></unit></file></xliff>"
)


def table(rows):
    return "\n".join(["en\tpl", *rows]) + "\n"


def trados(confirmation):
    source, target = (f'<mrk mtype="seg" mid="1">{text}</mrk>' for text in ("dog", "pies"))
    status = f'<sdl:seg-defs><sdl:seg id="1" conf="{confirmation}"/></sdl:seg-defs>'
    inside = f"<seg-source>{source}</seg-source>{status}"
    return xliff(trans_unit("dog", target, inside=inside), CAT)


def dog(attributes="", state=""):
    return xliff(trans_unit("dog", "pies", attributes, state), CAT)


UNREVIEWED = {
    "needs-review": dog(state='state="needs-review-translation"'),
    "needs-adaptation": dog(state='state="needs-adaptation"'),
    "rejected": dog(state='state-qualifier="rejected-grammar"'),
    "memoQ": dog('mq:status="PreTranslated"'),
    "Trados, rejected": trados("RejectedTranslation"),
    "Trados, draft": trados("Draft"),
    "Poedit": VERSION_2.format('state="translated" subState="poedit:fuzzy"'),
    "initial": VERSION_2.format('state="initial"'),
    "fuzzy": po('#, fuzzy\nmsgid "dog"\nmsgstr "pies"\n\nmsgid "cat"\nmsgstr "kot"'),
}
REVIEWED = {
    "translated": dog(state='state="translated"'),
    "approved": dog('approved="yes"', 'state="needs-review-translation"'),
    "memoQ": dog('mq:status="ManuallyConfirmed"', 'state="needs-review-translation"'),
    "Trados": trados("Translated"),
    "our draft, reviewed": VERSION_2.format('state="reviewed" subState="locution:needs-review"'),
}


@pytest.mark.parametrize("kind", UNREVIEWED)
def test_unreviewed_work_is_left_out_and_counted_unless_it_is_asked_for(desk, kind):
    name = "a.po" if kind == "fuzzy" else "a.xlf"
    desk.learn(name, UNREVIEWED[kind])
    assert desk.texts == [("cat", "kot")]
    assert "unreviewed" in desk.notices[0] and ": 1;" in desk.notices[0]
    assert desk.run("index", desk.folder / name, "--unreviewed").exit_code == 0
    assert desk.texts == [("cat", "kot"), ("dog", "pies")]


@pytest.mark.parametrize("kind", REVIEWED)
def test_reviewed_work_is_learnt(desk, kind):
    assert desk.learn("a.xlf", REVIEWED[kind]).added == 2


def test_our_own_draft_is_not_learnt(desk):
    desk.learn("a.xlf", xliff(CAT))
    drafted = desk.fill("b.xlf", xliff(trans_unit("cat"), trans_unit("big cat")))
    failed = desk.run("index", desk.save("b.xlf", drafted))
    assert failed.exit_code == 1
    assert "2 unreviewed" in failed.output
    assert desk.texts == [("cat", "kot")]


@pytest.mark.parametrize("ending", ["tmx", "tsv"])
def test_an_export_under_a_new_name_adds_nothing(desk, ending):
    desk.learn("a.tsv", table([*ROWS, *ROWS[:-1]]))
    desk.learn("b.po", po('msgctxt "menu"\nmsgid "Open"\nmsgstr "Otwórz"'))
    desk.translator.correct("bison", "żubr", source="en")
    before = desk.texts
    desk.run("export", "-o", desk.folder / f"all.{ending}")
    assert "already" in desk.run("index", desk.folder / f"all.{ending}").output
    assert desk.texts == before


@pytest.mark.parametrize("size", [120, 500])
def test_a_grown_memory_adds_only_what_is_new(desk, size):
    desk.learn("march.tsv", table(ROWS[:100]))
    report = desk.learn("june.tsv", table(ROWS[:size][::-1]))
    assert (report.added, report.unchanged) == (size - 100, 100)
    assert "june.tsv repeats march.tsv" in desk.notices[0]


def test_a_file_in_its_old_place_is_the_same_source_however_much_it_changed(desk):
    desk.learn("a.tsv", table(ROWS[:60]))
    assert desk.learn("a.tsv", table(ROWS[50:110])).added == 50
    assert desk.translator.index.remove(origin="a.tsv").pairs == 110


def test_two_exports_in_one_command_are_stored_once(desk):
    paths = [desk.save(f"{size}.tsv", table(ROWS[:size])) for size in (100, 120)]
    assert index_files(desk.index, paths).added == 120


def test_going_back_to_an_older_translation_wins(desk):
    versions = [("Zapisz", 2009), ("Zachowaj", 2015), ("Zapisz", 2024)]
    for target, year in versions:
        units = (unit(f"Line {n}", f"Wiersz {n}") for n in range(5))
        desk.learn("a.tmx", tmx(*units, unit("Save", target, f'changedate="{year}0101T000000Z"')))
        assert desk.translator.translate("Save", source="en") == target


@pytest.mark.parametrize("removed", ["a", "b"])
@pytest.mark.parametrize("together", [False, True])
def test_unrelated_files_of_one_name_each_keep_their_pairs(desk, removed, together):
    own = {"a": ROWS[:60], "b": ROWS[50:110]}
    paths = {
        folder: [
            desk.save(f"{folder}/train.{code}", "\n".join(row.split("\t")[side] for row in rows))
            for side, code in enumerate(("en", "pl"))
        ]
        for folder, rows in own.items()
    }
    for files in [paths["a"] + paths["b"]] if together else paths.values():
        index_files(desk.index, files)
    names = [source.name for source in desk.translator.info().sources]
    assert names == ["train.{en,pl}", "b/train.{en,pl}"]
    assert desk.translator.index.remove(origin=str(paths[removed][1])).pairs == 60
    assert ["\t".join(pair) for pair in desk.texts] == own["b" if removed == "a" else "a"]
