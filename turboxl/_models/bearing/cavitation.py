"""Pressures that are nowhere negative, on many pads at once. Arrays are pad × node × line.

See docs/methods/films.md, "Where the film breaks".
"""

import numpy as np

from turboxl._models.numerics.band import solve_definite
from turboxl._types import Array

#: On the diagonal, this holds a node's pressure at 0.
_PENALTY = 1e60


def _solved(band: Array, diagonal: Array, sources: Array) -> Array:
    """The band with more on its diagonal, solved for sources, which may have several cases."""
    band = band.copy()
    band[..., 0] += diagonal
    solution = solve_definite(band.reshape(diagonal.size, -1).T, sources.reshape(diagonal.size, -1))
    return solution.reshape(sources.shape)


def _flooded(surplus: Array) -> Array:
    """The nodes that a surplus of oil fills as it runs along each line and is used up."""
    total = surplus.cumsum(1)
    return total > np.minimum.accumulate(total - surplus, 1)


def pressure(band: Array, source: Array, whole: Array) -> tuple[Array, Array]:
    """The pressure, and the oil that each node without any lacks.

    `whole` is a first guess at the nodes that have pressure.
    """
    found, lack, pads = np.empty_like(source), np.empty_like(source), np.arange(len(source))
    for attempt in range(200):
        solution = _solved(band, np.where(whole, 0, _PENALTY), source)
        surplus = np.where(whole, 0, solution * _PENALTY)
        wrong = (solution > 0) != whole
        found[pads], lack[pads] = np.where(whole, solution, 0), -surplus
        if not (left := wrong.any((1, 2))).any():
            return found, lack
        if not left.all():
            pads, band, source, whole, wrong, surplus = (
                own[left] for own in (pads, band, source, whole, wrong, surplus)
            )
        if attempt < 4:  # Alone, the film's end would advance by one node at a time.
            surplus = np.where(
                whole, -2 * np.maximum(surplus, 0).sum((1, 2), keepdims=True), surplus
            )
            wrong |= ~whole & (_flooded(surplus) | _flooded(surplus[:, ::-1])[:, ::-1])
        elif attempt > 40:  # Murty's rule, one node at a time, cannot go round in a circle.
            wrong &= wrong.reshape(len(pads), -1).cumsum(1).reshape(wrong.shape) == 1
        whole = whole ^ wrong
    raise np.linalg.LinAlgError


def disturbed(
    band: Array, conductance: Array, pressure: Array, lack: Array, sources: Array
) -> Array:
    """What small further sources add to the pressure.

    The film ends between nodes, where it really does. `conductance` is that at each face.
    """
    whole = pressure > 0
    diagonal = np.where(whole, 0, _PENALTY)
    for way in np.s_[:, :], np.s_[:, ::-1]:
        own, links, is_whole = diagonal[way], conductance[way], whole[way]
        pad, last, line = np.nonzero(is_whole[:, :-1] & ~is_whole[:, 1:])
        link, empty = links[pad, last + 1], (pad, last + 1, line)
        inflow = link * pressure[way][pad, last, line]
        reach = 0.5 + inflow / (inflow + lack[way][empty])
        own[pad, last, line] += link * np.maximum(1 / reach - 1, 0)
        # Past the empty node, that one is let go by degrees, and joins the film without a jump.
        # Before the pad's edge or more film, it then has a whole cell ahead of it and not half.
        ahead = np.minimum(last + 2, whole.shape[1] - 1)
        past = (reach - 1) * (1 + (is_whole[pad, ahead, line] | (ahead == last + 1)))
        hold = links[pad, last + 2] * (1 / np.maximum(past, 1 / _PENALTY) - 1)
        own[empty] = np.minimum(own[empty], hold)
    return _solved(band, diagonal, sources)
