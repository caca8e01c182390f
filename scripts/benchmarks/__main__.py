"""`scripts/benchmark`: one command for each kind of measurement."""

import click

from benchmarks.claims import claims
from benchmarks.confidence import confidence
from benchmarks.faithfulness import faithfulness
from benchmarks.growth import growth
from benchmarks.job import job
from benchmarks.kills import kills
from benchmarks.quality import quality
from benchmarks.reading import reading
from benchmarks.service import service
from benchmarks.speed.cluster import cluster
from benchmarks.speed.comparison import speed
from benchmarks.speed.docx import docx
from benchmarks.speed.scale import scale
from benchmarks.terms.command import terms
from benchmarks.twins import twins
from benchmarks.weights import beams, features, weights
from corpora import LocutionError


@click.group(
    commands=[
        *(quality, faithfulness, terms, growth, claims, features, weights, confidence, beams),
        *(speed, scale, cluster, reading, docx, twins, kills, service, job),
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
def benchmark() -> None:
    """Measure Locution on real corpora."""


if __name__ == "__main__":
    try:
        benchmark(prog_name="scripts/benchmark")
    except LocutionError as error:
        raise SystemExit(f"Error: {error}") from error
