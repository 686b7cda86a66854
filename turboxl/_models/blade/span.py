"""Where to cut a blade into elements, so that it changes smoothly within each."""

import numpy as np
from numpy.polynomial import legendre

from turboxl._models.blade import lift
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: The root's own element, in the root's radii of gyration, and at least in the blade's length.
#: This only sets where refinement starts.
_LAYER_BY_GYRATION, _LEAST_LAYER = 1.7, 0.012
#: Empirical: a frequency's error at a square shoulder, over the thickness as a share of the length.
_SHOULDER = 0.15
#: A frequency's error for each time that a change of shape is beyond what is tolerable.
_ROUGH = 0.003


def first_borders(loft: Loft, held_tip: bool = False, bias: float = 1.0) -> Array:
    """Of the elements. A `bias` above 1 makes a further one come that much sooner."""
    length, borders = loft.length, _pieces(loft, bias)[0]
    gyration = np.sqrt(loft.moments.least / loft.moments.area)
    # The clamp holds back the root's contraction and warping, in a layer that gets its own element.
    layer = max(_LAYER_BY_GYRATION * gyration[0], _LEAST_LAYER * length)
    if bias * borders[1] > 3 * layer:
        borders = np.insert(borders, 1, layer)
    # So does a band at the tip.
    layer = max(_LAYER_BY_GYRATION * gyration[-1], _LEAST_LAYER * length)
    if held_tip and bias * (length - borders[-2]) > 3 * layer:
        borders = np.insert(borders, -1, length - layer)
    return borders


def roughness(loft: Loft) -> float:
    """The relative error from changes of shape that the elements cannot follow."""
    return _ROUGH * max(_pieces(loft, 1.0)[1] - 1, 0) + _shoulders(loft)


@remember
def _pieces(loft: Loft, bias: float) -> tuple[Array, float]:
    return smooth_pieces(loft.position, bias * _features(loft), 8)


@remember
def _features(loft: Loft) -> Array:
    """Of each outline, as `smooth_pieces` takes them."""
    moments = loft.moments
    shift = moments.centroid / np.sqrt(moments.least / moments.area).mean()
    turn = loft.angle * np.sqrt(moments.greatest / moments.least).mean()
    sizes = np.log([moments.area, moments.least, moments.greatest]).T / [0.02, 0.05, 0.05]
    features = np.c_[sizes, np.c_[shift.real, shift.imag, turn] / 0.1]
    if loft.lifts is None:
        return features
    polygons, angles = loft.at(loft.position)
    lifts = lift.fitted(polygons, loft.lift_at(loft.position), Frame.fitted(polygons, angles))
    return np.c_[features, lifts / (0.01 * loft.length)]


def _shoulders(loft: Loft) -> float:
    """A steep shoulder yields under the blade that stands on it, in a way that polynomials are slow
    to learn. This is about what they miss of a frequency."""
    (slope, bare), sides = loft.shoulders, loft.sides
    thickness = np.minimum(sides[0, 1:], sides[0, :-1])
    return float(_SHOULDER * (thickness * bare) @ np.clip((slope - 1) / 4, 0, 1) / loft.length)


def smooth_pieces(position: Array, features: Array, most: int) -> tuple[Array, float]:
    """Borders at rows, and how far the features still are from a quartic in each piece.

    `features` has a row for each position and is linear between them. Its columns are scaled so
    that a deviation of 1 is just tolerable. There are no more than `most` pieces.
    """

    def roughness(first: int, last: int) -> tuple[float, int]:
        if last - first < 2:
            return 0.0, first
        rows = np.arange(first, last + 1)
        ends = position[first], position[last]
        places = np.concatenate([position[rows], np.linspace(*ends, 26)[1:-1]])
        between = [np.interp(places[len(rows) :], position, column) for column in features.T]
        values = np.concatenate([features[rows], np.transpose(between)])
        basis = legendre.legvander(2 * (places - ends[0]) / (ends[1] - ends[0]) - 1, 4)
        fit = np.linalg.solve(basis.T @ basis, basis.T @ values)
        off = np.abs(values - basis @ fit).max(1)
        return float(off.max()), first + 1 + int(off[1 : len(rows) - 1].argmax())

    pieces = {(0, len(position) - 1): roughness(0, len(position) - 1)}
    while True:
        (first, last), (worst, row) = max(pieces.items(), key=lambda item: item[1])
        if worst <= 1 or len(pieces) >= most:
            return np.unique(position[np.ravel(list(pieces))]), worst
        del pieces[first, last]
        pieces |= {piece: roughness(*piece) for piece in ((first, row), (row, last))}
