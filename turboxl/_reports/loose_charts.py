"""A workbook's charts, cut loose from its sheets so that a report can hold them."""

from collections.abc import Iterator
from typing import Any

from openpyxl import Workbook
from openpyxl.chart.chartspace import ChartSpace
from openpyxl.chart.reader import read_chart

from turboxl._cells.values import CellError
from turboxl._engine.outcome import Calculation
from turboxl._xlsx import look
from turboxl._xlsx.address import Area
from turboxl._xlsx.package import Package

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
            yield chart


def _copied(calculation: Calculation, area: Area, report: Workbook, column: int) -> str:
    sheet = report[_DATA] if _DATA in report else report.create_sheet(_DATA)
    sheet.sheet_state = "hidden"
    for row, key in enumerate(area.cells(), 1):
        value = calculation.values.get(key)
        look.put(sheet.cell(row, column), None if isinstance(value, CellError) else value)
    return f"'{_DATA}'!{Area(0, 1, column, max(area.shape), column).text()}"
