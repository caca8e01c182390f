"""The commonest words of negation. They only seed what an index learns from its own pairs."""

import re

from corpora.languages import normalize_language

# As the tokeniser's keys.
_NEGATORS = {
    "af": "nie geen nooit niks niemand",
    "ar": "لا لم لن ليس ليست ولا ولم ولن فلا فلم فلن وليس",
    "az": "deyil yox yoxdur",
    "be": "не ні няма",
    "bg": "не няма нито",
    "bn": "না নয় নেই নই নন নও নি",
    "bs": "ne nije nisu nisam nema neće",
    "ca": "no ni",
    "cs": "ne není nejsou nelze nikdy žádný žádná žádné",
    "cy": "ddim dim nid nad neb heb peidio peidiwch paid",
    "da": "ikke ingen intet aldrig",
    "de": "nicht kein keine keinen keinem keiner keines nie niemals nichts niemand nein weder",
    "el": "δεν δε μην μη όχι ούτε",
    "en": "not 't no cannot never nothing nobody none nowhere neither nor",
    "eo": "ne neniam nenio nenion neniu",
    "es": "no nunca jamás nadie ningún ninguna ninguno ni tampoco",
    "et": "ei mitte pole ära ärge ega",
    "eu": "ez ezin",
    "fa": "نه نیست نیستند هرگز",
    "fi": "ei en et emme ette eivät älä älkää eikä ettei",
    "fr": "pas non jamais rien aucun aucune ni",
    "ga": "ní níl níor nach",
    "gl": "non nunca nin",
    "he": "לא אין שלא ולא אינו אינה",
    "hi": "नहीं न मत",
    "hr": "ne nije nisu nisam nema neće",
    "hu": "nem ne nincs nincsenek sem soha",
    "hy": "ոչ չի չէ չեն չեմ",
    "id": "tidak bukan tak jangan belum",
    "is": "ekki aldrei enginn engin ekkert",
    "it": "non no nessun nessuna nessuno né",
    "ja": "ない なかっ ません",
    "ka": "არ ვერ არა",
    "kk": "емес жоқ",
    "km": "មិន",
    "ko": "않습니다 없습니다 않는다 않은 않는 않아 없다 없어 안 못",
    "la": "non nec neque numquam nihil nemo",
    "lo": "ບໍ່",
    "lt": "ne nėra negali negalima nei",
    "lv": "ne nav nevar nedrīkst",
    "mk": "не нема ниту",
    "mr": "नाही नाहीत नको",
    "ms": "tidak bukan tak jangan belum tiada",
    "mt": "ma mhux mhumiex ebda",
    "nb": "ikke ingen aldri",
    "nl": "niet geen nooit niets niemand nee noch",
    "nn": "ikkje ingen aldri",
    "no": "ikke ikkje ingen aldri",
    "pl": "nie nigdy nikt nikogo nikomu nic niczego nigdzie ani żaden żadna żadne żadnych",
    "pt": "não nunca nenhum nenhuma ninguém nem",
    "ro": "nu nici niciun nicio niciodată",
    "ru": "не нет нельзя ни",
    "sk": "nie nemožno nemá nikdy žiadne žiadny",
    "sl": "ne ni niso nisem nima nikoli",
    "sq": "nuk jo mos",
    "sr": "не није нису нисам нема неће ne nije nisu nisam nema neće",
    "sv": "inte ej ingen inget inga aldrig",
    "sw": "si sio siyo hakuna hapana",
    "ta": "இல்லை அல்ல வேண்டாம்",
    "th": "ไม่",
    "tl": "hindi wala walang huwag",
    "tr": "değil değildir yok hayır",
    "uk": "не ні немає",
    "ur": "نہیں نہ مت",
    "vi": "không chưa đừng chẳng",
    "zh": "不 没 沒 未 勿",
}

# These are as often another word. A draft may leave them out, but then it gets a warning.
_AMBIGUOUS = {"ar": "غير", "cy": "na nas nis", "fr": "ne n'", "ga": "ná", "ja": "なく"}

# The first of these that follows an ambiguous negator settles it: "ne … plus", but "ne … que".
_CONFIRMING = {"fr": "plus personne guère point nul nulle nullement aucunement"}
_CANCELLING = {"fr": "que qu' importe"}

# Suffixes that mean "without", each perhaps with a short inflection. No language is asked for,
# since a false match only stops a guess.
PRIVATIVE = re.compile(
    r"(?:less|free|frei|vrij|fri|lo+[sz]|l[øö]s|laus|t[oö]n|t+[oö]m[aä]|t[ae]?l[ae]n|s[ıiuü]z|হীন|हीन)"
    r"\w{0,4}$"
)

# Before a number, as in "Regulation No 17", it is short for "number".
NUMERO = "no"


def known_negators(language: str) -> list[str]:
    return _NEGATORS.get(normalize_language(language), "").split()


def ambiguous_negators(language: str) -> list[str]:
    return _AMBIGUOUS.get(normalize_language(language), "").split()


def second_halves(language: str) -> dict[str, bool]:
    """Whether each makes an ambiguous negator before it a negation."""
    code = normalize_language(language)
    confirming = dict.fromkeys(_CONFIRMING.get(code, "").split(), True)
    return confirming | dict.fromkeys(_CANCELLING.get(code, "").split(), False)
