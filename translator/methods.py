"""The translation methods, by name. Each is imported only when it is used."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import TYPE_CHECKING, Any, TypeVar

from translator.drafts import Method
from translator.errors import OptionError
from translator.word.options import PROOFED

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

    from indexer.snapshot import Snapshot

Options = Mapping[str, Any]
_Settings = TypeVar("_Settings", bound="DataclassInstance")


def _phrase(snapshot: "Snapshot", side: int, options: Options, explain: bool) -> Method:
    from translator.phrase.method import PhraseMethod
    from translator.phrase.options import PhraseOptions
    from translator.provenance import WithStoredPairs

    method = PhraseMethod(snapshot, side, _settings("phrase", PhraseOptions, options))
    return WithStoredPairs(method, snapshot) if explain else method


def _window(snapshot: "Snapshot", side: int, options: Options, explain: bool) -> Method:
    from translator.window import WindowMethod, WindowOptions

    return WindowMethod(snapshot, side, _settings("window", WindowOptions, options), explain)


def _word(snapshot: "Snapshot", side: int, options: Options, explain: bool) -> Method:
    from translator.word.method import WordMethod
    from translator.word.options import WordOptions

    return WordMethod(snapshot, side, _settings("word", WordOptions, options), explain)


METHODS: dict[str, Callable[["Snapshot", int, Options, bool], Method]] = {
    "phrase": _phrase,
    "window": _window,
    "word": _word,
}
DEFAULT_METHOD = "phrase"


def build_method(
    name: str, snapshot: "Snapshot", side: int, options: Options, explain: bool
) -> Method:
    if name not in METHODS:
        raise OptionError(f"there is no method {name!r}; use {' or '.join(METHODS)}")
    from translator.text.running import RunningText

    own = {key: value for key, value in options.items() if key != "rules"}
    method = METHODS[name](snapshot, side, own, explain)
    rules = options.get("rules")
    if rules is not None or (name == "word" and options.get("model") == PROOFED):
        method = _with_rules(method, rules, snapshot.languages[side], snapshot.languages[1 - side])
    return RunningText(method)


def _with_rules(method: Method, name: object, source: str, target: str) -> Method:
    """Without a name, the shipped proofing rules for these languages, if there are any."""
    from translator.rules.method import WithRules
    from translator.rules.reading import read_rules, shipped_rules

    if name is None:
        shipped = map(read_rules, shipped_rules())
        found = next((it for it in shipped if it.proofing and it.suits(source, target)), None)
        return WithRules(method, found) if found else method
    rules = read_rules(name)
    if not rules.suits(source, target):
        raise OptionError(
            f"the rules {rules.name} are for {rules.source or 'any language'} to "
            f"{rules.target or 'any language'}, not {source} to {target}; leave them out"
        )
    return WithRules(method, rules)


def _settings(method: str, kind: type[_Settings], options: Options) -> _Settings:
    known = [field.name for field in fields(kind)]
    for name in options:
        if name not in known:
            raise OptionError(
                f"the {method} method has no option {name!r}; "
                f"choose another method, or one of: {', '.join(known)}"
            )
    try:
        return kind(**options)
    except ValueError as error:
        raise OptionError(str(error)) from error
