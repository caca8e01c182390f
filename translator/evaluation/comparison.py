"""Methods side by side on one test set. The field names are the keys of `evaluate --json`."""

from collections.abc import Sequence
from dataclasses import dataclass

from sacrebleu.metrics.chrf import CHRF

from translator.api import Translator
from translator.evaluation.examples import Examples
from translator.evaluation.faithfulness.judging import Judge
from translator.evaluation.faithfulness.negations import Negators
from translator.evaluation.faithfulness.summary import Faithfulness, summarize
from translator.evaluation.metrics import word_error_rate
from translator.evaluation.significance import paired_bootstrap
from translator.methods.drafts import Draft
from translator.training.bleu import bleu_metric


@dataclass(frozen=True)
class Scores:
    """The three measures are in percent, to one decimal."""

    method: str
    bleu: float
    chrf: float
    wer: float
    p_value: float | None  # of the difference in BLEU from the first method
    faithfulness: Faithfulness


@dataclass(frozen=True)
class Comparison:
    source: str
    target: str
    lines: int
    unknown_rate: float  # percent
    methods: list[Scores]
    signatures: dict[str, str]


def compare(
    translator: Translator, examples: Examples, methods: Sequence[str], jobs: int | None = None
) -> Comparison:
    snapshot = translator.index.snapshot()
    side = examples.side
    source, target = snapshot.languages[side], snapshot.languages[1 - side]
    references = examples.references
    drafts = [_drafts(translator, examples, method, jobs) for method in methods]
    outputs = [[draft.text for draft in own] for own in drafts]
    judge = Judge((source, target), (Negators(snapshot, side), Negators(snapshot, 1 - side)))
    bleu, chrf = bleu_metric(target), CHRF()
    p_values: list[float] = []
    bootstrap_signature = None
    if len(methods) > 1:
        p_values, bootstrap_signature = paired_bootstrap(bleu, outputs, references)
    scores = [
        Scores(
            method,
            bleu=round(bleu.corpus_score(lines, [references]).score, 1),
            chrf=round(chrf.corpus_score(lines, [references]).score, 1),
            wer=round(100 * word_error_rate(lines, references), 1),
            p_value=p_values[place - 1] if place else None,
            faithfulness=summarize(judge.verdicts(drafts[place], references)),
        )
        for place, (method, lines) in enumerate(zip(methods, outputs, strict=True))
    ]
    return Comparison(
        source=source,
        target=target,
        lines=len(references),
        unknown_rate=round(100 * examples.unknown_rate(snapshot), 1),
        methods=scores,
        signatures={
            "bleu": bootstrap_signature or bleu.get_signature().format(),
            "chrf": chrf.get_signature().format(),
        },
    )


def translations(
    translator: Translator, examples: Examples, method: str, jobs: int | None
) -> list[str]:
    return [draft.text for draft in _drafts(translator, examples, method, jobs)]


def _drafts(
    translator: Translator, examples: Examples, method: str, jobs: int | None
) -> list[Draft]:
    source = translator.index.languages[examples.side]
    return list(translator.stream(examples.sources, source=source, method=method, jobs=jobs))
