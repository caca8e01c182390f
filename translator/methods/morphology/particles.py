"""Articles and prepositions: the words that links most often add to a translation."""

from functools import cache
from typing import NamedTuple

from corpora.languages import normalize_language

# As the tokeniser's keys. Words that negate, such as "without", are left out on purpose.
_ARTICLES = {
    "af": "die",
    "ca": "el la els les l' un una",
    "cy": "y yr 'r",
    "da": "en et den det de",
    "de": "der die das den dem des ein eine einen einem einer eines",
    "el": "ο η το οι τα του της των τον την τη τους τις ένας μια μία ένα ενός μιας έναν",
    "en": "the a an",
    "es": "el la los las un una unos unas",
    "fr": "le la les l' un une",
    "ga": "an na",
    "gl": "o a os as un unha",
    "hu": "a az egy",
    "it": "il lo la i gli le l' un uno una un'",
    "nb": "en ei et den det de",
    "nl": "de het een",
    "no": "en ei et den det de",
    "pt": "o a os as um uma",
    "ro": "un o unui unei al a ai ale",
    "sv": "en ett den det de",
}

# A slash joins the shapes of one preposition, which include its contractions with an article.
_SERBO_CROATIAN = "u na s/sa za od do iz o po k/ka pri prema kod nad pod pred između kroz"
_NORWEGIAN = "i på til av for med om fra ved over under etter mellom mot hos å"
_PREPOSITIONS = {
    "af": "in op van vir met aan by na oor uit deur tot om te",
    "ar": "في من إلى على عن مع بين عند حتى",
    "be": "у/ў на з/са да ад для па пра пры за над пад праз",
    "bg": "в/във на с/със за от до по към при из над под пред между чрез",
    "bs": _SERBO_CROATIAN,
    "ca": "de/d'/del/dels a/al/als en per/pel/pels amb sobre entre",
    "cs": "v/ve na s/se z/ze do k/ke o od/ode po pro při u za nad pod před mezi podle přes",
    "cy": "yn/yng/ym i o ar am at gan gyda/gydag â/ag dros drwy/trwy wrth mewn rhwng dan",
    "da": "i på til af for med om fra ved over under efter mellem mod hos at",
    "de": "in/im/ins an/am/ans auf aus bei/beim mit nach von/vom zu/zum/zur für durch gegen um "
    "über unter vor hinter neben zwischen gemäß seit",
    "el": "σε/στο/στη/στην/στον/στα/στις/στους από για με προς κατά μετά μεταξύ",
    "en": "of in on at to for from by with into onto upon about under over between through as "
    "against within among towards during after before",
    "es": "de/del a/al en por para con sobre entre desde hasta hacia según contra ante",
    "fr": "de/d'/du/des à/au/aux en dans par pour avec sur sous entre vers chez selon contre",
    "gl": "de/do/da/dos/das en/no/na/nos/nas ao/á/aos/ás por/polo/pola para con/co/coa sobre",
    "hr": _SERBO_CROATIAN,
    "id": "di ke dari untuk dengan pada oleh dalam tentang kepada",
    "it": "di/d'/del/dello/della/dei/degli/delle/dell' a/ad/al/allo/alla/ai/agli/alle/all' "
    "da/dal/dallo/dalla/dai/dagli/dalle/dall' in/nel/nello/nella/nei/negli/nelle/nell' "
    "su/sul/sullo/sulla/sui/sugli/sulle/sull' con per tra fra",
    "lt": "į iš su nuo iki apie per prie ant po už dėl pagal tarp",
    "lv": "uz no ar par pie pēc līdz pa starp",
    "mk": "во на со за од до по кон при над под пред меѓу",
    "ms": "di ke dari untuk dengan pada oleh dalam tentang kepada",
    "nb": _NORWEGIAN,
    "nl": "van in op aan bij met naar voor door over uit tot om te onder tussen tegen volgens",
    "no": _NORWEGIAN,
    "pl": "w/we z/ze na do od/ode o po przez/przeze dla przy za u nad/nade pod/pode przed/przede "
    "między pomiędzy według wobec ku",
    "pt": "de/do/da/dos/das em/no/na/nos/nas/num/numa ao/à/aos/às por/pelo/pela/pelos/pelas "
    "para com sobre entre até desde contra",
    "ro": "de în la pe cu din pentru prin despre între către sub după",
    "ru": "в/во на с/со к/ко из от до для по о/об/обо при у за над под перед между через",
    "sk": "v/vo na s/so z/zo do k/ku o od po pre pri u za nad pod pred medzi podľa cez",
    "sl": "v na s/z iz do k/h o od po pri za nad pod pred med",
    "sr": f"{_SERBO_CROATIAN} у на с/са за од до из о по к/ка при према код над под пред између",
    "sv": "i på till av för med om från vid över under efter mellan mot hos enligt att",
    "uk": "в/у на з/із/зі до від для по про при за над під перед між через",
}

# A dictionary writes these after the verb, but a sentence may put them anywhere near it.
_REFLEXIVES = {"pl": "się", "sk": "sa", **dict.fromkeys(("bs", "cs", "hr", "sl"), "se")}


class Particles(NamedTuple):
    """Empty where a language has none, or is not listed."""

    articles: frozenset[str]
    prepositions: dict[str, str]  # from each shape to the plain one
    reflexive: str

    def __contains__(self, key: object) -> bool:
        return key in self.articles or key in self.prepositions


@cache
def particles_of(language: str) -> Particles:
    code = normalize_language(language)
    families = (family.split("/") for family in _PREPOSITIONS.get(code, "").split())
    return Particles(
        frozenset(_ARTICLES.get(code, "").split()),
        {shape: shapes[0] for shapes in families for shape in shapes},
        _REFLEXIVES.get(code, ""),
    )
