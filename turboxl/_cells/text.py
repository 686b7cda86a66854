"""Reading numbers and headers that were typed as text."""

import re
from functools import lru_cache

from turboxl._errors import quoted, wrong_kind

_LONGEST = 100
_QUANTITY = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[0-9]+(?:[.,'’ ][0-9]{3}(?![0-9]))*(?:[.,][0-9]*)?|[.,][0-9]+)"
    r"(?P<power>[eE][-+]?[0-9]{1,3})? ?(?P<unit>(?:1 ?/|[^-+*^.,0-9 ]).*)?"
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_BRACKETS = re.compile(r"([^\[(]*?) ?(?:\[([^\[\]]*)\]|\((.*)\))")


def tidy(text: str) -> str:
    """Text with plain single spaces and a plain minus sign."""
    return " ".join(text.replace("−", "-").replace("\u200b", "").replace("\ufeff", "").split())


def starts_like_number(text: str) -> bool:
    return bool(re.match(r"[-+]? ?[.,]?[0-9]", tidy(text[:_LONGEST])))


def quantity(text: str, decimal: str = "") -> tuple[float, str]:
    """A number and the unit behind it, which may be empty.

    `decimal` is the decimal mark where the source is known to use one. Without it, 1,500 and
    3.000 could each be read in two ways, a thousand times apart, and are refused.
    """
    match = _QUANTITY.fullmatch(tidy(text)) if len(text) <= _LONGEST else None
    if not match:
        raise wrong_kind(f"must be a number, or a number and a unit, not {quoted(text)}")
    digits, unit = match["digits"], match["unit"] or ""
    marks = [mark for mark in digits if mark in ".,"]
    if _THOUSANDS.fullmatch(digits) and not match["power"] and marks != [decimal]:
        raise wrong_kind(
            f"is ambiguous: {digits} may have a thousands mark or a decimal mark. "
            f"Write {digits.replace(marks[0], '')} or {digits}0"
        )
    # A mark that stands once and last is the decimal mark; all others group thousands.
    whole, fraction = digits, ""
    if marks and marks.count(marks[-1]) == 1:
        whole, fraction = digits.rsplit(marks[-1], 1)
    grouped = re.fullmatch(r"[0-9]*|[1-9][0-9]{0,2}([.,'’ ])[0-9]{3}(?:\1[0-9]{3})*", whole)
    if not grouped or not re.fullmatch("[0-9]*", fraction):
        raise wrong_kind(f"must be a number, not {quoted(text)}")
    if unit.startswith("/min") and digits.endswith("1") and not text.count(" "):
        raise wrong_kind(f"is ambiguous: put a space before the unit in {quoted(text)}")
    plain = f"{match['sign']}0{re.sub('[^0-9]', '', whole)}.{fraction}0{match['power'] or ''}"
    return float(plain), unit


@lru_cache(maxsize=1024)
def header(text: str) -> tuple[str, str]:
    """The name and the unit of `r [mm]`, `r (mm)`, `r in mm`, `r / mm` or `r, mm`."""
    text = tidy(text[: 3 * _LONGEST]).rstrip(":")
    if match := _BRACKETS.fullmatch(text):
        unit = (match[2] or match[3] or "").strip()
        return match[1], "" if unit in ("-", "–") else unit
    name, *rest = re.split(r" in | / |, ", text, maxsplit=1)
    return name, "".join(rest)


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """A name without regard to case, spaces and joining marks."""
    return re.sub(r"[\s_\-.'’]", "", name).casefold()
