"""What an engineer reads from a mode: its shape along the span, and its stress.

See docs/methods/blade-stress.md, "The stress of a mode".
"""

from typing import NamedTuple

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.blade import reduced, surface
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.fibres import fibre_points
from turboxl._models.blade.gauges import Gauges, SurfaceStress
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.motion import BladeMotion
from turboxl._types import Array

#: The change is mostly the error of the coarser model, and that of the finer one about a third.
_MOST_CHANGE = 0.12
#: A stress below this share of the largest along the span counts as that large.
_SMALL_STRESS = 0.3


def points_of(shape: Outlines | BladeSections, positions: Array) -> Array:
    """Those of each section among which its largest stress and motion lie."""
    if isinstance(shape, Outlines):
        return surface.outline_points(lofted(shape), positions)
    return fibre_points(shape, positions)


def surface_stress(
    shape: Outlines | BladeSections, motion: BladeMotion, gauges: Gauges
) -> SurfaceStress:
    """Each of the motion's modes is a case."""
    tensors = np.moveaxis(motion.stress(gauges.places, gauges.points), 1, 3)
    positions = gauges.positions[gauges.in_zone]
    if not len(positions):
        return SurfaceStress.of(gauges, tensors)
    loads = np.zeros((len(positions), 3, tensors.shape[4]), tensors.dtype)
    anchors = gauges.places[len(gauges.positions) :: 2]
    for depth, end, anchor in zip(gauges.depths, (0, shape.position[-1]), anchors, strict=False):
        if (own := depth[gauges.in_zone] > 0).any():
            loads[own] = _beside_clamp(motion, end, 2 * (anchor - end), positions[own])
    at, points = motion.field.sections(positions), points_of(shape, positions)
    one, none = np.ones(len(positions)), np.zeros(len(positions))
    units = (one, none), (none, one), (none, 1j * one)
    each = np.stack([surface.linear_stress(at, pull, turn, points) for pull, turn in units], 2)
    return SurfaceStress.of(gauges, tensors, each @ loads)


def _beside_clamp(motion: BladeMotion, end: float, reach: float, positions: Array) -> Array:
    """The pull and the moments about x and y. The stresses' sums ripple near a clamp, so a
    parabola is fitted to them."""
    rule = gauss(10)
    force, moment = motion.resultants(end + reach * rule.nodes)
    series = (rule.legendre[:, :3] * rule.weights[:, None] * [1, 3, 5]).T
    blend = np.polynomial.legendre.legvander(2 * (positions - end) / reach - 1, 2) @ series
    return np.tensordot(blend, np.concatenate([force[:, 2:], moment[:, :2]], 1), 1)


class ModeShape(NamedTuple):
    """Along the span, for a largest motion of 1."""

    #: Of the centroids.
    x: Array
    y: Array
    turn: Array
    stress: Array


def shape_of(shape: Outlines | BladeSections, motion: BladeMotion, positions: Array) -> ModeShape:
    """Of one real mode. The point that moves most does so mainly toward +x, +y or +z."""
    points = points_of(shape, positions)
    moved = motion.moved(positions, points)[..., 0]
    largest = moved.reshape(-1, 3)[np.linalg.norm(moved, axis=2).argmax()]
    scale = np.sign(largest[np.abs(largest).argmax()]) / np.linalg.norm(largest)
    shift, rotation = (own[:, :, 0] for own in motion.displacement(positions))
    turn = rotation[:, 2]
    if isinstance(shape, Outlines):
        angle = lofted(shape).at(positions)[1]
        turn = surface.chord_change(points, moved.swapaxes(1, 2), angle).imag
    on_surface = surface_stress(shape, motion, Gauges.of(shape, positions))
    stress = on_surface.mixed(np.array([[scale]]))[0].max(1)
    return ModeShape(scale * shift[:, 0], scale * shift[:, 1], scale * turn, stress)


def finer_shape(blade: reduced.Blade, speed: float, mode: int, positions: Array) -> ModeShape:
    """Of a blade that is refined for its stress. Near a change of mesh, several are blended."""
    shapes, shares = [], reduced.modes(blade, speed, mode).motion.shares
    weights = 1, 1, blade.root_outline().var()  # A turn counts by how far it moves the outline.
    for mesh in range(1, len(shares) + 1):
        motion = reduced.modes(blade._replace(finer=mesh), speed, mode).motion
        own = shape_of(blade.shape, motion.of_modes(slice(mode - 1, mode)), positions)
        shapes.append(np.array(own))
        # Where two points move equally far, rounding has chosen the sense.
        if (shapes[-1][:3] * shapes[0][:3]).sum(1) @ weights < 0:
            shapes[-1][:3] *= -1
    return ModeShape(*np.tensordot(shares, shapes, 1))


def unsettled(usual: Array, finer: Array, largest: float) -> Array:
    """Where the peaks of the two models differ too much for the finer one to be trusted."""
    return np.abs(finer - usual) > _MOST_CHANGE * np.maximum(finer, _SMALL_STRESS * largest)
