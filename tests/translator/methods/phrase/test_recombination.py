"""The example-based translation of Khan, Muntaheen and Bhattacharjee (2012)."""

import pytest

PAIRS = [
    ("তারা খেলছে", "they are playing"),
    ("কৃষকেরা ধান ক্ষেতে কাজ করছে", "the farmers are working in the paddy field"),
    ("ছেলেরা মাঠে খেলছে", "the boys are playing in the field"),
]
FRAGMENTS = [
    ("তারা", "they"),
    ("খেলছে", "are playing"),
    ("কৃষকেরা", "the farmers"),
    ("কাজ করছে", "are working"),
    ("ছেলেরা", "the boys"),
    ("মাঠে", "in the field"),
    ("ধান ক্ষেতে", "in the paddy field"),
]
TOO_FEW = pytest.mark.xfail(strict=True, reason="three pairs do not show which words correspond")


@pytest.mark.parametrize("pairs", [PAIRS + FRAGMENTS, pytest.param(PAIRS, marks=TOO_FEW)])
def test_the_boys_in_the_paddy_field(translator_of, pairs):
    output = translator_of(pairs, ("bn", "en")).translate("ছেলেরা ধান ক্ষেতে খেলছে", source="bn")
    assert output == "the boys are playing in the paddy field"
