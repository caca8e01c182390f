import pytest

from tests.translator.server.serving import serving
from translator import Translator


@pytest.fixture(scope="session")
def client(sample, tmp_path_factory):
    """Of a read-only server with two indexes."""
    menu = Translator.create(tmp_path_factory.mktemp("menu"), ("pt-BR", "en"))
    menu.add(
        [
            ("Abrir o arquivo", "Open the file"),
            ("Salvar e/ou fechar?", "Save and/or close?"),
            ("Deseja mesmo\nsair agora?", "Really quit now?"),
        ]
    )
    with serving({"law": sample, "menu": menu}, hosts=["localhost", "desk.test"]) as client:
        yield client
