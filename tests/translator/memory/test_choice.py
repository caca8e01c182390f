import json
from itertools import product

import polib
import pytest

from corpora import LanguageError
from indexer.errors import NothingMatchedError, QueryError
from tests.translator.memory.files import po, tmx, trans_unit, unit, xliff

THREE = "nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;"
OTHER_ORDER = THREE.replace("? 1 : 2", "? 2 : 1")
FILES = '#, c-format\nmsgid "%d file"\nmsgid_plural "%d files"\n' + 'msgstr[{}] "{}"\n' * 3
DATED = tmx(
    unit("Save the file.", "Zapisz plik.", 'changedate="20240302T051308Z" changeid="Anna Nowak"'),
    unit("Save the file.", "Zachowaj zbiór.", 'creationdate="20090921T151356Z" creationid="JK"'),
)


def entry(source, target="", context=None):
    return (
        f'msgctxt "{context}"\n' if context else ""
    ) + f'msgid "{source}"\nmsgstr "{target}"\n\n'


def targets(text):
    return [own.msgstr or list(own.msgstr_plural.values()) for own in polib.pofile(text)]


def files(*forms):
    return FILES.format(*(value for form in enumerate(forms) for value in form))


def test_each_context_gets_its_own_even_against_a_correction(desk):
    stored = entry("Open", "Otwórz", "menu") + entry("Open", "Otwarte", "state")
    desk.learn("a.po", po(stored))
    desk.translator.correct("Open", "Uruchom", source="en")
    asked = "".join(entry("Open", "", context) for context in ("state", "door", "menu"))
    assert targets(desk.fill("b.po", po(asked))) == ["Otwarte", "Uruchom", "Otwórz"]


def test_a_resource_key_is_a_context_and_a_number_is_none(desk):
    stored = [("menu.open", "Otwórz"), ("state.open", "Otwarte")]
    desk.learn(
        "a.xlf", xliff(*(trans_unit("Open", to, f'id="1" resname="{key}"') for key, to in stored))
    )
    desk.translator.correct("Open", "Uruchom", source="en")
    assert "Otwórz" in desk.fill("b.xlf", xliff(trans_unit("Open", None, 'resname="menu.open"')))
    assert "Uruchom" in desk.fill("b.xlf", xliff(trans_unit("Open", None, 'id="1"')))


def test_the_segments_around_a_line_are_its_context(desk):
    rows = [
        "Door\tDrzwi",
        "Open\tOtwarte",
        "Shut\tZamknięte",
        "File\tPlik",
        "Open\tOtwórz",
        "Save\tZapisz",
    ]
    desk.learn("a.tsv", "\n".join(["en\tpl", *rows]))
    assert desk.fill("b.txt", "Door\nOpen\nShut\n", source="en").split()[1] == "Otwarte"
    assert desk.fill("b.txt", "File\nOpen\nSave\n", source="en").split()[1] == "Otwórz"


def test_another_tools_context_is_understood(desk):
    around = '<prop type="prev">Door</prop><prop type="next">Shut</prop>'
    desk.learn("a.tmx", tmx(unit("Open", "Otwarte", inside=around), unit("Open", "Otwórz")))
    assert desk.fill("b.txt", "Door\nOpen\nShut\n", source="en").split()[1] == "Otwarte"


def test_plural_forms_come_back_by_their_categories(desk):
    desk.learn("a.po", po(files("%d plik", "%d pliki", "%d plików"), plurals=THREE))
    assert targets(desk.fill("b.po", po(files("", "", ""), plurals=THREE))) == [
        ["%d plik", "%d pliki", "%d plików"]
    ]
    assert (desk.result.exact, desk.result.close) == (2, 0)
    assert targets(desk.fill("b.po", po(files("", "", ""), plurals=OTHER_ORDER))) == [
        ["%d plik", "%d plików", "%d pliki"]
    ]


def test_a_plural_form_that_was_never_stored_is_no_exact_match(desk):
    desk.learn("a.tsv", "en\tpl\n%d file\t%d plik\n%d files\t%d plików\n")
    desk.fill("b.po", po(files("", "", ""), plurals=THREE))
    assert (desk.result.exact, desk.result.close) == (1, 1)


def test_the_units_own_date_decides(desk):
    desk.learn("a.tmx", DATED)
    assert desk.translator.translate("Save the file.", source="en") == "Zapisz plik."
    assert desk.fill("b.txt", "Save the file.", source="en") == "Zapisz plik."
    match = desk.translator.match("Save the file.", source="en")[0]
    assert (match.target, match.date, match.author) == ("Zapisz plik.", "2024-03-02", "Anna Nowak")
    desk.learn("b.tsv", "en\tpl\nSave the file.\tUtrwal plik.\n")
    assert desk.translator.translate("Save the file.", source="en") == "Utrwal plik."


def test_one_neighbour_in_common_does_not_outweigh_a_date(desk):
    desk.learn("a.tmx", DATED.replace("</body>", unit("Close", "Zamknij") + "</body>"))
    assert desk.fill("b.txt", "Save the file.\nClose", source="en") == "Zapisz plik.\nZamknij"


@pytest.mark.parametrize("command", ["match", "search", "lookup"])
def test_queries_show_the_date_and_the_author(desk, command):
    desk.learn("a.tmx", DATED)
    assert (
        "a.tmx:1, 2024-03-02, Anna Nowak]"
        in desk.run(command, "Save the file", "--from", "en").output
    )
    assert '"author": "JK"' in json.dumps(
        json.loads(desk.run(command, "Save the file", "--from", "en", "--json").output)
    )


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("date:2024", ["Anna Nowak"]),
        ("date:2024-03-02", ["Anna Nowak"]),
        ("date:2024-03-01", []),
        ("file date:[2009 TO 2023]", ["JK"]),
        ("date:{2009 TO]", ["Anna Nowak"]),
        ("date:[TO 2024}", ["JK"]),
        ("date:*", ["JK", "Anna Nowak"]),
        ('author:"anna nowak"', ["Anna Nowak"]),
        ("author:Nowak", ["Anna Nowak"]),
        ("author:j*", ["JK"]),
        ("file NOT author:*", [None]),
    ],
)
def test_search_filters_by_them(desk, query, found):
    desk.learn("a.tmx", DATED)
    desk.learn("b.tsv", "en\tpl\nA file.\tPlik.\n")
    assert [hit.author for hit in desk.translator.search(query, source="en").hits] == found


@pytest.mark.parametrize("query", ["date:yesterday", "date:2024-13", "date:[a TO b]", "author:a~"])
def test_a_bad_filter_is_refused(desk, query):
    desk.learn("a.tmx", DATED)
    with pytest.raises(QueryError, match=query.partition(":")[0]):
        desk.translator.search(query, source="en")


@pytest.fixture
def client(desk):
    people = {"Najemca": "The tenant", "Sąd": "The court", "Bank": "The bank", "Agent": "The agent"}
    verbs = {"czyta": "reads", "zna": "knows", "zmienia": "amends", "podpisuje": "signs"}
    things = {"umowę": "contract", "ustawę": "act", "decyzję": "decision"}
    rows = [
        f"{who} {verb} {thing}.\t{people[who]} {verbs[verb]} the {things[thing]}."
        for who, verb, thing in product(people, verbs, things)
        if (who, verb) != ("Agent", "zna")
    ]
    own = [row.replace("contract", "agreement") for row in rows[:6] if "umowę" in row]
    desk.learn("client.tsv", "\n".join(["pl\ten", *own]))
    desk.learn("general.tsv", "\n".join(["pl\ten", *rows * 12]))
    return desk.translator


def test_a_preferred_sources_sentences_and_wording_come_first(client):
    for text in ("Najemca czyta umowę.", "Bank zmienia umowę?", "Agent zna umowę.", "umowę"):
        assert "contract" in client.translate(text, source="pl")
        assert "agreement" in client.translate(text, source="pl", prefer="client.tsv")
    for prefer, wording in ((None, "contract"), ("client.tsv", "agreement")):
        assert wording in client.match("Najemca czyta umowę.", source="pl", prefer=prefer)[0].target
        assert wording in client.match("Najemca czyta umowę!", source="pl", prefer=prefer)[0].target
        first, *others = client.lookup("umowę", source="pl", prefer=prefer).translations
        assert (first.text, first.preferred) == (wording, bool(prefer))
    assert [own.text for own in others] == ["contract"]


def test_a_correction_beats_a_preferred_source(client, desk):
    client.correct("Najemca czyta umowę.", "The tenant reads the lease.", source="pl")
    assert "lease" in desk.fill("b.txt", "Najemca czyta umowę.", source="pl", prefer=["client.tsv"])


def test_an_unknown_source_is_named(client, desk):
    with pytest.raises(NothingMatchedError, match=r"client\.tsv, general\.tsv"):
        client.translate("umowę", source="pl", prefer="nobody")
    assert (
        "agreement" in desk.run("lookup", "umowę", "--prefer", "client.tsv").output.split("\n")[2]
    )


def test_a_file_is_filled_from_its_own_region_first(desk):
    desk.learn("br.po", po(entry("File", "Arquivo"), "pt_BR"))
    assert desk.notices == []
    desk.learn("pt.po", po(entry("File", "Ficheiro") + entry("Screen", "Ecrã"), "pt_PT"))
    assert "pt-PT" in desk.notices[0] and "pt-BR" in desk.notices[0]
    asked = entry("File") + entry("Screen")
    assert targets(desk.fill("b.po", po(asked, "pt_BR"))) == ["Arquivo", "Ecrã"]
    assert (desk.result.exact, desk.result.close) == (1, 1)
    assert targets(desk.fill("b.po", po(asked, "pt_PT"))) == ["Ficheiro", "Ecrã"]
    assert desk.translator.translate("File", target="pt-BR") == "Arquivo"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("b.tmx", tmx(unit("File", "檔案", languages=("en", "zh-TW")))),
        ("b.po", po(entry("File", "檔案"), "zh_Hant")),
        ("b.tsv", "en\tzh-HK\nFile\t檔案\n"),
    ],
    ids=["tmx", "po", "table"],
)
def test_another_script_is_refused(desk, name, text):
    desk.learn("a.tmx", tmx(unit("File", "文件", languages=("en", "zh-CN"))))
    with pytest.raises(LanguageError, match="another script"):
        desk.learn(name, text)
    assert desk.texts == [("File", "文件")]


def test_without_labels_the_text_shows_its_script(desk):
    desk.learn("a.tsv", "en\tzh\nWords\t这个问题我们还没说过请开门关灯买东读书写话车马鱼鸟\n")
    with pytest.raises(LanguageError, match="Hant"):
        desk.learn("b.tsv", "en\tzh\nWords\t這個問題我們還沒說過請開門關燈買東讀書寫話車馬魚鳥\n")
