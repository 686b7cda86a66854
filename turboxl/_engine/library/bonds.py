"""Treasury bills and bonds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

from turboxl._engine.library import dates
from turboxl._engine.library.arithmetic import power
from turboxl._engine.library.dates import StrictDay
from turboxl._engine.library.finance import npv, rate_of_return
from turboxl._engine.library.kinds import Strict, StrictWhole
from turboxl._engine.library.registry import built_in
from turboxl._engine.serial_dates import parts
from turboxl._engine.values import Block, require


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


@dataclass(frozen=True)
class _Coupons:
    """The days of a bond's interest, numbered from one of them."""

    day_zero: int
    frequency: int
    basis: int

    def __post_init__(self) -> None:
        require(self.frequency in (1, 2, 4) and 0 <= self.basis <= 4)

    def day(self, number: int) -> int:
        step = dates.eomonth if parts(self.day_zero + 1)[2] == 1 else dates.edate
        return step(self.day_zero, number * 12 // self.frequency)

    def share(self, start: int, end: int, number: int) -> float:
        """Of the period that begins with this coupon."""
        basis, actual = self.basis, self.day(number + 1) - self.day(number)
        days = dates.days360(start, end, basis == 4) if basis in (0, 4) else end - start
        return days / (actual if basis == 1 else (365 if basis == 3 else 360) / self.frequency)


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
    require(issue < settlement and rate > 0 and par > 0)
    coupons, last = _Coupons(first_interest, frequency, basis), -1
    if settlement > first_interest and from_issue:
        last = next(number for number in count() if coupons.day(number + 1) >= settlement)
    # Excel measures the broken period at the end by the one before the first interest.
    periods = coupons.share(max(issue, coupons.day(last)), settlement, -1)
    while (end := coupons.day(last)) > issue:
        last -= 1
        periods += from_issue if coupons.day(last) >= issue else coupons.share(issue, end, last)
    return par * rate / frequency * periods


def _pricing(
    coupons: _Coupons, settlement: int, rate: float, redemption: float
) -> Callable[[float], float]:
    """The price without accrued interest, by the yield."""
    require(settlement < coupons.day_zero and rate >= 0 and redemption > 0)
    left = next(number for number in count(1) if coupons.day(-number) <= settlement)
    past = coupons.share(coupons.day(-left), settlement, -left)
    coupon = 100 * rate / coupons.frequency
    flows = [*[coupon] * (left - 1), coupon + redemption]

    def price(annual: float) -> float:
        own = annual / coupons.frequency
        if left == 1:  # The last period bears simple interest.
            return flows[0] / (1 + own * (1 - past)) - coupon * past
        return npv(own, Block(flows)) * power(1 + own, past) - coupon * past

    return price


@built_in(dated=True, defaults=True)
def price(
    settlement: StrictDay,
    maturity: StrictDay,
    rate: Strict,
    annual: Strict,
    redemption: Strict,
    frequency: StrictWhole,
    basis: StrictWhole = 0,
) -> float:
    require(annual >= 0)
    return _pricing(_Coupons(maturity, frequency, basis), settlement, rate, redemption)(annual)


@built_in(dated=True, defaults=True, excel_error=1e-7)
def yield_(
    settlement: StrictDay,
    maturity: StrictDay,
    rate: Strict,
    paid: Strict,
    redemption: Strict,
    frequency: StrictWhole,
    basis: StrictWhole = 0,
) -> float:
    require(paid > 0)
    pricing = _pricing(_Coupons(maturity, frequency, basis), settlement, rate, redemption)
    return rate_of_return(lambda annual: pricing(annual) - paid, rate)
