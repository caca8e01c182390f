"""A method, made to take whole lines: of several sentences, with tags, or with no words at all."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from corpora.sentences.splitting import sentence_spans
from translator.methods.drafts import Draft, Link, LinkingMethod, Method
from translator.pipeline.text.markup import Markup, has_markup, take_markup
from translator.pipeline.text.placement import Placement
from translator.pipeline.text.splicing import Splice, followed, shifted

_LETTER = re.compile(r"[^\W\d_]")
_FULL_WIDTH = re.compile("[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]")


class _Line(NamedTuple):
    text: str
    markup: Markup
    spans: list[tuple[int, int]]  # of the sentences, in the plain text
    recalled: Draft | None = None  # for the one span, from the memory

    def sentences(self) -> list[str]:
        return [] if self.recalled else [self.markup.plain[slice(*span)] for span in self.spans]


class RunningText:
    def __init__(self, method: Method) -> None:
        self._method = method
        self._linking = method if isinstance(method, LinkingMethod) else None

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        lines = [self._parse(text) for text in texts]
        tagged = {text: None for line in lines if line.markup.elements for text in line.sentences()}
        plain = {text: None for line in lines for text in line.sentences() if text not in tagged}
        drafts = self._drafts(list(plain), False) | self._drafts(list(tagged), True)
        return [
            _assembled(
                line,
                [line.recalled] if line.recalled else [drafts[text] for text in line.sentences()],
            )
            for line in lines
        ]

    def _parse(self, text: str) -> _Line:
        """The memory comes first: for the line as it is, then for the line without its tags."""
        bare = Markup(text, [], [], {}, [])
        tagged = has_markup(text)
        markup = take_markup(text, keep_placeholders=True) if tagged else bare
        line = _Line(text, markup, _sentences(markup))
        if self._linking and (tagged or len(line.spans) > 1):
            for form in [bare, take_markup(text, keep_placeholders=False)] if tagged else [bare]:
                if not form.breaks and (stripped := form.plain.strip()):
                    begin = form.plain.index(stripped[0])
                    if recalled := self._linking.recall(stripped):
                        return _Line(text, form, [(begin, begin + len(stripped))], recalled)
        return line

    def _drafts(self, sentences: list[str], linked: bool) -> dict[str, Draft]:
        drafts = {text: self._wordless(text) for text in sentences if not _LETTER.search(text)}
        worded = [text for text in sentences if text not in drafts]
        if not worded:
            return drafts
        if linked and self._linking:
            return drafts | dict(zip(worded, self._linking.translate_linked(worded), strict=True))
        return drafts | dict(zip(worded, self._method.translate(worded), strict=True))

    def _wordless(self, text: str) -> Draft:
        recalled = self._linking.recall(text) if self._linking else None
        return recalled if recalled and recalled.match == 100 else Draft(text, text, confidence=1.0)


def _sentences(markup: Markup) -> list[tuple[int, int]]:
    """Tabs part the columns of a table, so no sentence runs across one."""
    text = markup.plain
    if not markup.breaks and "\t" not in text:
        return sentence_spans(text)
    cuts = sorted({0, len(text), *markup.breaks, *(tab.end() for tab in re.finditer("\t", text))})
    return [
        (low + begin, low + end)
        for low, high in pairwise(cuts)
        for begin, end in sentence_spans(text[low:high])
    ]


def _assembled(line: _Line, drafts: list[Draft]) -> Draft:
    if len(drafts) == 1 and drafts[0].source == line.text:
        return drafts[0]
    if not drafts:
        return Draft(line.text, line.text, confidence=1.0)
    markup = line.markup
    text, sentences = _joined(line, [draft.text for draft in drafts])
    alternatives, tags = [], []
    if markup.elements:
        words = [
            link.moved(sentence.source_begin, sentence.target_begin)
            for draft, sentence in zip(drafts, sentences, strict=True)
            for link in draft._links or phrase_links(draft)
        ]
        tags = Placement(text, sentences, words).insertions(markup.elements)
    else:
        for rank in range(max(len(draft.alternatives) for draft in drafts)):
            texts = [(*draft.alternatives[rank:], draft.text)[0] for draft in drafts]
            alternatives.append(markup.restore(_joined(line, texts)[0]))
    size = sum(len(draft.source) for draft in drafts)
    source, tagged = Splice(markup.plain, markup.removed), Splice(text, tags)
    target = Splice(tagged.text, markup.restoring(tagged.text))
    warnings = (
        followed(shifted(warning, sentence.source_begin, sentence.target_begin), source, tagged)
        for draft, sentence in zip(drafts, sentences, strict=True)
        for warning in draft.warnings
    )
    unchanged = Splice(line.text, ())
    return Draft(
        line.text,
        target.text,
        tuple(
            replace(
                phrase, source=markup.restore(phrase.source), target=markup.restore(phrase.target)
            )
            for draft in drafts
            for phrase in draft.phrases
        ),
        tuple(dict.fromkeys(word for draft in drafts for word in draft.unknown)),
        round(sum(draft.confidence * len(draft.source) for draft in drafts) / size, 3),
        min(99, sum(draft.match * len(draft.source) for draft in drafts) // size),
        tuple(alternatives),
        warnings=tuple(
            replace(followed(warning, unchanged, target), message=markup.restore(warning.message))
            for warning in warnings
        ),
    )


def _joined(line: _Line, texts: list[str]) -> tuple[str, list[Link]]:
    """The sentences' translations with the white space between them, and where each lies."""
    plain, breaks = line.markup.plain, set(line.markup.breaks)
    pieces: list[str] = []
    links = []
    done = size = 0
    for (begin, end), text in zip(line.spans, texts, strict=True):
        gap = plain[done:begin]
        if pieces and gap in ("", " ", "\u3000") and not {done, begin} & breaks:
            gap = "" if _FULL_WIDTH.match(pieces[-1][-1:]) else " "
        links.append(Link(begin, end, size + len(gap), size + len(gap) + len(text)))
        pieces += (gap, text)
        done, size = end, links[-1].target_end
    return "".join(pieces) + plain[done:], links


def phrase_links(draft: Draft) -> list[Link]:
    """For a method that gives no word links, and keeps the order of the source."""
    links = [Link(0, 0, 0, 0)]
    source, target = draft.source.lower(), draft.text.lower()
    for phrase in draft.phrases:
        begin = source.find(phrase.source.lower(), links[-1].source_end)
        start = target.find(phrase.target.lower(), links[-1].target_end)
        if begin >= 0 and start >= 0:
            links.append(Link(begin, begin + len(phrase.source), start, start + len(phrase.target)))
    return links[1:]
