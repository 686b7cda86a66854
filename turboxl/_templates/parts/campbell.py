"""The Campbell diagram: modes over the speed, against the orders that excite them."""

from collections.abc import Sequence
from typing import NamedTuple

from turboxl._templates.builder import charts
from turboxl._templates.builder.chart_xml import Side
from turboxl._templates.builder.charts import Axis, Chart, Values
from turboxl._templates.builder.formula import Cell, Formula, Range, Term, fn, number_or
from turboxl._templates.builder.template import Sheet
from turboxl._templates.builder.working import side_by_side


class SpeedRange(NamedTuple):
    lowest: Formula
    highest: Formula

    @property
    def ends(self) -> dict[str, Formula]:
        return {"running": self.highest, "lowest": self.lowest}


class Campbell(Chart):
    """It spans the `speeds`, and the frequencies up to `top`."""

    def __init__(
        self,
        sheet: Sheet,
        title: str,
        speeds: Range,
        top: Formula,
        running: SpeedRange,
        is_tall: bool = False,
    ) -> None:
        super().__init__(sheet, title, Axis("Speed", "rpm", 0), Axis("Frequency", "Hz", 0), is_tall)
        self._fastest = fn.MAX(speeds)
        self.top = self.template.working.step(f"Chart “{title}”: its highest frequency", top)
        self.band("Speed range", *running, self.top)

    def inside(self, frequencies: Sequence[Range]) -> list[Range]:
        """Neighbouring columns as a family, with no points above the diagram."""
        every = side_by_side(frequencies)
        drawn = fn.IF(number_or(every, 2 * self.top) <= self.top, every, fn.NA())
        return self.family(drawn, len(frequencies[0]), len(frequencies))

    def order(
        self, name: str | Cell, order: Term, colour: str = charts.GREY, label: Side = "r"
    ) -> None:
        """The line of `order` times the speed, labelled at its end. Text draws none."""
        end = fn.MIN(self._fastest, 60 * self.top / order)
        self.curve(
            name, [0 * end, end], [0 * end, end * order / 60], charts.THIN, colour, label=label
        )

    def crossings(self, speeds: Values, frequencies: Values, name: str = "Crossings") -> None:
        self.curve(name, speeds, frequencies, charts.DIAMONDS, charts.RED)
