import pytest

from tests.translator.memory.files import Desk


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
