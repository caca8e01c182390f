"""The page's own API: sources and jobs."""

import json
from base64 import b64decode
from contextlib import contextmanager
from urllib.parse import quote, urlencode

import pytest

from corpora.sample import sample_pairs
from tests.translator.server.serving import serving
from translator import Translator
from translator.server.home import Home

TOKEN = "secret"
MEMORY = "".join(f"{pair.first}\t{pair.second}\n" for pair in sample_pairs()).encode()
TEXT = (
    "Najemca ponosi koszty zorbingu. Wykonawca ponosi koszty transportu.\n"
    "Koszty zorbingu są wysokie.\n"
)


class Desk:
    def __init__(self, client):
        self.client = client

    def ask(self, method, path, body=None, token=TOKEN, kind="application/json", **query):
        headers = {"Content-Type": kind} | ({"Authorization": f"Bearer {token}"} if token else {})
        body = json.dumps(body).encode() if isinstance(body, dict) else body
        return self.client.send(method, f"/api/{path}?{urlencode(query, True)}", body, headers)

    def upload(self, index, *files, **settings):
        head = '--cut\r\nContent-Disposition: form-data; name="files"; filename="{}"\r\n\r\n'
        parts = [head.format(name).encode() + data + b"\r\n" for name, data in files]
        body, kind = b"".join(parts) + b"--cut--\r\n", "multipart/form-data; boundary=cut"
        return self.ask("POST", f"{quote(index, safe='')}/sources", body, kind=kind, **settings)

    def begin(self, text=TEXT, name="a.txt"):
        return "law/jobs/" + self.ask("POST", "law/jobs", text.encode(), name=name).json["id"]

    def put(self, job, row, text, **more):
        return self.ask("PUT", f"{job}/rows/{row}", {"text": text, **more})

    def file(self, job):
        return b64decode(self.ask("GET", f"{job}/file").json["data"]).decode()

    def sources(self):
        return {own["name"]: own["pairs"] for own in self.ask("GET", "law/sources").json["sources"]}


@contextmanager
def started(folder):
    home = Home(folder, has_indexes=True)
    translators = {name: Translator(own) for name, own in home.indexes().items()}
    with serving(translators, token=TOKEN, home=home) as client:
        yield Desk(client)


@pytest.fixture
def empty(tmp_path):
    with started(tmp_path / "data") as desk:
        yield desk


@pytest.fixture
def desk(empty):
    assert empty.upload("law", ("old.tsv", MEMORY), languages="pl,en").status == 200
    return empty


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_sources_are_added_listed_exported_and_removed_for_good(desk, tmp_path):
    twins = ("a.pl.txt", b"Tajny kontrakt zorbowy.\n"), ("a.en.txt", b"A secret zorb deal.\n")
    assert desk.upload("law", *twins).json["added"] == 1
    assert "in the index already" in desk.upload("law", *twins).json["remarks"][0]
    [name] = set(desk.sources()) - {"old.tsv"}
    exported = desk.ask("GET", "law/export", name=name, format="tsv").data
    assert exported == b"Tajny kontrakt zorbowy.\tA secret zorb deal.\n"
    assert desk.ask("DELETE", "law/sources", name="*").status == 404
    assert desk.ask("DELETE", "law/sources", name=name).json["removed"] == 1
    assert not any(b"zorbowy" in data for data in files_in(tmp_path).values())
    whole = desk.ask("GET", "law/export").data
    assert desk.upload("copy", ("law.tmx", whole)).json["pairs"] == desk.sources()["old.tsv"]
    assert desk.ask("DELETE", "law/sources", name="old.tsv").json["pairs"] == 0


def test_a_failed_upload_makes_no_index_and_names_no_folder(empty, tmp_path):
    answer = empty.upload("law", ("a.tmx", b"<tmx><body><tu>"))
    assert answer.status == 400
    assert "a.tmx" in answer.json["error"] and str(tmp_path) not in answer.json["error"]
    assert empty.client.get("/api/indexes").json["indexes"] == []
    assert not files_in(tmp_path)


@pytest.mark.parametrize(
    "name", ["../../../x.tsv", "..\\..\\x.tsv", "/x.tsv", "C:x.tsv", "nul.tsv"]
)
def test_an_uploaded_name_is_only_a_name(desk, tmp_path, name):
    assert desk.upload("law", (name, b"Kot je.\tThe cat eats.\n")).json["added"] == 1
    [stored] = set(desk.sources()) - {"old.tsv"}
    assert not set(stored) & set("/\\:")
    assert all(tmp_path / "data" / "indexes" / "law" in path.parents for path in files_in(tmp_path))


@pytest.mark.parametrize("index", ["..", "../x", "a\\b", "con", "a" * 300, "a.", "\0"])
def test_an_index_name_is_only_a_name(empty, tmp_path, index):
    assert empty.upload(index, ("a.tsv", b"Kot.\tCat.\n"), languages="pl,en").status in (400, 404)
    assert not list(tmp_path.iterdir())


def test_a_confirmed_row_teaches_the_others_and_is_in_the_file(desk):
    job = desk.begin()
    assert "zorbing" in desk.ask("GET", f"{job}/rows", row=2).json["rows"][0]["translation"]
    text = "The tenant bears the costs of sphering."
    done, later = desk.put(job, 0, text, confirm=True, next=2).json["rows"]
    assert done["state"] == "confirmed" and "sphering" in later["translation"]
    rows = desk.ask("GET", f"{job}/rows", row=[0, 1, 2]).json["rows"]
    assert desk.file(job) == "{} {}\n{}\n".format(text, *(own["translation"] for own in rows[1:]))
    assert desk.ask("GET", f"{job}/doubts").json["rows"][-1] == 0


def test_confirming_again_replaces_what_the_row_taught_and_nothing_else(desk):
    stored = sample_pairs()[0]
    job, before = desk.begin(f"{stored.first}\n"), desk.sources()
    desk.put(job, 0, stored.second, confirm=True)
    assert desk.sources() == before
    for text in ("A tpyo.", "A typo."):
        desk.put(job, 0, text, confirm=True)
    assert desk.sources() == {**before, "corrections": 1}
    assert b"A typo." in desk.ask("GET", "law/export", name="corrections").data


def test_a_restart_loses_nothing_even_after_a_torn_write(desk, tmp_path):
    job = desk.begin()
    desk.put(job, 0, "Confirmed.", confirm=True)
    [journal] = tmp_path.rglob("edits.jsonl")
    journal.write_bytes(journal.read_bytes() + b'\n[1, "to')
    desk.put(job, 2, "Half of a")
    with started(tmp_path / "data") as again:
        [listed] = again.ask("GET", "law/jobs").json["jobs"]
        assert (listed["name"], listed["rows"], listed["confirmed"]) == ("a.txt", 3, [0])
        rows = again.ask("GET", f"{job}/rows", row=[0, 1, 2]).json["rows"]
        assert [own["state"] for own in rows] == ["confirmed", "draft", "edited"]
        assert again.file(job).endswith("\nHalf of a\n")
        assert again.ask("DELETE", job).status == 200
    assert not any(b"Half of a" in data for data in files_in(tmp_path).values())


def test_a_job_in_a_legacy_encoding_opens_again(desk, tmp_path):
    text = "Właściwy organ może przyjąć środki.\n"
    job = desk.ask("POST", "law/jobs", text.encode("iso-8859-2")).json["id"]
    with started(tmp_path / "data") as again:
        [row] = again.ask("GET", f"law/jobs/{job}/rows", row=0).json["rows"]
    assert row["source"] == text.strip()


def test_a_broken_edit_is_kept_but_neither_learnt_nor_written(desk):
    job = desk.begin("<p>Wykonawca ponosi <b>koszty</b> transportu.</p>", "a.html")
    assert "lacks <g1>" in desk.put(job, 0, "No tags.", confirm=True).json["error"]
    assert desk.ask("GET", f"{job}/rows", row=0).json["rows"][0]["translation"] == "No tags."
    assert "in row 1" in desk.ask("GET", f"{job}/file").json["error"]
    assert "corrections" not in desk.sources()
    desk.put(job, 0, "")
    assert "<b>costs</b>" in desk.file(job).replace("the costs</b>", "costs</b>")


@pytest.mark.parametrize("token", [None, "wrong"])
def test_nothing_changes_and_no_job_is_read_without_the_token(desk, tmp_path, token):
    job = desk.begin()
    before, routes = files_in(tmp_path), desk.client.get("/openapi.json").json["paths"]
    guarded = [
        (method.upper(), path.replace("{index}/jobs/{job}", job).format(index="law", row=0)[5:])
        for path, methods in routes.items()
        for method, route in methods.items()
        if route["tags"][0] in ("Jobs", "Sources")
    ]
    assert len(guarded) == 14
    for method, path in guarded:
        answer = desk.ask(method, path, {"text": "A.", "confirm": True}, token, name="old.tsv")
        assert answer.status == 401, path
    assert files_in(tmp_path) == before


def test_bad_requests_are_refused(desk):
    job = desk.begin()
    answers = [
        desk.ask("POST", "law/jobs", b"", name="a.txt"),
        desk.ask("POST", "law/jobs", b"PK\x03\x04", name="a.docx"),
        desk.ask("POST", "law/jobs", b"Kot", name="..", source="pl"),
        desk.ask("POST", "law/jobs", b"Kot", source="xx"),
        desk.ask("POST", "law/jobs", b"Kot \xff", encoding="idna"),
        desk.ask("GET", "law/jobs/.."),
        desk.ask("GET", "law/jobs/%00/file"),
        desk.ask("GET", f"{job}/rows", row=-1),
        desk.ask("GET", f"{job}/rows", row=list(range(101))),
        desk.put(job, 3, "A."),
        desk.put(job, 0, "\ud800"),
        desk.put(job, 0, "", confirm=True),
        desk.ask("POST", "law/sources", b"{}"),
        desk.ask("POST", "law/sources", b"junk", kind="multipart/form-data; boundary=cut"),
        desk.ask("POST", "law/sources", b"junk", kind="multipart/form-data"),
        desk.ask("POST", "law/sources", iter([b"chunked"])),
        desk.upload("law", ("a.tsv", b"A\tB\n"), ("A.TSV", b"C\tD\n")),
        desk.upload("law", ("a" * 300, b"A\tB\n")),
        desk.upload("law", ("a.tsv", b"A\tB\n"), encoding="idna\0"),
        desk.upload("new", ("a.tsv", b"A\tB\n"), languages="pl"),
        desk.ask("GET", "law/export", name="absent"),
    ]
    assert [at for at, own in enumerate(answers) if not 400 <= own.status < 500] == []
    assert all(own.json["error"] for own in answers)


def test_a_server_with_no_index_says_so_on_every_protocol(empty):
    client = empty.client
    answers = [
        client.post("/detect", {"q": "kot"}),
        client.post("/translate", {"q": "kot", "target": "en"}),
        client.get("/api/law/lookup", q="kot"),
        client.get("/MtRestService/TranslateJson", input="kot", srcLangCode="pl", trgLangCode="en"),
    ]
    assert all("make one on the page" in own.json["error"] for own in answers)
    assert client.get("/languages").json == client.get("/tmserver/pl/en/unit/kot").json == []
