import shutil

import pytest

from corpora import Pair
from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from indexer import Index


@pytest.fixture(scope="package")
def original(tmp_path_factory):
    """An index with a file of every kind: two segments, removal marks and recent statistics."""
    pairs = sample_pairs()[:120]
    index = Index.create(tmp_path_factory.mktemp("original") / "index", SAMPLE_LANGUAGES)
    index.add(Pair(it.first, it.second, f"part{at % 3}.tsv", at) for at, it in enumerate(pairs))
    index.remove(pair=pairs[7][:2])
    index.correct("kara umowna", "contractual penalty")
    return index.folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "index")
