"""Interest, cash flows and depreciation."""

import math
from collections.abc import Callable, Sequence

from turboxl._cells.values import VALUE, Cell
from turboxl._engine.library.arithmetic import power, settled
from turboxl._engine.library.kinds import (
    ArrayItems,
    Items,
    Strict,
    StrictWhole,
    numbers,
    only_numbers,
)
from turboxl._engine.library.registry import built_in
from turboxl._engine.library.rounding import round_
from turboxl._engine.serial_dates import LAST_DAY
from turboxl._engine.values import DIV0, Block, Failure, Unsupported, as_block, check_size, require


def _growth(rate: float, periods: float) -> float:
    return power(1 + rate, float(periods))


def _annuity(rate: float, periods: float, early: float) -> float:
    """What payments of 1 have grown to."""
    if not rate:
        return periods
    gain = math.expm1(periods * math.log1p(rate)) if rate > -1 else _growth(rate, periods) - 1
    return gain / rate * (1 + rate * bool(early))


@built_in()
def fv(rate: float, periods: float, payment: float, present: float = 0, early: float = 0) -> float:
    grown = present * _growth(rate, periods)
    return settled(-grown - payment * _annuity(rate, periods, early), grown)


@built_in()
def pv(rate: float, periods: float, payment: float, future: float = 0, early: float = 0) -> float:
    return -(future + payment * _annuity(rate, periods, early)) / _growth(rate, periods)


@built_in()
def pmt(rate: float, periods: float, present: float, future: float = 0, early: float = 0) -> float:
    require(periods and rate > -1)
    return -(future + present * _growth(rate, periods)) / _annuity(rate, periods, early)


@built_in()
def nper(rate: float, payment: float, present: float, future: float = 0, early: float = 0) -> float:
    if not rate:
        return -(present + future) / payment
    level = payment * (1 + rate * bool(early)) / rate
    require(rate > -1 and (level - future) * (level + present) > 0)
    return math.log((level - future) / (level + present)) / math.log1p(rate)


@built_in()
def ppmt(
    rate: float, period: float, periods: float, present: float, future: float = 0, early: float = 0
) -> float:
    require(1 <= period < periods + 1 and rate > -1)
    if early and period == 1:
        return pmt(rate, periods, present, future, early)
    return -(present + future) * _growth(rate, period - 1) / _annuity(rate, periods, early)


@built_in()
def ipmt(
    rate: float, period: float, periods: float, present: float, future: float = 0, early: float = 0
) -> float:
    principal = ppmt(rate, period, periods, present, future, early)
    return settled(pmt(rate, periods, present, future, early) - principal, principal)


def _cumulative(name: str, share: Callable[..., float]) -> None:
    @built_in(name)
    def body(
        rate: Strict, periods: Strict, present: Strict, first: Strict, last: Strict, early: Strict
    ) -> float:
        require(rate > 0 and present > 0 and 1 <= first <= last <= periods and early in (0, 1))
        check_size(int(last), 8)
        counted = range(math.ceil(first), int(last) + 1)
        return math.fsum(share(rate, period, periods, present, 0, early) for period in counted)


_cumulative("CUMIPMT", ipmt)
_cumulative("CUMPRINC", ppmt)


@built_in()
def ispmt(rate: float, period: float, periods: float, present: float) -> float:
    return present * rate * (period / periods - 1)


def rate_of_return(balance: Callable[[float], float], guess: float) -> float:
    """By Newton's method. Where that fails, Excel's own search may or may not."""
    rate = guess
    try:
        for _ in range(100):
            step = 1e-6 * (1 + rate)
            change = balance(rate) * 2 * step / (balance(rate + step) - balance(rate - step))
            rate = max(rate - change, (rate - 1) / 2)
            if abs(change) < 1e-12 * (1 + rate):
                return rate
    except (ArithmeticError, Failure):
        pass
    raise Unsupported("no rate of return was found near its guess")


@built_in(defaults=True, excel_error=1e-7)
def rate(
    periods: float,
    payment: float,
    present: float,
    future: float = 0,
    early: float = 0,
    guess: float = 0.1,
) -> float:
    require(periods > 0)
    require(guess > -1, VALUE)
    require(min(payment, present, future) < 0 < max(payment, present, future))

    def balance(rate: float) -> float:
        return present * _growth(rate, periods) + payment * _annuity(rate, periods, early) + future

    return rate_of_return(balance, guess)


def _worth(rate: float, flows: Sequence[float], times: Sequence[float]) -> float:
    both = zip(flows, times, strict=True)
    return math.fsum(flow / _growth(rate, time) if time else flow for flow, time in both if flow)


@built_in()
def npv(rate: float, first: Items, *others: Items) -> float:
    flows = numbers(first, *others)
    return _worth(rate, flows, range(1, len(flows) + 1))


@built_in(defaults=True, excel_error=1e-7)
def irr(items: ArrayItems, guess: float = 0.1) -> float:
    require((flows := numbers(items)) and min(flows) < 0 < max(flows))
    require(guess > -1, VALUE)
    return rate_of_return(lambda rate: _worth(rate, flows, range(len(flows))), guess)


@built_in()
def mirr(items: ArrayItems, borrowing: float, lending: float) -> float:
    flows = numbers(items)
    times, last = range(len(flows)), len(flows) - 1
    require(flows and min(flows) < 0, DIV0)
    if lending == -1 or (borrowing == -1 and min(flows[1:], default=0) < 0):
        raise Unsupported("MIRR is given a rate of −100 %")
    costs = _worth(borrowing, [min(flow, 0) for flow in flows], times)
    gains = _worth(lending, [max(flow, 0) for flow in flows], times) * _growth(lending, last)
    return power(-gains / costs, 1 / last) - 1


def _dated_flows(flows: Cell | Block, days: Cell | Block) -> tuple[list[float], list[float]]:
    """With their times in years."""
    blocks = as_block(flows), as_block(days)
    require(all(1 in block.shape for block in blocks))
    amounts, dates = (numbers(Block([0.0 if c is None else c for c in b.cells])) for b in blocks)
    require(len(amounts) == len(blocks[0].cells))
    require(
        len(amounts) == len(dates) and 0 <= int(dates[0]) <= min(dates) <= max(dates) < LAST_DAY + 1
    )
    return amounts, [(int(day) - int(dates[0])) / 365 for day in dates]


@built_in()
def xnpv(rate: Strict, flows: ArrayItems, days: ArrayItems) -> float:
    require(rate > 0 and None not in as_block(flows).cells + as_block(days).cells)
    return _worth(rate, *_dated_flows(flows, days))


@built_in(defaults=True, excel_error=1e-7)
def xirr(flows: ArrayItems, days: ArrayItems, guess: Strict = 0.1) -> float:
    only_numbers(Block([cell or 0.0 for cell in as_block(flows).cells]))
    amounts, times = _dated_flows(flows, days)
    require(min(amounts) < 0 < max(amounts) and guess > -1)
    return rate_of_return(lambda rate: _worth(rate, amounts, times), guess)


@built_in()
def effect(nominal: Strict, periods: StrictWhole) -> float:
    require(nominal > 0 and periods >= 1)
    return _growth(nominal / periods, periods) - 1


@built_in()
def nominal(effective: Strict, periods: StrictWhole) -> float:
    require(effective > 0 and periods >= 1)
    return (_growth(effective, 1 / periods) - 1) * periods


@built_in()
def rri(periods: float, present: float, future: float) -> float:
    require(periods > 0 and (present or not future))
    return power(future / present, 1 / periods) - 1 if present else 0.0


@built_in()
def pduration(rate: float, present: float, future: float) -> float:
    require(min(rate, present, future) > 0)
    return math.log(future / present) / math.log1p(rate)


def _fraction_scale(denominator: float) -> float:
    require(denominator >= 0)
    require(denominator >= 1, DIV0)
    return 10 ** math.ceil(math.log10(int(denominator))) / int(denominator)


@built_in()
def dollarde(price: Strict, denominator: Strict) -> float:
    return int(price) + math.fmod(price, 1) * _fraction_scale(denominator)


@built_in()
def dollarfr(price: Strict, denominator: Strict) -> float:
    return int(price) + math.fmod(price, 1) / _fraction_scale(denominator)


@built_in()
def sln(cost: float, salvage: float, life: float) -> float:
    return (cost - salvage) / life


@built_in()
def syd(cost: float, salvage: float, life: float, period: float) -> float:
    require(salvage >= 0 and 0 < period <= life)
    return (cost - salvage) * (life - period + 1) * 2 / (life * (life + 1))


@built_in(defaults=True)
def ddb(cost: float, salvage: float, life: float, period: float, factor: float = 2) -> float:
    require(cost >= 0 and salvage >= 0 and 0 < period <= life and factor > 0)
    rate = min(factor / life, 1)
    left = cost * (1 - rate) ** max(period - 1, 0)
    return max(min(left * rate, left - salvage), 0.0)


@built_in(defaults=True)
def db(cost: float, salvage: float, life: float, period: float, months: int = 12) -> float:
    require(cost >= 0 and salvage >= 0 and life > 0 and 1 <= months <= 12)
    require(0 < period <= life + (months < 12))
    rate = round_(1 - power(salvage / cost, 1 / life), 3) if cost else 0.0
    first = cost * rate * months / 12
    if period < 2:
        return first
    loss = (cost - first) * (1 - rate) ** (int(period) - 2) * rate
    return loss * (12 - months) / 12 if int(period) > life else loss
