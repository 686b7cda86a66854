"""The stress once round the outline of a solid disc's section, at enough points to plot."""

import numpy as np

from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid.basis import on_sides
from turboxl._models.disc.solid.peak import at_tips
from turboxl._models.disc.solid.statics import AxisymmetricStress, Body
from turboxl._models.disc.solid.stress import field_of
from turboxl._models.disc.solid.triangles import SIDES, Triangles
from turboxl._types import Array

#: The number of points that are spread over the outline, besides those at its corners.
_POINTS = 120
_ALONG_EDGE = np.linspace(0, 1, 65)


def round_outline(body: Body, loads: Loads) -> tuple[Array, Array, AxisymmetricStress]:
    """Radius, z and stress, from the lower end of the bore along the lower face and back."""
    field, meridian = field_of(body, loads, None), body.meridian
    outline = field.outline
    triangle, side, backwards = _border(field.elements.mesh, meridian.symmetric)
    fractions = np.where(backwards[:, None], 1 - _ALONG_EDGE, _ALONG_EDGE)
    mapping, stress = field.at(triangle, on_sides(fractions, side[:, None]))
    clearance, _ = outline.left_out.clearance(mapping.radius, mapping.z)
    # Each edge's end is the next one's start.
    once = np.ones(fractions.shape, bool)
    once[:-1, -1] = False
    place, stress = (
        (mapping.radius + 1j * mapping.z)[once],
        AxisymmetricStress(*(own[once] for own in stress)),
    )
    clear = clearance[once] >= 1
    at_tip = np.abs(place - (outline.tips.points @ [1, 1j])[:, None]).argmin(1)
    for column, limit in zip(stress, at_tips(field, loads), strict=True):
        column[at_tip], clear[at_tip] = limit, True
    count = _POINTS // (1 + meridian.symmetric)
    kept = np.flatnonzero(_worth_plotting(place, stress.mises, clear, count))
    if meridian.symmetric:
        # The upper half runs from the middle of the rim to the middle of the bore.
        place = np.append(place[kept], place[kept[-2:0:-1]].conj())
        kept = np.append(kept, kept[-2:0:-1])
    else:
        place, kept = place[kept[:-1]], kept[:-1]
    ends = np.array([meridian.bore, meridian.rim])
    radius = np.select(
        list(np.abs(place.real - ends[:, None]) < 1e-12 * ends[1]), list(ends), place.real
    )
    order = (np.arange(len(kept) + 1) + np.lexsort((place.imag, radius))[0]) % len(kept)
    z = place.imag + meridian.offset[-1]
    return radius[order], z[order], AxisymmetricStress(*(own[kept[order]] for own in stress))


def _border(mesh: Triangles, halved: bool) -> tuple[Array, Array, Array]:
    """The sides on the outline, anticlockwise from the rim's lowest point, and their senses."""
    of_triangle = mesh.edges().of_triangle
    triangle, side = np.nonzero(np.bincount(of_triangle.ravel())[of_triangle] == 1)
    place = mesh.points @ [1, 1j]
    ends = mesh.vertices[triangle[:, None], SIDES[side]]
    after: dict[int, list[int]] = {}
    for edge, pair in enumerate(ends.tolist()):
        for vertex in pair:
            after.setdefault(vertex, []).append(edge)
    rim = np.flatnonzero(place.real == place.real.max())
    vertex = int(rim[place.imag[rim].argmin()])
    edge = max(after[vertex], key=lambda own: place.real[ends[own]].min())
    order: list[int] = []
    backwards = []
    while len(order) < len(ends) and not (halved and not place.imag[ends[edge]].any()):
        order.append(edge)
        backwards.append(ends[edge, 1] == vertex)
        vertex = int(ends[edge].sum()) - vertex
        edge = sum(after[vertex]) - edge
    return triangle[order], side[order], np.array(backwards)


def _worth_plotting(place: Array, mises: Array, clear: Array, count: int) -> Array:
    """The corners, the peak, and points spread evenly over the way, its bends and the stress."""
    step, both = np.diff(place), clear[1:] & clear[:-1]
    turn = np.abs(np.angle(step[1:] / step[:-1]))
    corner = turn > 0.02
    way, change, bend = np.abs(step), both * np.abs(np.diff(mises)), np.append(0, turn * ~corner)
    mises = np.where(clear, mises, 0)
    progress = np.cumsum(
        way / way.sum()
        + change / (2 * change.sum() + mises.max() + 1e-300)
        + bend / (3 * bend.sum() + 1)
    )
    kept = np.diff(np.floor(progress * count / progress[-1]), prepend=[-1, 0]) > 0
    kept[1:-1] |= corner | ~(both[1:] & both[:-1])
    kept[[-1, mises.argmax()]] = True
    return kept & clear
