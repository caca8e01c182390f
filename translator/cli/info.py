"""`locution info`"""

from pathlib import Path

import click

from translator.cli.options import index_argument, json_option
from translator.cli.terminal import echo_json, printable


@click.command("info")
@index_argument
@json_option
def command(folder: Path, as_json: bool) -> None:
    """Describe an index: its languages, size and sources.

    \b
    Example:
      locution info law --json
    """
    from dataclasses import asdict

    from corpora.languages import language_name
    from translator import Translator

    summary = Translator(folder).info()
    if as_json:
        echo_json(asdict(summary))
        return
    rows = {
        "languages": ", ".join(f"{code} ({language_name(code)})" for code in summary.languages),
        "pairs": f"{summary.pairs:,}",
        "tokens": ", ".join(f"{count:,} {code}" for code, count in summary.tokens.items()),
        "vocabulary": ", ".join(f"{count:,} {code}" for code, count in summary.vocabulary.items()),
        "segments": f"{summary.segments:,}",
        "on disk": f"{summary.bytes / 1e6:,.1f} MB",
    }
    if summary.tuned:
        rows["tuned"] = ", ".join(f"from {code}" for code in summary.tuned)
    for label, value in rows.items():
        click.echo(f"{label:<11} {printable(value)}")
    click.echo("sources")
    for source in summary.sources:
        role = "" if source.role == "corpus" else f" ({source.role})"
        click.echo(f"{source.pairs:>11,} {printable(source.name) or '(unnamed)'}{role}")
    if summary.texts:
        click.echo("lines of monolingual text")
    for text in summary.texts:
        click.echo(f"{text.lines:>11,} {printable(text.name)}")
