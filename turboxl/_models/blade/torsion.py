"""Saint-Venant's torsion constant of outlines. See docs/blade-methods.md, "Torsion"."""

import numpy as np

from turboxl._models.blade import polynomials, section
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame
from turboxl._types import Array


def constants(polygons: Array, angle: Array, level: int, thin: bool) -> Array:
    """Upper bounds, from a warping of each level from 0 to `level`: section × level."""
    frame, terms = Frame.fitted(polygons, angle), polynomials.terms(level, thin)
    grid = polynomials.cubature(polygons, frame, 2 * level + 5, 2 * terms.across.max() + 1)
    by_xi, by_eta = terms.derivatives(terms.values(grid.coordinates))
    # The shear of a unit twist takes the constant term's place, and then goes to the end.
    turning = 1j * (frame.points(grid.coordinates) - section.moments(polygons).centroid[:, None])
    gram = np.zeros((len(polygons), terms.size, terms.size))
    for shift, own in ((1, turning.real), (1j, turning.imag)):
        rate = frame.rates(grid.coordinates, np.array(shift))[:, :, None]
        shear = by_xi * rate.real + by_eta * rate.imag
        shear[:, :, 0] = own
        gram += shear.swapaxes(1, 2) @ (shear * grid.weights[:, :, None])
    gram = np.roll(gram, -1, (1, 2))
    diagonal = np.arange(terms.size - 1)
    gram[:, diagonal, diagonal] *= 1 + 1e-12
    gains = np.linalg.cholesky(gram)[:, -1] ** 2
    left = gains[:, ::-1].cumsum(1)[:, ::-1]
    return left[:, np.searchsorted(terms.level, np.arange(level + 1), "right") - 1]


def of_loft(loft: Loft) -> tuple[Array, Array]:
    """At each outline, with an estimate of its relative error."""
    found = np.empty((len(loft.position), 2))
    for first in range(0, len(found), 16):  # in batches, which bounds the memory
        polygons, angle = loft.at(loft.position[first : first + 16])
        frame = Frame.fitted(polygons, angle)
        for thin in np.unique(polynomials.is_thin(frame)):
            rows = np.flatnonzero(polynomials.is_thin(frame) == thin)
            levels = constants(polygons[rows], angle[rows], 12 + 2 * thin, bool(thin))
            found[first + rows] = levels[:, [-1, -5]]
    return found[:, 0], found[:, 1] / found[:, 0] - 1
