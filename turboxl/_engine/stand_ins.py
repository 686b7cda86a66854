"""Small functions that make the engine calculate as Excel does."""

import math
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

import numpy as np

from turboxl._cells.table import shown
from turboxl._cells.values import NUM, VALUE, CellError

#: The formats of TEXT that `_formatted` knows.
TEXT_FORMAT = re.compile(r"(#,##)?(0+)(?:\.(0+))?(%|E\+00)?")


def _on_numbers(change: Callable[..., Any]) -> Callable[..., Any]:
    def apply(value: Any, *more: Any) -> Any:
        if type(value) is list:
            return [apply(item, *more) for item in value]
        return change(value, *more) if type(value) is float else value

    return apply


def _as_text(value: float) -> str:
    short = f"{value + 0.0:.15G}"
    return plain if len(plain := f"{Decimal(short):f}") <= 20 else short


def _formatted(value: float, code: str) -> str:
    match = TEXT_FORMAT.fullmatch(code)
    assert match
    number, places = Decimal(f"{value:.15g}"), len(match[3] or "")
    if match[4] == "E+00":
        mantissa, power = f"{Context(places + 1, ROUND_HALF_UP).plus(number):.{places}E}".split("E")
        return f"{mantissa}E{int(power) if value else 0:+03}"
    number = number * 100 if match[4] else number
    number = number.quantize(Decimal(10) ** -places, ROUND_HALF_UP, Context(400))
    whole, point, fraction = f"{number.copy_abs():{',' * bool(match[1])}f}".partition(".")
    return f"{'-' * (number < 0)}{whole.zfill(len(match[2]))}{point}{fraction}{match[4] or ''}"


def _text(value: Any, code: str) -> Any:
    if isinstance(value, str) and re.fullmatch(r" *[-+]?[0-9]+(\.[0-9]*)? *", value):
        value = float(value)
    return _on_numbers(_formatted)(0.0 if value is None else value, code)


def _to_multiple(rounding: Callable[[float], int]) -> Callable[..., Any]:
    def apply(value: Any, step: Any) -> Any:
        if isinstance(value, list):
            return [apply(item, step) for item in value]
        value, step = (0.0 if number is None else number for number in (value, step))
        if not (isinstance(value, float) and isinstance(step, float)):
            return _first_error([value, step])
        if not step or value > 0 > step:
            return (
                NUM if step else CellError("#DIV/0!") if value and rounding is math.floor else 0.0
            )
        steps = float(f"{value / step:.15g}")
        return float(f"{rounding(steps) * step:.15g}") if math.isfinite(steps) else NUM

    return apply


def _first_error(cells: list[Any]) -> CellError:
    return next((cell for cell in cells if isinstance(cell, CellError)), VALUE)


def _on_matrices(operation: Callable[..., Any]) -> Callable[..., Any]:
    def apply(*grids: Any) -> Any:
        matrices = [grid if isinstance(grid, list) else [[grid]] for grid in grids]
        cells = [cell for matrix in matrices for row in matrix for cell in row]
        if any(type(cell) is not float for cell in cells):
            return _first_error(cells)
        try:
            result = operation(*map(np.array, matrices))
        except (ValueError, TypeError) as error:
            return NUM if "Singular" in str(error) else VALUE
        return result.tolist() if np.isfinite(result).all() else NUM

    return apply


def _recased(change: Callable[[str], str]) -> Callable[..., Any]:
    def apply(value: Any) -> Any:
        if isinstance(value, list):
            return [apply(item) for item in value]
        if isinstance(value, CellError):
            return value
        return "".join(c if len(change(c)) > 1 else change(c) for c in shown(value))

    return apply


#: Built-in functions that the engine lacks or gets wrong.
REPLACEMENTS: dict[str, Callable[..., Any]] = {
    "TX_TEXT": _text,
    "TX_FLOOR": _to_multiple(math.floor),
    "TX_CEILING": _to_multiple(math.ceil),
    "TX_MMULT": _on_matrices(np.matmul),
    "TX_MINVERSE": _on_matrices(np.linalg.inv),
    "TX_MDETERM": _on_matrices(np.linalg.det),
    "TX_UPPER": _recased(str.upper),
    "TX_LOWER": _recased(str.lower),
}
#: How many arguments each of those takes.
ARGUMENTS = dict.fromkeys(("TEXT", "FLOOR", "CEILING", "MMULT"), 2)
ARGUMENTS |= dict.fromkeys(("MINVERSE", "MDETERM", "UPPER", "LOWER"), 1)
#: Excel compares numbers, and turns them into text, with 15 digits.
HELPERS: dict[str, Callable[..., Any]] = {
    "TX_ROUND": _on_numbers(lambda value: float(f"{value:.15g}")),
    "TX_STRING": _on_numbers(_as_text),
    "TX_BLANK": lambda: None,
}
