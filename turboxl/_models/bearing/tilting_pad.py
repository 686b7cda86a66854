"""One tilting pad that has found its tilt, under every load that it can carry.

Units are those of `reynolds`. See docs/bearings.md, "The equilibrium on tilting pads".
"""

import math
from typing import NamedTuple

import numpy as np
import scipy

from turboxl._models.bearing.journal import NoFilm
from turboxl._models.bearing.reynolds import Pad, Reaction, reaction
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: The film at the pivot where the curve starts, and beyond which no bearing lets it grow.
_THINNEST, _THICKEST = 1e-4, 4


class Curve(NamedTuple):
    """From the least load to contact, at points so close that straight lines may join them."""

    #: 1 − the film at the pivot.
    approach: Array
    load: Array
    least_film: Array
    #: Stiffness + i damping along the pivot's direction, at the running frequency.
    impedance: Array


def _shift(pose: Array) -> Array:
    """A pose is the logarithms of the film at the pivot and of the tilt."""
    return np.array([-math.expm1(pose[0]), math.exp(pose[1])])


def _balanced(pad: Pad, pose: Array, load: float) -> tuple[Array, Reaction, Array]:
    """The pose that carries the load with no moment, and its derivative by the load's logarithm."""
    for _ in range(40):
        found = reaction(pad, _shift(pose))
        slopes = found.stiffness * np.exp(pose) * (-1, 1) / found.load[0]
        slopes[1] -= slopes[0] * found.load[1] / found.load[0]
        miss = math.log(load / found.load[0]), -found.load[1] / found.load[0]
        step, tangent = np.linalg.solve(slopes, np.c_[miss, (1, 0)]).T
        if np.abs(step).max() < 1e-4:
            return pose + step, found, tangent
        pose = _moved(pad, pose, step / max(1, 2 * np.abs(step).max()))
    raise NoFilm("the pads find no tilt at which they are in balance")


def _moved(pad: Pad, pose: Array, step: Array) -> Array:
    """By the step, or by as much of it as leaves some film."""
    while pad.least_film(_shift(pose + step)) < 0.3 * pad.least_film(_shift(pose)):
        step = step / 2
    return pose + step


@remember(8)
def curve(pad: Pad) -> Curve:
    """Follows the pad from near contact to ever lighter loads."""
    pose = np.log([_THINNEST, math.sqrt(_THINNEST)])
    load = reaction(pad, _shift(pose)).load[0]
    loads, poses, films, impedances = [], [], [], []
    bend, step, before = np.zeros(2), 0.0, np.zeros(2)
    while True:
        pose, found, tangent = _balanced(pad, pose, load)
        z = found.stiffness + 1j * found.damping
        loads.append(load)
        poses.append(pose)
        films.append(pad.least_film(_shift(pose)))
        impedances.append(z[0, 0] - z[0, 1] * z[1, 0] / z[1, 1])
        # Past a fold, less load would draw the pad toward the journal, which it cannot keep up.
        if tangent[0] >= 0 or pose[0] > math.log(_THICKEST) or np.hypot(*_shift(pose)) < 1e-3:
            break
        bend = (tangent - before) / step if step else bend
        step, before = -0.7 if films[-1] < 0.003 else -0.35, tangent
        pose, load = _moved(pad, pose, step * tangent + step**2 / 2 * bend), load * math.exp(step)

    known = np.log(loads[::-1])
    levels = np.linspace(known[0], known[-1], 5000)
    pivot_film, least_film, impedance = (
        np.exp(scipy.interpolate.CubicSpline(known, logarithms[::-1])(levels))
        for logarithms in (np.array(poses)[:, 0], np.log(films), np.log(impedances))
    )
    first = 1 + np.flatnonzero(np.diff(pivot_film) >= 0).max(initial=-1)
    columns = 1 - pivot_film, np.exp(levels), least_film, impedance
    return Curve(*(column[first:] for column in columns))
