"""The dictionary form of a phrase. Its head and the words that agree with it change; no others."""

from collections.abc import Mapping, Sequence

from indexer.snapshot import Snapshot
from translator.methods.citation.agreement import plural_of, replaced, singular_of
from translator.methods.citation.endings import Word
from translator.methods.citation.phrases import Group, Keys, Phrase
from translator.methods.truecasing import Occurrence, Truecaser

Words = tuple[int, ...]

_LONG_WORD = 8  # letters
_SETTLED = 5  # occurrences in one form that show a phrase to have no other
_RARE_SHARE = 0.05
_USAGE_WEIGHT = 0.3
_PLURAL = 0.33  # see `Headwords.plurality`
_FREE = 0.8  # see `Habits.freedom`


def cite(
    snapshot: Snapshot, side: int, forms: Mapping[Words, int], *, plural: bool = False
) -> Keys:
    """The keys of a phrase's dictionary form, from its stored inflections and their counts.

    They are as many as the commonest inflection's, and need not be stored.
    """
    vocabulary = snapshot.vocabularies[side]
    keys = {tuple(vocabulary[word] for word in words): count for words, count in forms.items()}
    return _cited(Phrase(snapshot, side, keys), plural) if keys else ()


def is_plural(snapshot: Snapshot, side: int, keys: Sequence[str]) -> bool:
    """Whether a phrase is a plural that can stand alone, as `właściwe organy` is."""
    return _is_plural(Phrase(snapshot, side, {tuple(keys): 1}))


def respell(snapshot: Snapshot, side: int, text: str, keys: Sequence[str]) -> str:
    """`keys`, with the capitals and spaces of `text`, which is another inflection of theirs."""
    tokenizer = snapshot.tokenizers[side]
    tokens = tokenizer.plain_tokens(text)
    if len(tokens) != len(keys):
        return text
    parts = []
    for token, key in zip(tokens, keys, strict=True):
        written = token.text if key == token.key else tokenizer.apply_case(key, token.case)
        parts += [token.before, written]
    return "".join(parts)


def _cited(phrase: Phrase, plural: bool) -> Keys:
    group = phrase.group
    if group is None:
        return phrase.usual
    if phrase.is_verb(group.head):
        return _infinitive(phrase, group.head)
    if phrase.is_conjunction(group.words.stop):
        return _coordinated(phrase, group, plural)
    singular = singular_of(phrase, group)
    if singular == phrase.usual and phrase.is_settled(_SETTLED):
        return singular  # even for a plural: `nożyczki` is one, and `majątek` stands for one
    if _is_unseen(phrase, group, singular):
        if _means_more(phrase, group):
            return _attested_plural(phrase, group)
        if not plural and _is_invariable(phrase, singular):
            return phrase.usual
        plural = plural or _is_plural_name(phrase, group)
    keys = (plural_of(phrase, group) if plural else None) or singular
    if _is_unsure(phrase, group, keys):
        return _nearest_attested(phrase, group, keys if plural else phrase.bases)
    return keys


def _is_plural(phrase: Phrase) -> bool:
    group = phrase.group
    if group is None or phrase.is_verb(group.head):
        return False
    form, base = phrase.word(group.head)
    return form != base and plural_of(phrase, group) == phrase.usual


def _infinitive(phrase: Phrase, at: int) -> Keys:
    """What is always said one way, as `thank you` is, stays so."""
    keys = replaced(phrase.usual, at, phrase.bases[at])
    is_known = len(keys) == 1 or phrase.words.count(*keys)
    return phrase.usual if phrase.is_settled(_SETTLED if is_known else 1) else keys


def _coordinated(phrase: Phrase, group: Group, plural: bool) -> Keys:
    """Both parts have one case, and each its own number, which the other language may show."""
    if phrase.is_head_last or phrase.is_adjective(group.head):
        return _freest(phrase)
    at, size = group.words.stop, len(phrase.usual)
    parts = phrase.part(*range(at)), phrase.part(*range(at + 1, size))
    if at > 1 and size == at + 2 and phrase.is_adjective(at + 1):  # `osoba fizyczna lub prawna`
        other = phrase.part(*range(at - 1), at + 1)
        return (*_cited(parts[0], plural), phrase.usual[at], _cited(other, plural)[-1])
    shown = [bool(part.group and _looks_plural(part, part.group)) for part in parts]
    first, second = (
        _cited(part, own or (any(shown) and _is_plural(part)))
        for part, own in zip(parts, shown, strict=True)
    )
    return (*first, phrase.usual[at], *second)


def _looks_plural(phrase: Phrase, group: Group) -> bool:
    return phrase.words.plurality(phrase.word(group.head)) > _PLURAL


def _is_unseen(phrase: Phrase, group: Group, singular: Keys) -> bool:
    if any(keys[group.head] == singular[group.head] for keys in phrase.forms):
        return False
    return len(singular) == 1 or not phrase.words.count(*singular)


def _means_more(phrase: Phrase, group: Group) -> bool:
    """Whether its head is no mere inflection, as `goods` and `better` are none of `good`."""
    words, word = phrase.words, phrase.word(group.head)
    if words.is_comparative(word.form):
        return True
    if words.means_the_same(*word):
        return False
    # A lemma with another meaning is still the lemma of a noun that is plainly singular.
    return words.is_caseless or phrase.is_adjective(group.head) or _looks_plural(phrase, group)


def _attested_plural(phrase: Phrase, group: Group) -> Keys:
    """Or else the commonest form."""
    words = phrase.words
    keys = None if words.is_caseless else plural_of(phrase, group)
    if keys is None or not words.means_the_same(phrase.usual[group.head], keys[group.head]):
        return phrase.usual
    least = _SETTLED if len(keys) == 1 else 1
    return keys if keys in phrase.forms or words.count(*keys) >= least else phrase.usual


def _is_invariable(phrase: Phrase, singular: Keys) -> bool:
    """As `human rights` is, and a lemma that the dictionary files under another."""
    words = phrase.words
    if len(singular) > 1:
        return words.is_caseless and phrase.forms.total() >= _SETTLED
    word = phrase.word(0)
    if not phrase.is_settled(2 * _SETTLED) or words.plural_share(word.form) > _PLURAL:
        return False
    is_common = words.count(word.lemma) > _RARE_SHARE * words.count(word.form)
    if is_common and words.means_the_same(*word):
        return False
    return phrase.has_capital_nouns or words.habits.freedom(word) > _FREE


def _is_plural_name(phrase: Phrase, group: Group) -> bool:
    """As `United States` is."""
    is_one_group = len(group.words) > 1 or (phrase.is_head_last and group.head > 0)
    if not is_one_group or phrase.has_capital_nouns:
        return False
    snapshot, side = phrase.snapshot, phrase.side
    words = [snapshot.vocabularies[side].id_of(key) or 0 for key in phrase.usual]
    places = [
        Occurrence(hits.segment, pair, position)
        for hits in snapshot.hits(side, words, _SETTLED)
        for pair, position in zip(hits.pairs.tolist(), hits.positions.tolist(), strict=True)
    ]
    if not places or not Truecaser(snapshot, side).phrase(words, places).istitle():
        return False
    plural = plural_of(phrase, group)
    return plural is not None and phrase.words.count(*plural) > 0


def _is_unsure(phrase: Phrase, group: Group, keys: Keys) -> bool:
    """Whether a phrase that was built may break a rule that the corpus does not show."""
    words, after = phrase.words, group.words.stop
    if len(keys) == 1 or keys in phrase.forms:
        return False
    if after < len(keys) and phrase.is_verb(after):  # which would have to agree
        return not words.count(*keys)
    if phrase.is_head_last:
        # Turkish, say, marks a compound on its head: `dosya adı`.
        return not (words.is_caseless or phrase.has_capital_nouns)
    if words.count(*keys) or not phrase.is_full_word(1):
        return False
    if phrase.lacks_noun(group) or not words.habits.genders.all:
        return True
    near = phrase.usual[: after + 1]
    return any(len(key) >= _LONG_WORD and not words.is_listed(key) for key in near)


def _nearest_attested(phrase: Phrase, group: Group, wanted: Keys) -> Keys:
    stop = group.words.stop + 1

    def merit(keys: Keys) -> tuple[int, ...]:
        same = sum(key == other for key, other in zip(keys[:stop], wanted[:stop], strict=True))
        return same, -len(keys[group.head]) if phrase.is_head_last else 0, phrase.forms[keys]

    return max(phrase.forms, key=merit)


def _freest(phrase: Phrase) -> Keys:
    """The attested form that most readily opens a sentence."""
    if len(phrase.forms) == 1:
        return phrase.usual

    def merit(keys: Keys) -> float:
        freedom = phrase.words.habits.freedom(Word(keys[0], phrase.bases[0]))
        return float(freedom * phrase.forms[keys] ** _USAGE_WEIGHT)

    return max(phrase.forms, key=merit)
