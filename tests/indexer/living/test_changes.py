import random
import zlib

import pytest

from corpora import LocutionError, Pair
from corpora.sample import sample_pairs
from indexer import Index, WriteOptions
from indexer.checking import find_damage
from indexer.search.scoring import matching_pairs
from translator import Translator

WORDS = {"kot": "cat", "pies": "dog", "dom": "house", "las": "wood", "7": "7", "żółw": "turtle"}


@pytest.mark.parametrize("seed", range(6))
def test_random_changes_match_a_plain_list(tmp_path, seed):
    rng = random.Random(seed)
    index, model = Index.create(tmp_path / "index", ("pl", "en")), []
    options = WriteOptions(memory=rng.choice([20_000, 1 << 30]))  # the first gives many segments

    def made_up(place):
        words = rng.choices(list(WORDS), k=rng.randint(1, 4))
        return Pair(
            " ".join(words), " ".join(map(WORDS.get, words)), f"{rng.randrange(4)}.tsv", place
        )

    for _ in range(30):
        action = rng.choice(["add"] * 4 + ["origin", "pair", "query", "optimize", "reopen"])
        doomed = []
        if action == "add" or not model:
            pairs = [made_up(place) for place in range(rng.choice([1, 1, 5, 60]))]
            index.add(pairs, options=options)
            model += pairs
        elif action == "origin":
            file = rng.choice(model).file
            doomed = [it for it in model if it.file == file]
            assert index.remove(origin=file, options=options).pairs == len(doomed)
        elif action == "pair":
            pair = rng.choice(model)[:2]
            doomed = [it for it in model if it[:2] == pair]
            assert index.remove(pair=pair, options=options).pairs == len(doomed)
        elif action == "query":
            word = rng.choice(list(WORDS.values()))
            doomed = [it for it in model if word in it.second.split()]
            assert index.remove(query=word, language="en", options=options).pairs == len(doomed)
        elif action == "optimize":
            index.optimize(options=options)
        else:
            index = Index(index.folder)
        model = [it for it in model if it not in doomed]
        snapshot = index.snapshot()
        assert list(snapshot.pairs()) == model
        with_cat = [snapshot.pair(it) for it in matching_pairs(snapshot, 0, "kot")]
        assert with_cat == [it for it in model if "kot" in it.first.split()]
    assert find_damage(index.folder) == []


def test_single_additions_merge(folder):
    index = Index(folder)
    for number in range(40):
        index.correct(f"słowo{'x' * number}", f"word{'y' * number}")
    assert len(index.snapshot().segments) <= 2
    assert Translator(folder).translate("słowoxxx", source="pl") == "wordyyy"


def test_a_correction_wins_over_a_commoner_translation(folder):
    translator = Translator(folder)
    translator.add([("Zamknij to okno.", "Shut this window.")] * 3)
    translator.correct("Close that window.", "Zamknij to okno.", source="en")
    translator.add([("Zamknij to okno.", "Shut this window.")])
    assert translator.translate("Zamknij to okno.", source="pl") == "Close that window."
    translator.correct("Zamknij to okno.", "Do close the window.", source="pl")
    translator.index.optimize()
    assert translator.translate("Zamknij to okno.", source="pl") == "Do close the window."


@pytest.mark.parametrize("pair", [("fluksator", "fluxator"), ("zorbik kwantowy", "quantum widget")])
def test_a_new_pair_is_used_inside_the_next_sentence(folder, pair):
    translator = Translator(folder)
    translator.add([pair])
    assert pair[1] in translator.translate(f"Gdzie jest {pair[0]}?", source="pl")
    assert translator.lookup(pair[0], source="pl").translations[0].text == pair[1]


def test_a_short_correction_overrides_the_corpus_inside_a_sentence(tmp_path):
    translator = Translator.create(tmp_path / "index", ("pl", "en"))
    translator.add(sample_pairs())
    sentence = "Ta umowa jest nowa."
    assert "covenant" not in translator.translate(sentence, source="pl")
    translator.correct("umowa", "covenant", source="pl")
    assert "covenant" in translator.translate(sentence, source="pl")
    translator.index.remove(pair=("umowa", "covenant"))
    assert "covenant" not in translator.translate(sentence, source="pl")


def test_a_removed_pair_leaves_every_result_and_then_the_disk(folder):
    translator = Translator(folder)
    secret = ("Zebrakorp kupuje Tajnoplex.", "Zebracorp is buying Secretplex.")
    translator.add([secret, ("Kot śpi.", "The cat sleeps.")])
    translator.index.remove(query="Zebracorp", language="en")
    for method in ("phrase", "window"):
        assert "Secretplex" not in translator.translate(secret[0], source="pl", method=method)
    found = translator.lookup("Tajnoplex", source="pl")
    assert not found.translations
    assert not translator.lookup("Tajnoplez", source="pl").suggestions
    assert b"secretplex" in stored_bytes(folder)
    assert secret in stored_texts(folder)
    translator.index.optimize()
    assert b"secretplex" not in stored_bytes(folder)
    assert b"sleeps" in stored_bytes(folder)
    assert not any("Secretplex" in text[1] for text in stored_texts(folder))
    assert ("Kot śpi.", "The cat sleeps.") in stored_texts(folder)


def stored_texts(folder):
    """Removed ones too."""
    return [pair for segment in Index(folder).snapshot().all_segments for pair in segment.texts]


def stored_bytes(folder):
    """Every file, with whatever in it can be unpacked."""
    found = []
    for path in folder.iterdir():
        found.append(data := path.read_bytes())
        for at in range(len(data) - 1):
            if data[at] == 0x78 and int.from_bytes(data[at : at + 2]) % 31 == 0:
                try:
                    found.append(zlib.decompressobj().decompress(data[at:]))
                except zlib.error:
                    continue
    return b"".join(found).lower()


def test_a_phrase_is_found_when_nearly_all_its_pairs_are_removed(tmp_path):
    translator = Translator.create(tmp_path / "index", ("pl", "en"))
    doomed = [Pair(f"kot {it}", f"tomcat {it}", "old.tsv") for it in range(3000)]
    translator.add([*doomed, Pair("kot śpi", "cat sleeps"), Pair("pies śpi", "dog sleeps")])
    translator.index.remove(origin="old.tsv")
    assert translator.translate("kot", source="pl") == "cat"
    assert translator.lookup("kot", source="pl").translations[0].text == "cat"


def test_a_dry_run_changes_nothing(folder):
    index = Index(folder)
    before = index.snapshot()
    removal = index.remove(origin="some/folder/part0.tsv", dry_run=True)
    assert (removal.pairs, removal.examples[0].file) == (40, "part0.tsv")
    assert index.snapshot() is before


@pytest.mark.parametrize("query", ["", '"nie', "(nie", "nie AND", "OR nie", "de:nie", "pl: nie"])
def test_a_faulty_query_removes_nothing(folder, query):
    index = Index(folder)
    with pytest.raises(LocutionError):
        index.remove(query=query)
    assert len(index) == 120
