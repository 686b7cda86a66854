"""The first mesh of a disc's section.

See docs/methods/solid-disc.md, "The first mesh".
"""

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.solid.curves import SAMPLES, Contour, needed_points
from turboxl._models.disc.solid.delaunay import Triangulation
from turboxl._models.disc.solid.outline import Outline, outline_of
from turboxl._models.disc.solid.triangles import SIDES, Triangles
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: That many take about 350 MB while they are solved.
MOST_TRIANGLES = 2000
#: However coarse a square corner's triangles are, those of flatter corners grow from this size.
#: With larger ones, a wheel's frequencies jump where the mesh changes beside a kink of 20° to 30°.
_AT_KINKS = 2.0
#: The depths of the layers at a narrow bore, over its radius.
_BORE_LAYERS = np.append([0.4, 1.1, 2.5, 5.5], 14 * 3.0 ** np.arange(18))
#: The thickness at a radius.
_Thickness = Callable[[float], float]


def too_intricate() -> InputError:
    return InputError(
        "The profile has too many corners or too fine details to be meshed as a solid. Leave out "
        "rows that add nothing to its shape, and give arcs in the column fillet.",
        cause="intricate-profile",
    )


class _Draft(NamedTuple):
    """Points as complex numbers r + iz, and the cubic of each curved edge by its two ends."""

    points: list[complex]
    triangles: list[tuple[int, int, int]]
    curves: dict[tuple[int, int], Array]


@remember
def first_mesh(
    meridian: Meridian, at_corners: float, rim_size: float = np.inf, rim_depth: float = np.inf
) -> Triangles:
    """`at_corners` is the size of the triangles at a square inside corner, over its zone.

    No edge along the rim exceeds `rim_size`, and the layer below it is `rim_depth` deep.
    """
    outline = outline_of(meridian)
    faces = outline[:2]
    if sum(len(face.points) for face in faces) > MOST_TRIANGLES / 2:
        raise too_intricate()
    kinks, (inner, outer) = _kinks(meridian), _layers(meridian, outline, rim_depth)
    thickness = _thickness(meridian)
    stations = _stations(outline, np.concatenate([kinks, inner, outer]), thickness)
    inner, outer = stations[stations <= inner[-1]], stations[stations >= outer[0]]
    lower, upper = (
        _with_stations(face, thickness, stations, (stations <= inner[-1]) | (stations >= outer[0]))
        for face in faces
    )
    first, last = len(inner) - 1, len(outer) - 1
    pieces = np.ceil(meridian.thickness[-1] / (1 + outline.halved) / rim_size - 1e-9)
    draft = _triangulated(
        lower.part(first, len(lower.bulge) - last),
        upper.part(first, len(upper.bulge) - last),
        _along_bore(meridian, outline) if first else np.empty(0),
        np.arange(1, pieces) / max(pieces, 1),
        lambda radius: thickness(radius) / (1 + outline.halved),
    )
    if first:
        _add_layers(draft, *(face.part(0, first).reversed() for face in (lower, upper)))
    if last:
        _add_layers(draft, *(f.part(len(f.bulge) - last, len(f.bulge)) for f in (lower, upper)))
    mesh = _finished(draft)
    for radius in kinks:
        mesh = mesh.sliced(radius, 1e-5 * thickness(radius))
    mesh = _graded_at_corners(mesh, outline, at_corners)
    if mesh.size > MOST_TRIANGLES:
        raise too_intricate()
    return mesh


def _graded_at_corners(mesh: Triangles, outline: Outline, size: float) -> Triangles:
    """The flatter an inside corner, the weaker its singularity, and the larger its triangles."""
    corners = outline.notches
    if not len(corners.turn):
        return mesh
    sizes = np.maximum(min(size, _AT_KINKS) * (1.2 / corners.turn) ** 1.5, size)
    return mesh.graded(corners.points, sizes * corners.zone)


def _kinks(meridian: Meridian) -> Array:
    """The radii at which the temperature or the modulus bends so much that the stress does too."""
    (radius, thermal, modulus), kinks = meridian.heat, np.empty(0)
    for column, scale in ((thermal, np.ptp(thermal)), (modulus, modulus.min())):
        if np.ptp(column):
            # The long abscissa makes the distance from a chord a difference in the column.
            points = np.stack([1e6 * radius / meridian.rim, column / scale], 1)
            kinks = np.union1d(kinks, radius[needed_points(points, np.array(0.01))[1:-1]])
    return kinks


def _layers(meridian: Meridian, outline: Outline, rim_depth: float) -> tuple[Array, Array]:
    """The radii that bound the layers at the bore and at the rim, with those two.

    There the stress may change quickly with the radius and slowly with z. Layers stay within the
    first and the last piece of each face.
    """
    bore, rim, faces = meridian.bore, meridian.rim, outline[:2]
    room = min(face.points[1, 0] - bore for face in faces)
    depths = bore * _BORE_LAYERS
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


def _stations(outline: Outline, given: Array, thickness: _Thickness) -> Array:
    """Radii at which both faces get a point, so that a thin part has edges straight across."""
    faces, corners = outline[:2], outline.corners
    radii = sorted({*given.tolist(), *(r for face in faces for r in face.points[:, 0].tolist())})
    bore, rim = radii[0], radii[-1]
    features = [corners.points[np.abs(corners.turn) > 0.02, 0], np.array([bore, rim])]
    features += [face.points[:-1][face.curved, 0] for face in faces]
    marks = sorted(np.concatenate(features).tolist())
    spans = list(pairwise(radii))
    for inner, outer in spans:
        width, middle = outer - inner, (inner + outer) / 2
        if width < max(0.7 * thickness(middle), 1e-9 * rim):
            continue
        after = bisect_left(marks, middle)
        distance = min(marks[after] - outer, inner - marks[after - 1])
        thinner, thicker = sorted(thickness(middle + width * side) for side in (-0.49, 0.49))
        longest = min(1.5 * thickness(middle) + 2.5 * distance, (rim - bore) / 2.5)
        if width > longest or thicker > 2 * thinner or 0 < 1.3 * inner < width:
            radii.append(middle)
            spans += (inner, middle), (middle, outer)
    return np.array(sorted(radii))


def _with_stations(face: Contour, thickness: _Thickness, stations: Array, forced: Array) -> Contour:
    """The face with a point at each station that is forced, or not close to one that it has."""
    radii, lengths = face.points[:, 0].tolist(), np.hypot(*np.diff(face.points, axis=0).T).tolist()
    places, last = [(float(k), radius) for k, radius in enumerate(radii)], -1.0
    for radius, must in zip(stations.tolist(), forced.tolist(), strict=True):
        piece = bisect_left(radii, radius) - 1
        if radius != radii[piece + 1]:
            share = face.fraction_at(piece, radius)
            gap = 0 if must else 0.3 * thickness(radius) / lengths[piece]
            if gap < share < 1 - gap and piece + share - last > gap:
                last = piece + share
                places.append((last, radius))
    cuts, exact = np.array(sorted(places)).T
    face = face.cut(cuts)
    face.points[:, 0] = exact  # So that the two faces agree to the last digit.
    return face


def _thickness(meridian: Meridian) -> _Thickness:
    """In plain Python, which is quicker than NumPy for one radius at a time."""
    radii, values = (column.tolist() for column in meridian.profile()[:2])

    def thickness(radius: float) -> float:
        after = bisect_left(radii, radius, 1, len(radii) - 1)
        share = (radius - radii[after - 1]) / (radii[after] - radii[after - 1])
        return values[after - 1] + share * (values[after] - values[after - 1])

    return thickness


def _triangulated(
    lower: Contour, upper: Contour, up_bore: Array, up_rim: Array, depth: _Thickness
) -> _Draft:
    """The region between two faces, with points at these fractions of its two ends."""
    bore, rim = (
        lower.points[end] + fractions[:, None] * (upper.points[end] - lower.points[end])
        for end, fractions in ((0, up_bore[::-1]), (-1, up_rim))
    )
    back = upper.reversed()
    down, up = (np.zeros((len(end) + 1, len(SAMPLES), 2)) for end in (bore, rim))
    border = Contour(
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
    if made.is_folded():
        raise too_intricate()
    made.improve(depth)
    draft = _Draft(made.points, made.triangles(), {})
    if border.bulge.any():
        edges = sorted(made.border, key=made.border.__getitem__)
        starts = [made.border[edge][0] for edge in edges]
        _add_curves(draft, edges, border.cut(np.array([*starts, len(cubics)])))
    return draft


def _add_curves(draft: _Draft, edges: list[tuple[int, int]], contour: Contour) -> None:
    if contour.bulge.any():
        backwards = contour.reversed().bulge[::-1]
        for piece in np.flatnonzero(contour.curved):
            start, end = edges[piece]
            draft.curves[start, end], draft.curves[end, start] = (
                contour.bulge[piece],
                backwards[piece],
            )


def _add_layers(draft: _Draft, lower: Contour, upper: Contour) -> None:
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
