"""One sector of a bladed wheel, for each number of nodal diameters.

See docs/methods/wheel.md, "The sector".
"""

from typing import NamedTuple

import numpy as np
import scipy

from turboxl._errors import InputError
from turboxl._models.blade.reduced import COUNTS, Blade, ReducedBlade
from turboxl._models.blade.structure import HINGES, BladeMatrices, Root
from turboxl._models.disc.meridian import Meridian
from turboxl._models.material import Material
from turboxl._models.wheel import response
from turboxl._models.wheel.footprint import Footprint, Rim
from turboxl._models.wheel.harmonic import Harmonic, WheelForms
from turboxl._models.wheel.response import Wanted, diameters_of
from turboxl._types import Array

#: The most Legendre polynomials across the rim.
_MOST_DEGREES = 30
#: Empirical: the disc's model loses nothing while it reaches this share of the wave number that it
#: should. Below that, a frequency's error grows by this much for each time that it falls short.
_HARMLESS_SHARE, _UNRESOLVED_ERROR = 0.6, 0.02


class Band(NamedTuple):
    """A shroud band of the blades' material, which lies on their tips about y = 0."""

    width: float
    thickness: float
    #: It is cut after each this many blades. None is a closed ring.
    packet: int | None = None
    #: Each joint's turn over its moment, about any axis.
    flexibility: float = 0.0


class Wheel(NamedTuple):
    meridian: Meridian
    material: Material
    blade: Blade
    blade_count: int
    band: Band | None = None

    @property
    def packet(self) -> int:
        """The blades in a sector."""
        return (self.band and self.band.packet) or 1

    @property
    def sector_count(self) -> int:
        return self.blade_count // self.packet

    @property
    def stiffer(self) -> float:
        """The blades' modulus over the disc's."""
        return self.blade.material.modulus / self.material.modulus

    @property
    def heavier(self) -> float:
        """The blades' density over the disc's."""
        return self.blade.material.density / self.material.density

    @property
    def half_width(self) -> float:
        return float(self.meridian.thickness[-1] / 2)

    @property
    def face_per_blade(self) -> float:
        """The area of the rim's face in one pitch."""
        return 4 * np.pi * self.meridian.rim * self.half_width / self.blade_count


class Sector(NamedTuple):
    """In the disc's modulus and density. The unknowns are the root's loads, the disc's modes and
    the blade's clamped shapes."""

    forms: WheelForms
    #: Gives the unknowns of the reduced blade, or of its cell.
    blade: Array


class DiscSectors(NamedTuple):
    #: The disc's part of each sector, and the root's shapes that its unknowns cause.
    sectors: tuple[Sector, ...]
    #: The estimated relative error of a frequency that stems from the disc alone.
    error: float
    #: The blades' pull on the rim's face, over Ω² and the disc's density.
    pull: float
    #: The nodal diameters at which heat buckles the bare disc at rest.
    buckled: tuple[int, ...]


def _finest_needed(wheel: Wheel) -> float:
    """Shorter waves than this wave number feel neither the rim's edges and underside, nor the next
    blade."""
    meridian, half_width = wheel.meridian.rounded(), wheel.half_width
    depths = np.geomspace(0.02, 1, 40) * min(half_width, meridian.rim - meridian.bore)
    thickness, offset = (
        np.interp(meridian.rim - depths, meridian.radius, column)
        for column in (meridian.thickness, meridian.offset - meridian.offset[-1])
    )
    undercut = thickness / 2 - np.abs(offset) < 0.6 * half_width
    depth = depths[undercut.argmax() if undercut.any() else -1]
    return float(max(8 / half_width, 4 / depth, max(3 * wheel.blade_count, 16) / meridian.rim))


def wanted_by(wheel: Wheel, parts: BladeMatrices, count: int) -> Wanted:
    """By blades that stand free."""
    radius, half_width = wheel.meridian.rim, wheel.half_width
    frequencies = parts.mass.diagonal()[parts.free] ** -0.5 * np.sqrt(wheel.stiffer / wheel.heavier)
    # A turn about y moves a point along x by its distance from the root.
    moment = (parts.mass[0, 0] * wheel.blade.root_radius + parts.mass[0, 4]) * wheel.heavier
    pull = wheel.blade_count * moment / (4 * np.pi * radius * half_width)
    highest = frequencies[: min(count, COUNTS[-1])].max()
    return Wanted(wheel.blade_count, count, frequencies[0], highest, pull)


def _plan(wheel: Wheel, root: Root, wanted: Wanted) -> tuple[Wanted, Rim, float]:
    """With the error from waves that the disc's model should take, but cannot."""
    radius, half_width, highest = wheel.meridian.rim, wheel.half_width, wanted.highest
    needed = _finest_needed(wheel)
    # Nor may the short waves feel inertia.
    per_frequency = 8 / np.sqrt(wheel.meridian.heat.relative_modulus[-1])
    if per_frequency * highest > needed:
        highest = min(
            highest, response.highest_needed(wheel.meridian, wheel.material.poisson, wanted)
        )
        wanted = wanted._replace(lowest=min(wanted.lowest, highest / 30), highest=highest)
        needed = max(needed, per_frequency * highest)
    extent = max(half_width, root.frame.half_chord[0] / 3, radius / 300)
    rim = Rim(radius, half_width, min(needed, _MOST_DEGREES / extent), wheel.meridian.rim_slope)
    if rim.degrees < 4:
        raise InputError(
            "The rim is too thin for its radius, or for the chord of its blades.", cause="thin-rim"
        )
    return wanted, rim, _UNRESOLVED_ERROR * max(_HARMLESS_SHARE * needed / rim.finest - 1, 0)


def sectors(wheel: Wheel, root: Root, wanted: Wanted) -> DiscSectors:
    blades = wheel.blade_count
    wanted, rim, unresolved = _plan(wheel, root, wanted)
    footprint = Footprint.of(root, rim)
    families = response.responses(wheel.meridian, wheel.material.poisson, rim, wanted)
    packed = np.zeros((blades // 2 + 1, 3, root.size, root.size))
    modes: list[list[Sector]] = [[] for _ in range(blades)]
    for run in np.array_split(np.arange(rim.harmonics), rim.harmonics // 600 + 1):
        # With this factor, the disc's shapes of one radian have the same energy in one sector.
        waves = footprint.long_waves(run, np.sqrt(blades / (2 * np.pi)))
        for family in families:
            own = waves.take(family.moves, 1)
            _add_static(packed, blades, run, own, family.static)
            for n in run[run < len(family.dynamic)]:
                found = _modes(family.dynamic[n], own[n - run[0]].T.swapaxes(1, 2) @ [1, 1j])
                modes[n % blades].append(found)
                if n:
                    modes[-n % blades].append(
                        Sector(WheelForms(*np.conj(found.forms)), found.blade.conj())
                    )
    # For each number of nodal diameters: the forms and the root's motion under its loads.
    loaded = np.zeros((len(packed), 4, root.size, root.size), complex)
    loaded[:, 1:] = (packed * (1 + 1j) + packed.swapaxes(2, 3) * (1 - 1j)) / 2
    local = footprint.short_waves(wheel.material.poisson) / wheel.meridian.heat.relative_modulus[-1]
    local[HINGES, HINGES] += wheel.blade.root_flexibility * wheel.material.modulus
    loaded[:, 3] += local
    loaded[:, 0] = loaded[:, 3] - families[0].shift * loaded[:, 2]
    discs = tuple(_joined(own, modes[k]) for k, own in enumerate(loaded))
    weak = [k for k, disc in enumerate(discs) if disc.forms.stiffness.diagonal().real.min() < 0]
    error = max(family.error for family in families) + unresolved
    return DiscSectors(discs, error, wanted.pull, tuple(weak))


def _add_static(packed: Array, blades: int, run: Array, moved: Array, static: Array) -> None:
    """Adds moved · static · movedᴴ of each harmonic to the nodal diameters that it looks like.

    That is Hermitian, so its real part plus its imaginary part holds all of it. With moved = R + iI
    this sum is (R + I) S Rᵀ + (I − R) S Iᵀ.
    """
    diameters, size = diameters_of(run, blades), moved.shape[3]
    # A wave that seems to run backward is there as its mirror image. With 0 diameters, or half as
    # many as blades, it is there both ways, but harmonic 0 is its own image.
    forward = np.where(2 * diameters % blades, np.where(run % blades > diameters, -1, 1), 0)
    own = np.where((forward == 0) & (run > 0), 2, 1)
    mix = np.array([[own, forward], [-forward, own]], float).transpose(2, 0, 1)
    for k in np.unique(diameters):
        chosen = np.flatnonzero(diameters == k)
        rows = moved[chosen]
        forces = static[:, run[chosen]] @ rows.reshape(len(chosen), -1, 2 * size)
        left = (mix[chosen, None] @ rows).reshape(-1, size)
        packed[k] += left.T @ forces.reshape(len(static), -1, size)


def _modes(harmonic: Harmonic, moved: Array) -> Sector:
    """The columns of the modes alone."""
    loads = moved.shape[1]
    columns = np.array(harmonic.forms)[:, :, loads:]
    forms = np.concatenate([moved @ columns[:, :loads], columns[:, loads:]], 1)
    return Sector(WheelForms(*forms), moved @ harmonic.rim[:, loads:])


def _joined(loaded: Array, modes: list[Sector]) -> Sector:
    root = np.ascontiguousarray(np.hstack([loaded[3], *(own.blade for own in modes)]))
    loads, size = root.shape
    forms = np.zeros((3, size, size), complex)
    forms[:, :loads, :loads], first = loaded[:3], loads
    for own in modes:
        columns, block = np.array(own.forms), slice(first, first + own.blade.shape[1])
        forms[:, :loads, block], forms[:, block, block] = columns[:, :loads], columns[:, loads:]
        first = block.stop
    forms[:, loads:, :loads] = forms[:, :loads, loads:].conj().swapaxes(1, 2)
    return Sector(WheelForms(*forms), root)


def with_blade(wheel: Wheel, blade: ReducedBlade, disc: Sector) -> Sector:
    parts, (loads, size) = blade.structure, disc.blade.shape
    own = len(parts.mass) - loads
    spread = np.zeros((loads + own, size + own), complex)
    spread[:loads, :size], spread[loads:, size:] = disc.blade, np.eye(own)
    stiffer, heavier = wheel.stiffer, wheel.heavier
    matrices = np.array([stiffer * parts.stiffness, heavier * parts.spin, heavier * parts.mass])
    # spreadᴴ · matrices · spread, block by block.
    forces = (matrices[:, :, :loads] @ disc.blade.view(float)).view(complex)
    forms = np.empty((3, size + own, size + own), complex)
    forms[:, :size, :size] = disc.blade.conj().T @ forces[:, :loads] + disc.forms
    forms[:, size:, :size], forms[:, size:, size:] = forces[:, loads:], matrices[:, loads:, loads:]
    forms[:, :size, size:] = forces[:, loads:].conj().swapaxes(1, 2)
    return Sector(WheelForms(*forms), spread)


def elastic(wheel: Wheel, sector: Sector, diameters: int, loads: int, gap: int = 0) -> Sector:
    """Without the rigid modes of a free wheel. The root has that many `loads`, and the last
    unknowns may open a `gap` in the band; they stay the last."""
    if wheel.meridian.bore or diameters > 1:
        return sector
    closed = slice(len(sector.forms.mass) - gap)
    stiffness, _, mass = (form[closed, closed] for form in sector.forms)
    shift = (stiffness.diagonal() / mass.diagonal()).real[loads:]
    shift = np.abs(shift)[np.argsort(np.abs(shift))[2:6]].mean()
    inverse, shapes = lowest(mass, stiffness + shift * mass, len(mass))
    rigid = np.abs(inverse * shift - 1).argsort()[: 4 if 2 * diameters == wheel.blade_count else 2]
    basis = np.delete(shapes, rigid, 1)
    if gap:
        moved = shapes[:, rigid] / inverse[rigid] @ shapes[:, rigid].conj().T
        basis = np.block(
            [
                [basis, -moved @ sector.forms.mass[closed, -gap:]],
                [np.zeros((gap, basis.shape[1])), np.eye(gap)],
            ]
        )
    return Sector(WheelForms(*(basis.conj().T @ sector.forms @ basis)), sector.blade @ basis)


def lowest(inertia: Array, stiffness: Array, count: int) -> tuple[Array, Array]:
    """The largest eigenvalues 1/ω² first, with vectors of unit stiffness."""
    size = len(stiffness)
    is_complex = np.iscomplexobj(inertia) or np.iscomplexobj(stiffness)
    solve = scipy.linalg.lapack.zhegvx if is_complex else scipy.linalg.lapack.dsygvx
    values, vectors, found, _, failed = solve(
        inertia, stiffness, range="I", il=max(size - count, 0) + 1, iu=size, lwork=64 * size
    )
    if failed:
        raise response.unstable()
    return values[:found][::-1], vectors[:, :found][:, ::-1]
