"""Treasury bills and accrued interest."""

import math

from turboxl._engine.library import dates
from turboxl._engine.library.dates import StrictDay
from turboxl._engine.library.kinds import Strict, StrictWhole
from turboxl._engine.library.registry import built_in
from turboxl._engine.serial_dates import parts
from turboxl._engine.values import require


def _term(settlement: int, maturity: int) -> int:
    """In days, and a year at most."""
    require(settlement < maturity <= dates.edate(settlement, 12))
    return maturity - settlement


@built_in(dated=True)
def tbillprice(settlement: StrictDay, maturity: StrictDay, discount: Strict) -> float:
    price = 100 * (1 - discount * _term(settlement, maturity) / 360)
    require(discount > 0 and price > 0)
    return price


@built_in(dated=True)
def tbillyield(settlement: StrictDay, maturity: StrictDay, price: Strict) -> float:
    require(price > 0)
    return (100 - price) / price * 360 / _term(settlement, maturity)


@built_in(dated=True)
def tbilleq(settlement: StrictDay, maturity: StrictDay, discount: Strict) -> float:
    """Beyond half a year it is the yield of a bond that has paid one coupon."""
    gain = 100 / tbillprice(settlement, maturity, discount) - 1
    years = (days := maturity - settlement) / max(days, 365)
    if days <= 182:
        return gain / years
    return (math.sqrt(years**2 + (2 * years - 1) * gain) - years) / (years - 0.5)


@built_in(dated=True, defaults=True)
def accrintm(
    issue: StrictDay,
    settlement: StrictDay,
    rate: Strict,
    par: Strict = 1000,
    basis: StrictWhole = 0,
) -> float:
    require(issue <= settlement and rate > 0 and par > 0)
    return par * rate * dates.yearfrac(issue, settlement, basis)


@built_in(dated=True, defaults=True)
def accrint(
    issue: StrictDay,
    first_interest: StrictDay,
    settlement: StrictDay,
    rate: Strict,
    par: Strict,
    frequency: StrictWhole,
    basis: StrictWhole = 0,
    from_issue: bool = True,
) -> float:
    """Counts the coupon periods back from the one that ends with the first interest."""
    require(
        issue < settlement and rate > 0 and par > 0 and frequency in (1, 2, 4) and 0 <= basis <= 4
    )
    step = dates.eomonth if parts(first_interest + 1)[2] == 1 else dates.edate

    def coupon(number: int) -> int:
        return step(first_interest, number * 12 // frequency)

    def share(start: int, end: int, number: int) -> float:
        days = dates.days360(start, end, basis == 4) if basis in (0, 4) else end - start
        actual = coupon(number + 1) - coupon(number)
        return days / (actual if basis == 1 else (365 if basis == 3 else 360) / frequency)

    last = -1
    periods = share(max(issue, coupon(last)), settlement, last)
    while coupon(last) > issue:
        last -= 1
        periods += from_issue if coupon(last) >= issue else share(issue, coupon(last + 1), last)
    return par * rate / frequency * periods
