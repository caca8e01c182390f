"""Which numbers of a sentence are quantities, and which are labels such as `Article 4.2`."""

from collections.abc import Iterator, Sequence

from corpora.tokens import Case, Kind, Token
from indexer.reading import NUMBER
from indexer.snapshot import Snapshot
from translator.methods.amounts.finding import AmountFinder, Measure
from translator.methods.amounts.measures import HOUR, Meaning, MeasureKind, measures_of
from translator.methods.amounts.notation import Notation
from translator.methods.amounts.numerals import Number, numeral_of, readings
from translator.methods.amounts.partners import Partners
from translator.methods.amounts.times import clock_of
from translator.methods.caching import shared

# English words that a label follows. Another language's are those that translate them.
_LABELLED = frozenset(
    """annex appendix art article ch chapter clause doi exhibit fax fig figure heading item no
    nos nr page para paragraph part phone point regulation release requirement rule schedule sec
    section step subclause subheading subparagraph subsection table tel telephone v ver version § №
    #""".split()  # noqa: SIM905
)
_BEFORE_TIME = frozenset(("at", "until", "till", "before", "after"))
_LIST_JOINT = 3  # the most letters of an "and" or "to" between two labels
_LONGEST_LIST = 20  # tokens
_LEAST_OCCURRENCES = 5
_MOSTLY_NUMBERED = 0.6  # of a word's occurrences
_PHONE_DIGITS = 9
_USUAL = 0.2  # of a word's links
_COUNTING = MeasureKind.CURRENCY, MeasureKind.PERCENT


class NumberReader:
    """All that is known of the numbers in one language of an index."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self.language = snapshot.languages[side]
        self.finder = AmountFinder(snapshot, side)
        self.notation = Notation(snapshot, side, self.finder)
        self.partners = Partners(snapshot, side)

    def quantities(self, tokens: Sequence[Token], at: int) -> list[tuple[Number, ...]]:
        """The readings of a number, or of both ends of a range. A label, time or date has none."""
        bodies = numeral_of(tokens[at].text).body.split("-")
        if len(bodies) > 2 or not all(map(readings, bodies)):
            return []
        found = [self.notation.read(body) for body in bodies]
        marked = (ways for ways in found if ways[0].group or ways[0].decimal)
        return [] if any(self._is_label(tokens, at, ways[0]) for ways in marked) else found

    def means(self, key: str, english: frozenset[str]) -> bool:
        """Whether a word is one of some English words, or the corpus's translation of one."""
        if self._snapshot.languages[1 - self._side].partition("-")[0] == "en":
            key = self.partners.commonest(key) or key
        return key in english or key.removesuffix("s") in english

    def measure_meanings(self, tokens: Sequence[Token], at: int) -> set[Meaning]:
        """What a word names by itself, or as a copy or a translation of the other language's."""
        other = measures_of(self._snapshot.languages[1 - self._side])
        measure = self.finder.measure_from(tokens, at)
        found = set(measure.meanings if measure else ())
        token = tokens[at]
        if token.kind != Kind.WORD:
            return found
        partners = self.partners.of(token.key)
        usual = [key for key, count in partners.items() if count >= _USUAL * partners.total()]
        for key in usual if partners else [token.text]:
            found |= other.name(key.lower()) | other.day_periods.get(key, frozenset())
            if len(key) > 1 or not key.isalpha():  # a lone letter is more likely a word
                found |= other.symbol(key) | other.symbol(key.upper())
        return found

    def day_periods(self, tokens: Sequence[Token]) -> Iterator[Meaning]:
        text = "".join(" " + token.key if token.before else token.key for token in tokens)
        for name, meanings in measures_of(self.language).day_periods.items():
            if name in text:
                yield from meanings

    def _is_label(self, tokens: Sequence[Token], at: int, number: Number) -> bool:
        if number.group and (number.decimal or not (number.group.isspace() or number.group == ".")):
            return False
        measures = self.finder.amount_at(tokens, at).measures
        if any(measure.has_kind(*_COUNTING) for measure in measures):
            return False
        lead = _lead(tokens, at)
        if lead is not None and self.means(tokens[lead].key, _LABELLED):
            return number.decimal != "," or not (measures or len(number.fraction) == 3)
        if number.group:
            return not measures and _is_phone_number(tokens, at, number)
        if number.decimal != "." or len(number.fraction) == 3:
            return False
        if measures:
            timed = (it.has_kind(MeasureKind.PERIOD) or HOUR in it.meanings for it in measures)
            return any(timed) and _has_minutes(tokens[at]) and not self._counts_hours(measures)
        return self._is_dotted_label(tokens, at, lead, number)

    def _counts_hours(self, measures: Sequence[Measure]) -> bool:
        """1.25 hours is a quantity where decimals have points, but 7.30 p.m. is not."""
        periods = any(measure.has_kind(MeasureKind.PERIOD) for measure in measures)
        return not periods and self.notation.uses_point()

    def _is_dotted_label(
        self, tokens: Sequence[Token], at: int, lead: int | None, number: Number
    ) -> bool:
        """Of a number such as 4.2 that has no measure."""
        if numeral_of(tokens[at].text).sign or number.whole == "0":
            return False
        if lead is None or number.whole.startswith("0") or not self.notation.uses_point():
            return True
        if (
            numeral_of(tokens[at].text).suffix
            or _has_subdivision(tokens, at)
            or _ends_name(tokens, at)
        ):
            return True
        word = tokens[lead]
        if word.kind != Kind.WORD:
            return False
        is_name = word.case != Case.LOWER and (lead > 0 or word.case != Case.TITLE)
        is_time = _has_minutes(tokens[at]) and word.key in _BEFORE_TIME
        return is_name or is_time or self._is_mostly_numbered(word.key)

    def _is_mostly_numbered(self, key: str) -> bool:
        word = self._snapshot.vocabularies[self._side].id_of(key)
        if word is None:
            return False
        total, numbered = (
            self._snapshot.view.count(self._side, it) for it in ([word], [word, NUMBER])
        )
        return numbered >= max(_LEAST_OCCURRENCES, _MOSTLY_NUMBERED * total)


number_reader = shared(NumberReader)


def _lead(tokens: Sequence[Token], at: int) -> int | None:
    """The token that introduces a number, or the list that it stands in. None at the start."""
    lead = at - 1
    while lead > max(0, at - _LONGEST_LIST) and _joins(tokens[lead]):
        item = lead - 1
        if item >= 3 and tokens[item].key == ")" and tokens[item - 2].key == "(":
            item -= 3
        if tokens[item].kind != Kind.NUMBER or "." not in tokens[item].key:
            break
        lead = item - 1
    if lead > 0 and tokens[lead].key in ".:" and tokens[lead - 1].kind == Kind.WORD:
        lead -= tokens[lead].key == "." or tokens[lead - 1].key in _LABELLED
    if lead < 0 or (lead < 3 and all(it.kind == Kind.MARK for it in tokens[: lead + 1])):
        return lead if lead >= 0 and tokens[lead].key in _LABELLED else None
    return lead


def _joins(token: Token) -> bool:
    return token.key in ",–" or (token.kind == Kind.WORD and len(token.key) <= _LIST_JOINT)


def _has_minutes(token: Token) -> bool:
    clock = clock_of(token.text)
    return clock is not None and clock.minute is not None


def _has_subdivision(tokens: Sequence[Token], at: int) -> bool:
    """As in 5.1(a)."""
    return at + 1 < len(tokens) and tokens[at + 1].key == "(" and not tokens[at + 1].before


def _ends_name(tokens: Sequence[Token], at: int) -> bool:
    """As in GPL-3.0."""
    is_joined = (
        at > 1 and tokens[at - 1].key == "-" and not (tokens[at].before or tokens[at - 1].before)
    )
    return is_joined and tokens[at - 2].kind == Kind.WORD


def _is_phone_number(tokens: Sequence[Token], at: int, number: Number) -> bool:
    """It is long and not round, or has uneven groups that make several tokens: 22 622 47 97."""
    if number.group.isspace() and len(number.whole) >= _PHONE_DIGITS and number.whole[-3:] != "000":
        return True
    before = [token for token in tokens[max(0, at - 2) : at] if token.key != ")"][-1:]
    neighbours = [*before, *tokens[at + 1 : at + 2]]
    is_year = bool(before) and len(before[0].key) == 4 and before[0].key[0] in "12"
    numbered = sum(token.kind == Kind.NUMBER for token in neighbours) > is_year
    return numbered or tokens[at].text[0] == "+" or [it.key for it in before] == ["+"]
