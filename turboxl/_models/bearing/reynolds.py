"""Reynolds' equation over one pad of finite length.

Angles φ run with the spin from the pad's pivot. The film is H = 1 − shift · (cos φ, sin φ) in units
of the pad's own clearance c. Forces are in units of 6 μ Ω R⁴ / c², and time in units of 1 / Ω.

See docs/methods/films.md, "The film on one pad".
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from turboxl._models.bearing import cavitation
from turboxl._types import Array

#: A cell's width over its distance from the nearest place where the pressure changes quickly.
_STEP = 0.09
#: In lines. A change of the length by a tenth or more brings a further one in.
_EASING = 0.3
_SPREAD = np.linspace(-1, 1, 61)


class Pad(NamedTuple):
    #: The angles of the two edges.
    leading: float
    trailing: float
    length_over_diameter: float

    def reached(self, angle: float) -> float:
        """That direction as an angle on the pad, or else the edge that is nearest to it."""
        middle = (self.leading + self.trailing) / 2
        angle = middle + math.remainder(angle - middle, math.tau)
        return min(max(angle, self.leading), self.trailing)

    def least_film(self, shift: Array) -> float:
        return _film(shift, self.reached(math.atan2(shift[1], shift[0])))


class Reaction(NamedTuple):
    """The load that a film carries, and its derivatives by the journal's place and velocity."""

    load: Array
    stiffness: Array
    damping: Array
    #: The angles between the nodes, and at each node the lines on which the film is whole.
    borders: Array
    whole: Array


def _film(shift: Array, angle: float) -> float:
    return float(1 - shift[0] * math.cos(angle) - shift[1] * math.sin(angle))


@cache
def _axial(lines: int) -> tuple[Array, Array]:
    """Even polynomials on −1 … 1 that vanish at the ends, by their values at Lobatto's points.

    Gives the roots of the weights, and the lower band of −d²/dz² for values times those roots.
    """
    degree = 2 * lines + 1
    highest = legendre.Legendre.basis(degree)
    nodes = np.r_[-1, highest.deriv().roots().real, 1]
    values = highest(nodes)
    weights = 2 / (degree * (degree + 1) * values**2)
    slopes = values[:, None] / values / (nodes[:, None] - nodes + np.eye(degree + 1))
    np.fill_diagonal(slopes, 0)
    roots = np.sqrt(2 * weights[1 : lines + 1])
    even = (slopes + slopes[:, ::-1])[:, 1 : lines + 1] / roots
    matrix = even.T * weights @ even
    band = np.zeros((lines, lines + 1))
    for below in range(lines):
        band[: lines - below, below] = matrix.diagonal(below)
    return roots, band


def _nodes(pad: Pad, shift: Array) -> Array:
    """Angles that crowd at the edges and at the narrowest and the widest film.

    They move continuously with the shift, and so does the load that is found on them. A light load
    on a preloaded bearing is a small difference of the pads' loads, which any jump would drown.
    """
    size, narrowest = math.hypot(*shift), math.atan2(shift[1], shift[0])
    arc, edges = pad.trailing - pad.leading, (pad.leading, pad.trailing)
    places = np.array([*edges, pad.reached(narrowest), pad.reached(narrowest + math.pi)])[:, None]
    # Straight opposite the pad's middle, a place leaps from one edge to the other, so it fades.
    facing = math.cos(narrowest - sum(edges) / 2)
    shares = np.array([0.5, 0.5, min(0.7, 3 + 3 * facing), min(0.3, 2 - 2 * facing)])
    film = 1 - size * np.cos(places - narrowest)
    # The pressure changes over the pad's length, and over the angle in which the film doubles.
    rate = np.abs(size * np.sin(places - narrowest)) / film + np.sqrt(size / film)
    widths = 1 / (1.5 / pad.length_over_diameter + 2 * rate + 2 / arc)

    def count(angles: Array) -> Array:
        return shares @ np.arcsinh((angles - places) / widths) + 2 * angles / arc

    samples = np.sort(places + widths * np.sinh(np.arcsinh(arc / widths) * _SPREAD), None)
    samples = samples.clip(*edges)
    counts = count(samples)
    half = math.floor((counts[-1] - counts[0]) / 2 / _STEP - 1e-6)
    wanted = (counts[0] + counts[-1]) / 2 + _STEP * np.arange(-half, half + 1)
    nodes = np.interp(wanted, counts, samples)
    nodes += (wanted - count(nodes)) / (shares @ (1 / np.hypot(nodes - places, widths)) + 2 / arc)
    return np.concatenate([edges[:1], nodes, edges[1:]])


class Grid(NamedTuple):
    """The nodes of some pads, each pad in a row. Faces lie midway between the nodes."""

    faces: Array
    gaps: Array
    #: The widths of the inner nodes' cells.
    cells: Array
    #: 2 × pad × place: the cosine and the sine at the inner nodes, and at the faces.
    normal: Array
    face_normal: Array
    film: Array
    face_film: Array

    @classmethod
    def of(cls, nodes: Array, shifts: Array) -> "Grid":
        inner, faces = nodes[:, 1:-1], (nodes[:, 1:] + nodes[:, :-1]) / 2
        normals = [np.array([np.cos(angles), np.sin(angles)]) for angles in (inner, faces)]
        films = (1 - shifts[:, :1] * own[0] - shifts[:, 1:] * own[1] for own in normals)
        return cls(faces, _rise(nodes), _rise(faces), *normals, *films)


class Flow(NamedTuple):
    """How the oil flows at each face, against a laminar one of the viscosity μ throughout."""

    #: The factor on what the journal drags along.
    dragged: Array | float = 1
    #: The factors on what the pressure drives round the pad at each face, and along the axis at
    #: each inner node; and the powers of H with which those flows grow.
    round_pad: Array | float = 1
    sideways: Array | float = 1
    round_power: Array | float = 3
    side_power: Array | float = 3


class Solution(NamedTuple):
    """As `Reaction`, with a row for each pad."""

    load: Array
    stiffness: Array
    damping: Array
    #: Pad × inner node × line, each value times the root of its line's weight.
    pressure: Array
    #: The mean over the length of the pressure's slope at each face.
    slope: Array
    #: The mean over the length of the pressure's work on the oil, between each two nodes.
    work: Array


def _rise(values: Array) -> Array:
    return values[:, 1:] - values[:, :-1]


def line_count(wanted: float) -> float:
    """The whole part, but each further line comes in by degrees, or the result would jump."""
    whole = math.floor(wanted)
    return whole - 1 + min((wanted - whole) / _EASING, 1)


def solved(
    grid: Grid, flow: Flow, half_length: float, lines: float, guess: Array | None
) -> Solution:
    """`guess` has the nodes with pressure. It saves time, and does not change the result.

    Between two counts of lines, all but the pressure is interpolated.
    """
    fewer, share = int(lines), lines % 1
    found = _on_lines(grid, flow, half_length, fewer, guess)
    if not share:
        return found
    guess = np.concatenate([found.pressure[..., :1], found.pressure], 2) > 0
    finer = _on_lines(grid, flow, half_length, fewer + 1, guess)._replace(pressure=found.pressure)
    return Solution(*(own + share * (other - own) for own, other in zip(found, finer, strict=True)))


def _on_lines(
    grid: Grid, flow: Flow, half_length: float, lines: int, guess: Array | None
) -> Solution:
    roots, axial = _axial(lines)
    film, face_film = grid.film, grid.face_film
    conductance = flow.round_pad * face_film**3 / grid.gaps
    band = (flow.sideways * film**3 * grid.cells / half_length**2)[..., None, None] * axial
    band[..., 0] += (conductance[:, 1:] + conductance[:, :-1])[..., None]
    band[:, :-1, :, -1] = -conductance[:, 1:-1, None]
    source = -_rise(flow.dragged * face_film)[..., None] * roots
    pressure, lack = cavitation.pressure(band, source, source > 0 if guess is None else guess)

    # The pressure under a unit squeeze also weighs every other source, as the band is symmetric.
    area = (grid.normal * grid.cells).transpose(1, 2, 0)[:, :, None] * roots[:, None]
    row = cavitation.Row(conductance, grid.gaps)
    squeezed = cavitation.disturbed(band, row, source, pressure, lack, area)
    rise = np.concatenate([pressure[:, :1], _rise(pressure), -pressure[:, -1:]], 1)
    along = conductance[..., None] * rise
    sideways = source + lack + _rise(along)
    onward = (flow.dragged * grid.face_normal)[..., None] * roots
    onward -= (flow.round_power * grid.face_normal / face_film)[..., None] * along
    change = onward[:, :, 1:] - onward[:, :, :-1]
    change += (flow.side_power * grid.normal / film)[..., None] * sideways
    work, leaking = (along * rise).sum(2) / 2, (sideways * pressure).sum(2) / 4
    work[:, 1:] += leaking
    work[:, :-1] += leaking
    pads = len(film)
    area, squeezed = half_length * area.reshape(pads, -1, 2), squeezed.reshape(pads, -1, 2)
    return Solution(
        (pressure.reshape(pads, 1, -1) @ area)[:, 0],
        half_length * (change.reshape(2, pads, -1).swapaxes(0, 1) @ squeezed).swapaxes(1, 2),
        2 * area.swapaxes(1, 2) @ squeezed,
        pressure,
        rise @ roots / (2 * grid.gaps),
        work,
    )


def reaction(pad: Pad, shift: Array, near: Reaction | None = None) -> Reaction:
    """Along the pivot's direction, and a quarter turn further with the spin.

    The reaction at a shift nearby saves time, and does not change the result.
    """
    nodes, half_length = _nodes(pad, shift), pad.length_over_diameter
    lines = min(max(line_count(3.5 + 4 * half_length**0.5), 7), 16)
    grid = Grid.of(nodes[None], shift[None])
    guess = near.whole[None, near.borders.searchsorted(nodes[1:-1])] if near else None
    load, stiffness, damping, pressure, *_ = solved(grid, Flow(), half_length, lines, guess)
    return Reaction(load[0], stiffness[0], damping[0], grid.faces[0, 1:-1], pressure[0] > 0)
