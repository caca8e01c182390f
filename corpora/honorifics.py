"""The words that stand before a person's name."""

from corpora.languages import normalize_language

# As the tokeniser's keys. The English ones are met in every language.
_HONORIFICS = {
    "cs": "pan pana panu panem paní slečna",
    "cy": "syr",
    "da": "hr fru frøken",
    "de": "herr herrn frau fräulein",
    "el": "κύριος κύριο κυρίου κύριε κυρία κυρίας",
    "en": "mr mrs ms miss mx dr prof professor sir lord lady",
    "es": "sr sra srta señor señora señorita don doña",
    "fi": "herra rouva neiti",
    "fr": "m mme mlle monsieur madame mademoiselle maître",
    "it": "sig signor signore signora signorina dott",
    "nl": "meneer mevrouw heer dhr mevr",
    "pl": "pan pana panu panem panie pani panią panna",
    "pt": "sr sra senhor senhora dona",
    "ro": "dl dna domnul domnului doamna doamnei",
    "ru": "господин господина господину госпожа госпожи мистер миссис",
    "sk": "pán pána pánovi pani slečna",
    "sv": "herr fru fröken",
    "tr": "bay bayan sayın",
    "uk": "пан пана пану пані",
}


def honorifics(language: str) -> frozenset[str]:
    own = _HONORIFICS.get(normalize_language(language), "")
    return frozenset(f"{own} {_HONORIFICS['en']}".split())
