"""Any method, with transfer rules before it and proofing rules after it."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import replace

from translator.methods.drafts import Draft, DraftWarning, Link, LinkingMethod, Method
from translator.pipeline.projection import Projection
from translator.pipeline.rules.proofing import proof
from translator.pipeline.rules.rewriting import Rewritten
from translator.pipeline.rules.ruleset import RuleSet
from translator.pipeline.rules.transfer import reorder
from translator.pipeline.text.alignment import phrase_links


class WithRules:
    """A stored translation is returned as it is: rules are for drafts."""

    def __init__(self, method: Method, rules: RuleSet) -> None:
        self._method = method
        self._linking = method if isinstance(method, LinkingMethod) else None
        self._rules = rules

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return self._translate(texts, self._method.translate)

    def translate_linked(self, texts: Sequence[str]) -> list[Draft]:
        linking = self._linking
        return self._translate(
            texts, linking.translate_linked if linking else self._method.translate
        )

    def recall(self, text: str) -> Draft | None:
        return self._linking.recall(text) if self._linking else None

    def _translate(
        self, texts: Sequence[str], translate: Callable[[Sequence[str]], list[Draft]]
    ) -> list[Draft]:
        sources = [
            None if self.recall(text) else reorder(self._rules.transfer, text) for text in texts
        ]
        drafts = translate(
            [source.text if source else text for source, text in zip(sources, texts, strict=True)]
        )
        return [
            self._finished(text, source, draft) if source else draft
            for text, source, draft in zip(texts, sources, drafts, strict=True)
        ]

    def _finished(self, text: str, source: Rewritten, draft: Draft) -> Draft:
        target, *others = (
            proof(self._rules.proofing, output) for output in (draft.text, *draft.alternatives)
        )
        return replace(
            draft,
            source=text,
            text=target.text,
            match=min(draft.match, 99),
            alternatives=tuple(dict.fromkeys(proofed.text for proofed in (target, *others)))[1:],
            _links=_relinked(draft._links or phrase_links(draft), source, target),
            warnings=_moved(draft.warnings, source, target),
        )


def _moved(
    warnings: Sequence[DraftWarning], source: Rewritten, target: Rewritten
) -> tuple[DraftWarning, ...]:
    given, proofed = Projection.backwards(source.moves), Projection(target.moves)
    return tuple(
        replace(own, source_span=given(own.source_span), target_span=proofed(own.target_span))
        for own in warnings
    )


def _relinked(links: Sequence[Link], source: Rewritten, target: Rewritten) -> tuple[Link, ...]:
    """Links between the text as it was given and the translation as it is proofed."""
    read_begins = [move.target_begin for move in source.moves]
    read_ends = [move.target_end for move in source.moves]
    drafted_begins = [move.source_begin for move in target.moves]
    drafted_ends = [move.source_end for move in target.moves]
    return tuple(
        Link(given.source_begin, given.source_end, proofed.target_begin, proofed.target_end)
        for link in links
        for given in source.moves[
            bisect_right(read_ends, link.source_begin) : bisect_left(read_begins, link.source_end)
        ]
        for proofed in target.moves[
            bisect_right(drafted_ends, link.target_begin) : bisect_left(
                drafted_begins, link.target_end
            )
        ]
    )
