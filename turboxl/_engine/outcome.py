"""A calculated workbook, and how its cells are compared and named in messages."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from turboxl._cells.values import Cell
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book


@dataclass
class Calculation:
    book: Book
    #: Every cell's value now. A formula that is missing here has none.
    values: dict[Key, Cell]
    #: The area of each array formula now.
    arrays: dict[Key, Area]
    #: The TurboXL functions that each cell calls.
    calls: dict[Key, list[str]]
    #: Formulas left without a value.
    unknown: set[Key] = field(default_factory=set)
    #: The #N/A with which a fixed array is filled beyond its result.
    padding: set[Key] = field(default_factory=set)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def same(first: Cell, second: Cell, tolerance: float = 1e-14) -> bool:
    """But for the last digit, which programs store differently."""
    if type(first) is float and type(second) is float:
        return math.isclose(first, second, rel_tol=tolerance)
    return type(first) is type(second) and first == second


def grouped(book: Book, entries: Iterable[tuple[Key, str]], named: int = 1) -> list[str]:
    """Each message once, with its first cells. Of those that differ only in figures, a few."""
    kinds: dict[str, dict[str, list[Key]]] = {}
    for key, message in sorted(set(entries)):
        kind = kinds.setdefault(re.sub(r"[-+]?\d[\d.e+-]*", "", message), {})
        kind.setdefault(message, []).append(key)

    def line(keys: list[Key], message: str) -> str:
        more = f" and {len(keys) - named} more" if len(keys) > named else ""
        return f"{', '.join(map(book.place, keys[:named]))}{more}: {message}"

    lines = []
    for kind in kinds.values():
        lines += [line(keys, message) for message, keys in list(kind.items())[:4]]
        if others := [key for keys in list(kind.values())[4:] for key in keys]:
            lines.append(line(others, "The same, with other figures."))
    return lines
