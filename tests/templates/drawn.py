"""What a workbook's charts show."""

from collections import defaultdict

import numpy as np

from tests.helpers import ROOT
from tests.templates.machines import Workbook, shipped
from turboxl._xlsx import reader
from turboxl._xlsx.package import Package


class Drawn:
    """A template after these settings, or another workbook."""

    def __init__(self, name_or_path, **settings):
        is_shipped = isinstance(name_or_path, str)
        path = ROOT / "workbooks" / f"{name_or_path}.xlsx" if is_shipped else name_or_path
        package = Package.open(path)
        book = shipped(name_or_path) if is_shipped else Workbook(reader.read(package))
        self._book, self.calculation = book, book.calculated(**settings)
        self.charts = [package.xml(part) for part in package.parts if "charts/chart" in part]

    def _cells(self, reference):
        area = self.calculation.book.area(reference)
        return [self.calculation.values.get(key) for key in area.cells()]

    def named(self, name):
        area = self._book.area(name)
        values = [self.calculation.values.get(key) for key in area.cells()]
        return np.reshape(np.array(values, object), area.shape)

    def columns(self, series):
        return [self._cells(series.findtext(f"{{*}}{axis}Val//{{*}}f")) for axis in "xy"]

    def curves(self, title):
        """By their names, each curve that has points, as rows of x and y."""
        (chart,) = (own for own in self.charts if title in own.findtext(".//{*}title//{*}t"))
        found = defaultdict(list)
        for series in chart.iter("{*}ser"):
            name = series.findtext("{*}tx/{*}v") or self._cells(series.findtext("{*}tx//{*}f"))[0]
            x, y = self.columns(series)
            points = [own for own in zip(x, y, strict=True) if set(map(type, own)) == {float}]
            if points and points != [(0, 0)]:
                found[name].append(np.array(points))
        return dict(found)

    def points(self, title):
        """The same, with the curves of one name joined."""
        return {name: np.vstack(own) for name, own in self.curves(title).items()}


def at(points, x):
    """The distinct y of those points at that x, from the least up."""
    return np.unique(points[np.isclose(points[:, 0], x), 1])
