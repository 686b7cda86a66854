"""A workbook's charts, cut loose from its sheets so that a report can hold them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from openpyxl import Workbook
from openpyxl.chart.chartspace import ChartSpace
from openpyxl.chart.reader import read_chart
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from turboxl._cells.values import CellError
from turboxl._engine.outcome import Calculation
from turboxl._reports.boxes import WIDTH, Figure
from turboxl._xlsx import look
from turboxl._xlsx.address import Area
from turboxl._xlsx.package import Package
from turboxl._xlsx.page import CHART_WIDTH

_DATA, _MOST_POINTS = "Chart data", 20_000
_EMU, _ROW = 12_700, 15
#: In points: the heights that a chart may ask for, and those that a drawing to scale may have.
_USUAL, _TALL, _TO_SCALE = 270, 400, (120, 800)


def charts(
    package: Package, calculation: Calculation, report: Workbook, warnings: list[str]
) -> list[Figure]:
    """In the workbook's order, each with its values copied to a hidden sheet of the report.

    A chart without points is left out.
    """
    book, column, found = calculation.book, 0, []
    for index, sheet in book.parts.items():
        for part, height in _parts(package, sheet):
            root = package.xml(part)
            # LibreOffice saves a series' name as a formula that is only a text.
            references = [f for f in root.iter("{*}f") if not (f.text or "").startswith('"')]
            areas = [book.area(reference.text or "") for reference in references]
            try:
                if any(a is None or min(a.shape) > 1 or max(a.shape) > _MOST_POINTS for a in areas):
                    raise ValueError(part)
                if not _drop_empty_series(root, calculation):
                    continue
                for reference, area in zip(references, areas, strict=True):
                    if area and root in reference.iterancestors():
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
            chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
            chart._write = partial(_mended, chart._write, root)
            add = partial(_add, chart)
            if to_scale := _height_to_scale(chart):
                found.append(Figure(to_scale, add, is_rigid=True, sheet=index))
            else:
                height = min(max(height, _USUAL), _TALL)
                found.append(Figure(height, add, follows_cells=True, sheet=index))
    return found


def _add(chart: Any, sheet: Any, anchor: Any) -> None:
    if to_scale := _height_to_scale(chart):
        anchor.ext.cy = round(to_scale * _EMU)
    sheet.add_chart(chart, anchor)


def _parts(package: Package, sheet: str) -> Iterator[tuple[str, float]]:
    """Each chart of a sheet, with about the height that it has there."""
    for drawing in package.related(sheet, "drawing"):
        heights, targets = {}, package.relations(drawing)
        for anchor in package.xml(drawing) if drawing in package.parts else ():
            ids = [own for chart in anchor.iter("{*}chart") for own in chart.values()]
            with suppress(AttributeError, KeyError, TypeError, ValueError, IndexError):
                if (size := anchor.find("{*}ext")) is not None:
                    height = int(size.get("cy")) / _EMU
                else:
                    top, bottom = (
                        int(anchor.findtext(f"{{*}}{n}/{{*}}row")) for n in ("from", "to")
                    )
                    height = (bottom - top) * _ROW
                heights[targets[ids[0]][1]] = height
        # LibreOffice lists a drawing's relations in no order.
        for part in dict.fromkeys([*heights, *package.related(drawing, "chart")]):
            yield part, heights.get(part, 0) * WIDTH / CHART_WIDTH


def _drop_empty_series(root: Any, calculation: Calculation) -> bool:
    """So that the legend names only what is drawn. Returns whether there is anything to see."""

    def numbers(series: Any, *tags: str) -> list[bool] | None:
        texts = (series.findtext(f"{{*}}{tag}/*/{{*}}f") for tag in tags)
        area = calculation.book.area(next(filter(None, texts), ""))
        return area and [type(calculation.values.get(key)) is float for key in area.cells()]

    def has_points(series: Any) -> bool:
        x, y = numbers(series, "xVal"), numbers(series, "yVal", "val")
        has_texts = series.find("{*}xVal/{*}strRef") is not None
        return y is None or any(y if has_texts or not x else map(min, x, y))

    def is_seen(series: Any) -> bool:
        """A drawing's numbers are the labels of curves with neither a line nor a marker."""
        has_no_line = series.find("{*}spPr/{*}ln/{*}noFill") is not None
        return not has_no_line or series.find("{*}marker/{*}symbol[@val='none']") is None

    every = list(root.iter("{*}ser"))
    kept = [series for series in every if has_points(series)]
    if every and not any(map(is_seen, kept)):
        return False
    # Other kinds of chart colour their series by their places.
    if all(series.getparent().tag.endswith("scatterChart") for series in every):
        for entry in root.findall(".//{*}legendEntry"):
            place = int(entry.find("{*}idx").get("val"))
            if place < len(every) and every[place] in kept:
                entry.find("{*}idx").set("val", str(kept.index(every[place])))
            else:
                entry.getparent().remove(entry)
        for series in every:
            if series not in kept:
                series.getparent().remove(series)
        for place, series in enumerate(kept):
            for tag in ("idx", "order"):
                series.find(f"{{*}}{tag}").set("val", str(place))
    return True


def _height_to_scale(chart: Any) -> float | None:
    """In points. A template's drawing has a fixed plot area, and axes that count squares."""
    with suppress(AttributeError, TypeError, ZeroDivisionError):
        x, y, plot = chart.x_axis, chart.y_axis, chart.layout.manualLayout
        if x.majorUnit == y.majorUnit == 1 and x.scaling.min == y.scaling.min == 0:
            height = WIDTH * plot.w / x.scaling.max * y.scaling.max / plot.h
            return height if _TO_SCALE[0] <= height <= _TO_SCALE[1] else None
    return None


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
