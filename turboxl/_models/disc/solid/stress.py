"""The stress in a solid disc, on a mesh that is refined until it is known well enough.

See docs/methods/solid-disc.md, "The error of the stress" and "Finding the peak".
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from turboxl._models.disc.heat import Radial
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid.basis import basis_of, lattice
from turboxl._models.disc.solid.elements import TriangleElements, TriangleMap, elements_of
from turboxl._models.disc.solid.meshing import MOST_TRIANGLES, first_mesh, too_intricate
from turboxl._models.disc.solid.outline import Outline, outline_of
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
_DIVISIONS, _MOST_ROUNDS = 8, 14
#: The size of the first triangles at a square inside corner, over its zone.
_AT_CORNERS = 0.3
#: A kink flatter than this is left out like a corner, but asks for no fillet.
_WORTH_A_FILLET = np.radians(1)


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
        mapped = self.elements.basis.monomials(places) @ self.factors[:, triangle]
        mapping = TriangleMap.of(mapped[..., :2])
        centre = self.centres(triangle)
        return mapping, stress_of(self.body, mapping, mapped[..., 2:], self.heat, centre)

    def centres(self, triangle: Array) -> Array:
        return self.elements.geometry[triangle, :3, :1].mean(1)


def _weights(shares: Radial | None, radius: Array, centre: Array | None = None) -> Array | float:
    return 1.0 if shares is None else 1 / shares.at(just_inside(radius, centre))


class SolidPeak(NamedTuple):
    stress: float
    radius: float
    #: The radius of the sharp inside corner at the edge of whose zone the peak lies, if it does.
    corner: float | None
    error: float
    deflection: float
    #: From the middle of the rim.
    z: float


@cache
def _on_lattice() -> Array:
    return basis_of(_DEGREE).at(lattice(_DIVISIONS))[:, None]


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
    clearance, _ = outline.left_out.clearance(mapping.radius, mapping.z)
    change = moved - equations.solve(_LOWER_DEGREE)
    return _UnitSolutions(elements, moved, change, mapping, clearance, exposure)


@remember
def field_of(body: Body, loads: Loads, shares: Radial | None) -> SolidSolution:
    outline, mesh = outline_of(body.meridian), first_mesh(body.meridian, _AT_CORNERS)
    history, work = [np.inf], mesh.size
    for _ in range(_MOST_ROUNDS):
        solution = _solve(body, mesh)
        moved, mapping = solution.moved @ loads, solution.mapping
        weights = _weights(shares, mapping.radius)
        mises = weights * stress_of(body, mapping, _on_lattice() @ moved, loads.heat).mises
        change = stress_of(body, mapping, _on_lattice() @ (solution.change @ loads), 0)
        error = weights * np.abs(change).max(0) * solution.exposure
        sampled = np.where(solution.clearance < 1, -np.inf, mises)
        peak = sampled.max() + 1e-300
        allowed = np.clip((peak - mises) / 2, _TOLERANCE * peak, _LOOSEST * peak)
        excess = (error / allowed).max(1)
        worst = float(excess.max())
        stalled = worst > 0.6 * history[-1]
        history.append(worst)
        if worst <= 1 or min(history[-4:]) > 0.8 * min(history[:-4], default=np.inf):
            break
        # An error at the peak may stem from a large triangle elsewhere, which its energy betrays.
        energy = (error**2 * np.abs(mapping.jacobian)).sum(1)
        coarse = excess > max(0.7, worst / 30)
        mesh = mesh.refined(coarse | (energy > energy.max() / (30 if stalled else 2)))
        work += mesh.size
        if mesh.size > MOST_TRIANGLES or work > 3 * MOST_TRIANGLES:
            break
    elements = solution.elements
    factors = elements.basis.coefficients[:, None] @ np.concatenate([elements.geometry, moved], 2)
    error, deflection = _TOLERANCE * worst, float(np.ptp(moved[:, :3, 1]))
    return SolidSolution(
        body, outline, loads.heat, shares, elements, factors, sampled, error, deflection
    )


@remember
def peak_of(body: Body, loads: Loads, shares: Radial | None = None) -> SolidPeak:
    """The largest von Mises stress over the modulus, outside the zones of sharp inside corners.

    With `shares` of the strength, it is the largest of that stress over its share.
    """
    field = field_of(body, loads, shares)
    tips, notches = field.outline.tips, field.outline.notches
    in_tips = at_tips(field, loads).mises / (1 if shares is None else shares.at(tips.points[:, 0]))
    found = [_highest(field), *zip(in_tips, *tips.points.T, strict=True)]
    peak, radius, z = map(float, max(found))
    near = np.hypot(*(notches.points - [radius, z]).T) < 1.05 * notches.zone
    blamed = notches.points[near & (notches.turn > _WORTH_A_FILLET), 0]
    corner = float(blamed[0]) if len(blamed) and peak > 0 else None
    return SolidPeak(peak, radius, corner, field.error, field.deflection, z)


def _highest(field: SolidSolution) -> tuple[float, float, float]:
    """The mesh's largest stress outside all zones, and its radius and z."""
    stress, left_out = field.sampled, field.outline.left_out
    highest, lowest = stress.max(1), stress.min(1)
    # Between its samples a triangle rises by much less than their spread, except towards a zone.
    # There the search starts from within the zone too.
    cut = np.isinf(lowest)
    reach = np.where(cut, 1.3 * highest, highest + (highest - lowest) / 8)
    whole = np.flatnonzero(reach >= highest.max())
    cut = whole[cut[whole]]
    triangle = np.append(whole, cut)
    centre = lattice(_DIVISIONS)[np.append(stress[whole].argmax(1), stress[cut].argmin(1))]
    step, each = 1 / _DIVISIONS, np.arange(len(triangle))
    for _ in range(5 if len(cut) and (left_out.turn > 0).any() else 2):
        places = np.maximum(centre[:, None] + step * _hexagon(), 0)
        places /= places.sum(-1, keepdims=True)
        mapping, stresses = field.at(triangle, places)
        clearance, _ = left_out.clearance(mapping.radius, mapping.z)
        weights = _weights(field.shares, mapping.radius, field.centres(triangle))
        stress = np.where(clearance < 1, -np.inf, weights * stresses.mises)
        centre, step = places[each, stress.argmax(1)], step / 4
    best = stress.argmax()
    return stress.flat[best], mapping.radius.flat[best], mapping.z.flat[best]


def at_tips(field: SolidSolution, loads: Loads) -> AxisymmetricStress:
    """The stress in each tip, along whichever of its two sides has more.

    See docs/methods/solid-disc.md, "Slanted tips".
    """
    mesh, body, tips = field.elements.mesh, field.body, field.outline.tips
    distance = np.abs((mesh.points[mesh.vertices.ravel()] - tips.points[:, None]) @ [1, 1j])
    triangle, vertex = np.divmod(distance.argmin(1), 3)
    radial, axial, hoop, _ = (own[:, 0] for own in field.at(triangle, np.eye(3)[vertex, None])[1])
    strain, angle = hoop - body.poisson * (radial + axial), np.pi + tips.turn
    load = np.where(tips.points[:, 0] == body.meridian.rim, loads.rim, -loads.bore)
    sine, cosine = np.sin(angle), np.cos(angle)
    along = load * sine / (sine - angle * cosine)
    loaded = AxisymmetricStress(
        load, load - along, strain + body.poisson * (2 * load - along), 0 * load
    )
    free = AxisymmetricStress(
        along * sine**2, along * cosine**2, strain + body.poisson * along, along * sine * cosine
    )
    return AxisymmetricStress(*np.where(loaded.mises > free.mises, loaded, free))


@cache
def _hexagon() -> Array:
    """Steps in barycentric coordinates, up to 1 in each."""
    steps = np.array([(-i - j, i, j) for i in range(-4, 5) for j in range(-4, 5)]) / 4
    return steps[np.abs(steps).max(1) <= 1]
