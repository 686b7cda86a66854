"""Dates as Excel counts them: day 1 is 1 January 1900, and that year has a 29 February."""

import re
from datetime import date

from turboxl._engine.values import require

LAST_DAY = 2_958_465
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_ZERO = date(1899, 12, 30).toordinal()
_TIME = re.compile(
    r"(?:^| +)([0-9]{1,4})(?::([0-9]{1,2})(?::([0-9]{1,2}(?:\.[0-9]*)?))?|(?= [AP]M))(?: ([AP]M))?$"
)
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>[0-9]{4})[-/](?P<month>[0-9]{1,2})[-/](?P<day>[0-9]{1,2})",
        r"(?P<day>[0-9]{1,2})[-/ ](?P<month>[A-Z]{3,9})[-/ ](?P<year>[0-9]{4}|[0-9]{2})",
        r"(?P<month>[A-Z]{3,9}) (?P<day>[0-9]{1,2}), (?P<year>[0-9]{4})",
        r"(?P<month>[0-9]{1,2})[-/](?P<day>1[3-9]|[23][0-9])[-/](?P<year>[0-9]{4}|[0-9]{2})",
        r"(?P<month>[0-9]{1,2})[-/](?P<day>(?P=month))[-/](?P<year>[0-9]{4}|[0-9]{2})",
    )
]


def serial(year: int, month: int, day: int) -> int:
    """Months and days beyond their range carry over."""
    year, month = year + (month - 1) // 12, (month - 1) % 12 + 1
    require(1 <= year <= 10_000)
    first = (
        date(year, month, 1).toordinal() - _ZERO if year < 10_000 else LAST_DAY + 31 * month - 30
    )
    return first - (first < 61) + day - 1


def parts(day: int) -> tuple[int, int, int]:
    require(0 <= day <= LAST_DAY)
    if day in (0, 60):
        return (1900, 2, 29) if day else (1900, 1, 0)
    found = date.fromordinal(_ZERO + day + (day < 60))
    return found.year, found.month, found.day


def days_in(year: int, month: int) -> int:
    return serial(year, month + 1, 1) - serial(year, month, 1)


def read(text: str) -> float | None:
    """A date, a time or both, if no regional setting reads it as another."""
    text, time = text.upper(), 0.0
    if match := _TIME.search(text):
        hours, minutes, seconds = (float(part or 0) for part in match.groups()[:3])
        if minutes > 59 or seconds >= 60 or (match[4] and hours > 12):
            return None
        hours = hours % 12 + 12 * (match[4] == "PM") if match[4] else hours
        text, time = text[: match.start()], (hours * 3600 + minutes * 60 + seconds) / 86400
        if not text:
            return time
    if not (match := next(filter(None, (form.fullmatch(text) for form in _DATES)), None)):
        return None
    year, name, day = int(match["year"]), match["month"], int(match["day"])
    year += 0 if len(match["year"]) == 4 else 2000 if year < 30 else 1900
    named = (n for n, month in enumerate(MONTHS, 1) if month.upper().startswith(name))
    month = int(name) if name.isdigit() else next(named, 0)
    valid = year >= 1900 and 1 <= month <= 12 and 1 <= day <= days_in(year, month)
    return serial(year, month, day) + time if valid else None
