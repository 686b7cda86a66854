"""One pitch of a band in a few shapes. The modulus and the density are 1.

See docs/methods/bands.md, "One pitch of the band".
"""

from typing import NamedTuple, Self

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.blade import solid
from turboxl._models.blade.steady_terms import Gradients
from turboxl._models.blade.tip import TipFace
from turboxl._models.numerics import cholesky, eigen
from turboxl._models.wheel.band_mesh import PLY_DEGREE, BandMesh, lagrange
from turboxl._models.wheel.harmonic import WheelForms
from turboxl._types import Array

#: The piece's own modes are kept up to this multiple of the highest frequency that is wanted.
_REACH = 2.5
#: Their most relative residual. They are only shapes for Ritz's method.
_RESIDUAL = 0.1


class Piece(NamedTuple):
    """Its shapes are those of the tip, then its own, then those of the left and the right cut.

    A cut's shapes are in the directions round, along and away from the axis.
    """

    #: The spin's is the softening alone.
    forms: WheelForms
    #: The work of the pull in each shape, over Ω².
    pull: Array
    #: How many shapes each cut has.
    cut: int
    mesh: BandMesh
    #: The displacements of the nodes in each shape.
    basis: Array
    poisson: float

    @classmethod
    def of(
        cls, mesh: BandMesh, tip: TipFace, root_radius: float, poisson: float, wanted: "Modes"
    ) -> Self:
        stiffness, mass = _assembled(mesh, poisson)
        axes = [_cut_axes(mesh, end) for end in (0, -1)]
        (turn, cut), size = axes[0], len(stiffness)
        ends = slice(len(turn)), slice(-len(turn), None)

        def in_space(vectors: Array) -> Array:
            vectors = vectors.copy()
            for end, (turn, _) in zip(ends, axes, strict=True):
                vectors[end] = turn @ vectors[end]
            return vectors

        def in_axes(forces: Array) -> Array:
            for end, (turn, _) in zip(ends, axes, strict=True):
                forces[end] = turn.T @ forces[end]
            return forces

        def inertia(vectors: Array) -> Array:
            return (mass @ vectors.reshape(len(mass), -1)).reshape(size, -1)

        in_axes(in_axes(stiffness).T)
        bonded = np.arange(size).reshape(*mesh.shape, 3)[mesh.bonded][:, :, 0].ravel()
        x, y, z = mesh.places.ravel()[bonded].reshape(-1, 3).T
        held = np.r_[bonded, :cut, size - len(turn) : size - len(turn) + cut]
        inner, on_tip = np.setdiff1d(np.arange(size), held), tip.face.size
        moved = np.zeros((len(held), on_tip + 2 * cut))
        moved[: len(bonded), :on_tip] = tip.shapes(x + 1j * y, z - root_radius).reshape(-1, on_tip)
        moved[len(bonded) :, on_tip:] = np.eye(2 * cut)

        rows = stiffness[inner]
        factor = cholesky.factorize(rows.take(inner, 1))
        coupling = cholesky.forward_substitute(factor, rows[:, held] @ moved)
        condensed = moved.T @ stiffness[np.ix_(held, held)] @ moved - coupling.T @ coupling

        def deflected(energies: Array) -> Array:
            vectors = np.zeros((size, energies.shape[1]))
            vectors[inner] = cholesky.back_substitute(factor, energies)
            return vectors

        def loaded(accelerations: Array) -> Array:
            return cholesky.forward_substitute(factor, in_axes(inertia(accelerations))[inner])

        outward = (mesh.places * [1, 0, 1]).reshape(-1, 1)
        start = loaded(np.c_[outward, np.random.default_rng(0).standard_normal((size, 5))])
        modes = _modes(lambda own: loaded(in_space(deflected(own))), start, wanted)
        # The sag under the pull makes the steady state exact.
        own = np.hstack([modes, eigen.orthonormalize(start[:, :1], modes)])
        basis = deflected(np.hstack([-coupling[:, :on_tip], own, -coupling[:, on_tip:]]))
        outer = np.r_[:on_tip, on_tip + own.shape[1] : basis.shape[1]]
        basis[np.ix_(held, outer)] = moved
        basis = in_space(basis)
        stiffness, forces = np.eye(basis.shape[1]), inertia(basis)
        stiffness[np.ix_(outer, outer)] = condensed
        masses, axial = basis.T @ forces, basis[1::3].T @ forces[1::3]
        forms = WheelForms(stiffness, axial - masses, masses)
        return cls(forms, outward[:, 0] @ forces, cut, mesh, basis, poisson)

    def gradients(self) -> Gradients:
        weights = np.concatenate([brick.weights.ravel() for brick in self.mesh.bricks])
        return Gradients(self.mesh.gradients(self.basis), weights, self.poisson)

    def sag(self, states: Array) -> float:
        """The farthest that a node moves along the radius beyond the piece's nearest rigid motion,
        for any column of amplitudes."""
        x, y, z = self.mesh.places.reshape(-1, 3).T
        moved = (self.basis @ states).reshape(len(x), 3, -1)
        radial = (x[:, None] * moved[:, 0] + z[:, None] * moved[:, 2]) / np.hypot(x, z)[:, None]
        rigid = np.c_[np.ones(len(x)), np.arctan2(x, z), y]
        return float(np.ptp(radial - rigid @ np.linalg.lstsq(rigid, radial, None)[0], axis=0).max())

    def nominal_stress(self, states: Array) -> float:
        """The largest size of a principal stress in the band's surface, for any column of
        amplitudes, if it is taken as linear over each section between two seats."""
        mesh, largest = self.mesh, 0.0
        stress = solid.hooke(mesh.gradients(self.basis @ states), self.poisson)
        x, y, z = mesh.values(mesh.places).T
        radius, (front, back) = np.hypot(x, z), mesh.places[0, [0, -1]]
        rise = np.hypot(*back[0, ::2]) - np.hypot(*front[0, ::2])
        width = back[0, 1] - front[0, 1]
        around = np.c_[z, 0 * y, -x] / radius[:, None]
        across = np.c_[rise * x / radius, width + 0 * y, rise * z / radius] / np.hypot(rise, width)
        pairs = (around, around), (across, across), (around, across)
        parts = np.hstack([np.einsum("pa,pabm,pb->pm", a, stress, b) for a, b in pairs])
        corners = np.array([[1, side, face] for side in (-1, 1) for face in (-1, 1)])
        for points, weights, face in mesh.sections():
            linear = np.c_[np.ones(len(points)), 2 * y[points] / width, face]
            weighted = linear.T * weights
            fitted = corners @ np.linalg.solve(weighted @ linear, weighted @ parts[points])
            hoop, axial, shear = np.split(fitted, 3, 1)
            sizes = np.abs(hoop + axial) / 2 + np.hypot((hoop - axial) / 2, shear)
            largest = max(largest, float(sizes.max()))
        return largest


class Modes(NamedTuple):
    """How many modes of a sector are wanted, and a frequency that they are unlikely to pass."""

    number: int
    highest: float


def _assembled(mesh: BandMesh, poisson: float) -> tuple[Array, Array]:
    """The stiffness, and the mass of one direction."""
    stiffness, mass = np.zeros((*mesh.shape, 3) * 2), np.zeros(mesh.shape * 2)
    law = solid.elasticity(poisson)
    for brick in mesh.bricks:
        (count, _, nodes), weights = brick.gradients.shape, brick.weights.reshape(-1, 1)
        flat = brick.gradients.reshape(count, -1)
        products = (flat.T @ (weights * flat)).reshape(3, nodes, 3, nodes)
        own = stiffness[*brick.nodes, :, :, *brick.nodes]
        # ∫ ∂φᵢ/∂x_a C_cadb ∂φⱼ/∂x_b, in the order i, c, j, d
        energy = np.tensordot(law, products, ([1, 3], [0, 2])).transpose(2, 0, 3, 1)
        own += energy.reshape(own.shape)
        own = mass[*brick.nodes, :, *brick.nodes]
        own += (brick.values.T @ (weights * brick.values)).reshape(own.shape)
    nodes = int(np.prod(mesh.shape))
    return stiffness.reshape(3 * nodes, -1), mass.reshape(nodes, -1)


def _cut_axes(mesh: BandMesh, end: int) -> tuple[Array, int]:
    """Orthonormal motions of a cut's nodes, a column each, and how many of them come first and are
    tied to the next piece: those in which the forces and the moments of a shell do work."""
    ply, (x, _, z) = lagrange(PLY_DEGREE), np.moveaxis(mesh.places[end, :, 0], 1, 0)
    force, moment = gauss(PLY_DEGREE + 1).legendre[:, :2].T * ply.weights @ ply.values
    through = np.array([np.kron(force, own) for own in np.eye(3)])
    through = np.vstack([through, [np.kron(moment, own) for own in np.eye(3)[:2]]]).T
    works = np.kron(np.eye(len(x)), through)
    axes = np.linalg.qr(works, "complete")[0].reshape(len(x), -1, 3, len(works))
    cosine, sine = np.array([z, x]) / np.hypot(x, z)
    turn = np.array([[cosine, 0 * x, sine], [0 * x, 1 + 0 * x, 0 * x], [-sine, 0 * x, cosine]])
    return (np.moveaxis(turn, 2, 0)[:, None] @ axes).reshape(len(works), -1), works.shape[1]


def _modes(flexibility: eigen.Operator, start: Array, wanted: Modes) -> Array:
    """Lᵀ times the lowest modes with the tip and both cuts held."""

    def goal_for(inverse: Array) -> eigen.Goal:
        least = max(
            wanted.highest**-2, inverse[: wanted.number][-1] * (len(inverse) >= wanted.number)
        )
        kept = int(np.clip(np.count_nonzero(inverse * _REACH**2 > least), 2, 3 * wanted.number))
        return eigen.Goal(np.full(kept, _RESIDUAL), 2 * kept + 2)

    return eigen.block_lanczos(flexibility, start, goal_for)[1]
