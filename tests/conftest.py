import os
from pathlib import Path

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

if os.name == "nt":
    # The tests' own files are the same on every system. UTF-8 mode would do that too, but would
    # hide a default encoding in the program, which calls neither method without one.
    _read, _write = Path.read_text, Path.write_text

    def _read_text(path, encoding="utf-8", errors=None):
        return _read(path, encoding, errors)

    def _write_text(path, data, encoding="utf-8", errors=None, newline="\n"):
        return _write(path, data, encoding, errors, newline)

    Path.read_text, Path.write_text = _read_text, _write_text
