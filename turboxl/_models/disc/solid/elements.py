"""A mesh with its shape functions: their geometry, their numbers and their integrals."""

from typing import NamedTuple

import numpy as np

from turboxl._models.disc.solid.basis import (
    INSIDE,
    SIDE,
    TriangleBasis,
    at_gauss_points,
    basis_of,
    lattice,
    quadrature,
)
from turboxl._models.disc.solid.meshing import too_intricate
from turboxl._models.disc.solid.triangles import SIDES, Triangles
from turboxl._types import Array


class TriangleMap(NamedTuple):
    """The geometry at some places of each triangle."""

    radius: Array
    z: Array
    #: The derivatives of the two reference coordinates by r, and by z.
    by_radius: Array
    by_z: Array
    jacobian: Array

    @classmethod
    def of(cls, mapped: Array) -> "TriangleMap":
        """From r and z, on the last axis, and their two derivatives, on the first."""
        (radius, z), (r1, z1), (r2, z2) = mapped.transpose(0, 3, 1, 2).copy()
        jacobian = r1 * z2 - r2 * z1
        return cls(
            radius, z, np.array([z2, -z1]) / jacobian, np.array([-r2, r1]) / jacobian, jacobian
        )

    def slopes(self, field: Array) -> tuple[Array, Array]:
        """∂/∂r and ∂/∂z of a field, from its value and two derivatives on the first axis."""
        by_radius, by_z = self.by_radius * field[1:], self.by_z * field[1:]
        return by_radius[0] + by_radius[1], by_z[0] + by_z[1]


class Integration(NamedTuple):
    """Each triangle at its Gauss points."""

    mapping: TriangleMap
    #: The volume for each radian that a point stands for.
    volume: Array
    #: ∂/∂r, ∂/∂z and 1/r of each function: triangle × point × 3 × function.
    operators: Array

    def integrals(self, values: Array) -> Array:
        """∫ value × operator dV, from the values at the points: 3 × triangle × function."""
        return np.einsum("tp,tpof->otf", values * self.volume, self.operators)

    def forms(self, modulus: Array | float) -> Array:
        """The integral of the modulus times each product of two operators.

        The axes are 3 × 3 × triangle × function × function.
        """
        triangles, points, _, size = self.operators.shape
        weights = np.sqrt(modulus * self.volume)
        rows = self.operators.reshape(triangles, points, -1) * weights[..., None]
        return (rows.swapaxes(1, 2) @ rows).reshape(-1, 3, size, 3, size).transpose(1, 3, 0, 2, 4)


class TriangleElements(NamedTuple):
    mesh: Triangles
    degree: int
    #: The factors of the functions in r and z: triangle × function × coordinate.
    geometry: Array
    #: The number of each function of each triangle. The numbers make a narrow band, and those on
    #: the rim's face come last.
    nodes: Array

    @property
    def basis(self) -> TriangleBasis:
        return basis_of(self.degree)

    def sides_at(self, coordinate: int, value: float) -> tuple[Array, Array]:
        """The triangles with a side on which r (0) or z (1) has that value, and those sides."""
        on_line = self.mesh.points[:, coordinate] == value
        return np.nonzero(on_line[self.mesh.vertices[:, SIDES]].all(2))  # type: ignore[return-value]

    def nodes_at(self, coordinate: int, value: float) -> Array:
        """Which nodes lie on those sides."""
        triangle, side = self.sides_at(coordinate, value)
        found = np.zeros(self.nodes.max() + 1, bool)
        found[self.nodes[triangle][self.basis.on_side[side]]] = True
        return found

    def integration(self) -> Integration:
        shapes = at_gauss_points(self.degree)[:, None]
        mapping = TriangleMap.of(shapes @ self.geometry)
        if (mapping.jacobian * mapping.jacobian[:, :1] <= 0).any():
            raise too_intricate()
        volume = np.abs(mapping.jacobian) * quadrature(self.degree)[1] * mapping.radius
        # At each point, what turns a function's value and two derivatives into the operators.
        mix = np.zeros((*volume.shape, 3, 3))
        mix[..., :2, 1:] = np.array([mapping.by_radius, mapping.by_z]).transpose(2, 3, 0, 1)
        mix[..., 2, 0] = 1 / mapping.radius
        return Integration(mapping, volume, mix @ shapes[:, 0].swapaxes(0, 1))


def elements_of(mesh: Triangles, degree: int) -> TriangleElements:
    basis = basis_of(degree)
    geometry = np.zeros((mesh.size, basis.size, 2))
    if (curved := mesh.curved).any():
        places = lattice(degree) @ mesh.within[curved]
        geometry[curved] = basis.fit @ mesh.displaced(mesh.parent[curved], places)
    geometry[:, :3] = mesh.points[mesh.vertices]
    return TriangleElements(mesh, degree, geometry, _numbers(mesh, basis))


def _numbers(mesh: Triangles, basis: TriangleBasis) -> Array:
    ends, of_triangle = mesh.edges()
    rank = _ranks(mesh, ends)
    on_rim = mesh.points[:, 0] == mesh.points[:, 0].max()
    # Vertices, edges and insides each own a run of numbers, in order of their vertices' ranks.
    owners = (np.arange(len(rank))[:, None], ends, mesh.vertices)
    key = np.concatenate([rank[own].mean(1) - len(rank) * on_rim[own].all(1) for own in owners])
    counts = np.repeat(
        np.bincount(basis.owners, minlength=7)[[0, SIDE, INSIDE]], [*map(len, owners)]
    )
    order = np.argsort(-key, kind="stable")
    first = np.empty_like(counts)
    first[order] = np.cumsum(counts[order]) - counts[order]
    inside = len(rank) + len(ends) + np.arange(mesh.size)
    owner = np.column_stack([mesh.vertices, len(rank) + of_triangle, inside])[:, basis.owners]
    return first[owner] + basis.rank


def _ranks(mesh: Triangles, ends: Array) -> Array:
    """The place of each vertex in a breadth-first search from the rim (Cuthill and McKee)."""
    radius, z = mesh.points.T
    pairs = np.vstack([ends, ends[:, ::-1]])
    neighbours: list[list[int]] = [[] for _ in radius]
    for start, end in pairs[z[pairs[:, 1]].argsort()].tolist():
        neighbours[start].append(end)
    rim = np.flatnonzero(radius == radius.max())
    order = rim[z[rim].argsort()].tolist()
    seen = set(order)
    for vertex in order:
        fresh = [other for other in neighbours[vertex] if other not in seen]
        seen.update(fresh)
        order += fresh
    return np.argsort(order)
