"""Where Excel and the engine differ, and the small functions that make up for it."""

import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from enum import Enum
from typing import Any


class Mode(Enum):
    """What a place in an ordinary formula does with a range."""

    #: Takes the one cell in the formula's own row or column.
    VALUE = 1
    #: Takes the range, but a calculation on it is cut down to one cell.
    RANGE = 2
    ARRAY = 3


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_ALL_VALUES = _names(
    """ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH CEILING CHAR CODE CONCATENATE COS COSH DATE DAY
    DEGREES EVEN EXACT EXP FACT FIND FIXED FLOOR IFERROR IFNA INT ISBLANK ISERR ISERROR ISLOGICAL
    ISNA ISNONTEXT ISNUMBER ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MOD MONTH NOT ODD PMT POWER
    PROPER RADIANS REPLACE REPT RIGHT ROUND ROUNDDOWN ROUNDUP SEARCH SIGN SIN SINH SQRT SUBSTITUTE
    TAN TANH TEXT TRIM TRUNC UPPER VALUE YEAR"""
)
_SOME_VALUES = {"IF": (0,), "CHOOSE": (0,), "INDEX": (1, 2), "MATCH": (0, 2), "LOOKUP": (0,)}
_SOME_VALUES |= dict.fromkeys(("VLOOKUP", "HLOOKUP"), (0, 2, 3))
_SOME_VALUES |= dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL"), (1,))
_SOME_VALUES |= {"OFFSET": (1, 2, 3, 4), "FORECAST": (0,), "RANK": (0,)}
_ARRAYS = _names(
    """AGGREGATE CORREL FILTER FORECAST FREQUENCY GROWTH HSTACK INDEX INTERCEPT LET LINEST LOGEST
    LOOKUP MDETERM MINVERSE MMULT RSQ SEQUENCE SLOPE SORT SORTBY SUMPRODUCT SUMX2MY2 SUMX2PY2
    SUMXMY2 TREND UNIQUE VSTACK XLOOKUP XMATCH"""
)
#: What these read cannot be told from the formula.
INDIRECT = _names("INDIRECT OFFSET")
#: The engine has these, but not what they need to be right, always or under a workbook's setting.
UNFIT = {
    "": _names("CELL INFO FORMULATEXT ISFORMULA SHEET SHEETS DOLLAR"),
    "hidden rows": _names("SUBTOTAL AGGREGATE"),
    "1904": _names(
        """DATE DATEDIF DATEVALUE DAY DAYS360 EDATE EOMONTH ISOWEEKNUM MONTH NETWORKDAYS NOW TODAY
        WEEKDAY WEEKNUM WORKDAY YEAR YEARFRAC"""
    ),
}
#: How many of these functions' first arguments are turned into text.
TAKE_TEXT = dict.fromkeys(("CONCAT", "CONCATENATE", "TEXTJOIN"), 255)
TAKE_TEXT |= dict.fromkeys(("LEN", "LEFT", "RIGHT", "MID", "SUBSTITUTE", "TRIM", "UPPER"), 1)
#: The formats of TEXT that `_formatted` knows.
TEXT_FORMAT = re.compile(r"(#,##)?(0+)(?:\.(0+))?(%|E\+00)?")


def mode_of(function: str, place: int, outer: Mode) -> Mode:
    if outer is Mode.ARRAY:
        return outer
    if function in _ALL_VALUES or place in _SOME_VALUES.get(function, ()):
        return Mode.VALUE
    if function in ("IF", "CHOOSE"):
        return outer
    return Mode.ARRAY if function in _ARRAYS else Mode.RANGE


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


#: Excel compares numbers, and turns them into text, with 15 digits.
HELPERS: dict[str, Callable[..., Any]] = {
    "TX_ROUND": _on_numbers(lambda value: float(f"{value:.15g}")),
    "TX_STRING": _on_numbers(_as_text),
    "TX_TEXT": _text,
    "TX_BLANK": lambda: None,
}
