"""The stress in a solid disc, on a mesh that is refined until it is known well enough.

See docs/methods/solid-disc.md, "The error of the stress".
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from turboxl._models.disc.heat import Radial
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid.basis import basis_of, lattice
from turboxl._models.disc.solid.elements import TriangleElements, TriangleMap, elements_of
from turboxl._models.disc.solid.meshing import MOST_TRIANGLES, first_mesh, too_intricate
from turboxl._models.disc.solid.outline import Corners, Outline, outline_of
from turboxl._models.disc.solid.statics import (
    AxisymmetricStress,
    Body,
    elastic_forms,
    equations_of,
    just_inside,
    stress_of,
)
from turboxl._models.disc.solid.triangles import SIDES, Triangles
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: The degree of the answer, and that of the solution with which it is compared.
_DEGREE, _LOWER_DEGREE = 6, 4
#: How far the two may differ, over the peak: near the peak, and anywhere.
_TOLERANCE, _LOOSEST = 0.008, 0.04
#: The same in a triangle that may hold the peak, so that it does not jump where the mesh changes.
_AT_PEAK = 0.003
#: Of the lattice on which each triangle is sampled.
DIVISIONS = 8
#: Between its samples a triangle rises by less than this share of their spread, and towards a zone
#: to less than this times the highest outside it.
RISE_BETWEEN, RISE_TO_ZONE = 1 / 8, 1.3
_MOST_ROUNDS = 14
#: The size of the first triangles at a square inside corner, over its zone.
_AT_CORNERS = 0.3
#: The same at a slanted tip, once a triangle there has proved too coarse.
_AT_TIPS = 1.0
#: The same at any corner in which the stress is above that share of the peak.
_AT_HIGH_CORNERS, _HIGH = 0.5, 0.97
#: The zone of such an outside corner, over that which an inside corner would have there.
_RIDGE_ZONE = 0.02


class _UnitSolutions(NamedTuple):
    elements: TriangleElements
    #: For each unit load: the displacements, and what the two highest degrees changed in them.
    moved: Array
    change: Array
    #: The geometry on each triangle's lattice, and its distance from the nearest inside corner.
    mapping: TriangleMap
    clearance: Array
    #: The share of an error at each of those places that shows outside the corners' zones.
    exposure: Array


class SolidSolution(NamedTuple):
    """The converged solution under given loads. Stresses are over the modulus."""

    body: Body
    outline: Outline
    heat: float
    #: The local strength over its largest. If given, `sampled` and the peak are stresses over it.
    shares: Radial | None
    elements: TriangleElements
    #: r, z and the two displacements, as factors of the monomials: 3 × triangle × monomial × 4.
    factors: Array
    #: The von Mises stress on each triangle's lattice; −∞ where a corner's zone leaves it out.
    sampled: Array
    #: The estimated error, over the peak.
    error: float
    #: The range of the axial displacements.
    deflection: float

    def at(self, triangle: Array, places: Array) -> tuple[TriangleMap, AxisymmetricStress]:
        """`places` has a row for each of these triangles."""
        mapped = self._mapped(triangle, places)
        mapping = TriangleMap.of(mapped[..., :2])
        centre = self.centres(triangle)
        return mapping, stress_of(self.body, mapping, mapped[..., 2:], self.heat, centre)

    def in_corners(self, points: Array) -> tuple[TriangleMap, AxisymmetricStress]:
        """As `at`, in the vertex that is nearest to each of these points."""
        mesh = self.elements.mesh
        is_there = mesh.vertices.ravel() == mesh.nearest(points)[:, None]
        triangle, vertex = np.divmod(is_there.argmax(1), 3)
        return self.at(triangle, np.eye(3)[vertex, None])

    def mapping(self, triangle: Array, places: Array) -> TriangleMap:
        """As `at`, without the stress."""
        return TriangleMap.of(self._mapped(triangle, places)[..., :2])

    def _mapped(self, triangle: Array, places: Array) -> Array:
        return self.elements.basis.monomials(places) @ self.factors[:, triangle]

    def judged(self, triangle: Array, places: Array) -> tuple[TriangleMap, Array]:
        """As `sampled`, at any places."""
        mapping, stresses = self.at(triangle, places)
        clearance, _ = self.outline.left_out.clearance(mapping.radius, mapping.z)
        weights = _weights(self.shares, mapping.radius, self.centres(triangle))
        return mapping, np.where(clearance < 1, -np.inf, weights * stresses.mises)

    def centres(self, triangle: Array) -> Array:
        return self.elements.geometry[triangle, :3, :1].sum(1) / 3


def _weights(shares: Radial | None, radius: Array, centre: Array | None = None) -> Array | float:
    return 1.0 if shares is None else 1 / shares.at(just_inside(radius, centre))


@cache
def _on_lattice() -> Array:
    return basis_of(_DEGREE).at(lattice(DIVISIONS))[:, None]


@remember
def _solve(body: Body, mesh: Triangles) -> _UnitSolutions:
    elements = elements_of(mesh, _DEGREE)
    points = elements.integration()
    equations = equations_of(body, elements, points, elastic_forms(body, points))
    del points
    try:
        moved = equations.solve(_DEGREE)
    except np.linalg.LinAlgError:  # A sliver has taken all digits.
        raise too_intricate() from None
    mapping = TriangleMap.of(_on_lattice() @ elements.geometry)
    outline = outline_of(body.meridian)
    corners = outline.corners.joined(outline.tips, outline.seams)
    clearance, zone = corners.clearance(mapping.radius, mapping.z)
    size = mesh.lengths(mesh.vertices[:, SIDES]).max(1, keepdims=True)
    exposure = np.where(clearance < 1, np.minimum(size / (40 * zone), 1), 1)
    if (outline.corners.turn <= 0).any():
        clearance, _ = outline.left_out.clearance(mapping.radius, mapping.z)
    change = moved - equations.solve(_LOWER_DEGREE)
    return _UnitSolutions(elements, moved, change, mapping, clearance, exposure)


@remember
def field_of(body: Body, loads: Loads, shares: Radial | None) -> SolidSolution:
    """See docs/methods/solid-disc.md, "Corners near the peak", for the second solution."""
    outline = outline_of(body.meridian)
    field = _converged(body, loads, shares, outline, first_mesh(body.meridian, _AT_CORNERS))
    if not len(outline.corners.turn):
        return field
    high, mesh = _high_corners(field), field.elements.mesh
    graded = mesh.graded(high.points, _AT_HIGH_CORNERS * high.zone)
    ridges = high.only(high.turn < 0)
    if graded.size > MOST_TRIANGLES or (graded.size == mesh.size and not len(ridges.turn)):
        return field
    return _converged(body, loads, shares, outline._replace(ridges=ridges), graded)


def _high_corners(field: SolidSolution) -> Corners:
    """Those in which the stress comes near the peak, each with the zone to leave out there."""
    points, turn, zone = field.outline.corners
    mapping, stress = field.in_corners(points)
    mises = _weights(field.shares, mapping.radius) * stress.mises
    corners = Corners(points, turn, np.where(turn > 0, zone, _RIDGE_ZONE * zone))
    return corners.only(mises[:, 0] > _HIGH * field.sampled.max())


def _converged(
    body: Body, loads: Loads, shares: Radial | None, outline: Outline, mesh: Triangles
) -> SolidSolution:
    history, work = [np.inf], mesh.size
    for _ in range(_MOST_ROUNDS):
        solution = _solve(body, mesh)
        moved, mapping = solution.moved @ loads, solution.mapping
        weights = _weights(shares, mapping.radius)
        mises = weights * stress_of(body, mapping, _on_lattice() @ moved, loads.heat).mises
        change = stress_of(body, mapping, _on_lattice() @ (solution.change @ loads), 0)
        error = weights * np.abs(change).max(0) * solution.exposure
        clearance, _ = outline.ridges.clearance(mapping.radius, mapping.z)
        is_left_out = np.minimum(clearance, solution.clearance) < 1
        sampled = np.where(is_left_out, -np.inf, mises)
        peak = sampled.max() + 1e-300
        allowed = np.clip((peak - mises) / 2, _TOLERANCE * peak, _LOOSEST * peak)
        excess = (error / allowed).max(1)
        estimate = _TOLERANCE * float(excess.max())
        outside = np.where(is_left_out, 0, error).max(1)
        excess = np.maximum(excess, (_reach(mises, sampled) >= peak) * outside / (_AT_PEAK * peak))
        worst = float(excess.max())
        stalled = worst > 0.6 * history[-1]
        history.append(worst)
        if worst <= 1 or min(history[-4:]) > 0.8 * min(history[:-4], default=np.inf):
            break
        # An error at the peak may stem from a large triangle elsewhere, which its energy betrays.
        energy = (error**2 * np.abs(mapping.jacobian)).sum(1)
        coarse = excess > max(0.7, worst / 30)
        split = coarse | (energy > energy.max() / (30 if stalled else 2))
        mesh = _refined(mesh, outline.tips, split, coarse)
        work += mesh.size
        if mesh.size > MOST_TRIANGLES or work > 3 * MOST_TRIANGLES:
            break
    elements = solution.elements
    factors = elements.basis.coefficients[:, None] @ np.concatenate([elements.geometry, moved], 2)
    deflection = float(np.ptp(moved[:, :3, 1]))
    return SolidSolution(
        body, outline, loads.heat, shares, elements, factors, sampled, estimate, deflection
    )


@remember
def _refined(mesh: Triangles, tips: Corners, split: Array, coarse: Array) -> Triangles:
    """A tip in a `coarse` triangle gets rings. Halving would take many rounds to reach its zone."""
    tips = tips.only(np.isin(mesh.nearest(tips.points), mesh.vertices[coarse]))
    return mesh.refined(split).graded(tips.points, _AT_TIPS * tips.zone)


def _reach(mises: Array, sampled: Array) -> Array:
    """How high the stress may rise between a triangle's samples, outside the zones."""
    return np.minimum(
        mises.max(1) + RISE_BETWEEN * np.ptp(mises, axis=1), RISE_TO_ZONE * sampled.max(1)
    )
