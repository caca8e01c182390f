import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from indexer.links import (
    MAX_LINKED_TOKENS,
    UNLINKED,
    LinkCounts,
    LinkError,
    align_words,
    link_pairs,
    link_words,
    settings,
)
from tests.indexer.links.corpus import (
    count_links,
    error_rate,
    invented_pairs,
    links_of,
    make_side,
    sentences_of,
)
from tests.shared import needs_shared, shared_lines


def link(first, second, **options):
    sides = make_side(first), make_side(second)
    return links_of(*sides, link_words(*sides, **options))


def diagonal(length):
    return [(i, i) for i in range(length)]


def test_blue_house():
    pairs = [("blue house", "নীল বাড়ি"), ("House", "বাড়ি")]
    assert list(align_words(pairs)) == [diagonal(2), diagonal(1)]


def test_one_pair_follows_the_diagonal():
    assert list(align_words([("the cat sleeps", "die katze schläft")])) == [diagonal(3)]


def test_three_pairs_overrule_the_diagonal():
    pairs = [("blue house", "maison bleue"), ("house", "maison"), ("blue", "bleue")]
    assert next(align_words(pairs)) == [(0, 1), (1, 0)]


def test_numbers_and_placeholders_link_on_first_sight():
    [links] = align_words([("copy 12 of %s to 3,5 or {0}", "{0} lub 3.5 z %s kopiuj 12")])
    assert {(1, 6), (3, 4), (5, 2), (7, 0)} <= set(links)


def test_word_order_is_learnt():
    first, second, expected = invented_pairs(400)
    assert error_rate(link(first, second), expected) < 0.01


def test_an_unseen_inflection_follows_its_stem():
    first, second, _ = invented_pairs(400)
    one, other = first[0][:1] + first[0][2:], second[0][:-1]
    first.append([word + "m" for word in one])
    second.append([word + "ω" for word in reversed(other)])
    assert link(first, second)[-1] == [(i, len(one) - 1 - i) for i in range(len(one))]


def test_a_word_links_to_both_halves_of_its_translation():
    first, second, _ = invented_pairs(400)
    halves = [[half for word in words for half in (word[:4], word[4:])] for words in second]
    found = link(first, halves)
    assert sum(map(len, found)) > 0.9 * sum(map(len, halves))


def test_pairs_outside_the_sample_are_linked(monkeypatch):
    monkeypatch.setattr(settings, "SAMPLE_CELLS", 20_000)
    monkeypatch.setattr(settings, "CORPUS_CELLS", 0)
    first, second, expected = invented_pairs(1500)
    assert error_rate(link(first, second), expected) < 0.01


def test_known_counts_link_one_pair_with_a_new_word():
    first, second, _ = invented_pairs(400)
    old = make_side(first), make_side(second)
    known = count_links(*old, link_words(*old))
    a, b, c = first[0][0], first[0][2], first[0][1]
    x, y, z = second[0][0], second[0][1], second[0][-1]
    new = make_side([[a, "new", b, c]], old[0].words), make_side([[z, y, x, "νεο"]], old[1].words)
    assert links_of(*new, link_words(*new, known=known)) == [[(0, 2), (1, 3), (2, 1), (3, 0)]]


def test_jobs_do_not_change_the_links(monkeypatch):
    monkeypatch.setattr(settings, "WAVES", 2)
    first, second, _ = invented_pairs(1000)
    second = second[:500] + second[:499:-1]  # mismatched pairs have links that are easily swayed
    assert link(first, second, jobs=1) == link(first, second, jobs=3)


def test_empty_and_overlong_pairs_stay_unlinked():
    longest = [str(number) for number in range(MAX_LINKED_TOKENS)]
    first, second = [[], ["a"], [*longest, "a"], longest], [["b"], [], ["b"], longest]
    assert link(first, second) == [[], [], [], diagonal(MAX_LINKED_TOKENS)]
    assert list(align_words([])) == []
    assert list(align_words([("", "")])) == [[]]


sentences = st.lists(st.sampled_from(["a", "house", "houses", "7", "8", "%s", "."]), max_size=12)


@hypothesis_settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.tuples(sentences, sentences), max_size=8))
def test_every_partner_exists_and_has_a_partner(pairs):
    sides = [make_side([pair[side] for pair in pairs]) for side in (0, 1)]
    partners = link_words(*sides)
    for side, links in zip(sides, partners, strict=True):
        assert (links[side.tokens == 0] == UNLINKED).all()
    for one, other in zip(*map(sentences_of, sides, partners), strict=True):
        for i, j in link_pairs(one, other):
            assert UNLINKED not in (one[i], other[j])


def test_link_pairs_joins_both_sides():
    first, second = np.array([1, UNLINKED, 1], np.uint8), np.array([0, 2], np.uint8)
    assert link_pairs(first, second) == [(0, 0), (0, 1), (2, 1)]


@pytest.mark.parametrize(
    ("tokens", "starts", "cause"),
    [
        ([0, 3, 0], [1, 3], "number of sentences"),
        ([0, 3, 0, 3, 0], [1, 3, 9], "run from 1"),
        ([0, 3, 0, 3, 0], [1, 7, 5], "increase"),
        ([0, 3, 0, 1, 0], [1, 3, 5], "between sentences"),
        ([0, 0, 3, 3, 0], [1, 3, 5], "between sentences"),
        ([0, 3, 0, 9, 0], [1, 3, 5], "vocabulary"),
    ],
)
def test_malformed_sides_are_refused(tokens, starts, cause):
    good = make_side([["a"], ["a"]])
    bad = good._replace(tokens=np.array(tokens, np.uint32), starts=np.array(starts, np.uint32))
    with pytest.raises(LinkError, match=cause):
        link_words(good, bad)


def test_ragged_known_counts_are_refused():
    side = make_side([["a"]])
    with pytest.raises(LinkError, match="one length"):
        link_words(side, side, known=LinkCounts(side.tokens, side.tokens, side.starts))


def test_importing_the_package_loads_no_kernel():
    check = "import sys, indexer.links; sys.exit('indexer.links._linker' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)


@needs_shared
@pytest.mark.parametrize(("size", "limit"), [(2_000, 0.11), (None, 0.075)])
def test_error_rate_on_the_hansards(size, limit):
    texts = [shared_lines(f"links/text.{language}.gz")[:size] for language in ("en", "fr")]
    gold = [line.split() for line in shared_lines("links/gold.txt")]

    def parse(links):
        return [tuple(map(int, link.replace("?", "-").split("-"))) for link in links]

    sure = [parse(link for link in links if "-" in link) for links in gold]
    found = list(align_words(zip(*texts, strict=True), jobs=2))[: len(gold)]
    assert error_rate(found, sure, [parse(links) for links in gold]) < limit
