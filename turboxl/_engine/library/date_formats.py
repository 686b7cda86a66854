"""Dates and times as formatted text, in English."""

from collections.abc import Callable

from turboxl._cells.values import VALUE
from turboxl._engine import serial_dates
from turboxl._engine.library.rounding import decimal
from turboxl._engine.values import require

DATE_CODE = r"\[(?:h+|m+|s+)\]|am/pm|a/p|y+|m+|d+|h+|s+"
_DAYS = "Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday"
_SECONDS = {"h": 3600, "m": 60, "s": 1}


def _is_minute(codes: list[str], place: int) -> bool:
    """An m is a minute after an hour or before a second, and else a month."""
    before, after = (
        [code.strip("[]")[0] for code in side if code.strip("[]")[:1] in tuple("ymdhs")]
        for side in (codes[:place], codes[place + 1 :])
    )
    return len(codes[place]) <= 2 and (before[-1:] == ["h"] or after[:1] == ["s"])


def date_text(pieces: list[str], number: float, literal: Callable[[str], str]) -> str:
    require(0 <= number < serial_dates.LAST_DAY + 1, VALUE)
    codes = [piece.lower() for piece in pieces]
    zeros = [place for place, code in enumerate(codes) if code == "0"]
    require(not zeros or (len(zeros) <= 3 and codes[zeros[0] - 1] == "."), VALUE)
    whole, _, fraction = f"{decimal(number * 86400, len(zeros)):f}".partition(".")
    seconds, twelve = int(whole), "am/pm" in codes or "a/p" in codes
    (year, month, day), hour = serial_dates.parts(seconds // 86400), seconds // 3600 % 24
    clock = {"h": (hour % 12 or 12) if twelve else hour, "m": seconds // 60 % 60, "s": seconds % 60}

    def shown(place: int, code: str) -> str:
        letter, count = code.strip("[]")[:1], len(code.strip("[]"))
        if code == "0":
            return fraction[zeros.index(place)]
        if code in ("am/pm", "a/p"):
            return (code.upper() if count > 3 else pieces[place]).split("/")[hour >= 12]
        if letter not in tuple("ymdhs") or code.strip("[]") != letter * count:
            return literal(pieces[place])
        if code[0] == "[":
            return f"{seconds // _SECONDS[letter]:0{count}}"
        if letter == "y":
            return f"{year}" if count > 2 else f"{year % 100:02}"
        if letter in "hs" or (letter == "m" and _is_minute(codes, place)):
            return f"{clock[letter]:0{min(count, 2)}}"
        if count <= 2:
            return f"{month if letter == 'm' else day:0{count}}"
        name = serial_dates.MONTHS[month - 1] if letter == "m" else _DAYS[seconds // 86400 % 7]
        return name[:3] if count == 3 else name[0] if code == "mmmmm" else name

    return "".join(shown(place, code) for place, code in enumerate(codes))
