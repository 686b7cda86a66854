"""A workbook's named inputs and results.

A defined name on a constant is an input, and one on a formula is a result. Its unit is the text
in the cell to its right, where that reads as one. A name that would hide a function is spelled
with an underscore at its end in the workbook, and is known without it everywhere else.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from turboxl._cells.headers import is_header, is_heading
from turboxl._cells.text import bare, tidy
from turboxl._cells.units import conversion, is_unit
from turboxl._cells.values import Cell, CellError, is_blank
from turboxl._engine.calculator import Calculator
from turboxl._engine.outcome import Calculation
from turboxl._errors import InputError
from turboxl._functions import NAMES
from turboxl._named.inspection import Inspection
from turboxl._xlsx import unread
from turboxl._xlsx.address import Area, Key

#: The inputs that head a report. What is set there stays text, even if it reads as a number.
PARTICULARS = ("project", "author", "date", "revision")
#: Beyond the unit of a template's input, this says that it does not count.
UNUSED = "not used"
#: So begin the words above a template's table, or beside its input, while another one counts.
REPLACED = "This does not count"
#: What a template says of its material while it has none.
PLAIN_NUMBERS = "The plain numbers."


class Named(NamedTuple):
    name: str
    area: Area
    is_result: bool
    unit: str
    #: What the sheet calls it.
    label: str

    @property
    def is_text(self) -> bool:
        return self.name.casefold() in PARTICULARS

    def is_unused(self, values: Mapping[Key, Cell]) -> bool:
        """Whether it is a template's input that does not count."""
        sheet, row, column = self.area.first
        return self.area.is_cell and values.get((sheet, row, column + 2)) == UNUSED

    def remark(self, values: Mapping[Key, Cell]) -> Cell:
        """What a template says beside its input, such as why that is not used."""
        sheet, row, column = self.area.first
        return values.get((sheet, row, column + 3))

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

    def in_own_unit(self, values: Mapping[Key, Cell]) -> Cell:
        """A cell in `unit`, even where another unit has since been set beside it."""
        value, unit = values.get(self.area.first), unit_beside(values, self.area)
        if type(value) is not float or not unit or not self.unit:
            return value
        with suppress(InputError):
            return value * conversion(unit, self.unit)
        return f"{value:.10g} {unit}"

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
        formulas = filter(area.holds, book.formulas)
        filled = [*unread.filled(book.values, area), *formulas] or [area.first]
        area = area._replace(bottom=max(k[1] for k in filled), right=max(k[2] for k in filled))
    is_result = not calculator.calculated.isdisjoint(area.cells())
    return Named(name, area, is_result, unit_beside(book.values, area), label(book.values, area))


def unit_beside(values: Mapping[Key, Cell], area: Area) -> str:
    beside = values.get((area.sheet, area.top, area.right + 1)) if area.is_cell else None
    unit = bare(beside) if isinstance(beside, str) else ""
    return unit if is_unit(unit) else ""


def label(values: Mapping[Key, Cell], area: Area) -> str:
    """The text to the left of a cell, or above a range, unless it belongs to another value.

    A cell in the middle of a table goes by its row's first text and its column's heading.
    """
    if not area.is_cell:
        return _title(values, area)
    row = {
        n: values.get((area.sheet, area.top, n)) for n in range(max(area.left - 30, 1), area.left)
    }
    texts = {n: tidy(cell) for n, cell in row.items() if isinstance(cell, str) and cell.strip()}
    number = max((n for n, cell in row.items() if type(cell) in (float, CellError)), default=0)
    near = max((n for n in texts if n >= area.left - 4 and n > number), default=0)
    is_its_unit = bool(number and near == number + 1 and is_unit(bare(texts[near])))
    apart = near > number + 1 and is_blank(row[near - 1]) if near - 1 in row else False
    if number and not apart and (heading := _heading(values, area, number)):
        return ": ".join((*list(texts.values())[:1], heading))
    return texts[near] if near and not is_its_unit else ""


def _heading(values: Mapping[Key, Cell], area: Area, other: int) -> str:
    """The heading over a cell, where one row of text heads both its column and the `other`."""
    for row in range(area.top - 1, max(area.top - 200, 0), -1):
        above = [values.get((area.sheet, row, place)) for place in range(other, area.left + 1)]
        if all(map(is_blank, above)):
            break
        if is_header(above) and is_heading(above[0]) and is_heading(above[-1]):
            # The same heading twice is that of two lists side by side.
            return tidy(str(above[-1])) if above[0] != above[-1] else ""
    return ""


def _title(values: Mapping[Key, Cell], area: Area) -> str:
    """The text above a range, unless it only heads the first of its columns."""
    places = range(area.left, min(area.right, area.left + 1) + 1)
    first, *second = (values.get((area.sheet, area.top - 1, place)) for place in places)
    return tidy(first) if isinstance(first, str) and all(map(is_blank, second)) else ""


def _outside(name: str, taken: set[str]) -> str:
    """`blade_mass` for `blade_mass_`, unless the workbook has another name with a better claim."""
    stem = name.rstrip("_")
    renamed = stem.upper() in NAMES
    return stem if renamed and taken.isdisjoint((stem.casefold(), f"{name.casefold()}_")) else name


def named(calculator: Calculator, template: Inspection | None = None) -> list[Named]:
    """Every visible name on cells, in the order in which the workbook is read.

    A template's input stays an input as a formula, and its result stays a result as a constant.
    """
    book, found = calculator.book, []
    taken = {name for _, name in book.names}
    for entry in book.names.values():
        if not entry.hidden and (area := book.area(entry.text)):
            unique = (
                entry.sheet is None or sum(n == entry.name.casefold() for _, n in book.names) == 1
            )
            name = _outside(entry.name, taken)
            name = name if unique else f"{book.sheets[entry.sheet or 0]}!{name}"
            item, own = describe(calculator, name, area), entry.name.casefold()
            if template and (own in template.inputs or own in template.results):
                item = item._replace(is_result=own in template.results)
            found.append(item)
    return sorted(found, key=lambda item: item.area)
