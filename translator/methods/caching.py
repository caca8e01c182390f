"""Caches that die with their owner."""

from collections.abc import Callable
from functools import lru_cache, partial
from types import MethodType
from typing import ParamSpec, TypeVar, cast
from weakref import ProxyType, proxy

from indexer.snapshot import Snapshot

P = ParamSpec("P")
T = TypeVar("T")


def cached(method: Callable[P, T], size: int) -> Callable[P, T]:
    """`lru_cache` for a bound method, whose object is to keep the result.

    A plain one would form a cycle, which keeps a stale snapshot until a full collection.
    """
    assert isinstance(method, MethodType)
    unowned = partial(method.__func__, proxy(method.__self__))
    return cast("Callable[P, T]", lru_cache(size)(unowned))


def shared(build: Callable[[Snapshot, int], T]) -> Callable[[Snapshot, int], T]:
    """One object for each side of a snapshot, so that the corpus is asked once.

    It serves only while its caller keeps the snapshot.
    """

    def get(snapshot: Snapshot, side: int) -> T:
        if (build, side) not in snapshot.derived:
            unowned = snapshot if isinstance(snapshot, ProxyType) else proxy(snapshot)
            snapshot.derived[build, side] = build(cast("Snapshot", unowned), side)
        return cast("T", snapshot.derived[build, side])

    return get
