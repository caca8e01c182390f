"""Capitals and small letters, in the languages where Unicode's default mapping is wrong."""

import re
import unicodedata


class Capitals:
    def lower(self, text: str) -> str:
        return text.lower()

    def upper(self, text: str) -> str:
        return text.upper()

    def title(self, text: str) -> str:
        """With a capital first, and the rest as it is."""
        return text[:1].title() + text[1:]


class _Turkic(Capitals):
    """The letter i keeps its dot as a capital, and the small I has none."""

    def lower(self, text: str) -> str:
        return text.replace("İ", "i").replace("I", "ı").lower()

    def upper(self, text: str) -> str:
        return text.replace("i\u0307", "İ").replace("i", "İ").upper()

    def title(self, text: str) -> str:
        if text.startswith("i"):
            return "İ" + text[1:].removeprefix("\u0307")
        return super().title(text)


class _Greek(Capitals):
    """Words in capitals have no accents. Two vowels that an accent kept apart get a diaeresis."""

    _PARTED = re.compile("(?:(?<=[αεου])\u0301(ι)|(?<=[αεο])\u0301(υ))(?!\u0308)", re.IGNORECASE)
    _ACCENTED = re.compile("([Α-Ω])[\u0300\u0301\u0313\u0314\u0342]*(\u0308?)[\u0300\u0301\u0342]*")

    def upper(self, text: str) -> str:
        if text in ("ή", "Ή"):  # "or" keeps its accent, to differ from the article
            return "Ή"
        parted = self._PARTED.sub("\\1\\2\u0308", unicodedata.normalize("NFD", text))
        return unicodedata.normalize("NFC", self._ACCENTED.sub(r"\1\2", parted.upper()))


class _Dutch(Capitals):
    def title(self, text: str) -> str:
        return "IJ" + text[2:] if text.startswith("ij") else super().title(text)


DEFAULT_CAPITALS = Capitals()
CAPITALS = {"tr": _Turkic(), "az": _Turkic(), "el": _Greek(), "nl": _Dutch()}
