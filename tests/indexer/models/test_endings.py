from os.path import commonprefix

from hypothesis import given
from hypothesis import strategies as st

from indexer.models.endings import alternation
from tests.indexer.building import build
from tests.indexer.models.invented import LANGUAGES, VERBS, invented_pairs, with_ending


@given(st.text("abc", max_size=6), st.text("abc", max_size=6))
def test_an_alternation_is_what_follows_the_common_beginning(first, second):
    stem = len(commonprefix([first, second]))  # noqa: RUF071
    assert alternation(first, second) == " ".join(sorted([first[stem:], second[stem:]]))


def test_only_endings_that_keep_the_translation_are_learnt(tmp_path):
    others = dict(zip(VERBS, (english[::-1] + "x" for english in VERBS.values()), strict=True))
    pairs = [
        *invented_pairs("{}zhu"),
        *with_ending("ovim", VERBS.get),
        *with_ending("ek", others.get),
        *with_ending("ux", VERBS.get, list(VERBS)[:1]),  # one stem may be chance
    ]
    snapshot = build(tmp_path, pairs, languages=LANGUAGES)
    assert snapshot.endings(0) == {" ovim": len(VERBS)}
    assert snapshot.endings(1) == {}
