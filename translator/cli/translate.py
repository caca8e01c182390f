"""`locution translate`"""

import sys
from collections import Counter
from pathlib import Path

import click

from translator.cli.draft_view import echo_explanation, for_terminal, with_alternatives, with_marks
from translator.cli.file_view import translate_whole
from translator.cli.options import (
    PATH,
    index_argument,
    jobs_option,
    prefer_option,
    source_option,
    target_option,
)
from translator.cli.reading import STANDARD_INPUT, Input
from translator.cli.terminal import echo_json
from translator.cli.warning_view import echo_count, echo_warning
from translator.documents.formats import FORMATS, format_of
from translator.methods.drafts import Draft, WarningKind
from translator.methods.phrase.options import MOST_ALTERNATIVES, WIDEST_BEAM
from translator.pipeline.building import DEFAULT_METHOD, METHODS
from translator.pipeline.records import as_record


@click.command("translate")
@index_argument
@click.argument("files", metavar="[FILE]...", nargs=-1, type=PATH)
@click.option("--output", "-o", type=PATH, metavar="OUT", help="Write one whole file here.")
@click.option(
    "--format", type=click.Choice(FORMATS), help="By default, the file's ending gives it."
)
@click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1250.")
@source_option
@target_option
@prefer_option
@click.option("--method", type=click.Choice(METHODS), default=DEFAULT_METHOD, show_default=True)
@click.option("--via", type=PATH, metavar="INDEX", help="Carry on through this second index.")
@click.option("--rules", metavar="NAME|FILE", help="Apply welsh, bangla or a file of rules.")
@jobs_option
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
    output: Path | None,
    format: str | None,
    encoding: str | None,
    source: str | None,
    target: str | None,
    prefer: tuple[str, ...],
    method: str,
    via: Path | None,
    jobs: int | None,
    explain: bool,
    as_json: bool,
    listed: bool,
    mark: bool,
    **method_options: object,
) -> None:
    """Translate text line by line, or a whole file.

    A PO, XLIFF, SRT or HTML file comes back in its own format. Warnings
    of where a draft may mislead are counted on standard error.

    \b
    Example:
      locution translate law --from pl < draft.pl > draft.en
      locution translate law messages.po -o drafted.po
      echo "Państwa członkowskie" | locution translate law --explain
      locution translate law --via welsh < draft.pl > draft.cy
    """
    from translator import Translator

    translator = Translator(folder)
    options = {name: value for name, value in method_options.items() if value is not None}
    formats = {format} if format else {format_of(it.name) for it in files}
    if output or formats - {"text"}:
        if len(files) > 1:
            raise click.UsageError("whole files are translated one at a time; give one FILE")
        if via:
            raise click.UsageError(
                "--via is for lines of text on standard output; translate a whole file in two steps"
            )
        if explain or as_json or mark or options.get("alternatives"):
            raise click.UsageError(
                "--explain, --json, --mark and --alternatives are for lines of text, "
                "not for whole files"
            )
        translate_whole(
            translator,
            files[0] if files else STANDARD_INPUT,
            output,
            listed,
            format=format,
            encoding=encoding,
            source=source,
            target=target,
            method=method,
            options=options,
            jobs=jobs,
            prefer=prefer,
        )
        return
    if mark and as_json:
        raise click.UsageError("--mark is for text; in --json, each warning has its spans")
    texts = Input(files, encoding, [source] if source else translator.index.languages)
    drafts = translator.stream(
        texts,
        source=source,
        target=target,
        method=method,
        options=options,
        jobs=jobs,
        explain=explain or as_json,
        via=via,
        prefer=prefer,
    )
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


def _line(draft: Draft, mark: bool, alternatives: bool) -> str:
    if sys.stdout.isatty():
        draft = with_marks(for_terminal(draft), brackets=mark)
    elif mark:
        draft = with_marks(draft, brackets=True)
    return with_alternatives(draft) if alternatives else draft.text
