"""A value or a sign that was lost, added or changed, and numbers that can be read in two ways."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal

from corpora.tokens import Kind
from translator.methods.amounts.numerals import MINUS_SIGNS
from translator.methods.amounts.times import clock_of, date_of
from translator.methods.drafts import DraftWarning, WarningKind
from translator.pipeline.checks.amounts.sentence import Figure, Sentence

_MINUS_WORDS = frozenset(("minus", "negative", "zero"))  # five below zero
_LEAST_LINKS = 2  # between a number and a word that spells it
_LEAST_SHARE = 0.1


def value_warnings(source: Sentence, target: Sentence) -> Iterator[DraftWarning]:
    lost, added = source.figures, target.figures
    for name in _by_value, _by_digits, _by_bare_value:
        lost, added = _unpaired(lost, added, name)
    lost, added = (
        _unexplained(source, lost, target, added),
        _unexplained(target, added, source, lost),
    )
    if len(lost) == len(added) == 1:
        copied = lost[0].numeral.body == added[0].numeral.body
        remark = ", which its readers take for another value" if copied else ""
        yield source.changed(lost[0].amount.tokens, target, added[0].amount.tokens, remark)
    else:
        yield from (source.unmatched(figure.amount.tokens) for figure in lost)
        yield from (target.unmatched(figure.amount.tokens) for figure in added)
    yield from _sign_warnings(source, target, lost)
    yield from _sign_warnings(target, source, added)


def doubt_warnings(source: Sentence, target: Sentence) -> Iterator[DraftWarning]:
    copies = {figure.numeral.body: figure for figure in target.figures}
    same = {figure.values: figure for figure in target.figures}
    for figure in source.figures:
        body = figure.numeral.body
        partner = same.get(figure.values) or copies.get(body)
        if any(len(ways) > 1 for ways in figure.quantities):
            message = f"The mark in “{body}” may stand before thousands or before decimals."
        elif body in copies and _is_doubtful_date(body, source, target):
            message = f"Readers of the draft may swap the day and the month of “{body}”."
        elif partner and _may_be_misread(partner, target):
            message = f"Readers of the draft may take “{partner.numeral.body}” for another value."
        else:
            continue
        span = target.quote(partner.amount.tokens).span if partner else None
        own = source.quote(figure.amount.tokens).span
        yield DraftWarning(WarningKind.NUMBER, message, own, span)


def _may_be_misread(figure: Figure, sentence: Sentence) -> bool:
    notation = sentence.reader.notation
    return any(notation.may_be_misread(ways[0]) for ways in figure.quantities)


def _is_doubtful_date(body: str, source: Sentence, target: Sentence) -> bool:
    date = date_of(body)
    if date is None or date.month_first is not None:
        return False
    stated, read = (it.reader.notation.month_first(date.separator) for it in (source, target))
    return stated is None or stated != read


def _by_value(figure: Figure) -> Hashable:
    return figure.scaled if figure.quantities else figure.numeral.body


def _by_digits(figure: Figure) -> Hashable:
    """For a number that is a label on one side only, unless it could pass for thousands."""
    is_risky = any(
        ways[0].group in (".", ",") or len(ways[0].fraction) == 3 for ways in figure.quantities
    )
    return figure.values if is_risky else figure.numeral.body


def _by_bare_value(figure: Figure) -> Hashable:
    """A magnitude that differs is for the check of measures to report."""
    return figure.values


def _unpaired(
    source: list[Figure], target: list[Figure], name: Callable[[Figure], Hashable]
) -> tuple[list[Figure], list[Figure]]:
    waiting: defaultdict[Hashable, deque[Figure]] = defaultdict(deque)
    for figure in target:
        waiting[name(figure)].append(figure)
    lost = []
    for figure in source:
        if partners := waiting.get(name(figure)):
            partners.popleft()
        else:
            lost.append(figure)
    added = [figure for partners in waiting.values() for figure in partners]
    return lost, sorted(added, key=lambda figure: figure.amount.number)


def _unexplained(
    sentence: Sentence, figures: list[Figure], other: Sentence, spare: list[Figure]
) -> list[Figure]:
    """A date, time or range may be taken apart, and each part may become a word."""
    if not figures:
        return []
    supply = other.spelt - sentence.spelt
    supply.update(value for figure in spare for ways in _parts(other, figure) for value in ways)
    copies = {figure.numeral.body for figure in spare if figure.quantities}
    return [
        figure
        for figure in figures
        if (figure.quantities or figure.numeral.body not in copies)
        and not all(_take(ways, supply) for ways in _parts(sentence, figure))
        and not _is_spelt_by_corpus(sentence, figure, other)
        and not _is_bare_unit(figure, other)
    ]


def _parts(sentence: Sentence, figure: Figure) -> list[set[Decimal]]:
    """What each part of a number may be in a translation."""
    parts = [{*ways} for ways in zip(figure.values, figure.scaled, strict=True)]
    clock = clock_of(sentence.tokens[figure.amount.number].text)
    if clock and (hour := sentence.hour_of(figure)) is not None:
        parts[0].add(Decimal(hour))
    if clock and clock.minute == 0:
        return parts[:1]
    return parts


def _take(ways: set[Decimal], supply: Counter[Decimal]) -> bool:
    value = next((value for value in sorted(ways) if supply[value] > 0), None)
    if value is not None:
        supply[value] -= 1
    return value is not None


def _is_spelt_by_corpus(sentence: Sentence, figure: Figure, other: Sentence) -> bool:
    """Whether the other sentence has a word that translators often put for this very number."""
    partners = sentence.reader.partners.of(sentence.tokens[figure.amount.number].key)
    least = max(_LEAST_LINKS, _LEAST_SHARE * partners.total())
    return any(
        count >= least and key.isalpha() and key in other.keys for key, count in partners.items()
    )


def _is_bare_unit(figure: Figure, other: Sentence) -> bool:
    """`1 week` may be `a week`."""
    return figure.numeral.body == "1" and not figure.amount.meanings.isdisjoint(
        other.loose_meanings
    )


def _sign_warnings(
    sentence: Sentence, other: Sentence, reported: list[Figure]
) -> Iterator[DraftWarning]:
    done = {figure.amount.number for figure in reported}
    negative = [
        figure
        for figure in sentence.figures
        if _is_negative(sentence, figure) and figure.amount.number not in done
    ]
    if not negative or any(other.reader.means(key, _MINUS_WORDS) for key in other.keys):
        return
    dashed = Counter(figure.scaled for figure in other.figures if _follows_dash(other, figure))
    for figure in negative:
        dashed[figure.scaled] -= 1
        if dashed[figure.scaled] < 0:
            yield sentence.unmatched(figure.amount.tokens, "sign")


def _is_negative(sentence: Sentence, figure: Figure) -> bool:
    """After another number, a dash makes a range."""
    begin = figure.amount.tokens.start
    in_range = begin > 0 and sentence.tokens[begin - 1].kind == Kind.NUMBER
    own = sentence.tokens[begin : figure.amount.number + 1]
    return not in_range and any(token.text[0] in MINUS_SIGNS for token in own)


def _follows_dash(sentence: Sentence, figure: Figure) -> bool:
    """A dash that stands apart may be a sign, but the hyphen of `mid-2013` is none."""
    tokens, begin = sentence.tokens, figure.amount.tokens.start
    is_hyphen = (
        begin > 1 and not tokens[begin - 1].before and tokens[begin - 2].text.upper().isupper()
    )
    near = tokens[max(0, begin - (not is_hyphen)) : figure.amount.number + 1]
    return any(token.text[0] in MINUS_SIGNS for token in near)
