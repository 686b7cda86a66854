"""The stress of a wheel's blades at a resonance. See docs/methods/fatigue.md, "The amplitude"."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.blade import interior, mode_shapes
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.gauges import Gauges, SurfaceStress
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.motion import BladeMotion
from turboxl._models.blade.polynomials import Frame
from turboxl._models.wheel import interference
from turboxl._models.wheel.cyclic import Wheel
from turboxl._models.wheel.interference import WheelModes
from turboxl._models.wheel.response import diameters_of
from turboxl._types import Array

#: Modes whose frequencies differ by less than the decrement, or by this, are driven together.
_CLOSE = 0.005


class Drive(NamedTuple):
    """An order that meets a mode at some speed in rad/s."""

    order: int
    speed: float
    mode: int
    #: The amplitudes on one blade, along x and y.
    force: tuple[float, float]
    decrement: float


class BladeShapes(NamedTuple):
    """What is needed of some motions of a blade, which are the cases."""

    stress: SurfaceStress
    #: The mean displacement along x and y, and the mean products of the displacements.
    mean: Array
    products: Array

    @classmethod
    def of(cls, shape: Outlines | BladeSections, motion: BladeMotion, gauges: Gauges) -> Self:
        rule = gauss(16)
        positions = rule.nodes * shape.position[-1]
        if isinstance(shape, Outlines):
            polygons, angles = lofted(shape).at(positions)
            points, areas = interior.rule(polygons, Frame.fitted(polygons, angles), 8, 3)
        else:
            points = mode_shapes.points_of(shape, positions) / np.sqrt(3)
            areas = np.ones(points.shape)
        weights = (rule.weights / areas.sum(1))[:, None] * areas
        moved = motion.moved(positions, points)
        rows = (moved * np.sqrt(weights)[:, :, None, None]).reshape(-1, moved.shape[3])
        stress = mode_shapes.surface_stress(shape, motion, gauges)
        return cls(stress, np.tensordot(weights, moved[:, :, :2], 2), rows.conj().T @ rows)


class Excited(NamedTuple):
    """The driven mode, and those that lie close to it."""

    drive: Drive
    modes: WheelModes
    #: Their indices among the modes, with the driven one first.
    close: Array
    #: Of each blade of a sector, in the sense in which the order travels.
    motions: tuple[BladeMotion, ...]

    @classmethod
    def of(cls, wheel: Wheel, drive: Drive) -> Self:
        diameters = int(diameters_of(drive.order, wheel.sector_count))
        modes, motions = interference.motion(wheel, diameters, drive.speed, drive.mode)
        distance = np.abs(modes.frequencies / modes.frequencies[drive.mode - 1] - 1)
        distance[drive.mode - 1] = -1
        close = np.argsort(distance)[: np.count_nonzero(distance < max(drive.decrement, _CLOSE))]
        motions = tuple(own.of_modes(close) for own in motions)
        if drive.order % wheel.sector_count != diameters:
            motions = tuple(own._replace(amplitudes=own.amplitudes.conj()) for own in motions)
        return cls(drive, modes, close, motions)

    @property
    def amplitudes(self) -> Array:
        """blade × shape of the reduced blade × mode"""
        return np.array([own.amplitudes for own in self.motions])


class Response(NamedTuple):
    """Amplitudes of von Mises' stress: blade × position × point."""

    alone: Array
    #: With the modes that lie close.
    together: Array
    #: The work of the force in the mode, over that of a force which follows the motion everywhere.
    coupling: float

    @property
    def larger(self) -> Array:
        return np.maximum(self.alone, self.together)


def response(wheel: Wheel, excited: Excited, shapes: BladeShapes, cases: Array) -> Response:
    """`cases` gives each blade's motion in each mode from the shapes: blade × case × mode."""
    drive, frequencies = excited.drive, excited.modes.frequencies[excited.close]
    works = drive.force @ shapes.mean @ cases
    phases = np.exp(2j * np.pi * drive.order * np.arange(len(cases)) / wheel.blade_count)
    forces = wheel.sector_count * phases @ works.conj()
    own = frequencies[0]
    factors = forces / (frequencies**2 - own**2 + 1j * own * frequencies * drive.decrement / np.pi)
    driven = cases[:, :, 0]
    alone = shapes.stress.mixed(driven.T * factors[0])
    together = shapes.stress.mixed((cases @ factors).T) if len(factors) > 1 else alone
    motions = np.sqrt(np.abs((driven.conj() @ shapes.products * driven).sum(1)))
    most = np.hypot(*drive.force) * motions.sum()
    return Response(alone, together, float(np.abs(works[:, 0]).sum() / most) if most else 1.0)


def of_mode(wheel: Wheel, drive: Drive, positions: Array) -> tuple[Excited, Response]:
    excited, shape = Excited.of(wheel, drive), wheel.blade.shape
    blades, size, modes = excited.amplitudes.shape
    if 2 * blades * modes < size:  # Each blade's modes are fewer cases than the blade's shapes.
        columns = np.hstack(list(excited.amplitudes))
        cases = np.eye(blades * modes).reshape(blades, modes, -1).swapaxes(1, 2)
    else:
        columns, cases = np.eye(size), excited.amplitudes
    motion, parts = excited.motions[0]._replace(amplitudes=columns), []
    for own in np.array_split(positions, len(positions) // 40 + 1):  # which bounds the memory
        shapes = BladeShapes.of(shape, motion, Gauges.of(shape, own, wheel.band is not None))
        parts.append(response(wheel, excited, shapes, cases))
    alone, together, coupling = zip(*parts, strict=True)
    return excited, Response(np.hstack(alone), np.hstack(together), coupling[0])


def on_finer(
    wheel: Wheel, respond: Callable[[Wheel], tuple[Excited, Response]]
) -> tuple[Excited, Response]:
    """With blades that are refined for their stress. Near a change of mesh, several are blended."""

    def refined(mesh: int) -> tuple[Excited, Response]:
        return respond(wheel._replace(blade=wheel.blade._replace(finer=mesh)))

    excited, first = refined(1)
    shares = excited.motions[0].shares
    found = [first, *(refined(mesh)[1] for mesh in range(2, len(shares) + 1))]
    alone, together, coupling = (np.tensordot(shares, own, 1) for own in zip(*found, strict=True))
    return excited, Response(alone, together, float(coupling))
