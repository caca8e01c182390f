"""Reading and writing numbers in one language: by the corpus's habit, or else the locale's."""

from collections import Counter
from functools import cached_property
from typing import TypeVar

from indexer.snapshot import Snapshot
from translator.methods.amounts import cldr
from translator.methods.amounts.finding import AmountFinder
from translator.methods.amounts.habits import Habits, learn_digits, learn_habits
from translator.methods.amounts.numerals import Number, readings

T = TypeVar("T")

_LEAST_VOTES = 2
_LEAST_SHARE = 0.2  # of the votes, for a way of writing to be in use
_CLEAR_SHARE = 2 / 3  # and to be the habit
_LEAST_THREE_DECIMALS = 5  # votes, to write 0,125 for readers whose locale groups with commas


class Notation:
    def __init__(self, snapshot: Snapshot, side: int, finder: AmountFinder) -> None:
        self._snapshot = snapshot
        self._side = side
        self._finder = finder
        self._language = snapshot.languages[side]

    def read(self, body: str) -> tuple[Number, ...]:
        """The likeliest reading first. There are two where habit and locale do not settle it."""
        found = readings(body)
        if len(found) < 2:
            return found
        thousands, decimal = found
        mark, locale = decimal.decimal, self._locale
        decimals, groups = _in_use(self._habits.decimals), _in_use(self._habits.groups)
        known = {locale.decimal} if locale else decimals
        may_group = mark in groups or bool(known and mark not in known)
        may_part = mark in decimals | known or bool(not known and groups - {mark, " "})
        if may_group != may_part:
            return (thousands,) if may_group else (decimal,)
        # Thousands are far commoner than three decimals, so they win unless the corpus objects.
        if mark in decimals and not (
            decimal.fraction == "000" or (locale and mark == locale.group)
        ):
            return decimal, thousands
        return found

    def write(self, number: Number, model: Number | None = None) -> str:
        """In ASCII digits, with the marks of `model` if there is one, and never as another value.

        A number that had no groups gets none, since it may be a year or a serial number.
        """
        group = self._group(number) if number.group else ""
        decimals = self._decimals(number) if number.fraction else [""]
        if model and model.group:
            group = model.group
        elif model and len(model.whole) > 4:
            group = ""
        if model and model.decimal:
            decimals = [model.decimal, *decimals]
        indian = group == "," and len(number.whole) > 5 and self._is_indian
        forms = [
            number.written(mark, decimal, indian)
            for decimal in decimals
            for mark in (group, "")
            if mark != decimal or not mark
        ]
        return next((form for form in forms if self._reads_as(form, number)), forms[0])

    def zero_for(self, zero: str) -> str:
        """The script for digits that come in the script of `zero`."""
        votes = self._digits
        if not votes:
            return self._locale.zero if self._locale else zero
        return (
            zero
            if votes[zero] >= _LEAST_SHARE * votes.total()
            else max(votes, key=votes.__getitem__)
        )

    def may_be_misread(self, number: Number) -> bool:
        """Whether its marks are another language's, as in `0,125` or `1.234,5` for an American."""
        if not (number.group or len(number.fraction) == 3) or not (locale := self._locale):
            return False
        if number.group:
            return number.group == locale.decimal != _habit(self._habits.groups)
        return number.decimal not in {locale.decimal, *_in_use(self._habits.decimals)}

    def uses_point(self) -> bool:
        """Whether a dot in a number may be a decimal point."""
        locale = self._locale
        return "." in _in_use(self._habits.decimals) or bool(locale and locale.decimal == ".")

    def month_first(self, separator: str) -> bool | None:
        """The order of a date in digits, or None if that is not known."""
        votes = self._habits.month_first.get(separator, Counter())
        if votes.total() >= _LEAST_VOTES:
            return _habit(votes)
        return self._locale.month_first if self._locale else None

    @property
    def _locale(self) -> cldr.Conventions | None:
        return cldr.conventions(self._language)

    @cached_property
    def _habits(self) -> Habits:
        return learn_habits(self._snapshot, self._side, self._finder)

    @cached_property
    def _digits(self) -> Counter[str]:
        return learn_digits(self._snapshot, self._side)

    @property
    def _is_indian(self) -> bool:
        habit = _habit(self._habits.indian)
        return bool(self._locale and self._locale.indian) if habit is None else habit

    def _group(self, number: Number) -> str:
        votes, locale = self._habits.groups, self._locale
        group = _habit(votes)
        if group is None and list(votes) == [" "]:
            group = " "  # no reader mistakes a space, so one example is enough
        if group is None:
            group = locale.group if locale else number.group if number.group.isspace() else ""
        if not group.isspace():
            return group
        spaces = self._habits.spaces
        own = number.group if number.group.isspace() else group
        return max(spaces, key=spaces.__getitem__, default=own)

    def _decimals(self, number: Number) -> list[str]:
        """The decimal marks to try, best first."""
        habit, locale = _habit(self._habits.decimals), self._locale
        if habit and locale and habit == locale.group and len(number.fraction) == 3:
            habit = habit if self._habits.three_decimals[habit] >= _LEAST_THREE_DECIMALS else None
        return [mark for mark in (habit, locale and locale.decimal) if mark] or [number.decimal]

    def _reads_as(self, form: str, number: Number) -> bool:
        found = self.read(form)
        if not found or found[0].value != number.value:
            return False
        return not self.may_be_misread(found[0])


def _in_use(votes: Counter[str]) -> set[str]:
    least = max(_LEAST_VOTES, _LEAST_SHARE * (votes.total() - votes[""]))
    return {way for way, count in votes.items() if way and count >= least}


def _habit(votes: Counter[T]) -> T | None:
    least = max(_LEAST_VOTES, _CLEAR_SHARE * votes.total())
    return next((way for way, count in votes.items() if count >= least), None)
