"""The one kind of chart that the templates need, in openpyxl's terms: a scatter chart."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from openpyxl.chart import ScatterChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.legend import LegendEntry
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

from turboxl._templates.builder.formula import Cell, Range

_INK = "333333"
_EMU = 12_700  # to a point
#: The order that the file format asks for. openpyxl's own has minus before plus.
_ERROR_BARS = ("errDir", "errBarType", "errValType", "noEndCap", "plus", "minus", "val", "spPr")
#: Where a curve's name stands beside a point: right, top, bottom or left.
Side = Literal["r", "t", "b", "l"]


class Style(NamedTuple):
    #: In points. 0 draws no line.
    width: float = 1.6
    dashed: bool = False
    marker: Any = "none"
    marker_size: int = 7


class Series(NamedTuple):
    name: str | Cell
    x: Range
    y: Range
    style: Style
    colour: str
    label: Side | None = None
    #: The point that carries the label, counted as in a list.
    label_at: int = -1
    in_legend: bool = True
    #: A stroke of this length goes up and down from each point.
    strokes: Range | None = None


def _font(size: int, bold: bool = False, colour: str = _INK) -> CharacterProperties:
    return CharacterProperties(sz=100 * size, b=bold, solidFill=colour)


def _title(text: str, size: int, bold: bool = False) -> Title:
    run = RegularTextRun(_font(size, bold), text)
    paragraph = Paragraph(ParagraphProperties(defRPr=_font(size, bold)), r=[run])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)


def _pen(colour: str, width: float, dashed: bool = False) -> GraphicalProperties:
    if not width:
        return GraphicalProperties(ln=LineProperties(noFill=True))
    dash: Any = "dash" if dashed else "solid"
    line = LineProperties(round(width * _EMU), "flat", solidFill=colour, prstDash=dash, round=True)
    return GraphicalProperties(ln=line)


def _label(series: Series) -> DataLabelList:
    hidden: dict[str, Any] = dict.fromkeys(
        ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
    )
    font = _font(9, colour=series.colour)
    words = RichText(p=[Paragraph(ParagraphProperties(defRPr=font), endParaRPr=font)])
    vars(words.bodyPr)["wrap"] = "none"  # openpyxl's setter would read that as "not set".
    last = DataLabel(
        series.label_at % len(series.x),
        txPr=words,
        dLblPos=series.label,
        showSerName=True,
        **hidden,
    )
    return DataLabelList([last], showSerName=False, **hidden)


def _series(series: Series, index: int) -> XYSeries:
    name, style, colour = series.name, series.style, series.colour
    paint = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
    drawn: Any = XYSeries(
        index,
        index,
        SeriesLabel(StrRef(name.text(""))) if isinstance(name, Cell) else SeriesLabel(v=name),
        _pen(colour, style.width, style.dashed),
        marker=Marker(style.marker, style.marker_size, paint),
        dLbls=_label(series) if series.label else None,
        xVal=AxDataSource(NumRef(series.x.text(""))),
        yVal=NumDataSource(NumRef(series.y.text(""))),
        smooth=False,
    )
    if series.strokes is not None:
        up, down = (NumDataSource(NumRef(series.strokes.text(""))) for _ in range(2))
        drawn.errBars = ErrorBars("y", "both", "cust", True, up, down, spPr=_pen(colour, 4))
        drawn.errBars.__elements__ = _ERROR_BARS
    return drawn


def scatter(title: str, x_title: str, y_title: str, series: Sequence[Series]) -> Any:
    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title, chart.roundedCorners = _title(title, 12, bold=True), False
    chart.series = [_series(own, index) for index, own in enumerate(series)]
    for axis, words in ((chart.x_axis, x_title), (chart.y_axis, y_title)):
        axis.title, axis.delete = _title(words, 10), False
        axis.tickLblPos, axis.crosses, axis.number_format = "low", "min", "General"
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E5E7EB"))
    chart.x_axis.axPos = "b"
    chart.legend.position, chart.legend.overlay = "b", False
    unlisted = [index for index, own in enumerate(series) if not own.in_legend]
    chart.legend.legendEntry = [LegendEntry(index, delete=True) for index in unlisted]
    if len(series) == 1 or len(unlisted) == len(series):
        chart.legend = None
    return chart
