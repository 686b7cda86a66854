"""The places at which rigidly held pads push straight against the load, which lies at angle 0.

A place is given by its attitude and its depth, which runs from −∞ at the centre to +∞ at contact.
Units are those of `reynolds`. See docs/bearings.md, "The equilibrium on fixed pads".
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._models.bearing.journal import Bore, NoFilm
from turboxl._models.bearing.reynolds import Reaction, reaction
from turboxl._types import Array

#: The journal is all but centred, and all but touches.
SHALLOWEST, DEEPEST = math.log(1e-5), math.log(1e4)
_TOLERANCE = 1e-5


class Point(NamedTuple):
    depth: float
    attitude: float
    place: Array
    least_film: float
    reaction: Reaction
    #: The logarithm of the carried load as a complex number, so its size and its angle.
    carried: complex
    #: The derivatives of that.
    by_depth: complex
    by_attitude: complex


def _nearness(bore: Bore, attitude: float) -> tuple[float, float]:
    """One over the distance to contact in that direction, and its derivative."""
    found, preload = [(0.0, 0.0)], bore.preload
    for pivot in bore.pivots:
        own = attitude - pivot
        on_circle = own - math.asin(preload * math.sin(own))
        for angle in bore.pad.leading, bore.pad.trailing, bore.pad.reached(on_circle):
            film = 1 - preload * math.cos(angle)
            found.append((math.cos(angle - own) / film, math.sin(angle - own) / film))
    return max(found)


def _rotation(angle: float) -> Array:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


def point(bore: Bore, depth: float, attitude: float) -> Point:
    nearness, slope = _nearness(bore, attitude)
    distance = 1 / (math.exp(-depth) + nearness)
    place, across = distance * _rotation(attitude).T
    load, stiffness, damping, least = np.zeros(2), np.zeros((2, 2)), np.zeros((2, 2)), math.inf
    for turn in map(_rotation, bore.pivots):
        shift = place @ turn + (bore.preload, 0)
        own = reaction(bore.pad, shift)
        load += turn @ own.load
        stiffness += turn @ own.stiffness @ turn.T
        damping += turn @ own.damping @ turn.T
        least = min(least, bore.pad.least_film(shift))
    # A lone pad may carry nothing at all, and then has no direction to offer.
    force = complex(*load) or complex(math.nan)
    return Point(
        depth,
        attitude,
        place,
        least,
        Reaction(load, stiffness, damping),
        complex(math.log(abs(force)), math.atan2(force.imag, force.real)),
        complex(*stiffness @ place) * distance * math.exp(-depth) / force,
        complex(*stiffness @ (across - place * distance * slope)) / force,
    )


def _newton(bore: Bore, at: Point, depth: float, load: float | None) -> Point | None:
    """From a point to the locus: at that load, or without one at that depth. None if it fails."""
    for _ in range(25):
        if not at.by_attitude.imag > 0:
            break
        turn = -at.carried.imag / at.by_attitude.imag
        drift = -at.by_depth.imag / at.by_attitude.imag
        if load is not None:
            growth = (at.by_depth + drift * at.by_attitude).real
            lacking = math.log(load) - (at.carried + turn * at.by_attitude).real
            # Far from the locus, the size of the load says little about the depth.
            step = lacking / growth if growth > 0 and abs(turn) < 0.5 else 0
            if growth <= 0 and abs(turn) < _TOLERANCE:
                break
            depth = min(max(at.depth + min(max(step, -4), 1.5), SHALLOWEST), DEEPEST)
        turn += drift * (depth - at.depth)
        if max(abs(turn), abs(depth - at.depth)) < _TOLERANCE:
            return at
        at = point(bore, depth, at.attitude + min(max(turn, -0.5), 0.5))
    return None


def at_depth(bore: Bore, depth: float, near: Point | None = None) -> Point:
    """The point of the locus at that depth."""
    if found := _newton(
        bore, near or point(bore, depth, math.exp(-max(depth, 0) / 2)), depth, None
    ):
        return found

    def angle(attitude: float) -> float:
        return point(bore, depth, attitude).carried.imag

    attitudes = np.radians(np.arange(-90, 271, 7.5))
    angles = np.array([angle(attitude) for attitude in attitudes])
    rising = np.flatnonzero((angles[:-1] <= 0) & (angles[1:] > 0) & (np.diff(angles) < math.pi))
    if not len(rising):
        raise NoFilm("the pads cannot push against a load from this direction")
    ends = attitudes[rising[0] : rising[0] + 2]
    return point(bore, depth, scipy.optimize.brentq(angle, *ends, xtol=_TOLERANCE / 100))


def at_load(bore: Bore, load: float, near: Point | None = None) -> Point:
    """The point of the locus that carries the load, or else the end that comes nearest to it."""
    load = max(load, 1e-300)
    at = near or point(bore, 0, 1)
    if found := _newton(bore, at, at.depth, load):
        return found
    last = at_depth(bore, 0)

    def excess(depth: float) -> float:
        nonlocal last
        last = at_depth(bore, depth, last)
        return last.carried.real - math.log(load)

    too_deep = excess(0) > 0
    depths = np.linspace(0, SHALLOWEST if too_deep else DEEPEST, 13)
    for before, depth in pairwise(depths):
        if (excess(depth) > 0) != too_deep:
            excess(scipy.optimize.brentq(excess, before, depth, xtol=_TOLERANCE))
            break
    return last
