"""Every reference to a page of the manual, or to a place in one, leads somewhere."""

import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "corpora" / "sample" / "README.md", *MANUAL]

FENCED = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
CODE = re.compile(r"`[^`\n]*`")
LINK = re.compile(r"\]\((?!\w+:)([^)\s]+)\)")
HEADING = re.compile(r"^#+ +(.+)$", re.MULTILINE)


def prose(page: Path) -> str:
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def links(page: Path) -> list[str]:
    return LINK.findall(CODE.sub("", prose(page)))


def anchors(page: Path) -> set[str]:
    """As GitHub makes them: a repeated heading gets -1, -2 and so on."""
    headings = HEADING.findall(prose(page))
    counts = Counter(re.sub(r"[^\w -]", "", it.lower()).replace(" ", "-") for it in headings)
    return {f"{name}-{at}" if at else name for name, count in counts.items() for at in range(count)}


def broken_links(page: Path) -> list[str]:
    def resolves(link: str) -> bool:
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        return target.exists() and (not anchor or anchor in anchors(target))

    return [link for link in links(page) if not resolves(link)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_relative_links_and_anchors_resolve(page: Path) -> None:
    assert broken_links(page) == []


def test_a_missing_page_or_heading_is_found(tmp_path: Path) -> None:
    page = tmp_path / "page.md"
    page.write_text(
        "# The `word` method, again\n```\n# Code\n[a](fenced.md)\n```\n`[b](code.md)`\n"
        "[c](#the-word-method-again) [d](https://example.org) [e](gone.md) [f](page.md#code)\n"
    )
    assert broken_links(page) == ["gone.md", "page.md#code"]


def test_the_readme_lists_every_page() -> None:
    assert {f"docs/{page.name}" for page in MANUAL} <= set(links(ROOT / "README.md"))


def test_the_pages_that_sources_name_exist() -> None:
    named = {
        name
        for package in ("corpora", "indexer", "translator", "scripts")
        for path in (ROOT / package).rglob("*")
        if path.suffix in {".py", ".pyx", ".pxd"}
        for name in re.findall(r"docs/([\w-]+\.md)", path.read_text(encoding="utf-8"))
    }
    assert named
    assert named <= {page.name for page in MANUAL}
