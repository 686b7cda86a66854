"""The first mesh of a disc's section.

See docs/solid-disc-method.md, "The first mesh".
"""

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.solid.curves import SAMPLES, Chain, needed_points
from turboxl._models.disc.solid.delaunay import Triangulation
from turboxl._models.disc.solid.outline import Outline, outline_of, thickness_at
from turboxl._models.disc.solid.triangles import SIDES, Triangles
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

MOST_TRIANGLES = 4000


def too_intricate() -> InputError:
    return InputError(
        "The profile has too many corners or too fine details to be meshed as a solid. Leave out "
        "rows that add nothing to its shape, and give arcs in the column fillet."
    )


class _Draft(NamedTuple):
    """Points as complex numbers r + iz, and the cubic of each curved edge by its two ends."""

    points: list[complex]
    triangles: list[tuple[int, int, int]]
    curves: dict[tuple[int, int], Array]


@remember(8)
def first_mesh(meridian: Meridian, rim_size: float, rim_depth: float) -> Triangles:
    """No edge along the rim exceeds `rim_size`, and the layer below it is `rim_depth` deep."""
    outline = outline_of(meridian)
    faces = outline[:2]
    if sum(len(face.points) for face in faces) > MOST_TRIANGLES / 2:
        raise too_intricate()
    kinks, (inner, outer) = _thermal_kinks(meridian), _layers(meridian, outline, rim_depth)
    stations = _stations(meridian, outline, np.concatenate([kinks, inner, outer]))
    inner, outer = stations[stations <= inner[-1]], stations[stations >= outer[0]]
    lower, upper = (
        _with_stations(face, meridian, stations, (stations <= inner[-1]) | (stations >= outer[0]))
        for face in faces
    )
    first, last = len(inner) - 1, len(outer) - 1
    pieces = np.ceil(meridian.thickness[-1] / (1 + outline.halved) / rim_size - 1e-9)
    draft = _triangulated(
        lower.part(first, len(lower.bulge) - last),
        upper.part(first, len(upper.bulge) - last),
        _along_bore(meridian, outline) if first else np.empty(0),
        np.arange(1, pieces) / max(pieces, 1),
        _depth(meridian, outline.halved),
    )
    if first:
        _add_layers(draft, *(face.part(0, first).reversed() for face in (lower, upper)))
    if last:
        _add_layers(draft, *(f.part(len(f.bulge) - last, len(f.bulge)) for f in (lower, upper)))
    mesh = _finished(draft)
    for radius, thickness in zip(kinks, thickness_at(meridian, kinks), strict=True):
        mesh = mesh.sliced(radius, 1e-5 * thickness)
    if mesh.size > MOST_TRIANGLES:
        raise too_intricate()
    return mesh


def graded_at_corners(mesh: Triangles, outline: Outline, size: float) -> Triangles:
    """With triangles of `size` times its zone at a square inside corner, and more at a flatter."""
    corners = outline.notches
    if not len(corners.turn):
        return mesh
    place = mesh.points @ [1, 1j]
    longest = np.full(len(place), np.inf)
    vertex = [np.abs(place - corner).argmin() for corner in corners.points @ [1, 1j]]
    longest[vertex] = size * corners.zone * np.maximum(1.2 / corners.turn, 1) ** 1.5
    return mesh.graded(longest)


def _thermal_kinks(meridian: Meridian) -> Array:
    """The radii at which the temperature bends so much that the stress does too."""
    span = np.ptp(meridian.thermal)
    if not span:
        return np.empty(0)
    # The long abscissa makes the distance from a chord a difference in temperature.
    points = np.stack([1e6 * meridian.radius / meridian.rim, meridian.thermal / span], 1)
    return np.unique(meridian.radius[needed_points(points, np.array(0.01))[1:-1]])


def _layers(meridian: Meridian, outline: Outline, rim_depth: float) -> tuple[Array, Array]:
    """The radii that bound the layers at the bore and at the rim, with those two.

    There the stress may change quickly with the radius and slowly with z. Layers stay within the
    first and the last piece of each face.
    """
    bore, rim, faces = meridian.bore, meridian.rim, outline[:2]
    room = min(face.points[1, 0] - bore for face in faces)
    depths = bore * np.append([0.7, 2.6], 9 * 3.5 ** np.arange(17))
    inner = depths[(depths > 0) & (depths < min(0.45 * room, 0.3 * meridian.thickness[0]))]
    room = min(rim - face.points[-2, 0] for face in faces)
    depths = rim_depth * 3.0 ** np.arange(3, -1, -1)
    outer = depths[depths < min(0.45 * room, rim / 4)]
    return bore + np.append(0, inner), rim - np.append(outer, 0)


def _along_bore(meridian: Meridian, outline: Outline) -> Array:
    """Fractions of a narrow bore's length, graded towards an end where the face is conical."""
    steps = meridian.bore / meridian.thickness[0] * 4.0 ** np.arange(16)
    steps = steps[steps < 0.3]
    lower, upper = (abs(np.angle(face.tangents()[0][0])) > 0.01 for face in outline[:2])
    return np.append(steps[: lower * len(steps)], 1 - steps[: upper * len(steps)][::-1])


def _stations(meridian: Meridian, outline: Outline, given: Array) -> Array:
    """Radii at which both faces get a point, so that a thin part has edges straight across."""
    faces, corners = outline[:2], outline.corners
    radii = np.unique(np.concatenate([*(face.points[:, 0] for face in faces), given]))
    features = np.concatenate(
        [radii[[0, -1]], corners.points[np.abs(corners.turn) > 0.02, 0]]
        + [face.points[:-1][face.curved, 0] for face in faces]
    )
    while True:
        inner, width = radii[:-1], np.diff(radii)
        middle = inner + width / 2
        near, mean, far = thickness_at(meridian, inner + width * np.array([[0.01], [0.5], [0.99]]))
        distance = np.abs(middle[:, None] - features).min(1) - width / 2
        long = width > np.minimum(1.5 * mean + 2.5 * distance, (meridian.rim - meridian.bore) / 2.5)
        uneven = (np.maximum(near, far) > 2 * np.minimum(near, far)) | (
            (width > 1.3 * inner) & (inner > 0)
        )
        coarse = (long | uneven) & (width > np.maximum(0.7 * mean, 1e-9 * meridian.rim))
        if not coarse.any():
            return radii
        radii = np.sort(np.append(radii, middle[coarse]))


def _with_stations(face: Chain, meridian: Meridian, stations: Array, forced: Array) -> Chain:
    """The face with a point at each station that is forced, or not close to one that it has."""
    radii = face.points[:, 0]
    piece = np.searchsorted(radii, stations, "right") - 1
    new = radii[piece] != stations
    piece, stations, forced = piece[new], stations[new], forced[new]
    fraction = face.fractions_at(piece, stations)
    length = np.hypot(*np.diff(face.points, axis=0).T)[piece]
    gap = np.where(forced, 0, 0.3 * thickness_at(meridian, stations) / length)
    places, last = list(enumerate(radii.tolist())), -1.0
    for start, share, least, radius in np.array([piece, fraction, gap, stations]).T.tolist():
        if least < share < 1 - least and start + share - last > least:
            last = start + share
            places.append((last, radius))
    cuts, radii = np.array(sorted(places)).T
    face = face.cut(cuts)
    face.points[:, 0] = radii  # Exactly, so that the two faces agree.
    return face


def _depth(meridian: Meridian, halved: bool) -> Callable[[float], float]:
    """The least axial extent of the meshed region around a radius, in plain Python for speed."""
    profile = meridian.profile()
    radii, depths = profile.radius.tolist(), (profile.thickness / (1 + halved)).tolist()

    def depth(radius: float) -> float:
        after = min(max(bisect_left(radii, radius), 1), len(radii) - 1)
        share = (radius - radii[after - 1]) / (radii[after] - radii[after - 1])
        return depths[after - 1] + share * (depths[after] - depths[after - 1])

    return depth


def _triangulated(
    lower: Chain, upper: Chain, up_bore: Array, up_rim: Array, depth: Callable[[float], float]
) -> _Draft:
    """The region between two faces, with points at these fractions of its two ends."""
    bore, rim = (
        lower.points[end] + fractions[:, None] * (upper.points[end] - lower.points[end])
        for end, fractions in ((0, up_bore[::-1]), (-1, up_rim))
    )
    back = upper.reversed()
    down, up = (np.zeros((len(end) + 1, len(SAMPLES), 2)) for end in (bore, rim))
    border = Chain(
        np.vstack([lower.points, rim, back.points, bore, lower.points[0]]),
        np.vstack([lower.bulge, up, back.bulge, down]),
    )
    places, cubics = (border.points @ [1, 1j]).tolist(), (border.bulge @ [1, 1j]).tolist()

    def along(place: float) -> complex:
        piece, s = int(place), place % 1
        a, b, c, d = cubics[piece]
        chord = places[piece + 1] - places[piece]
        return places[piece] + s * chord + s * (1 - s) * (a + s * (b + s * (c + s * d)))

    made = Triangulation(places[:-1], len(lower.points) + len(rim), along)
    made.improve(depth)
    draft = _Draft(made.points, made.triangles(), {})
    place = np.array(draft.points)[np.array(draft.triangles)]
    if (((place[:, 2] - place[:, 0]) * (place[:, 1] - place[:, 0]).conj()).imag <= 0).any():
        raise too_intricate()
    if border.bulge.any():
        edges = sorted(made.border, key=made.border.__getitem__)
        starts = [made.border[edge][0] for edge in edges]
        _add_curves(draft, edges, border.cut(np.array([*starts, len(cubics)])))
    return draft


def _add_curves(draft: _Draft, edges: list[tuple[int, int]], chain: Chain) -> None:
    if chain.bulge.any():
        backwards = chain.reversed().bulge[::-1]
        for piece in np.flatnonzero(chain.curved):
            start, end = edges[piece]
            draft.curves[start, end], draft.curves[end, start] = (
                chain.bulge[piece],
                backwards[piece],
            )


def _add_layers(draft: _Draft, lower: Chain, upper: Chain) -> None:
    """A layer for each piece of two faces that lead away from one end of what has been meshed."""
    points = draft.points
    end = [k for k, point in enumerate(points) if point.real == lower.points[0, 0]]
    columns = [sorted(end, key=lambda k: points[k].imag)]
    heights = np.array([points[k].imag for k in columns[0]])
    fractions = (heights - heights[0]) / np.ptp(heights)
    for (radius, low), (_, high) in zip(lower.points[1:], upper.points[1:], strict=True):
        old, new = columns[-1], list(range(len(points), len(points) + len(end)))
        points += (radius + 1j * (low + fractions * (high - low))).tolist()
        for (a, b), (c, d) in zip(pairwise(old), pairwise(new), strict=True):
            shorter = abs(points[a] - points[d]) < abs(points[b] - points[c])
            draft.triangles.extend([(a, b, d), (a, c, d)] if shorter else [(a, b, c), (b, c, d)])
        columns.append(new)
    for face, row in ((lower, 0), (upper, -1)):
        _add_curves(draft, list(pairwise(column[row] for column in columns)), face)


def _finished(draft: _Draft) -> Triangles:
    place, vertices = np.array(draft.points), np.sort(np.array(draft.triangles, np.int64), 1)
    bulge = np.zeros((len(vertices), 3, len(SAMPLES), 2))
    for triangle, sides in enumerate(vertices[:, SIDES].tolist() if draft.curves else ()):
        for side, (start, end) in enumerate(sides):
            if (start, end) in draft.curves:
                bulge[triangle, side] = draft.curves[start, end]
    within = np.tile(np.eye(3), (len(vertices), 1, 1))
    points = np.stack([place.real, place.imag], 1)
    return Triangles(points, vertices, np.arange(len(vertices)), within, bulge)
