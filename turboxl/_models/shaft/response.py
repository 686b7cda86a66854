"""The steady response of a rotor to unbalance.

A motion at the running frequency is the sum of a forward and a backward circle, a and b, with
x = a + b and y = −i (a − b). See docs/methods/beams-and-plates.md, "The response to unbalance".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft import stability
from turboxl._models.shaft.basis import Reduction
from turboxl._models.shaft.rotor import Rotor, Unbalances
from turboxl._models.shaft.system import Roots
from turboxl._types import Array

_TO_PLANES = np.array([[1, 1], [-1j, 1j]])
#: Turns the four entries of a bearing's matrix into those for circles.
_TO_CIRCLES = np.kron(np.linalg.inv(_TO_PLANES), _TO_PLANES.T).T
#: A probe that sees less than this share of the motion and of the forces is at a node.
_NODE = 1e-6
#: The share of its speed by which the sharpness of a resonance is tried.
NUDGE = 1e-6
#: So many speeds at once keep the matrices in the processor's cache.
_AT_ONCE = 70


class Probe(NamedTuple):
    position: float
    #: By how much its axes x and y are turned with the spin, in radians.
    angle: float = 0
    #: Whether it is mounted on the pedestal at its position.
    relative: bool = False


class Orbits(NamedTuple):
    """The circles at the probe, a row a speed, over the square of that speed."""

    motion: Array
    force: Array
    at_node: Array
    #: The inertia forces over the unbalance's, which is large only near a sharp resonance.
    magnification: Array
    #: The circles in the basis: speed × sense × shape.
    shapes: Array


class UnbalanceResponse(NamedTuple):
    """Complex amplitudes and major semi-axes, one for each speed."""

    x: Array
    y: Array
    major: Array
    force: Array
    at_node: Array
    #: The relative change of the motion when the speed changes by `NUDGE`, where that is large.
    sensitivity: Array
    #: A speed at which the rotor was found unstable.
    unstable: float | None


class ForcedEquations:
    """The equations of the response in the present basis of `reduction`."""

    def __init__(self, reduction: Reduction, probe: Probe) -> None:
        self._shaft, self._coefficients = reduction.shaft, reduction.coefficients
        self._pedestals, self._probe = reduction.rotor.bearings.pedestals, probe
        _, self._place = reduction.rotor.with_bearing(probe.position)
        self._amount, self._mass = np.abs(reduction.unbalances.amount).sum(), reduction.rotor.mass
        mass, polar = np.diag(self._shaft.periods**2), self._shaft.polar_inertia
        self._masses, self._modes = np.linalg.eigh([mass - polar, mass + polar])
        self._at_bearings = self._shaft.at_springs @ self._modes
        each = self._at_bearings.swapaxes(1, 2)
        self._pairs = (each[..., None] * each[:, :, None]).reshape(*self._masses.shape, -1)
        self._unbalance = np.array([self._shaft.unbalance @ self._modes[0], 0 * self._masses[1]])

    def orbits(self, speeds: Array) -> Orbits:
        parts = [self._solve(speeds[n : n + _AT_ONCE]) for n in range(0, len(speeds), _AT_ONCE)]
        return Orbits(*map(np.concatenate, zip(*parts, strict=True)))

    def major(self, speeds: Array) -> Array:
        """For a probe at an angle, it is the amplitude along that."""
        circles = self.orbits(speeds).motion
        return speeds**2 * (np.abs(circles.sum(1)) if self._probe.angle else np.abs(circles).sum(1))

    def motions(self, speeds: Array) -> Roots:
        """At their true size, as `Reduction.deflection_at` takes them."""
        planes = _TO_PLANES @ self.orbits(speeds).shapes
        return Roots(speeds, 1j * speeds, speeds**2 * planes.reshape(len(speeds), -1).T)

    def roots(self, speeds: Array, orbits: Orbits) -> Roots:
        """The motions as if they were roots, so that their error can be estimated."""
        planes = _TO_PLANES @ orbits.shapes
        size = np.linalg.norm(planes * self._shaft.periods, axis=(1, 2))
        moving = (size > 0) & (speeds > 0)
        shapes = planes.reshape(len(speeds), -1)[moving].T / size[moving]
        return Roots(speeds[moving], 1j * speeds[moving], shapes)

    def _solve(self, speeds: Array) -> Orbits:
        springs, at_bearings = self._shaft.springs, self._at_bearings
        carried, mass, below, dampers = self._pedestals
        count, own, speed = len(springs), np.arange(len(carried)), speeds[:, None, None]

        def for_circles(matrices: Array) -> Array:
            """From speed × bearing × 2 × 2 to speed × 2 × 2 × bearing."""
            turned = matrices.reshape(-1, 4) @ _TO_CIRCLES
            return np.moveaxis(turned.reshape(matrices.shape), 1, 3).copy()

        bearings = for_circles(self._coefficients.synchronous(speeds))
        gains = 1 / (1 - speed**2 * self._masses)
        receptance = (
            (gains.swapaxes(0, 1) @ self._pairs).reshape(2, -1, count, count).swapaxes(0, 1)
        )
        unsprung = np.eye(count) - receptance * springs
        # The unknowns of each sense are the motions across the bearings, then the pedestals'.
        size = count + len(carried)
        matrix = np.zeros((len(speeds), 2, size, 2, size), complex)
        across = matrix[:, :, :count, :, :count]
        across.real = receptance[:, :, :, None]
        across *= bearings[:, :, None]
        for sense in range(2):
            across.real[:, sense, :, sense] += unsprung[:, sense]
            matrix[:, sense, :count, sense, count:] = unsprung[:, sense][:, :, carried]
        if len(carried):
            ground = below + 1j * speed * dampers - speed**2 * mass[:, None]
            ground = for_circles(ground[..., None] * np.eye(2)) / springs[carried]
            matrix[:, :, count + own, :, count + own] = np.moveaxis(ground, 3, 0)
            passed_on = bearings[..., carried] / springs[carried]
            matrix[:, :, count + own, :, carried] = -np.moveaxis(passed_on, 3, 0)
        loads = np.zeros((len(speeds), 2, size), complex)
        loads[:, 0, :count] = (gains[:, 0] * self._unbalance[0]) @ at_bearings[0].T
        flat = matrix.reshape(len(speeds), 2 * size, -1), loads.reshape(len(speeds), -1, 1)
        solution = np.linalg.solve(*flat).reshape(loads.shape)
        motion = solution[:, :, :count].copy()
        forces = (bearings * motion[:, None]).sum(2)
        motion[:, :, carried] += solution[:, :, count:]
        reactions = (springs * motion - forces).swapaxes(0, 1) @ at_bearings
        amounts = gains.swapaxes(0, 1) * (self._unbalance[:, None] + reactions)
        shapes = (amounts @ self._modes.swapaxes(1, 2)).swapaxes(0, 1)
        kinetic = np.linalg.norm(shapes * self._shaft.periods, axis=(1, 2))
        majors, pushes = np.abs(motion).sum(1), np.abs(forces).sum(1)
        largest = np.maximum(majors.max(1), kinetic / np.sqrt(self._mass))
        at_node = (majors[:, self._place] <= _NODE * largest) & (
            pushes[:, self._place] <= _NODE * self._amount
        )
        magnification = (speeds * kinetic) ** 2 / np.maximum(self._amount * largest, 1e-300)
        seen = (solution if self._probe.relative else motion)[:, :, self._place]
        if self._probe.angle:
            seen = seen * np.exp(np.array([-1j, 1j]) * self._probe.angle)
        return Orbits(seen, forces[:, :, self._place], at_node, magnification, shapes)


def forced_reduction(rotor: Rotor, unbalances: Unbalances, probe: Probe, top: float) -> Reduction:
    """A basis for speeds up to `top`, with a bearing that stands for the probe."""
    return Reduction(rotor.with_bearing(probe.position)[0], 3, top, unbalances)


@remember
def response(
    rotor: Rotor, unbalances: Unbalances, speeds: Array, probe: Probe
) -> UnbalanceResponse:
    reduction = forced_reduction(rotor, unbalances, probe, speeds.max())

    def examine(some: Array) -> tuple[Roots, tuple[ForcedEquations, Orbits]]:
        forced = ForcedEquations(reduction, probe)
        orbits = forced.orbits(some)
        return forced.roots(some, orbits), (forced, orbits)

    if len(speeds) > 50:  # A few speeds settle the basis, so that all are solved only once.
        reduction.converged(lambda: examine(np.sort(speeds)[:: -(len(speeds) // 12)]), 0.2)
    forced, orbits = reduction.converged(lambda: examine(speeds))
    sensitivity, sharp = np.zeros(len(speeds)), (orbits.magnification > 30) & ~orbits.at_node
    if sharp.any():
        change = forced.orbits(speeds[sharp] * (1 + NUDGE)).motion - orbits.motion[sharp]
        sensitivity[sharp] = np.abs(change).sum(1) / np.abs(orbits.motion[sharp]).sum(1)
    scale = np.where(orbits.at_node, 0, speeds**2)[:, None]
    motion, force = orbits.motion * scale, orbits.force * scale
    x, y = _TO_PLANES @ motion.T
    return UnbalanceResponse(
        x,
        y,
        np.abs(motion).sum(1),
        np.abs(force).sum(1),
        orbits.at_node & (speeds > 0),
        sensitivity,
        stability.unstable_among(reduction, speeds),
    )


class Deflection(NamedTuple):
    #: Complex amplitudes: plane × position.
    motion: Array
    #: As in `UnbalanceResponse`, but of the whole shaft.
    sensitivity: float
    unstable: float | None


@remember
def deflection(rotor: Rotor, unbalances: Unbalances, speed: float, positions: Array) -> Deflection:
    probe, speeds = Probe(rotor.bearings.position[0]), speed * np.array([1, 1 + NUDGE])
    reduction = forced_reduction(rotor, unbalances, probe, speed)

    def examine() -> tuple[Roots, Orbits]:
        forced = ForcedEquations(reduction, probe)
        orbits = forced.orbits(speeds)
        return forced.roots(speeds, orbits), orbits

    # Between the bearings the shape has only the root of the error that the energy has.
    own, nudged = _TO_PLANES @ reduction.converged(examine, 0.01).shapes
    size, change = (np.linalg.norm(v * reduction.shaft.periods) for v in (own, nudged - own))
    shape = Roots(speeds[:1], 1j * speeds[:1], speed**2 * own.reshape(-1, 1))
    return Deflection(
        reduction.deflection_at(positions, shape)[:, :, 0],
        float(change / size) if size else 0.0,
        stability.unstable_among(reduction, speeds[:1]),
    )
