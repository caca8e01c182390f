"""Plain patterns for negation, so that the benchmark owes nothing to what an index learns."""

import unicodedata
from collections.abc import Callable

import click
import regex

from corpora.negators import known_negators

# Alternatives, between spaces. Each is a whole word of the text in lower case.
_WORDS = {
    "ar": "[وف]?(?:لا|لم|لن|ليست?|ليسوا|لست|عدم) غير ألا",
    "bn": r"না নয় নেই নই নি নও নন নাই \w{2,}[েিনও]নি \w+য়নি \w{2,}[েিনো]না",
    "cs": r"ne ni(?:c|kdo|kdy|kde) ani žádn\w+ ne(?!bo|jd[řl]|jv|jm|jn|jl|jp|jb|js?t|jč|ž\b)\w{2,}",
    "cy": r"dd?im na[dc]? ni[d]? (?:p|b|ph|mh)(?:eidi\w+|aid) heb byth erioed neb methu? nag",
    "de": r"nichts? kein\w* nie niemals niemand\w* nirgend\w+ nein weder",
    "el": r"δεν? μην? όχι ούτε καν(?:είς|ένα[ςν]?) καμία ποτέ τίποτα",
    "en": r"not cannot \w+n't no(?![.\s]*\d) never nothing nobody none nowhere neither nor",
    "es": r"no nunca jamás nadie nada ning[uú]n\w* ni tampoco",
    "fi": r"e(?:i|n|t|mme|tte|ivät)(?:kä|kö)? äl(?:ä|kää) ettei ellei",
    "fr": r"ne n'\w+ pas non(?!-) jamais rien aucune? ni nul nulle nullement",
    "hu": r"nem? nincs\w* sem semmi\w* senki\w* soha\w* sincs\w*",
    "pl": r"nie nigdy nikt nikogo nikomu nikim nic niczego niczym nigdzie ani żad(?:en|n\w+)",
    "ru": r"не нет нельзя ни никогда никто ничего ничто никак\w*",
    "tr": r"değil\w* yok\w* hayır hiçbir \w+m[ae](?:z|d[ıi]|y[ae]c[ae][kğ]|m[ıi]ş)\w* "
    r"\w+m[ıiuü]yor\w*",
}
_UNSPACED = {
    "th": "ไม่",
    "zh": "[不没沒未勿]",
    # "Must" and "if not, then" are built on a negative.
    "ja": "(?<!なら|いけ|[少危]|しれ|もったい|違い|つまら|すま)(?:ない|なかっ)"
    "|(?<!すみ|なり|いけ|しれ)ません|なく[てな](?!は)|無い|ずに|いいえ",
}


def negation_test(language: str) -> Callable[[str], bool]:
    """A language without a pattern gets the package's list of words."""
    words = _WORDS.get(language, "").split() or list(map(regex.escape, known_negators(language)))
    if not words:
        raise click.ClickException(f"no negators are listed for {language}; add them to {__file__}")
    listed = _UNSPACED.get(language, rf"(?<!\w)(?:{'|'.join(words)})(?!\w)")
    pattern = regex.compile(unicodedata.normalize("NFC", listed))

    def is_negated(text: str) -> bool:
        plain = unicodedata.normalize("NFC", text).lower().replace("’", "'")
        return pattern.search(plain) is not None

    return is_negated
