"""The import order of the packages, read from their sources so that nothing need be built."""

import ast
import re
from pathlib import Path

import pytest

from translator.moved import MOVED

ROOT = Path(__file__).resolve().parents[1]
LAYERS = ["corpora", "indexer", "translator"]
# From the ground up. A part imports only from the floors below its own.
FLOORS = [
    ["errors", "moved", "reports"],
    ["methods"],
    ["pipeline"],
    ["documents", "training"],
    ["queries"],
    ["worksheets"],
    ["api"],
    ["evaluation"],
    ["server"],
    ["cli"],
]
WHOOSH_HOME = ROOT / "indexer" / "search"
CYTHON_IMPORT = re.compile(
    r"^[ \t]*(?:from[ \t]+(\w[\w.]*)[ \t]+c?import\b|c?import[ \t]+([^#\n]+))", re.MULTILINE
)


def sources(package):
    endings = {".py", ".pyi", ".pyx", ".pxd"}
    return sorted(path for path in (ROOT / package).rglob("*") if path.suffix in endings)


def imported_modules(path):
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
                modules += [f"{node.module}.{alias.name}" for alias in node.names]
    return modules


def imported_packages(path):
    """Each imported module, and every package above it."""
    names = (module.split(".") for module in imported_modules(path))
    return {".".join(parts[:size]) for parts in names for size in range(1, len(parts) + 1)}


def importers(paths, packages):
    return [str(path.relative_to(ROOT)) for path in paths if imported_packages(path) & packages]


@pytest.mark.parametrize("package", LAYERS)
def test_a_package_imports_only_those_below_it(package):
    above = {*LAYERS[LAYERS.index(package) + 1 :], "tests", "scripts"}
    assert sources(package)
    assert importers(sources(package), above) == []


def parts_of_translator():
    paths = (ROOT / "translator").iterdir()
    found = [it for it in paths if it.suffix == ".py" or (it / "__init__.py").exists()]
    return {it.stem: sources(it) if it.is_dir() else [it] for it in found if it.stem[0] != "_"}


def test_every_part_of_translator_has_a_floor():
    assert sorted(parts_of_translator()) == sorted(name for floor in FLOORS for name in floor)


@pytest.mark.parametrize("part", [name for floor in FLOORS for name in floor])
def test_a_part_imports_only_from_lower_floors(part):
    level = next(at for at, floor in enumerate(FLOORS) if part in floor)
    others = {f"translator.{name}" for floor in FLOORS[level:] for name in floor if name != part}
    assert importers(parts_of_translator()[part], others) == []


def test_only_kernels_reach_the_storage_and_nothing_the_writing():
    paths = sources("translator")
    assert importers(paths, {"indexer.writing"}) == []
    assert importers([it for it in paths if it.suffix == ".py"], {"indexer.store"}) == []


def test_no_source_uses_a_moved_name():
    assert importers([it for name in (*LAYERS, "scripts") for it in sources(name)], {*MOVED}) == []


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
    assert {it for it in imported_packages(tmp_path / name) if "." not in it} == {"a", "b", "c"}
