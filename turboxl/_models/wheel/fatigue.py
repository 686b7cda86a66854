"""Every resonance of a wheel within a range of speeds, and its safety against fatigue.

All speeds are in rad/s. See docs/methods/fatigue.md.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from turboxl._models.blade import mode_shapes
from turboxl._models.blade.gauges import Gauges, SurfaceStress, clamp_zones
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.steady import stress as steady
from turboxl._models.blade.steady.loads import SteadyLoads
from turboxl._models.fatigue import goodman_safety
from turboxl._models.wheel import band_load, interference, resonance
from turboxl._models.wheel.cyclic import Wheel
from turboxl._models.wheel.resonance import BladeShapes, Drive, Excited, Response
from turboxl._types import Array

#: The amplitude is checked against a coarser model where the safety is within this of the least.
_NEAR_WORST = 2.0


class Excitation(NamedTuple):
    order: int
    #: The force's amplitude over the steady force.
    stimulus: float
    margin: float


class Duty(NamedTuple):
    lowest: float
    top: float
    #: The steady forces on one blade, along x and y.
    force: tuple[float, float]
    decrement: float


class Limits(NamedTuple):
    strength: float
    endurance: float
    #: At the root.
    notch: float


class Judged(NamedTuple):
    """One resonance, at its worst point."""

    excited: Excited
    kind: str
    position: float
    steady: float
    amplitude: float
    safety: float
    coupling: float
    unsettled: bool = False


def drives(wheel: Wheel, excitations: list[Excitation], duty: Duty) -> list[Drive]:
    """From the lowest speed up. A mode that only comes within the margin is taken at the end of
    the range that it is near to."""
    found = []
    for order, stimulus, margin in excitations:
        force = stimulus * duty.force[0], stimulus * duty.force[1]
        for mode, speed in _meetings(wheel, order, margin, duty):
            found.append(Drive(order, speed, mode, force, duty.decrement))
    return sorted(found, key=lambda drive: (drive.speed, drive.order, drive.mode))


def _meetings(wheel: Wheel, order: int, margin: float, duty: Duty) -> Iterator[tuple[int, float]]:
    """A frequency over the speed only falls as the speed rises, so each mode crosses once."""
    speeds = interference.crossings(wheel, order, duty.top).frequencies / order
    yield from ((mode, float(own)) for mode, own in enumerate(speeds, 1) if own >= duty.lowest)
    if not margin:
        return
    if below := np.count_nonzero(speeds < duty.lowest):
        ratios = (
            interference.modes_around(wheel, order, duty.lowest).frequencies / order / duty.lowest
        )
        yield from (
            (m, duty.lowest) for m, own in enumerate(ratios[:below], 1) if own >= 1 - margin
        )
    ratios = (
        interference.modes_around(wheel, order, duty.top, 1 + margin).frequencies / order / duty.top
    )
    for mode, ratio in enumerate(ratios[len(speeds) :], len(speeds) + 1):
        if ratio <= 1 + margin:
            yield mode, duty.top


def positions_of(wheel: Wheel) -> Array:
    """Where the worst point is looked for: evenly, and at the edges of the clamps' zones or on
    both sides of a step."""
    shape = wheel.blade.shape
    length, rows = shape.position[-1], shape.position
    if isinstance(shape, Outlines):
        root, tip = clamp_zones(lofted(shape))
        more = np.array([root, length - tip])
    else:
        steps = rows[1:][np.diff(rows) == 0]
        more = np.concatenate([steps, steps - 1e-7 * length])
    return np.unique(np.append(np.linspace(0, length, 21), more))


def steady_loads(wheel: Wheel, speed: float, duty: Duty) -> list[SteadyLoads]:
    """On each blade of a sector."""
    tips = band_load.tip_loads(wheel, speed, *duty.force)
    return [SteadyLoads(speed, *duty.force, tuple(tip)) for tip in tips.tolist()]


class _Steady(NamedTuple):
    """The steady stress at a few speeds, from the highest down, between which it is smooth."""

    speeds: Array
    #: The cases are each speed's blades.
    stress: SurfaceStress

    @classmethod
    def of(cls, wheel: Wheel, needed: list[float], duty: Duty, gauges: Gauges) -> "_Steady":
        speeds = np.unique(needed)[::-1]
        top, lowest = speeds[0], speeds[-1]
        if len(speeds) > (count := 3 + round(4 * (1 - lowest / top))):
            speeds = lowest + (top - lowest) * (1 + np.cos(np.linspace(0, np.pi, count))) / 2
        cases = [loads for speed in speeds.tolist() for loads in steady_loads(wheel, speed, duty)]
        return cls(speeds, steady.on_surface(wheel.blade, cases, gauges))

    def at(self, speed: float) -> Array:
        """Von Mises' stress: blade × position × point."""
        others = ~np.eye(len(self.speeds), dtype=bool)
        gaps = self.speeds[:, None] - self.speeds
        lagrange = np.prod((speed - self.speeds) / np.where(others, gaps, 1), 1, where=others)
        blades = np.eye(self.stress.parts.shape[-1] // len(self.speeds))
        return self.stress.mixed(np.kron(lagrange[:, None], blades))


class _Responses:
    """Of one model of the wheel, whose blade's shapes are worked out once for all resonances."""

    def __init__(self, gauges: Gauges) -> None:
        self.gauges = gauges
        self._known: list[tuple[Array, BladeShapes]] = []

    def to(self, drive: Drive, wheel: Wheel) -> tuple[Excited, Response]:
        excited = Excited.of(wheel, drive)
        motion = excited.motions[0]
        shapes = next((own for basis, own in self._known if basis is motion.basis), None)
        if shapes is None:
            each = motion._replace(amplitudes=np.eye(motion.basis.shape[1]))
            shapes = BladeShapes.of(wheel.blade.shape, each, self.gauges)
            self._known.append((motion.basis, shapes))
        return excited, resonance.response(wheel, excited, shapes, excited.amplitudes)


def judged(wheel: Wheel, found: list[Drive], duty: Duty, limits: Limits) -> list[Judged]:
    if not found:
        return []
    positions = positions_of(wheel)
    gauges = Gauges.of(wheel.blade.shape, positions, wheel.band is not None)
    mean = _Steady.of(wheel, [drive.speed for drive in found], duty, gauges)
    responses = _Responses(gauges)
    notch = np.where(positions == 0, limits.notch, 1.0)[:, None]

    def at_worst(drive: Drive) -> tuple[Judged, Array]:
        """With the peak of the amplitude at each position."""
        excited, response = resonance.on_finer(wheel, partial(responses.to, drive))
        amplitude, tension = response.larger, mean.at(drive.speed)
        safety = goodman_safety(tension, amplitude, limits.strength, limits.endurance, notch)
        worst = np.unravel_index(safety.argmin(), safety.shape)
        row = Judged(
            excited,
            kind=excited.modes.kinds[drive.mode - 1],
            position=float(positions[worst[1]]),
            steady=float(tension[worst]),
            amplitude=float(amplitude[worst]),
            safety=float(safety[worst]),
            coupling=response.coupling,
        )
        return row, amplitude.max((0, 2))

    def compared(row: Judged, peaks: Array) -> Judged:
        before = responses.to(row.excited.drive, wheel)[1].larger.max((0, 2))
        unsettled = mode_shapes.unsettled(before, peaks, peaks.max())[positions == row.position]
        return row._replace(unsettled=bool(unsettled.any()))

    rows = list(map(at_worst, found))
    least = min(row.safety for row, _ in rows)
    return [
        compared(row, peaks) if row.safety <= _NEAR_WORST * least else row for row, peaks in rows
    ]
