import os
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from selenium import webdriver

from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from translator import Translator

HOSTILE = ("Uwaga <script>document.title='x'</script> 🙂 pułapka", "Mind <img src=x> 🙂 the trap")


@pytest.fixture(scope="package")
def address(tmp_path_factory):
    """The page's address with its token, on a server of our own on loopback."""
    folder = tmp_path_factory.mktemp("served")
    Translator.create(folder / "law", SAMPLE_LANGUAGES).add([*sample_pairs(), HOSTILE])
    Translator.create(folder / "arabic", ("ar", "en")).add([("كتاب جديد.", "A new book.")])
    with served(folder / "law", folder / "arabic", "--writable", "--data", folder / "data") as url:
        yield url


@contextmanager
def served(*arguments):
    command = [sys.executable, "-m", "translator", "serve", *arguments, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            yield server.stdout.readline().decode().strip()
        finally:
            server.kill()


@pytest.fixture(scope="package")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        pytest.skip("chromium and chromedriver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"):
        options.add_argument(f"--{flag}")
    for flag in ("background-networking", "component-update", "dev-shm-usage"):
        options.add_argument(f"--disable-{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium will not start as root without it
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome
