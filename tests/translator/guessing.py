"""A stand-in for a method."""

import re

from translator.methods.drafts import Draft, DraftWarning, Phrase, WarningKind


class Guessing:
    """Copies its text, but guesses at each word that begins with x: `xy` becomes `guessxy`."""

    def translate(self, texts):
        return list(map(self._draft, texts))

    def _draft(self, source):
        text, phrases, warnings = "", [], []
        for found in re.finditer(r"\w+|\W", source):
            word = f"guess{found[0]}" if found[0].startswith("x") else found[0]
            if word != found[0]:
                span = len(text), len(text) + len(word)
                message = f"“{word}” is a guess."
                warnings.append(DraftWarning(WarningKind.GUESS, message, found.span(), span))
            phrases += [Phrase(found[0], word)] if word.strip() else []
            text += word
        return Draft(source, text, tuple(phrases), warnings=tuple(warnings))
