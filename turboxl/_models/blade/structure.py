"""A blade's matrices, whether it is a solid or a beam, and their lowest modes.

x is tangential, y axial and z radial, from the root. Lengths are in m, but the modulus and the
density are 1, so a speed or a frequency is over the speed of sound, √(E/ρ).

See docs/methods/blade.md, "The lowest modes".
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._models.blade import lift
from turboxl._models.blade.polynomials import Frame, Terms
from turboxl._models.numerics import cholesky, eigen
from turboxl._types import Array

KINDS = ("flap", "edge", "torsion", "axial", "plate")
#: The root's first shapes are rigid: along x, y and z, then about them. It hinges about x and y.
RIGID, HINGES = 6, [3, 4]
#: Modes that are kept beyond those asked for, because the speed can change their order.
SPARE = 2
#: The most relative residual of a mode that is asked for, and of a spare one. The error of ω² goes
#: with its square.
_RESIDUAL, _SPARE_RESIDUAL = 1e-5**0.5, 1e-3**0.5


class Root(NamedTuple):
    """The root's face, and the shapes in which it can move."""

    #: With short edges.
    polygon: Array
    centroid: complex
    frame: Frame
    terms: Terms
    #: The shapes that follow the rigid ones: term × direction × shape.
    strains: Array
    #: The factors of `lift.TERMS`, unless the face is plane.
    lift: Array | None = None

    @property
    def size(self) -> int:
        return RIGID + self.strains.shape[2]

    def shapes(self, points: Array) -> Array:
        """point × direction × shape"""
        coordinates, one = self.frame.coordinates(points[None]), np.ones(len(points))
        strained = np.tensordot(self.terms.values(coordinates)[0], self.strains, 1)
        z = 0 * one if self.lift is None else lift.at(self.lift[None], coordinates)[0]
        rigid = rigid_motions(points - self.centroid, z, one)
        return np.concatenate([rigid, strained], 2)


def rigid_motions(arm: Array, z: Array, one: Array) -> Array:
    """From x + iy, counted from the root's centroid, z and 1: … × direction × motion."""
    motions = np.zeros((*arm.shape, 3, RIGID))
    motions[..., :3] = one[..., None, None] * np.eye(3)
    for axis, reach in enumerate((arm.real, arm.imag, z)):
        after, last = (axis + 1) % 3, (axis + 2) % 3
        motions[..., after, 3 + last], motions[..., last, 3 + after] = reach, -reach
    return motions


class BladeMatrices(NamedTuple):
    """The first unknowns are the root's shapes, and the others those of the clamped blade.

    A rigid shape moves the whole blade.
    """

    stiffness: Array
    #: Times Ω²: the stiffening by stress, less the softening in the plane of rotation.
    spin: Array
    mass: Array
    #: Rows whose squares sum to the kinetic energy of the first four `KINDS`: kind × row × unknown.
    motions: Array
    root: Root

    @property
    def free(self) -> slice:
        return slice(self.root.size, None)

    def kinds(self, vectors: Array) -> list[str]:
        """Of modes, by the motion with the most kinetic energy: blade × unknown × mode."""
        shares = (np.abs(self.motions[:, None] @ vectors) ** 2).sum((1, 2))
        whole = (vectors.conj() * (self.mass @ vectors)).real.sum((0, 1))
        return [KINDS[kind] for kind in np.vstack([shares, whole - shares.sum(0)]).argmax(0)]


class FullBlade(NamedTuple):
    """A `BladeMatrices` that may be too large to write out, as functions of columns of vectors."""

    #: The factor of the clamped stiffness at rest, and the stiffness's columns for the root.
    factor: Array
    border: Array
    spin: Callable[[Array], Array]
    mass: Callable[[Array], Array]
    motions: Callable[[Array], Array]
    #: Times Ω²: the work of one clamped vector's stress (the row) on the strain that another one
    #: gains as the pull untwists and bends the blade.
    reshaping: Callable[[Array], Array]
    root: Root

    def held(self, vectors: Array) -> Array:
        """Vectors of the clamped blade, with the root's unknowns before them."""
        return np.concatenate([np.zeros((self.root.size, vectors.shape[1])), vectors])

    def factor_at(self, speed: float) -> Array:
        if not speed:
            return self.factor
        stiffness = np.tril(self.factor)
        stiffness = stiffness @ stiffness.T
        for first in range(0, len(stiffness), 256):  # in batches, which bounds the memory
            units = np.eye(len(stiffness), min(256, len(stiffness) - first), -first)
            stiffness[first : first + 256] += (
                speed**2 * self.spin(self.held(units))[-len(units) :].T
            )
        try:
            return cholesky.factorize(stiffness)
        except np.linalg.LinAlgError:
            raise unstable() from None

    def modes(self, factor: Array, count: int) -> tuple[Array, Array]:
        """The clamped blade's lowest ω² and their vectors of unit mass, with `SPARE` more."""

        def inertia(vectors: Array) -> Array:
            return self.mass(self.held(vectors))[self.root.size :]

        def flexibility(vectors: Array) -> Array:
            """L⁻¹ M L⁻ᵀ"""
            forces = inertia(cholesky.back_substitute(factor, vectors))
            return cholesky.forward_substitute(factor, forces)

        kept = count + SPARE
        random = np.random.default_rng(0).standard_normal((len(factor), kept))
        start = cholesky.forward_substitute(factor, inertia(random))
        goal = eigen.Goal(np.repeat([_RESIDUAL, _SPARE_RESIDUAL], [count, SPARE]))
        inverse, shapes = eigen.block_lanczos(flexibility, start, lambda _: goal, 3 * kept)
        inverse = inverse[:kept]
        return 1 / inverse, cholesky.back_substitute(factor, shapes) / np.sqrt(inverse)


class ClampedModes(NamedTuple):
    """The lowest modes at one speed, with the root held. Vectors lack the root's unknowns."""

    model: FullBlade
    #: Of the stiffness at that speed.
    factor: Array
    squares: Array
    vectors: Array
    #: Each frequency's estimated relative error, from the discretisation or from the theory.
    errors: Array
    #: The share by which each ω² is to be raised, so that it does not jump where the mesh changes.
    excess: Array | float = 0.0


def unstable() -> InputError:
    return InputError(
        "The blade is not stable at this speed. Check rpm, and the units.", cause="unstable-blade"
    )
