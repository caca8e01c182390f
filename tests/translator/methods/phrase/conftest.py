import pytest

from tests.translator.methods.phrase.household import household_pairs


@pytest.fixture
def household_with(translator_of):
    return lambda *pairs: translator_of([*household_pairs(), *pairs])
