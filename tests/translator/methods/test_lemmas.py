import json
import random
from collections import Counter
from itertools import product

import pytest
from click.testing import CliRunner

from corpora import LanguageError
from indexer.search.collecting import NGramSearcher
from tests.indexer.building import build
from translator import Translator
from translator.cli.lookup import command
from translator.errors import OptionError
from translator.methods.lemmas import MOST_INFLECTIONS, inflections, sample
from translator.methods.window import WindowMethod, WindowOptions
from translator.queries.lookup import look_up

# The source is English, whose dictionary loads quickly.
FIRST = [("black cat", "czarny kot")] * 6 + [("black cats", "czarne koty")] * 2
SECOND = [("black cats", "czarne koty"), ("mice", "myszy"), ("2 cats", "2 koty"), ("dogs", "psy")]


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    translator = Translator.create(tmp_path_factory.mktemp("index"), ("en-GB", "pl"))
    translator.add(FIRST)
    translator.add(SECOND)
    return translator.index.snapshot()


def forms(snapshot, phrase):
    return [(it.text, it.occurrences) for it in look_up(snapshot, 0, phrase, 5, 1, True).forms]


def test_lookup_counts_the_inflections_together(snapshot):
    found = look_up(snapshot, 0, "black cats", 5, 1, lemma=True)
    assert (found.phrase, found.occurrences, found.examined) == ("black cat", 9, 9)
    (meaning,) = found.translations
    assert {form.text: form.count for form in meaning.forms} == {"czarny kot": 6, "czarne koty": 3}
    plain = look_up(snapshot, 0, "black cats", 5, 1)
    assert (plain.occurrences, plain.forms) == (3, ())


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("mouse", [("mice", 1)]),
        ("2 cat", [("2 cats", 1)]),
        ("3 cat", []),
        ("", []),
        ("x" * 999, []),
    ],
    ids=["irregular", "number", "other number", "empty", "long"],
)
def test_the_typed_form_need_not_occur(snapshot, phrase, expected):
    assert forms(snapshot, phrase) == expected


def test_the_command_lists_the_forms(snapshot):
    arguments = [str(snapshot.folder), "black cats", "--from", "en", "--lemma"]
    assert "Forms: black cat (6), black cats (3)" in CliRunner().invoke(command, arguments).output
    found = json.loads(CliRunner().invoke(command, [*arguments, "--json"]).output)
    assert found["forms"][1] == {"text": "black cats", "occurrences": 3}


def test_the_lemma_variant_translates_an_unseen_inflection(snapshot):
    def translated(variant):
        return WindowMethod(snapshot, 0, WindowOptions(variant=variant)).translate(["dog"])[0].text

    assert [translated(it) for it in ("original", "fixed", "lemma")] == ["dog", "dog", "psy"]


def test_only_the_extended_variant_has_longer_lists(tmp_path):
    snapshot = build(tmp_path, [("słowo", a + b) for a, b in product("abcde", repeat=2)])

    def listed(**options):
        return len(WindowMethod(snapshot, 0, WindowOptions(**options)).steps("słowo")[0].candidates)

    assert (listed(), listed(variant="original"), listed(variant="extended")) == (8, 8, 20)


@pytest.mark.parametrize("options", [{"variant": "new"}, {"variant": "extended", "list_length": 5}])
def test_a_wrong_variant_is_refused(options):
    with pytest.raises(OptionError, match="variant"):
        WindowOptions(**options)


def test_inflections_agree_with_a_scan():
    text = random.Random(1).choices(range(6), k=200)
    runs = Counter(tuple(text[at : at + n]) for n in (1, 2, 3) for at in range(len(text) - n + 1))
    choices = [[0, 1], [1, 2, 3], [4, 5]]
    assert inflections(choices, runs.__getitem__) == {
        it: runs[it] for it in product(*choices) if runs[it]
    }


def test_work_is_linear_in_the_length_of_the_phrase():
    asked = []
    found = inflections([range(10)] * 30, lambda words: asked.append(words) or 1)
    assert len(found) == MOST_INFLECTIONS
    assert len(asked) <= 30 * 10 * MOST_INFLECTIONS


def test_a_sample_keeps_the_proportions(tmp_path):
    snapshot = build(tmp_path, [("kot", "cat")] * 30 + [("koty", "cats")] * 10)
    word = snapshot.vocabularies[0].id_of
    found = sample(NGramSearcher(snapshot, 0), {(word("kot"),): 30, (word("koty"),): 10}, 8)
    assert [len(hits.pairs) for hits in found] == [6, 2]


def test_an_unsupported_language_is_explained(tmp_path):
    snapshot = Translator.create(tmp_path, ("ja", "en")).index.snapshot()
    with pytest.raises(LanguageError, match="no lemmas for 'ja'"):
        look_up(snapshot, 0, "猫", 5, 1, lemma=True)
