"""A mesh of curved triangles, and the ways to split them.

See docs/methods/solid-disc.md, "Splitting triangles".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.disc.solid.curves import cubic
from turboxl._types import Array

#: The two vertices of each side of a triangle. Side k lies opposite vertex k.
SIDES = np.array([[1, 2], [0, 2], [0, 1]])


class Edges(NamedTuple):
    #: The two vertices of each edge, the lower number first.
    ends: Array
    #: The edge on each side of each triangle.
    of_triangle: Array


class Triangles(NamedTuple):
    """Each is a part of one triangle of the first mesh, its parent, and shares its curvature."""

    #: Radius and axial position, a row each.
    points: Array
    #: Each triangle's three points, by rising number, so that neighbours agree on an edge's sense.
    vertices: Array
    parent: Array
    #: Each vertex's barycentric coordinates in the parent: triangle × vertex × coordinate.
    within: Array
    #: The cubic of each side of each parent, as in `curves.Contour`.
    bulge: Array

    @property
    def size(self) -> int:
        return len(self.vertices)

    @property
    def curved(self) -> Array:
        return np.abs(self.bulge).sum((1, 2, 3))[self.parent] > 0

    def edges(self) -> Edges:
        keys, number = np.unique(_keys(self.vertices).ravel(), return_inverse=True)
        return Edges(np.stack([keys >> 32, keys & 0xFFFFFFFF], 1), number.reshape(-1, 3))

    def lengths(self, ends: Array) -> Array:
        return np.abs((self.points[ends[..., 1]] - self.points[ends[..., 0]]) @ [1, 1j])

    def displaced(self, parent: Array, within: Array) -> Array:
        """How far the parents' curvature moves these points: parent × point × coordinate."""
        start, end = within[..., SIDES[:, 0]], within[..., SIDES[:, 1]]
        moved = cubic(self.bulge[parent][:, None], (1 + end - start) / 2)
        return ((start * end)[..., None] * moved).sum(-2)

    def split(self, ends: Array, fraction: Array) -> "Triangles":
        """With a new point at that fraction of each of these edges, which are in rising order."""
        if not len(ends):
            return self
        keys, first = ends[:, 0] << 32 | ends[:, 1], len(self.points)
        mesh = self._replace(points=np.vstack([self.points, np.zeros((len(ends), 2))]))
        while True:
            own = _keys(mesh.vertices)
            edge = np.minimum(np.searchsorted(keys, own), len(keys) - 1)
            length = np.where(keys[edge] == own, mesh.lengths(mesh.vertices[:, SIDES]), -1)
            which = np.flatnonzero(length.max(1) >= 0)
            if not len(which):
                return mesh
            side = length[which].argmax(1)
            edge = edge[which, side]
            mesh = mesh._bisected(which, side, first + edge, fraction[edge, None])

    def _bisected(self, which: Array, side: Array, new: Array, share: Array) -> "Triangles":
        """Each of these triangles in two. The new points are filled in on the way."""
        pair = which[:, None], SIDES[side]
        ends, within, parent = (
            self.points[self.vertices[pair]],
            self.within[pair],
            self.parent[which],
        )
        middle = within[:, 0] + share * (within[:, 1] - within[:, 0])
        self.points[new] = ends[:, 0] + share * (ends[:, 1] - ends[:, 0])
        if self.bulge.any():
            moved = self.displaced(parent, np.concatenate([within, middle[:, None]], 1))
            self.points[new] += moved[:, 2] - moved[:, 0] - share * (moved[:, 1] - moved[:, 0])
        vertices = np.vstack([self.vertices, self.vertices[which]])
        within = np.vstack([self.within, self.within[which]])
        for half, end in zip(
            (which, self.size + np.arange(len(which))), SIDES[side].T, strict=True
        ):
            vertices[half, end], within[half, end] = new, middle
        order = np.arange(len(vertices))[:, None], vertices.argsort(1)
        return self._replace(
            vertices=vertices[order], parent=np.append(self.parent, parent), within=within[order]
        )

    def refined(self, coarse: Array) -> "Triangles":
        """These triangles in four. Their neighbours are split by their longest edge first."""
        ends, of_triangle = self.edges()
        longest = of_triangle[np.arange(self.size), self.lengths(ends)[of_triangle].argmax(1)]
        marked = np.zeros(len(ends), bool)
        marked[of_triangle[coarse]] = True
        while (missing := marked[of_triangle].any(1) & ~marked[longest]).any():
            marked[longest[missing]] = True
        return self.split(ends[marked], np.full(marked.sum(), 0.5))

    def sliced(self, radius: float, slack: float) -> "Triangles":
        """With edges along that radius, or along points within `slack` of it."""
        beyond = self.points[:, 0] - radius
        keys = _keys(self.vertices).ravel()
        start, end = beyond[keys >> 32], beyond[keys & 0xFFFFFFFF]
        keys = np.unique(keys[(start * end < 0) & (np.minimum(abs(start), abs(end)) > slack)])
        ends = np.stack([keys >> 32, keys & 0xFFFFFFFF], 1)
        start, end = beyond[ends.T]
        return self.split(ends, start / (start - end))

    def nearest(self, places: Array) -> Array:
        """The number of the point that is nearest to each place."""
        return np.abs((self.points - places[:, None]) @ [1, 1j]).argmin(1)

    def graded(self, places: Array, sizes: Array | float) -> "Triangles":
        """With rings round the points at those places, until no edge there exceeds its size."""
        mesh, longest = self, np.full(len(self.points), np.inf)
        longest[self.nearest(places)] = sizes
        while True:
            ends = mesh.edges().ends
            allowed = np.append(longest, np.full(len(mesh.points) - len(longest), np.inf))[ends]
            # With round dimensions an edge may have just its size, and rounding must not decide.
            long = mesh.lengths(ends) > allowed.min(1) * (1 + 1e-6)
            if not long.any():
                return mesh
            mesh = mesh.split(ends[long], np.where(allowed[long].argmin(1), 0.7, 0.3))


def _keys(vertices: Array) -> Array:
    """One number for the edge on each side of each triangle."""
    return vertices[:, SIDES[:, 0]] << 32 | vertices[:, SIDES[:, 1]]
