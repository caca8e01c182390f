"""The translation methods, by name. Each is imported only when it is used."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from translator.errors import OptionError
from translator.methods.drafts import Method
from translator.methods.memory.wishes import NO_WISHES, Wishes
from translator.methods.phrase.options import DEFAULT_CACHE_BYTES, PhraseOptions
from translator.methods.word.options import PROOFED

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

    from indexer.snapshot import Snapshot

Options = Mapping[str, Any]
_Settings = TypeVar("_Settings", bound="DataclassInstance")


class Setup(NamedTuple):
    """What a method is bound to, whatever its own options."""

    snapshot: "Snapshot"
    side: int  # of the source
    explain: bool = False
    cache_bytes: int = DEFAULT_CACHE_BYTES
    wishes: Wishes = NO_WISHES


def _phrase(setup: Setup, options: Options) -> Method:
    from translator.methods.phrase.method import PhraseMethod
    from translator.pipeline.provenance import WithStoredPairs

    settings = _settings("phrase", PhraseOptions, options)
    limits = settings.limits()._replace(cache_bytes=setup.cache_bytes)
    method = PhraseMethod(setup.snapshot, setup.side, settings, limits=limits, wishes=setup.wishes)
    return WithStoredPairs(method, setup.snapshot) if setup.explain else method


def _window(setup: Setup, options: Options) -> Method:
    from translator.methods.window import WindowMethod, WindowOptions
    from translator.methods.window.options import WEIGHTED

    settings = _settings("window", WindowOptions, {"variant": WEIGHTED, **options})
    return WindowMethod(setup.snapshot, setup.side, settings, setup.explain)


def _word(setup: Setup, options: Options) -> Method:
    from translator.methods.word.method import WordMethod
    from translator.methods.word.options import WordOptions

    settings = _settings("word", WordOptions, options)
    return WordMethod(setup.snapshot, setup.side, settings, setup.explain)


METHODS: dict[str, Callable[[Setup, Options], Method]] = {
    "phrase": _phrase,
    "window": _window,
    "word": _word,
}
DEFAULT_METHOD = "phrase"


def build_method(name: str, setup: Setup, options: Options) -> Method:
    if name not in METHODS:
        raise OptionError(f"there is no method {name!r}; use {' or '.join(METHODS)}")
    if setup.wishes.sources and name != DEFAULT_METHOD:
        raise OptionError(f"the {name} method cannot prefer a source; use the phrase method")
    from translator.pipeline.checks.method import Checker, WithChecks
    from translator.pipeline.messages.method import WithMessages
    from translator.pipeline.text.running import RunningText
    from translator.pipeline.text.usage import Usage

    own = {key: value for key, value in options.items() if key != "rules"}
    method = METHODS[name](setup, own)
    rules = options.get("rules")
    if rules is not None or (name == "word" and options.get("model") == PROOFED):
        languages = setup.snapshot.languages
        method = _with_rules(method, rules, languages[setup.side], languages[1 - setup.side])
    usage = Usage(setup.snapshot, setup.side)
    text = RunningText(WithChecks(method, Checker(setup.snapshot, setup.side)), usage)
    return WithMessages(text, usage)


def _with_rules(method: Method, name: object, source: str, target: str) -> Method:
    """Without a name, the shipped proofing rules for these languages, if there are any."""
    from translator.pipeline.rules.method import WithRules
    from translator.pipeline.rules.reading import read_rules, shipped_rules

    if name is None:
        shipped = map(read_rules, shipped_rules())
        suitable = (rules for rules in shipped if rules.proofing and rules.suits(source, target))
        found = next(suitable, None)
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
