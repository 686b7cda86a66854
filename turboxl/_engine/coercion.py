"""How Excel turns one kind of value into another, and how it compares them."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import Any

from turboxl._cells.values import VALUE, Cell, CellError
from turboxl._engine import serial_dates
from turboxl._engine.values import ERROR_NUMBERS, Failure, Unsupported
from turboxl._errors import quoted

_NUMBER = re.compile(
    r"(?P<before>[-+(]? *\$? *|\$ *[-+] *)"
    r"(?P<digits>(?:[0-9]+(?:,[0-9]{3,})*\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r" *(?P<percent>%?) *(?P<after>\)?)"
)
#: Text that is a number, a sum of money or a date under some regional settings.
_REGIONAL = re.compile(
    r"[-+(€£¥%$]? *[€£¥]?[0-9]+(?:[-/,: ]+[0-9.]+)*[€£¥%$) -]*(?:[ap]m?)?"
    r"|(?:[0-9]+[-/ ]*)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/,:. 0-9]*",
    re.IGNORECASE,
)
_RANKS = {float: 0, str: 1, bool: 2, CellError: 3, type(None): 4}
_BLANKS: dict[type, Cell] = {float: 0.0, str: "", bool: False, type(None): 0.0}


def fifteen_digits(number: float) -> float:
    return float(number if abs(number) < 1e15 and not number % 1 else f"{number:.15g}")


@lru_cache(maxsize=4096)
def read_number(text: str) -> float | None:
    """The number, date or time that this text is where English is spoken."""
    if len(text) > 255:
        return None
    match = _NUMBER.fullmatch(text.strip(" "))
    if not match:
        return serial_dates.read(text.rstrip(" "))
    number = float(match["digits"].replace(",", "")) / (100 if match["percent"] else 1)
    if ("(" in match["before"]) != bool(match["after"]) or number > 1e308:
        return None
    return -number if match["after"] or "-" in match["before"] else number


def _is_regional(text: str) -> bool:
    if match := re.fullmatch(r"([0-9]{1,2})[-/]([0-9]{1,2})[-/]([0-9]{4})", text):
        return any(serial_dates.read(f"{match[3]}-{match[n]}-{match[3 - n]}") for n in (1, 2))
    undated = serial_dates.read(text.strip()) is None  # Excel refuses a space before a date.
    return bool(
        len(text) < 40 and undated and re.search("[0-9]", text) and _REGIONAL.fullmatch(text)
    )


def certain_number(text: str) -> float | None:
    """None only for a text that is no number anywhere."""
    if (number := read_number(text)) is None and _is_regional(text):
        raise Unsupported(f"the number in the text {quoted(text)} depends on regional settings")
    return number


def to_number(cell: Cell) -> float:
    if type(cell) is float:
        return cell
    if type(cell) is CellError:
        raise Failure(cell)
    if not isinstance(cell, str):
        return 1.0 if cell else 0.0
    if (number := certain_number(cell)) is None:
        raise Failure(VALUE)
    return number


def to_whole(cell: Cell) -> int:
    number = to_number(cell)
    return int(number if number.is_integer() else fifteen_digits(number))


def to_text(cell: Cell) -> str:
    if type(cell) is str:
        return cell
    if type(cell) is float:
        short = f"{cell + 0.0:.15G}"
        plain = f"{Decimal(short):f}" if "E" in short else short
        return plain if len(plain.lstrip("-")) <= 20 else short
    if type(cell) is CellError:
        raise Failure(cell)
    return "" if cell is None else "TRUE" if cell else "FALSE"


def to_truth(cell: Cell) -> bool:
    if type(cell) is CellError:
        raise Failure(cell)
    if not isinstance(cell, str):
        return bool(cell)
    if cell.upper() not in ("TRUE", "FALSE"):
        raise Failure(VALUE)
    return cell.upper() == "TRUE"


@lru_cache(maxsize=4096)
def _alphabetical(text: str) -> tuple[object, ...]:
    """Signs go before digits and letters. Accents, hyphens and apostrophes only break ties."""
    lower = text.lower()
    letters = unicodedata.normalize("NFD", lower.casefold())
    plain = [(c.isalnum(), c) for c in letters if c not in "-'" and not unicodedata.combining(c)]
    return plain, len(lower), lower


def sort_key(cell: Cell) -> tuple[int, Any]:
    """Numbers to 15 digits, then texts in any case, truth values, errors and blanks."""
    if type(cell) is float:
        return 0, fifteen_digits(cell)
    if type(cell) is str:
        return 1, _alphabetical(cell)
    return _RANKS[type(cell)], ERROR_NUMBERS.get(str(cell), cell is True)


def identity(cell: Cell) -> tuple[type, Cell]:
    """Equal for the cells that lookups take for equal. There is no absolute tolerance."""
    if type(cell) is float:
        return float, fifteen_digits(cell)
    return type(cell), cell.lower() if type(cell) is str else cell


def compare(first: Cell, second: Cell) -> int:
    """−1, 0 or 1. A blank is the other side's kind of nothing."""
    if type(first) is float and type(second) is float:
        if first != second and abs(first - second) < 2e-14 * abs(first):
            first, second = fifteen_digits(first), fifteen_digits(second)
        return (first > second) - (first < second)
    for cell in (first, second):
        if type(cell) is CellError:
            raise Failure(cell)
    one = sort_key(_BLANKS[type(second)] if first is None else first)
    other = sort_key(_BLANKS[type(first)] if second is None else second)
    return (one > other) - (one < other)
