"""`locution translate`"""

import os
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import click

from corpora.documents.recognising import FORMATS
from translator.cli.draft_view import echo_explanation, for_terminal, with_alternatives, with_marks
from translator.cli.file_view import WholeFiles
from translator.cli.options import (
    PATH,
    cluster_option,
    files_argument,
    index_argument,
    jobs_option,
    prefer_option,
    source_option,
    target_option,
)
from translator.cli.reading import STANDARD_INPUT, Input, Named
from translator.cli.terminal import echo_json, warn
from translator.cli.warning_view import echo_count, echo_warning
from translator.cli.wildcards import UserPath
from translator.methods.drafts import Draft, WarningKind
from translator.methods.phrase.options import MOST_ALTERNATIVES, WIDEST_BEAM
from translator.pipeline.building import DEFAULT_METHOD, METHODS
from translator.pipeline.records import as_record

# Their lines make sense by themselves, and may follow those of another file.
_LINE_FORMATS = {"text", "tsv", "markdown"}


@click.command("translate")
@index_argument
@files_argument
@click.option(
    "--output",
    "-o",
    type=UserPath(readable=False),
    metavar="OUT",
    help="Write a whole file here, or several into this folder.",
)
@click.option(
    "--overwrite", is_flag=True, help="Replace a resource's translation; do not complete it."
)
@click.option(
    "--format", type=click.Choice(FORMATS), help="By default, the content and the ending give it."
)
@click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1250.")
@source_option
@target_option
@prefer_option
@click.option("--method", type=click.Choice(METHODS), default=DEFAULT_METHOD, show_default=True)
@click.option("--via", type=PATH, metavar="INDEX", help="Carry on through this second index.")
@click.option("--rules", metavar="NAME|FILE", help="Apply welsh, bangla or a file of rules.")
@jobs_option
@cluster_option
@click.option("--explain", is_flag=True, help="Show each phrase's evidence on standard error.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each line.")
@click.option("--warnings", "listed", is_flag=True, help="List each warning, with its line.")
@click.option("--mark", is_flag=True, help="Put guessed and doubtful words in ⟦brackets⟧.")
@click.option(
    "--alternatives",
    type=click.IntRange(0, MOST_ALTERNATIVES),
    metavar="N",
    help="phrase: add up to N other translations, after tabs.",
)
@click.option(
    "--beam",
    type=click.IntRange(1, WIDEST_BEAM),
    metavar="N",
    help="phrase: the hypotheses kept at each step. More is slower.",
)
@click.option("--ngram", type=click.IntRange(1), metavar="N", help="window: the longest n-gram.")
@click.option(
    "--delta", type=click.IntRange(0), metavar="N", help="window: the margin on each side."
)
@click.option(
    "--list-length", type=click.IntRange(1), metavar="N", help="window: the candidates kept."
)
@click.option(
    "--variant",
    type=click.Choice(["weighted", "original", "fixed", "lemma", "extended"]),
    help="window: weighted, the default, or a published variant.",
)
@click.option(
    "--model",
    type=click.IntRange(1, 3),
    metavar="N",
    help="word: 1 takes the best word, 2 adds the language model, 3 adds proofing rules.",
)
@click.option(
    "--dictionary", type=PATH, metavar="FILE", help="word: two columns, in place of the links."
)
def command(
    folder: Path,
    files: tuple[Path, ...],
    output: str | None,
    overwrite: bool,
    format: str | None,
    encoding: str | None,
    source: str | None,
    target: str | None,
    prefer: tuple[str, ...],
    method: str,
    via: Path | None,
    jobs: int | None,
    cluster: str | None,
    explain: bool,
    as_json: bool,
    listed: bool,
    mark: bool,
    **method_options: object,
) -> None:
    """Translate text line by line, or whole files.

    Office documents, web pages, Markdown, subtitles, PO, XLIFF and the resource files of programs
    come back in their own format. Warnings of where a draft may mislead are counted on standard
    error.

    \b
    Example:
      locution translate law --from pl < draft.pl > draft.en
      locution translate law contract.docx -o contract.en.docx
      locution translate law originals/ -o drafts/
      echo "Państwa członkowskie" | locution translate law --explain
      locution translate law --via welsh < draft.pl > draft.cy
    """
    from translator import Translator

    translator = Translator(folder, cluster=cluster)
    options = {name: value for name, value in method_options.items() if value is not None}
    settings: dict[str, Any] = {
        "source": source,
        "target": target,
        "method": method,
        "options": options,
        "jobs": jobs,
        "prefer": prefer,
    }
    inputs = [Named(path) for path in files or [STANDARD_INPUT]]
    is_for_lines = bool(via or explain or as_json or mark or options.get("alternatives"))
    if mark and as_json:
        raise click.UsageError("--mark is for text; in --json, each warning has its spans")
    if is_for_lines and output:
        raise _only_for_lines(via)
    whole = WholeFiles(translator, listed, overwrite, encoding, settings)
    if any(map(Path.is_dir, files)) or (output and (files[1:] or output.endswith(("/", os.sep)))):
        whole.batch(inputs, format, output)
        return
    if any(file.is_stream for file in inputs):
        list(translator.stream([""], via=via, **settings))  # a bad option fails before input comes
    # A report in JSON is no broken file, whatever the lines of a pipe look like.
    formats = [format or ("text" if as_json and own.is_stream else own.format()) for own in inputs]
    are_lines = _LINE_FORMATS.issuperset(formats)
    if is_for_lines and not are_lines:
        raise _only_for_lines(via)
    if is_for_lines and "markdown" in formats:
        warn("Markdown is read as plain lines here, so its blocks of code are translated too.")
    if output or not (is_for_lines or set(formats) == {"text"}):
        if inputs[1:] and not are_lines:
            raise click.UsageError("give -o a folder for the translations of several whole files")
        for file, own in zip(inputs, formats, strict=True):
            whole.one(file, own, Path(output) if output and output != "-" else None)
        return
    texts = Input(inputs, encoding, [source] if source else translator.index.languages)
    drafts = translator.stream(texts, explain=explain or as_json, via=via, **settings)
    kinds: Counter[WarningKind] = Counter()
    for number, draft in enumerate(drafts, 1):
        if as_json:
            echo_json(as_record(draft))
        else:
            sys.stdout.write(_line(draft, mark, bool(options.get("alternatives"))))
        kinds.update(warning.kind for warning in draft.warnings)
        # Once we have caught up, whoever feeds us may be waiting for this line.
        if explain or (listed and draft.warnings) or number == texts.lines_read:
            sys.stdout.flush()
        if explain:
            echo_explanation(draft)
        for warning in draft.warnings if listed else ():
            echo_warning(number, warning.kind, warning.message)
    sys.stdout.flush()
    echo_count(kinds, listed or explain or as_json)


def _only_for_lines(via: Path | None) -> click.UsageError:
    return click.UsageError(
        "--via is for lines of text on standard output; translate a whole file in two steps"
        if via
        else "--explain, --json, --mark and --alternatives are for lines of text, not for whole "
        "files; --format text reads any file as lines"
    )


def _line(draft: Draft, mark: bool, alternatives: bool) -> str:
    if sys.stdout.isatty():
        draft = with_marks(for_terminal(draft), brackets=mark)
    elif mark:
        draft = with_marks(draft, brackets=True)
    return with_alternatives(draft) if alternatives else draft.text
