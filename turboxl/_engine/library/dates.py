"""Dates and times."""

import calendar
import math
from collections.abc import Callable
from datetime import datetime
from typing import Annotated, TypeAlias

from turboxl._cells.values import VALUE, Cell
from turboxl._engine import serial_dates
from turboxl._engine.coercion import to_number, to_whole
from turboxl._engine.library.kinds import (
    Items,
    Single,
    Strict,
    StrictWhole,
    no_truth,
    single,
    strict,
)
from turboxl._engine.library.registry import built_in
from turboxl._engine.serial_dates import LAST_DAY, days_in, parts, serial
from turboxl._engine.values import Block, Unsupported, as_block, require


def _valid(day: int) -> int:
    require(0 <= day <= LAST_DAY)
    return day


def _day(cell: Cell) -> int:
    """The last half second of a day counts to the next."""
    require((number := to_number(cell)) >= 0)
    return _valid(math.floor(number + 0.5 / 86400))


Day: TypeAlias = Annotated[int, single(_day)]
StrictDay: TypeAlias = Annotated[int, strict(_day)]


@built_in(dated=True)
def date(year: float, month: float, day: float) -> int:
    require(0 <= year < 10_000 and abs(month) < 32_767)
    year += 1900 * (year < 1900)
    require(int(year) + (math.floor(month) - 1) // 12 < 10_000)
    return _valid(serial(int(year), math.floor(month), math.floor(min(day, 32_767))))


@built_in(dated=True)
def year(day: Day) -> int:
    return parts(day)[0]


@built_in(dated=True)
def month(day: Day) -> int:
    return parts(day)[1]


@built_in(dated=True)
def day(day: Day) -> int:
    return parts(day)[2]


@built_in()
def time(hours: int, minutes: int, seconds: int) -> float:
    total = hours * 3600 + minutes * 60 + seconds
    require(total >= 0 and max(hours, minutes, seconds) <= 32_767)
    return total % 86400 / 86400


def _seconds(moment: float) -> int:
    require(0 <= moment < LAST_DAY + 1)
    return math.floor(moment % 1 * 86400 + 0.5)


@built_in()
def hour(moment: float) -> int:
    return _seconds(moment) // 3600 % 24


@built_in()
def minute(moment: float) -> int:
    return _seconds(moment) // 60 % 60


@built_in()
def second(moment: float) -> int:
    return _seconds(moment) % 60


@built_in(dated=True, volatile=True)
def now() -> float:
    moment = datetime.now()
    return serial(*moment.timetuple()[:3]) + time(moment.hour, moment.minute, moment.second)


@built_in(dated=True, volatile=True)
def today() -> int:
    return int(now())


def _moment(text: Cell) -> float:
    require(isinstance(text, str), VALUE)
    to_number(text)  # It tells a text that is no date from one that is a date somewhere.
    moment = serial_dates.read(str(text).strip())
    require(moment is not None, VALUE)
    return moment or 0.0


@built_in(dated=True)
def datevalue(text: Single) -> int:
    return int(_moment(text))


@built_in()
def timevalue(text: Single) -> float:
    return _moment(text) % 1


@built_in()
def days(end: float, start: float) -> int:
    return _valid(math.floor(end)) - _valid(math.floor(start))


@built_in(dated=True)
def edate(start: StrictDay, months: StrictWhole) -> int:
    year, month, day = parts(start)
    return _valid(serial(year, month + months, min(day, days_in(year, month + months))))


@built_in(dated=True)
def eomonth(start: StrictDay, months: StrictWhole) -> int:
    year, month, _ = parts(start)
    return _valid(serial(year, month + months + 1, 0))


def _days_into_week(day: int, kind: int) -> int:
    """Kind 1 begins the week on Sunday, 2 on Monday, and 11 to 17 on Monday to Sunday."""
    require(kind in (1, 2) or 11 <= kind <= 17)
    return (day - (kind - 9 if kind > 10 else kind)) % 7


@built_in(dated=True)
def weekday(day: Day, kind: int = 1) -> int:
    return _days_into_week(day, 2) if kind == 3 else _days_into_week(day, kind) + 1


@built_in(dated=True)
def isoweeknum(day: Day) -> int:
    thursday = day - _days_into_week(day, 2) + 3
    if thursday < 1:
        return 52
    return (thursday - serial(year(min(thursday, LAST_DAY)), 1, 1)) // 7 + 1


@built_in(dated=True, defaults=True)
def weeknum(day: StrictDay, kind: StrictWhole = 1) -> int:
    if kind == 21:
        return isoweeknum(day)
    first = serial(year(day), 1, 1)
    return (day - first + _days_into_week(first, kind)) // 7 + 1


@built_in(dated=True)
def datedif(start: Day, end: Day, unit: str) -> int:
    require(start <= end and unit.upper() in ("Y", "M", "D", "YM", "MD", "YD"))
    (year, month, day), (last_year, last_month, last_day) = parts(start), parts(end)
    months = 12 * (last_year - year) + last_month - month - (last_day < day)
    if unit.upper() == "YD" and month <= 2 + (day > last_day) and months >= 12:
        raise Unsupported('Excel counts leap days in a way of its own for DATEDIF with "YD"')
    return {
        "Y": months // 12,
        "M": months,
        "D": end - start,
        "YM": months % 12,
        "MD": end - serial(year, month + months, day),
        "YD": end - serial(year + months // 12, month, day),
    }[unit.upper()]


def _ends_february(day: int) -> bool:
    return day < LAST_DAY and parts(day + 1)[1:] == (3, 1)


def _thirty_day_months(start: int, end: int, first: int, last: int) -> int:
    """`first` and `last` stand for the days of the month."""
    return 360 * (year(end) - year(start)) + 30 * (month(end) - month(start)) + last - first


@built_in(dated=True)
def days360(start: Day, end: Day, european: bool = False) -> int:
    first = 30 if _ends_february(start) and not european else min(day(start), 30)
    return _thirty_day_months(start, end, first, min(day(end), 30 + (first < 30 and not european)))


@built_in(dated=True, defaults=True)
def yearfrac(start: StrictDay, end: StrictDay, basis: StrictWhole = 0) -> float:
    require(0 <= basis <= 4)
    start, end = sorted((start, end))
    if basis == 0:
        first = 30 if _ends_february(start) else min(day(start), 30)
        both = _ends_february(start) and _ends_february(end)
        last = 30 if both or (day(start) >= 30 and day(end) == 31) else day(end)
        return _thirty_day_months(start, end, first, last) / 360
    if basis == 1:
        return (end - start) / _year_length(start, end)
    return (
        days360(start, end, True) / 360 if basis == 4 else (end - start) / {2: 360, 3: 365}[basis]
    )


def _year_length(start: int, end: int) -> float:
    years = range(year(start), year(end) + 1)
    leap = [own for own in years if calendar.isleap(own)]
    if len(years) == 1 or parts(end) > (year(start) + 1, *parts(start)[1:]):
        return 365 + len(leap) / len(years)
    return 365 + any(start <= serial(own, 2, 29) <= end for own in leap)


def _free_days(weekend: Cell) -> set[int]:
    """Counted from Monday."""
    if isinstance(weekend, str):
        require(len(weekend) == 7 and set(weekend) <= {"0", "1"}, VALUE)
        return {place for place, mark in enumerate(weekend) if mark == "1"}
    require(1 <= (kind := to_whole(weekend)) <= 7 or 11 <= kind <= 17)
    return {(kind - 12) % 7} if kind > 10 else {(kind + 4) % 7, (kind + 5) % 7}


def _is_working(weekend: Cell, holidays: Cell | Block) -> Callable[[int], bool]:
    free = _free_days(weekend)
    closed = {_day(no_truth(cell)) for cell in as_block(holidays).cells if cell is not None}
    return lambda day: _days_into_week(day, 2) not in free and day not in closed


@built_in(dated=True, defaults=True)
def networkdays_intl(
    start: StrictDay, end: StrictDay, weekend: Single = 1.0, holidays: Items = None
) -> int:
    count = sum(map(_is_working(weekend, holidays), range(min(start, end), max(start, end) + 1)))
    return count if start <= end else -count


@built_in(dated=True, defaults=True)
def workday_intl(
    start: StrictDay, days: Strict, weekend: Single = 1.0, holidays: Items = None
) -> int:
    require(len(_free_days(weekend)) < 7, VALUE)
    is_working, left = _is_working(weekend, holidays), abs(math.floor(days))
    require(left <= LAST_DAY)
    while left:
        start = _valid(start + (1 if days > 0 else -1))
        left -= is_working(start)
    return start


@built_in(dated=True)
def networkdays(start: StrictDay, end: StrictDay, holidays: Items = None) -> int:
    return networkdays_intl(start, end, 1.0, holidays)


@built_in(dated=True)
def workday(start: StrictDay, days: Strict, holidays: Items = None) -> int:
    return workday_intl(start, days, 1.0, holidays)
