"""The import order of the packages, read from their sources so that nothing need be built."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
LAYERS = ["corpora", "indexer", "translator"]
WHOOSH_HOME = ROOT / "indexer" / "search"
CYTHON_IMPORT = re.compile(
    r"^[ \t]*(?:from[ \t]+(\w[\w.]*)[ \t]+c?import\b|c?import[ \t]+([^#\n]+))", re.MULTILINE
)


def sources(package):
    endings = {".py", ".pyi", ".pyx", ".pxd"}
    return sorted(path for path in (ROOT / package).rglob("*") if path.suffix in endings)


def imported_packages(path):
    """Relative imports are left out: they cannot leave their top-level package."""
    text = path.read_text(encoding="utf-8")
    modules = []
    if path.suffix in {".pyx", ".pxd"}:
        for source, names in CYTHON_IMPORT.findall(text):
            modules += [name.split()[0] for name in (source or names).split(",")]
    else:
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                modules += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and not node.level:
                modules.append(node.module)
    return {module.partition(".")[0] for module in modules}


def importers(paths, packages):
    return [str(path.relative_to(ROOT)) for path in paths if imported_packages(path) & packages]


@pytest.mark.parametrize("package", LAYERS)
def test_a_package_imports_only_those_below_it(package):
    above = {*LAYERS[LAYERS.index(package) + 1 :], "tests", "scripts"}
    assert sources(package)
    assert importers(sources(package), above) == []


def test_whoosh_stays_in_one_sub_package():
    outside = [path for name in LAYERS for path in sources(name) if WHOOSH_HOME not in path.parents]
    assert importers(outside, {"whoosh"}) == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lazy.py", "import a.x as y, b\nfrom . import d\ndef f():\n    from c.x import z\n"),
        ("kernel.pyx", "cimport a.x as y, b\n# import d\ndef f():\n    from c.x import z\n"),
    ],
)
def test_imports_are_found_wherever_they_stand(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert imported_packages(tmp_path / name) == {"a", "b", "c"}
