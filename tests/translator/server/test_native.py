"""Our own API."""

import gc
import json
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import pytest

from corpora.sample import UNSEEN_SENTENCES, sample_pairs
from indexer.parallel import usable_cores
from tests.translator.server.serving import serving
from translator import Translator
from translator.pipeline.records import as_record

CORRECTION = {"text": "żółw", "translation": "tortoise", "source": "pl"}


def as_json(value):
    return json.loads(json.dumps(value, default=asdict))


def test_indexes(client, sample):
    reply = client.get("/api/indexes").json
    assert reply["writable"] is False
    assert reply["indexes"][0] == {
        "name": "law",
        "languages": ["pl", "en"],
        "language_names": ["Polish", "English"],
        "pairs": len(sample.index),
    }


def test_queries_agree_with_the_library(client, sample):
    phrase, sentence = "państwa członkowskie", sample_pairs()[0].first
    found = client.get("/api/law/lookup", q=phrase, source="", limit=2, examples=1).json
    assert found["translations"]
    assert found == as_json(sample.lookup(phrase, limit=2, examples=1))
    found = client.get("/api/law/search", q=phrase, source="pl", limit=2, offset=1).json
    assert len(found["hits"]) == 2
    assert found == as_json(sample.search(phrase, source="pl", limit=2, offset=1))
    found = client.get("/api/law/match", q=sentence, least=50).json
    assert found["matches"][0]["percent"] == 100
    assert found == {"matches": as_json(sample.match(sentence, least=50))}


def test_translate(client, sample):
    text = "\n\n".join(UNSEEN_SENTENCES[:2])
    drafts = sample.stream([text], options={"alternatives": 2}, explain=True)
    reply = client.post("/api/law/translate", {"text": text, "source": "", "alternatives": 2}).json
    assert reply == {"source": "pl", "target": "en", "lines": as_json([*map(as_record, drafts)])}
    assert "source=pl" in client.post("/api/law/translate", {"text": "123"}).json["error"]


def test_file(client):
    reply = client.send("POST", "/api/menu/file?name=a.html&source=", b"<p>Abrir o arquivo</p>")
    assert reply.data == b"<p>Open the file</p>"
    assert [reply.headers[f"X-Locution-{it}"] for it in ("Exact", "Close", "Drafts")] == [*"100"]
    assert reply.headers["Content-Type"] == "application/octet-stream"


def test_description(client):
    paths = client.get("/openapi.json").json["paths"]
    assert {"/api/{index}/lookup", "/translate", "/tmserver/languages/"} <= set(paths)
    assert [client.get(it).status for it in ("/docs", "/redoc")] == [404, 404]


def test_writes_need_the_token(client, translator_of):
    assert client.post("/api/law/corrections", CORRECTION, "any").status == 403
    translator = translator_of([("żółw", "turtle")])
    with serving({"ix": translator}, token="secret") as writable:
        for token in (None, "", "secre", "sécret"):
            assert writable.post("/api/ix/corrections", CORRECTION, token).status == 401
        assert len(translator.index) == 1
        assert writable.post("/api/ix/corrections", CORRECTION, "secret").json == {"pairs": 2}
        [line] = writable.post("/api/ix/translate", {"text": "żółw"}).json["lines"]
        assert line["translation"] == "tortoise"


@pytest.fixture
def _no_collector():
    """The command line collects cycles rarely, so a snapshot must not depend on that."""
    gc.disable()
    yield
    gc.enable()


@pytest.mark.usefixtures("_no_collector")
def test_follows_another_writer_and_lets_old_snapshots_go(translator_of):
    translator = translator_of(sample_pairs()[:50])
    writer, snapshots = Translator(translator.index.folder), []
    with serving({"ix": translator}) as client:
        for word in ("kot", "pies", "ryba", "ptak", "mysz"):
            writer.correct(word, f"{word}ish", source="pl")
            snapshots.append(weakref.ref(translator.index.snapshot()))
            for route in ("lookup", "search", "match"):
                assert f"{word}ish" in str(client.get(f"/api/ix/{route}", q=word, source="pl").json)
                assert client.get(f"/api/ix/{route}", q=word, source="de").status == 400
            assert client.get("/translate-web/rs/translate/ix", direction="PL_EN", phrase=word).json
            asked = {"text": f"{word} {UNSEEN_SENTENCES[0]}", "source": "pl"}
            assert client.post("/api/ix/translate", asked).status == 200
        assert [it() for it in snapshots[:-2]] == [None] * 3


def test_translations_at_once_are_no_more_than_the_cores(translator_of, monkeypatch):
    translator, threads = translator_of([("żółw", "turtle")]), set()

    def stream(texts, *, jobs, **_):
        assert jobs == 1
        threads.add(threading.get_ident())
        time.sleep(0.02)
        return []

    monkeypatch.setattr(translator, "stream", stream)
    count = 4 * usable_cores()
    with serving({"ix": translator}) as client, ThreadPoolExecutor(count) as pool:
        asked = [{"text": "żółw"}] * count
        replies = list(pool.map(client.post, ["/api/ix/translate"] * count, asked))
    assert {it.status for it in replies} == {200}
    assert len(threads) <= usable_cores()


def test_a_lost_index_is_unavailable(translator_of):
    translator = translator_of([("żółw", "turtle")])
    with serving({"ix": translator}) as client:
        for path in translator.index.folder.glob("*.json"):
            path.unlink()
        assert client.get("/api/ix/lookup", q="żółw").status == 503
