"""Requests that are foreign, too large or malformed."""

from urllib.parse import quote

import pytest

from corpora.sample import sample_pairs
from tests.translator.server.serving import serving
from translator.server import limits

ODD_TEXTS = [
    *("", " ", "\n", "\0", "a\0b", "\ud800", "umowa \udfff", "\ufeff", "\u0301", "\u2028", "😀"),
    *("-1", "9" * 4500, "1e999", "nan", "²", "..", "%", "%s {0", "<a", "<b>x</i>&#xD800;&#0;"),
    *("*", '"', "(" * 900, "NOT " * 900, "a~99", "pl:", "[a TO", "a^1e999", "x" * 4000),
]
ODD_VALUES = [*ODD_TEXTS, None, True, -1, 10**400, 1.5, float("nan"), [], [1], [["a"]], {"a": 1}]
ODD_BODIES = [
    *(b"", b"{", b"null", b"[]", b"\xff\xfe\0", b"q=%ff&target=en", b"&" * 5000, b"--b\r\n\0"),
    *(b"[" * 50_000, b'{"q":' * 20_000, b'{"q": ' + b"9" * 9000 + b"}", b'{"\\ud800": 1}'),
]
GETS = {
    "/api/ix/lookup": {"q": "umowa", "source": "pl", "limit": 1, "examples": 1},
    "/api/ix/search": {"q": "umowa", "source": "pl", "limit": 1, "offset": 0},
    "/api/ix/match": {"q": "umowa", "source": "pl", "limit": 1, "least": 0},
    "/tmserver/pl/en/unit/": {"source": "umowa", "min_similarity": 1, "max_candidates": 1},
    "/translate-web/rs/translate/ix": {"direction": "PL_EN", "phrase": "umowa"},
}
POSTS = [
    ("/api/ix/translate", {"text": "umowa", "source": "pl", "method": "phrase", "alternatives": 1}),
    ("/api/ix/corrections", {"text": "umowa", "translation": "deal", "source": "pl"}),
    ("/translate", {"q": "umowa", "source": "auto", "target": "en", "alternatives": 1}),
    ("/translate", {"q": "umowa", "target": "en", "format": "html"}),
    ("/detect", {"q": "umowa"}),
]


@pytest.fixture
def writable(translator_of):
    with serving({"ix": translator_of(sample_pairs()[:60])}, token="t") as client:
        yield client


def check(reply, *asked):
    assert reply.status < 500, ascii(asked)[:200]
    if reply.status >= 400:
        assert reply.json.get("error") or reply.json["message"]


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *((it, 200) for it in ("localhost:80", "LOCALHOST", "127.0.0.1", "[::1]:8", "desk.test")),
        *((it, 400) for it in ("other.test", "localhost.other.test", "127.0.0.1.test", "", "[")),
    ],
)
def test_host(client, host, status):
    assert client.send("GET", "/api/indexes", headers={"Host": host}).status == status


@pytest.mark.parametrize("method", ["GET", "OPTIONS"])
def test_headers(client, method):
    headers = client.send(method, "/api/indexes", headers={"Origin": "http://other.test"}).headers
    assert not [it for it in headers if it.lower().startswith("access-control")]
    assert headers["Content-Security-Policy"].startswith("default-src 'self'; img-src 'self' data:")


@pytest.mark.parametrize("name", ["..%2Fapp.py", "..", "%00", "absent.js"])
def test_only_the_pages_files_are_served(client, name):
    assert client.get(f"/page/{name}").status == 404


def test_a_stated_length_is_refused_before_the_body_comes(client):
    for path, most in (("/translate", limits.BODY_BYTES), ("/api/law/file", limits.FILE_BYTES)):
        assert client.send("POST", path, headers={"Content-Length": str(most + 1)}).status == 413


def test_a_chunked_body_is_refused_before_it_ends(client):
    size = limits.BODY_BYTES + 1
    unfinished = b"%x\r\n%s\r\n" % (size, b" " * size)
    headers = {"Transfer-Encoding": "chunked"}
    assert client.send("POST", "/translate", unfinished, headers).status == 413
    assert client.send("POST", "/detect", iter([b"q=um", b"owa"])).json[0]["language"] == "pl"


def test_long_texts(client):
    text = "a" * (limits.TEXT_CHARACTERS + 1)
    replies = [
        client.post("/api/law/translate", {"text": text}),
        client.post("/translate", {"q": [text[:9], text[9:]], "target": "en"}),
        client.post("/translate", {"q": ["a"] * (limits.TEXTS + 1), "target": "en"}),
        client.get("/api/law/match", q=text[: limits.QUERY_CHARACTERS + 1]),
        client.get("/languages", q=text),
    ]
    assert [it.status for it in replies] == [413] * 5


def test_odd_queries(writable):
    for path, good in GETS.items():
        assert writable.get(path, **good).status == 200
        for name in good:
            for text in ODD_TEXTS:
                check(writable.get(path, **{**good, name: text}), path, name, text)


def test_odd_paths(writable):
    for text in ODD_TEXTS:
        part = quote(text, errors="surrogatepass")
        for path in ("/api/{}/lookup?q=a", "/tmserver/{}/en/unit/a", "/tmserver/pl/en/unit/{}"):
            check(writable.get(path.format(part)), path, text)
        for query in ("source=pl&name={}", "source={}", "source=pl&encoding={}"):
            check(writable.send("POST", f"/api/ix/file?{query.format(part)}", b"a"), query, text)


@pytest.mark.parametrize(("path", "good"), POSTS)
def test_odd_fields(writable, path, good):
    assert writable.post(path, good, "t").status == 200
    for name in good:
        for value in ODD_VALUES:
            check(writable.post(path, {**good, name: value}, "t"), name, value)


def test_odd_bodies(writable):
    kinds = ["application/json", "multipart/form-data", "multipart/form-data; boundary=b", ""]
    for body in ODD_BODIES:
        for path in dict(POSTS):
            for kind in kinds:
                headers = {"Content-Type": kind, "Authorization": "Bearer t"}
                check(writable.send("POST", path, body, headers), path, kind, body)


@pytest.mark.parametrize("ending", ["txt", "po", "xlf", "srt", "html"])
def test_odd_files(writable, ending):
    path = f"/api/ix/file?source=pl&name=a.{ending}"
    for body in [*(it[:3000] for it in ODD_BODIES), b"<xliff>" * 3000, b'msgid "\\x"\nmsgstr']:
        check(writable.send("POST", path, body), body)
    for encoding in ("hex", "rot13", "idna", "punycode", "undefined", "unicode_escape", "utf-7"):
        check(writable.send("POST", f"{path}&encoding={encoding}", b"\\ud800 +2AA-"), encoding)
