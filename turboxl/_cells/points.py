"""A table of points that may also be the lines of an airfoil's .dat file."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from turboxl._cells import text
from turboxl._cells.arguments import number_and_unit, states_unit
from turboxl._cells.headers import headed_by, is_header, is_number, unit_in_title
from turboxl._cells.layout import Layout, naming
from turboxl._cells.tabular import Tabular, trimmed
from turboxl._cells.values import Stated, as_array, is_blank
from turboxl._errors import InputError
from turboxl._types import Array

_NUMBER = re.compile(r"\(?([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]{1,3})?)\)?")
#: In a file of fixed columns, a minus sign may take the place of the space.
_GAP = re.compile(r"\s*[,;]\s*|\s+|(?<=[0-9.])(?=-)")
_COMMAS = re.compile(r"(?=.*[0-9],[0-9])[-+0-9eE]+(,[-+0-9eE]+)?[ ;]+[-+0-9eE]+(,[-+0-9eE]+)?")


@dataclass(frozen=True)
class Points(Tabular):
    """x and y in the order of the file. A title and Lednicer's line of counts are dropped."""

    def located(self, cells: Array, unit: str = "") -> tuple[Array, Layout]:
        if cells.dtype == object:
            cells = self._in_columns(cells)
        top = 0
        if cells.dtype == object and not naming(cells, self.columns)[0]:
            while top < len(cells) and self._is_title(cells[top]):
                top += 1
            if not any(map(is_header, cells[top : top + 1])):
                cells = as_array([_without_indent(row) for row in cells.tolist()])
        layout = super().located(cells[top:], unit)[1]
        if not any(place.unit for place in layout.places.values()):
            titles = [" ".join(str(cell or "") for cell in row) for row in cells[:top].tolist()]
            layout = layout._replace(doubts=(*layout.doubts, *unit_in_title(titles)))
        layout = layout._replace(rows=layout.rows + top).without_blank_rows(cells)
        return cells, layout._replace(rows=layout.rows[_begins_with_counts(cells, layout) :])

    def _in_columns(self, cells: Array) -> Array:
        if len(cells) == 1 and all(isinstance(cell, str) for cell in cells[0]):
            lines = [[line] for cell in cells[0] for line in cell.splitlines() or [""]]
            cells = trimmed(as_array(lines), self.most_rows)
        return np.atleast_2d(as_array([self._fields(row) for row in cells.tolist()]))

    def _fields(self, row: list[Any]) -> list[Any]:
        """A whole line in one cell is taken apart."""
        filled = [cell for cell in row if not is_blank(cell)]
        if len(filled) == 1 and isinstance(filled[0], str | Stated):
            line = text.tidy(str(filled[0])[:200])
            fields = _GAP.split(line.replace(",", ".") if _COMMAS.fullmatch(line) else line)
            numbers = [match[1] for field in fields if (match := _NUMBER.fullmatch(field))]
            if len(numbers) == len(fields) > 1:
                return [text.quantity(number, ".")[0] for number in numbers]
            words = _over_chord(text.words(line.lstrip("#! ")))
            return words if naming(as_array([words]), self.columns)[0] else row
        return _over_chord(row)

    def _is_title(self, row: Array) -> bool:
        """It is not, where it is a point with a note or a header with a mistake."""
        filled = [cell for cell in row.tolist() if not is_blank(cell)]
        if len(filled) < 2:
            return all(isinstance(c, str | Stated) or (c > 10 and not c % 1) for c in filled)
        if is_header(filled):
            stated = all(text.header(cell)[1] for cell in filled)
            return not stated and not headed_by(filled[0], self.columns)[0]  # CLARK Y
        numbers = [cell for cell in filled if is_number(cell)]
        words = any(isinstance(cell, str) and text.is_prose(cell) for cell in filled)
        named = all(isinstance(number, float | int) and number > 10 for number in numbers)
        return words and (len(numbers) != 2 or named)  # NACA 63 412


def _over_chord(row: list[Any]) -> list[Any]:
    return [re.sub(r"(?i)^([xy])/c$", r"\1", c) if isinstance(c, str) else c for c in row]


def _without_indent(row: list[Any]) -> list[Any]:
    """A line split at its spaces has blanks before the point, and a note is of no use."""
    numbers = [cell for cell in row if is_number(cell)]
    others = [cell for cell in row if not is_blank(cell) and not is_number(cell)]
    return numbers if len(numbers) == 2 and all(text.is_prose(str(c)) for c in others) else row


def _begins_with_counts(cells: Array, layout: Layout) -> bool:
    """Two whole numbers count the points if two surfaces of those lengths follow, each from the
    leading to the trailing edge, or if they lie far outside all the points."""
    if len(layout.rows) < 5 or len(layout.places) != 2:
        return False
    pairs = cells[layout.rows][:, [layout.places[name].column for name in "xy"]].tolist()
    try:
        upper, lower = (number_and_unit(cell)[0] for cell in pairs[0])
        if upper % 1 or lower % 1 or min(upper, lower) < 2 or any(map(states_unit, pairs[0])):
            return False
        x, y = np.array([[number_and_unit(cell)[0] for cell in pair] for pair in pairs[1:]]).T
    except InputError:
        return False
    if upper + lower != len(x):
        return len(x) > 10 and bool(min(upper, lower) > 5 * np.abs([x, y]).max())
    ends = x[[0, int(upper), int(upper) - 1, -1]] - [x.min(), x.min(), x.max(), x.max()]
    return bool(np.abs(ends).max() < 0.03 * np.ptp(x))
