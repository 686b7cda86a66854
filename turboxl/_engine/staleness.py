"""Which values cannot be trusted, because they rest on a formula that was not calculated."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from turboxl._cells.table import shown
from turboxl._engine.outcome import Calculation, grouped
from turboxl._engine.translate import Translation
from turboxl._xlsx.address import Area, Key

CIRCLE = "it is part of a circular reference"
_VOLATILE = re.compile(r"\b(RAND\w*|NOW|TODAY)\(")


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


def drop_stale(
    calculation: Calculation, readers: Readers, obstacles: Mapping[Key, str], touched: set[Key]
) -> None:
    """Take the value from each formula that was not calculated and whose inputs changed.

    `touched` holds the formulas that read a changed cell.
    """
    book, values = calculation.book, calculation.values
    stale = {
        key
        for key, obstacle in obstacles.items()
        if key in touched
        or key not in book.values
        or (obstacle == CIRCLE and "iterate" not in book.settings)
    }
    calculation.unknown = readers.downstream(stale, calculation.arrays)
    for key in calculation.unknown:
        values.pop(key, None)
    calculation.errors += grouped(
        book, ((k, f"Not calculated, because {obstacles[k]}.") for k in stale), 12
    )
    if others := [key for key in calculation.unknown if key not in stale]:
        words = "Left without a value, as it depends on a cell that was not calculated."
        calculation.errors += grouped(book, ((key, words) for key in others))
    kept = (key for key in obstacles if key not in calculation.unknown)
    calculation.warnings += grouped(
        book,
        (
            (k, f"The stored value stays, as its inputs are unchanged and {obstacles[k]}.")
            for k in kept
        ),
    )


def note_disagreements(
    calculation: Calculation,
    formulas: Mapping[Key, Translation],
    changed: list[Key],
    touched: set[Key],
) -> None:
    """An ordinary formula that moves while its inputs stay may show a fault of the engine."""
    book, found = calculation.book, []
    suspects = {key for key in changed if key in formulas and key in book.values}
    for key in suspects - calculation.unknown - touched:
        old, new = book.values[key], calculation.values[key]
        near = (
            isinstance(old, float)
            and isinstance(new, float)
            and abs(new - old) < 1e-9 * abs(old) + 1e-12
        )
        # Some programs store 0 or nothing for a formula that they never calculated.
        unset = old in (0, "") and old is not False
        if not (near or unset or formulas[key].calls or _VOLATILE.search(formulas[key].text)):
            words = f"Calculated {shown(new, 12)} where the file had {shown(old, 12)}"
            found.append((key, f"{words} from the same inputs. Check it in a spreadsheet program."))
    calculation.warnings += grouped(book, found)
