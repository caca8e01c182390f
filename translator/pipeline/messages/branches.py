"""A message as whole sentences to translate, and the message again from their translations.

The words around a choice go into each of its branches, so that they can agree with it. What the
translations then have in common comes out again.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from corpora.lazy import lazy_pattern
from translator.pipeline.messages.plurals import Form, is_number
from translator.pipeline.messages.syntax import NUMBER_SIGN, Choice, Message, Node

_ATOM = lazy_pattern(r"<[^<>]{1,200}>|[\u3040-\u9fff]|[\w'’-]++[^\s<.,;:!?)\]]*+|.", re.DOTALL)
_TAG = re.compile(r"<[^<>\s][^<>]{0,200}>")


class Leaf(NamedTuple):
    """Text that is translated in one piece. Choices within it are mere placeholders."""

    message: Message
    number: Node | None = None  # an argument, for which
    sample: int | None = None  # this may stand


class Rewriter(NamedTuple):
    forms: Callable[[Choice], list[Form]]
    translate: Callable[[Leaf], Message]

    def message(self, leaf: Leaf) -> Message:
        nodes = leaf.message
        places = [at for at, node in enumerate(nodes) if isinstance(node, Choice)]
        if len(places) == 1 and _may_move(nodes[: places[0]] + nodes[places[0] + 1 :]):
            return self._around(leaf, places[0])
        return tuple(
            self._choice(node, Leaf(()), (), ()) if isinstance(node, Choice) else node
            for node in self.translate(leaf)
        )

    def _around(self, leaf: Leaf, place: int) -> Message:
        head, choice, tail = leaf.message[:place], leaf.message[place], leaf.message[place + 1 :]
        assert isinstance(choice, Choice)
        translated = self._choice(choice, leaf, head, tail)
        branches = [list(_atoms(branch.message)) for branch in translated.branches]
        # A branch keeps as many words as it had, even where all branches came out alike.
        least = [_word_count(list(_atoms(form.branch.message))) for form in self.forms(choice)]
        before = _take_common(branches, least) if head else []
        for atoms in branches:
            atoms.reverse()
        after = _take_common(branches, least) if tail else []
        shortened = (
            branch._replace(message=tuple(reversed(atoms)))
            for branch, atoms in zip(translated.branches, branches, strict=True)
        )
        return (*before, translated._replace(branches=tuple(shortened)), *reversed(after))

    def _choice(self, choice: Choice, outer: Leaf, head: Message, tail: Message) -> Choice:
        branches = []
        for branch, sample in self.forms(choice):
            nodes = (*head, *branch.message, *tail)
            number = next((node for node in nodes if is_number(node, choice)), None)
            counted = sample is not None and number is not None
            leaf = Leaf(nodes, number, sample) if counted else outer._replace(message=nodes)
            branches.append(branch._replace(message=self.message(leaf)))
        return choice._replace(branches=tuple(branches))


def _may_move(context: Message) -> bool:
    """Inside another plural `#` is another number, and a tag must not stand twice."""
    texts = (node for node in context if isinstance(node, str))
    return NUMBER_SIGN not in context and not any(map(_TAG.search, texts))


def _atoms(message: Message) -> Iterator[Node]:
    for node in message:
        yield from _ATOM.findall(node) if isinstance(node, str) else (node,)


def _is_word(atom: Node) -> bool:
    return not isinstance(atom, str) or atom[0].isalnum()


def _word_count(atoms: Sequence[Node]) -> int:
    return sum(map(_is_word, atoms))


def _take_common(branches: list[list[Node]], least: Sequence[int]) -> list[Node]:
    """Removes the beginning that all the branches share, and returns it."""
    spare = min(_word_count(atoms) - count for atoms, count in zip(branches, least, strict=True))
    common: list[Node] = []
    for atom, *others in zip(*branches, strict=False):
        spare -= _is_word(atom)
        is_bound = atom == NUMBER_SIGN or isinstance(atom, Choice) or not _may_move((atom,))
        if is_bound or any(other != atom for other in others) or (_is_word(atom) and spare < 0):
            break
        common.append(atom)
    for atoms in branches:
        del atoms[: len(common)]
    return common
