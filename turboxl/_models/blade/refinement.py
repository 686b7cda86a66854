"""Refining a solid blade until its modes are right.

See docs/blade-methods.md, "The solid's error".
"""

import math

import numpy as np
import scipy

from turboxl._models.blade import polynomials, solid, structure, torsion
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame
from turboxl._models.blade.solid import Layout
from turboxl._models.blade.span import smooth_pieces
from turboxl._models.blade.structure import Clamped
from turboxl._types import Array

#: The estimated relative error of a frequency at which refinement stops.
TOLERANCE = 0.006
#: These bound the memory, and the rounding.
_MOST_UNKNOWNS, _HIGHEST_LEVEL, _HIGHEST_DEGREE = 2400, 11, 18


def converged(
    loft: Loft, poisson: float, root_radius: float, tip_mass: float, speed: float, count: int
) -> Clamped:
    """`count` modes to the tolerance if the limits allow, and `SPARE` more as they come."""
    layout, twisting, rough = _first_layout(loft, count)
    while True:
        model = solid.assemble(loft, layout, poisson, root_radius, tip_mass)
        parts = model.structure
        factor = structure.clamped_factor(parts, speed) if speed else model.factor
        squares, vectors = structure.clamped_modes(parts, factor, count + structure.SPARE)
        across, along = _errors(layout, factor, vectors / np.sqrt(squares))
        twisted = ((parts.motions[2, :, parts.free] @ vectors) ** 2).sum(0)
        across += twisted * twisting[layout.level]
        finer = _refined(layout, across[:count], along[:, :count])
        if finer == layout:
            rounding = 1e-16 * parts.stiffness.diagonal()[parts.free] @ vectors**2 / squares
            errors = across + along.sum(0)
            # What has not converged converges slowly, and is further off than it seems.
            errors += np.maximum(errors - TOLERANCE, 0) + rounding + rough
            return Clamped(parts, factor, squares, vectors, model.reshaping(vectors), errors)
        layout = finer
        del model, parts, factor


def _first_layout(loft: Loft, count: int) -> tuple[Layout, Array, float]:
    """With the error of a torsional frequency at each level, and the error from changes of shape
    that the elements cannot follow."""
    length, moments = loft.length, loft.moments
    polygons, angles = loft.at(np.array([0.02, 0.3, 0.7]) * length)
    thin = bool(polynomials.is_thin(Frame.fitted(polygons, angles)).mean() > 0.5)
    constants = torsion.constants(polygons, angles, _HIGHEST_LEVEL + 1, thin)
    # What the last four levels gained is taken to be missing still.
    twisting = (constants / constants[:, -1:] - 1).mean(0) / 2
    twisting += twisting[-5] / 2
    level = 4 + thin
    while level < 8 and twisting[level] > 0.6 * TOLERANCE:
        level += 1

    gyration = np.sqrt(moments.least / moments.area)
    shifts = (
        moments.centroid / gyration.mean(),
        loft.angle * np.sqrt(moments.greatest / moments.least).mean(),
    )
    sizes = np.log([moments.area, moments.least, moments.greatest]).T / [0.02, 0.05, 0.05]
    features = np.c_[sizes, np.c_[shifts[0].real, shifts[0].imag, shifts[1]] / 0.1]
    borders, rough = smooth_pieces(loft.position, features, 8)
    # The clamp holds back the root's contraction and warping, in a layer that gets its own element.
    layer = max(1.7 * gyration[0], 0.012 * length)
    if borders[1] > 3 * layer:
        borders = np.insert(borders, 1, layer)
    turns = np.abs(np.diff(np.interp(borders, loft.position, loft.angle)))
    share = np.sqrt(np.diff(borders) / length)
    degrees = np.clip(np.round((4 + 0.75 * count) * share + 1.5 * turns), 3, _HIGHEST_DEGREE)
    layout = Layout(tuple(borders), tuple(degrees.astype(int).tolist()), level, thin)
    while _too_large(layout):
        lower = tuple(degree - (degree > 3) for degree in layout.degrees)
        layout = layout._replace(degrees=lower, level=max(layout.level - 1, 4))
    return layout, twisting, TOLERANCE * max(rough - 1, 0) / 2


def _too_large(layout: Layout) -> bool:
    return math.prod(layout.unknowns) > _MOST_UNKNOWNS


def _errors(layout: Layout, factor: Array, vectors: Array) -> tuple[Array, Array]:
    """From the section's terms, by mode; and from the span's, by element and mode.

    The vectors have unit energy. Holding some unknowns h at 0 would add hᵀ(K⁻¹ₕₕ)⁻¹h to it.
    """
    gains = scipy.linalg.blas.dtrmm(1.0, factor, vectors, lower=1, trans_a=1) ** 2
    gains = gains.reshape(layout.terms.size, -1, vectors.shape[1]).sum(1)
    last, before = (gains[layout.terms.level == layout.level - back].sum(0) for back in (0, 1))
    across, along = _remainder(last, before), []
    unknowns = np.arange(len(vectors)).reshape(layout.unknowns)
    for end in np.cumsum(layout.degrees):
        held = unknowns[:, [end - 2, end - 3]].swapaxes(0, 1).ravel()
        units = np.zeros((len(vectors), len(held)), order="F")
        units[held, np.arange(len(held))] = 1
        half = scipy.linalg.lapack.dtrtrs(factor, units, lower=1, overwrite_b=1)[0]
        flexibility = structure.cholesky(half.T @ half)
        gains = scipy.linalg.lapack.dtrtrs(flexibility, vectors[held], lower=1)[0] ** 2
        along.append(_remainder(*gains.reshape(2, -1, vectors.shape[1]).sum(1)))
    return across, np.array(along)


def _remainder(last: Array, before: Array) -> Array:
    """A frequency's error, from what the last two terms took off its square."""
    return (last + np.minimum(0.1 * before, 4 * last + 0.002)) / 2


def _refined(layout: Layout, across: Array, along: Array) -> Layout:
    """Finer wherever the error is, or the same if it is small enough or no room is left."""
    failing = across + along.sum(0) > TOLERANCE
    if not failing.any():
        return layout
    errors = np.append(along[:, failing].max(1), across[failing].max())
    room = np.append(np.array(layout.degrees) < _HIGHEST_DEGREE, layout.level < _HIGHEST_LEVEL)
    errors = np.where(room, errors, 0)
    wanted = errors > max(errors.max() / 3, TOLERANCE / 4 / len(errors))
    large = errors > 2 * TOLERANCE
    for steps in (wanted * (1 + large), wanted, wanted & (errors == errors.max())):
        finer = layout._replace(
            degrees=tuple((layout.degrees + 2 * steps[:-1]).tolist()),
            level=min(layout.level + int(steps[-1]), _HIGHEST_LEVEL),
        )
        if not _too_large(finer):
            return finer
    return layout
