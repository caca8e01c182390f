from base64 import b64decode

import pytest

from tests.translator.server.serving import serving


@pytest.fixture
def client(translator_of, guessing):
    with serving({"pets": translator_of([("Kot nie śpi.", "The cat is awake.")])}) as client:
        yield client


def test_lines_and_matches_have_warnings(client):
    (line,) = client.post("/api/pets/translate", {"text": "🙂 xa", "source": "pl"}).json["lines"]
    assert [(own["kind"], own["target_span"]) for own in line["warnings"]] == [("guess", [2, 9])]
    (match,) = client.get("/api/pets/match", q="Kot śpi.", source="pl").json["matches"]
    assert [own["kind"] for own in match["warnings"]] == ["negation"]


def test_a_file_has_counts_in_a_header_or_places_in_json(client):
    path, body = "/api/pets/file?name=a.txt&source=pl", b"kot\nxa"
    plain = client.send("POST", path, body)
    assert plain.headers["X-Locution-Warnings"] == "guess=1"
    report = client.send("POST", f"{path}&reply=json", body).json
    assert b64decode(report["data"]) == plain.data == b"kot\nguessxa"
    assert report["warnings"] == [{"kind": "guess", "message": "“guessxa” is a guess.", "line": 2}]
    assert "X-Locution-Warnings" not in client.send("POST", path, b"kot").headers
