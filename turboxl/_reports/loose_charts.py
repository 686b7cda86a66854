"""A workbook's charts, cut loose from its sheets so that a report can hold them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from openpyxl import Workbook
from openpyxl.chart.chartspace import ChartSpace
from openpyxl.chart.reader import read_chart

from turboxl._cells.values import CellError
from turboxl._engine.outcome import Calculation
from turboxl._xlsx import look
from turboxl._xlsx.address import Area
from turboxl._xlsx.package import Package
from turboxl._xlsx.page import CHART_HEIGHT, CHART_ROWS, CHART_WIDTH, Page

_DATA, _MOST_POINTS = "Chart data", 20_000


def charts(
    package: Package, calculation: Calculation, report: Workbook, warnings: list[str]
) -> Iterator[Any]:
    """In the workbook's order, each with its values copied to a hidden sheet of the report."""
    book, column = calculation.book, 0
    for index, sheet in book.parts.items():
        for part in (
            c
            for drawing in package.related(sheet, "drawing")
            for c in package.related(drawing, "chart")
        ):
            root = package.xml(part)
            # LibreOffice saves a series' name as a formula that is only a text.
            references = [f for f in root.iter("{*}f") if not (f.text or "").startswith('"')]
            areas = [book.area(reference.text or "") for reference in references]
            try:
                for reference, area in zip(references, areas, strict=True):
                    if area is None or min(area.shape) > 1 or max(area.shape) > _MOST_POINTS:
                        raise ValueError(reference.text)
                    column += 1
                    reference.text = _copied(calculation, area, report, column)
                    for cache in list(reference.itersiblings()):
                        reference.getparent().remove(cache)
                chart = read_chart(ChartSpace.from_tree(root))  # type: ignore[no-untyped-call]
            except (ValueError, TypeError, AttributeError, IndexError):
                warnings.append(
                    f"A chart on the sheet {book.sheets[index]} cannot be copied, and is left out."
                )
                continue
            chart.roundedCorners = False
            chart._write = partial(_mended, chart._write, root)
            yield chart


def place(page: Page, chart: Any) -> None:
    """At the usual size, but a drawing to scale gets the height that keeps it so."""
    height, more_rows = _height_to_scale(chart), rows_for(chart) - CHART_ROWS
    if more_rows:
        page.keep(rows_for(chart) + 1)
    anchor = page.room_for_chart()
    anchor.ext.cy = anchor.ext.cy * height // CHART_HEIGHT
    for _ in range(more_rows):
        page.advance()
    page.sheet.add_chart(chart, anchor)


def rows_for(chart: Any) -> int:
    return round(CHART_ROWS * _height_to_scale(chart) / CHART_HEIGHT)


def _height_to_scale(chart: Any) -> int:
    """In points. A template's drawing has a fixed plot area, and axes that count squares."""
    with suppress(AttributeError, TypeError, ZeroDivisionError):
        x, y, plot = chart.x_axis, chart.y_axis, chart.layout.manualLayout
        if x.majorUnit == y.majorUnit == 1 and x.scaling.min == y.scaling.min == 0:
            side = CHART_WIDTH * plot.w / x.scaling.max
            return min(max(round(side * y.scaling.max / plot.h), CHART_HEIGHT), 2 * CHART_HEIGHT)
    return CHART_HEIGHT


def _mended(write: Callable[[], Any], original: Any) -> Any:
    """The chart's XML without what openpyxl gets wrong as it reads and writes one."""
    root = write()
    for plus in root.findall(".//{*}errBars/{*}plus"):
        for minus in plus.getparent().findall("{*}minus"):
            plus.addnext(minus)
    for code in root.findall(".//{*}pt/{*}formatCode"):  # A point has it as an attribute.
        code.getparent().remove(code)
    labels = ".//{*}dLbls//{*}bodyPr"
    if all(body.get("wrap") == "none" for body in original.iterfind(labels)):
        for body in root.iterfind(labels):
            body.set("wrap", "none")
    return root


def _copied(calculation: Calculation, area: Area, report: Workbook, column: int) -> str:
    sheet = report[_DATA] if _DATA in report else report.create_sheet(_DATA)
    sheet.sheet_state = "hidden"
    for row, key in enumerate(area.cells(), 1):
        value = calculation.values.get(key)
        look.put(sheet.cell(row, column), None if isinstance(value, CellError) else value)
    return f"'{_DATA}'!{Area(0, 1, column, max(area.shape), column).text()}"
