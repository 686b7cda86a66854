"""Reading cases from a CSV file, a workbook, dicts or a data frame."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from turboxl._cells import text
from turboxl._cells.headers import is_header
from turboxl._cells.units import is_unit
from turboxl._cells.values import Stated, as_array, is_blank, is_single
from turboxl._errors import InputError, quoted, suggestion
from turboxl._studies import delimited
from turboxl._studies.delimited import Dialect
from turboxl._studies.file_rows import (
    HEADER_WITHIN,
    MOST_ROWS,
    Rows,
    file_rows,
    read_cell,
    within_limit,
)

_PLAIN = {
    mark: re.compile(
        rf"[-+]?[0-9]{{1,30}}(?:[{mark}][0-9]{{0,30}})?(?:[eE][-+]?[0-9]{{1,3}})?"
    ).fullmatch
    for mark in ".,"
}


@dataclass
class Cases:
    headings: list[str]
    #: As they were written, each as long as `headings`.
    rows: list[list[Any]]
    dialect: Dialect = field(default_factory=lambda: Dialect(decimal=""))
    #: Where the paths of tables in the cases start from.
    folder: Path = Path()
    #: Why a row cannot be read, by its index.
    faults: dict[int, str] = field(default_factory=dict)

    def column(self, place: int) -> list[Any]:
        """With the numbers read. Text that is none stays, to be refused by whoever needs one."""
        mark = self.dialect.decimal
        if not mark:
            return [read_cell(row[place], mark) for row in self.rows]
        plain = _PLAIN[mark]
        return [
            float(cell.replace(",", "."))
            if type(cell := row[place]) is str and plain(cell)
            else read_cell(cell, mark)
            for row in self.rows
        ]

    def read_numbers(self, places: Iterable[int]) -> None:
        """Replace the text of these columns by the numbers that it means."""
        for place in places:
            for row, cell in zip(self.rows, self.column(place), strict=True):
                row[place] = cell

    def unused(self, used: Iterable[int], free: Sequence[str]) -> list[str]:
        """Warn of other columns that hold numbers, and refuse one that is nearly a free name."""
        warnings = []
        for place in sorted(set(range(len(self.headings))) - set(used)):
            heading = self.headings[place]
            name = text.header(heading)[0].replace(" ", "_")
            if hint := suggestion(name, free, 0.78):
                raise InputError(
                    f"The column {quoted(heading)} is not known.{hint} If it is a note, rename it."
                )
            if any(isinstance(cell, float | Stated) for cell in self.column(place)[:100]):
                warnings.append(
                    f"The column {quoted(heading)} names no input, and is only carried through."
                )
        return warnings


def read_cases(source: Any, knows: Callable[[str], object], wanted: Sequence[str]) -> Cases:
    """The header is the first row with the most headings that `knows` knows."""

    def score(row: Sequence[Any]) -> int:
        return sum(
            isinstance(cell, str) and not is_blank(cell) and bool(knows(cell)) for cell in row[:500]
        )

    def best(rows: Rows) -> int:
        return max(map(score, rows), default=0)

    from_file = isinstance(source, str | os.PathLike)
    label = str(source) if from_file else "The cases"
    rows, dialect = (
        file_rows(source, best) if from_file else (_given_rows(source), Dialect(decimal=""))
    )
    top = max(range(min(len(rows), HEADER_WITHIN)), key=lambda i: score(rows[i]), default=None)
    if top is None or not score(rows[top]):
        near = (
            suggestion(text.header(c)[0], wanted)
            for r in rows[:5]
            for c in r[:50]
            if isinstance(c, str)
        )
        hint = next(filter(None, near), "")
        raise InputError(f"{label}: no header row names any of {', '.join(wanted[:40])}.{hint}")
    headings = ["" if cell is None else str(cell).strip() for cell in rows[top]]
    body = [row for row in rows[top + 1 :] if not all(map(is_blank, row)) and row != rows[top]]
    if body and _is_row_of_units(headings, body[0], knows):
        units = [text.tidy(unit or "").strip("[]") for unit in body.pop(0)] + [""] * len(headings)
        headings = [
            f"{h} [{unit}]" if unit else h for h, unit in zip(headings, units, strict=False)
        ]
    if not body:
        raise InputError(f"{label}: there is no case below the header.")
    cases = Cases(headings, body, dialect, Path(source).parent if from_file else Path())
    width = max(map(len, body))
    for index, row in enumerate(body):
        # With commas for both purposes, the extra field is half a number, and all else is shifted.
        if len(row) > len(headings) and not all(map(is_blank, row[len(headings) :])):
            cases.faults[index] = (
                "The row has more fields than the header. Is a decimal comma or a note unquoted?"
            )
    headings += [""] * (width - len(headings))
    for row in body:
        row += [None] * (len(headings) - len(row))
    if dialect.decimal == delimited.OPEN:
        known = [place for place, heading in enumerate(headings) if heading and knows(heading)]
        cells = (row[place] or "" for place in known for row in body)
        cases.dialect = dialect._replace(decimal=delimited.decimal_mark(cells, dialect.separator))
    return cases


def _is_row_of_units(headings: list[str], row: list[Any], knows: Callable[[str], object]) -> bool:
    under = [
        cell for heading, cell in zip(headings, row, strict=False) if heading and knows(heading)
    ]
    filled = [cell for cell in under if not is_blank(cell)]
    return (
        is_header(row) and bool(filled) and all(is_unit(text.tidy(c).strip("[]")) for c in filled)
    )


def _given_rows(source: Any) -> list[list[Any]]:
    if isinstance(source, Mapping) or hasattr(source, "isna"):
        rows = as_array(source).tolist()
    else:
        cases = [] if is_single(source) else list(islice(source, MOST_ROWS + 1))
        if not cases or not all(isinstance(case, Mapping) for case in cases):
            raise InputError("The cases must be a file, a data frame, or one or more dicts.")
        names = list(dict.fromkeys(name for case in cases for name in case))
        rows = [names, *([case.get(name) for name in names] for case in cases)]
    return within_limit(rows, "The cases")
