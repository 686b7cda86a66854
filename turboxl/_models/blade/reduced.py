"""A blade in a few shapes that serve every speed, and its modes when it stands alone.

See docs/methods/blade.md, "Reducing the blade".
"""

from typing import NamedTuple

import numpy as np
import scipy

from turboxl._models.blade import refinement, structure, timoshenko, tip
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.beam_field import BeamField
from turboxl._models.blade.line import SectionProperties
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.motion import BladeField, BladeMotion
from turboxl._models.blade.solid_field import SolidField
from turboxl._models.blade.structure import HINGES, RIGID, BladeMatrices, FullBlade
from turboxl._models.material import Material
from turboxl._models.numerics import cholesky, eigen
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: Shapes taken at rest serve until the speed adds this much to a mode's stiffness.
_MOST_STIFFENING = 6
COUNTS = (6, 12, 24)
#: A static deflection that adds less than this share of its energy to the shapes is left out.
_NEGLIGIBLE = 1e-8
#: Empirical: the error of a linear change of shape, over what it does to a frequency, and over the
#: square of what it couples.
_OWN_RESHAPING, _COUPLED_RESHAPING = 0.3, 2


class Blade(NamedTuple):
    shape: Outlines | BladeSections
    root_radius: float
    material: Material
    tip_mass: float = 0.0
    root_flexibility: float = 0.0
    #: Unless 0, it is refined once more than its frequencies need, for the stress of its modes.
    #: That starts from this one of the meshes that are blended, counted from 1.
    finer: int = 0

    @property
    def tip_radius(self) -> float:
        return float(self.root_radius + self.shape.position[-1])

    def root_outline(self) -> Array:
        """With short edges."""
        if isinstance(self.shape, Outlines):
            return lofted(self.shape).at(np.zeros(1))[0][0]
        return timoshenko.root_of(SectionProperties.of(self.shape)).polygon


class ReducedBlade(NamedTuple):
    """After the root's shapes come clamped ones of unit stiffness, from the lowest mode up."""

    structure: BladeMatrices
    #: The part of the structure's `spin` that comes from the blade's change of shape.
    reshaping: Array
    #: Rows whose squares, times Ω⁴, are the rest of the stiffness from that change.
    second_order: Array
    #: Of each clamped shape, as in `ClampedModes`.
    errors: Array
    #: Each shape in the unknowns of the full model, and what those mean.
    basis: Array
    field: BladeField
    #: Of a solid, as `refinement.converged` gives them.
    meshes: dict[refinement.BladeMesh, float]
    #: Of a blade that is to carry a band.
    joint: tip.Joint | None = None

    def highest(self, count: int) -> float:
        """The frequency of that clamped mode, or of the last that was solved for."""
        masses = self.structure.mass.diagonal()[self.structure.free]
        return float(masses[: min(count, COUNTS[-1])].min() ** -0.5)

    def motion(self, material: Material, amplitudes: Array) -> BladeMotion:
        shares = tuple(self.meshes.values()) or (1.0,)
        return BladeMotion(self.field, material.modulus, self.basis, amplitudes, shares)


def mode_count(mode: int) -> int:
    """How many modes to solve for. Neighbours share a solution, whichever is asked for first."""
    return next(count for count in COUNTS if count >= mode)


def reduced(blade: Blade, speed: float, count: int, band_width: float = 0.0) -> ReducedBlade:
    """Good for the `count` lowest modes from rest up to that speed, in rad/s, and for the loads
    that a band of that width puts on the tip."""
    material, speed = blade.material, speed and reference_speed(blade, speed, count, band_width)
    given = blade.shape, material.poisson, blade.root_radius, blade.tip_mass / material.density
    return _reduced(*given, speed / material.sound_speed, count, band_width, blade.finer)


def reference_speed(blade: Blade, speed: float, count: int, band_width: float = 0.0) -> float:
    """0 if the blade as reduced at rest serves this speed too; otherwise the speed."""
    parts = reduced(blade, 0.0, count, band_width).structure
    stiffening = (speed / blade.material.sound_speed) ** 2 * np.abs(
        parts.spin.diagonal()[parts.free]
    ).max()
    return speed if stiffening > _MOST_STIFFENING else 0.0


@remember
def _reduced(
    shape: Outlines | BladeSections,
    poisson: float,
    root_radius: float,
    tip_mass: float,
    speed: float,
    count: int,
    band_width: float,
    finer: int,
) -> ReducedBlade:
    given = poisson, root_radius, tip_mass, speed, count
    field: SolidField | BeamField
    meshes: dict[refinement.BladeMesh, float] = {}
    if not isinstance(shape, Outlines):
        clamped, field = timoshenko.converged(shape, *given, finer > 0)
    elif finer:
        usual = _reduced(shape, *given, band_width, 0)
        assert isinstance(usual.field, SolidField)
        meshes = usual.meshes
        clamped, field = refinement.finer(usual.field, list(meshes)[:finer][-1], *given[1:])
        clamped = clamped._replace(errors=usual.errors[: len(clamped.squares)])
    else:
        clamped, field, meshes = refinement.converged(lofted(shape), *given, band_width > 0)
    model, roots = clamped.model, clamped.model.root.size
    modes = clamped.vectors / np.sqrt(clamped.squares)
    basis, joint = _basis(model, clamped.factor, modes, speed), None
    if band_width:
        joint = tip.joint(shape, field, band_width / 2)
        basis = _with_tip_loads(model, clamped.factor, basis, joint.fit[:, roots:].T)
        joint = joint._replace(fit=joint.fit @ basis)
    strained = cholesky.energy_coordinates(model.factor, basis[roots:])
    stiffness, coupling = strained.T @ strained, model.border[roots:].T @ basis[roots:]
    stiffness[:roots] += coupling
    stiffness[:, :roots] += coupling.T
    stiffness[:roots, :roots] += model.border[:roots]
    own, reshaping = slice(roots, roots + modes.shape[1]), np.zeros_like(stiffness)
    stiffness[own, own] += np.eye(modes.shape[1]) * clamped.excess
    reshaping[own, own] = model.reshaping(modes)
    second_order = np.linalg.solve(np.linalg.cholesky(stiffness[own, own]), reshaping[own])
    reshaping = reshaping + reshaping.T
    spin, mass = basis.T @ model.spin(basis) + reshaping, basis.T @ model.mass(basis)
    errors = np.append(clamped.errors, np.full(len(spin) - own.stop, clamped.errors.mean()))
    return ReducedBlade(
        BladeMatrices(stiffness, spin, mass, model.motions(basis), model.root),
        reshaping,
        second_order,
        errors,
        basis,
        field,
        meshes,
        joint,
    )


def _basis(model: FullBlade, factor: Array, modes: Array, speed: float) -> Array:
    roots = model.root.size
    rigid = np.eye(len(model.border), RIGID)
    # The forces of the blade's inertia as the root moves, and those that a change of speed brings.
    loads = np.hstack([model.mass(rigid), model.spin(np.c_[rigid[:, HINGES], model.held(modes)])])
    further = cholesky.forward_substitute(factor, loads[roots:])
    if speed:
        at_rest = model.modes(model.factor, modes.shape[1] - structure.SPARE)[1]
        further = np.hstack([further, cholesky.energy_coordinates(factor, at_rest)])
    further /= np.maximum(np.linalg.norm(further, axis=0), 1e-300)
    known = cholesky.energy_coordinates(factor, modes)
    further -= known @ (known.T @ further)
    sizes, mix = np.linalg.eigh(further.T @ further)
    further = further @ (mix[:, sizes > 1e-6] / np.sqrt(sizes[sizes > 1e-6]))
    clamped = np.hstack([modes, cholesky.back_substitute(factor, further)])
    basis = np.hstack([np.eye(len(model.border), roots), model.held(clamped)])
    basis[roots:, RIGID:roots] = cholesky.solve(factor, -model.border[roots:, RIGID:])
    return basis


def _with_tip_loads(model: FullBlade, factor: Array, basis: Array, loads: Array) -> Array:
    """With what the static deflections under these loads add to the clamped shapes."""
    roots = model.root.size
    known = cholesky.energy_coordinates(factor, basis[roots:, roots:])
    deflections = cholesky.forward_substitute(factor, loads)
    if factor is not model.factor:
        at_rest = cholesky.solve(model.factor, loads)
        deflections = np.hstack([deflections, cholesky.energy_coordinates(factor, at_rest)])
    # Among themselves first, so that a stiff direction is not lost beside a soft one.
    further = eigen.orthonormalize(deflections, known[:, :0])
    further -= known @ (known.T @ further)
    sizes, mix = np.linalg.eigh(further.T @ further)
    further = eigen.orthonormalize(further @ mix[:, sizes > _NEGLIGIBLE], known)
    return np.hstack([basis, model.held(cholesky.back_substitute(factor, further))])


class Uncertainty(NamedTuple):
    """Of frequencies, relative to them."""

    #: From the discretisation of a solid, or from the theory of a beam.
    error: Array
    #: From taking the blade's change of shape under the pull as linear.
    reshaping: Array


def uncertainty(model: ReducedBlade, speed: Array | float, vectors: Array) -> Uncertainty:
    """The vectors are those of modes with a strain energy of 1, in all that vibrates: blade ×
    unknown × mode."""
    shares = (np.abs(vectors[:, model.structure.free]) ** 2).sum(0)
    error, forces = model.errors @ shares / np.maximum(shares.sum(0), 1), model.reshaping @ vectors
    reshaping = speed**2 * (vectors.conj() * forces).real.sum((0, 1)) / 2
    # A mode whose own stiffness does not change is still coupled to those whose stiffness does.
    coupled = speed**2 * np.linalg.norm(forces, axis=(0, 1)) / 2
    return Uncertainty(error, _OWN_RESHAPING * np.abs(reshaping) + _COUPLED_RESHAPING * coupled**2)


class BladeModes(NamedTuple):
    #: In rad/s.
    frequencies: Array
    kinds: list[str]
    uncertainty: Uncertainty
    motion: BladeMotion


def modes(blade: Blade, speed: float, count: int) -> BladeModes:
    model = reduced(blade, speed, mode_count(count))
    parts, speed = model.structure, speed / blade.material.sound_speed
    stiffness = parts.stiffness + speed**2 * parts.spin
    stiffness += speed**4 * model.second_order.T @ model.second_order
    moving = list(range(len(stiffness)))[parts.free]
    if blade.root_flexibility:
        stiffness[HINGES, HINGES] += 1 / (blade.root_flexibility * blade.material.modulus)
        moving += HINGES
    block = np.ix_(moving, moving)
    try:
        inverse, shapes = scipy.linalg.eigh(parts.mass[block], stiffness[block])
    except np.linalg.LinAlgError:
        raise structure.unstable() from None
    inverse, vectors = inverse[::-1][:count], np.zeros((len(stiffness), count))
    vectors[moving] = shapes[:, ::-1][:, :count]
    return BladeModes(
        blade.material.sound_speed / np.sqrt(inverse),
        parts.kinds(vectors[None]),
        uncertainty(model, speed, vectors[None]),
        model.motion(blade.material, vectors / np.sqrt(blade.material.density * inverse)),
    )
