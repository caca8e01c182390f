"""One index holds a language in one script. Its regions may mix, with a notice."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from corpora import LanguageError, Pair
from corpora.languages import normalize_language
from corpora.regions import are_other_regions, region_of, script_in, script_of
from indexer.snapshot import Snapshot


class Variants:
    """The labels that the index's sources have given its two languages."""

    def __init__(
        self, before: Snapshot | None, languages: tuple[str, str], notices: list[str]
    ) -> None:
        self._languages = languages
        self._notices = notices
        self._labels: tuple[set[str], set[str]] = ({languages[0]}, {languages[1]})
        self._scripts = ["", ""]  # as the text of this change has shown
        for number, count in enumerate(before.source_counts if before else ()):
            heading = before.heading(number) if before and count else None
            for side, label in enumerate(heading.languages if heading else ()):
                self._labels[side].update([_tidy(label)] if region_of(label) else [])

    def checked(self, pairs: Iterable[Pair], name: str, labels: Sequence[str]) -> Iterator[Pair]:
        """`labels` are the file's own. A unit may have others."""
        seen = {tuple(labels)}
        self._admit(name, labels)
        for pair in pairs:
            if (details := pair.details) and (own := (*map(details.language, (0, 1)),)) not in seen:
                seen.add(own)
                self._admit(name, own)
            yield pair

    def check_text(
        self, name: str, sample: Sequence[Pair], stored: Callable[[], Sequence[Pair]]
    ) -> None:
        """For files whose labels name no script."""
        for side, language in enumerate(self._languages):
            if not (own := script_in((pair[:2][side] for pair in sample), language)):
                continue
            other = self._scripts[side] or script_in(
                (pair[:2][side] for pair in stored()), language
            )
            if other not in ("", own):
                raise LanguageError(
                    f"{name} has {language} in the script {own}, but the index has it in {other}; "
                    "make a separate index, or pass --no-clean"
                )
            self._scripts[side] = own

    def _admit(self, name: str, labels: Sequence[str]) -> None:
        for label, known in zip(labels, self._labels, strict=True):
            if not region_of(label) or (label := _tidy(label)) in known:
                continue
            others = sorted(other for other in known if are_other_regions(label, other))
            for other in others:
                if len({script_of(label), script_of(other)} - {""}) > 1:
                    raise LanguageError(
                        f"{name} is in {label}, which has another script than the index's {other}; "
                        "make a separate index, or choose one with --langs"
                    )
            if others:
                self._notices.append(
                    f"{name} is in {label}, and the index has {', '.join(others)} too. "
                    "A file that names its region is filled from that region first."
                )
            known.add(label)


def _tidy(label: str) -> str:
    return normalize_language(label, keep_variant=True)
