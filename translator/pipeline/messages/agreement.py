"""The form of the words after a number. To the index all numbers are one, and to Polish not."""

import re
from collections import Counter

from corpora.units.plurals import categories
from translator.methods.caching import cached
from translator.pipeline.messages.branches import Leaf
from translator.pipeline.messages.syntax import NUMBER_SIGN, Message, Node
from translator.pipeline.text.usage import Usage

_WORDS = re.compile(r"\s[^\W\d_]+")
_MOST_NUMBERS = 12  # of each category
_MOST_PAIRS = 10  # for each number
_MOST_WORDS = 3
_STEM = 2  # letters

_Words = tuple[str, ...]


class Agreement:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._target = usage.counterpart.language
        self._attested = cached(self._count, 1_000)

    def mended(self, leaf: Leaf, translation: Message) -> Message:
        """Where the draft has the usual words of another category, it gets those of its own."""
        stated, drafted = (_after(leaf.number, nodes) for nodes in (leaf.message, translation))
        if leaf.sample is None or stated is None or drafted is None:
            return translation
        source, text = str(leaf.message[stated]), str(translation[drafted])
        old = _words(text)
        for size in range(len(_words(source)), 0, -1):
            new = self._agreeing("".join(_words(source)[:size]), old[:size], leaf.sample)
            if new:
                text = "".join(new) + text[len("".join(old[:size])) :]
                return (*translation[:drafted], text, *translation[drafted + 1 :])
        return translation

    def for_category(self, source: str, draft: str, number: re.Pattern[str], category: str) -> str:
        """The same for plain texts, in which `number` finds the argument that chose the form."""
        samples = categories(self._target).get(category)
        stated, drafted = number.search(source), number.search(draft)
        if not (samples and stated and drafted):
            return draft
        leaf = Leaf((NUMBER_SIGN, source[stated.end() :]), NUMBER_SIGN, samples[0])
        return draft[: drafted.end()] + str(
            self.mended(leaf, (NUMBER_SIGN, draft[drafted.end() :]))[1]
        )

    def _agreeing(self, source: str, drafted: _Words, sample: int) -> _Words | None:
        own: Counter[_Words] = Counter()
        others = []
        for numbers in categories(self._target, "plural").values():
            forms = Counter(
                words[: len(drafted)]
                for words in self._attested(source, numbers)
                if len(words) >= len(drafted) and all(map(_is_akin, words, drafted))
            )
            if sample in numbers:
                own = forms
            elif forms:
                others.append(forms.most_common(1)[0][0])
        if not own or not drafted:
            return None
        return own.most_common(1)[0][0] if drafted in others and drafted not in own else drafted

    def _count(self, source: str, numbers: tuple[int, ...]) -> list[_Words]:
        """The words after each number, in the translations of texts that have it before these."""
        return [
            _words(translation, found.end())
            for number in numbers[:_MOST_NUMBERS]
            for translation in self._usage.translations(f"{number}{source}", _MOST_PAIRS)
            if (found := re.search(rf"(?<![\d.,]){number}(?=\s)", translation))
        ]


def _after(number: Node | None, message: Message) -> int | None:
    """The place of the text that follows the number."""
    at = message.index(number) + 1 if number and number in message else len(message)
    return at if at < len(message) and isinstance(message[at], str) else None


def _words(text: str, at: int = 0) -> _Words:
    """The first few, each with the space before it."""
    words: list[str] = []
    while len(words) < _MOST_WORDS and (word := _WORDS.match(text, at)):
        words.append(word[0])
        at = word.end()
    return tuple(words)


def _is_akin(first: str, second: str) -> bool:
    return first[1 : 1 + _STEM] == second[1 : 1 + _STEM]
