"""The protocols of others, with their own clients where there are any."""

from urllib.parse import quote

import pytest
from deep_translator import LibreTranslator
from libretranslatepy import LibreTranslateAPI

from corpora.sample import UNSEEN_SENTENCES
from translator.methods.window import WindowMethod

SENTENCE = UNSEEN_SENTENCES[0]
STEPS = "/translate-web/rs/translate"


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")


def test_libretranslatepy(client, sample):
    api = LibreTranslateAPI(client.url, api_key="ignored")
    assert api.url == client.url  # its default is a public server
    assert api.translate(SENTENCE, "pl", "en") == sample.translate(SENTENCE) != SENTENCE
    assert api.translate("Abrir o arquivo", "auto", "en") == "Open the file"
    assert api.detect("abrir o arquivo") == [{"language": "pt-BR", "confidence": 100}]
    assert api.detect(SENTENCE)[0]["language"] == "pl"
    assert api.languages()[0] == {"code": "en", "name": "English", "targets": ["pl", "pt-BR"]}


def test_deep_translator(client, sample):
    api = LibreTranslator("pl", "en", api_key="ignored", custom_url=client.url)
    assert api._base_url == client.url  # its default is a public server
    texts = list(UNSEEN_SENTENCES[:2])
    assert api.translate_batch(texts) == [sample.translate(it) for it in texts]


def test_a_list_gives_lists(client):
    asked = {"q": ["Abrir o arquivo", SENTENCE, ""], "target": "en", "alternatives": 2}
    reply = client.post("/translate", asked).json
    assert reply["translatedText"][::2] == ["Open the file", ""]
    assert [it["language"] for it in reply["detectedLanguage"][:2]] == ["pt-BR", "pl"]
    assert 0 < len(reply["alternatives"][1]) <= 2
    assert reply["translatedText"][1] not in reply["alternatives"][1]


def test_html(client):
    asked = {"q": "<p>Abrir o arquivo</p>", "source": "pt", "target": "en", "format": "html"}
    assert client.post("/translate", asked).json == {"translatedText": "<p>Open the file</p>"}


def test_forms(client, sample):
    fields = {"q": SENTENCE, "source": "pl", "target": "en"}
    parts = "".join(
        f'--b\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{it}\r\n'
        for name, it in fields.items()
    )
    for kind, body in [
        ("multipart/form-data; boundary=b", f"{parts}--b--\r\n"),
        ("application/x-www-form-urlencoded", "&".join(map("=".join, fields.items()))),
    ]:
        reply = client.send("POST", "/translate", body.encode(), {"Content-Type": kind})
        assert reply.json == {"translatedText": sample.translate(SENTENCE)}


def test_languages_that_no_index_has(client):
    reply = client.post("/translate", {"q": "Haus", "source": "de", "target": "en"})
    assert reply.status == 400
    assert "pl to en" in reply.json["error"]
    assert client.get("/tmserver/pl/pt_br/unit/dom").json == []


def test_tmserver_languages(client):
    codes = ["en", "pl", "pt_br"]
    reply = client.get("/tmserver/languages/").json
    assert reply == {"sourceLanguages": codes, "targetLanguages": codes}


def test_tmserver_units(client):
    text, route = "Salvar e/ou fechar?", "/tmserver/pt_br/en/unit/"
    expected = [{"source": text, "target": "Save and/or close?", "quality": 100}]
    assert client.get(route + quote(text)).json == expected
    assert client.get(route + quote(text, safe="")).json == expected
    assert client.get(route, source=text).json == expected
    assert client.get(route + quote("Deseja mesmo\nsair agora?")).json[0]["quality"] > 90
    [close] = client.get(route + quote("Salvar e/ou fechar!")).json
    assert 70 <= close["quality"] < 100
    assert client.get(route + quote("Salvar e/ou fechar!"), min_similarity=100).json == []


def test_published_route(client, sample):
    phrase = "panstwa czlonkowskie"
    reply = client.get(f"{STEPS}/LAW", direction="PL_EN", phrase=phrase).json
    steps = WindowMethod(sample.index.snapshot(), 0).steps(phrase)
    assert [it["translation"] for it in reply["translations"]] == [*phrase.split(), phrase]
    assert reply["translations"][-1]["comment"].split(", ")[0] == steps[-1].target
    assert reply["best"] == sample.translate(phrase, method="window")
    assert (reply["valid"], reply["message"]) == (True, None)
    assert client.get(f"{STEPS}/menu", direction="PT_BR_EN", phrase="abrir").json["valid"]


@pytest.mark.parametrize(
    ("index", "direction", "status", "remedy"),
    [("law", "PL_DE", 400, "PL_EN"), ("law", "", 400, "EN_PL"), ("lex", "PL_EN", 404, "menu")],
)
def test_published_route_refuses_in_its_own_shape(client, index, direction, status, remedy):
    reply = client.get(f"{STEPS}/{index}", direction=direction, phrase="umowa")
    assert (reply.status, reply.json["valid"], reply.json["translations"]) == (status, False, [])
    assert remedy in reply.json["message"]
