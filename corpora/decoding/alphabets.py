"""The legacy encodings in which each language was written, the likeliest first."""

from collections.abc import Iterable

_WESTERN = ("cp1252", "iso-8859-15", "mac-roman", "cp850")
_CENTRAL = ("cp1250", "iso-8859-2", "cp852", "mac-latin2")
_BALTIC = ("cp1257", "iso-8859-13", "iso-8859-4")
_CYRILLIC = ("cp1251", "koi8-r", "iso-8859-5", "cp866")

# language: (its letters outside ASCII, encodings)
LATIN: dict[str, tuple[str, tuple[str, ...]]] = {
    "en": ("é", _WESTERN),
    "fr": ("àâæçéèêëîïôœùûüÿ", _WESTERN),
    "de": ("äöüßé", _WESTERN),
    "es": ("áéíñóúüªº", _WESTERN),
    "pt": ("áâãàçéêíóôõúüªº", _WESTERN),
    "it": ("àèéìòóùº", _WESTERN),
    "nl": ("áéèëïóöü", _WESTERN),
    "ca": ("àçéèíïóòúü", _WESTERN),
    "ga": ("áéíóú", _WESTERN),
    "sv": ("åäöé", _WESTERN),
    "fi": ("åäöšž", _WESTERN),
    **dict.fromkeys(("da", "no", "nb", "nn"), ("æøåé", _WESTERN)),
    "is": ("áðéíóúýþæö", _WESTERN),
    "cy": ("âêîôûŵŷáéàèëïö", ("cp1252", "iso-8859-14")),
    "pl": ("ąćęłńóśźż", (*_CENTRAL, "iso-8859-13", "iso-8859-16")),
    "cs": ("áčďéěíňóřšťúůýž", _CENTRAL),
    "sk": ("áäčďéíĺľňóôŕšťúýž", _CENTRAL),
    "hu": ("áéíóöőúüű", _CENTRAL),
    **dict.fromkeys(("sl", "hr", "bs", "sr"), ("čćđšž", _CENTRAL)),
    "ro": ("ăâîşţșț", (*_CENTRAL, "iso-8859-16")),
    "tr": ("âçğıİîöşûü", ("cp1254", "cp857")),
    "lt": ("ąčęėįšųūž", _BALTIC),
    "lv": ("āčēģīķļņšūž", _BALTIC),
    "et": ("äöõüšž", (*_BALTIC, "cp1252", "iso-8859-15")),
    "mt": ("àèìòùċġħż", ("iso-8859-3",)),
    "eo": ("ĉĝĥĵŝŭ", ("iso-8859-3",)),
}

OTHER_SCRIPTS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("ru", "bg", "be", "mk", "sr"), _CYRILLIC),
    "uk": ("cp1251", "koi8-u", "iso-8859-5"),
    "el": ("cp1253", "iso-8859-7"),
    "he": ("cp1255", "iso-8859-8"),
    **dict.fromkeys(("ar", "fa", "ur"), ("cp1256", "iso-8859-6")),
    "th": ("cp874",),
    "vi": ("cp1258",),
    "ja": ("cp932", "euc-jp"),
    "zh": ("gb18030", "cp950"),
    "ko": ("cp949",),
}

_MARKS = "\u00a0\u00ad„“”‚‘’«»–—…€£§°©®™•·×¡¿"


def usual_characters(languages: Iterable[str]) -> frozenset[str]:
    """What text in these languages holds outside ASCII: their Latin letters, and punctuation."""
    letters = "".join(LATIN[language][0] for language in languages if language in LATIN)
    return frozenset(letters + letters.upper() + _MARKS)
