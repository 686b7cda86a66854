"""A blade as the other functions understand it, in lines for a chart."""

from typing import Any, NamedTuple

import numpy as np

from turboxl._cells.arguments import Word
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns
from turboxl._functions.blade_forms import BLADE, ROOT_RADIUS, read_solid, root_radius_of
from turboxl._functions.sections import SECTIONS, read_sections
from turboxl._functions.solid_blade import METHOD
from turboxl._models.blade import timoshenko
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.line import SectionProperties
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._types import Array

#: The most rows of a view, of which the last repeats the first.
MOST_POINTS = 160
#: Where each view cuts the blade, as a share of its length.
_CUTS = {"root": 0, "middle": 0.5, "tip": 1}
#: The side view follows the edges at this many even positions, and at the given ones.
_STATIONS = 21


class _DrawingInputs(Inputs):
    blade: Columns
    root_radius: float
    view: str


class _Line(NamedTuple):
    x: Array
    y: Array
    radius: Array
    #: Of the section on which each point lies.
    mean_radius: Array

    def taken(self, rows: Any) -> "_Line":
        return _Line(*(column[rows] for column in self))


def _cut_solid(outlines: Outlines, root_radius: float, position: float) -> _Line:
    loft, at = lofted(outlines), np.array([position])
    points = loft.at(at)[0][0]
    mean = np.full(len(points), root_radius + position)
    is_plane = outlines.lifts is None
    radius = mean if is_plane else np.hypot(points.real, mean + loft.lift_at(at)[0])
    return _Line(points.real, points.imag, radius, mean)


def _cut_beam(sections: BladeSections, root_radius: float, position: float) -> _Line:
    rows = SectionProperties.of(sections)
    row = SectionProperties(*(np.interp([position], rows.position, column) for column in rows))
    points = timoshenko.root_of(row).polygon
    mean = np.full(len(points), root_radius + position)
    return _Line(points.real, points.imag, mean, mean)


def _cut(shape: Outlines | BladeSections, root_radius: float, position: float) -> _Line:
    if isinstance(shape, Outlines):
        return _cut_solid(shape, root_radius, position)
    return _cut_beam(shape, root_radius, position)


def _across(cut: _Line) -> _Line:
    """One side of a section, from its least y to its greatest."""
    count, first = len(cut.y), cut.y.argmin()
    return cut.taken((first + np.arange((cut.y.argmax() - first) % count + 1)) % count)


def _side(shape: Outlines | BladeSections, root_radius: float) -> _Line:
    """Along the root, out one edge, back along the tip and down the other edge."""
    given = shape.position
    before_steps = given[1:][np.diff(given) == 0] * (1 - 1e-9)
    stations = np.union1d(np.linspace(0, given[-1], _STATIONS), [*given, *before_steps])
    root, *between, tip = (_across(_cut(shape, root_radius, own)) for own in stations)
    parts = [root, *(cut.taken([-1]) for cut in between), tip.taken(slice(None, None, -1))]
    parts += [cut.taken([0]) for cut in reversed(between)]
    return _Line(*map(np.concatenate, zip(*parts, strict=True)))


def _telling(points: Array, most: int) -> Array:
    """The indices of the points that shape a polygon most, by Visvalingam's rule, and its first."""
    kept = np.arange(len(points))
    while len(kept) > most:
        own = points[kept]
        areas = np.abs(((np.roll(own, 1) - own).conj() * (np.roll(own, -1) - own)).imag)
        kept = np.delete(kept, 1 + areas[1:].argmin())
    return kept


@define(
    METHOD,
    (
        BLADE,
        ROOT_RADIUS,
        Word("view", "A section, or the edges seen from the side", (*_CUTS, "side")),
    ),
    Rows([("x", "m"), ("y", "m"), ("radius", "m"), ("mean_radius", "m")]),
    Example(
        {"blade": [[0, 6e-4, 5e-9], [0.5, 6e-4, 5e-9]], "root_radius": 0.5, "view": "tip"},
        [-0.03, -0.005, 1, 1],
        "the closed forms of a rectangle",
    ),
)
def blade_drawing(a: _DrawingInputs) -> Any:
    """A closed line of at most 160 points that draws the blade as it was understood, with the mean
    radius of each point's section. Sections are drawn as rectangles."""
    shape: Outlines | BladeSections
    if a.blade.form == SECTIONS.name:
        shape, hub = read_sections(a, "blade", a.blade), None
    else:
        shape, hub = read_solid(a, "blade", a.blade)
    root_radius = root_radius_of(a, a.root_radius, hub)
    if a.view == "side":
        line = _side(shape, root_radius)
        seen = line.y + 1j * line.radius
    else:
        line = _cut(shape, root_radius, _CUTS[a.view] * shape.position[-1])
        seen = line.x + 1j * line.y
    return tuple(line.taken(np.append(_telling(seen, MOST_POINTS - 1), 0)))
