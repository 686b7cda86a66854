"""A blade's matrices, whether it is a solid or a beam, and their lowest modes.

x is tangential, y axial and z radial, from the root. Lengths are in m, but the modulus and the
density are 1, so a speed or a frequency is over the speed of sound, √(E/ρ).

See docs/blade-methods.md, "The lowest modes".
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._errors import InputError
from turboxl._models.blade.polynomials import Frame, Terms
from turboxl._types import Array

KINDS = ("flap", "edge", "torsion", "axial", "plate")
#: The root's first shapes are rigid: along x, y and z, then about them. It hinges about x and y.
RIGID, HINGES = 6, [3, 4]
#: Modes that are kept beyond those asked for, because the speed can change their order.
SPARE = 2


class Root(NamedTuple):
    """The root's face, and the shapes in which it can move."""

    #: With short edges.
    polygon: Array
    centroid: complex
    frame: Frame
    terms: Terms
    #: The shapes that follow the rigid ones: term × direction × shape.
    strains: Array

    @property
    def size(self) -> int:
        return RIGID + self.strains.shape[2]

    def shapes(self, points: Array) -> Array:
        """point × direction × shape"""
        values = self.terms.values(self.frame.coordinates(points[None]))[0]
        strained = np.tensordot(values, self.strains, 1)
        return np.concatenate([rigid_motions(points - self.centroid, 0.0), strained], 2)


def rigid_motions(arm: Array, z: Array | float) -> Array:
    """At x + iy from the root's centroid, and at z: … × direction × motion."""
    motions = np.zeros((*arm.shape, 3, RIGID))
    motions[..., :3] = np.eye(3)
    for axis, reach in enumerate((arm.real, arm.imag, z)):
        after, last = (axis + 1) % 3, (axis + 2) % 3
        motions[..., after, 3 + last], motions[..., last, 3 + after] = reach, -reach
    return motions


class Structure(NamedTuple):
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


class Clamped(NamedTuple):
    """The lowest modes at one speed, with the root held. Vectors lack the root's unknowns."""

    structure: Structure
    #: Of the stiffness at that speed.
    factor: Array
    squares: Array
    vectors: Array
    #: Times Ω²: the stiffness that these modes gain as the pull untwists and bends the blade.
    reshaping: Array
    #: Each frequency's estimated relative error, from the discretisation or from the theory.
    errors: Array


def cholesky(stiffness: Array) -> Array:
    """The lower factor. It may overwrite the matrix, and what is above its diagonal is not 0."""
    factor, failed = scipy.linalg.lapack.dpotrf(stiffness.T, lower=1, clean=0, overwrite_a=1)
    if failed:
        raise np.linalg.LinAlgError
    return factor


def solved(factor: Array, loads: Array) -> Array:
    return scipy.linalg.lapack.dpotrs(factor, loads, lower=1)[0]


def unstable() -> InputError:
    return InputError("The blade is not stable at this speed. Check rpm, and the units.")


def clamped_factor(structure: Structure, speed: float) -> Array:
    free = structure.free
    try:
        return cholesky(structure.stiffness[free, free] + speed**2 * structure.spin[free, free])
    except np.linalg.LinAlgError:
        if not speed:
            raise
        raise unstable() from None


def clamped_modes(structure: Structure, factor: Array, count: int) -> tuple[Array, Array]:
    mass = structure.mass[structure.free, structure.free]
    return lowest(lambda loads: solved(factor, loads), mass.__matmul__, len(mass), count)


def lowest(
    deflection: Callable[[Array], Array], inertia: Callable[[Array], Array], size: int, count: int
) -> tuple[Array, Array]:
    """The lowest eigenvalues and their vectors of unit mass, by Lanczos's method in blocks."""
    width = min(4 + count // 4, size)
    block = deflection(inertia(np.random.default_rng(0).standard_normal((size, width))))
    basis = forces = images = np.empty((size, 0))
    while True:
        for _ in range(2):
            block = block - basis @ (forces.T @ block)
        pushed = inertia(block)
        scale = orthonormal(block.T @ pushed)
        pushed = pushed @ scale
        basis, forces = np.hstack([basis, block @ scale]), np.hstack([forces, pushed])
        block = deflection(pushed)
        images = np.hstack([images, block])
        spent = basis.shape[1] + width > size or not scale.size
        if basis.shape[1] >= 2 * count + width or spent:
            inverse, mix = np.linalg.eigh(forces.T @ images)
            inverse, mix = inverse[::-1][:count], mix[:, ::-1][:, :count]
            vectors = images @ (mix / inverse)
            left = vectors - basis @ mix
            if spent or (left * inertia(left)).sum(0).max() < 1e-7:
                return 1 / inverse, vectors


def orthonormal(gram: Array) -> Array:
    """Combinations of vectors with that Gram matrix which are orthonormal. Repeats are dropped."""
    scale = np.maximum(gram.diagonal().real, 1e-300) ** -0.5
    values, vectors = np.linalg.eigh(gram * scale * scale[:, None])
    kept = values > 1e-12
    return scale[:, None] * vectors[:, kept] / np.sqrt(values[kept])
