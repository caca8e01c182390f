"""Whether a difference in BLEU could be chance."""

from collections.abc import Sequence
from typing import cast

from sacrebleu.metrics.bleu import BLEU
from sacrebleu.significance import PairedTest, Result


def paired_bootstrap(
    bleu: BLEU, outputs: Sequence[Sequence[str]], references: Sequence[str]
) -> tuple[list[float], str]:
    """A p-value for each later output against the first, and the signature with its seed."""
    systems = [(str(place), lines) for place, lines in enumerate(outputs)]
    signatures, columns = PairedTest(systems, {"BLEU": bleu}, [references], test_type="bs")()
    first, *others = cast(list[Result], columns["BLEU"])
    # sacreBLEU counts only larger differences, so it would call a tie highly significant.
    p_values = [1.0 if it.score == first.score else round(it.p_value or 1.0, 4) for it in others]
    return p_values, signatures["BLEU"].format()
