"""Running text, made to take ICU messages too. Only the text in them changes."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from translator.methods.drafts import Draft, DraftWarning, WarningKind
from translator.pipeline.messages.agreement import Agreement
from translator.pipeline.messages.branches import Leaf, Rewriter
from translator.pipeline.messages.plurals import Form, forms
from translator.pipeline.messages.syntax import (
    Argument,
    Choice,
    Message,
    MessageError,
    Node,
    is_message,
    parse,
    spell,
)
from translator.pipeline.text.assembly import combined
from translator.pipeline.text.lines import translate_lines
from translator.pipeline.text.running import RunningText
from translator.pipeline.text.usage import Usage

_STAND_IN = re.compile(r"(\{icu-\d+\})")
_MOST_LEAVES = 2_000  # each level of plurals multiplies them
_OLD_CHOICE = re.compile(r",\s*choice\s*,")
_ENDING = re.compile(r"[A-Za-z]{1,3}\b")


class _Rendering(NamedTuple):
    message: Message
    draft: Draft


class WithMessages:
    def __init__(self, text: RunningText, usage: Usage) -> None:
        self._text = text
        self._usage = usage
        self._agreement = Agreement(usage)

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        drafts = {text: self._message(text) for text in texts if is_message(text)}
        others = iter(self._text.translate([text for text in texts if text not in drafts]))
        return [drafts.get(text) or next(others) for text in texts]

    def _message(self, text: str) -> Draft:
        if (stored := self._text.recall(text)) and stored.match == 100:
            return stored
        try:
            whole = Leaf(parse(text))
            renderings = self._renderings(self._leaves(whole))
        except MessageError as error:
            reason = f"This looks like an ICU message, but {error}, so it is not translated."
            return Draft(text, text, warnings=(DraftWarning(WarningKind.TAG, reason),))
        message = Rewriter(self._forms, lambda leaf: renderings[leaf].message).message(whole)
        translation = spell(message, doubling="''" in text)
        drafts = [rendering.draft for rendering in renderings.values()]
        warnings = (warning for draft in drafts for warning in draft.warnings)
        return replace(
            combined(text, translation, drafts),
            warnings=tuple(dict.fromkeys((*warnings, *_untranslated(renderings)))),
        )

    def _forms(self, choice: Choice) -> list[Form]:
        return forms(choice, self._usage)

    def _leaves(self, whole: Leaf) -> list[Leaf]:
        leaves: list[Leaf] = []

        def noted(leaf: Leaf) -> Message:
            leaves.append(leaf)
            if len(leaves) > _MOST_LEAVES:
                raise MessageError(f"it would have more than {_MOST_LEAVES:,} branches")
            return leaf.message

        Rewriter(self._forms, noted).message(whole)
        return list(dict.fromkeys(leaves))

    def _renderings(self, leaves: Sequence[Leaf]) -> dict[Leaf, _Rendering]:
        """With the sample number, and where that does not come through, with a placeholder."""
        found: dict[Leaf, _Rendering] = {}
        for sampled in (True, False):
            lines = {leaf: _Line(leaf, sampled) for leaf in leaves if leaf not in found}
            drafts = translate_lines(self._text, [line.text for line in lines.values()])
            for (leaf, line), draft in zip(lines.items(), drafts, strict=True):
                if (message := line.restored(draft.text)) is not None:
                    if draft.match < 100:
                        message = self._agreement.mended(leaf, message)
                    found[leaf] = _Rendering(message, line.explained(draft))
        if len(found) < len(leaves):
            raise MessageError("its arguments did not come through the draft")
        return {leaf: found[leaf] for leaf in leaves}


class _Line:
    """A leaf as plain text, with a token for each argument."""

    def __init__(self, leaf: Leaf, sampled: bool) -> None:
        self._nodes: dict[str, Node] = {}
        self._sample: tuple[re.Pattern[str], str] | None = None
        pieces = []
        for node in leaf.message:
            if isinstance(node, str) and not _STAND_IN.search(node):
                pieces.append(node)
                continue
            stand_in = f"{{icu-{len(self._nodes)}}}"
            self._nodes[stand_in] = node
            if sampled and node == leaf.number and self._sample is None:
                self._sample = (
                    re.compile(rf"(?<![\d{{-])(?<!\d[.,]){leaf.sample}(?![.,]?\d)"),
                    stand_in,
                )
                stand_in = str(leaf.sample)
            pieces.append(stand_in)
        self.text = "".join(pieces)

    def restored(self, translation: str) -> Message | None:
        """None, unless each argument is there once."""
        if self._sample:
            number, stand_in = self._sample
            if len(number.findall(self.text)) != 1:
                return None
            translation = number.sub(stand_in, translation)
        parts = _STAND_IN.split(translation)
        if sorted(parts[1::2]) != sorted(self._nodes):
            return None
        return tuple(self._nodes.get(part, part) for part in parts if part)

    def explained(self, draft: Draft) -> Draft:
        """With the arguments' own names in its phrases and warnings, which lose their spans."""
        return replace(
            draft,
            phrases=tuple(
                replace(
                    phrase, source=self._named(phrase.source), target=self._named(phrase.target)
                )
                for phrase in draft.phrases
            ),
            warnings=tuple(
                DraftWarning(warning.kind, self._named(warning.message))
                for warning in draft.warnings
            ),
        )

    def _named(self, text: str) -> str:
        def name(found: re.Match[str]) -> str:
            node = self._nodes.get(found[0], found[0])
            if isinstance(node, Choice):
                return f"{{{node.name}}}"
            return node.written if isinstance(node, Argument) else node

        return _STAND_IN.sub(name, text)


def _untranslated(renderings: dict[Leaf, _Rendering]) -> Iterable[DraftWarning]:
    """The ending in `#th`, and the texts in Java's old `{0, choice, ...}`."""
    for leaf, rendering in renderings.items():
        for node in leaf.message:
            if isinstance(node, Argument) and _OLD_CHOICE.search(node.written):
                yield DraftWarning(WarningKind.TAG, f"“{node.written}” is not translated.")
        for ending in sorted(_endings(leaf.message) & _endings(rendering.message)):
            message = f"The ending “{ending}” after an argument is not translated."
            yield DraftWarning(WarningKind.TAG, message)


def _endings(message: Message) -> set[str]:
    return {
        found[0]
        for node, text in pairwise(message)
        if not isinstance(node, str) and isinstance(text, str) and (found := _ENDING.match(text))
    }
