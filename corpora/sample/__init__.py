"""A small, model-written Polish-English corpus, so that a demo needs no download."""

from importlib.resources import files

from corpora.pairs import Pair

__all__ = ["SAMPLE_LANGUAGES", "UNSEEN_SENTENCES", "sample_pairs"]

SAMPLE_LANGUAGES = ("pl", "en")

# None of these is in the sample, but each is made from its phrases.
UNSEEN_SENTENCES = (
    "Moja siostra pracuje w centrum miasta.",
    "Najemca ma prawo odstąpić od umowy w terminie 30 dni.",
    "Czy na pewno chcesz usunąć ten folder?",
    "Państwa członkowskie mogą przyjąć niezbędne środki.",
    "Pociąg do Krakowa odjeżdża za dziesięć minut.",
    "Kliknij tutaj, aby zainstalować aktualizację.",
    "Wykonawca ponosi koszty transportu.",
    "Myślę, że ten hotel jest za drogi.",
    "Właściwy organ publikuje sprawozdanie raz w roku.",
    "Nie udało się wysłać wiadomości.",
)

_FILE_NAME = "pl-en.tsv"


def sample_pairs() -> list[Pair]:
    """Every pair of the sample, Polish first."""
    text = files(__name__).joinpath(_FILE_NAME).read_text(encoding="utf-8")
    rows = (line.split("\t") for line in text.splitlines())
    return [
        Pair(polish, english, _FILE_NAME, place) for place, (polish, english) in enumerate(rows, 1)
    ]
