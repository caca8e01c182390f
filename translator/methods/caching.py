"""Caches that die with their owner."""

from collections.abc import Callable
from functools import lru_cache, partial
from types import MethodType
from typing import ParamSpec, TypeVar, cast
from weakref import proxy

P = ParamSpec("P")
T = TypeVar("T")


def cached(method: Callable[P, T], size: int) -> Callable[P, T]:
    """`lru_cache` for a bound method, whose object is to keep the result.

    A plain one would form a cycle, which keeps a stale snapshot until a full collection.
    """
    assert isinstance(method, MethodType)
    unowned = partial(method.__func__, proxy(method.__self__))
    return cast("Callable[P, T]", lru_cache(size)(unowned))
