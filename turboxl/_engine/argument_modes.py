"""How Excel's functions take their arguments, and which of them the engine cannot be given."""

from enum import Enum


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
#: Given single values, these surely give one.
SINGLE_VALUED = _ALL_VALUES | _names("AND AVERAGE CHOOSE COUNT COUNTIF IF MAX MIN N NA OR PI SUM")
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
TAKE_TEXT |= dict.fromkeys(
    ("LEN", "LEFT", "RIGHT", "MID", "SUBSTITUTE", "TRIM", "UPPER", "LOWER"), 1
)


def mode_of(function: str, place: int, outer: Mode) -> Mode:
    if outer is Mode.ARRAY:
        return outer
    if function in _ALL_VALUES or place in _SOME_VALUES.get(function, ()):
        return Mode.VALUE
    if function in ("IF", "CHOOSE"):
        return outer
    return Mode.ARRAY if function in _ARRAYS else Mode.RANGE
