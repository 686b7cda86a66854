"""The matrices of a lofted blade, from polynomials across it and along it.

See docs/methods/blade.md, "The solid".
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from turboxl._models.blade import lift, polynomials
from turboxl._models.blade.layout import ROOT_LEVEL, Layout, Stations, stations_of
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.polynomials import Frame, Terms
from turboxl._models.blade.samples import SLOPES, VALUE, SectionSamples, lengthwise
from turboxl._models.blade.structure import RIGID, FullBlade, Root, rigid_motions
from turboxl._models.numerics import cholesky
from turboxl._types import Array


def assemble(
    loft: Loft, layout: Layout, poisson: float, root_radius: float, tip_mass: float
) -> FullBlade:
    stations, root_frame = stations_of(loft, layout)
    samples, along = SectionSamples.of(loft, layout, stations), stations.functions
    root = _root(loft, root_frame, layout.across.thin)
    flat = samples.fields.reshape(len(samples.fields), -1, samples.weights.shape[1])
    products = (flat * samples.weights[:, None]) @ flat.swapaxes(1, 2)
    shape = samples.fields.shape[:3]
    products = products.reshape(*shape, *shape[1:]).transpose(1, 3, 0, 2, 4)
    overlaps = products[VALUE, VALUE]
    factor, border = _stiffness(stations, _elastic(products, poisson), root)

    heavy = np.append(stations.weight[:-1], tip_mass / samples.moments.area[-1])
    size = layout.unknowns[0] * along.shape[2]
    mass = _along(along[:1], along[:1], heavy, overlaps[None, None]).reshape(size, size)
    unknowns = _Unknowns(_root_shapes(root, samples, overlaps))
    # A mesh that proves too coarse needs neither of these two.
    rigid_parts = cache(lambda: _rigid_parts(samples))

    @cache
    def prestress() -> tuple[Array, Array]:
        """The gradients under the pull, and the stiffening by their stress."""
        x = samples.points.real
        pull = np.stack([x, 0 * x, root_radius + samples.heights], 2)
        load = _summed_along(along[0, :, 1:] * heavy[:, None], samples.integrals(pull))
        pulled = samples.gradients(cholesky.solve(factor, load.reshape(-1, 1)))[:, :, :, 0]
        stressed = samples.stressed(hooke(pulled, poisson))
        return pulled, _along(along, along, stations.weight, stressed).reshape(size, size)

    def inertia(vectors: Array) -> Array:
        return unknowns.forces(mass @ unknowns.coefficients(vectors))

    def spin(vectors: Array) -> Array:
        coefficients = unknowns.coefficients(vectors)
        softening = (mass @ coefficients).reshape(size, 3, -1) * np.array([[1], [0], [1]])
        return unknowns.forces(prestress()[1] @ coefficients - softening.reshape(size, -1))

    def motions(vectors: Array) -> Array:
        coefficients = unknowns.coefficients(vectors).reshape(
            layout.unknowns[0], along.shape[2], -1
        )
        own = np.tensordot(along[0] * np.sqrt(heavy)[:, None], coefficients, (1, 1))
        rows = rigid_parts() @ own.reshape(len(own), -1, vectors.shape[1])
        return rows.swapaxes(0, 1).reshape(4, -1, vectors.shape[1])

    def reshaping(vectors: Array) -> Array:
        # A small correction needs few digits. Its factors are scaled to stay within their range.
        weighted = prestress()[0] * (stations.weight[:, None] * samples.weights)[:, None, None]
        size, scale = np.abs(weighted).max(), np.abs(vectors).max() / loft.length
        gradients = samples.gradients((vectors / scale).astype(np.float32))
        strains = _gained_strains((weighted / size).astype(np.float32), gradients)
        work = hooke(gradients, poisson) @ strains.swapaxes(3, 4)
        return work.sum((0, 1, 2), float) * size * scale**2

    return FullBlade(factor, border, spin, inertia, motions, reshaping, root)


class _Unknowns(NamedTuple):
    """Between a model's unknowns and the coefficients of all functions, the root's included."""

    #: The root's: function across × function along × direction × shape.
    shapes: Array

    def coefficients(self, vectors: Array) -> Array:
        """(function across and along) × (direction and vector)"""
        across, along, _, roots = self.shapes.shape
        found = (self.shapes.reshape(-1, roots) @ vectors[:roots]).reshape(across, along, -1)
        found[:, 1:] += vectors[roots:].reshape(across, along - 1, -1)
        return found.reshape(across * along, -1)

    def forces(self, loads: Array) -> Array:
        across, along, _, roots = self.shapes.shape
        count = loads.shape[1] // 3
        on_root = self.shapes.reshape(-1, roots).T @ loads.reshape(-1, count)
        return np.concatenate([on_root, loads.reshape(across, along, -1)[:, 1:].reshape(-1, count)])


def _along(left: Array, right: Array, weight: Array, sections: Array) -> Array:
    """Integrates along the span. `sections` is 2 × 2 × station × i × … × j × …, for the functions
    and their slopes on either side. The result is i × left × … × j × right × …"""
    pairs = _pairs(left * weight[:, None], right)
    inner = pairs[0, 0].size
    summed = pairs.reshape(-1, inner) @ sections.reshape(inner, -1)
    summed = summed.reshape(*pairs.shape[:2], *sections.shape[3:])
    return np.moveaxis(summed, (0, 1), (1, summed.ndim // 2 + 1))


def _pairs(left: Array, right: Array) -> Array:
    """The product of derivative p of function k and derivative q of function l, at station s."""
    return np.einsum("psk,qsl->klpqs", left, right)


def _summed_along(weighted: Array, loads: Array) -> Array:
    """∫ f_k F_ic dz: the load on function i across the blade and k along it, in direction c."""
    return np.einsum("sk,sic->ikc", weighted, loads)


def _gained_strains(steady: Array, gradients: Array) -> Array:
    """∇u₀ᵀ ∇v = Σ_c ∂u₀_c/∂x_a ∂v_c/∂x_b, for each vector m, at station s and point p."""
    return np.einsum("sacp,sbcmp->sabmp", steady, gradients)


def _lame(poisson: float) -> tuple[float, float]:
    return poisson / (1 + poisson) / (1 - 2 * poisson), 0.5 / (1 + poisson)


def elasticity(poisson: float) -> Array:
    """C_cadb = λ δ_ca δ_db + μ (δ_cd δ_ab + δ_cb δ_ad), which gives σ_ca = C_cadb ∂u_d/∂x_b."""
    bulk, shear = _lame(poisson)
    deltas = np.multiply.outer(np.eye(3), np.eye(3))
    return bulk * deltas + shear * (deltas.swapaxes(1, 2) + deltas.swapaxes(1, 3))


def _energy_law(poisson: float, fields: int) -> Array:
    """∂v_c/∂x_a C_cadb ∂u_d/∂x_b, as the factor of each product of two fields, f and g.

    A displacement's gradient is h ∇φ + h′ φ ∇s. The first two axes tell for v and for u whether h
    or h′ belongs to the product.
    """
    gradient, (axes, tilted) = np.zeros((2, 3, fields)), lengthwise(fields)
    gradient[0, :, SLOPES], gradient[1, :, tilted] = np.eye(3), np.eye(3)[:, axes]
    return np.einsum("paf,cadb,qbg->pqcdfg", gradient, elasticity(poisson), gradient)


def _elastic(products: Array, poisson: float) -> Array:
    """The sections' part of the stiffness, as `_along` takes it."""
    law = _energy_law(poisson, len(products))
    return np.tensordot(law, products, 2).transpose(0, 1, 4, 5, 2, 6, 3).copy()


def _stiffness(stations: Stations, sections: Array, root: Root) -> tuple[Array, Array]:
    """The clamped factor, and the columns for the root's shapes. The rigid ones strain nothing."""
    along, low = stations.functions, root.terms.size
    across, spans = sections.shape[3], along.shape[2] - 1
    held, size = np.zeros((across, spans, 3) * 2), across * spans * 3
    pairs = _pairs(along[:, :, 1:] * stations.weight[:, None], along[:, :, 1:]).reshape(
        spans**2, -1
    )
    for i in range(across):  # The factor reads the upper triangle alone.
        summed = pairs @ sections[:, :, :, i, :, i:].reshape(pairs.shape[1], -1)
        summed = summed.reshape(spans, spans, 3, -1, 3)
        for d in range(3):
            held[i, :, :, i:, :, d] = summed[..., d].transpose(0, 2, 3, 1)
    on_face = _along(along, along[:, :, :1], stations.weight, sections[..., :low, :])
    forces = np.tensordot(on_face[:, :, :, :, 0], root.strains, 2)
    border = np.zeros((root.size + size, root.size))
    border[RIGID : root.size, RIGID:] = np.tensordot(
        root.strains, forces[:low, 0], ([0, 1], [0, 1])
    )
    border[root.size :, RIGID:] = forces[:, 1:].reshape(size, -1)
    return cholesky.factorize(held.reshape(size, size)), border


def hooke(gradients: Array, poisson: float) -> Array:
    """σ = λ (div u) 1 + μ (∇u + ∇uᵀ), of gradients that are station × 3 × 3 × …"""
    bulk, shear = _lame(poisson)
    stress = gradients + gradients.swapaxes(1, 2)
    stress *= shear
    swelling = bulk * (gradients[:, 0, 0] + gradients[:, 1, 1] + gradients[:, 2, 2])
    for axis in range(3):
        stress[:, axis, axis] += swelling
    return stress


def _root(loft: Loft, frame: Frame, thin: bool) -> Root:
    polygon, centroid = loft.at(np.zeros(1))[0][0], complex(loft.moments.centroid[0])
    root = plane_face(polygon, centroid, frame, polynomials.terms(ROOT_LEVEL, thin))
    if loft.lifts is None:
        return root
    return root._replace(lift=lift.fitted(polygon[None], loft.lift_at(np.zeros(1)), frame)[0])


def plane_face(polygon: Array, centroid: complex, frame: Frame, terms: Terms) -> Root:
    """Those terms move in all directions, less what the rigid motions hold already."""
    constant, linear = terms.level == 0, terms.level == 1
    strained = np.ones((terms.size, 3), bool)
    strained[constant], strained[linear, 2] = False, False
    strained[linear & (terms.along == 1), 1] = False
    strains = np.eye(3 * terms.size)[:, strained.ravel()].reshape(terms.size, 3, -1)
    # The second direction is across the chord, in which a linear term is the rigid turn.
    cosine, sine = np.cos(frame.angle[0]), np.sin(frame.angle[0])
    turned = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]]) @ strains
    return Root(polygon, centroid, frame, terms, turned)


def _root_shapes(root: Root, samples: SectionSamples, overlaps: Array) -> Array:
    """The rigid ones are fitted in each section, and then along the span."""
    low, (_, weight, (along, _), *_) = root.terms.size, samples.stations
    shapes = np.zeros((overlaps.shape[1], along.shape[1], 3, root.size))
    shapes[:low, 0, :, RIGID:] = root.strains
    arm = samples.points - root.centroid
    moments = samples.integrals(
        np.stack([np.ones(arm.shape), arm.real, arm.imag, samples.heights], 2)
    )
    one, x, y, z = np.linalg.solve(overlaps[:, :low, :low], moments[:, :low]).transpose(2, 0, 1)
    in_sections = rigid_motions(x + 1j * y, z, one)
    weighted = along.T * weight
    fit = np.linalg.solve(weighted @ along, weighted @ in_sections.reshape(len(weight), -1))
    shapes[:low, :, :, :RIGID] = fit.reshape(-1, low, 3, RIGID).swapaxes(0, 1)
    return shapes


def _rigid_parts(samples: SectionSamples) -> Array:
    """Each section's rigid motions, from its centroid and along its principal axes. They are scaled
    to unit mass: station × (kind, and in or out of the plane) × (function and direction)."""
    moments = samples.moments
    arm = samples.points - moments.centroid[:, None]
    one, x, y = samples.integrals(np.stack([np.ones(arm.shape), arm.real, arm.imag], 2)).T
    chord, arm = np.exp(1j * moments.angle), x + 1j * y
    area, least, greatest, polar = np.sqrt(
        [moments.area, moments.least, moments.greatest, moments.polar]
    )
    in_plane = np.array([1j * chord * one / area, chord * one / area, 1j * arm / polar, 0 * one])
    out = [(arm / chord).imag / least, (arm / chord).real / greatest, 0 * one, one / area]
    parts = np.zeros((3, 4, 2, *one.shape))
    parts[0, :, 0], parts[1, :, 0], parts[2, :, 1] = in_plane.real, in_plane.imag, out
    return parts.transpose(4, 1, 2, 3, 0).reshape(len(chord), 8, -1)
