"""Bounded caches, keyed on the contents of arrays."""

import hashlib
import threading
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

import cachetools
import numpy as np

_P = ParamSpec("_P")
_T = TypeVar("_T")
_CACHES: "list[tuple[cachetools.LRUCache[Any, Any], threading.Lock]]" = []


def _key(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.shape, hashlib.blake2b(value.tobytes(), digest_size=16).digest()
    return tuple(map(_key, value)) if isinstance(value, tuple) else value


def _bytes(value: Any) -> int:
    if isinstance(value, tuple):
        return 200 + sum(map(_bytes, value))
    return 200 + int(getattr(value, "nbytes", 0))


def remember(megabytes: int) -> Callable[[Callable[_P, _T]], Callable[_P, _T]]:
    """Keep the latest results up to that size. Callers must not change what they get."""

    def decorate(function: Callable[_P, _T]) -> Callable[_P, _T]:
        cache: cachetools.LRUCache[Any, Any] = cachetools.LRUCache(
            megabytes * 2**20, lambda value: 1000 + _bytes(value)
        )
        _CACHES.append((cache, lock := threading.Lock()))
        cached = cachetools.cached(cache, lambda *given: _key(given), lock)
        return cast("Callable[_P, _T]", cached(function))

    return decorate


def forget() -> None:
    for cache, lock in _CACHES:
        with lock:
            cache.clear()
