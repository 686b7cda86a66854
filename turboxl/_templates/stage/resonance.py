"""The checks of the wheel's modes against the orders and the nozzles."""

from collections.abc import Callable
from typing import NamedTuple

from turboxl._templates.builder.checks import Check, beyond
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, Range, fn, joined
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
_ENDURED, _SLOTTED = "fatigue", "slotted-rim"


class Endured(NamedTuple):
    """Whether the resonances with some orders are judged on their fatigue, and how they fare."""

    holds: Cell
    margin: Formula
    doubts: Codes
    #: They would be, but one has no stimulus.
    lacks_stimulus: Cell


def _check(
    wheel: WheelCells,
    name: str,
    label: str,
    nearest: tuple[Cell, Cell],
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

    return Check(name, label, nearest[0], limit, "%", beyond, doubt, decided_by=nearest[1])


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
        nearest, own = wheel.nearest(orders), [said[-1].codes, doubts]
        if orders is wheel.watched:
            is_disc = fn.IFERROR(fn.ABS(nearest[0] - wheel.of_disc[0]) < 1e-9, False)
            own.append(Codes.of(_SLOTTED, fn.AND(wheel.has_slots, is_disc)))
        codes = Codes(wheel.working.step("With the stage's own", Codes.together(*own).text))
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
    nearest, limit = wheel.of_disc, limits.disc_order
    return _check(
        wheel,
        "disc_resonance",
        "Disc resonance",
        nearest,
        limit,
        remark.codes,
        limits.highest_order,
    )
