"""An index that is built in shards, with little memory, is the one that is built whole."""

import random
from collections import Counter
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpora import Pair
from corpora.sample import sample_pairs
from corpora.tokens import VERSION, Tokenizer
from indexer import Index, WriteOptions, index_files
from indexer.checking import find_damage
from indexer.models._ngrams import LanguageModel
from indexer.models.ngrams import NgramTable, count_ngrams
from indexer.store.columns import UNLINKED
from indexer.store.suffixes import partition
from indexer.writing import shards
from indexer.writing.encoder import Encoder
from tests.corpora.test_tokenizer import TEXTS
from tests.indexer.building import build
from tests.indexer.models.reference import KneserNey
from tests.translator.memory.files import tmx, unit

LITTLE = WriteOptions(memory=150_000)  # about 500 tokens in a shard


def made_up(count, seed=0, words=12):
    """Word for word, with many repeats, so that suffixes agree to the end of their sentences."""
    chance = random.Random(seed)
    rows = (chance.choices(range(words), k=chance.randint(1, 8)) for _ in range(count))
    return [
        tuple(
            " ".join(f"{mark}{'abcdefghij'[it % 10] * (1 + it // 10)}" for it in row)
            for mark in "xY"
        )
        for row in rows
    ]


def indexed(folder, pairs, options=None):
    index = Index.create(folder, ("pl", "en"))
    index.add(pairs, options=options)
    return index.snapshot()


def sentences_of(snapshot, side):
    id_of = snapshot.vocabularies[side].id_of
    return [[id_of(word.lower()) for word in pair[side].split()] for pair in snapshot.pairs()]


@pytest.fixture(autouse=True)
def small_steps():
    """So that every loop over stretches, rows and partitions goes round many times."""
    with (
        patch("indexer.store.arrays._STRETCH", 64),
        patch("indexer.models.lexicon._ENTRIES_AT_ONCE", 20),
        patch("indexer.models.ngrams._SUFFIXES_AT_ONCE", 300),
        patch("indexer.writing.joining._SUFFIXES_PER_STEP", 300),
        patch("indexer.writing.estimation._SUFFIXES_PER_STEP", 900),
        patch("indexer.writing.building.MOST_JOINED", 3),
    ):
        yield


def test_shards_become_one_whole_segment(tmp_path):
    pairs = [*sample_pairs(), Pair("kot " * 300, "cat " * 300), *sample_pairs()[:40]]
    whole = indexed(tmp_path / "whole", pairs)
    with patch.object(shards, "sort", wraps=shards.sort) as sort:
        sharded = indexed(tmp_path / "sharded", pairs, LITTLE)
    assert sort.call_count > 9
    assert list(sharded.pairs()) == list(whole.pairs())
    assert find_damage(sharded.folder) == []
    assert {path.suffix for path in sharded.folder.iterdir()} == {
        ".json", ".segment", ".statistics", ".vocabulary",
    }  # fmt: skip
    (one,), (other,) = whole.segments, sharded.segments
    for side, own in zip(one.sides, other.sides, strict=True):
        assert np.array_equal(side.words(0, len(side)), own.words(0, len(own)))
        assert np.array_equal(side.shapes.data, own.shapes.data)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(TEXTS | st.text("١٢ a", max_size=7), min_size=1, max_size=3))
def test_a_shard_is_encoded_as_the_tokeniser_reads_it(texts):
    encoder = Encoder("pl", VERSION, {"Sa_ve"})
    words = encoder.encode(texts).words.tolist()
    tokenizer = Tokenizer("pl", VERSION, "Sa_ve".__eq__)
    expected = [key for text in texts for key in (*(it.key for it in tokenizer(text)), "")]
    assert [["", "", "", *encoder.ids][word] for word in words[1:]] == expected


def test_merged_suffixes_find_every_phrase(tmp_path):
    snapshot = indexed(tmp_path / "index", made_up(600, words=3), LITTLE)
    counts = Counter(
        tuple(padded[begin:end])
        for padded in ([0, *words, 0] for words in sentences_of(snapshot, 0))
        for begin in range(len(padded) - 1)
        for end in range(begin + 1 + (not begin), len(padded) + 1)
    )
    assert {ngram: snapshot.view.count(0, ngram) for ngram in counts} == counts


def test_the_language_model_does_not_depend_on_the_memory(tmp_path):
    snapshot = indexed(tmp_path / "index", made_up(600), LITTLE)
    sentences = sentences_of(snapshot, 1)
    model, reference = snapshot.statistics.language_model(1), KneserNey(sentences, 5)
    for sentence in [*sentences[::10], *(words[::-1] for words in sentences[:30])]:
        assert model.scores(sentence) == pytest.approx(reference.scores(sentence), abs=0.15)


@pytest.mark.parametrize("pruned_from", [3, 6])
def test_counts_merge_across_segments_without_the_removed(tmp_path, pruned_from):
    batches = [made_up(150, seed) for seed in range(3)]
    snapshot = build(tmp_path / "index", *batches, removed=[0, 1, 149, 150, 200, 449])
    texts = [segment.sorted_text(0) for segment in snapshot.segments]
    counts = [
        it for words in partition(texts, 500) for it in count_ngrams(texts, words, pruned_from)
    ]
    tokens = [0, *(word for words in sentences_of(snapshot, 0) for word in (*words, 0))]
    whole = NgramTable.estimate(np.array(tokens, np.uint32), pruned_from=pruned_from)
    merged = NgramTable.from_counts(lambda: counts)
    assert np.array_equal(merged.entries, whole.entries)
    assert LanguageModel(merged).scores([999]) == LanguageModel(whole).scores([999])


def test_monolingual_lines_count_on_their_own_side_alone(tmp_path):
    pairs, lines = made_up(100), [second for _, second in made_up(300, seed=1)]
    snapshot = indexed(tmp_path / "index", pairs)
    (text := tmp_path / "more.en").write_text("\n".join(lines), "utf-8")
    index_files(snapshot.folder, [], texts=[text], options=LITTLE)
    snapshot = Index(snapshot.folder).snapshot()
    more = [[snapshot.vocabularies[1].id_of(it) for it in line.lower().split()] for line in lines]
    for side, sentences in enumerate((sentences_of(snapshot, 0), sentences_of(snapshot, 1) + more)):
        model, reference = snapshot.statistics.language_model(side), KneserNey(sentences, 5)
        for sentence in [*sentences[::10], []]:
            assert model.scores(sentence) == pytest.approx(reference.scores(sentence), abs=0.15)


def test_a_shard_learns_its_links_from_the_others(tmp_path):
    """In the first shard the two words only come together, and crosswise."""
    alone = [("zielony", "green"), ("dom", "house")] * 20
    pairs = [("dom zielony", "green house"), *made_up(200), *alone]
    (segment,) = indexed(tmp_path / "index", pairs, LITTLE).segments
    assert segment.sides[0].links[:4].tolist() == [UNLINKED, 1, 0, UNLINKED]


def test_the_link_counts_are_those_of_the_stored_links(tmp_path):
    snapshot = indexed(tmp_path / "index", made_up(400, words=40), LITTLE)
    (segment,), (lexicon,) = snapshot.segments, snapshot.statistics.lexicons
    expected = Counter()
    for pair, both in enumerate(zip(*(sentences_of(snapshot, it) for it in (0, 1)), strict=True)):
        links = [side.links[slice(*side.sentence(pair))].tolist() for side in segment.sides]
        for i, j in {*enumerate(links[0]), *((i, j) for j, i in enumerate(links[1]))}:
            expected[0 if i == UNLINKED else both[0][i], 0 if j == UNLINKED else both[1][j]] += 1
    keys = zip(lexicon.first_words().tolist(), lexicon.columns.tolist(), strict=True)
    assert dict(zip(keys, lexicon.counts.tolist(), strict=True)) == expected


def test_a_shortcut_is_read_alike_in_every_shard(tmp_path):
    first = [("Za_pisz", "Sa_ve"), ("Ustaw Max_size", "Set Max_size")]
    last = [("Sa_ve", "Sa_ve"), ("Naj_większy", "Max_size")]
    snapshot = indexed(tmp_path / "index", [*first, *made_up(200), *last], LITTLE)
    assert [token.key for token in snapshot.tokenizers[1]("Sa_ve")] == ["save"]
    assert snapshot.copies(1, "Sa_ve") == [0, 202]
    assert snapshot.copies(1, "Max_size") == [203]


def test_details_and_removals_survive_a_merge_on_disk(tmp_path):
    def memory(name, pairs, author):
        units = (
            unit(f"<ph>&lt;br/&gt;</ph>{second}", f"<ph>&lt;br/&gt;</ph>{first}",
                 f'changeid="{author}{at % 2}" changedate="2020010{1 + at % 9}T000000Z"')
            for at, (first, second) in enumerate(pairs)
        )  # fmt: skip
        (tmp_path / name).write_text(tmx(*units), "utf-8")
        return tmp_path / name

    files = [memory("a.tmx", made_up(120, 1, 40), "ann"), memory("b.tmx", made_up(30, 2, 40), "bo")]
    (plain := tmp_path / "c.tsv").write_text(
        "".join(f"{a}\t{b}\n" for a, b in [("pl", "en"), *made_up(150, 3, 40)]), "utf-8"
    )
    found = []
    for name, options in (("whole", WriteOptions()), ("sharded", LITTLE)):
        index = Index.create(tmp_path / name, ("pl", "en"))
        options = WriteOptions(memory=options.memory, clean=False)
        with patch("indexer.writing.writer._RETRAINING_GROWTH", 100):
            index_files(index.folder, [files[0]], options=options)
            assert index.remove(query="xa", options=options).pairs
            index_files(index.folder, [plain, files[1]], options=options)
        snapshot = index.snapshot()
        assert len(snapshot.segments) == 1 and find_damage(index.folder) == []
        (segment,), live = snapshot.segments, np.flatnonzero(snapshot.segments[0].live())
        authors = [segment.units.author_names[it] for it in segment.units.authors[live]]
        pairs = [(pair, pair.details) for pair in snapshot.pairs()]
        coded = [len(snapshot.coded_like(0, f"<br/>{first}")) for first, _ in made_up(30, 2, 40)]
        found.append((pairs, authors, segment.units.dates[live].tolist(), coded))
    assert found[0] == found[1]
    assert segment.removed is not None and all(coded) and "bo1" in authors


def test_only_a_large_addition_relinks_a_corpus_of_many_shards(tmp_path):
    index = Index.create(tmp_path / "index", ("pl", "en"))
    index.add(made_up(100), options=LITTLE)
    with patch("indexer.writing.writer._RETRAINING_GROWTH", 100):
        index.add(made_up(300, seed=1), options=LITTLE)
    learnt_from = index.snapshot().manifest.tokens_at_training
    index.correct("xa xb", "Yb Ya", options=LITTLE)
    assert index.snapshot().manifest.tokens_at_training == learnt_from
    index.add(made_up(50, seed=2), options=LITTLE)
    assert index.snapshot().manifest.tokens_at_training > 4 * learnt_from
    assert len(index) == 451
