"""Which values cannot be trusted, because they rest on a formula that was not calculated."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from turboxl._books.address import Area, Key
from turboxl._books.translate import Translation


class Readers:
    """The formulas that read a cell."""

    def __init__(self, formulas: Mapping[Key, Translation]) -> None:
        self._of_cell: dict[Key, list[Key]] = defaultdict(list)
        self._of_area: dict[Area, list[Key]] = defaultdict(list)
        self._of_anything = [key for key, formula in formulas.items() if formula.indirect]
        for key, formula in formulas.items():
            for area in formula.reads:
                (self._of_cell[area.first] if area.is_cell else self._of_area[area]).append(key)
        self._areas = list(self._of_area)
        self._bounds = np.array(self._areas, int).reshape(-1, 5).T

    def of(self, cells: Iterable[Key]) -> set[Key]:
        found: set[Key] = set()
        sheet, top, left, bottom, right = self._bounds
        touched, any_cell = np.zeros(len(self._areas), bool), False
        for key in cells:
            any_cell = True
            found.update(self._of_cell.get(key, ()))
            if self._areas:
                rows = (top <= key[1]) & (key[1] <= bottom)
                touched |= (sheet == key[0]) & rows & (left <= key[2]) & (key[2] <= right)
        for place in np.flatnonzero(touched):
            found.update(self._of_area[self._areas[place]])
        return found.union(self._of_anything) if any_cell else found

    def downstream(self, formulas: set[Key], arrays: Mapping[Key, Area]) -> set[Key]:
        """The cells of these formulas, and of all that depend on them."""
        cells: set[Key] = set()
        while formulas:
            fresh = {
                c for key in formulas for c in (arrays[key].cells() if key in arrays else [key])
            }
            cells |= fresh
            formulas = self.of(fresh) - cells
        return cells
