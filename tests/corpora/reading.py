"""Reading bytes as a user's file."""

from corpora import ReadOptions, open_corpora

PL_EN = ("pl", "en")
PAIRS = [
    ("Zażółć gęślą jaźń.", "A pangram."),
    ("Proszę, usiądź; już późno.", "Please, sit; it is late."),
    ("Środa", "Wednesday"),
]


def texts_of(paths, languages=PL_EN, **options):
    corpora = open_corpora(paths, languages, ReadOptions(**options))
    return [pair[:2] for corpus in corpora for pair in corpus]


def read(path, content, languages=PL_EN, **options):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return texts_of([path], languages, **options)


def joined(rows, separator="\t", end="\n"):
    return "".join(separator.join(row) + end for row in rows)
