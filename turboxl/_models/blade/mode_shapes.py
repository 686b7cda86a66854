"""What an engineer reads from a mode: its shape along the span, and its stress.

See docs/methods/blade-stress.md, "The stress of a mode".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import surface
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.fibres import fibre_points
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.motion import BladeMotion
from turboxl._types import Array


def points_of(shape: Outlines | BladeSections, positions: Array) -> Array:
    """Those of each section among which its largest stress lies."""
    if isinstance(shape, Outlines):
        return surface.outline_points(lofted(shape), positions)
    return fibre_points(shape, positions)


def _amplitudes(motion: BladeMotion, positions: Array, points: Array) -> Array:
    """Of von Mises' stress: position × point × mode."""
    return surface.mises(np.moveaxis(motion.stress(positions, points), 1, 3))


def peak_stress(shape: Outlines | BladeSections, motion: BladeMotion, positions: Array) -> Array:
    """The amplitude of von Mises' stress at its worst in each section: position × mode."""
    if isinstance(shape, BladeSections):
        return _amplitudes(motion, positions, points_of(shape, positions)).max(1)
    zone = surface.clamp_zone(lofted(shape))
    places = surface.with_anchors(positions, zone)
    points = points_of(shape, places)
    peak = surface.continued(_amplitudes(motion, places, points).max(1), positions, zone)
    if (near := positions < zone).any():
        nominal = nominal_stress(motion, positions[near], points[:-2][near]).max(1)
        peak[near] = np.maximum(peak[near], nominal)
    return peak


def nominal_stress(motion: BladeMotion, positions: Array, points: Array) -> Array:
    """The amplitude of pull and bending, taken as linear: position × point × mode."""
    at, (force, moment) = motion.field.sections(positions), motion.resultants(positions)
    one, none = np.ones(len(positions)), np.zeros(len(positions))
    units = (one, none), (none, one), (none, 1j * one)
    each = np.stack([surface.linear_stress(at, pull, turn, points) for pull, turn in units], 2)
    return np.abs(each @ np.concatenate([force[:, 2:], moment[:, :2]], 1))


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
    stress = abs(scale) * peak_stress(shape, motion, positions)[:, 0]
    return ModeShape(scale * shift[:, 0], scale * shift[:, 1], scale * turn, stress)
