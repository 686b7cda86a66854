"""A blade in a few shapes that serve every speed, and its modes when it stands alone.

See docs/blade-methods.md, "Reducing the blade".
"""

from typing import NamedTuple

import numpy as np
import scipy

from turboxl._models.blade import refinement, structure, timoshenko
from turboxl._models.blade.beam import Sections
from turboxl._models.blade.line import Section
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.structure import HINGES, KINDS, RIGID, Clamped, Structure
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: Shapes taken at rest serve until the speed adds this much to a mode's stiffness.
_MOST_STIFFENING = 6
COUNTS = (6, 12, 24)


class Blade(NamedTuple):
    shape: Outlines | Sections
    root_radius: float
    modulus: float
    density: float
    poisson: float
    tip_mass: float = 0.0
    root_flexibility: float = 0.0

    @property
    def sound(self) -> float:
        return float(np.sqrt(self.modulus / self.density))

    @property
    def tip_radius(self) -> float:
        return float(self.root_radius + self.shape.position[-1])

    def root_outline(self) -> Array:
        """With short edges."""
        if isinstance(self.shape, Outlines):
            return lofted(self.shape).at(np.zeros(1))[0][0]
        return timoshenko.root_of(Section.of(self.shape)).polygon


class Reduced(NamedTuple):
    """After the root's shapes come clamped ones of unit stiffness, from the lowest mode up."""

    structure: Structure
    #: The part of the structure's `spin` that comes from the blade's change of shape.
    reshaping: Array
    #: Of each clamped shape, as in `Clamped`.
    errors: Array


def mode_count(mode: int) -> int:
    """How many modes to solve for. Neighbours share a solution, whichever is asked for first."""
    return next(count for count in COUNTS if count >= mode)


def reduced(blade: Blade, speed: float, count: int) -> Reduced:
    """Good for the `count` lowest modes from rest up to that speed, in rad/s."""
    given = blade.shape, blade.poisson, blade.root_radius, blade.tip_mass / blade.density
    return _reduced(*given, speed and reference_speed(blade, speed, count) / blade.sound, count)


def reference_speed(blade: Blade, speed: float, count: int) -> float:
    """0 if the blade as reduced at rest serves this speed too; otherwise the speed."""
    parts = reduced(blade, 0.0, count).structure
    stiffening = (speed / blade.sound) ** 2 * np.abs(parts.spin.diagonal()[parts.free]).max()
    return speed if stiffening > _MOST_STIFFENING else 0.0


@remember(16)
def _reduced(
    shape: Outlines | Sections,
    poisson: float,
    root_radius: float,
    tip_mass: float,
    speed: float,
    count: int,
) -> Reduced:
    given = poisson, root_radius, tip_mass, speed, count
    if isinstance(shape, Outlines):
        clamped = refinement.converged(lofted(shape), *given)
    else:
        clamped = timoshenko.converged(shape, *given)
    full, modes = clamped.structure, len(clamped.squares)
    basis = _basis(clamped, speed)
    stiffness, spin, mass = (basis.T @ (m @ basis) for m in (full.stiffness, full.spin, full.mass))
    own, reshaping = slice(full.root.size, full.root.size + modes), np.zeros_like(spin)
    reshaping[own, own] = clamped.reshaping / np.sqrt(np.outer(clamped.squares, clamped.squares))
    parts = Structure(stiffness, spin + reshaping, mass, full.motions @ basis, full.root)
    errors = np.pad(clamped.errors, (0, len(spin) - own.stop), "median")
    return Reduced(parts, reshaping, errors)


def _basis(clamped: Clamped, speed: float) -> Array:
    full, factor = clamped.structure, clamped.factor
    free, roots = full.free, full.root.size
    modes = clamped.vectors / np.sqrt(clamped.squares)
    # The deflections under a strained root, under the inertia of a moving one, and under the
    # forces that a change of speed brings.
    loads = [-full.stiffness[free, RIGID:roots], full.mass[free, :RIGID], full.spin[free, HINGES]]
    deflections = structure.solved(factor, np.hstack([*loads, full.spin[free, free] @ modes]))
    following, further = np.hsplit(deflections, [roots - RIGID])
    if speed:
        at_rest = structure.clamped_modes(full, structure.clamped_factor(full, 0), modes.shape[1])
        further = np.hstack([further, at_rest[1]])
    # With Lᵀ before them, vectors that are orthogonal in the stiffness are plainly orthogonal.
    both = scipy.linalg.blas.dtrmm(1.0, factor, np.hstack([modes, further]), lower=1, trans_a=1)
    known, new = np.hsplit(
        both / np.maximum(np.linalg.norm(both, axis=0), 1e-300), [modes.shape[1]]
    )
    known = np.linalg.qr(known)[0]
    new, sizes, _ = np.linalg.svd(new - known @ (known.T @ new), full_matrices=False)
    further = scipy.linalg.lapack.dtrtrs(factor, new[:, sizes > 1e-3], lower=1, trans=1)[0]
    basis = scipy.linalg.block_diag(np.eye(roots), np.hstack([modes, further]))
    basis[free, RIGID:roots] = following
    return basis


class Uncertainty(NamedTuple):
    """Of frequencies, relative to them."""

    #: From the discretisation of a solid, or from the theory of a beam.
    error: Array
    #: From taking the blade's change of shape under the pull to first order only.
    reshaping: Array


def uncertainty(model: Reduced, speed: Array | float, vectors: Array) -> Uncertainty:
    """The vectors are those of modes with a strain energy of 1, in all that vibrates."""
    error = model.errors @ np.abs(vectors[model.structure.free]) ** 2
    reshaping = speed**2 * (vectors.conj() * (model.reshaping @ vectors)).real.sum(0) / 2
    # A mode whose own stiffness does not change is still coupled to those whose stiffness does.
    coupled = speed**2 * np.linalg.norm(model.reshaping @ vectors, axis=0) / 2
    return Uncertainty(error, 0.3 * np.abs(reshaping) + 2 * coupled**2)


class Modes(NamedTuple):
    #: In rad/s.
    frequencies: Array
    kinds: list[str]
    uncertainty: Uncertainty


def modes(blade: Blade, speed: float, count: int) -> Modes:
    model = reduced(blade, speed, mode_count(count))
    parts, speed = model.structure, speed / blade.sound
    stiffness = parts.stiffness + speed**2 * parts.spin
    moving = list(range(len(stiffness)))[parts.free]
    if blade.root_flexibility:
        stiffness[HINGES, HINGES] += 1 / (blade.root_flexibility * blade.modulus)
        moving += HINGES
    block = np.ix_(moving, moving)
    try:
        inverse, shapes = scipy.linalg.eigh(parts.mass[block], stiffness[block])
    except np.linalg.LinAlgError:
        raise structure.unstable() from None
    inverse, vectors = inverse[::-1][:count], np.zeros((len(stiffness), count))
    vectors[moving] = shapes[:, ::-1][:, :count]
    shares = ((parts.motions @ vectors) ** 2).sum(1) / inverse
    kinds = np.vstack([shares, 1 - shares.sum(0)]).argmax(0)
    return Modes(
        blade.sound / np.sqrt(inverse),
        [KINDS[k] for k in kinds],
        uncertainty(model, speed, vectors),
    )
