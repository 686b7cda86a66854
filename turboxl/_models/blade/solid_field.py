"""The displacement and the stress of a solid blade, from its unknowns.

See docs/methods/blade.md, "Shapes and stresses".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import section, solid
from turboxl._models.blade.layout import Layout, stations_at
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.motion import Displacement, Resultants
from turboxl._models.blade.samples import SectionSamples, sums_at
from turboxl._models.blade.structure import RIGID, Root, rigid_motions
from turboxl._types import Array


def _mean_height(samples: SectionSamples) -> Array:
    return (samples.heights * samples.weights).sum(1) / samples.moments.area


def _arms(samples: SectionSamples) -> Array:
    """From each centroid to its section's points: station × direction × 1 × point."""
    arm = samples.points - samples.moments.centroid[:, None]
    rise = samples.heights - _mean_height(samples)[:, None]
    return np.stack([arm.real, arm.imag, rise], 1)[:, :, None]


class SolidField(NamedTuple):
    """A `BladeField`."""

    loft: Loft
    layout: Layout
    root: Root
    poisson: float

    def sections(self, positions: Array) -> section.Moments:
        return section.moments(self.loft.at(positions)[0])

    def displacement(self, vectors: Array, positions: Array) -> Displacement:
        samples = self._samples(positions)
        at, moved = samples.moments, self._strained(vectors, positions, samples.points)[0]
        moved = moved * samples.weights[:, None, None]
        # The rotation θ that fits best has ∫ r × (θ × r) dA = ∫ r × u dA.
        arms = _arms(samples)[:, :, 0]
        second = (arms * samples.weights[:, None]) @ arms.swapaxes(1, 2)
        inertia = np.trace(second, 0, 1, 2)[:, None, None] * np.eye(3) - second
        rotation = np.linalg.solve(inertia, np.cross(_arms(samples), moved, axis=1).sum(3))
        arm = at.centroid - self.root.centroid
        rigid = rigid_motions(arm, _mean_height(samples), np.ones(len(positions)))
        shift = moved.sum(3) / at.area[:, None, None] + rigid @ vectors[:RIGID]
        return Displacement(shift, rotation + vectors[3:RIGID])

    def resultants(self, vectors: Array, positions: Array) -> Resultants:
        samples = self._samples(positions)
        stress = self._strained(vectors, positions, samples.points)[1]
        forces = (stress * (samples.normals * samples.weights[:, None])[:, :, None, None]).sum(1)
        return Resultants(forces.sum(3), np.cross(_arms(samples), forces, axis=1).sum(3))

    def stress(self, vectors: Array, positions: Array, points: Array) -> Array:
        return np.moveaxis(self._strained(vectors, positions, points)[1], 4, 1)

    def moved(self, vectors: Array, positions: Array, points: Array) -> Array:
        stations = stations_at(self.loft, self.layout, positions)
        heights = stations.heights(stations.frame.coordinates(points))
        rigid = rigid_motions(points - self.root.centroid, heights, np.ones(points.shape))
        own = self._strained(vectors, positions, points)[0]
        return np.moveaxis(own, 3, 1) + rigid @ vectors[:RIGID]

    def coefficients(self, vectors: Array) -> Array:
        """Without the rigid motion: function along × function across × direction × vector."""
        (across, along, _), root = self.layout.unknowns, self.root
        whole = np.zeros((across, 1 + along, 3, vectors.shape[1]))
        whole[: root.terms.size, 0] = root.strains @ vectors[RIGID : root.size]
        whole[:, 1:] = vectors[root.size :].reshape(across, along, 3, -1)
        return whole.swapaxes(0, 1)

    def _samples(self, positions: Array) -> SectionSamples:
        return SectionSamples.of(
            self.loft, self.layout, stations_at(self.loft, self.layout, positions)
        )

    def _strained(self, vectors: Array, positions: Array, points: Array) -> tuple[Array, Array]:
        """The displacement without the root's rigid motion, station × direction × vector × point,
        and the stress, which has two directions."""
        whole = self.coefficients(vectors)
        stations = stations_at(self.loft, self.layout, positions)
        coefficients = whole.reshape(*whole.shape[:2], -1)
        moved, gradients = sums_at(self.layout, stations, points, coefficients)
        shape = 3, -1, points.shape[1]
        stress = solid.hooke(gradients.reshape(len(points), 3, *shape), self.poisson)
        return moved.reshape(len(points), *shape), stress
