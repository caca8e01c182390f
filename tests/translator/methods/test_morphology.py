import os
import subprocess
import sys

import pytest
import simplemma

from corpora.sample import sample_pairs
from translator.methods.morphology.dictionary import dictionary_of
from translator.methods.morphology.forms import morphology_of

_ASK = """
from translator.methods.morphology.dictionary import dictionary_of
print(dictionary_of("en").lemma("children"))
"""


def ask_with_cache(folder):
    environment = {**os.environ, "XDG_CACHE_HOME": str(folder)}
    done = subprocess.run([sys.executable, "-c", _ASK], env=environment, capture_output=True)
    assert done.stderr == b""
    return done.stdout.strip()


def test_the_mapped_dictionary_has_simplemmas_entries():
    own = dictionary_of("en")
    theirs = simplemma.strategies.DefaultDictionaryFactory().get_dictionary("en")
    forms = {word.strip(".,") for pair in sample_pairs() for word in pair[1].split()}
    forms |= {*sorted(theirs)[::97], "", "zzzz", "\U0010ffff"}
    assert {form: own.entry(form) for form in forms} == {form: theirs.get(form) for form in forms}
    assert sorted(own.paradigm("take")) == sorted(form for form in theirs if theirs[form] == "take")


def test_a_language_may_have_no_dictionary():
    assert dictionary_of("bn") is None


@pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME moves the cache on Linux")
@pytest.mark.parametrize("kept", [0, 10, 100_000])
def test_a_cached_dictionary_that_is_cut_short_is_made_again(tmp_path, kept):
    assert ask_with_cache(tmp_path) == b"child"
    [file] = tmp_path.glob("locution/*")
    whole = file.read_bytes()
    file.write_bytes(whole[:kept])
    assert ask_with_cache(tmp_path) == b"child"
    assert file.read_bytes() == whole


@pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME moves the cache on Linux")
def test_a_cache_that_cannot_be_written_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    assert ask_with_cache(tmp_path / "file") == b"child"


@pytest.mark.parametrize(
    ("key", "other", "related"),
    [
        ("umowa", "umowie", True),
        ("umowa", "umów", True),
        ("rok", "roku", True),
        ("umowa", "ustawa", False),
        ("ważny", "nieważny", False),
    ],
)
def test_inflections_are_related(sample, key, other, related):
    assert morphology_of(sample.index.snapshot(), 0).related(key, other) == related


@pytest.mark.parametrize(
    ("side", "verbs", "others"),
    [
        (0, "ponosi przedłożyć kupiłem", "umowy koszty ważny"),
        (1, "permitted taking laid taken outlaid", "permit permits men feet thing cleaner"),
    ],
)
def test_verbs_are_told_by_their_forms(sample, side, verbs, others):
    is_verb = morphology_of(sample.index.snapshot(), side).is_verb
    assert [key for key in f"{verbs} {others}".split() if is_verb(key)] == verbs.split()
