"""The published claims, measured on our corpora. See docs/published.md."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import numpy as np

from benchmarks.data import Task, data_option, file_of, lines_of
from corpora import ReadOptions
from corpora.decoding.mojibake import repair_mojibake
from corpora.tokens import tokenize
from indexer import Index, index_files
from indexer.models._ngrams import LanguageModel
from indexer.models.ngrams import NgramTable
from indexer.store.vocabulary import SEPARATOR
from translator import Translator
from translator.evaluation.metrics import word_error_rate
from translator.queries.statistics.frequencies import word_counts
from translator.queries.statistics.similarity import similarity
from translator.training.bleu import bleu_metric

_SENTENCES = 100
_MOST_TOKENS = 10
_OTHER_LANGUAGE = {"legal": "pl", "everyday": "pl", "welsh": "cy", "parliament": "fr"}


class Corpora:
    """The data folder, and an index of each training set, made when it is first needed."""

    def __init__(self, folder: Path, indexes: Path) -> None:
        self._folder = folder
        self._indexes = indexes

    def lines(self, corpus: str, split: str, language: str) -> list[str]:
        return lines_of(self._folder, corpus, split, language)

    def translator(self, corpus: str, repair: bool = True) -> Translator:
        index = self._indexes / (corpus if repair else f"{corpus}-unrepaired")
        if not Index.exists(index):
            languages = _OTHER_LANGUAGE[corpus], "en"
            files = [file_of(self._folder, corpus, "train", it) for it in languages]
            index_files(index, files, reading=ReadOptions(repair=repair))
        return Translator(index)

    def repaired_pairs(self, corpus: str) -> int:
        languages = _OTHER_LANGUAGE[corpus], "en"
        pairs = zip(*(self.lines(corpus, "train", it) for it in languages), strict=True)
        return sum(any(repair_mojibake(it, languages) != it for it in pair) for pair in pairs)

    def translated(
        self, task: Task, method: str, repair: bool = True, **options: object
    ) -> list[str]:
        lines = self.lines(task.corpus, "test", task.source)
        translator = self.translator(task.corpus, repair)
        drafts = translator.stream(lines, source=task.source, method=method, options=options)
        return [draft.text for draft in drafts]


def window_variants(corpora: Corpora) -> Iterator[str]:
    def bleu(task: Task, variant: str) -> float:
        outputs = corpora.translated(task, "window", variant != "original", variant=variant)
        references = corpora.lines(task.corpus, "test", task.target)
        return float(bleu_metric(task.target).corpus_score(outputs, [references]).score)

    for corpus in ("legal", "everyday"):
        repaired = corpora.repaired_pairs(corpus)
        yield f"{corpus}: repair changes {repaired:,} pairs" + (
            "" if repaired else ", so original is fixed and is not run again"
        )
        for task in (Task(corpus, "pl", "en"), Task(corpus, "en", "pl")):
            scores = {it: bleu(task, it) for it in ("fixed", "lemma", "extended", "weighted")}
            scores = {"original": bleu(task, "original") if repaired else scores["fixed"]} | scores
            yield f"{task.name} BLEU: " + ", ".join(f"{it} {scores[it]:.1f}" for it in scores)


def word_models(corpora: Corpora) -> Iterator[str]:
    task = Task("welsh", "en", "cy")
    references = corpora.lines(task.corpus, "test", task.target)
    for model in (1, 2, 3):
        rate = word_error_rate(corpora.translated(task, "word", model=model), references)
        yield f"{task.name} WER: model {model} {rate:.1%}"


def word_order(corpora: Corpora) -> Iterator[str]:
    for corpus in ("everyday", "parliament"):
        restored = list(_restorations(corpora, corpus))
        yield f"{corpus}: {sum(restored)} of {len(restored)} shuffled sentences restored exactly"


def language_similarity(corpora: Corpora) -> Iterator[str]:
    snapshot = corpora.translator("welsh").index.snapshot()
    counts = {it: word_counts(snapshot, snapshot.side_of(it)) for it in ("en", "cy")}
    for a, b in (("en", "cy"), ("cy", "en")):
        letters, pairs = (similarity(counts[a], counts[b], it) for it in (False, True))
        yield f"similarity, a = {a}, b = {b}: letters {letters:.1%}, letter pairs {pairs:.1%}"


def likeliest_order(words: Sequence[int], model: LanguageModel) -> tuple[int, ...]:
    """The positions of `words` in the order that a trigram model prefers. The search is exact."""

    @cache
    def scores(*run: int) -> list[float]:
        return model.scores(run)

    @cache
    def best(left: int, context: tuple[int, ...]) -> tuple[float, tuple[int, ...]]:
        """For the words in the bit set `left`. A context of under two words opens the sentence."""
        if not left:
            return scores(*context)[-1], ()
        orders = []
        for at, word in enumerate(words):
            if left >> at & 1:
                score, rest = best(left ^ 1 << at, (*context[-1:], word))
                orders.append((score + scores(*context, word)[-2], (at, *rest)))
        return max(orders)

    return best(2 ** len(words) - 1, ())[1]


def _restorations(corpora: Corpora, corpus: str) -> Iterator[bool]:
    snapshot = corpora.translator(corpus).index.snapshot()
    side = snapshot.side_of("en")
    vocabulary = snapshot.vocabularies[side]
    stored = (segment.sides[side] for segment in snapshot.segments)
    text = np.concatenate([it.tokens.slice(0, len(it)) for it in stored])
    model = LanguageModel(NgramTable.estimate(text, order=3))

    def keys(split: str) -> set[tuple[str, ...]]:
        lines = corpora.lines(corpus, split, "en")
        return {tuple(token.key for token in tokenize(line)) for line in lines}

    def word(key: str) -> int:
        known = vocabulary.id_of(key) or SEPARATOR
        return int(vocabulary.collapse(np.array([known], np.uint32))[0]) or len(vocabulary)

    short = sorted(it for it in keys("test") - keys("train") if 1 < len(it) <= _MOST_TOKENS)
    chance = random.Random(0)
    for sentence in chance.sample(short, min(_SENTENCES, len(short))):
        shuffled = chance.sample(sentence, len(sentence))  # so that no tie favours the answer
        order = likeliest_order([word(key) for key in shuffled], model)
        yield tuple(shuffled[at] for at in order) == sentence


_CLAIMS: dict[str, Callable[[Corpora], Iterator[str]]] = {
    "window": window_variants,
    "word": word_models,
    "order": word_order,
    "similarity": language_similarity,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(_CLAIMS)))
@data_option
@click.option(
    "--indexes",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder in which to keep and reuse the indexes, each named as its corpus.",
)
def claims(names: tuple[str, ...], folder: Path, indexes: Path | None) -> None:
    """The published claims, on the test sets: those named, or all."""
    with TemporaryDirectory() as scratch:
        corpora = Corpora(folder, indexes or Path(scratch))
        for name in names or _CLAIMS:
            for line in _CLAIMS[name](corpora):
                click.echo(line)
