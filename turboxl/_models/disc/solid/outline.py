"""The faces that are meshed, and their corners."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from turboxl._models.disc.heat import Radial, on_common_rows
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.solid.curves import SAMPLES, Contour
from turboxl._models.disc.solid.smoothing import NO_CORNER, smoothed
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

_PIECE_TURN = np.radians(30)
#: A tip's zone over the thickness or the radius there, whichever is less; a seam's over the former.
_TIP_ZONE, _SEAM_ZONE = 0.03, 0.01
#: The least step that makes a seam: over the range of the temperatures, and over the modulus.
_THERMAL_STEP, _MODULUS_STEP = 0.05, 0.01


class Corners(NamedTuple):
    points: Array
    #: The angle by which the face turns: positive at an inside corner.
    turn: Array
    #: The radius within which the stress cannot be resolved, or has no limit.
    zone: Array

    def only(self, which: Array) -> "Corners":
        return Corners(self.points[which], self.turn[which], self.zone[which])

    def joined(self, *others: "Corners") -> "Corners":
        return Corners(*map(np.concatenate, zip(self, *others, strict=True)))

    def clearance(self, radius: Array, z: Array) -> tuple[Array, Array]:
        """The least distance from a corner in units of its zone, up to 1, and that zone."""
        least, zones = np.ones(radius.shape), np.ones(radius.shape)
        inner, outer = radius.min(-1), radius.max(-1)
        for (own_radius, own_z), zone in zip(self.points.tolist(), self.zone.tolist(), strict=True):
            near = (inner < own_radius + zone) & (outer > own_radius - zone)
            if not np.count_nonzero(near):
                continue
            distance = np.hypot(radius[near] - own_radius, z[near] - own_z) / zone
            zones[near] = np.where(distance < least[near], zone, zones[near])
            least[near] = np.minimum(distance, least[near])
        return least, zones


_NO_CORNERS = Corners(np.empty((0, 2)), np.empty(0), np.empty(0))


class Outline(NamedTuple):
    """Both faces run from the bore to the rim. z counts from the middle of the rim."""

    lower: Contour
    upper: Contour
    #: Those within the faces, and those where a face meets the bore or the rim aslant.
    corners: Corners
    tips: Corners
    #: Where a step in temperature or modulus reaches a face.
    seams: Corners
    #: Of a symmetric disc only the upper half is kept, and `lower` is the middle plane.
    halved: bool
    #: The outside corners near the peak of a solution, with the small zones that they then have.
    ridges: Corners = _NO_CORNERS

    @property
    def notches(self) -> Corners:
        """The sharp inside corners."""
        return self.corners.only(self.corners.turn > 0)

    @property
    def left_out(self) -> Corners:
        """The corners in whose zones the mesh's stresses do not count."""
        return self.notches.joined(self.tips, self.seams, self.ridges)


def thickness_at(meridian: Meridian, radii: Array) -> Array:
    """On a step, that of the thinner side."""
    rows = meridian.rounded()
    return Radial(rows.radius, rows.thickness).sides(radii).min(0)


@remember
def outline_of(meridian: Meridian) -> Outline:
    upper, points, turn = _face(meridian, 1)
    tips = _tips(meridian, upper, 1)
    if meridian.symmetric:
        lower = Contour.straight(upper.points[[0, -1]] * [1, 0])
    else:
        lower, more_points, more_turn = _face(meridian, -1)
        points, turn = np.vstack([points, more_points]), np.append(turn, -more_turn)
        tips = tips.joined(_tips(meridian, lower, -1))
    corners = Corners(points, turn, thickness_at(meridian, points[:, 0]) / 10)
    corners = corners.only(np.abs(turn) > NO_CORNER)
    return Outline(lower, upper, corners, tips, _seams(meridian), meridian.symmetric)


def _seams(meridian: Meridian) -> Corners:
    if not (meridian.heat.thermal.any() or np.ptp(meridian.heat.relative_modulus)):
        return _NO_CORNERS
    body = meridian.rounded()
    shape = Radial(body.radius, body.thickness), Radial(body.radius, body.offset)
    radius, (thickness, offset, thermal, modulus) = on_common_rows(*shape, *meridian.heat.columns)
    zone = _SEAM_ZONE * np.minimum(thickness[1:], thickness[:-1])
    jumps = np.abs(np.diff(thermal)) > _THERMAL_STEP * np.ptp(thermal)
    jumps |= np.abs(np.diff(np.log(modulus))) > _MODULUS_STEP
    steps = (np.diff(radius) < zone) & jumps
    rows = np.append(np.flatnonzero(steps), np.flatnonzero(steps) + 1)
    z = offset[rows] - offset[-1] + np.array([[-0.5], [0.5]]) * thickness[rows]
    points = np.stack([np.tile(radius[rows], 2), z.ravel()], 1)
    return Corners(points, np.zeros(len(points)), np.tile(zone[steps], 4))


def _tips(meridian: Meridian, face: Contour, side: int) -> Corners:
    start, end = face.tangents()
    slant, points = side * np.angle([start[0], end[-1].conj()]), face.points[[0, -1]]
    zone = _TIP_ZONE * np.minimum(meridian.thickness[[0, -1]], points[:, 0])
    return Corners(points, slant - np.pi / 2, zone).only((np.abs(slant) > NO_CORNER) & (zone > 0))


def _face(meridian: Meridian, side: int) -> tuple[Contour, Array, Array]:
    """A face, the points at which it may have a kink, and how far it turns to the left there."""
    face = meridian.face(side).divided(_PIECE_TURN)
    curved, thickness = face.bend != 0, thickness_at(meridian, face.points[:, 0])
    whole = Contour.through(face.points, curved, lambda piece: face.along(piece, SAMPLES))
    parts = []
    for first, end in pairwise([0, *np.flatnonzero(np.diff(curved)) + 1, len(curved)]):
        if curved[first]:
            parts.append(whole.part(first, end))
        else:
            parts += smoothed(face.points[first : end + 1], thickness[first : end + 1])
    points = np.vstack([*(part.points[:-1] for part in parts), face.points[-1]])
    contour = Contour(points, np.vstack([part.bulge for part in parts]))
    joints = np.cumsum([0, *(len(part.bulge) for part in parts[:-1])])
    start, end = contour.tangents()
    # On the axis a face meets its own image.
    before = np.append(start[0].conj() if meridian.bore == 0 else start[0], end[:-1])
    return contour, points[joints], np.angle(start * before.conj())[joints]
