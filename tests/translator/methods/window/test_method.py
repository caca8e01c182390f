from concurrent.futures import ThreadPoolExecutor

import pytest

from indexer import Index, index_files
from tests.indexer.building import build
from tests.shared import SHARED, needs_shared, shared_lines
from translator.errors import OptionError
from translator.methods.window import WindowMethod, WindowOptions
from translator.methods.window.candidates import cross_check

PAIRS = [
    *[("karty", "cards")] * 114,
    *[("gry", "game")] * 79,
    *[("gry", "playing")] * 13,
    ("żółw", "turtle"),
    ("telefon", "iPhone"),
    ("unia", "EU"),
    ("ta Polska", "the Poland"),
    ("nie wiem", "don’t know"),
    ("dwa koty", "2 cats"),
    ("tak, tak", "yes, yes"),
    ("tajne", "secret"),
]


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    folder = tmp_path_factory.mktemp("index")
    return build(folder, PAIRS, [("karty do gry", "playing cards")], removed=[len(PAIRS) - 1])


def translated(snapshot, text, side=0, **options):
    return WindowMethod(snapshot, side, WindowOptions(**options)).translate([text])[0].text


def test_the_published_worked_example():
    karty, gry = {("cards",): 114}, {("game",): 79, ("playing",): 13}
    assert cross_check({("playing", "cards"): 166}, [karty, {}, gry]) == [
        (("playing", "cards"), 293)
    ]


def test_steps_list_single_words_first_and_their_counts_add_up(snapshot):
    method = WindowMethod(snapshot, 0, WindowOptions(hits=1000))
    steps = {step.source: dict(step.candidates) for step in method.steps("karty do gry xyz")}
    assert list(steps) == ["karty", "do", "gry", "karty do", "do gry", "karty do gry"]
    assert steps["gry"] == {"game": 2 * 79, "playing": 2 * 14, "cards": 2 * 1}
    cards, playing = 115 + 1 + 1, 1 + 1 + 14
    assert steps["karty do gry"]["playing cards"] == 1 + cards + playing


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("karty do gry", "playing cards"),
        ("Karty do gry żółw", "Playing cards turtle"),
        ("gry zolw", "game turtle"),
        ("gry Xyz 12,5 %s {0}", "game Xyz 12,5 %s {0}"),
        ("<b>Gry</b> (karty)!", "<b>Game</b> (cards)!"),
        ("gry telefon", "game iPhone"),
        ("unia", "EU"),
        ("gry ta polska", "game the Poland"),
        ("Nie wiem", "Don’t know"),
        ("gry, karty", "game, cards"),
        ("dwa koty", "cats"),
        ("tajne", "tajne"),
        ("?! , 🙂", "?! , 🙂"),
    ],
)
def test_translations(snapshot, text, expected):
    assert translated(snapshot, text) == expected


def test_one_index_serves_both_directions(snapshot):
    assert translated(snapshot, "Turtle", side=1) == "Żółw"


def test_the_options_are_heard(snapshot):
    assert translated(snapshot, "karty do gry", ngram=1).split()[::2] == ["cards", "game"]
    (step,) = WindowMethod(snapshot, 0, WindowOptions(list_length=1)).steps("gry")
    assert len(step.candidates) == 1


@pytest.mark.parametrize("options", [{"ngram": 0}, {"delta": -1}, {"list_length": 2**70}])
def test_options_out_of_range_are_refused(options):
    with pytest.raises(OptionError, match=next(iter(options))):
        WindowOptions(**options)


def test_only_an_explanation_has_candidates(snapshot):
    (plain,) = WindowMethod(snapshot, 0).translate(["gry xyz"])
    (explained,) = WindowMethod(snapshot, 0, explain=True).translate(["gry xyz"])
    assert [(it.source, it.target, it.candidates) for it in plain.phrases] == [
        ("gry", "game", ()),
        ("xyz", "xyz", ()),
    ]
    assert [it.text for it in explained.phrases[0].candidates][:2] == ["game", "playing"]
    assert plain.unknown == ("xyz",)


def test_japanese_gets_no_spaces(tmp_path):
    pairs = [("cat", "猫"), ("dog", "犬"), ("both", "犬猫犬")]
    snapshot = build(tmp_path / "index", pairs, languages=("en", "ja"))
    assert translated(snapshot, "cat dog 3 cat", ngram=1) == "猫犬3猫"
    assert translated(snapshot, "猫", side=1) == "Cat"


def test_an_empty_index_passes_everything_through(tmp_path):
    assert translated(build(tmp_path / "index"), "Karty do gry.") == "Karty do gry."


def test_a_draft_depends_on_its_text_alone(snapshot):
    texts = [[text] for text, _ in PAIRS[-12:]] * 5
    shared = WindowMethod(snapshot, 0)
    with ThreadPoolExecutor(4) as pool:
        drafts = list(pool.map(shared.translate, texts))
    assert drafts == [WindowMethod(snapshot, 0).translate(it) for it in texts]


@needs_shared
def test_captions_reach_18_bleu(tmp_path):
    sacrebleu = pytest.importorskip("sacrebleu")
    files = [SHARED / "data" / "captions" / f"train.{it}.gz" for it in ("de", "en")]
    index_files(tmp_path / "index", files, languages=("de", "en"))
    method = WindowMethod(Index(tmp_path / "index").snapshot(), 0)
    drafts = method.translate(shared_lines("captions/dev.de"))
    bleu = sacrebleu.corpus_bleu([it.text for it in drafts], [shared_lines("captions/dev.en")])
    assert bleu.score >= 18
