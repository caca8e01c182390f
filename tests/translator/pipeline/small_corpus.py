from itertools import product

NOUNS = {"cat": "chat", "dog": "chien", "book": "livre", "file": "fichier", "garden": "jardin"}
COLOURS = {"red": "rouge", "black": "noir", "green": "vert", "blue": "bleu"}
VERBS = {"sees": "voit", "likes": "aime", "seeks": "cherche"}
ORDERS = {"Save": "Enregistrer", "Open": "Ouvrir", "Close": "Fermer"}
PAIRS = [
    *(
        (
            f"{who} {verb} the {colour} {noun}.",
            f"{who} {VERBS[verb]} le {NOUNS[noun]} {COLOURS[colour]}.",
        )
        for who, verb, noun, colour in product(("Paul", "Marie"), VERBS, NOUNS, COLOURS)
        if (who, verb, noun) != ("Paul", "sees", "cat")
    ),
    *(
        (f"{order} the {noun}", f"{ORDERS[order]} le {NOUNS[noun]}")
        for order, noun in product(ORDERS, NOUNS)
    ),
    *ORDERS.items(),
    *NOUNS.items(),
    *COLOURS.items(),
    ("Exit", "Quitter"),
    ("_Print", "Im_primer"),
    ("Good morning", "Bonjour"),
    ("(c) Good night", "c) Bonne nuit"),
]


def draft_of(translator, text, source="en", **options):
    [draft] = translator.stream([text], source=source, jobs=1, **options)
    return draft


def tag_warnings(draft):
    return [warning for warning in draft.warnings if warning.kind == "tag"]
