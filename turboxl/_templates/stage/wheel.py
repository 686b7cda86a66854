"""The bladed wheel against the orders and the nozzles."""

from turboxl._templates.builder.checks import Check, beyond
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Call, Cell, Formula, Range, Term, fn
from turboxl._templates.builder.remarks import Codes, Remark, merged, own_remark, remark_on
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts.blade import MODES, MOST_ORDERS, BladeCells
from turboxl._templates.parts.disc import FREQUENCIES, DiscCells
from turboxl._templates.stage.given import AMPLE, Limits, Stage, doubt_slight

_NO_TORSION = "no-torsion-constant"
#: With these the frequencies may be off by any amount, so no margin is ample.
_UNBOUNDED = ("no-edgewise-inertia", "narrow-slit", "ambiguous-twist", "large-torsion-constant")
#: The true torsional frequency may be this much below the estimate, as with a thin, open section.
#: See docs/guide/blade-modes.md.
_TORSION_DROP = 0.5
#: A hub whose radius changes by more than this share of the root's width is no cylinder.
_LEVEL = 0.01
_MISFITS = ("blades-do-not-fit", "root-off-rim", "root-radius-differs")


class WheelCells:
    def __init__(self, stage: Stage, limits: Limits, blade: BladeCells, disc: DiscCells) -> None:
        self.stage, self.limits, self.blade, self.disc = stage, limits, blade, disc
        self.working = working = disc.template.working
        count = stage.nozzle_count
        once, twice = ([fn.INT(own), -fn.INT(-own)] for own in (count + 0, 2 * count))
        excited = {"order": [*blades.orders(limits.highest_order), *once, *twice]}
        listed = working.table("The orders that excite", excited)["order"]
        #: The low orders, and last the whole ones on both sides of the nozzles' count.
        self.all_orders, self.orders = listed.part(0, -2), listed.part(0, -4)
        self.once, self.twice = listed.part(-4, -2), listed.part(-2)
        self.nozzles = working.step("The nozzles' order in the pictures", fn.ROUND(count, 0))
        self.alone = working.array(blade.modes(stage.speed), MODES)
        kinds, frequencies = self.alone["kind"], self.alone["frequency"]
        # LibreOffice finds a text from an add-in's table only by a wildcard.
        first = fn.IFERROR(fn.INDEX(frequencies, fn.MATCH("torsion*", kinds, 0)), frequencies[-1])
        self._torsion = working.step("The blade's first torsional mode, or its last known", first)

    def call(self, function: str, which: Term, *speeds: Term, **more: Term) -> Call:
        """`which` is the orders or the nodal diameters."""
        blade, (modulus, density, poisson) = self.blade, self.blade.material
        return getattr(fn, function)(
            *(self.disc.profile, blade.shape, self.stage.blade_count, which, *speeds),
            *self.disc.material,
            tip_mass=blade.tip_mass,
            root_flexibility=blade.root_flexibility,
            blade_modulus=modulus,
            blade_density=density,
            blade_poisson=poisson,
            expansion=self.disc.expansion,
            **more,
        )

    def frequency(self, diameters: Term, speed: Term, mode: Term) -> Call:
        return self.call("WHEEL_FREQ", diameters, speed, mode=mode)

    def diameters(self, order: Formula | int) -> Formula:
        """The nodal diameters that an order excites."""
        count = self.stage.blade_count
        return fn.ABS(order - count * fn.ROUND(order / count, 0))

    def separation(self, orders: Formula, modes: Term = None) -> Call:
        return self.call("WHEEL_SEPARATION", orders, *self.stage.running, modes=modes)

    def check(
        self, name: str, label: str, distance: Formula, limit: Cell, codes: Codes, order: Formula
    ) -> Check:
        """`order` is the highest that it concerns."""
        reach = (1 + limit) * order * self.stage.speed / 60
        is_near = (1 - _TORSION_DROP) * self._torsion <= reach
        step = self.working.step
        is_unbounded = step(f"{label}: is its error unknown?", fn.OR(*map(codes.has, _UNBOUNDED)))
        estimated = Codes.of(_NO_TORSION, fn.AND(codes.has(_NO_TORSION), is_near))
        torsion = Codes(step(f"{label}: the doubt about torsion", estimated.text))
        others = codes.without(_NO_TORSION)

        def doubt(margin: Formula) -> Codes:
            return Codes.together(
                torsion, others.only_if(fn.OR(is_unbounded, margin < AMPLE)), doubt_slight(limit)
            )

        return Check(name, label, distance, limit, "%", beyond, doubt)


def blade_checks(wheel: WheelCells, remarks: Section) -> tuple[list[Check], Remark]:
    """The three checks of the blades' resonance, and the remark on the first."""
    limits, checks, said = wheel.limits, [], []
    for name, remark_name, of, orders, limit in (
        ("blade_orders", "check_coupling", "the orders", wheel.orders, limits.blade_order),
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
        distance = fn.MIN(call.column("distance"))
        checks.append(wheel.check(name, label, distance, limit, said[-1].codes, fn.MAX(orders)))
    return checks, said[0]


def misfit(of_wheel: Remark) -> Formula:
    """The words for blades that do not fit on the disc, or ""."""
    return fn.IF(fn.OR(*map(of_wheel.codes.has, _MISFITS)), of_wheel.words, "")


def rim_doubts(wheel: WheelCells, of_wheel: Remark, remarks: Section) -> Codes:
    """The wheel's functions fit the rim to the hub of profiles, but the disc's take it as typed."""
    template, blade, root = remarks.template, wheel.blade, wheel.blade.drawing("root")
    rise, width = (fn.MAX(root.column(n)) - fn.MIN(root.column(n)) for n in ("radius", "y"))
    slope = wheel.working.step("The hub's slope", fn.IF(blade.has_profiles, rise / width, 0))
    words = (
        "The blades' hub slopes or curves, but the disc's stress is that of a cylindrical rim. A "
        "cone also bends the rim."
    )
    sloping = own_remark(template, "sloping-hub", fn.IFERROR(slope > _LEVEL, False), words)
    words = (
        "The disc's profile does not end at the blades' hub. Its stress, burst speed and mass are "
        "those of the profile as it is typed."
    )
    moved = own_remark(template, "rim-moved", of_wheel.codes.has("rim-moved"), words)
    both = merged(template, "The rim", moved, sloping)
    remarks.remark("check_rim", "On the rim", both.words)
    return both.codes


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
    remark = remark_on(sheet.template, "The disc's vibration", call)
    remarks.remark("check_disc_vibration", "On the disc's vibration", remark.words, 3)
    distance, limit = fn.MIN(call.column("distance")), limits.disc_order
    return wheel.check(
        "disc_resonance", "Disc resonance", distance, limit, remark.codes, limits.highest_order
    )


def deciding(wheel: WheelCells, orders: Range) -> dict[str, Formula]:
    """The row of WHEEL_SEPARATION for that one of two orders which is nearer to a mode."""
    names = "order", "nodal_diameters", "excitation", "frequency", "next_frequency", "distance"
    found = wheel.working.array(wheel.separation(orders), len(orders))
    is_second = fn.IFERROR(found["distance"][1] < found["distance"][0], False)
    label = "The row of the order that is nearest to a mode"
    row = wheel.working.step(label, fn.IF(is_second, 2, 1))
    return {name: fn.INDEX(found[name], row) for name in names}


def nozzle_table(sheet: Sheet, once: dict[str, Formula], twice: dict[str, Formula]) -> None:
    """It says which mode decides the two checks against the nozzles."""
    columns = [Column("order", "", "0"), Column("nodal diameters", "", "0")]
    columns += [Column(name, "Hz", "0") for name in ("excitation", "mode", "next mode")]
    title = "The wheel's modes beside the nozzles' order and twice that, at the running speed"
    table(
        sheet,
        title,
        [*columns, Column("distance over the range", "%", "0.0")],
        [[*once.values()], [*twice.values()]],
        "nozzle_orders",
    )


def lone_blade(sheet: Sheet, wheel: WheelCells) -> None:
    speed, rows = wheel.stage.speed, []
    for mode, frequency in enumerate(wheel.alone["frequency"], 1):
        order = blades.nearest_order(
            sheet.template, mode, frequency, speed, wheel.limits.highest_order
        )
        away = (blades.distance(frequency, speed, own) for own in (order, wheel.nozzles))
        rows.append([Cell(mode), frequency, order, *away])
    columns = [Column("mode", "", "0"), Column("frequency", "Hz", "0.0"), Column("nearest order")]
    columns += [Column(name, "%", "0.0") for name in ("distance from it", "from the nozzles")]
    title = "One blade on a rigid rim at the running speed, for comparison"
    table(sheet, title, columns, rows, "blade_modes_")
