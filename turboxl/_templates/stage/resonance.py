"""The checks of the wheel's modes against the orders and the nozzles."""

from collections.abc import Callable
from typing import NamedTuple

from turboxl._templates.builder.checks import Check, beyond
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
    joined,
    number_or,
)
from turboxl._templates.builder.remarks import Codes, Remark, merged, own_remark, remark_on
from turboxl._templates.builder.tables import table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.parts.blade import MOST_ORDERS
from turboxl._templates.parts.disc import FREQUENCIES
from turboxl._templates.stage.given import AMPLE, doubt_slight
from turboxl._templates.stage.wheel import WheelCells

_NO_TORSION = "no-torsion-constant"
#: With these the frequencies may be off by any amount, so no margin is ample.
_UNBOUNDED = (
    "no-edgewise-inertia",
    "narrow-slit",
    "ambiguous-twist",
    "large-torsion-constant",
    "example-data",
)
#: The true torsional frequency may be this much below the estimate, as with a thin, open section.
#: See docs/guide/blade-modes.md.
_TORSION_DROP = 0.5
#: So many modes of an order are told by their number and their kind.
_NAMED = 60
_ENDURED, _SLOTTED = "fatigue", "slotted-rim"


class Endured(NamedTuple):
    """Whether the resonances with some orders are judged on their fatigue, and how they fare."""

    holds: Cell
    margin: Formula
    doubts: Codes
    #: They would be, but one has no stimulus.
    lacks_stimulus: Cell


class _Nearest(NamedTuple):
    distance: Cell
    #: Which order and which mode that is.
    words: Cell
    #: It is mostly the disc's, or its kind is not known.
    may_bend_rim: Formula


def _nearest(wheel: WheelCells, orders: Range, modes: str | None = None) -> _Nearest:
    """Where a mode is met, it is the one that is met last as the speed rises."""
    step, (lowest, speed) = wheel.working.step, wheel.stage.running
    distance, order, diameters, is_above, _ = wheel.nearest_mode(orders, modes)
    crossing = fn.MAX(wheel.call("WHEEL_RESONANCES", order, speed).column("speed"))
    end = fn.IF(is_above, speed, lowest)
    at = step("The speed at which it is nearest", fn.IF(distance > 0, end, crossing))
    hertz = step(
        "Its frequency there", order * at / 60 * (1 + fn.IF(is_above, distance, -distance))
    )
    which: Term = "a mode of the disc"
    is_disc: Formula = fn.TRUE()
    if modes is None:
        # The doubts about the other modes in this table concern no check.
        call = wheel.call("WHEEL_MODES", order, at)
        listed = wheel.disc.template.points.array(call, _NAMED, only_if=fn.ISNUMBER(at))
        # Unrounded it would be noise, which calc cannot find again in a file that a host has saved.
        off = fn.ROUND(fn.ABS(number_or(listed["frequency"], 0) / hertz - 1), 8)
        least = step("How far it lies from a listed mode", as_array(fn.MIN(off)))
        found = fn.IF(least < 1e-3, as_array(fn.MATCH(least, off, 0)), "")
        row = step("Its row among that order's modes", found)
        kind = step("Its kind", if_number(row, fn.LEFT(fn.INDEX(listed["kind"], row), 9), "disc"))
        which, is_disc = (
            if_number(row, joined("mode ", row, " (", kind, ")"), "a mode"),
            kind.equals("disc"),
        )
    how = fn.IF(distance > 0, fn.IF(is_above, " lies below ", " lies above "), " meets ")
    first = step("That in words", joined("Order ", order, how, which))
    count = joined(diameters, " nodal diameter", fn.IF(diameters.equals(1), "", "s"))
    where = joined(", ", fn.ROUND(hertz, 0), " Hz with ", count, ", at ", fn.ROUND(at, 0), " rpm")
    return _Nearest(distance, step("And where", joined(first, where)), is_disc)


def _check(
    wheel: WheelCells,
    name: str,
    label: str,
    nearest: _Nearest,
    limit: Cell,
    codes: Codes,
    order: Formula,
) -> Check:
    """`order` is the highest that it concerns."""
    reach = (1 + limit) * order * wheel.stage.speed / 60
    is_near = (1 - _TORSION_DROP) * wheel.torsion <= reach
    step = wheel.working.step
    is_unbounded = step(f"{label}: is its error unknown?", fn.OR(*map(codes.has, _UNBOUNDED)))
    estimated = Codes.of(_NO_TORSION, fn.AND(codes.has(_NO_TORSION), is_near))
    torsion = Codes(step(f"{label}: the doubt about torsion", estimated.text))
    others = codes.without(_NO_TORSION)

    def doubt(margin: Formula) -> Codes:
        return Codes.together(
            torsion, others.only_if(fn.OR(is_unbounded, margin < AMPLE)), doubt_slight(limit)
        )

    return Check(name, label, nearest.distance, limit, "%", beyond, doubt, decided_by=nearest.words)


def _or_endured(wheel: WheelCells, check: Check, endured: Endured) -> Check:
    """Where a mode is too near, the margin of its fatigue may take the place of the distance's."""
    assert isinstance(check.value, Formula) and isinstance(check.limit, Formula)
    is_near = check.value < check.limit + 0
    holds = wheel.working.step("Is it endured?", fn.IFERROR(fn.AND(endured.holds, is_near), False))
    lacks = fn.IF(endured.lacks_stimulus, ". An order lacks its stimulus", "")
    return check._replace(
        limit=fn.IF(holds, _ENDURED, check.limit),
        margin=lambda value, limit: fn.IF(
            fn.AND(holds, fn.ISTEXT(limit)), endured.margin, value - limit
        ),
        doubt=lambda margin: Codes.together(
            check.doubt(fn.IF(holds, 0, margin)), endured.doubts.only_if(holds)
        ),
        decided_by=joined(check.decided_by, fn.IF(holds, ". Judged on its fatigue", lacks)),
    )


def blade_checks(
    wheel: WheelCells, endured: Callable[[Range, str], Endured], doubts: Codes, remarks: Section
) -> tuple[list[Check], Remark]:
    """The three checks of the blades' resonance, and the remark on the first.

    `doubts` are those about the wheel that its functions cannot have.
    """
    limits, checks, said = wheel.limits, [], []
    for name, remark_name, of, orders, limit in (
        ("blade_orders", "check_coupling", "the orders", wheel.watched, limits.blade_order),
        ("blade_nozzles", "check_nozzles", "the nozzles", wheel.once, limits.blade_nozzle),
        (
            "blade_nozzles_twice",
            "check_nozzles_twice",
            "twice the nozzles",
            wheel.twice,
            limits.blade_nozzle_twice,
        ),
    ):
        call, label = wheel.separation(orders), f"Blade resonance with {of}"
        said.append(remark_on(remarks.template, f"The wheel and {of}", call))
        remarks.remark(remark_name, f"On the wheel and {of}", said[-1].words, 3)
        nearest = _nearest(wheel, orders)
        slotted = Codes.of(_SLOTTED, fn.AND(wheel.has_slots, nearest.may_bend_rim))
        every = Codes.together(said[-1].codes, doubts, slotted)
        codes = Codes(wheel.working.step("With the stage's own doubts", every.text))
        check = _check(wheel, name, label, nearest, limit, codes, fn.MAX(orders))
        checks.append(_or_endured(wheel, check, endured(orders, of)))
    return checks, said[0]


def disc_check(sheet: Sheet, wheel: WheelCells, remarks: Section) -> Check:
    call, limits = wheel.separation(wheel.orders, "disc"), wheel.limits
    found = wheel.working.array(call, MOST_ORDERS)
    names = "order", "frequency", "excitation", "next_frequency", "distance"
    rows = [
        [fn.IF(order.equals(""), "", found[name][row]) for name in names]
        for row, order in enumerate(wheel.orders)
    ]
    title = "The disc's modes in the wheel at the running speed, and their distance over the range"
    table(sheet, title, FREQUENCIES, rows, "disc_frequencies")
    words = (
        "The rim has slots, but the vibration is that of the whole profile. The modes that bend "
        "the rim are lower than they come out."
    )
    slotted = own_remark(sheet.template, _SLOTTED, wheel.has_slots, words)
    remark = merged(
        sheet.template,
        "The disc's vibration",
        remark_on(sheet.template, "The disc's vibration", call),
        slotted,
    )
    remarks.remark("check_disc_vibration", "On the disc's vibration", remark.words, 3)
    nearest, limit = _nearest(wheel, wheel.orders, "disc"), limits.disc_order
    return _check(
        wheel,
        "disc_resonance",
        "Disc resonance",
        nearest,
        limit,
        remark.codes,
        limits.highest_order,
    )
