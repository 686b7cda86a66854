"""The blade's modes against the orders of the speed."""

from collections.abc import Sequence

from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, Range, Term, as_array, fn
from turboxl._templates.builder.remarks import merged, remark_on
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts import blade as blades
from turboxl._templates.parts.blade import MODES, BladeCells
from turboxl._templates.parts.campbell import Campbell, SpeedRange

_MARGINS = [Column("mode", "", "0"), Column("frequency", "Hz", "0.0"), Column("nearest order")]
_MARGINS += [Column("its frequency", "Hz", "0.0"), Column("distance", "%", "0.0")]
#: The diagram has this many speeds, up to this multiple of the running one.
_SPEEDS, _REACH = 11, 1.25


def margins(
    sheet: Sheet,
    title: str,
    name: str,
    frequencies: Sequence[Cell],
    speed: Cell,
    highest: Cell,
    kinds: Sequence[Cell] = (),
) -> Formula:
    """A table of each mode's distance from its nearest order. Returns the least."""
    rows: list[list[Term]] = []
    for mode, frequency in enumerate(frequencies, 1):
        order = blades.nearest_order(sheet.template, mode, frequency, speed, highest)
        distance = blades.distance(frequency, speed, order)
        rows.append([mode, frequency, order, order * speed / 60, distance, *kinds[mode - 1 : mode]])
    columns = [*_MARGINS, Column("kind")] if kinds else _MARGINS
    return fn.MIN(table(sheet, title, columns, rows, name)["distance"])


def diagram(
    sheet: Sheet, blade: BladeCells, speed: Cell, highest: Cell, names: Sequence[Cell]
) -> None:
    """`names` are those of the modes at the running speed."""
    template = sheet.template
    speeds = blades.sweep(template, _REACH * speed, _SPEEDS)
    each = [template.working.array(blade.modes(at), MODES)["frequency"] for at in speeds]
    curves = {f"Mode {row + 1}": [own[row] for own in each] for row in range(MODES)}
    found = template.working.table("The blade's Campbell diagram", curves)
    # Higher modes would crowd the orders into the diagram's foot.
    reach = template.working.step("The highest order's reach", highest * speeds[-1] / 60)
    fastest = Range([own[-1] for own in found.columns.values()])
    below = as_array(fn.SUM(1 * (fastest <= reach)))
    top = 1.05 * fn.MAX(reach, fn.INDEX(fastest, fn.MIN(below + 1, MODES)))
    title = "Campbell diagram of the full model"
    chart = Campbell(sheet, title, speeds, top, SpeedRange(speed, speed), is_tall=True)
    family = chart.inside(list(found.columns.values()))
    chart.named_curves(Range(names), speeds, family, chart.top, beyond=1.06)
    blades.draw_orders(chart, highest)
    at, frequencies = _crossings(template, speeds, found, highest)
    chart.crossings(at, frequencies)
    sheet.note(
        "Modes are counted from the lowest at each speed, and named by their kind at the running "
        "speed. Where two curves come close, they may trade their kinds."
    )
    ends = (remark_on(template, "An end of the diagram", blade.modes(speeds[n])) for n in (-1, 0))
    words = merged(template, "The diagram", *ends).words
    Section(sheet, "At rest and at the diagram's highest speed").remark(
        "check_campbell", "Check of the diagram", words, 3
    )


def _crossings(template: Template, speeds: Range, modes: Block, highest: Cell) -> list[Range]:
    """Where each mode meets each order. Between two speeds, both squares are taken as linear."""
    column, count = template.points.column, blades.MOST_ORDERS
    order = template.points.counter(count + 1).part(1)
    found: tuple[list[Spread], list[Spread]] = [], []
    for name, frequencies in modes.columns.items():
        # This rises with the speed, so LOOKUP can search it.
        turns = column(f"{name}, 1/order", Spread(speeds / 60 / frequencies, len(speeds)))
        low, high, below, above = (
            column(
                f"{name}, a square beside each order",
                Spread(fn.LOOKUP(1 / order, turns.part(0, -1), own) ** 2, count),
            )
            for curve in (speeds, frequencies)
            for own in (curve.part(0, -1), curve.part(1))
        )
        slope = (above - below) / (high - low)
        at = fn.SQRT((below - slope * low) / ((order / 60) ** 2 - slope))
        reached = (order <= highest + 0) * (1 / order <= turns[-1])
        crossed = column(f"{name}, crossings", Spread(fn.IF(reached, at, fn.NA()), count))
        found[0].append(Spread(crossed, count))
        found[1].append(Spread(crossed * order / 60, count))
    return [column("crossings", parts) for parts in found]
