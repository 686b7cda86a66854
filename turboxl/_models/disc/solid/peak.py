"""The largest stress in a solid disc, wherever it lies.

See docs/methods/solid-disc.md, "Finding the peak".
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from turboxl._models.disc.heat import Radial
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid.basis import lattice
from turboxl._models.disc.solid.elements import TriangleMap
from turboxl._models.disc.solid.statics import AxisymmetricStress, Body
from turboxl._models.disc.solid.stress import (
    DIVISIONS,
    RISE_BETWEEN,
    RISE_TO_ZONE,
    SolidSolution,
    field_of,
)
from turboxl._models.disc.solid.triangles import SIDES
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: A kink flatter than this is left out like a corner, but asks for no fillet.
_WORTH_A_FILLET = np.radians(1)
#: A stress, and its radius and z.
_Found = tuple[float, float, float]


class SolidPeak(NamedTuple):
    stress: float
    radius: float
    #: The radius of the sharp inside corner at the edge of whose zone the peak lies, if it does.
    corner: float | None
    error: float
    deflection: float
    #: From the middle of the rim.
    z: float


@remember
def peak_of(body: Body, loads: Loads, shares: Radial | None = None) -> SolidPeak:
    """The largest von Mises stress over the modulus, outside the zones of sharp inside corners.

    With `shares` of the strength, it is the largest of that stress over its share.
    """
    field = field_of(body, loads, shares)
    tips, notches = field.outline.tips, field.outline.notches
    in_tips = at_tips(field, loads).mises / (1 if shares is None else shares.at(tips.points[:, 0]))
    found = [*_highest(field), *zip(in_tips, *tips.points.T, strict=True)]
    peak, radius, z = map(float, max(found))
    # A peak in the bore or on the rim has that very radius, whatever rounding did to it.
    ends = body.meridian.bore, body.meridian.rim
    radius = next((float(end) for end in ends if abs(radius - end) < 1e-12 * end), radius)
    near = np.hypot(*(notches.points - [radius, z]).T) < 1.05 * notches.zone
    blamed = notches.points[near & (notches.turn > _WORTH_A_FILLET), 0]
    corner = float(blamed[0]) if len(blamed) and peak > 0 else None
    return SolidPeak(peak, radius, corner, field.error, field.deflection, z)


def _highest(field: SolidSolution) -> list[_Found]:
    """The mesh's largest stress outside all zones, and that on the edge of a zone near it."""
    stress = field.sampled
    highest, lowest = stress.max(1), stress.min(1)
    # Where a zone cuts a triangle, the search starts from within the zone too.
    cut = np.isinf(lowest)
    spread = highest - np.where(cut, 0, lowest)
    reach = np.where(cut, RISE_TO_ZONE * highest, highest + RISE_BETWEEN * spread)
    whole = np.flatnonzero(reach >= highest.max())
    cut = whole[cut[whole]]
    triangle = np.append(whole, cut)
    centre = lattice(DIVISIONS)[np.append(stress[whole].argmax(1), stress[cut].argmin(1))]
    each = np.arange(len(triangle))
    for step in (1 / DIVISIONS, 0.25 / DIVISIONS):
        places = _inside(centre[:, None] + step * _hexagon())
        mapping, stress = field.judged(triangle, places)
        centre = places[each, stress.argmax(1)]
    found = [_best(mapping, stress)]
    at_edge = np.isinf(stress).any(1) & (stress.max(1) > 0.97 * found[0][0])
    if at_edge.any():
        place = (mapping.radius + 1j * mapping.z)[each, stress.argmax(1)]
        found.append(_along_edges(field, triangle[at_edge], centre[at_edge], place[at_edge]))
    return found


def _best(mapping: TriangleMap, stress: Array) -> _Found:
    best = stress.argmax()
    return stress.flat[best], mapping.radius.flat[best], mapping.z.flat[best]


def _along_edges(field: SolidSolution, triangle: Array, start: Array, place: Array) -> _Found:
    """A grid would stall on the round edge of a zone, so that is searched by its angle.

    `start` is a place near an edge in each of these triangles, and `place` is its r + iz.
    """
    zones, mesh, each = field.outline.left_out, field.elements.mesh, np.arange(len(triangle))
    corners = zones.points @ [1, 1j]
    nearest = (np.abs(place[:, None] - corners) / zones.zone).argmin(1)
    corner, zone = corners[nearest, None], zones.zone[nearest, None] * (1 + 1e-5)
    size = mesh.lengths(mesh.vertices[triangle][:, SIDES]).max(1, keepdims=True)
    angle, span = np.angle(place[:, None] - corner), np.minimum(size / zone, np.pi)
    found = []
    for _ in range(4):
        angles = angle + span * np.linspace(-1, 1, 33)
        places = _located(field, triangle, start, corner + zone * np.exp(1j * angles))
        mapping, stress = field.judged(triangle, places)
        found.append(_best(mapping, stress))
        best = each, stress.argmax(1)
        start, angle, span = places[best], angles[best][:, None], span / 12
    return max(found)


def _located(field: SolidSolution, triangle: Array, start: Array, wanted: Array) -> Array:
    """The places of some r + iz, by Newton's method, as near as each triangle allows."""
    places = start[:, None]
    for _ in range(3):
        mapping = field.mapping(triangle, places)
        miss = wanted - mapping.radius - 1j * mapping.z
        second, third = mapping.by_radius * miss.real + mapping.by_z * miss.imag
        places = _inside(places + np.stack([-second - third, second, third], -1))
    return places


def _inside(places: Array) -> Array:
    """Barycentric places, with any that lies outside its triangle moved onto a side."""
    places = np.maximum(places, 0)
    return places / places.sum(-1, keepdims=True)


def at_tips(field: SolidSolution, loads: Loads) -> AxisymmetricStress:
    """The stress in each tip, along whichever of its two sides has more.

    See docs/methods/solid-disc.md, "Slanted tips".
    """
    body, tips = field.body, field.outline.tips
    radial, axial, hoop, _ = (own[:, 0] for own in field.in_corners(tips.points)[1])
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
