"""Pressures that are nowhere negative, on many pads at once. Arrays are pad × node × line.

See docs/methods/films.md, "Where the film breaks".
"""

from typing import NamedTuple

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


class Row(NamedTuple):
    """At each face round the pads: the conductance, and the distance between its two nodes."""

    conductance: Array
    gaps: Array


def disturbed(
    band: Array, row: Row, source: Array, pressure: Array, lack: Array, sources: Array
) -> Array:
    """What small further sources add to the pressure.

    The film ends between nodes, where it really does, and passes them without a jump.
    """
    pads, nodes, lines = source.shape
    # An edge counts as an empty node with half a cell, which would use up oil as its neighbour's.
    pressed, lacking = np.zeros((2, pads, nodes + 2, lines))
    pressed[:, 1:-1], lacking[:, 1:-1] = pressure, lack
    outer, inner = row.gaps[:, [0, -1], None], row.gaps[:, [1, -2], None]
    inflow = row.conductance[:, [0, -1], None] * pressure[:, [0, -1]]
    lacking[:, [0, -1]] = np.maximum(-source[:, [0, -1]] * outer / (outer + inner) - inflow, 0)
    whole = pressed > 0
    diagonal = np.where(whole, 0, _PENALTY)
    for way in np.s_[:, :], np.s_[:, ::-1]:
        own, links, gaps, is_whole = diagonal[way], row.conductance[way], row.gaps[way], whole[way]
        pad, last, line = np.nonzero(is_whole[:, :-1] & ~is_whole[:, 1:])
        empty, ahead = (pad, last + 1, line), np.minimum(last + 1, nodes)
        link, gap, next_gap = links[pad, last], gaps[pad, last], gaps[pad, ahead]
        inflow = link * pressed[way][pad, last, line]
        filled = inflow / (inflow + lacking[way][empty])
        reach = (gap + filled * (gap + next_gap * (ahead > last))) / 2
        own[pad, last, line] += link * np.maximum(gap / reach - 1, 0)
        # Once the end has passed the empty node, that is let go by degrees; wholly, if the film
        # closes there.
        past = (reach - gap) / next_gap * (1 + is_whole[pad, ahead + 1, line])
        hold = links[pad, ahead] * (1 / np.maximum(past, 1 / _PENALTY) - 1)
        own[empty] = np.minimum(own[empty], hold)
    return _solved(band, diagonal[:, 1:-1], sources)
