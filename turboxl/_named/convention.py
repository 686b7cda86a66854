"""A workbook's named inputs and results.

A defined name on a constant is an input, and one on a formula is a result. Its unit is the text
in the cell to its right, where that reads as one. A name that would hide a function is spelled
with an underscore at its end in the workbook, and is known without it everywhere else.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from turboxl._cells.text import tidy
from turboxl._cells.units import is_unit
from turboxl._cells.values import Cell, is_blank
from turboxl._engine.calculator import Calculator
from turboxl._engine.outcome import Calculation
from turboxl._functions import CATALOGUE
from turboxl._xlsx.address import Area, Key


class Named(NamedTuple):
    name: str
    area: Area
    is_result: bool
    unit: str
    #: The text to the left of a cell, or above a range.
    label: str

    def value(self, values: Mapping[Key, Cell], padding: set[Key] | None = None) -> Any:
        """A cell, or the rows of a range without the empty ones at its end."""
        if self.area.is_cell:
            return values.get(self.area.first)
        rows = [
            [None if key in (padding or ()) else values.get(key) for key in row]
            for row in self.area.rows()
        ]
        while rows and all(map(is_blank, rows[-1])):
            rows.pop()
        return rows

    def result(self, calculation: Calculation) -> Any:
        area = self.area
        # A name on the first cell of a dynamic array means all of it.
        if (
            area.is_cell
            and (formula := calculation.book.formulas.get(area.first))
            and formula.dynamic
        ):
            area = calculation.arrays[area.first]
        return self._replace(area=area).value(calculation.values, calculation.padding)


def describe(calculator: Calculator, name: str, area: Area) -> Named:
    book = calculator.book
    if area.shape[0] * area.shape[1] > 100_000:  # whole columns end where the sheet does
        filled = [key for key in (*book.values, *book.formulas) if area.holds(key)] or [area.first]
        area = area._replace(bottom=max(k[1] for k in filled), right=max(k[2] for k in filled))
    beside = book.values.get((area.sheet, area.top, area.right + 1)) if area.is_cell else None
    unit = tidy(beside) if isinstance(beside, str) else ""
    if unit[:1] + unit[-1:] in ("[]", "()"):
        unit = unit[1:-1]
    is_result = not calculator.calculated.isdisjoint(area.cells())
    near = (
        [(area.top, area.left - n) for n in range(1, 5)]
        if area.is_cell
        else [(area.top - 1, area.left)]
    )
    found = (book.values.get((area.sheet, *place)) for place in near)
    label = next((value for value in found if value is not None), None)
    unit = unit if is_unit(unit) and unit not in "-–1" else ""
    return Named(name, area, is_result, unit, tidy(label) if isinstance(label, str) else "")


def _outside(name: str, taken: set[str]) -> str:
    """`blade_mass` for `blade_mass_`, unless the workbook has another name with a better claim."""
    stem = name.rstrip("_")
    renamed = stem.upper() in (*CATALOGUE, "BLADE_MODES")
    return stem if renamed and taken.isdisjoint((stem.casefold(), f"{name.casefold()}_")) else name


def named(calculator: Calculator) -> list[Named]:
    """Every visible name on cells, in the order in which the workbook is read."""
    book, found = calculator.book, []
    taken = {name for _, name in book.names}
    for entry in book.names.values():
        if not entry.hidden and (area := book.area(entry.text)):
            unique = (
                entry.sheet is None or sum(n == entry.name.casefold() for _, n in book.names) == 1
            )
            name = _outside(entry.name, taken)
            name = name if unique else f"{book.sheets[entry.sheet or 0]}!{name}"
            found.append(describe(calculator, name, area))
    return sorted(found, key=lambda item: item.area)
