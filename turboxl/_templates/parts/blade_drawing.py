"""The blade to scale: three sections seen along the span, and the view from the side."""

from collections.abc import Sequence

from turboxl._functions.blade_drawing import MOST_POINTS
from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis
from turboxl._templates.builder.drawing import TALL, Drawing
from turboxl._templates.builder.formula import Cell, Range, as_array, fn, number_or
from turboxl._templates.builder.template import Sheet, Template
from turboxl._templates.builder.working import Block, Spread
from turboxl._templates.parts.blade import BladeCells

_CUTS = {"root": charts.BLUE, "middle": charts.GREEN, "tip": charts.ORANGE}
_AXES = {
    "x": Axis("Tangential, x", "mm"),
    "y": Axis("Axial, y", "mm"),
    "radius": Axis("Radius", "mm"),
}


def sections(sheet: Sheet, blade: BladeCells, divisions: tuple[int, int] = TALL) -> list[Block]:
    """Returns the three cuts, for `from_the_side`."""
    cuts = [sheet.template.points.array(blade.drawing(view), MOST_POINTS) for view in _CUTS]
    title = "The blade's sections, seen along the span"
    chart = _to_scale(sheet, title, cuts, "x", "y", divisions)
    for (view, colour), cut in zip(_CUTS.items(), cuts, strict=True):
        chart.curve(view.capitalize(), *_points(cut, "x", "y"), colour=colour)
    return cuts


def from_the_side(sheet: Sheet, blade: BladeCells, cuts: Sequence[Block]) -> None:
    side = sheet.template.working.array(blade.drawing("side"), MOST_POINTS)
    chart = _to_scale(sheet, "The blade from the side", [side], "radius", "y", TALL)
    chart.curve("Edges", *_points(side, "radius", "y"), charts.THIN, charts.GREY)
    for (view, colour), cut in zip(_CUTS.items(), cuts, strict=True):
        chart.curve(view.capitalize(), *_points(cut, "radius", "y"), colour=colour)


def _points(view: Block, across: str, up: str) -> tuple[Spread, Spread]:
    return Spread(view[across], MOST_POINTS), Spread(view[up], MOST_POINTS)


def _to_scale(
    sheet: Sheet,
    title: str,
    views: Sequence[Block],
    across: str,
    up: str,
    divisions: tuple[int, int],
) -> Drawing:
    (left, right), (low, high) = (
        _extent(sheet.template, f"Chart “{title}”", name, [view[name] for view in views])
        for name in (across, up)
    )
    return Drawing(
        sheet,
        title,
        _AXES[across],
        _AXES[up],
        left=left,
        right=right,
        reach=(high - low) / 2,
        middle=(high + low) / 2,
        divisions=divisions,
    )


def _extent(template: Template, label: str, name: str, columns: Sequence[Range]) -> list[Cell]:
    numbers = [number_or(column, column[0]) for column in columns]
    return [
        template.working.step(f"{label}: the {which} {name}", as_array(end(*numbers)))
        for which, end in (("least", fn.MIN), ("largest", fn.MAX))
    ]
