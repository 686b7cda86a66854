"""A chart with equal scales that follow the inputs, so that a circle is round.

No spreadsheet ties an axis to a cell. So the axes are fixed, and count square divisions. The points
are scaled to them, and the numbers along the axes are the names of curves of one unseen point.
"""

from typing import Any

from openpyxl.chart.layout import Layout, ManualLayout

from turboxl._templates.builder.chart_xml import Series, Side
from turboxl._templates.builder.charts import BLACK, DOTS, UNSEEN, Axis, Chart
from turboxl._templates.builder.formula import Formula, Range, Term, fn, joined
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import Spread
from turboxl._xlsx.page import CHART_HEIGHT, CHART_WIDTH

#: The room for the plot, in points from the chart's top left corner.
_LEFT, _TOP, _WIDTH, _HEIGHT = 65, 34, 565, 180
#: What a division may be worth, times a power of ten.
_ROUND = (10, 8, 6, 5, 4, 3, 2.5, 2, 1.5, 1.2, 1)
WIDE, SQUARE, TALL = (18, 6), (6, 6), (18, 10)


class Drawing(Chart):
    """It shows x from `left` to `right`, and y as far as `reach` on each side of `middle`.

    That stands in its middle, unless the x axis is to run `from_zero`.
    """

    def __init__(
        self,
        sheet: Sheet,
        title: str,
        x: Axis,
        y: Axis,
        *,
        left: Term,
        right: Formula,
        reach: Formula,
        middle: Term = 0,
        divisions: tuple[int, int] = WIDE,
        from_zero: bool = False,
    ) -> None:
        super().__init__(sheet, title, x, y, is_tall=divisions == TALL)
        self._divisions = across, up = divisions
        step, factor = self.template.working.step, self.factor(x)
        # Rounding the middle to a division may cost half of one on either side.
        spare = 0 if isinstance(middle, int) else 1
        # Where only every other division has a number, 0 has to be among those.
        stride = 2 if across > 10 else 1
        need = (
            fn.MAX(
                (right - left) / (across - (1 if from_zero else stride)), 2 * reach / (up - spare)
            )
            * factor
        )
        least = step(f"Chart “{title}”: the least division", fn.IF(need > 0, need, 1))
        decade = 10 ** fn.INT(fn.LOG10(least))
        steps = self.template.points.column("round numbers", _ROUND)
        rounded = fn.INDEX(steps, fn.MATCH(least / decade, steps, -1))
        self._division = step(f"Chart “{title}”: a division", rounded * decade)
        self._scale = step(f"Chart “{title}”: divisions to the metre", factor / self._division)
        self._starts = {
            axis: step(
                f"Chart “{title}”: divisions before the axis {axis.name.lower()}",
                each * fn.ROUND((centre * factor / self._division - count / 2) / each, 0),
            )
            for axis, centre, count, each in (
                (x, (right + left) / 2, across, stride),
                (y, middle, up, 1),
            )
        }
        if from_zero:
            self._starts[x].content = 0
        self._number(x, [(n, 0) for n in range(0, across + 1, stride)], "b")
        self._number(y, [(0, n) for n in range(up + 1)], "l")

    def strokes(self, name: str, x: Range, half_heights: Range, colour: str) -> None:
        """A thick upright stroke about y = 0 at each x, with a dot at its middle."""
        self.curve(name, x, Spread(0 * x, len(x)), DOTS, colour)
        lengths = half_heights * self._scale
        strokes = self.template.points.column("strokes", Spread(lengths, len(x)))
        self._series[-1] = self._series[-1]._replace(strokes=strokes)

    def _number(self, axis: Axis, places: list[tuple[int, int]], side: Side) -> None:
        column = self.template.points.column
        along = [place[axis is self.y] for place in places]
        values = [fn.ROUND((self._starts[axis] + n) * self._division, 12) for n in along]
        names = column(f"numbers of {axis.name}", [fn.IFERROR(joined(v, ""), "") for v in values])
        xs, ys = (
            column(f"their {name}", own)
            for name, own in zip("xy", zip(*places, strict=True), strict=True)
        )
        self._series += [
            Series(name, Range([x]), Range([y]), UNSEEN, BLACK, side, in_legend=False)
            for name, x, y in zip(names, xs, ys, strict=True)
        ]

    def _scaled(self, value: Term, axis: Axis) -> Formula:
        return value * self._scale - self._starts[axis]

    def _finish(self, chart: Any) -> None:
        for axis, count in zip((chart.x_axis, chart.y_axis), self._divisions, strict=True):
            axis.scaling.min, axis.scaling.max, axis.majorUnit = 0, count, 1
            axis.number_format = '"          "'  # It keeps the room for the numbers.
        across, up = self._divisions
        side = min(_WIDTH / across, (_HEIGHT + self._height - CHART_HEIGHT) / up)
        left, width = _LEFT + (_WIDTH - side * across) / 2, side * across
        area = (
            left / CHART_WIDTH,
            _TOP / self._height,
            width / CHART_WIDTH,
            side * up / self._height,
        )
        chart.layout = Layout(ManualLayout("inner", "edge", "edge", "factor", "factor", *area))
