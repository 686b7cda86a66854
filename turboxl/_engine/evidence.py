"""The values that the file stores for its formulas.

See docs/reference/formulas.md, "Stored values".
"""

import cmath
import math
import re
from functools import cached_property
from itertools import compress, repeat
from operator import is_, is_not
from typing import Any, NamedTuple

from turboxl._cells.values import VALUE, Cell, CellError
from turboxl._engine.evaluation import Fitted, fitted, result_of
from turboxl._engine.own_calls import OwnCalls
from turboxl._engine.scope import Scope, Step
from turboxl._engine.store import Gap, Missing, Store
from turboxl._engine.values import Unsupported
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.contents import same
from turboxl._xlsx.rows import NO_NUMBER
from turboxl._xlsx.unread import Values, held, instead

#: Older versions of Excel invert their distributions no more accurately than this.
_TOLERANCE = 1e-7
_LONG_NUMBER = re.compile(r"(?=[0-9.]{12})[0-9]+\.[0-9]+")


class Difference(NamedTuple):
    stored: Cell
    found: Cell


def stored_values(book: Book, calculated: set[Key], recalculate: bool) -> Values:
    """Without the zeros that some writers store for formulas that they never calculated."""
    placeholders = book.asks_for_calculation and all(
        book.values.get(key) in (None, 0, "") and book.values.get(key) is not False
        for key in calculated
    )
    stored = dict(held(book.values))
    unusable = compress(stored, map(is_, stored.values(), repeat(NO_NUMBER)))
    for key in calculated if recalculate or placeholders else calculated.intersection(unusable):
        stored.pop(key, None)
    return instead(book.values, stored)


def agree(stored: Cell, found: Cell, slack: float = 0.0) -> bool:
    if isinstance(stored, float) and isinstance(found, float | bool):  # Some store TRUE as 1.
        return math.isclose(stored, found, rel_tol=_TOLERANCE, abs_tol=slack)
    if isinstance(stored, str) and isinstance(found, str):
        return stored == found or _read_alike(stored, found)
    # The errors that a file cannot hold are stored as #VALUE!, and some store errors as text.
    return same(stored, found) or (type(found) is CellError and stored in (VALUE, found.code))


def _read_alike(*texts: str) -> bool:
    """Whether two texts differ only in the last digits of a number in them, a complex one too."""
    if len({_LONG_NUMBER.sub(lambda n: f"{float(n[0]):.9e}", text) for text in texts}) == 1:
        return True
    try:
        first, second = (complex(text.replace("i", "j")) for text in texts)
    except ValueError:
        return False
    return any(map(_LONG_NUMBER.search, texts)) and cmath.isclose(first, second, rel_tol=1e-12)


class Evidence:
    def __init__(self, book: Book, values: Values, own: OwnCalls) -> None:
        self._book, self._own, self.values = book, own, values
        self._arrays = {key: f.area for key, f in book.formulas.items() if f.area}
        self._differences: dict[tuple[Key, float], Difference | None] = {}

    @cached_property
    def ignored(self) -> set[Key]:
        """The cells whose stored values do not count."""
        stored, counted = held(self._book.values), held(self.values)
        return stored.keys() - counted.keys() if len(counted) < len(stored) else set()

    @cached_property
    def _saved(self) -> Store:
        lacking = {key: Gap.UNKNOWN for key in self._book.formulas if key not in self.values}
        return Store(instead(self.values, held(self.values) | lacking), self._arrays)

    @cached_property
    def _blurred(self) -> list[Store]:
        return [_Blurred(self._saved, seed) for seed in range(1, 5)]

    def stored(self, key: Key) -> Fitted | None:
        if key not in self.values:
            return None
        area = self._arrays.get(key) or Area.of_cell(key)
        return Fitted(area, list(map(self.values.get, area.cells())), area.shape)

    def difference(self, key: Key, step: Step, slack: float) -> Difference | None:
        """From the stored value, where the formula is calculated from the stored inputs."""
        if (key, slack) not in self._differences:
            self._differences[key, slack] = self._difference(key, step, slack)
        return self._differences[key, slack]

    def _calculated(self, key: Key, step: Step, store: Store) -> Fitted:
        scope = Scope(self._book, store, self._own, key)
        return fitted(result_of(step, scope), scope)

    def _difference(self, key: Key, step: Step, slack: float) -> Difference | None:
        stored = self.stored(key)
        assert stored
        try:
            found = self._calculated(key, step, self._saved)
            if (
                first := first_difference(stored, found, slack)
            ) is None or found.area != stored.area:
                return first
            # What is left of a cancellation depends on digits that the file may not hold.
            blurred = [self._calculated(key, step, store) for store in self._blurred]
        except (Missing, Unsupported):
            return None
        for place, (old, new) in enumerate(zip(stored.cells, found.cells, strict=True)):
            others = (b.cells[place] for b in blurred if b.area == found.area)
            noise = [abs(c - new) for c in others if type(c) is float and type(new) is float]
            if not agree(old, new, slack + 4 * max(noise, default=0)):
                return Difference(old, new)
        return None


def first_difference(stored: Fitted, found: Fitted, slack: float) -> Difference | None:
    if stored.area != found.area:
        return Difference(*("{} × {} values".format(*own.area.shape) for own in (stored, found)))
    pairs = zip(stored.cells, found.cells, strict=True)
    both = compress(pairs, map(is_not, stored.cells, found.cells))
    return next((Difference(old, new) for old, new in both if not agree(old, new, slack)), None)


class _Blurred(Store):
    """The same cells, as another program might have rounded them."""

    def __init__(self, store: Store, seed: int) -> None:
        super().__init__(store.values, store.arrays)
        self.blur = math.sin(seed)

    def cell(self, key: Key) -> Any:
        return self.blurred(super().cell(key))

    def _cells(self, area: Area) -> list[Any]:
        # Sums and fits round in an order of their own, however exact their numbers are.
        return [self.blurred(cell, exact=4e-16) for cell in super()._cells(area)]
