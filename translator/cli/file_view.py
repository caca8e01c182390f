"""`locution translate` for a whole file: the file, then a count of its matches and warnings."""

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from translator.cli.reading import STANDARD_INPUT
from translator.cli.terminal import counted, printable, warn
from translator.cli.warning_view import echo_count, echo_warning

if TYPE_CHECKING:
    from translator import Translator


def translate_whole(
    translator: "Translator", file: Path, output: Path | None, listed: bool, **settings: Any
) -> None:
    from translator.documents.saving import check_output, save

    output = None if output == Path("-") else output
    if file != STANDARD_INPUT:
        result = translator.translate_file(file, output, **settings)
    else:
        if output:
            check_output(output, sys.stdin.fileno())
        result = translator.translate_bytes(sys.stdin.buffer.read(), "standard input", **settings)
        if output:
            save(output, result.data)
    if output is None:
        _show(result.data)
    for notice in result.notices:
        warn(notice)
    for warning in result.warnings if listed else ():
        echo_warning(warning.line, warning.kind, warning.message)
    warn(
        f"{_matches(result.exact, 'exact')}, {_matches(result.close, 'close')}, "
        f"{counted(result.drafts, 'draft')}."
    )
    echo_count(Counter(warning.kind for warning in result.warnings), listed)


def _show(data: bytes) -> None:
    if sys.stdout.isatty():
        sys.stdout.write(printable(data.decode(errors="replace"), keep="\t\r\n"))
    else:
        sys.stdout.buffer.write(data)
    sys.stdout.flush()


def _matches(number: int, kind: str) -> str:
    return f"{number:,} {kind} match{'' if number == 1 else 'es'}"
