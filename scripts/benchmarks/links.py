"""Alignment error rate against reference links (Och and Ney 2003)."""

from pathlib import Path

from benchmarks.data import lines_of
from corpora import read_lines
from indexer.links import align_words

CORPUS = "links"


def alignment_error_rate(folder: Path, jobs: int) -> float:
    """The whole text is aligned. The reference covers its start: i-j is sure, i?j possible."""
    pairs = zip(*(lines_of(folder, CORPUS, "text", it) for it in ("en", "fr")), strict=True)
    references = read_lines(folder / CORPUS / "gold.txt")
    agreed = total = 0
    for reference, links in zip(references, align_words(pairs, jobs=jobs), strict=False):
        found = {f"{i}-{j}" for i, j in links}
        sure = {link for link in reference.split() if "-" in link}
        allowed = set(reference.replace("?", "-").split())
        agreed += len(found & sure) + len(found & allowed)
        total += len(found) + len(sure)
    return 1 - agreed / total
