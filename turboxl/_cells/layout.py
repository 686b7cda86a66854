"""Where the data stand in a table as people keep it, among titles, units, notes and totals."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from turboxl._cells import text, totals
from turboxl._cells.arguments import Argument, Word, number_and_unit
from turboxl._cells.headers import (
    agreed,
    are_units,
    headed_by,
    is_header,
    is_label,
    is_number,
    unit_in,
    unit_in_title,
    words_of,
)
from turboxl._cells.units import is_usual
from turboxl._cells.values import Stated, is_blank
from turboxl._errors import Coded, InputError, quoted, suggestion, wrong_kind
from turboxl._types import Array

_HEADER_WITHIN = 10


class Place(NamedTuple):
    column: int
    unit: str


class Layout(NamedTuple):
    #: The index of each row of data.
    rows: Array
    places: dict[str, Place]
    doubts: tuple[Coded, ...] = ()

    def without_blank_rows(self, cells: Array) -> "Layout":
        if cells.dtype != object:
            return self
        used = cells[self.rows][:, [place.column for place in self.places.values()]].tolist()
        filled = [float in map(type, row) or not all(map(is_blank, row)) for row in used]
        return self if all(filled) else self._replace(rows=self.rows[filled])


def header_row(cells: Array, columns: Sequence[Argument]) -> int | None:
    """Of the rows of text above the data, the first that names the most columns."""
    tops = _text_rows(cells)
    if tops in ([], [0]):
        return tops[0] if tops else None
    top = max(tops, key=lambda row: len(_named_in(cells[row], columns)))
    return top if not top or _named_in(cells[top], columns) else None


def naming(cells: Array, columns: Sequence[Argument]) -> tuple[bool, int]:
    """Whether the header names all the columns that are needed, and how many it names."""
    top = header_row(cells, columns)
    names = set() if top is None else _named_in(cells[top], columns)
    return all(column.optional or column.name in names for column in columns), len(names)


def _text_rows(cells: Array) -> list[int]:
    rows = []
    for index, row in enumerate(cells[:_HEADER_WITHIN] if cells.dtype == object else ()):
        if is_header(row):
            rows.append(index)
        elif sum(map(is_number, row)) > (len(row) > 1 and not is_number(row[0])):
            break  # A line such as "Revision, 3" is not yet the data.
    return rows


def _named_in(row: Array, columns: Sequence[Argument]) -> set[str]:
    found = (headed_by(cell, columns)[0] for cell in row if not is_blank(cell))
    return {column.name for column in found if column}


def by_name(
    cells: Array, top: int, columns: Sequence[Argument], notes: Collection[str] = ()
) -> Layout:
    headings = ["" if is_blank(cell) else cell for cell in cells[top]]
    found = [headed_by(heading, columns) for heading in headings]
    titles = cells[:top].flat
    units, top = _row_of_units(cells, top, [j for j, (column, _) in enumerate(found) if column])
    places: dict[str, Place] = {}
    others, doubts = [], []
    for place, (heading, (column, unit), below) in enumerate(
        zip(headings, found, units, strict=True)
    ):
        if below and not unit and len(heading.strip()) == 1:  # "T" over "mm" is a thickness.
            column = headed_by(f"{heading} [{below}]", columns)[0]
        if column is None:
            others.append(place)
        elif column.name in notes and _is_note(cells[top + 1 :, place], strictly=False):
            if any(map(is_number, cells[top + 1 :, place])):
                words = f"has text under {quoted(heading)}, so that column is passed over"
                doubts.append(Coded.of("column-passed-over", words))
        elif column.name in places:
            raise wrong_kind(f"has two columns for {column.name}", cause="repeated-column")
        else:
            places[column.name] = Place(place, agreed(column, heading, unit, below))
    rows = _without_totals(cells, top + 1, places)
    free = [column.name for column in columns if column.name not in places]
    for place in others:
        doubts += _passed_over(headings[place], cells[rows, place], free, columns)
    if not any(place.unit for place in places.values()):
        doubts += unit_in_title(titles)
    return Layout(rows, places, tuple(doubts))


def _row_of_units(cells: Array, header: int, known: list[int]) -> tuple[list[str], int]:
    """The units below the header or above it, and the last row before the data."""
    for below in cells[header + 1 : header + 2]:
        if is_header(below) or are_units(below[known]):
            return [unit_in(cell) for cell in below], header + 1
    if header and are_units(cells[header - 1, known]):
        return [unit_in(cell) for cell in cells[header - 1]], header
    return [""] * cells.shape[1], header


def _passed_over(
    heading: str, cells: Array, free: list[str], columns: Sequence[Argument]
) -> list[Coded]:
    """Refuse a column under an unknown header, unless it is a label or a note. Returns doubts."""
    numbers = [is_number(cell) for cell in cells if not is_blank(cell)]
    name, unit = text.header(heading)
    mistyped = suggestion(name, free, 0.8)
    if not any(numbers) or (is_label(heading) and not unit and not mistyped):
        return []
    if all(numbers) or mistyped:
        names = [column.name for column in columns]
        raise wrong_kind(
            f"has numbers under the unknown header {quoted(heading)}.{suggestion(name, names)} "
            f"The headers are {', '.join(names)}",
            cause="unknown-column",
        )
    spellings = (own for c in columns if c.name in free for own in (c.name, *c.aliases))
    alike = {word for own in spellings for word in words_of(own) if len(word) > 1}
    if (unit and is_usual(unit)) or alike.intersection(words_of(name)):
        words = f"has numbers under the unknown header {quoted(heading)}, which cannot be used"
        return [Coded.of("column-passed-over", words)]
    return []


def by_position(
    cells: Array, columns: Sequence[Argument], most: int, unit: str, rule: str
) -> Layout:
    """Columns of words before the first column or after the last are notes."""
    filled = [j for j in range(cells.shape[1]) if not all(map(is_blank, cells[:, j]))]
    left = 0
    while left in filled[:-1] and _is_note(cells[:, left], strictly=True):
        left += 1
    while filled and filled[-1] > left:
        could_be = columns[filled[-1] - left : filled[-1] - left + 1]
        if any(isinstance(column, Word) for column in could_be):
            break
        if not _is_note(cells[:, filled[-1]], strictly=bool(could_be)):
            break
        filled.pop()
    width = max(filled, default=-1) + 1 - left
    if width > len(columns):
        raise wrong_kind(
            f"has {width} columns, but only the {rule} are known", cause="unknown-column"
        )
    if width > most:
        raise wrong_kind(
            f"has {width} columns, and needs a header row when it has more than {most}, because "
            f"sources order them differently. It has the {rule}",
            cause="no-header",
        )
    places = {column.name: Place(left + j, unit) for j, column in enumerate(columns[:width])}
    return Layout(_without_totals(cells, 0, places), places)


def _is_note(cells: Array, strictly: bool) -> bool:
    """Where numbers are expected, it takes more than one stray word to make a note."""
    if cells.dtype != object:
        return False
    filled = [cell for cell in cells if not is_blank(cell)]
    typed = [str(cell) for cell in filled if isinstance(cell, str | Stated)]
    if strictly:
        return not any(map(is_number, filled)) and any(map(text.is_prose, typed))
    return not all(map(is_number, filled))


def _without_totals(cells: Array, top: int, places: dict[str, Place]) -> Array:
    """The rows from `top` on, less those at the end that sum up the others."""

    def row(index: int) -> totals.Row:
        numbers: list[float | None] = [None] * len(places)
        for place, (column, unit) in enumerate(places.values()):
            with suppress(InputError):
                numbers[place] = number_and_unit(cells[index, column], unit)[0]
        return totals.Row(numbers, words(index))

    def words(index: int) -> list[str]:
        return [cell for cell in cells[index].tolist() if isinstance(cell, str)]

    end = last = len(cells)
    while end > top and (totals.has_label(words(end - 1)) or all(map(is_blank, cells[end - 1]))):
        end -= 1
    if end < last:
        above = [row(index) for index in range(top, end)]
        labelled = [index for index in range(end, last) if totals.has_label(words(index))]
        read = cells[labelled][:, [place.column for place in places.values()]]
        # A disc may be called "total" and the rim "max", so a label in a note is not enough.
        in_data = totals.has_label([cell for cell in read.flat if isinstance(cell, str)])
        sums = (own.is_sum and totals.sums_up(own, above) for own in map(row, labelled))
        if not (above and in_data) and not (len(above) > 1 and any(sums)):
            end = last
    return np.arange(top, end)
