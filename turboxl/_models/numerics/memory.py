"""The one cache of the models, keyed on the contents of arrays.

See docs/contributing.md, "Memory".
"""

import functools
import gc
import hashlib
import math
import sys
import threading
from collections.abc import Callable, Hashable
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Any, NamedTuple, ParamSpec, TypeVar, cast

import cachetools
import numpy as np

_P = ParamSpec("_P")
_T = TypeVar("_T")
#: What all remembered results together may hold, in bytes.
BUDGET = 256 * 2**20
#: What the cache itself needs for an entry, and for each part of its key, in bytes.
_PER_ENTRY, _PER_PART = 500, 12
_PLAIN = frozenset((float, int, bool, complex, str, bytes, type(None), np.float64))
#: These exist whether or not a result refers to them.
_SHARED = (type, ModuleType, BuiltinFunctionType, np.dtype, np.ufunc)


def _key(function: Hashable, arguments: tuple[Any, ...]) -> tuple[Hashable, ...]:
    """The kinds, sizes and plain values of the arguments, and one digest of all their arrays."""
    parts, contents, waiting = [function], hashlib.sha256(), list(arguments)
    while waiting:
        value = waiting.pop()
        if isinstance(value, np.ndarray):
            parts += value.dtype, value.ndim, *value.shape
            if value.dtype.hasobject:  # Its bytes are only addresses.
                waiting += value.ravel().tolist()
            else:
                contents.update(value.tobytes())
        elif isinstance(value, tuple):
            parts += type(value), len(value)
            waiting += value
        else:  # A NaN equals no other one, but a tuple does find the very same object.
            parts.append(math.nan if isinstance(value, float) and value != value else value)
    return *parts, contents.digest()


def footprint(value: Any) -> int:
    """The bytes that `value` keeps alive. A view keeps all of its base."""
    size, seen, waiting = 0, set(), [value]
    while waiting:
        if id(item := waiting.pop()) in seen:
            continue
        seen.add(id(item))
        if (kind := type(item)) in _PLAIN:
            size += item.__sizeof__()
        elif isinstance(item, np.ndarray):
            size += item.__sizeof__()  # With the data, if they are its own.
            waiting.append(item.base)
            if item.dtype.hasobject:
                waiting += item.ravel().tolist()
        elif not isinstance(item, _SHARED):
            size += sys.getsizeof(item)
            if kind is FunctionType:  # Its module's globals are not its own.
                waiting += item.__closure__, item.__defaults__
            else:
                waiting += gc.get_referents(item)
        elif kind is BuiltinFunctionType:  # Such as an array's method `dot`.
            waiting.append(getattr(item, "__self__", None))
    return size


class _Entry(NamedTuple):
    result: Any
    size: int


_CACHE: "cachetools.LRUCache[Hashable, _Entry]" = cachetools.LRUCache(
    BUDGET, lambda entry: entry.size
)
_LOCK = threading.Lock()


def remember(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Keep the latest results, for arguments that are given by position.

    A result is measured once and shared by all callers, so nothing may change it or add to it.
    """

    @functools.wraps(function)
    def remembering(*arguments: Any) -> Any:
        key = _key(function, arguments)
        with _LOCK:
            entry = _CACHE.get(key)
        if entry is None:
            result = cast("Callable[..., _T]", function)(*arguments)
            entry = _Entry(result, footprint(result) + _PER_ENTRY + _PER_PART * len(key))
            if entry.size <= _CACHE.maxsize:
                with _LOCK:
                    _CACHE[key] = entry
        return entry.result

    return cast("Callable[_P, _T]", remembering)


def forget() -> None:
    with _LOCK:
        _CACHE.clear()
