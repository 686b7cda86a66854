"""The steps on a template's sheet Working that a report reads. Stored workbooks hold the labels."""

from collections.abc import Iterator

from turboxl._engine.outcome import Calculation
from turboxl._xlsx import unread
from turboxl._xlsx.address import LAST_ROW, Area, Key

SHEET = "Working"
#: The endings of the labels of TURBOXL_CODES and TURBOXL_CHECK of one call.
CODES, REMARK = ": its codes", ": its remark"
#: It holds the title, or "". The next three steps name the call, the units and a sheet.
PICTURE = "A picture for the report"
_VALUE = 6


def doubt_in_words(code: str) -> str:
    return f"The doubt {code}, in words"


def labelled(calculation: Calculation) -> Iterator[tuple[str, Key]]:
    """Each step's label and its cell, from the top."""
    if (sheet := calculation.book.sheet_index(SHEET)) is not None:
        for key in sorted(unread.filled(calculation.values, Area(sheet, 1, 1, LAST_ROW, 1))):
            if isinstance(label := calculation.values[key], str):
                yield label, (sheet, key[1], _VALUE)
