"""The combination of choices that a trigram model prefers, by dynamic programming."""

from collections.abc import Callable, Sequence
from heapq import nlargest
from typing import NamedTuple

from translator.methods.word.choices import Choice

_MODEL_WEIGHT = 0.4
_WORD_BONUS = 1.8  # or the model would drop every word that it may

_MOST_STATES = 64  # only dropped words and long dictionary entries make more
_UNSEEN = 2**32 - 2  # before a history, it hides the start of the sentence from the model

Scores = Callable[[Sequence[int]], list[float]]
_State = tuple[int, ...]  # the last words, which are all that the model sees


class _Hypothesis(NamedTuple):
    score: float
    choice: Choice | None = None
    previous: "_Hypothesis | None" = None


def best_combination(slots: Sequence[Sequence[Choice]], scores: Scores) -> list[Choice]:
    """One choice for each slot. `scores` gives the log probability of each word, then the end's.

    Hypotheses that end in the same two words have the same future, so only the best is kept.
    """
    beam: dict[_State, _Hypothesis] = {(): _Hypothesis(0.0)}
    for choices in slots:
        # Where no word can be dropped, there is no preference for brevity to make up for.
        bonus = _WORD_BONUS if any(not choice.words for choice in choices) else 0.0
        extended: dict[_State, _Hypothesis] = {}
        for history, hypothesis in beam.items():
            for choice in choices:
                words = history + choice.words
                fluency = sum(scores(words)[len(history) : -1])
                score = hypothesis.score + choice.score + _MODEL_WEIGHT * fluency
                score += bonus * len(choice.words)
                state = words if len(words) < 2 else (_UNSEEN, *words[-2:])
                if state not in extended or score > extended[state].score:
                    extended[state] = _Hypothesis(score, choice, hypothesis)
        beam = _pruned(extended)
    last = beam[max(beam, key=lambda state: beam[state].score + _MODEL_WEIGHT * scores(state)[-1])]
    chosen = []
    while last.choice and last.previous:
        chosen.append(last.choice)
        last = last.previous
    return chosen[::-1]


def _pruned(beam: dict[_State, _Hypothesis]) -> dict[_State, _Hypothesis]:
    best = nlargest(_MOST_STATES, beam, key=lambda state: beam[state].score)
    return {state: beam[state] for state in best}
