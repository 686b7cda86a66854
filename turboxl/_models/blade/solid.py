"""The matrices of a lofted blade, from polynomials across it and along it.

See docs/blade-methods.md, "The solid".
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.blade import polynomials, section
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame, Terms
from turboxl._models.blade.structure import (
    RIGID,
    Root,
    Structure,
    cholesky,
    rigid_motions,
    solved,
)
from turboxl._types import Array

#: Where in an element the frame is fitted. It is a cubic through these.
_KNOTS = np.array([0, 0.25, 0.75, 1])
#: The terms up to this level can move on the root's face.
_ROOT_LEVEL = 3


class Layout(NamedTuple):
    """The elements along the blade with their degrees, and the highest level across it."""

    borders: tuple[float, ...]
    degrees: tuple[int, ...]
    level: int
    thin: bool

    @property
    def terms(self) -> Terms:
        return polynomials.terms(self.level, self.thin)

    @property
    def unknowns(self) -> tuple[int, int, int]:
        """Of the clamped blade, in this order: term × function along the span × direction."""
        return self.terms.size, sum(self.degrees), 3


class _Stations(NamedTuple):
    """The Gauss points along the span, and last of all the tip."""

    position: Array
    weight: Array
    #: The functions along the span, then their slopes: 2 × station × function. The root's is first.
    functions: Array
    frame: Frame
    #: The frame's derivative by the position.
    change: Frame


@cache
def _element(degree: int) -> tuple[Array, Array, Array, Array]:
    """At the Gauss points and the end: the fractions, their weights, the functions (start, inner
    ones by degree, end) with their slopes, and the cubics through the knots with their slopes."""
    rule = gauss(degree + 2)
    at = np.append(rule.nodes, 1)
    series = legendre.legvander(2 * at - 1, degree)
    inner = (series[:, 2:] - series[:, :-2]) / (4 * np.arange(1, degree) + 2)
    one = np.ones_like(at)
    functions = np.array([np.c_[1 - at, inner, at], np.c_[-one, series[:, 1:-1], one]])
    powers = np.vander(at, 4, increasing=True)
    slopes = np.c_[0 * at, powers[:, :3] * [1, 2, 3]]
    cubics = np.array([powers, slopes]) @ np.linalg.inv(np.vander(_KNOTS, increasing=True))
    return at, np.append(rule.weights, 0), functions, cubics


def _stations(loft: Loft, layout: Layout) -> tuple[_Stations, Frame]:
    """And the root's frame."""
    borders, last = np.array(layout.borders), len(layout.degrees) - 1
    widths = np.diff(borders)
    knots = np.append((borders[:-1, None] + widths[:, None] * _KNOTS[:3]).ravel(), borders[-1])
    count = sum(layout.degrees) + 2 * len(widths) + 1
    position, weight = np.empty((2, count))
    functions = np.zeros((2, count, sum(layout.degrees) + 1))
    blend = np.zeros((2, count, len(knots)))
    row = column = 0
    for element, (degree, width) in enumerate(zip(layout.degrees, widths, strict=True)):
        at, weights, own, cubics = _element(degree)
        size = len(at) - (element < last)
        rows, scale = slice(row, row + size), np.array([1, 1 / width])[:, None, None]
        position[rows], weight[rows] = borders[element] + width * at[:size], width * weights[:size]
        functions[:, rows, column : column + degree + 1] = own[:, :size] * scale
        blend[:, rows, 3 * element : 3 * element + 4] = cubics[:, :size] * scale
        row, column = row + size, column + degree
    fitted = Frame.fitted(*loft.at(knots))
    # Sizes are blended by their logarithms, so that they stay positive.
    logs = fitted._replace(
        half_chord=np.log(fitted.half_chord), half_depth=np.log(fitted.half_depth)
    )
    frame, change = (Frame(*(rows @ field for field in logs)) for rows in blend)
    chord, depth = np.exp(frame.half_chord), np.exp(frame.half_depth)
    frame = frame._replace(half_chord=chord, half_depth=depth)
    change = change._replace(
        half_chord=chord * change.half_chord, half_depth=depth * change.half_depth
    )
    return _Stations(position, weight, functions, frame, change), Frame(*(f[:1] for f in fitted))


class Solid(NamedTuple):
    structure: Structure
    #: Of the clamped stiffness at rest.
    factor: Array
    #: Gives the `Clamped.reshaping` of any vectors.
    reshaping: Callable[[Array], Array]


def assemble(
    loft: Loft, layout: Layout, poisson: float, root_radius: float, tip_mass: float
) -> Solid:
    stations, root_frame = _stations(loft, layout)
    terms, frame = layout.terms, stations.frame
    polygons = loft.at(stations.position)[0]
    moments = section.moments(polygons)
    # The prestress makes products of three fields.
    grid = polynomials.cubature(
        polygons, frame, 3 * terms.along.max() + 1, 3 * terms.across.max() + 1
    )
    points = frame.points(grid.coordinates)
    values = terms.values(grid.coordinates)
    by_xi, by_eta = terms.derivatives(values)
    # A field's derivatives by x, y and z with its coefficients held, and the field itself.
    fields = np.empty((4, *values.shape))
    for axis, (shift, change) in enumerate(((1, None), (1j, None), (0, stations.change))):
        rate = frame.rates(grid.coordinates, np.array(shift), change)[:, :, None]
        fields[axis] = by_xi * rate.real + by_eta * rate.imag
    fields[3] = values
    weighted = fields * grid.weights[:, :, None]
    products = weighted.swapaxes(2, 3)[:, None] @ fields

    heavy = stations.weight.copy()
    heavy[-1] = tip_mass / moments.area[-1]
    along = stations.functions
    mass = _along(along[:1], heavy, products[3:, 3:])
    stiffness = _elastic(along, stations.weight, products, poisson)
    held = _clamp(stiffness)
    factor = cholesky(held.copy())

    pull = np.stack([points.real, 0 * points.real, np.ones(points.shape)], 2)
    pull[:, :, 2] *= root_radius + stations.position[:, None]
    load = np.einsum("sk,sic->ikc", along[0] * heavy[:, None], weighted[3].swapaxes(1, 2) @ pull)
    pulled = _gradients(fields, along, solved(factor, load[:, 1:].reshape(-1, 1)))
    stress = _stress(pulled, poisson)[..., 0]
    stiffening = _along(along, stations.weight, _stressed(fields, weighted, stress))

    def reshaping(vectors: Array) -> Array:
        gradients = _gradients(fields, along, vectors)
        volume = (stations.weight[:, None] * grid.weights)[:, :, None]
        strains = np.einsum("aspc,bspcm->aspbm", pulled[..., 0] * volume, gradients, optimize=True)
        work = np.tensordot(_stress(gradients, poisson), strains, ([0, 1, 2, 3], [0, 1, 2, 3]))
        return work + work.T

    root = _root(loft, root_frame, layout)
    arm = points - root.centroid
    rigid = weighted[3].swapaxes(1, 2) @ rigid_motions(arm, stations.position[:, None]).reshape(
        *arm.shape, -1
    )
    shapes = _root_shapes(root, along[0], stations.weight, products[3, 3], rigid)
    elastic = shapes.copy()
    elastic[..., :RIGID] = 0
    structure = Structure(
        _bordered(stiffness, held, elastic),
        _isotropic([stiffening - mass, stiffening, stiffening - mass], shapes),
        _isotropic([mass] * 3, shapes),
        _motions(moments, points, weighted[3], along[0] * np.sqrt(heavy)[:, None], shapes),
        root,
    )
    return Solid(structure, factor, reshaping)


def _along(functions: Array, weight: Array, sections: Array) -> Array:
    """Integrates along the span. `sections` is 2 × 2 × station × i × … × j × …, for the functions
    and their slopes on either side. The result is i × function × … × j × function × …"""
    pairs = np.einsum("psk,qsl->klpqs", functions * weight[:, None], functions)
    size = len(pairs)
    summed = pairs.reshape(size**2, -1) @ sections.reshape(pairs[0, 0].size, -1)
    summed = summed.reshape(size, size, *sections.shape[3:])
    return np.moveaxis(summed, (0, 1), (1, summed.ndim // 2 + 1))


def _lame(poisson: float) -> tuple[float, float]:
    return poisson / (1 + poisson) / (1 - 2 * poisson), 0.5 / (1 + poisson)


def _elastic(functions: Array, weight: Array, products: Array, poisson: float) -> Array:
    bulk, shear = _lame(poisson)
    unit = np.eye(3)
    hooke = bulk * np.einsum("ca,db->cadb", unit, unit)
    hooke += shear * (np.einsum("cd,ab->cadb", unit, unit) + np.einsum("cb,ad->cadb", unit, unit))
    # A gradient is the function times the first three fields, plus its slope times the last in z.
    gradient = np.zeros((2, 3, 4))
    gradient[0, :, :3], gradient[1, 2, 3] = unit, 1
    law = np.einsum("paf,cadb,qbg->pqcdfg", gradient, hooke, gradient)
    sections = np.tensordot(law, products, 2).transpose(0, 1, 4, 5, 2, 6, 3)
    return _along(functions, weight, sections)


def _gradients(fields: Array, functions: Array, vectors: Array) -> Array:
    """Of clamped vectors: axis × station × point × direction × vector."""
    by_term = vectors.reshape(fields.shape[3], functions.shape[2] - 1, -1)
    own, slope = (functions[:, None, :, 1:] @ by_term).swapaxes(1, 2)
    gradients = fields[:3] @ own
    gradients[2] += fields[3] @ slope
    return gradients.reshape(*gradients.shape[:3], 3, -1)


def _stress(gradients: Array, poisson: float) -> Array:
    bulk, shear = _lame(poisson)
    stress = shear * (gradients + gradients.swapaxes(0, 3))
    swelling = bulk * np.trace(gradients, 0, 0, 3)
    for axis in range(3):
        stress[axis, :, :, axis] += swelling
    return stress


def _stressed(fields: Array, weighted: Array, stress: Array) -> Array:
    """The sections' part of ∫ ∇vᵀ σ ∇v, as `_along` takes it."""
    pulled = np.einsum("aspb,aspi->bspi", stress, weighted[:3]).swapaxes(2, 3)
    mixed = pulled[2] @ fields[3]
    lengthwise = (weighted[3] * stress[2, :, :, 2, None]).swapaxes(1, 2) @ fields[3]
    return np.array([[(pulled @ fields[:3]).sum(0), mixed], [mixed.swapaxes(1, 2), lengthwise]])


def _root(loft: Loft, frame: Frame, layout: Layout) -> Root:
    """Its low terms move in all directions, less what the rigid motions hold already."""
    terms = polynomials.terms(_ROOT_LEVEL, layout.thin)
    polygon, centroid = loft.at(np.zeros(1))[0][0], complex(loft.moments.centroid[0])
    constant, linear = terms.level == 0, terms.level == 1
    strained = np.ones((terms.size, 3), bool)
    strained[constant], strained[linear, 2] = False, False
    strained[linear & (terms.along == 1), 1] = False
    strains = np.eye(3 * terms.size)[:, strained.ravel()].reshape(terms.size, 3, -1)
    # The second direction is across the chord, in which a linear term is the rigid turn.
    cosine, sine = np.cos(frame.angle[0]), np.sin(frame.angle[0])
    turned = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]]) @ strains
    return Root(polygon, centroid, frame, terms, turned)


def _root_shapes(root: Root, functions: Array, weight: Array, gram: Array, rigid: Array) -> Array:
    """In the blade's unknowns: term × function × direction × shape."""
    low = root.terms.size
    shapes = np.zeros((gram.shape[1], functions.shape[1], 3, root.size))
    shapes[:low, 0, :, RIGID:] = root.strains
    in_sections = np.linalg.solve(gram[:, :low, :low], rigid[:, :low])
    scale = np.sqrt(weight)[:, None]
    fit = scipy.linalg.lstsq(functions * scale, in_sections.reshape(len(weight), -1) * scale)[0]
    shapes[:low, :, :, :RIGID] = fit.reshape(-1, low, 3, RIGID).swapaxes(0, 1)
    return shapes


def _clamp(matrix: Array) -> Array:
    held = matrix[:, 1:, :, :, 1:]
    return held.reshape(held[..., 0, 0, 0].size, -1)


def _frame_with(forces: Array, shapes: Array) -> Array:
    """A matrix for the root's shapes and the clamped unknowns. Only the shapes' rows and columns
    are filled, from the `forces` that they cause."""
    count = shapes.shape[3]
    border = np.vstack(
        [np.tensordot(shapes, forces, ([0, 1, 2], [0, 1, 2])), forces[:, 1:].reshape(-1, count)]
    )
    matrix = np.zeros((len(border), len(border)))
    matrix[:, :count], matrix[:count] = border, border.T
    return matrix


def _bordered(stiffness: Array, held: Array, shapes: Array) -> Array:
    """The `shapes` move the root's face alone."""
    matrix = _frame_with(np.tensordot(stiffness[:, :, :, :, 0], shapes[:, 0], 2), shapes)
    matrix[shapes.shape[3] :, shapes.shape[3] :] = held
    return matrix


def _isotropic(matrices: list[Array], shapes: Array) -> Array:
    """From a matrix for each direction."""
    forces = [np.tensordot(own, shapes[:, :, axis], 2) for axis, own in enumerate(matrices)]
    matrix = _frame_with(np.stack(forces, 2), shapes)
    for axis, own in enumerate(matrices):
        block = matrix[shapes.shape[3] + axis :: 3, shapes.shape[3] + axis :: 3]
        block[:] = own[:, 1:, :, 1:].reshape(block.shape)
    return matrix


def _motions(
    moments: section.Moments, points: Array, weighted: Array, functions: Array, shapes: Array
) -> Array:
    """Each section's rigid motions, measured from its centroid and its principal axes."""
    chord = np.exp(1j * moments.angle)[:, None]
    arm = points - moments.centroid[:, None]
    local, none = arm / chord, np.zeros(arm.shape)
    area, least, greatest, polar = (
        np.sqrt(size)[:, None]
        for size in (moments.area, moments.least, moments.greatest, moments.polar)
    )
    # Each kind has a motion in the section's plane and one out of it.
    in_plane = np.array([1j * chord / area + none, chord / area + none, 1j * arm / polar, none])
    out = np.array([local.imag / least, local.real / greatest, none, 1 / area + none])
    parts = np.einsum(
        "cmsp,spi->msic", [in_plane.real, in_plane.imag, out], weighted, optimize=True
    )
    rows = parts[:, None] * np.array([[1, 1, 0], [0, 0, 1]])[:, None, None]
    rows = rows[:, :, :, :, None] * functions[:, None, :, None]
    rows = rows.reshape(4, -1, *shapes.shape[:3])
    return np.concatenate(
        [np.tensordot(rows, shapes, 3), rows[:, :, :, 1:].reshape(*rows.shape[:2], -1)], 2
    )
