"""GNU gettext's programs, the oracle for PO files."""

import shutil
import subprocess

import pytest

needs_gettext = pytest.mark.skipif(not shutil.which("msgfmt"), reason="gettext is not installed")


def gettext_tool(name, data, *arguments):
    command = [shutil.which(name), *arguments, "-"]
    return subprocess.run(command, input=data, capture_output=True, env={"LC_ALL": "C"})
