"""What is to be stored in a workbook's cells."""

import math
from dataclasses import dataclass, field

from turboxl._cells.values import Cell
from turboxl._xlsx.address import Area, Key
from turboxl._xlsx.book import Book
from turboxl._xlsx.unread import Values


@dataclass
class Contents:
    book: Book
    #: Every cell's value now. A formula that is missing here has none.
    values: Values
    #: The area of each array formula now.
    arrays: dict[Key, Area]
    #: The TurboXL functions that each cell calls.
    calls: dict[Key, list[str]]
    #: No other cells than these can have another value than in the file.
    differing: set[Key]
    #: Formulas left without a value.
    unknown: set[Key] = field(default_factory=set)
    #: Those of them whose stored value could not be reproduced. The file keeps a note of them.
    disputed: set[Key] = field(default_factory=set)


def same(first: Cell, second: Cell, tolerance: float = 1e-14) -> bool:
    """But for the last digit, which programs store differently."""
    if first is second:
        return True
    if type(first) is float and type(second) is float:
        return math.isclose(first, second, rel_tol=tolerance)
    return type(first) is type(second) and first == second
