"""Refining a solid blade until its modes are right.

See docs/methods/blade.md, "The solid's error".
"""

import math
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np

from turboxl._models.blade import polynomials, solid
from turboxl._models.blade.layout import ON_BORDER, Layout
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.solid_field import SolidField
from turboxl._models.blade.span import first_borders, roughness
from turboxl._models.blade.structure import ClampedModes
from turboxl._models.blade.warpings import Warpings
from turboxl._models.numerics import blending, cholesky
from turboxl._types import Array

#: The estimated relative error of a frequency at which refinement stops.
TOLERANCE = 0.006
#: The same from profiles, whose thin edges and lifts make each step dear.
_PROFILE_TOLERANCE = 0.01
#: These bound the memory, and the rounding.
_MOST_UNKNOWNS, _HIGHEST_LEVEL, _HIGHEST_DEGREE = 2700, 10, 20
#: A further step for the stress is made smaller if it would need more unknowns than this.
_MOST_FOR_STRESS = 2200
#: The frequencies pass from one mesh to the next while a measure of the shape changes by the first
#: of these shares, or an estimated error by the second.
_SHAPE_BIAS, _ERROR_BIAS = 0.02, 0.1


class BladeMesh(NamedTuple):
    borders: tuple[float, ...]
    #: The degree of each element, and last of all the level across the blade.
    orders: tuple[int, ...]
    warpings: Warpings
    #: Of each element. A long one gains more in the step for the stress.
    is_long: tuple[bool, ...]


class _Solution(NamedTuple):
    layout: Layout
    #: Its errors are those of `_errors`.
    modes: ClampedModes


@dataclass
class _Refinement:
    """Solves each mesh once, however many paths lead through it."""

    loft: Loft
    #: What `solid.assemble` takes after the layout.
    given: tuple[float, float, float]
    speed: float
    count: int
    held_tip: bool
    tolerance: float
    #: The ω² and the errors on each mesh, or None where it could not be solved.
    known: dict[BladeMesh, tuple[Array, Array] | None] = field(default_factory=dict)
    #: Only one solution is kept whole, which bounds the memory.
    _latest: dict[BladeMesh, _Solution] = field(default_factory=dict)

    def solution(self, mesh: BladeMesh) -> _Solution:
        if mesh not in self._latest:
            self._latest.clear()
            functions, levels = mesh.warpings.functions(self.loft, mesh.orders[-1])
            layout = Layout(mesh.borders, mesh.orders[:-1], functions)
            model = solid.assemble(self.loft, layout, *self.given)
            factor = model.factor_at(self.speed)
            squares, vectors = model.modes(factor, self.count)
            parts = _errors(layout, levels, factor, vectors / np.sqrt(squares))
            modes = ClampedModes(model, factor, squares, vectors, parts)
            self._latest[mesh] = _Solution(layout, modes)
        return self._latest[mesh]

    def measured(self, mesh: BladeMesh) -> tuple[Array, Array] | None:
        if mesh not in self.known:
            self.known[mesh] = None
            # On an odd section, high terms differ by rounding only.
            with suppress(np.linalg.LinAlgError):
                modes = self.solution(mesh).modes
                self.known[mesh] = modes.squares, modes.errors
        return self.known[mesh]

    def path(self, shift: float) -> tuple[BladeMesh, ...]:
        """The meshes that are solved, with every threshold shifted by that share of its range."""
        mesh = _first_mesh(self.loft, self.count, self.held_tip, 1 + _SHAPE_BIAS * shift)
        meshes: list[BladeMesh] = []
        while mesh not in meshes and (found := self.measured(mesh)):
            meshes.append(mesh)
            errors = found[1][:, : self.count]
            mesh = _refined(mesh, errors, self.tolerance, 1 + _ERROR_BIAS * shift)
        return tuple(meshes)


def converged(
    loft: Loft,
    poisson: float,
    root_radius: float,
    tip_mass: float,
    speed: float,
    count: int,
    held_tip: bool = False,
) -> tuple[ClampedModes, SolidField, dict[BladeMesh, float]]:
    """`count` modes to the tolerance if the limits allow, and `SPARE` more as they come.

    Also their mesh with its share of the result, and after it any others that are blended with it.
    """
    tolerance = TOLERANCE if loft.lifts is None else _PROFILE_TOLERANCE
    given = poisson, root_radius, tip_mass
    refinement = _Refinement(loft, given, speed, count, held_tip, tolerance)
    path = cache(refinement.path)
    if not path(0.0):
        raise np.linalg.LinAlgError
    mesh = path(0.0)[-1]
    layout, (model, factor, squares, vectors, parts, _) = refinement.solution(mesh)
    shares, excess = {mesh: 0.0}, np.zeros_like(squares)
    for meshes, share in blending.shares(path).items():
        last = meshes[-1] if meshes else mesh
        shares[last] = shares.get(last, 0.0) + share
        if found := refinement.measured(last):
            excess += share * (found[0] / squares - 1)
    twisted = (model.motions(model.held(vectors))[2] ** 2).sum(0)
    errors = parts.sum(0) + mesh.warpings.error * twisted
    rounding = 1e-16 * cholesky.energy_coordinates(np.abs(factor), np.abs(vectors)) ** 2 / squares
    # What has not converged converges slowly, and is further off than it seems.
    errors += np.maximum(errors - tolerance, 0) + rounding.sum(0) + np.maximum(excess, 0) / 2
    clamped = ClampedModes(model, factor, squares, vectors, errors + roughness(loft), excess)
    return clamped, SolidField(loft, layout, model.root, poisson), shares


def _first_mesh(loft: Loft, count: int, held_tip: bool, bias: float) -> BladeMesh:
    warpings = Warpings.of(loft, TOLERANCE, bias)
    borders, moments = first_borders(loft, held_tip, bias), loft.moments
    turns = np.abs(np.diff(np.interp(borders, loft.position, loft.angle)))
    slender = max(np.log2(loft.length / np.sqrt(moments.least / moments.area).mean() / 60), 0)
    wanted = (3.3 + 0.7 * count + slender) * np.sqrt(np.diff(borders) / loft.length) + 2.5 * turns
    degrees = np.clip(np.round(wanted + bias - 1), 3, _HIGHEST_DEGREE).astype(int)
    orders = np.append(degrees, 4 + warpings.thin + (count > 6))
    while not _fits(orders, warpings.thin):
        orders[:-1] -= orders[:-1] > 3
    is_long = np.diff(borders) > 0.2 * bias * ON_BORDER * loft.length
    return BladeMesh(tuple(borders), tuple(orders.tolist()), warpings, tuple(is_long.tolist()))


def finer(
    usual: SolidField,
    mesh: BladeMesh,
    root_radius: float,
    tip_mass: float,
    speed: float,
    count: int,
) -> tuple[ClampedModes, SolidField]:
    """One more step from a mesh that `converged` gave. Its errors are not estimated."""
    (*degrees, level), is_long = mesh.orders, np.array(mesh.is_long, int)
    for along, levels in ((1 + is_long, 2), (1 + 0 * is_long, 1), (0 * is_long, 1)):
        across = mesh.warpings.functions(usual.loft, level + levels)[0]
        layout = Layout(mesh.borders, tuple((degrees + along).tolist()), across)
        if math.prod(layout.unknowns) <= _MOST_FOR_STRESS:
            break
    model = solid.assemble(usual.loft, layout, usual.poisson, root_radius, tip_mass)
    factor = model.factor_at(speed)
    squares, vectors = model.modes(factor, count)
    clamped = ClampedModes(model, factor, squares, vectors, 0 * squares)
    return clamped, usual._replace(layout=layout, root=model.root)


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


def _refined(mesh: BladeMesh, errors: Array, tolerance: float, bias: float) -> BladeMesh:
    """Higher wherever the error is, or the same if it is small enough or no room is left.

    A `bias` above 1 raises each threshold by that factor.
    """
    orders, failing = np.array(mesh.orders), errors.sum(0) > bias * tolerance
    if not failing.any():
        return mesh
    step = np.append(np.full(len(orders) - 1, 2), 1)
    most = np.append(np.full(len(orders) - 1, _HIGHEST_DEGREE), _HIGHEST_LEVEL)
    errors = errors[:, failing].max(1) * (orders < most)
    wanted = errors > bias * max(errors.max() / 3, tolerance / 4 / len(errors))
    far = 1 + (errors > bias * 2 * tolerance)
    for steps in (wanted * far, wanted, wanted & (errors == errors.max())):
        finer = np.minimum(orders + step * steps, most)
        if steps.any() and _fits(finer, mesh.warpings.thin):
            return mesh._replace(orders=tuple(finer.tolist()))
    return mesh
