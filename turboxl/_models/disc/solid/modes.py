"""The bending modes of a solid disc: those with most of their kinetic energy along the axis.

See docs/methods/solid-disc.md, "Bending modes".
"""

from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError, NoAnswer
from turboxl._gauss import gauss
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.plate import BUCKLING_DIAMETERS, PlateDisc, buckled
from turboxl._models.disc.solid.elements import Integration
from turboxl._models.disc.solid.harmonics import (
    STRAIN,
    Family,
    Sparse,
    U,
    V,
    W,
    families_on,
    wave_mesh,
)
from turboxl._models.disc.solid.statics import Body
from turboxl._models.disc.solid.triangles import Triangles
from turboxl._models.material import Material
from turboxl._models.numerics import converge
from turboxl._models.numerics.eigen import lowest_modes
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: The degree of the answer, and that whose error in ω² has to be below the tolerance.
_DEGREE, _LOWER_DEGREE, _TOLERANCE = 5, 3, 0.002
_MOST_TRIANGLES, _MOST_ROUNDS, _MOST_MODES = 700, 12, 100
#: Rounding spoils ω² by about 1e-16 times the fourth power of the width over the thickness.
_THINNEST = 5e-4


class SolidDisc(NamedTuple):
    body: Body
    material: Material
    blade_mass: float
    blade_radius: float

    @classmethod
    def of(cls, meridian: Meridian, plate: PlateDisc) -> "SolidDisc":
        """With the plate's material, hub and blades."""
        body = Body.of(meridian, plate.material.poisson, plate.clamped)
        return cls(body, plate.material, plate.blade_mass, plate.blade_radius)

    @property
    def ring(self) -> float:
        """The blades' mass for each radian of the rim, over the density."""
        return self.blade_mass / (2 * np.pi * self.material.density)

    def loads(self, spin: float, heat: float = 1.0) -> Loads:
        meridian = self.body.meridian
        pull = self.ring * self.blade_radius / (meridian.rim * meridian.thickness[-1])
        return Loads(spin, spin * pull, 0.0, heat)


class SolidEstimate(NamedTuple):
    #: In rad/s: a frequency, or a critical speed.
    value: float
    #: The estimated relative error of the frequency.
    error: float


class _AxialModes(NamedTuple):
    """Bending modes, for a modulus and a density of 1."""

    squares: Array
    #: The derivatives of ω² by Ω².
    slopes: Array
    #: Each triangle's share of the relative error in ω²: mode × triangle.
    errors: Array


class _Ring(NamedTuple):
    """What the blades add: to the mass, to its axial part, and to the stiffness for each Ω²."""

    mass: Sparse
    axial: Sparse
    spin: Sparse


def _ring(disc: SolidDisc, family: Family) -> _Ring:
    from scipy.sparse import block_diag, csr_array

    meridian, rule = disc.body.meridian, gauss(40)
    places = (rule.nodes - 0.5) * meridian.thickness[-1]
    shapes = family.rim_shapes(places)
    mean, arm = rule.weights @ shapes, disc.blade_radius - meridian.rim
    turn = -(rule.weights * places) @ shapes[U] / (rule.weights @ places**2)
    axial = np.outer(*2 * [mean[W] + arm * turn])
    plane = mean[[U, V]].T @ mean[[U, V]]
    spin = disc.blade_radius * arm * np.outer(turn, turn) - plane
    rest = csr_array((family.size - len(turn),) * 2)
    return _Ring(
        *(block_diag([rest, disc.ring * own], "csr") for own in (axial + plane, axial, spin))
    )


def _shift(disc: SolidDisc, k: int, spin: float) -> float:
    """A multiple of the mass that outweighs the softening by the spin, and any rigid motion."""
    meridian = disc.body.meridian
    free = not disc.body.clamped and k < 2
    thickness, rim = meridian.thickness.mean(), meridian.rim
    # About the lowest elastic frequency of a plate or of a rod.
    return 1.5 * spin + free * float(min(thickness / rim**2, rim / thickness**2)) ** 2


def _family_modes(
    disc: SolidDisc,
    family: Family,
    points: Integration,
    k: int,
    spin: float,
    count: int,
    below: float,
) -> _AxialModes:
    """Up to `count` bending modes. Those with ω² above `below` are not needed."""
    shift = _shift(disc, k, spin)
    mass, axial = family.mass, family.inertia(np.eye(3)[W])
    stiffness = family.stiffness(k, disc.loads(spin), shift)
    by_spin = family.stiffness(k, disc.loads(1.0, 0.0), elastic=False)
    if disc.ring:
        ring = _ring(disc, family)
        stiffness += spin * ring.spin + shift * ring.mass
        mass, axial, by_spin = mass + ring.mass, axial + ring.axial, by_spin + ring.spin
    try:
        solve = family.solver(stiffness)
    except np.linalg.LinAlgError:
        raise buckled(k) from None
    free = not disc.body.clamped and k < 2
    rigid = _rigid_motions(family, k) if free else np.zeros((family.size, 0))
    rigid = rigid @ np.linalg.inv(np.linalg.cholesky(rigid.T @ (mass @ rigid))).T
    wanted = rigid.shape[1] + (1 if np.isfinite(below) else count)
    while True:
        squares, vectors = lowest_modes(solve, mass, wanted)
        bending = ((axial @ vectors) * vectors).sum(0) > 0.5
        bending &= ((rigid.T @ (mass @ vectors)) ** 2).sum(0) < 0.5
        if bending.sum() >= count or squares[-1] - shift > below or wanted >= _MOST_MODES:
            break
        wanted = min(2 * wanted + 2, _MOST_MODES)
    kept = np.flatnonzero(bending)[:count]
    if len(kept) and squares[kept[0]] <= shift:
        raise buckled(k)
    squares, vectors = squares[kept], vectors[:, kept]
    lower = family.degrees <= _LOWER_DEGREE
    change = vectors.copy()
    if len(kept):
        forces = (mass @ vectors * squares)[lower]
        change[lower] -= family.solver(stiffness, lower)(forces)
    errors = _strain_energy(family, points, k, change) / (squares - shift)
    return _AxialModes(squares - shift, ((by_spin @ vectors) * vectors).sum(0), errors.T)


def _rigid_motions(family: Family, k: int) -> Array:
    """With 0 waves, along and round the axis; with 1, across it and tilting. A column each."""
    elements = family.elements
    radius, z = np.moveaxis(elements.geometry, 2, 0)
    one = np.broadcast_to(elements.basis.degrees == 1, z.shape) * 1.0
    motions = (
        [(0 * z, radius, 0 * z), (0 * z, 0 * z, one)]
        if k == 0
        else [(one, -one, 0 * z), (z, -z, -radius)]
    )
    vectors = np.zeros((family.size + 1, 2))
    vectors[family.unknowns[elements.nodes]] = np.transpose(motions, (2, 3, 1, 0))
    # The first lies in the disc's plane and the second bends it, so each has its own half model.
    own = [family.mirror[U] > 0, family.mirror[W] > 0]
    return vectors[:-1, own]


def _strain_energy(family: Family, points: Integration, k: int, vectors: Array) -> Array:
    """Twice that of each triangle and its image, for each vector."""
    lame, shear = family.body.lame
    moved = np.vstack([vectors, np.zeros(vectors.shape[1])])[family.unknowns[family.elements.nodes]]
    triangles, count, _, size = points.operators.shape
    operated = points.operators.reshape(triangles, -1, size) @ moved.reshape(triangles, size, -1)
    strain = (STRAIN[0] + k * STRAIN[1]).reshape(9, 9) @ operated.reshape(triangles, count, 9, -1)
    density = 2 * shear * (strain**2).sum(2) + lame * strain[:, :, ::4].sum(2) ** 2
    weights = family.body.relative_modulus(points.mapping.radius) * points.volume
    return (1 + family.body.meridian.symmetric) * (weights[:, None] @ density)[:, 0]


def _mesh_for(disc: SolidDisc, k: int) -> Triangles:
    meridian = disc.body.meridian
    # Few different meshes, so that a range of diameters shares them.
    return wave_mesh(meridian, np.inf, meridian.rim / (30 if k < 40 else 90) if k > 12 else np.inf)


@remember
def _modes(disc: SolidDisc, k: int, spin: float, count: int) -> _AxialModes:
    mesh = _mesh_for(disc, k)
    for _ in range(_MOST_ROUNDS):
        families = families_on(disc.body, mesh, _DEGREE)
        points = families[0].elements.integration()
        found = _AxialModes(np.empty(0), np.empty(0), np.empty((0, mesh.size)))
        for family in families:
            below = found.squares[-1] if len(found.squares) == count else np.inf
            more = _family_modes(disc, family, points, k, spin, count, below)
            found = _AxialModes(*map(np.concatenate, zip(found, more, strict=True)))
            found = _AxialModes(*(own[found.squares.argsort()[:count]] for own in found))
        coarse = found.errors[found.errors.sum(1) > _TOLERANCE].max(0, initial=0)
        if not coarse.any():
            break
        mesh = mesh.refined(coarse > min(coarse.max() / 4, _TOLERANCE / 3))
        if mesh.size > _MOST_TRIANGLES:
            break
    return found._replace(errors=found.errors.sum(1))


@remember
def _buckles(disc: SolidDisc, spin: float) -> int | None:
    """A number of nodal diameters with which the disc has buckled, if there is one."""
    family = families_on(disc.body, _mesh_for(disc, 0), _DEGREE)[0]
    ring, loads = _ring(disc, family), disc.loads(spin)
    # The softening of motions in the plane is no buckling, and is taken off.
    firm = spin * (family.inertia(np.array([1, 1, 0])) + ring.spin + ring.mass - ring.axial)
    for k in BUCKLING_DIAMETERS:
        try:
            family.solver(family.stiffness(k, loads, 1e-3 * _shift(disc, k, 0)) + firm)
        except np.linalg.LinAlgError:
            return k
    return None


def _check(disc: SolidDisc, spin: float) -> None:
    meridian = disc.body.meridian
    radius, thickness, thermal, _ = meridian.profile()
    width = np.diff(radius)
    if width @ (thickness[1:] + thickness[:-1]) / 2 < _THINNEST * width.sum() ** 2:
        raise InputError(
            f"The disc is thinner than {_THINNEST:g} of its width, which is too thin for the "
            'solid\'s modes. Use "thick", which is exact for it.',
            cause="too-thin-for-solid",
        )
    if np.ptp(thermal) and (k := _buckles(disc, spin)) is not None:
        raise buckled(k)


def _mode(disc: SolidDisc, k: int, speed: float, mode: int) -> tuple[float, float, float]:
    """ω², its derivative by Ω², and the relative error of ω."""
    count = mode if mode == 1 else converge.mode_count(mode)
    squares, slopes, errors = _modes(disc, k, (speed / disc.material.sound_speed) ** 2, count)
    if len(squares) < mode:
        raise NoAnswer(
            f"Of the lowest {_MOST_MODES} modes with {k} nodal diameters, only {len(squares)} "
            "move mostly along the axis.",
            cause="no-such-mode",
        )
    return squares[mode - 1] * disc.material.sound_speed**2, slopes[mode - 1], errors[mode - 1] / 2


def frequency(disc: SolidDisc, k: int, speed: float, mode: int) -> SolidEstimate:
    _check(disc, (speed / disc.material.sound_speed) ** 2)
    square, _, error = _mode(disc, k, speed, mode)
    return SolidEstimate(float(np.sqrt(square)), error)


def critical_speed(disc: SolidDisc, k: int, order: float, mode: int) -> SolidEstimate:
    _check(disc, 0.0)
    errors = []

    def mode_at(speed: float) -> tuple[float, float]:
        square, slope, error = _mode(disc, k, speed, mode)
        errors.append(error)
        return square, slope

    speed = converge.crossing(
        mode_at, order, 0.5 * disc.material.sound_speed / disc.body.meridian.rim
    )
    return SolidEstimate(speed, errors[-1])
