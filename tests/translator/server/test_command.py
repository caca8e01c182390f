"""`locution serve` and `locution demo --serve`."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner

from tests.translator.server.serving import PATIENCE, Client
from translator.cli.serve import command

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@contextmanager
def started(*arguments, **environment):
    with subprocess.Popen(
        [sys.executable, "-m", "translator", *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, **environment},
        # A test run in the background would hand on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            url = urlsplit(process.stdout.readline().strip())
            assert url.hostname == "127.0.0.1"
            yield url, Client(url.port)
            process.send_signal(signal.SIGINT)
            assert "Traceback" not in process.communicate(timeout=PATIENCE)[1]
            assert process.returncode == 130
        finally:
            process.kill()


@posix_only
def test_serve(translator_of):
    folder = translator_of([("żółw", "turtle")]).index.folder
    arguments = ("serve", folder, f"LEX={folder}", "--port", "0")
    with started(*arguments, LOCUTION_TOKEN="unused") as (url, client):
        reply = client.get("/api/indexes").json
        assert [it["name"] for it in reply["indexes"]] == ["index", "LEX"]
        assert (reply["writable"], url.fragment) == (False, "")


@posix_only
def test_demo_opens_a_writable_page_and_leaves_nothing(tmp_path):
    browser, opened, scratch = tmp_path / "browser", tmp_path / "opened", tmp_path / "scratch"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}.new"; mv "{opened}.new" "{opened}"\n')
    browser.chmod(0o700)
    scratch.mkdir()
    with started("demo", "--serve", BROWSER=str(browser), TMPDIR=str(scratch)) as (url, client):
        asked = {"text": "żółw", "translation": "turtle", "source": "pl"}
        token = url.fragment.removeprefix("token=")
        assert client.post("/api/sample/corrections", asked, token).status == 200
        deadline = time.monotonic() + PATIENCE
        while not opened.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        assert opened.read_text().strip() == url.geturl()
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a/law", "LAW=b"], "two indexes are called"),
        (["law", "--token", "t"], "add --writable"),
        (["law", "--writable", "--token", ""], "the token is empty"),
    ],
)
def test_wrong_usage(arguments, message):
    result = CliRunner().invoke(command, arguments)
    assert result.exit_code == 2
    assert message in result.output


def test_a_taken_port(client, sample):
    result = CliRunner().invoke(command, [str(sample.index.folder), "--port", str(client.port)])
    assert "choose another --port" in str(result.exception)


def test_a_missing_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert "pip install '.[serve]'" in CliRunner().invoke(command, ["law"]).output
