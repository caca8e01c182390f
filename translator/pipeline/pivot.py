"""Translation through a third language, by two indexes that share it."""

from collections.abc import Sequence
from typing import NamedTuple

from corpora import LanguageError
from corpora.languages import language_matches
from indexer.snapshot import Snapshot
from translator.errors import OptionError
from translator.methods.drafts import Draft, DraftWarning, Method
from translator.pipeline.building import Options
from translator.pipeline.projection import Projection
from translator.pipeline.text.alignment import phrase_links
from translator.pipeline.text.lines import translate_lines


class Leg(NamedTuple):
    which: int  # 0 for the translator's own index, 1 for the other
    side: int  # of its source
    options: Options


def route(
    snapshots: tuple[Snapshot, Snapshot], source: str | None, target: str | None, options: Options
) -> list[Leg]:
    """From the first index's own language to the second's, unless the languages say otherwise."""
    first, second = (snapshot.languages for snapshot in snapshots)
    shared = [(a, b) for a in (0, 1) for b in (0, 1) if language_matches(first[a], second[b])]
    if len(shared) != 1:
        raise LanguageError(
            f"{snapshots[0].folder} has {' and '.join(first)}, and {snapshots[1].folder} has "
            f"{' and '.join(second)}; chain two indexes that share exactly one language"
        )
    a, b = shared[0]
    start, middle, end = first[1 - a], first[a], second[1 - b]
    for languages, steps in (
        ((start, middle, end), ((0, 1 - a), (1, b))),
        ((end, middle, start), ((1, 1 - b), (0, a))),
    ):
        asked = zip((source, target), languages[::2], strict=True)
        if all(code is None or language_matches(code, language) for code, language in asked):
            settings = _leg_options(options, languages)
            return [Leg(*step, own) for step, own in zip(steps, settings, strict=True)]
    raise LanguageError(
        f"these indexes translate between {start} and {end}, through {middle}; "
        "use one for the source and the other for the target"
    )


def _leg_options(options: Options, languages: Sequence[str]) -> list[Options]:
    """Rules go to the leg that they suit, and alternatives come from the last."""
    if options.get("dictionary") is not None:
        raise OptionError("a dictionary has only two languages; leave it out, or use one index")
    first, second = dict(options), dict(options)
    first.pop("alternatives", None)
    if options.get("rules") is not None:
        from translator.pipeline.rules.reading import read_rules

        rules = read_rules(options["rules"])
        del (first if rules.suits(*languages[1:]) else second)["rules"]
    return [first, second]


def translate_through(first: Method, second: Method, lines: Sequence[str]) -> list[Draft]:
    pivots = translate_lines(first, lines)
    finals = translate_lines(second, [pivot.text for pivot in pivots])
    return [
        Draft(
            pivot.source,
            final.text,
            pivot.phrases + final.phrases,
            tuple(dict.fromkeys(pivot.unknown + final.unknown)),
            round(pivot.confidence * final.confidence, 3),
            min(pivot.match, final.match),
            final.alternatives,
            warnings=_warnings(pivot, final),
        )
        for pivot, final in zip(pivots, finals, strict=True)
    ]


def _warnings(pivot: Draft, final: Draft) -> tuple[DraftWarning, ...]:
    """A span in the third language, which the user does not see, follows its phrase."""
    if not pivot.warnings and not final.warnings:
        return ()
    back, onward = Projection.backwards(phrase_links(pivot)), Projection(phrase_links(final))
    first = (
        DraftWarning(
            own.kind, f"First step: {own.message}", own.source_span, onward(own.target_span)
        )
        for own in pivot.warnings
    )
    second = (
        DraftWarning(
            own.kind, f"Second step: {own.message}", back(own.source_span), own.target_span
        )
        for own in final.warnings
    )
    return (*first, *second)
