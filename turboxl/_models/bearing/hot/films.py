"""The pressure on all the pads of a bearing at several speeds, at given viscosities.

Arrays begin with speed × pad. Units are those of `reynolds`, with the supply's viscosity for μ.
See docs/methods/films.md, "Across a hot film".
"""

import math
from typing import NamedTuple

import numpy as np

from turboxl._models.bearing import reynolds
from turboxl._models.bearing.hot.layers import FlowProfile, Turbulence, layers
from turboxl._models.bearing.journal import Journal
from turboxl._models.bearing.reynolds import Pad
from turboxl._types import Array


class FilmMesh(NamedTuple):
    #: Round a pad, along half its length, across the film, and through the pad.
    cells: int
    lines: float
    layers: int
    plies: int

    @classmethod
    def of(cls, journal: Journal, fineness: float = 1) -> "FilmMesh":
        lines = 2 + 3 * math.sqrt(journal.length / journal.diameter / min(journal.arc, 1))
        lines = reynolds.line_count(fineness * min(max(lines, 5), 12) + 0.5)
        cells, layers, plies = (round(fineness * own) for own in (24 + 68 / journal.pads, 12, 3))
        return cls(cells, lines, layers, plies)


class Films(NamedTuple):
    load: Array
    stiffness: Array
    damping: Array
    pressure: Array
    #: These have a value for each cell: see `reynolds.Solution` and `reynolds.Grid`.
    slope: Array
    work: Array
    gaps: Array
    thickness: Array
    #: The fields of `layers.Turbulence`.
    reynolds: Array
    share: Array


def narrowest(pad: Pad, shifts: Array) -> tuple[Array, Array]:
    """The angle at which each pad's film is least, and that film."""
    a, b, half = shifts[..., 0], shifts[..., 1], (pad.trailing - pad.leading) / 2
    from_middle = (np.arctan2(b, a) - pad.leading - half + np.pi) % math.tau - np.pi
    angle = pad.leading + half + from_middle.clip(-half, half)
    return angle, 1 - a * np.cos(angle) - b * np.sin(angle)


def _nodes(pad: Pad, shifts: Array, cells: int) -> Array:
    """They crowd at the edges and the narrowest film, and move continuously with the shift."""
    angle, film = narrowest(pad, shifts)
    size, direction = np.hypot(*shifts.T), np.arctan2(shifts[:, 1], shifts[:, 0])
    rate = np.abs(size * np.sin(angle - direction)) / film + np.sqrt(size / film)
    # Straight opposite the pad's middle, the narrowest place leaps from edge to edge, so it fades.
    facing = np.cos(direction - (pad.leading + pad.trailing) / 2)
    rate = (0.1 + 1.5 * rate * np.minimum(1, 3 + 3 * facing))[:, None]
    first, last = (np.arcsinh(rate * (edge - angle[:, None])) for edge in pad[:2])
    even = np.linspace(0, 1, cells + 1)
    crowded = even - 0.6 * np.sin(math.tau * even) / math.tau
    return angle[:, None] + np.sinh(first + (last - first) * crowded) / rate


def _at_nodes(values: Array) -> Array:
    return (values[:, 1:] + values[:, :-1]) / 2


def _flow(fluidity: Array, turbulence: Turbulence) -> reynolds.Flow:
    own = FlowProfile.of(fluidity, turbulence)
    flow = reynolds.Flow(own.dragged, own.round_pad, _at_nodes(own.sideways))
    if not turbulence.share.any():
        return flow
    step = 1e-4  # A thicker film is more turbulent, so its flow grows by less than H³.
    thicker = FlowProfile.of(
        fluidity, turbulence._replace(reynolds=turbulence.reynolds * (1 + step))
    )
    return flow._replace(
        round_power=3 + (thicker.round_pad / own.round_pad - 1) / step,
        side_power=_at_nodes(3 + (thicker.sideways / own.sideways - 1) / step),
    )


def solved(
    journal: Journal,
    mesh: FilmMesh,
    shifts: Array,
    fluidity: Array,
    inertia: Array,
    turbulent: Array,
    near: Array | None,
) -> Films:
    """`inertia` is each pad's Reynolds number where H and the fluidity are 1.

    `turbulent` is each speed's share of the eddies. `near` is an earlier pressure, to save time.
    """
    pad, rows = journal.bore.pad, shifts.shape[:2]
    shifts, fluidity = shifts.reshape(-1, 2), fluidity.reshape(-1, mesh.cells, mesh.layers)
    grid = reynolds.Grid.of(_nodes(pad, shifts, mesh.cells), shifts)
    mean = fluidity @ layers(mesh.layers).widths
    turbulence = Turbulence(
        inertia.reshape(-1, 1) * grid.face_film * mean, turbulent.repeat(journal.pads)[:, None]
    )
    guess = None if near is None else near.reshape(-1, *near.shape[2:]) > 0
    flow = _flow(fluidity, turbulence)
    found = reynolds.solved(grid, flow, pad.length_over_diameter, mesh.lines, guess)
    parts = *found, grid.gaps, grid.face_film, *turbulence
    return Films(*(own.reshape(rows + own.shape[1:]) for own in parts))
