"""Where a blade's stress is read, and what stands for it beside a clamped face.

See docs/methods/blade-stress.md, "The peak".
"""

from typing import NamedTuple, Self

import numpy as np

from turboxl._models.blade import surface
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.fibres import fibre_points
from turboxl._models.blade.loft import Loft, Outlines, lofted
from turboxl._models.blade.polynomials import Frame
from turboxl._models.numerics.memory import remember
from turboxl._types import Array


@remember
def clamp_zones(loft: Loft) -> tuple[float, float]:
    """The thickness of the root and of the tip. Within it, a held face's edges spoil the stress."""
    frame = Frame.fitted(*loft.at(np.array([0, loft.length])))
    root, tip = np.minimum(2 * frame.half_depth, loft.length / 4).tolist()
    return root, tip


class Gauges(NamedTuple):
    positions: Array
    #: The nearest position to each that lies outside the zones. Then come those at once and three
    #: times the zone from the root, and from the tip if that is held.
    places: Array
    #: x + iy: place × point
    points: Array
    #: How far each position lies within the root's zone, and the tip's, as a share of it.
    depths: Array

    @classmethod
    def of(cls, shape: Outlines | BladeSections, positions: Array, held_tip: bool = False) -> Self:
        if isinstance(shape, Outlines):
            return cls.on_solid(lofted(shape), positions, held_tip)
        return cls(
            positions, positions, fibre_points(shape, positions), np.zeros((0, len(positions)))
        )

    @classmethod
    def on_solid(cls, loft: Loft, positions: Array, held_tip: bool = False) -> Self:
        (root, tip), length = clamp_zones(loft), loft.length
        anchors = np.array([[root, 3 * root], [length - tip, length - 3 * tip]])[: 1 + held_tip]
        depths = np.maximum([1 - positions / root, 1 - (length - positions) / tip], 0)
        places = np.append(positions.clip(root, length - tip * held_tip), anchors)
        return cls(positions, places, surface.outline_points(loft, places), depths[: len(anchors)])

    @property
    def in_zone(self) -> Array:
        return self.depths.sum(0) > 0

    def peaks(self, stress: Array, nominal: Array) -> Array:
        """position × case, from von Mises' stress, which is place × point × case.

        Within a zone the peak runs on along the line through the anchors, but does not fall, and
        is at least the nominal stress, which is given for each position that is `in_zone`.
        """
        own, anchors = np.split(stress.max(1), [len(self.positions)])
        peaks = own + self.depths.T @ np.maximum(anchors[::2] - anchors[1::2], 0) / 2
        peaks[self.in_zone] = np.maximum(peaks[self.in_zone], nominal)
        return peaks


class SurfaceStress(NamedTuple):
    """The stress at some gauges in several cases, which may be mixed."""

    gauges: Gauges
    #: The `surface.deviator`: place × part × point × case.
    parts: Array
    #: That of pull and bending, taken as linear: position in a zone × point × case.
    linear: Array

    @classmethod
    def of(cls, gauges: Gauges, tensors: Array, linear: Array | None = None) -> Self:
        none = np.zeros((0, *tensors.shape[3:]))
        return cls(gauges, surface.deviator(tensors), none if linear is None else linear)

    def mixed(self, factors: Array) -> Array:
        """Von Mises' stress, or its amplitude, of the sums of the cases that each column gives:
        sum × position × point. Within a zone it is that just outside, scaled to the peak."""
        stress = surface.mises(_sums(self.parts, factors))
        peaks = self.gauges.peaks(stress, np.abs(_sums(self.linear, factors)).max(1))
        own = stress[: len(peaks)]
        return np.moveaxis(own * (peaks / np.maximum(own.max(1), 1e-300))[:, None], 2, 0)


def _sums(cases: Array, factors: Array) -> Array:
    """Without a complex copy of real cases."""
    flat, shape = cases.reshape(-1, len(factors)), (*cases.shape[:-1], factors.shape[1])
    if np.iscomplexobj(cases) or not np.iscomplexobj(factors):
        return (flat @ factors).reshape(shape)
    return (flat @ np.ascontiguousarray(factors).view(float)).view(complex).reshape(shape)
