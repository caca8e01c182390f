"""Single sentences: the label of a list stays in front, and no placeholder is lost."""

import re
from collections.abc import Sequence
from dataclasses import replace

from translator.methods.drafts import CheckingMethod, Draft, Link, LinkingMethod, Method
from translator.pipeline.text.alignment import word_links
from translator.pipeline.text.labels import label_end, same_label_end
from translator.pipeline.text.placeholders import with_placeholders
from translator.pipeline.text.shortcuts import without_gained_shortcut
from translator.pipeline.text.splicing import Edit, Splice, followed
from translator.pipeline.text.usage import Usage

_LETTER = re.compile(r"[^\W\d_]")
_MARKED_NUMBER = re.compile(r"\d[.,/]\d")
_FAMILIAR = 10  # stored sentences with a label, from which on it tells something about the wording


class Sentences:
    def __init__(self, method: Method, usage: Usage) -> None:
        self._method = method
        self._linking = method if isinstance(method, LinkingMethod) else None
        self._usage = usage

    def recall(self, text: str) -> Draft | None:
        """The stored translation of a text, or of the text without its label."""
        draft = self._stored(text)
        if draft and draft.match == 100:
            return draft
        start = label_end(text, 0, self._usage)
        if draft:  # a twin, whose translator may have written the label another way
            has_label = start and same_label_end(text[:start], draft.text)
            return self._labelled(text, start, draft) if has_label else draft
        draft = self._stored(text[start:]) if 0 < start < len(text) else None
        if draft is None or (draft.match < 100 and self._goes_whole(text, start)):
            return None
        return self._labelled(text, start, draft)

    def translate(self, texts: Sequence[str], linked: bool) -> dict[str, Draft]:
        """A familiar label goes along as context, as `(a)` and `(1)` begin unlike clauses."""
        starts = {text: label_end(text, 0, self._usage) for text in texts}
        labelled = {text: start for text, start in starts.items() if start}
        drafts = {text: draft for text in labelled if (draft := self.recall(text))}
        wanted = [
            text for text in texts if text not in drafts and self._goes_whole(text, starts[text])
        ]
        for text, draft in self._drafts(wanted, linked).items():
            if not starts[text] or same_label_end(text[: starts[text]], draft.text):
                drafts[text] = self._labelled(text, starts[text], draft)
        rest = {text: text[start:] for text, start in labelled.items() if text not in drafts}
        bare = self._drafts(list(dict.fromkeys(rest.values())), linked)
        return drafts | {
            text: self._labelled(text, starts[text], bare[rest[text]]) for text in rest
        }

    def _goes_whole(self, text: str, start: int) -> bool:
        return not start or (
            _LETTER.search(text, start) is not None
            and self._usage.count(text[:start], first=True) >= _FAMILIAR
        )

    def _stored(self, text: str) -> Draft | None:
        draft = self._linking.recall(text) if self._linking else None
        return draft and self._guarded(draft)

    def _guarded(self, draft: Draft) -> Draft:
        return with_placeholders(without_gained_shortcut(draft, self._usage.counterpart))

    def _drafts(self, texts: list[str], linked: bool) -> dict[str, Draft]:
        drafts = {text: self._wordless(text) for text in texts if not _LETTER.search(text)}
        if worded := [text for text in texts if text not in drafts]:
            linking = self._linking if linked else None
            found = linking.translate_linked(worded) if linking else self._method.translate(worded)
            drafts.update(zip(worded, map(self._guarded, found), strict=True))
        return drafts

    def _wordless(self, text: str) -> Draft:
        stored = self._stored(text) if text else None
        if stored and stored.match == 100:
            return stored
        copy = Draft(text, text, confidence=1.0)
        if isinstance(self._method, CheckingMethod) and _MARKED_NUMBER.search(text):
            return self._method.checked(copy)  # 1,500 is another number to some readers
        return copy

    def _labelled(self, text: str, start: int, draft: Draft) -> Draft:
        """The label, which ends at `start`, and then a draft that was made with or without it."""
        if not start:
            return draft
        label, has_label = text[:start].rstrip(), draft.source == text

        def relabelled(translation: str) -> Splice:
            end = same_label_end(label, translation) if has_label else 0
            return Splice(translation, [Edit(0, end, text[:start])])

        source = Splice(draft.source, [] if has_label else [Edit(0, 0, text[:start])])
        target = relabelled(draft.text)
        moved = (Link(*source.span(link[:2]), *target.span(link[2:])) for link in word_links(draft))
        links = [link for link in moved if link.source_begin >= start and link.target_begin]
        others = [
            other for other in draft.alternatives if not has_label or same_label_end(label, other)
        ]
        return replace(
            draft,
            source=text,
            text=target.text,
            match=min(draft.match, 99),
            alternatives=tuple(
                other
                for other in dict.fromkeys(relabelled(other).text for other in others)
                if other != target.text
            ),
            _links=(Link(0, len(label), 0, len(label)), *links),
            warnings=tuple(followed(warning, source, target) for warning in draft.warnings),
        )
