"""Stiffness and mass for any number n of waves round the axis.

The displacements are U cos nθ radially, V sin nθ round the axis and W cos nθ axially. The reference
modulus and the density are 1. The energies are those of one radian with each cosine and sine as 1.

See docs/methods/solid-disc.md, "Waves round the axis".
"""

from typing import Any, NamedTuple

import numpy as np

from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.solid.basis import at_gauss_points, on_sides
from turboxl._models.disc.solid.elements import Integration, TriangleElements, elements_of
from turboxl._models.disc.solid.meshing import first_mesh
from turboxl._models.disc.solid.statics import Body, elastic_forms, equations_of, stress_of
from turboxl._models.disc.solid.triangles import SIDES, Triangles
from turboxl._models.numerics.band import Entries, Solver, band_solver
from turboxl._models.numerics.eigen import lowest_modes
from turboxl._models.numerics.memory import remember
from turboxl._models.numerics.multifrontal import Elimination
from turboxl._types import Array

#: A sparse matrix of SciPy, which is imported late.
Sparse = Any
U, V, W = range(3)
_BY_RADIUS, _BY_Z, _OVER_RADIUS = range(3)
#: The loads that prestress a vibrating disc.
_PRESTRESS = (Loads(spin=1), Loads(rim=1), Loads(heat=1))
#: Up to this width, a band is quicker than patches where loads come one at a time.
_WIDEST_BAND = 450
#: The longest edge at either end of a clamped bore, over the thickness there.
_AT_CLAMP = 0.3


def _gradient() -> Array:
    """∂uᵢ/∂xⱼ in r, θ and z: power of n × i × j × operator × component."""
    gradient = np.zeros((2, 3, 3, 3, 3))
    for own in (U, V, W):
        gradient[0, own, 0, _BY_RADIUS, own] = gradient[0, own, 2, _BY_Z, own] = 1
        gradient[1, own, 1, _OVER_RADIUS, own] = 1 if own == V else -1
    gradient[0, U, 1, _OVER_RADIUS, V], gradient[0, V, 1, _OVER_RADIUS, U] = -1, 1
    return gradient


_GRADIENT = _gradient()
STRAIN = (_GRADIENT + _GRADIENT.swapaxes(1, 2)) / 2


def _by_powers(product: Array) -> Array:
    """The factors of n⁰, n¹ and n² in a product of two things that are linear in n."""
    return np.array([product[0, 0], product[0, 1] + product[1, 0], product[1, 1]])


# Hooke's law gives the energy 2μ εᵢⱼ εᵢⱼ + λ εᵢᵢ εⱼⱼ. These are its two products, with the axes
# power of n × operator × operator × component × component.
_STRAIN_PRODUCT = _by_powers(np.einsum("aijoc,bijpd->abopcd", STRAIN, STRAIN))
_DILATATION_PRODUCT = _by_powers(np.einsum("aiioc,bjjpd->abopcd", STRAIN, STRAIN))
#: r² ∂uᵢ/∂xθ ∂uᵢ/∂xθ, on which a hoop stress works: power of n × component × component.
_HOOP_GRADIENT_PRODUCT = _by_powers(
    np.einsum("aic,bid->abcd", *2 * [_GRADIENT[:, :, 1, _OVER_RADIUS]])
)


class PairIntegrals(NamedTuple):
    """Integrals over the disc. The last axis counts the pairs of nodes that share a triangle."""

    #: The products of two operators, times the relative modulus.
    elastic: Array
    #: For each prestress: the work of its stresses in the meridian's plane, and of its hoop stress.
    prestress: Array
    mass: Array


class Family(NamedTuple):
    """Motions that no others are coupled with. A symmetric disc has two: bending and in-plane."""

    body: Body
    elements: TriangleElements
    forms: PairIntegrals
    #: The unknown of each node's U, V and W; −1 where it is held.
    unknowns: Array
    #: The signs of U, V and W on the mirrored half of a symmetric disc.
    mirror: Array
    #: The matrices' pattern, by rows, and where each entry lies among the pairs' 3 × 3 blocks.
    starts: Array
    columns: Array
    entries: Array

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    @property
    def rim_count(self) -> int:
        """That many of the last unknowns are those of the rim's face."""
        on_rim = self.elements.nodes_at(0, self.body.meridian.rim)
        return int(np.count_nonzero(self.unknowns[on_rim] >= 0))

    @property
    def degrees(self) -> Array:
        """The degree of each unknown's shape function."""
        degrees = np.zeros(self.size + 1, int)
        degrees[self.unknowns[self.elements.nodes]] = self.elements.basis.degrees[:, None]
        return degrees[:-1]

    @property
    def mass(self) -> Sparse:
        return self.inertia(np.ones(3))

    def inertia(self, shares: Array) -> Sparse:
        """The mass with a factor each for U, V and W."""
        return self._matrix(self.forms.mass[:, None] * np.diag(shares).ravel())

    def values(self, loads: Loads, elastic: bool = True) -> Array:
        """The entries of `stiffness`, as the factors of n⁰, n¹ and n²: power × entry."""
        blocks = np.array([self._prestress(powers, loads) for powers in np.eye(3)])
        if elastic:
            blocks += [self._elastic(powers) for powers in np.eye(3)]
        return blocks.reshape(3, -1).take(self.entries, 1)

    def stiffness(self, n: float, loads: Loads, shift: float = 0.0, elastic: bool = True) -> Sparse:
        """By the prestress and, if asked, elastic, plus `shift` times the mass."""
        powers = np.array([1, n, n * n])
        blocks = self._prestress(powers, loads, shift)
        return self._matrix(blocks + self._elastic(powers) if elastic else blocks)

    def elimination(self, kept: Array | None = None) -> Elimination:
        """Of all unknowns or of those that a mask keeps, with those of the rim's face last."""
        kept = np.ones(self.size, bool) if kept is None else kept
        numbers = np.append(np.where(kept, kept.cumsum() - 1, -1), -1)
        unknowns = numbers[self.unknowns[self.elements.nodes]].reshape(self.elements.mesh.size, -1)
        last = int(np.count_nonzero(kept[self.size - self.rim_count :]))
        return Elimination.of(unknowns, self.elements.mesh.edges().of_triangle, last)

    def solver(self, stiffness: Sparse, kept: Array | None = None) -> Solver:
        """For the unknowns of `elimination`. Raises `LinAlgError` unless they are stiff."""
        own = (stiffness if kept is None else stiffness[kept][:, kept]).tocoo()
        matrix = Entries(own.row.astype(int), own.col.astype(int), own.data, own.shape[0])
        if matrix.width <= _WIDEST_BAND:
            return band_solver(matrix)
        return self.elimination(kept).solver(matrix)

    def modes(self, n: float, loads: Loads, count: int, shift: float = 0.0) -> tuple[Array, Array]:
        solve = self.solver(self.stiffness(n, loads, shift))
        values, vectors = lowest_modes(solve, self.mass, count)
        return values - shift, vectors

    def rim_shapes(self, places: Array) -> Array:
        """U, V and W at axial places from the middle of the rim: 3 × place × unknown of the rim."""
        elements, meridian = self.elements, self.body.meridian
        height = np.abs(places) if meridian.symmetric else places
        triangle, side = elements.sides_at(0, meridian.rim)
        start, end = elements.mesh.points[elements.mesh.vertices[triangle, SIDES[side].T], 1]
        fraction = (height[:, None] - start) / (end - start)
        edge = np.abs(fraction - 0.5).argmin(1)
        number = np.arange(len(places))
        values = elements.basis.at(on_sides(fraction[number, edge], side[edge]))[0]
        count = self.rim_count
        unknown = self.unknowns[elements.nodes[triangle[edge]]] - (self.size - count)
        shapes = np.zeros((3, len(places), count + 1))
        for own in (U, V, W):
            sign = np.where(places < 0, self.mirror[own], 1)[:, None]
            shapes[own, number[:, None], np.maximum(unknown[..., own], -1)] = sign * values
        return shapes[..., :count]

    def _elastic(self, powers: Array) -> Array:
        lame, shear = self.body.lame
        blocks = np.tensordot(powers, 2 * shear * _STRAIN_PRODUCT + lame * _DILATATION_PRODUCT, 1)
        return self.forms.elastic.reshape(9, -1).T @ blocks.reshape(9, 9)

    def _prestress(self, powers: Array, loads: Loads, shift: float = 0.0) -> Array:
        hoop = np.tensordot(powers, _HOOP_GRADIENT_PRODUCT, 1)
        work = np.tensordot([loads.spin, loads.rim, loads.heat], self.forms.prestress, 1)
        softening = np.diag(shift - powers[0] * loads.spin * np.array([1, 1, 0]))
        blocks = np.array([powers[0] * np.eye(3), hoop, softening])
        return np.vstack([work, self.forms.mass]).T @ blocks.reshape(3, 9)

    def _matrix(self, blocks: Array) -> Sparse:
        from scipy.sparse import csr_array

        values = blocks.ravel()[self.entries]
        return csr_array((values, self.columns.copy(), self.starts.copy()), (self.size, self.size))


def families(
    meridian: Meridian,
    poisson: float,
    clamped: bool,
    degree: int = 4,
    rim_size: float = np.inf,
    rim_depth: float = np.inf,
) -> tuple[Family, ...]:
    """With no edge along the rim above `rim_size`, and a layer of `rim_depth` below it."""
    body = Body.of(meridian, poisson, clamped)
    mesh = wave_mesh(body.meridian, rim_size, rim_depth)
    if clamped:  # The stress has no limit where the clamp ends, which stiffens the low modes.
        radius, z = mesh.points.T
        bore = radius == meridian.bore
        ends = (z == z[bore].max()) | ((z == z[bore].min()) & (not meridian.symmetric))
        mesh = mesh.graded(mesh.points[bore & ends], _AT_CLAMP * meridian.thickness[0])
    return families_on(body, mesh, degree)


def wave_mesh(meridian: Meridian, rim_size: float, rim_depth: float) -> Triangles:
    """Frequencies need less grading at corners than stresses do."""
    return first_mesh(meridian, 3.0, rim_size, rim_depth)


@remember
def families_on(body: Body, mesh: Triangles, degree: int) -> tuple[Family, ...]:
    elements = elements_of(mesh, degree)
    if body.meridian.rim_slope:  # The mesh keeps its own points, by which the rim is found.
        elements.geometry[:, :3, 0] += body.meridian.sheared(elements.geometry[:, :3])
    nodes, count = elements.nodes, elements.nodes.max() + 1
    pairs, place = np.unique(
        (nodes[:, :, None] * count + nodes[:, None]).ravel(), return_inverse=True
    )
    halves = 1 + body.meridian.symmetric

    def assembled(forms: Array) -> Array:
        flat = forms.reshape(-1, len(place))
        sums = [halves * np.bincount(place, form, len(pairs)) for form in flat]
        return np.reshape(sums, (*forms.shape[:-3], -1))

    forms = PairIntegrals(*map(assembled, _forms(body, elements, elements.integration())))
    clamp = elements.nodes_at(0, body.meridian.bore)[:, None] & body.clamped
    middle = elements.nodes_at(1, 0)[:, None]
    mirrors = np.array([[-1, -1, 1], [1, 1, -1]] if halves == 2 else [[1, 1, 1]])
    made = []
    for mirror in mirrors:
        free = ~(clamp | (middle & (mirror < 0)))
        unknowns = np.where(free, free.cumsum().reshape(-1, 3) - 1, -1)
        rows = np.repeat(unknowns[pairs // count], 3, 1).ravel()
        columns = np.tile(unknowns[pairs % count], 3).ravel()
        entries = np.flatnonzero((rows >= 0) & (columns >= 0))
        entries = entries[rows[entries].argsort(kind="stable")]
        starts = np.searchsorted(rows[entries], np.arange(free.sum() + 1))
        pattern = (indices.astype(np.int32) for indices in (starts, columns[entries], entries))
        made.append(Family(body, elements, forms, unknowns, mirror, *pattern))
    return tuple(made)


def _forms(body: Body, elements: TriangleElements, points: Integration) -> PairIntegrals:
    """Those of each triangle."""
    elastic, shapes = elastic_forms(body, points), at_gauss_points(elements.degree)[:, None]
    moved = equations_of(body, elements, points, elastic).solve(elements.degree)
    by_radius, by_z, over_radius = np.moveaxis(points.operators, 2, 0)
    volume = points.volume[..., None]
    prestress = []
    for loads in _PRESTRESS:
        stress = stress_of(body, points.mapping, shapes @ (moved @ loads), loads.heat)
        radial, axial, hoop, shear = (own[..., None] * volume for own in stress)
        meridional = by_radius.swapaxes(1, 2) @ (radial * by_radius + shear * by_z)
        meridional += by_z.swapaxes(1, 2) @ (shear * by_radius + axial * by_z)
        prestress.append([meridional, over_radius.swapaxes(1, 2) @ (hoop * over_radius)])
    return PairIntegrals(
        elastic, np.array(prestress), shapes[0].swapaxes(1, 2) @ (volume * shapes[0])
    )
