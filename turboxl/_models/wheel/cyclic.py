"""One sector of a bladed wheel, for each number of nodal diameters.

See docs/wheel-method.md, "The sector".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade.reduced import Blade, Reduced
from turboxl._models.blade.structure import HINGES
from turboxl._models.disc.meridian import Meridian
from turboxl._models.wheel import response
from turboxl._models.wheel.footprint import Footprint, Rim
from turboxl._models.wheel.response import Forms, Wanted
from turboxl._types import Array

#: The most Legendre polynomials across the rim.
_MOST_DEGREES = 30


class Wheel(NamedTuple):
    meridian: Meridian
    modulus: float
    density: float
    poisson: float
    blade: Blade
    blade_count: int

    @property
    def sound(self) -> float:
        return float(np.sqrt(self.modulus / self.density))

    @property
    def half_width(self) -> float:
        return float(self.meridian.thickness[-1] / 2)


class Sector(NamedTuple):
    """In the disc's modulus and density. The unknowns are the root's loads, the disc's modes and
    the blade's clamped shapes."""

    forms: Forms
    #: Gives the unknowns of the reduced blade.
    blade: Array


class Sectors(NamedTuple):
    #: The disc's part of each sector, and the root's shapes that its unknowns cause.
    sectors: tuple[Sector, ...]
    #: The estimated relative error of a frequency that stems from the disc alone.
    error: float
    #: The blades' pull on the rim's face, over Ω² and the disc's density.
    pull: float
    #: The nodal diameters at which heat buckles the bare disc at rest.
    buckled: tuple[int, ...]


def rim_of(wheel: Wheel, highest: float) -> tuple[Rim, float]:
    """And the share of the wave numbers that it should take which the disc's model does take.

    Shorter waves must feel neither the rim's edges and underside, the next blade, nor inertia.
    """
    meridian, half_width = wheel.meridian.rounded(), wheel.half_width
    places = np.geomspace(0.02, 1, 40) * min(half_width, meridian.rim - meridian.bore)
    thickness, offset = (
        np.interp(meridian.rim - places, meridian.radius, column)
        for column in (meridian.thickness, meridian.offset - meridian.offset[-1])
    )
    depth = places[
        np.append(thickness[:-1] / 2 - np.abs(offset[:-1]) < 0.6 * half_width, 1).argmax()
    ]
    needed = max(
        8 / half_width, 4 / depth, max(3 * wheel.blade_count, 16) / meridian.rim, 8 * highest
    )
    finest = min(needed, _MOST_DEGREES / half_width)
    return Rim(meridian.rim, half_width, finest), finest / needed


def sectors(wheel: Wheel, blade: Reduced, count: int) -> Sectors:
    parts, blades = blade.structure, wheel.blade_count
    frequencies = parts.mass.diagonal()[parts.free] ** -0.5 * wheel.blade.sound / wheel.sound
    # A turn about y moves a point along x by its distance from the root.
    moment = parts.mass[0, 0] * wheel.meridian.rim + parts.mass[0, 4]
    face = 4 * np.pi * wheel.meridian.rim * wheel.half_width
    pull = blades * moment * wheel.blade.density / wheel.density / face
    wanted = Wanted(blades, count, frequencies[0], frequencies[: min(count, 24)].max(), pull)
    rim, resolved = rim_of(wheel, wanted.highest)
    footprint = Footprint.of(parts.root, rim)
    # With this factor, the disc's shapes of one radian have the same energy in one sector.
    waves = footprint.long_waves() * np.sqrt(blades / (2 * np.pi))
    local = footprint.short_waves(wheel.poisson)
    local[HINGES, HINGES] += wheel.blade.root_flexibility * wheel.modulus
    families = response.responses(wheel.meridian, wheel.poisson, rim, wanted)

    # For each remainder of n by the blades: the forms and the root's motion under its loads.
    loaded = np.zeros((4, blades, *local.shape), complex)
    modes: list[list[Sector]] = [[] for _ in range(blades)]
    for family in families:
        moved, loads = waves[:, :, family.moves], len(family.moves)
        dynamic = [[m[:loads, :loads] for m in (*h.forms, h.rim)] for h in family.dynamic]
        static = np.array([*family.static.forms, family.static.rim])
        for total, matrices in zip(
            loaded, np.hstack([np.swapaxes(dynamic, 0, 1), static]), strict=True
        ):
            each = moved @ (matrices @ moved.conj().swapaxes(1, 2))
            each[0] /= 2  # It comes again as its own mirror image.
            for first in range(0, len(each), blades):
                total[: len(each) - first] += each[first : first + blades]
        for n, harmonic in enumerate(family.dynamic):
            own = _modes(harmonic, moved[n])
            modes[n % blades].append(own)
            if n:
                modes[-n % blades].append(Sector(Forms(*np.conj(own.forms)), own.blade.conj()))
    loaded += loaded[:, -np.arange(blades)].conj()
    loaded[[0, 3]] += local
    discs = tuple(_joined(loaded[:, k], modes[k]) for k in range(blades // 2 + 1))
    error = max(family.error for family in families) + 0.02 * max(0.6 - resolved, 0) / resolved
    weak = [k for k, disc in enumerate(discs) if disc.forms.stiffness.diagonal().real.min() < 0]
    return Sectors(discs, error, pull, tuple(weak))


def _modes(harmonic: response.Harmonic, moved: Array) -> Sector:
    """The columns of the modes alone."""
    loads = moved.shape[1]
    columns = np.array(harmonic.forms)[:, :, loads:]
    forms = np.concatenate([moved @ columns[:, :loads], columns[:, loads:]], 1)
    return Sector(Forms(*forms), moved @ harmonic.rim[:, loads:])


def _joined(loaded: Array, modes: list[Sector]) -> Sector:
    root = np.hstack([loaded[3], *(own.blade for own in modes)])
    loads, size = root.shape
    forms = np.zeros((3, size, size), complex)
    forms[:, :loads, :loads], first = loaded[:3], loads
    for own in modes:
        columns, block = np.array(own.forms), slice(first, first + own.blade.shape[1])
        forms[:, :loads, block], forms[:, block, block] = columns[:, :loads], columns[:, loads:]
        first = block.stop
    forms[:, loads:, :loads] = forms[:, :loads, loads:].conj().swapaxes(1, 2)
    return Sector(Forms(*forms), root)


def with_blade(wheel: Wheel, blade: Reduced, disc: Sector) -> Sector:
    parts, (loads, size) = blade.structure, disc.blade.shape
    own = len(parts.mass) - loads
    spread = np.zeros((loads + own, size + own), complex)
    spread[:loads, :size], spread[loads:, size:] = disc.blade, np.eye(own)
    stiffer, heavier = wheel.blade.modulus / wheel.modulus, wheel.blade.density / wheel.density
    matrices = np.array([stiffer * parts.stiffness, heavier * parts.spin, heavier * parts.mass])
    forms = spread.conj().T @ (matrices @ spread)
    forms[:, :size, :size] += disc.forms
    return Sector(Forms(*forms), spread)
