"""`locution translate` for whole files: each file, then a count of its matches and warnings."""

import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from corpora import LocutionError
from corpora.documents.recognising import OFFICE
from translator.cli.progress import file_progress
from translator.cli.reading import STANDARD_INPUT, Named
from translator.cli.terminal import counted, printable, warn
from translator.cli.warning_view import echo_count, echo_warning
from translator.methods.drafts import WarningKind

if TYPE_CHECKING:
    from translator import Translator
    from translator.documents.translation import TranslatedFile

_NAMES_SHOWN = 5


@dataclass(frozen=True)
class WholeFiles:
    translator: "Translator"
    listed: bool  # whether each warning is shown
    overwrite: bool
    encoding: str | None
    settings: dict[str, Any]  # those that lines of text have too

    def one(self, file: Named, format: str, output: Path | None) -> None:
        if output is None and format in OFFICE and sys.stdout.isatty():
            raise click.UsageError("an office document cannot be shown here; give -o a name for it")
        translate = self._of_stream if file.is_stream else self._of_file
        result = translate(file, format, output)
        if output is None:
            _show(result)
        self._report(result, "")
        echo_count(Counter(warning.kind for warning in result.warnings), self.listed)

    def batch(self, files: Sequence[Named], format: str | None, folder: str | None) -> None:
        """A file that fails is reported at once, and the command fails when the others are done."""
        from translator.documents.batches import batch_of, make_folder

        if folder is None or folder == "-":
            raise click.UsageError("give -o a folder for the translations of several whole files")
        if any(file.is_stream for file in files):
            raise click.UsageError("a pipe has no name to keep; give -o a file's name for it")
        tasks, media = batch_of([file.path for file in files], Path(folder))
        if not tasks:
            raise click.ClickException(printable(f"{files[0].label} holds no file to translate"))
        list(self.translator.stream([""], **self.settings))  # a bad option fails once
        kinds: Counter[WarningKind] = Counter()
        failed = []
        with file_progress(len(tasks)) as progress:
            for path, output in tasks:
                progress.set_postfix_str(printable(path.name))
                try:
                    make_folder(output.parent)
                    result = self._of_file(Named(path), format, output)
                except LocutionError as error:
                    failed.append(path)
                    with progress.external_write_mode(sys.stderr, nolock=True):
                        warn(f"Error: {error if str(path) in str(error) else f'{path}: {error}'}")
                else:
                    kinds.update(warning.kind for warning in result.warnings)
                    with progress.external_write_mode(sys.stderr, nolock=True):
                        self._report(result, f"{path}: ")
                progress.update()
        if media:
            warn(f"Left out the pictures, sounds and fonts: {_few(media)}.")
        echo_count(kinds, self.listed)
        warn(f"Translated {counted(len(tasks) - len(failed), 'file')} into {folder}.")
        if failed:
            raise click.ClickException(
                printable(f"{counted(len(failed), 'file')} failed: {_few(failed)}")
            )

    def _of_file(self, file: Named, format: str | None, output: Path | None) -> "TranslatedFile":
        return self.translator.translate_file(
            file.path,
            output,
            format=format,
            encoding=self.encoding,
            overwrite=self.overwrite,
            **self.settings,
        )

    def _of_stream(self, file: Named, format: str | None, output: Path | None) -> "TranslatedFile":
        from translator.documents.saving import check_output, earlier_output, save

        if output:
            check_output(output, sys.stdin.fileno() if file.path == STANDARD_INPUT else file.path)
        existing = earlier_output(output) if output and not self.overwrite else None
        result = self.translator.translate_bytes(
            b"".join(file.blocks),
            file.label,
            format=format,
            encoding=self.encoding,
            existing=existing,
            **self.settings,
        )
        if output:
            save(output, result.data)
        return result

    def _report(self, result: "TranslatedFile", heading: str) -> None:
        for notice in result.notices:
            warn(notice)
        place = heading + ("paragraph" if result.format in OFFICE else "line")
        for warning in result.warnings if self.listed else ():
            echo_warning(warning.line, warning.kind, warning.message, place)
        warn(
            f"{heading}{_matches(result.exact, 'exact')}, {_matches(result.close, 'close')}, "
            f"{counted(result.drafts, 'draft')}."
        )


def _show(result: "TranslatedFile") -> None:
    if sys.stdout.isatty():
        sys.stdout.write(printable(result.data.decode(errors="replace"), keep="\t\r\n"))
    else:
        sys.stdout.buffer.write(result.data)
    sys.stdout.flush()


def _matches(number: int, kind: str) -> str:
    return f"{number:,} {kind} match{'' if number == 1 else 'es'}"


def _few(paths: Sequence[Path]) -> str:
    more = len(paths) - _NAMES_SHOWN
    return ", ".join(map(str, paths[:_NAMES_SHOWN])) + f" and {more:,} more" * (more > 0)
