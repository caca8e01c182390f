"""Access to the real corpora and files that may lie beside the checkout."""

import gzip
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the real corpora in ../shared are absent"
)


def shared_lines(name):
    """The lines of a file below ../shared/data."""
    data = (SHARED / "data" / name).read_bytes()
    text = (gzip.decompress(data) if name.endswith(".gz") else data).decode()
    return text.removesuffix("\n").split("\n")
