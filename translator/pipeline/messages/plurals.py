"""The branches that a plural needs in the target language, and a sample number for each."""

from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from corpora.units.plurals import CATEGORIES, SMALL_NUMBERS, categories
from translator.pipeline.messages.syntax import NUMBER_SIGN, Argument, Branch, Choice, Node
from translator.pipeline.text.usage import Usage

_MOST_TRIED = 12


class Form(NamedTuple):
    """A branch of the translation, with the source's text, and a number that it would show."""

    branch: Branch
    sample: int | None = None


def forms(choice: Choice, usage: Usage) -> list[Form]:
    """The source's own branches all stay, and the target's other categories join them."""
    if choice.kind == "select":
        return list(map(Form, choice.branches))
    stated = {branch.selector: branch for branch in choice.branches}
    own, wanted = (categories(side.language, choice.kind) for side in (usage, usage.counterpart))
    found = [
        Form(branch, _exact_number(branch.selector, choice.offset))
        for branch in choice.branches
        if branch.selector not in CATEGORIES
    ]
    # Polish keeps `other` for fractions, and French `many` for millions: they get a usual number.
    usual = max(wanted.values(), key=len, default=SMALL_NUMBERS)
    for category in CATEGORIES:
        if category in wanted:
            numbers = wanted[category] or usual
            branch = _source_branch(choice, category, numbers, own)
        elif category in stated:
            numbers, branch = own.get(category, ()), stated[category]
        else:
            continue
        fitting = [number for number in numbers if _branch_for(choice, number, own) == branch]
        sample = _attested(fitting, branch, choice, usage) if fitting and own else None
        spaced = stated.get(category, stated["other"])
        before = spaced.before if category in stated else spaced.before or " "
        found.append(Form(Branch(category, branch.message, before, spaced.after), sample))
    return found


def is_number(node: Node, choice: Choice) -> bool:
    """Whether it shows the number that chose the branch."""
    return node == NUMBER_SIGN or (
        isinstance(node, Argument) and node.name == choice.name and not choice.offset
    )


def _source_branch(
    choice: Choice, category: str, numbers: tuple[int, ...], own: dict[str, tuple[int, ...]]
) -> Branch:
    """The one that most of the numbers take. Russian `one` serves 21 too, so it is no “a file”."""
    namesake = next((branch for branch in choice.branches if branch.selector == category), None)
    if namesake and (not own or any(is_number(node, choice) for node in namesake.message)):
        serves = (_branch_for(choice, number, own) == namesake for number in numbers)
        if not own or any(serves):
            return namesake
    return mode(_branch_for(choice, number, own) for number in numbers)


def _branch_for(choice: Choice, number: int, own: dict[str, tuple[int, ...]]) -> Branch:
    stated = {branch.selector: branch for branch in choice.branches}
    category = next((name for name in own if number in own[name]), "other")
    exact = f"={number + choice.offset}" if category != "other" else ""
    return stated.get(category) or stated.get(exact) or stated["other"]


def _exact_number(selector: str, offset: int) -> int | None:
    number = selector.removeprefix("=")
    return int(number) - offset if number.isdigit() and int(number) >= offset else None


def _attested(numbers: list[int], branch: Branch, choice: Choice, usage: Usage) -> int:
    """Best is one that the corpus has before the same word, for then it has the word's form."""
    for node, following in pairwise(branch.message):
        if is_number(node, choice) and isinstance(following, str) and (words := following.split()):
            word = words[0].rstrip(".,;:!?")
            seen = (
                number
                for number in numbers[:_MOST_TRIED]
                if usage.translations(f"{number} {word}", 1)
            )
            return next(seen, numbers[0])
    return numbers[0]
