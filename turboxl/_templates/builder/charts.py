"""Charts that follow the inputs. They take values in SI, and show them in their axes' units."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.chart_xml import Series, Side, Style, scatter
from turboxl._templates.builder.formula import (
    Cell,
    Formula,
    Range,
    Term,
    as_array,
    fn,
    if_number,
)
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._xlsx.page import CHART_HEIGHT, CHART_ROWS

COLOURS = BLUE, ORANGE, GREEN, PURPLE, TEAL, BROWN = (
    *("1F5FA8", "D9730D", "2E8B57", "7B4FA3", "1AA3B8", "8C6D31"),
)
GREY, RED, BLACK = "6B7280", "C62828", "000000"
LINE, DASHED, THIN = Style(), Style(dashed=True), Style(0.75)
DOTS, DOTTED_LINE = Style(0, marker="circle"), Style(marker="circle", marker_size=5)
DIAMONDS, TRIANGLES = (Style(0, marker=shape, marker_size=9) for shape in ("diamond", "triangle"))
SQUARES, SMALL_DIAMONDS = (Style(0, marker=s, marker_size=6) for s in ("square", "diamond"))
SMALL_DOTS, UNSEEN = Style(0, marker="circle", marker_size=4), Style(0)
#: A band is hatched, with at most so many strokes. A solid one would hide curves: hosts differ in
#: which curve they draw on top, and LibreOffice drops a line's transparency when it saves.
_STROKES, _HATCH, _EDGE, _PALE = 64, Style(0.5), Style(1), "F6C99B"
#: A tall chart takes so many more rows, of this height in points. Two of them fill a page.
_TALL_ROWS, _ROW = 9, 15
#: In points: the height of a label's line, and what the titles and the legend take of a chart's.
_LABEL, _AROUND_PLOT = 12, 135

#: A column of cells, an array formula, or a term for each point. What is no number is no point,
#: but an array formula has to give #N/A for that.
Values = Range | Spread | Sequence[Term]


class Axis(NamedTuple):
    name: str
    unit: str = ""
    least: float | None = None
    most: float | None = None
    logarithmic: bool = False


class Chart:
    def __init__(
        self,
        sheet: Sheet,
        title: str,
        x: Axis,
        y: Axis,
        is_tall: bool = False,
        only_if: Formula | None = None,
    ) -> None:
        """While `only_if` does not hold it has no points, and a report leaves it out."""
        self._only_if = only_if
        self._more_rows = _TALL_ROWS * is_tall
        self._height = CHART_HEIGHT + _ROW * self._more_rows
        self.template, self._title, self.x, self.y = sheet.template, title, x, y
        self._series: list[Series] = []
        #: LibreOffice, which prints the reports, draws the last curves at the back.
        self._behind: list[Series] = []
        self._coloured = 0
        self._columns: dict[tuple[Range | Spread, Axis], Range] = {}
        self._factors: dict[Axis, Cell] = {}
        sheet.parts.append(self._draw)

    def curve(
        self,
        name: str | Cell,
        x: Values,
        y: Values,
        style: Style = LINE,
        colour: str = "",
        *,
        label: Side | None = None,
        label_at: int = -1,
        in_legend: bool = True,
    ) -> None:
        """With a `label`, its name stands on that side of one point, and not in the legend.

        Excel draws a line across points that are missing, so leave out only those at its ends.
        Where no x at all is a number, a host draws y over 1, 2, 3 and so on. A list of y is kept
        from that here, but a column has to give #N/A itself.
        """
        if not colour:
            colour, self._coloured = COLOURS[self._coloured % len(COLOURS)], self._coloured + 1
        across = self._points(x, self.x)
        if not isinstance(y, Range | Spread):
            y = [if_number(at, own, fn.NA()) for at, own in zip(across, y, strict=True)]
        if isinstance(name, Cell) and self._only_if is not None:
            # LibreOffice would name the curve after its column in place of an empty name.
            shown = fn.IFERROR(fn.IF(self._only_if, name, " "), " ")
            (name,) = self.template.points.column("a curve's name", [shown])
        points = across, self._points(y, self.y)
        listed = in_legend and not label
        self._series.append(Series(name, *points, style, colour, label, label_at, listed))

    def key(self, name: str, style: Style, colour: str) -> None:
        """An entry of the legend for lines of which any may be empty, and so be left out."""
        self.curve(name, [0], [0], style, colour)

    def curves(self, name: str, x: Values, y: Values, each: int, style: Style, colour: str) -> None:
        """Curves of `each` points, which stand one below the other and share a name.

        They may share their x too.
        """
        across, up = self._points(x, self.x), self._points(y, self.y)
        for first in range(0, len(up), each):
            own = across if len(across) == each else across.part(first, first + each)
            series = Series(name, own, up.part(first, first + each), style, colour)
            self._series.append(series._replace(in_legend=not first))

    def takes_as_is(self, column: Range, axis: Axis) -> None:
        """It needs no copy, being in the axis's unit, with #N/A for no point. Cells cost time."""
        self._columns[column, axis] = column

    def family(self, values: Formula, rows: int, count: int) -> list[Range]:
        """The y of so many curves from one formula, which has to give #N/A for no point.

        The columns are in the axis's unit, and serve only for this chart's curves.
        """
        scaled = self._scaled(values, self.y)
        columns = self.template.points.grid(self._heading(self.y), scaled, rows, count)
        for own in columns:
            self.takes_as_is(own, self.y)
        return columns

    def named_curves(
        self, names: Range, x: Range, family: Sequence[Range], height: Formula, beyond: float = 1
    ) -> None:
        """Each has its name beside its last point, and names that would collide move up.

        `height` is roughly that of the y axis. The names stand at `beyond` times their x.
        """
        column, count = self.template.points.column, len(family)
        number = self.template.points.counter(len(x) + 1).part(1)
        lasts = column("last points", [as_array(fn.MAX(fn.ISNUMBER(y) * number)) for y in family])
        span = height * self.factor(self.y)
        # The small steps keep equal ends apart, so that each finds a place of its own.
        ends = [
            fn.IF(last > 0, fn.INDEX(y, last) + n * 1e-9 * span, "")
            for n, (last, y) in enumerate(zip(lasts, family, strict=True))
        ]
        heights, places = column("their heights", ends), list[Cell]()
        gap = _LABEL / (self._height - _AROUND_PLOT) * span
        ordered = self.template.points.in_order(heights)
        for own in ordered:
            places.append(Cell(if_number(own, fn.MAX(own, places[-1] + gap)) if places else own))
        moved = fn.LOOKUP(heights, ordered, column("moved apart", places))
        up = column("where their names stand", Spread(if_number(heights, moved, fn.NA()), count))
        across = self._points(Spread(beyond * fn.LOOKUP(lasts, number, x), count), self.x)
        for n, (name, y) in enumerate(zip(names, family, strict=True)):
            self.curve(name, x, y, in_legend=False)
            at, colour = (own.part(n, n + 1) for own in (across, up)), self._series[-1].colour
            self._series.append(Series(name, next(at), next(at), UNSEEN, colour, "r", 0, False))
        room = [(beyond + 0.08) * x[-1]]
        self.curve("Room for the names", room, [0], UNSEEN, BLACK, in_legend=False)

    def band(self, name: str, low: Formula, high: Formula, top: Term, bottom: Term = 0) -> None:
        """Hatch from one x to another, on an axis that begins near 0. Equal ones give a line."""
        label = f"Chart “{self._title}”: the gaps in its hatching"
        share = (high - low) / high
        gaps = self.template.working.step(label, fn.MAX(1, fn.ROUND(share * _STROKES, 0)))
        point = self.template.points.counter(2 * _STROKES)
        stroke = fn.IF(point / 2 < gaps, fn.INT(point / 2), gaps)
        x = Spread(low + stroke * ((high - low) / gaps), len(point))
        y = Spread(fn.IF(fn.MOD(point + 1, 4) > 1, top, bottom), len(point))
        self.curve(name, [low, low, high, high], [bottom, top, top, bottom], _EDGE, ORANGE)
        self.curve("Hatching", x, y, _HATCH, _PALE, in_legend=False)
        self._behind += self._series[-2:]
        del self._series[-2:]

    def factor(self, axis: Axis) -> Cell:
        """From SI to the axis's unit."""
        if axis not in self._factors:
            unit = self.template.unit(axis.unit)
            factor = fn.TURBOXL_CONVERT(1, unit.base, unit.unit) if unit.unit else 1
            if self._only_if is not None:
                factor = fn.IF(self._only_if, factor, fn.NA())
            label = f"Chart “{self._title}”: the unit of {axis.name.lower()}"
            self._factors[axis] = self.template.working.step(label, factor)
        return self._factors[axis]

    def _scaled(self, value: Term, axis: Axis) -> Formula:
        return value * self.factor(axis)

    def _points(self, values: Values, axis: Axis) -> Range:
        column, heading = self.template.points.column, self._heading(axis)
        if not isinstance(values, Range | Spread):
            return column(heading, [fn.IFERROR(self._scaled(v, axis), fn.NA()) for v in values])
        if (values, axis) not in self._columns:
            if isinstance(values, Spread):
                points = Spread(self._scaled(values.formula, axis), values.rows)
            else:
                points = Spread(if_number(values, self._scaled(values, axis), fn.NA()), len(values))
            self._columns[values, axis] = column(heading, points)
        return self._columns[values, axis]

    def _heading(self, axis: Axis) -> str:
        return f"{axis.name} [{self.template.unit(axis.unit).unit or '–'}]"

    def _finish(self, chart: Any) -> None:
        for own, axis in ((chart.x_axis, self.x), (chart.y_axis, self.y)):
            unit = self.template.unit(axis.unit)
            own.scaling.min, own.scaling.max = (
                None if end is None else unit.number(end) for end in (axis.least, axis.most)
            )
            own.scaling.logBase = 10 if axis.logarithmic else None

    def _draw(self, page: Canvas) -> None:
        if self._more_rows:
            page.keep(CHART_ROWS + self._more_rows + 1)
        anchor = page.room_for_chart()
        anchor.ext.cy = anchor.ext.cy * self._height // CHART_HEIGHT
        for _ in range(self._more_rows):
            page.advance()

        def add() -> None:
            titles = self._title, self._heading(self.x), self._heading(self.y)
            chart = scatter(*titles, self._series + self._behind)
            self._finish(chart)
            page.sheet.add_chart(chart, anchor)

        page.later.append(add)
