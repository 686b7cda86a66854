"""The displacement and the stress of a solid blade, from its unknowns.

See docs/methods/blade.md, "Shapes and stresses".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import section, solid
from turboxl._models.blade.layout import Layout, Stations, stations_at
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.motion import Displacement, Resultants
from turboxl._models.blade.samples import VALUE, SectionSamples, fields_at, gradients_of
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
        at, own = samples.moments, self._coefficients(vectors, samples.stations)[0]
        # station × direction × vector × point, each times the point's weight
        moved = np.moveaxis(own, 1, 3) @ samples.fields[:, None, VALUE]
        moved *= samples.weights[:, None, None]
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
        stress = self._stress(vectors, samples.stations, samples.fields)
        forces = (stress * (samples.normals * samples.weights[:, None])[:, :, None, None]).sum(1)
        return Resultants(forces.sum(3), np.cross(_arms(samples), forces, axis=1).sum(3))

    def stress(self, vectors: Array, positions: Array, points: Array) -> Array:
        stations = stations_at(self.loft, self.layout, positions)
        fields = fields_at(self.layout, stations, points)
        return np.moveaxis(self._stress(vectors, stations, fields), 4, 1)

    def _samples(self, positions: Array) -> SectionSamples:
        return SectionSamples.of(
            self.loft, self.layout, stations_at(self.loft, self.layout, positions)
        )

    def _coefficients(self, vectors: Array, stations: Stations) -> Array:
        """Of the functions across the blade, and their slopes along it, without the rigid motion:
        2 × station × function × direction × vector."""
        (across, along, _), root = self.layout.unknowns, self.root
        whole = np.zeros((across, 1 + along, 3, vectors.shape[1]))
        whole[: root.terms.size, 0] = root.strains @ vectors[RIGID : root.size]
        whole[:, 1:] = vectors[root.size :].reshape(across, along, 3, -1)
        return np.tensordot(stations.functions, whole, (2, 1))

    def _stress(self, vectors: Array, stations: Stations, fields: Array) -> Array:
        """station × 3 × 3 × vector × point"""
        count, _, across, points = fields.shape
        own, slope = self._coefficients(vectors, stations).reshape(2, count, across, -1)
        gradients = gradients_of(fields, own.swapaxes(1, 2), slope.swapaxes(1, 2))
        return solid.hooke(gradients.reshape(count, 3, 3, -1, points), self.poisson)
