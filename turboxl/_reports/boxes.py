"""What a report is made of: boxes of text in strips, and figures. Sizes are in points."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from turboxl._xlsx import look

#: A page has so many columns, each as wide as Excel shows it.
COLUMNS, COLUMN = 48, 12.75
WIDTH, HEIGHT = COLUMNS * COLUMN, 957.0
#: Heights are whole pixels, which no host rounds.
PIXEL = 0.75
_TALLEST_ROW = 405.0
#: Calibri's widths over its size. Any other letter counts as `_USUAL`.
_WIDTHS = {
    letter: width
    for letters, width in (
        (" ijlI.,:;'’!·", 0.24),
        ("frt()[]-²³⁴°", 0.34),
        ("cszJL/", 0.41),
        ("agkvxyFES", 0.47),
        ("ABCDGHKNOQRUVw&", 0.64),
        ("mMW%…", 0.82),
    )
    for letter in letters
}
_USUAL, _FAR_EASTERN = 0.515, "\u2e80"
#: What a cell takes for itself.
_PADDING, _INDENT = 4, 9


class Style(NamedTuple):
    size: float = 10
    bold: bool = False
    ink: str = "000000"
    paper: str = ""
    side: Literal["left", "center", "right"] = "left"
    #: The colour of the line below it.
    rule: str = ""
    number_format: str = ""
    at_top: bool = False
    is_indented: bool = False


HAIR = "D0D5DD"
PLAIN, RULED = Style(), Style(rule=HAIR)
QUIET = Style(9, ink=look.GREY)
NUMBER = RULED._replace(side="right")
HEAD = Style(9, True, look.DARK, "E8EEF7", rule=HAIR)
SECTION = Style(13, True, look.DARK, rule=look.DARK)
CAPTION = Style(10, True, look.DARK)


class Box(NamedTuple):
    span: int
    value: Any
    style: Style = PLAIN


class Strip(NamedTuple):
    """Boxes side by side."""

    boxes: Sequence[Box]
    height: float
    #: It stays in one column with the strip before it.
    is_tied: bool = False
    #: What is repeated above it if it begins a column.
    head: Sequence["Strip"] = ()


class Text(NamedTuple):
    """Strips that run down one column of the page and on into the next, as in a newspaper."""

    strips: Sequence[Strip]
    columns: int = 1
    #: It stays on one page with what follows it.
    is_heading: bool = False


class Figure(NamedTuple):
    """A chart or a picture, as wide as the page."""

    height: float
    #: From the sheet and an anchor with the size that it gets.
    add: Callable[[Any, Any], None]
    #: A drawing to scale keeps its height.
    is_rigid: bool = False
    #: A chart takes the width that a host gives to the columns. A picture would be distorted.
    follows_cells: bool = False
    #: The workbook's sheet that it belongs to.
    sheet: int = 0


def width_of(text: str, size: float = 10) -> float:
    letters = sum(_WIDTHS.get(own, _USUAL if own < _FAR_EASTERN else 1) for own in text)
    return letters * size


def span_for(text: str, size: float = 10) -> int:
    return math.ceil((width_of(text, size) + _PADDING) / COLUMN)


def lines_in(box: Box) -> int:
    """No program fits the height of merged cells by itself."""
    if not isinstance(box.value, str):
        return 1
    room, count = box.span * COLUMN - _PADDING - _INDENT * box.style.is_indented, 0
    for line in box.value.split("\n"):
        count, used = count + 1, 0.0
        for space, word in re.findall(r"( *)([^ ]+)", line):
            own = width_of(word, box.style.size)
            used += width_of(space, box.style.size) + own
            if used > room:
                count += (used > own) + int(own // room)
                used = own % room
    return count


def in_pixels(height: float) -> float:
    return math.ceil(height / PIXEL - 1e-9) * PIXEL


def strip(*boxes: Box, padding: float = 1.2, is_tied: bool = False) -> Strip:
    """As high as its longest text needs."""
    height = max(lines_in(box) * box.style.size * 1.23 for box in boxes) + padding
    return Strip(boxes, min(in_pixels(height), _TALLEST_ROW), is_tied)


def gap(height: float = 9) -> Strip:
    """It vanishes at the top of a column."""
    return Strip((), in_pixels(height))


def note(words: str, style: Style = PLAIN) -> Strip:
    return strip(Box(COLUMNS, words, style), padding=3)


def section(title: str) -> Text:
    heading = strip(Box(COLUMNS, title, SECTION), padding=3)
    return Text([gap(), heading, Strip([Box(COLUMNS, None)], 3, True)], is_heading=True)


def column_span(columns: int) -> int:
    """Of each of so many columns of a page, which stand two apart."""
    return (COLUMNS + 2) // columns - 2


def height_of(strips: Sequence[Strip]) -> float:
    return sum(own.height for own in strips)
