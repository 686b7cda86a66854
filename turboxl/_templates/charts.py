"""The one kind of chart that the templates need: lines and points over a numeric axis."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import ScatterChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
)

COLOURS = ("1F5FA8", "D9730D", "2E8B57", "7B4FA3", "1AA3B8", "8C6D31")
GREY, RED = "8A94A3", "C62828"


class Curve(NamedTuple):
    name: str
    x: str
    y: str
    #: "line", "dashed", "thin", "points" or "both".
    style: str = "line"
    colour: str = ""


def _text(size: int, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=100 * size, b=bold, solidFill="333333")


def _title(text: str, size: int, bold: bool = False) -> Title:
    run = RegularTextRun(_text(size, bold), text)
    paragraph = Paragraph(ParagraphProperties(defRPr=_text(size, bold)), r=[run])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)


def _series(curve: Curve, index: int) -> XYSeries:
    colour = curve.colour or COLOURS[index % len(COLOURS)]
    line = LineProperties(solidFill=colour, w=9500 if curve.style == "thin" else 20000)
    if curve.style == "dashed":
        line.prstDash = "dash"
    paint = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
    dots = {"points": Marker("circle", 8, paint), "both": Marker("circle", 5, paint)}
    return XYSeries(
        index,
        index,
        SeriesLabel(v=curve.name),
        GraphicalProperties(
            ln=LineProperties(noFill=True, solidFill=None) if curve.style == "points" else line
        ),
        xVal=AxDataSource(NumRef(curve.x)),
        yVal=NumDataSource(NumRef(curve.y)),
        marker=dots.get(curve.style, Marker("none")),
        smooth=False,
    )


def scatter(title: str, x_title: str, y_title: str, curves: Sequence[Curve]) -> Any:
    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title, chart.roundedCorners = _title(title, 12, bold=True), False
    chart.series = [_series(curve, index) for index, curve in enumerate(curves)]
    for axis, words in ((chart.x_axis, x_title), (chart.y_axis, y_title)):
        axis.title, axis.delete, axis.tickLblPos, axis.crosses = (
            _title(words, 10),
            False,
            "low",
            "min",
        )
        axis.number_format = "General"
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E5E7EB"))
    chart.x_axis.axPos = "b"
    chart.legend.position, chart.legend.overlay = "b", False
    if len(curves) == 1:
        chart.legend = None
    return chart


def to_scale(chart: Any) -> Any:
    """Fixed axes on a fixed plot area, so that a unit is as long in x as it is in y."""
    chart.x_axis.scaling.min, chart.x_axis.scaling.max, chart.x_axis.majorUnit = -0.4, 1.4, 0.2
    chart.y_axis.scaling.min, chart.y_axis.scaling.max, chart.y_axis.majorUnit = -0.3, 0.3, 0.1
    chart.x_axis.number_format = chart.y_axis.number_format = "0.0"
    # A chart is about 665 by 285 points, and 0.86 × 665 / 1.8 = 0.67 × 285 / 0.6.
    area = ManualLayout("inner", "edge", "edge", x=0.1, y=0.11, w=0.86, h=0.67)
    chart.layout = Layout(area)
    return chart
