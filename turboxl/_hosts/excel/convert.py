"""Values as xlwings hands them over, and as it wants them back."""

from collections.abc import Sequence
from typing import Any

from turboxl._cells.values import CellError
from turboxl._functions import call_in_cell

#: Excel's error values by their numbers in VBA. Only the first seven exist in every version.
ERRORS = {2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?"}
ERRORS |= {2036: "#NUM!", 2042: "#N/A", 2043: "#GETTING_DATA", 2045: "#SPILL!"}
ERRORS |= {2046: "#CONNECT!", 2047: "#BLOCKED!", 2048: "#UNKNOWN!", 2049: "#FIELD!"}
ERRORS |= {2050: "#CALC!", 2051: "#BUSY!"}
_CODES = frozenset(ERRORS.values())
#: COM passes error n as the integer 0x800A0000 + n. A cell's number never comes as an integer.
_FIRST = 0x800A0000 - 2**32


def call(name: str, arguments: Sequence[Any]) -> Any:
    grid = call_in_cell(name, [_arrived(argument) for argument in arguments])
    rows = [[cell.code if isinstance(cell, CellError) else cell for cell in row] for row in grid]
    return rows[0][0] if len(rows) == 1 == len(rows[0]) else rows


def _arrived(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_arrived(item) for item in value]
    if isinstance(value, str) and value in _CODES:
        return CellError(value)
    return error_of(value) or value


def error_of(value: object) -> CellError | None:
    """The error that a value from COM stands for, if any."""
    if type(value) is int and 2000 <= value - _FIRST < 2100:
        return CellError(ERRORS.get(value - _FIRST, "#VALUE!"))
    return None
