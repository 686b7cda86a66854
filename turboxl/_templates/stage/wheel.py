"""The bladed wheel, and the orders that excite it."""

from typing import NamedTuple

from turboxl._templates.builder.formula import Call, Cell, Formula, Range, Term, fn
from turboxl._templates.builder.input_table import InputTable
from turboxl._templates.builder.remarks import Remark, merged, own_remark
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.typed_table import Field
from turboxl._templates.builder.working import Entries, Spread
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts.blade import MODES, BladeCells
from turboxl._templates.parts.disc import DiscCells
from turboxl._templates.stage.bands import Bands
from turboxl._templates.stage.given import Limits, Stage

#: A hub whose radius changes by more than this share of the root's width is no cylinder.
_LEVEL = 0.01
_MISFITS: tuple[str, ...] = ("blades-do-not-fit", "root-off-rim", "root-radius-differs")
_MISFITS += ("uneven-packets", "band-off-tip", "band-beyond-model")


#: As plain shares: one that is typed as 2 for 2 % is then on the safe side, or refused.
_EXCITATIONS = [Field("order"), Field("stimulus"), Field("margin")]
_NOTE = (
    "The stimulus is the amplitude of that order's force over the steady force, such as 0.02. A "
    "mode within the margin of an order, such as 0.05, counts as in resonance. An order that "
    "stands here is checked even above highest_order."
)
_LISTED = 30


class NearestMode(NamedTuple):
    """The mode that comes nearest to one of some orders in the speed range."""

    distance: Cell
    order: Cell
    diameters: Cell
    is_above: Cell
    #: At the running speed.
    frequency: Formula


class WheelCells:
    """It adds the table `excitations`."""

    def __init__(
        self, stage: Stage, limits: Limits, blade: BladeCells, disc: DiscCells, bands: Bands
    ) -> None:
        self.stage, self.limits, self.blade, self.disc = stage, limits, blade, disc
        self.working = working = disc.template.working
        self._bands, self.sectors = bands.table, bands.sectors
        self.excitations = InputTable(
            disc.template,
            "excitations",
            "What excites the blades",
            _EXCITATIONS,
            (),
            note=_NOTE,
            room=_LISTED,
        )
        count, typed = stage.nozzle_count, self.excitations["order"].number_or(0)
        once, twice = ([fn.INT(own), -fn.INT(-own)] for own in (count + 0, 2 * count))
        whole = {"order": [Spread(own, _LISTED) for own in (fn.INT(typed), -fn.INT(-typed))]}
        beside = working.table("The whole orders beside the listed ones", whole)["order"]
        is_new = (
            (beside > limits.highest_order + 0)
            * (fn.ABS(beside - count) >= 1)
            * (fn.ABS(beside - 2 * count) >= 1)
        )
        further = Spread(fn.IF(is_new, beside, ""), len(beside))
        excited: Entries = [further, *blades.orders(limits.highest_order), *once, *twice]
        listed = working.table("The orders that excite", {"order": excited})["order"]
        #: Those that only `excitations` has, and the low ones; and both together.
        self.further, self.orders = listed.part(0, len(beside)), listed.part(len(beside), -4)
        self.watched = listed.part(0, -4)
        #: Those, and last the whole ones on both sides of the nozzles' count.
        self.all_orders = listed.part(0, -2)
        self.once, self.twice = listed.part(-4, -2), listed.part(-2)
        self.nozzles = working.step("The nozzles' order in the pictures", fn.ROUND(count, 0))
        self.alone = working.array(blade.modes(stage.speed), MODES)
        kinds, frequencies = self.alone["kind"], self.alone["frequency"]
        # LibreOffice finds a text from an add-in's table only by a wildcard.
        first = fn.IFERROR(fn.INDEX(frequencies, fn.MATCH("torsion*", kinds, 0)), frequencies[-1])
        self.torsion = working.step("The blade's first torsional mode, or its last known", first)
        self.has_slots = working.step("Has the rim slots?", fn.SUM(disc.slot_depth) > 0)
        self._nearest: dict[tuple[Range, str | None], NearestMode] = {}

    def call(self, function: str, which: Term, *speeds: Term, **more: Term) -> Call:
        """`which` is the orders or the nodal diameters."""
        blade, (modulus, density, poisson) = self.blade, self.blade.material
        return getattr(fn, function)(
            *(self.disc.profile, blade.shape, self.stage.blade_count, which, *speeds),
            *(self.disc.modulus, *self.disc.material[1:]),
            tip_mass=blade.tip_mass,
            root_flexibility=blade.root_flexibility,
            blade_modulus=modulus,
            blade_density=density,
            blade_poisson=poisson,
            expansion=self.disc.expansion,
            bands=self._bands,
            **more,
        )

    def frequency(self, diameters: Term, speed: Term, mode: Term) -> Call:
        return self.call("WHEEL_FREQ", diameters, speed, mode=mode)

    def diameters(self, order: Formula | int) -> Formula:
        """The nodal diameters that an order excites."""
        count = self.sectors
        return fn.ABS(order - count * fn.ROUND(order / count, 0))

    def separation(self, orders: Formula, modes: Term = None) -> Call:
        return self.call("WHEEL_SEPARATION", orders, *self.stage.running, modes=modes)

    def nearest_mode(self, orders: Range, modes: str | None = None) -> NearestMode:
        if (orders, modes) in self._nearest:
            return self._nearest[orders, modes]
        step, call = self.working.step, self.separation(orders, modes)
        found = self.working.array(call, len(orders))
        distance = step("The least distance from those orders", fn.MIN(call.column("distance")))
        row = step("The row of that order", fn.MATCH(distance, found["distance"], 0))
        order, diameters, excitation, first, second = (
            step(f"Its {name}", fn.INDEX(cells, row))
            for name, cells in [*found.columns.items()][:-1]
        )
        is_next = fn.IF(fn.ISNUMBER(second), second / excitation - 1 <= distance + 1e-9, False)
        is_above = step("Is the mode above it?", fn.OR(first > excitation, is_next))
        own = NearestMode(distance, order, diameters, is_above, fn.IF(is_next, second, first))
        return self._nearest.setdefault((orders, modes), own)


def misfit(of_wheel: Remark) -> Formula:
    """The words for blades that do not fit on the disc, or ""."""
    return fn.IF(fn.OR(*map(of_wheel.codes.has, _MISFITS)), of_wheel.words, "")


def rim_doubts(wheel: WheelCells, of_wheel: Remark) -> Remark:
    """The wheel's functions fit the rim to the hub of profiles, but the disc's take it as typed."""
    template, blade, root = wheel.blade.template, wheel.blade, wheel.blade.drawing("root")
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
    return merged(template, "The hub", moved, sloping)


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
