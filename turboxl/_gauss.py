"""Gauss's rule on 0 … 1."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from turboxl._types import Array


class Rule(NamedTuple):
    nodes: Array
    weights: Array
    #: Turns values at the nodes into their integral from 0 to each node.
    running: Array
    #: The Legendre polynomials at the nodes, a column each.
    legendre: Array


@cache
def gauss(points: int) -> Rule:
    nodes, weights = legendre.leggauss(points)
    values = legendre.legvander(nodes, points - 1)
    integrals = legendre.legval(nodes, legendre.legint(np.eye(points), lbnd=-1)).T
    return Rule((nodes + 1) / 2, weights / 2, integrals @ np.linalg.inv(values) / 2, values)
