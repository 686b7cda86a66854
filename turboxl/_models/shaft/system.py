"""The equations of a rotor's free motion in a reduced basis, and their roots.

See docs/methods/beams-and-plates.md, "The shaft's reduced basis" and "Following a root".
"""

from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._models.shaft.coefficients import Coefficients
from turboxl._models.shaft.rotor import Pedestals
from turboxl._types import Array

#: A root with a larger decrement is overdamped, and one with a smaller one than this grows.
OVERDAMPED, NEUTRAL = 20.0, -1e-6
#: From this decrement on, which is a damping ratio of 1/√2, a mode makes no peak.
NO_PEAK = 2 * np.pi
#: From this one on, a damping ratio of sin(π/8), its peak is less than √2 times the response far
#: above it. It then has no half-power width, and so no amplification factor.
NO_AMPLIFICATION = 2 * np.pi * float(np.tan(np.pi / 8))
#: The relative error at which Newton's method stops.
_NEWTON = 3e-8
#: The largest residual of the dense eigenproblem, over the matrix's largest entry.
_RESIDUAL = 1e-7
_UNIT = np.eye(2)


class ReducedShaft(NamedTuple):
    """The shaft on its springs, in shapes of unit stiffness whose masses are `periods` squared."""

    periods: Array
    polar_inertia: Array
    #: The deflection of each shape at each spring.
    at_springs: Array
    springs: Array
    unbalance: Array
    #: The frequencies of the first and the last mode that the basis began with.
    lowest: float
    highest: float


class Roots(NamedTuple):
    """Roots s, each with its speed and a column of x above y, of unit kinetic energy."""

    speeds: Array
    values: Array
    shapes: Array

    def take(self, which: Array | slice) -> "Roots":
        return Roots(self.speeds[which], self.values[which], self.shapes[:, which])

    @classmethod
    def joined(cls, parts: "list[Roots]") -> "Roots":
        return cls(*(np.concatenate(column, -1) for column in zip(*parts, strict=True)))


def no_roots(size: int = 0) -> Roots:
    return Roots(np.zeros(0), np.zeros(0, complex), np.zeros((size, 0), complex))


class RotorModes(NamedTuple):
    frequency: Array
    decrement: Array
    #: The share of the kinetic energy that whirls with the spin.
    forward_share: Array

    @property
    def forward(self) -> Array:
        return self.forward_share > 0.5

    @property
    def resonant(self) -> Array:
        return self.decrement < NO_PEAK


def decrement(values: Array) -> Array:
    """Infinite for a real root, and exactly 0 where only rounding is left."""
    decrement = -2 * np.pi * values.real / np.abs(values.imag)
    return np.where(np.abs(decrement) < 1e-10, 0.0, decrement)


def is_mode(values: Array) -> Array:
    return (values.imag > 0) & (decrement(values) <= OVERDAMPED)


def _eigenpairs(matrix: Array) -> tuple[Array, Array]:
    """LAPACK balances a general matrix first, which can spoil its eigenvectors. Their sum tests all
    of them at the cost of one."""
    values, vectors = np.linalg.eig(matrix)
    residual = matrix @ vectors.real.sum(1) - (vectors @ values).real
    if not np.abs(residual).max() <= _RESIDUAL * np.abs(matrix).max():
        raise InputError(
            "The shaft's modes do not converge. Check the units of the bearings.",
            cause="no-convergence",
        )
    return values, vectors


class System:
    """Each plane has the shaft's shapes as unknowns, and then one for each pedestal."""

    def __init__(
        self, shaft: ReducedShaft, coefficients: Coefficients, pedestals: Pedestals
    ) -> None:
        self.shaft, self.coefficients = shaft, coefficients
        carried, (bearings, shapes) = pedestals.bearing, shaft.at_springs.shape
        own = np.arange(len(carried))
        size, grounds = shapes + len(own), bearings + len(own) + own
        # A pedestal, too, stands on a spring that gives its unknown a unit stiffness.
        stand = np.full(len(own), shaft.springs.max())
        # The links are the bearings, the springs of those that are carried, and the pedestals.
        self._links = np.zeros((bearings + 2 * len(own), size))
        self._links[:bearings, :shapes] = shaft.at_springs
        springs = np.concatenate([shaft.springs, shaft.springs[carried], stand])
        self._stiffness = -springs[:, None, None] * _UNIT
        self._damping = np.zeros(self._stiffness.shape)
        if len(own):
            self._links[bearings + own, :shapes] = shaft.at_springs[carried]
            self._links[grounds, shapes + own] = stand**-0.5
            self._links[carried] -= self._links[grounds]
            self._stiffness[carried] = 0
            self._stiffness[grounds] += pedestals.stiffness[:, None] * _UNIT
            self._damping[grounds] = pedestals.damping[:, None] * _UNIT
        self._both_planes = np.zeros((2 * len(springs), 2 * size))
        self._both_planes[: len(springs), :size] = self._links
        self._both_planes[len(springs) :, size:] = self._links
        self._gyroscopic = np.zeros((2 * size, 2 * size))
        self._gyroscopic[:shapes, size : size + shapes] = shaft.polar_inertia
        self._gyroscopic[size : size + shapes, :shapes] = -shaft.polar_inertia
        #: A shape times this has the norm of its kinetic energy.
        self.inertia = np.concatenate([shaft.periods, np.sqrt(pedestals.mass / stand)] * 2)
        self._constant: tuple[Array, Array, Array] | None = None

    def _parts(self, speeds: Array) -> tuple[Array, Array, Array]:
        """The flexibility F, and F times the damping and the gyroscopic matrix, at each speed."""
        if self._constant:
            return self._constant
        if steady := not len(self.coefficients.knots):
            speeds = speeds[:1]
        links, size = self._both_planes, len(self.inertia)

        def forces(own: Array, of_bearings: Array) -> Array:
            matrices = np.repeat(own[None], len(speeds), 0)
            matrices[:, : of_bearings.shape[1]] += of_bearings
            each = matrices.swapaxes(1, 2)[..., None] * self._links[:, None]
            return each.reshape(len(speeds), -1, size)

        stiffness, damping = self.coefficients.at(speeds)
        # Woodbury's formula trades the springs for the bearings, however stiff those are.
        extra = forces(self._stiffness, stiffness)
        coupled = np.eye(len(links)) + extra @ links.T
        flexibility = np.eye(size) - links.T @ np.linalg.solve(coupled, extra)
        damped = flexibility @ links.T @ forces(self._damping, damping)
        parts = flexibility, damped, flexibility @ self._gyroscopic
        self._constant = parts if steady else None
        return parts

    def _terms(self, speeds: Array) -> tuple[Array, Array]:
        """F (C + Ω G) and F, with which the roots solve q + s F (C + Ω G) q + s² F τ² q = 0."""
        flexibility, damped, turned = self._parts(speeds)
        return damped + self._spin(speeds)[:, None, None] * turned, flexibility

    def _spin(self, speeds: Array) -> Array:
        """A creep of speed parts the repeated roots at rest into forward and backward whirl."""
        return np.maximum(speeds, 1e-8 * self.shaft.lowest)

    def _matrix(self, speed: float) -> Array:
        """Its eigenvalues are 1/s, so the lowest roots are the most accurate."""
        (first,), (flexibility,) = self._terms(np.array([speed]))
        size = len(first)
        matrix = np.zeros((2 * size, 2 * size))
        matrix[:size, :size], matrix[:size, size:] = -first, -flexibility * self.inertia
        np.fill_diagonal(matrix[size:], self.inertia)
        return matrix

    def _from_eigenvalues(self, inverse: Array) -> Array:
        # What has no mass has a root that decays at once.
        return 1 / np.where(inverse == 0, -1e-100, inverse).astype(complex)

    def values(self, speed: float) -> Array:
        """The upper half of all roots in order of frequency, which makes each frequency a
        continuous function of the speed. Of the real roots it holds those that decay least."""
        values = self._from_eigenvalues(np.linalg.eigvals(self._matrix(speed)))
        return values[np.lexsort((values.real, values.imag))][len(values) // 2 :]

    def roots(self, speed: float) -> Roots:
        """The roots with no negative frequency, in order of |s|."""
        inverse, vectors = _eigenpairs(self._matrix(speed))
        values = self._from_eigenvalues(inverse)
        order = np.argsort(np.abs(values))
        order = order[(values.imag[order] >= 0) & (inverse[order] != 0)]
        shapes = vectors[: len(self.inertia), order].astype(complex)
        shapes /= np.linalg.norm(self.inertia[:, None] * shapes, axis=0) + 1e-300
        return Roots(np.full(len(order), speed), values[order], shapes)

    def are_modes(self, roots: Roots) -> Array:
        """Which of them are vibrations of the rotor."""
        return is_mode(roots.values)

    def described(self, roots: Roots) -> RotorModes:
        half = len(self.inertia) // 2
        x, y = (self.inertia[:, None] * roots.shapes).reshape(2, half, len(roots.values))
        share = 0.5 - (x.conj() * y).imag.sum(0)
        return RotorModes(roots.values.imag, decrement(roots.values), share)

    def likeness(self, shapes: Array, others: Array) -> Array:
        """From 0 to 1, between each two columns; both may be stacks of matrices."""
        return np.abs((shapes.conj().swapaxes(-1, -2) * self.inertia**2) @ others) ** 2

    def polished(self, guesses: Roots) -> Roots:
        """The roots that Newton's method finds from these guesses; NaN where it finds none."""
        speeds, values, shapes = guesses.speeds, guesses.values.copy(), guesses.shapes.T.copy()
        todo = np.arange(len(speeds))
        for _ in range(6):
            step, _, better = self._newton(speeds[todo], values[todo], shapes[todo], False)
            turn = np.linalg.norm((better - shapes[todo]) * self.inertia, axis=1)
            values[todo] += step
            shapes[todo] = better
            change = np.abs(step / values[todo])
            todo = todo[~((change * (change + turn) < _NEWTON) & (turn < 0.02))]
            if not todo.size:
                break
        values[todo] = np.nan
        return Roots(speeds, values, shapes.T)

    def on_the_line(self, speeds: Array, values: Array) -> Roots:
        """The roots near these whose frequency is their speed; NaN where none is found."""
        start = np.random.default_rng(0).normal(size=(2, len(speeds), len(self.inertia)))
        shapes = start[0] + 1j * start[1]
        for _ in range(2):
            shapes = self._newton(speeds, values, shapes, False)[2]
        speeds, values, todo = speeds.astype(float), values.astype(complex), np.arange(len(speeds))
        for _ in range(8):
            at, own = speeds[todo], values[todo]
            step, slope, shapes[todo] = self._newton(at, own, shapes[todo], True)
            move = np.nan_to_num(((own + step).imag - at) / (1 - slope.imag)).clip(-at / 2, at)
            speeds[todo], values[todo] = at + move, own + step + slope * move
            todo = todo[~(np.abs(step) + np.abs(move) < 1e-7 * speeds[todo])]
            if not todo.size:
                break
        values[todo] = np.nan
        return Roots(speeds, values, shapes.T)

    def _polynomial(
        self, speeds: Array, which: Array, values: Array, shapes: Array
    ) -> tuple[Array, Array, Array | None]:
        """The matrices that s and s² multiply, for each root at its one of the `speeds`.

        The third is the derivative of the second by s, times the shape, if it has one.
        """
        first, flexibility = self._terms(speeds)
        second = flexibility * self.inertia**2
        return first[which], second[which if len(flexibility) > 1 else slice(1)], None

    def _newton(
        self, speeds: Array, values: Array, shapes: Array, with_slope: bool
    ) -> tuple[Array, Array, Array]:
        """The steps of the roots, their derivatives by the speed, and better shapes, a row each."""
        own, which = np.unique(speeds, return_inverse=True)
        mass, s, shape = self.inertia**2, values[:, None, None], shapes[:, :, None]

        first, second, varying = self._polynomial(own, which, values, shape)
        matrices = s * second
        inertial = matrices @ shape
        matrices += first
        loads = matrices @ shape + inertial
        if varying is not None:
            loads += s**2 * varying
        matrices *= s
        matrices.reshape(len(values), -1)[:, :: len(mass) + 1] += 1
        if with_slope:
            faster, softer, _ = self._polynomial(own * (1 + 1e-6), which, values, shape)
            change = s * (faster - first + s * (softer - second)) @ shape
            loads = np.concatenate([loads, change / (1e-6 * speeds[:, None, None])], 2)
        try:
            answers = np.linalg.solve(matrices, loads)
        except np.linalg.LinAlgError:  # A root is exact to the last digit, so step off it.
            answers = np.linalg.solve(matrices + 1e-12 * np.eye(len(mass)), loads)
        overlaps = ((shapes.conj() * mass)[:, None] @ answers)[:, 0]
        step, better = -1 / overlaps[:, 0], answers[:, :, 0] / overlaps[:, :1]
        better /= np.linalg.norm(better * self.inertia, axis=1, keepdims=True)
        return step, overlaps[:, -1] * step, better

    def are_distinct(self, values: Array, shapes: Array) -> Array:
        """Whether no root was found twice. A repeated root has shapes that differ."""
        close = np.abs(values[..., None] / values[..., None, :] - 1) < 1e-5
        same = close & (self.likeness(shapes, shapes) > 0.5)
        return same.sum((-2, -1)) == values.shape[-1]


class FreeSystem(System):
    """A rotor without bearings, whose stiffness has no inverse. Its equations are in s − σ."""

    def _terms(self, speeds: Array) -> tuple[Array, Array]:
        shift, mass = self.shaft.lowest, np.diag(self.inertia**2)
        links, turning = self._both_planes, self._spin(speeds)[:, None, None] * self._gyroscopic
        free = np.eye(len(mass)) - links.T * np.tile(self.shaft.springs, 2) @ links
        flexibility = np.linalg.inv(free + shift * turning + shift**2 * mass)
        return flexibility @ (turning + 2 * shift * mass), flexibility

    def _from_eigenvalues(self, inverse: Array) -> Array:
        # Nothing damps it, so the real part is only rounding.
        return 1j * super()._from_eigenvalues(inverse).imag

    def roots(self, speed: float) -> Roots:
        """Without the rigid motions, which are at rest but for the nutation of a spinning top."""
        roots = super().roots(speed)
        roots = roots.take(roots.values.imag > 1e-4 * self.shaft.lowest)
        if len(roots.values) > len(self.inertia) - 4:
            # A rigid shape is a static one on the springs, and holds no other strain energy.
            rigid, _ = np.linalg.qr(self.inertia[:, None] * self._both_planes.T)
            share = np.linalg.norm(rigid.T @ (self.inertia[:, None] * roots.shapes), axis=0)
            nutation = (share * (self.described(roots).forward)).argmax()
            roots = roots.take(np.arange(len(share)) != nutation)
        return roots
