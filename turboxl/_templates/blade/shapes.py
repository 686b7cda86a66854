"""The modes' motion and stress along the span."""

from collections.abc import Sequence

from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell
from turboxl._templates.builder.pictures import picture
from turboxl._templates.builder.remarks import merged, remark_on
from turboxl._templates.builder.template import Sheet
from turboxl._templates.parts.blade import ALONG_THE_SPAN, SHAPE_ROWS, BladeCells

_CHARTS = {
    "x": (
        "Mode shapes: tangential motion of the sections' centroids",
        Axis("Motion along x", "mm"),
    ),
    "y": ("Mode shapes: axial motion of the sections' centroids", Axis("Motion along y", "mm")),
    "turn": ("Mode shapes: turn of the sections", Axis("Turn from x toward y", "deg")),
    "stress": ("Mode shapes: von Mises stress for a motion of 1 mm", Axis("Amplitude", "MPa")),
}


def draw(sheet: Sheet, blade: BladeCells, speed: Cell, names: Sequence[Cell]) -> None:
    template = sheet.template
    calls = [blade.whole("BLADE_SHAPE", speed, mode=mode) for mode in range(1, len(names) + 1)]
    said = (remark_on(template, f"The shape of mode {n}", call) for n, call in enumerate(calls, 1))
    words = merged(template, "The shapes", *said).words
    Section(sheet, "The six lowest modes").remark("check_shapes", "Check of the shapes", words, 3)
    picture(sheet, "The blade's modes at the running speed", blade.whole("BLADE_SHAPE", speed))
    modes = [template.working.array(call, SHAPE_ROWS) for call in calls]
    for column, (title, axis) in _CHARTS.items():
        chart = Chart(sheet, title, ALONG_THE_SPAN, axis)
        for name, mode in zip(names, modes, strict=True):
            chart.curve(name, modes[0]["position"], mode[column])
