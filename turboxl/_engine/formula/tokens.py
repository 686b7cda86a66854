"""A formula's text in pieces."""

import re
from typing import NamedTuple

from turboxl._engine.values import Unsupported
from turboxl._xlsx.address import LAST_COLUMN, LAST_ROW, column_number

_TEXT = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')+'"
_BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"
_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_LINES = r"\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?[0-9]{1,7}:\$?[0-9]{1,7}"
_ENDED = r"(?![\w.?\\(!\[])"
#: Of ASCII only letters, digits, the point and the underscore; beyond it, any character.
_LETTER = r"[^\x00-\x2d/:-@\[-^`{-\x7f]"
_NAME = rf"(?![0-9.])(?:{_LETTER}|\\)(?:{_LETTER}|[?\\])*"
_SHEET = rf"(?:{_QUOTED}|(?!{_CELL}:)(?:\[[^\]]*\])?{_LETTER}*(?::{_LETTER}+)?)!"
_PLACE = rf"(?:{_CELL}(?::{_CELL})?|{_LINES}){_ENDED}"
_ERRORS = r"#(?:NULL!|DIV/0!|VALUE!|NAME\?|NUM!|N/A|SPILL!|CALC!|GETTING_DATA)"
_TOKEN = re.compile(
    "|".join(
        f"(?P<{kind}>{pattern})"
        for kind, pattern in {
            "space": r"\s+",
            "text": _TEXT,
            "error": rf"(?:{_SHEET})?(?i:{_ERRORS}|(?:#REF!)+(?:{_PLACE})?)",
            "function": rf"(?:{_SHEET})?{_NAME}\(",
            "reference": rf"(?:{_SHEET})?(?:{_PLACE}|{_NAME}(?:{_BRACKETS})?|{_BRACKETS})",
            "number": r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?",
            "sign": r"<>|<=|>=|[-+*/^&=<>%:,;(){}@#]",
            "unreadable": r".",
        }.items()
    )
)
_MOVING = re.compile(
    rf"{_TEXT}|{_QUOTED}|{_BRACKETS}|(?<![\w.?\\$])(?:(?P<lines>{_LINES})|"
    rf"(\$?)([A-Za-z]{{1,3}})(\$?)([0-9]{{1,7}})){_ENDED}"
)


class Token(NamedTuple):
    #: One of the groups of `_TOKEN`. A reference may be a name; a function ends in its bracket.
    kind: str
    text: str


def tokens(formula: str) -> list[Token]:
    """Their texts add up to the formula."""
    return [Token(match.lastgroup or "", match[0]) for match in _TOKEN.finditer(formula)]


def pattern(formula: str, row: int, column: int) -> str:
    """The same for all copies of a formula that was filled down or across."""

    def relative(match: re.Match[str]) -> str:
        lines, fixed_column, name, fixed_row, digits = match.groups()
        if lines:
            return f"{lines}\0{row if lines[-1].isdigit() else column}\0"
        if not name or (fixed_column and fixed_row):
            return match[0]
        own_column, own_row = column_number(name), int(digits)
        if own_column > LAST_COLUMN or not 0 < own_row <= LAST_ROW:
            return match[0]
        across = name if fixed_column else own_column - column
        return f"\0{across},{fixed_row}{digits if fixed_row else own_row - row}\0"

    return _MOVING.sub(relative, formula)


def unreadable(near: str = "") -> Unsupported:
    if near == ";":  # With it come decimal commas, which would part each number in two.
        return Unsupported("it has a semicolon: write commas and decimal points")
    return Unsupported(f"it cannot be read at {near[:20]!r}" if near else "it cannot be read")
