"""Passing from one mesh to the next by degrees, so that a result does not jump.

See docs/methods/solvers.md, "From one mesh to the next".
"""

from collections.abc import Callable, Hashable
from typing import TypeVar

_T = TypeVar("_T", bound=Hashable)
#: A share is found to within this.
_FINEST = 2.0**-14


def shares(choice: Callable[[float], _T]) -> dict[_T, float]:
    """What `choice` gives between 0 and 1, with the share of that range in which it does.

    Where the argument shifts all thresholds of a choice a little, the shares are continuous in
    whatever is held against those thresholds. No outcome may come back after another.
    """
    found: dict[_T, float] = {}
    spans = [(0.0, choice(0.0), 1.0, choice(1.0))]
    while spans:
        low, first, high, last = spans.pop()
        if first == last or high - low <= _FINEST:
            found[first] = found.get(first, 0.0) + high - low
        else:
            middle = (low + high) / 2
            own = choice(middle)
            spans += (low, first, middle, own), (middle, own, high, last)
    return found
