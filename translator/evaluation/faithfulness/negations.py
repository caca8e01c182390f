"""Whether a sentence has any word of negation. Idioms and scope are left to the reference."""

from corpora.negators import known_negators
from indexer.models.negation import NEGATOR
from indexer.snapshot import Snapshot
from translator.methods.polarity import is_numero, polarity_of


class Negators:
    """A language's known negators, whatever the corpus says of them, and those that it shows."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._tokenize = snapshot.tokenizers[side]
        self._strength = polarity_of(snapshot, side).strength
        known = known_negators(snapshot.languages[side])
        # In a script without spaces, a word may be several tokens.
        split = (" ".join(token.key for token in self._tokenize(word)) for word in known)
        self._known = {f" {word} " for word in (*known, *split)}

    def __call__(self, text: str) -> bool:
        tokens = self._tokenize(text)
        keys = [token.key for at, token in enumerate(tokens) if not is_numero(tokens, at)]
        spaced = f" {' '.join(keys)} "
        return any(word in spaced for word in self._known) or any(
            self._strength(key) >= NEGATOR for key in keys
        )
