"""sacreBLEU's metrics, set up for a target language."""

from sacrebleu.metrics.bleu import BLEU

from corpora.languages import normalize_language

# The default tokeniser would take a whole clause of a script without spaces for one word.
_TOKENIZERS = {"zh": "zh", **dict.fromkeys(("ja", "th", "lo", "km", "my", "bo"), "char")}


def bleu_metric(target_language: str) -> BLEU:
    """Cased BLEU on detokenised text."""
    tokenizer = _TOKENIZERS.get(normalize_language(target_language), "13a")
    return BLEU(tokenize=tokenizer, force=True)  # or it logs a warning for text that ends in " ."
