"""Refining a solid blade until its modes are right.

See docs/methods/blade.md, "The solid's error".
"""

import math
from typing import NamedTuple, Self

import numpy as np
import scipy

from turboxl._models.blade import lift, polynomials, solid
from turboxl._models.blade.layout import ROOT_LEVEL, Layout, SectionFunctions
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame, Terms
from turboxl._models.blade.solid_field import SolidField
from turboxl._models.blade.span import smooth_pieces
from turboxl._models.blade.structure import ClampedModes
from turboxl._models.blade.torsion import Torsion
from turboxl._models.numerics import cholesky
from turboxl._types import Array

#: The estimated relative error of a frequency at which refinement stops.
TOLERANCE = 0.006
#: The same from profiles, whose thin edges and lifts make each step dear.
_PROFILE_TOLERANCE = 0.01
#: These bound the memory, and the rounding.
_MOST_UNKNOWNS, _HIGHEST_LEVEL, _HIGHEST_DEGREE = 2700, 10, 20
#: A further step for the stress is made smaller if it would need more unknowns than this.
_MOST_FOR_STRESS = 2200
#: The root's own element, in the root's radii of gyration, and at least in the blade's length.
#: Like the first degrees in `first_elements`, this only sets where refinement starts.
_LAYER_BY_GYRATION, _LEAST_LAYER = 1.7, 0.012
#: Empirical: a frequency's error at a square shoulder, over the thickness as a share of the length.
_SHOULDER = 0.15


class _Warpings(NamedTuple):
    """What the sections' warpings hold beyond the root's terms, in a few functions."""

    thin: bool
    terms: Terms
    #: term × function
    mix: Array
    #: The relative error that they leave in a torsional frequency.
    error: float

    @classmethod
    def of(cls, loft: Loft) -> Self:
        polygons, angles = loft.at(np.array([0.05, 0.4, 0.8]) * loft.length)
        frame = Frame.fitted(polygons, angles)
        thin = bool(polynomials.is_thin(frame).mean() > 0.5)
        for level in (8, 12):
            torsion = Torsion.of(polygons, frame, polynomials.terms(level, thin))
            best, gain = torsion.best(2)
            if gain.mean() < 2 * TOLERANCE:
                break
        beyond = torsion.terms.level > ROOT_LEVEL
        rest = torsion.warpings() * beyond / np.sqrt(best)[:, None]
        mix = np.linalg.svd(rest, full_matrices=False)[2].T * beyond[:, None]
        for count in range(len(best) + 1):
            constants = torsion.constants(np.c_[np.eye(len(mix))[:, ~beyond], mix[:, :count]])
            error = float((constants[:, -1] / best - 1).mean()) / 2
            if error < TOLERANCE / 4:
                break
        return cls(thin, torsion.terms, mix[:, :count], error + gain.mean() / 4)

    def functions(self, level: int) -> tuple[SectionFunctions, Array]:
        """With the terms up to that level. Also each function's level; −1 for a warping."""
        terms = polynomials.terms(max(level, self.terms.level[-1] * bool(self.mix.size)), self.thin)
        plain, mix = terms.level <= level, np.zeros((terms.size, self.mix.shape[1]))
        if self.mix.size:
            known = self.terms
            mix = (
                (terms.along[:, None] == known.along) & (terms.across[:, None] == known.across)
            ) @ self.mix
            # A warping that is all but a sum of the terms takes the place of one of them.
            _, new, sums = np.linalg.svd(mix * ~plain[:, None], full_matrices=False)
            if len(old := sums[new < 0.03] @ mix.T):
                plain[scipy.linalg.qr(old, mode="r", pivoting=True)[1][: len(old)]] = False
        places = [np.count_nonzero(terms.level <= ROOT_LEVEL)] * mix.shape[1]
        mix = np.insert(np.eye(terms.size)[:, plain], places, mix, 1)
        return SectionFunctions(terms, mix, self.thin), np.insert(terms.level[plain], places, -1)


def converged(
    loft: Loft,
    poisson: float,
    root_radius: float,
    tip_mass: float,
    speed: float,
    count: int,
    held_tip: bool = False,
) -> tuple[ClampedModes, SolidField]:
    """`count` modes to the tolerance if the limits allow, and `SPARE` more as they come."""
    warpings = _Warpings.of(loft)
    borders, degrees, rough = first_elements(loft, count, held_tip)
    # The degree of each element, and last of all the level across the blade.
    orders = np.append(degrees, 4 + warpings.thin + (count > 6))
    while not _fits(orders, warpings.thin):
        orders[:-1] -= orders[:-1] > 3
    coarser, stuck = None, False
    tolerance = TOLERANCE if loft.lifts is None else _PROFILE_TOLERANCE
    while True:
        functions, levels = warpings.functions(int(orders[-1]))
        layout = Layout(tuple(borders), tuple(orders[:-1].tolist()), functions)
        try:
            model = solid.assemble(loft, layout, poisson, root_radius, tip_mass)
        except np.linalg.LinAlgError:  # On an odd section, high terms differ by rounding only.
            if coarser is None:
                raise
            orders, coarser, stuck = coarser, None, True
            continue
        factor = model.factor_at(speed)
        squares, vectors = model.modes(factor, count)
        parts = _errors(layout, levels, factor, vectors / np.sqrt(squares))
        finer = _refined(orders, parts[:, :count], warpings.thin, tolerance)
        if finer is orders or stuck:
            twisted = (model.motions(model.held(vectors))[2] ** 2).sum(0)
            errors = parts.sum(0) + warpings.error * twisted
            rounding = (
                1e-16 * cholesky.energy_coordinates(np.abs(factor), np.abs(vectors)) ** 2 / squares
            )
            # What has not converged converges slowly, and is further off than it seems.
            errors += np.maximum(errors - tolerance, 0) + rounding.sum(0) + rough
            field = SolidField(loft, layout, model.root, poisson)
            return ClampedModes(model, factor, squares, vectors, errors), field
        coarser, orders = orders, finer
        del model, factor


def finer(
    field: SolidField, errors: Array, root_radius: float, tip_mass: float, speed: float, count: int
) -> tuple[ClampedModes, SolidField]:
    """One more step from a converged solid, whose errors it keeps."""
    loft, (borders, degrees, across), warpings = field.loft, field.layout, _Warpings.of(field.loft)
    level = int(across.terms.level[np.abs(across.mix[:, -1]).argmax()])
    is_long = np.diff(borders) > 0.2 * loft.length
    for along, levels in ((1 + is_long, 2), (1 + 0 * is_long, 1), (0 * is_long, 1)):
        layout = Layout(
            borders, tuple((degrees + along).tolist()), warpings.functions(level + levels)[0]
        )
        if math.prod(layout.unknowns) <= _MOST_FOR_STRESS:
            break
    model = solid.assemble(loft, layout, field.poisson, root_radius, tip_mass)
    factor = model.factor_at(speed)
    squares, vectors = model.modes(factor, count)
    clamped = ClampedModes(model, factor, squares, vectors, errors[: len(squares)])
    return clamped, field._replace(layout=layout)


def first_elements(
    loft: Loft, count: int, held_tip: bool = False, bias: float = 1.0
) -> tuple[Array, Array, float]:
    """Their borders and degrees, and the error from changes of shape that they cannot follow.

    A `bias` above 1 makes a further border come that much sooner.
    """
    length, moments = loft.length, loft.moments
    gyration = np.sqrt(moments.least / moments.area)
    shift = moments.centroid / gyration.mean()
    turn = loft.angle * np.sqrt(moments.greatest / moments.least).mean()
    sizes = np.log([moments.area, moments.least, moments.greatest]).T / [0.02, 0.05, 0.05]
    features = np.c_[sizes, np.c_[shift.real, shift.imag, turn] / 0.1]
    if loft.lifts is not None:
        polygons, angles = loft.at(loft.position)
        lifts = lift.fitted(polygons, loft.lift_at(loft.position), Frame.fitted(polygons, angles))
        features = np.c_[features, lifts / (0.01 * length)]
    borders, rough = smooth_pieces(loft.position, bias * features, 8)
    # The clamp holds back the root's contraction and warping, in a layer that gets its own element.
    layer = max(_LAYER_BY_GYRATION * gyration[0], _LEAST_LAYER * length)
    if bias * borders[1] > 3 * layer:
        borders = np.insert(borders, 1, layer)
    # So does a band at the tip.
    layer = max(_LAYER_BY_GYRATION * gyration[-1], _LEAST_LAYER * length)
    if held_tip and length - borders[-2] > 3 * layer:
        borders = np.insert(borders, -1, length - layer)
    turns = np.abs(np.diff(np.interp(borders, loft.position, loft.angle)))
    slender = max(np.log2(length / gyration.mean() / 60), 0)
    share = np.sqrt(np.diff(borders) / length)
    degrees = np.clip(
        np.round((3.3 + 0.7 * count + slender) * share + 2.5 * turns), 3, _HIGHEST_DEGREE
    )
    return borders, degrees.astype(int), TOLERANCE * max(rough - 1, 0) / 2 + _shoulders(loft)


def _shoulders(loft: Loft) -> float:
    """A steep shoulder yields under the blade that stands on it, in a way that polynomials are slow
    to learn. This is about what they miss of a frequency."""
    (slope, bare), sides = loft.shoulders, loft.sides
    thickness = np.minimum(sides[0, 1:], sides[0, :-1])
    return float(_SHOULDER * (thickness * bare) @ np.clip((slope - 1) / 4, 0, 1) / loft.length)


def _fits(orders: Array, thin: bool) -> bool:
    return 3 * orders[:-1].sum() * (polynomials.terms(orders[-1], thin).size + 3) <= _MOST_UNKNOWNS


def _errors(layout: Layout, levels: Array, factor: Array, vectors: Array) -> Array:
    """Of each mode's frequency: from each element's degree, and last of all from the level.

    The vectors have unit energy. Holding some unknowns h at 0 would add hᵀ(K⁻¹ₕₕ)⁻¹h to it.
    """
    size, modes, errors = math.prod(layout.unknowns), vectors.shape[1], []
    unknowns = np.arange(size).reshape(layout.unknowns)
    for end in np.cumsum(layout.degrees):
        held = unknowns[:, [end - 2, end - 3]].swapaxes(0, 1).ravel()
        units = np.zeros((size, len(held)), order="F")
        units[held, np.arange(len(held))] = 1
        half = cholesky.forward_substitute(factor, units)
        gains = cholesky.forward_substitute(cholesky.factorize(half.T @ half), vectors[held]) ** 2
        errors.append(_remainder(*gains.reshape(2, -1, modes).sum(1)))
    gains = (
        (cholesky.energy_coordinates(factor, vectors) ** 2)
        .reshape(len(levels), -1, 3, modes)
        .sum(1)
    )
    last, before = (gains[levels == levels[-1] - back].sum((0, 1)) for back in (0, 1))
    # A warping is along the blade. What it gains across it shows that terms are wanting.
    before += gains[levels < 0, :2].sum((0, 1))
    return np.array([*errors, _remainder(last, before)])


def _remainder(last: Array, before: Array) -> Array:
    """A frequency's error, from what the last two terms took off its square."""
    return (last + np.minimum(0.1 * before, 4 * last + 0.002)) / 2


def _refined(orders: Array, errors: Array, thin: bool, tolerance: float) -> Array:
    """Higher wherever the error is, or the same if it is small enough or no room is left."""
    failing = errors.sum(0) > tolerance
    if not failing.any():
        return orders
    step = np.append(np.full(len(orders) - 1, 2), 1)
    most = np.append(np.full(len(orders) - 1, _HIGHEST_DEGREE), _HIGHEST_LEVEL)
    errors = errors[:, failing].max(1) * (orders < most)
    wanted = errors > max(errors.max() / 3, tolerance / 4 / len(errors))
    far = 1 + (errors > 2 * tolerance)
    for steps in (wanted * far, wanted, wanted & (errors == errors.max())):
        finer = np.minimum(orders + step * steps, most)
        if steps.any() and _fits(finer, thin):
            return finer
    return orders
