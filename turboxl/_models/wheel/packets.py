"""A band that is cut into packets, as the closed ring with a gap after each packet.

With p blades in a packet and M packets, a mode of k nodal diameters holds the ring's harmonics
k + jM for j < p. They act on each other only through the gap. See docs/methods/bands.md, "Packets".
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np
import scipy

from turboxl._models.wheel.cyclic import Sector, Wheel, lowest
from turboxl._models.wheel.harmonic import WheelForms
from turboxl._types import Array

STIFFNESS, SPIN, MASS = range(3)
#: A shape that adds less than this share of its energy to the others is left out.
_NEGLIGIBLE = 1e-7


class Packet(NamedTuple):
    """A vector holds each harmonic's unknowns in turn. The last of each are the gap's, which are
    the same in all; a load on the gap is the sum of its parts."""

    harmonics: tuple[Sector, ...]
    #: The phase of each from one blade to the next.
    phases: Array
    #: How many unknowns the gap has. A closed ring has none.
    gap: int

    @classmethod
    def of(cls, wheel: Wheel, diameters: int, harmonic: Callable[[int], Sector], gap: int) -> Self:
        waves = diameters + wheel.sector_count * np.arange(wheel.packet)
        return cls(tuple(map(harmonic, waves.tolist())), 2 * np.pi * waves / wheel.blade_count, gap)

    def parts(self, vectors: Array) -> list[tuple[Sector, Array]]:
        ends = np.cumsum([own.blade.shape[1] for own in self.harmonics])
        return list(zip(self.harmonics, np.split(vectors, ends[:-1]), strict=True))

    def times(self, form: int, vectors: Array) -> Array:
        return np.concatenate([own.forms[form] @ part for own, part in self.parts(vectors)])

    def cells(self, vectors: Array) -> Array:
        """Each blade's cell, toward +x: blade × unknown × vector."""
        count = len(self.phases)
        waves = np.exp(1j * np.outer(np.arange(count), self.phases)) / np.sqrt(count)
        return np.tensordot(waves, [own.blade @ part for own, part in self.parts(vectors)], 1)


class Statics(NamedTuple):
    """Solves with a sum of a packet's forms, by condensing each harmonic to the gap."""

    packet: Packet
    #: Of each harmonic with the gap closed.
    factors: list[tuple[Array, Array]]
    #: The shapes in which the gap opens with no other load, and their stiffness.
    openings: Array
    stiffness: Array

    @classmethod
    def of(cls, packet: Packet, spin: float = 0.0, mass: float = 0.0) -> Self:
        factors, openings, stiffness = [], [], np.zeros((packet.gap,) * 2, complex)
        for own in packet.harmonics:
            matrix = own.forms.stiffness + spin * own.forms.spin + mass * own.forms.mass
            ring = len(matrix) - packet.gap
            factors.append(scipy.linalg.lu_factor(matrix[:ring, :ring], check_finite=False))
            moved = -scipy.linalg.lu_solve(factors[-1], matrix[:ring, ring:], check_finite=False)
            openings.append(np.vstack([moved, np.eye(packet.gap)]))
            stiffness += matrix[ring:] @ openings[-1]
        return cls(packet, factors, np.concatenate(openings), stiffness)

    def solve(self, loads: Array) -> Array:
        closed = [
            np.pad(
                scipy.linalg.lu_solve(factor, part[: len(factor[1])], check_finite=False),
                ((0, self.packet.gap), (0, 0)),
            )
            for factor, (_, part) in zip(self.factors, self.packet.parts(loads), strict=True)
        ]
        gap = np.linalg.solve(self.stiffness, self.openings.conj().T @ loads)
        return np.concatenate(closed) + self.openings @ gap


def reduced(packet: Packet, spin: float, shift: float, count: int, most: int) -> tuple[Sector, int]:
    """A few shapes that serve from rest up to Ω² = `spin`, and how many modes they are good for.

    That is at least `count`, which is how many the ring is good for, and at most `most`. The shift
    is a multiple of the mass that makes the stiffness definite.
    """
    modes, further, good = _shapes(packet, spin, shift, count, most)
    if spin:
        further = np.hstack([further, *_shapes(packet, 0.0, shift, count, good)[:2]])
    basis = np.hstack([modes, further])
    forms = np.array([basis.conj().T @ packet.times(form, basis) for form in range(3)])
    mix = _independent(forms[STIFFNESS] + spin * forms[SPIN] + shift * forms[MASS])
    return Sector(WheelForms(*(mix.conj().T @ forms @ mix)), packet.cells(basis @ mix)), good


def _shapes(
    packet: Packet, spin: float, shift: float, count: int, most: int
) -> tuple[Array, Array, int]:
    """The lowest modes at one speed, from the ring's modes and the gap's openings; how they
    change with the speed; and how many are good."""
    statics, rings = Statics.of(packet, spin, shift), []
    for own in packet.harmonics:
        ring = slice(len(own.forms.mass) - packet.gap)
        stiffness, spun, mass = (form[ring, ring] for form in own.forms)
        rings.append(lowest(mass, stiffness + spin * spun + shift * mass, 2 * count))
    inverses = np.array([inverse for inverse, _ in rings])
    # The disc holds twice `count` modes of each harmonic, and the blade `count`.
    limit = max(inverses[:, -1].max(), inverses[:, count - 1].min())
    least = np.sort(inverses.ravel())[::-1][: 2 * most + count][-1]
    kept = [(own[own >= least], shapes[:, own >= least]) for own, shapes in rings]
    closed = scipy.linalg.block_diag(*(np.pad(v, ((0, packet.gap), (0, 0))) for _, v in kept))
    # The openings strain none of the ring's modes, so only the mass joins them.
    opened = statics.openings @ _independent(statics.stiffness, _NEGLIGIBLE**2)
    basis = np.hstack([closed, opened])
    mass = np.diag(np.concatenate([*(own for own, _ in kept), np.zeros(opened.shape[1])]) + 0j)
    mass[closed.shape[1] :] = packet.times(MASS, opened).conj().T @ basis
    inverse, mix = np.linalg.eigh(mass, "L")
    good = int(np.clip(np.count_nonzero(inverse >= limit), count, most))
    modes = basis @ mix[:, ::-1][:, : good + max(good // 6, 4)]
    loads = packet.times(SPIN, modes)
    changes = statics.solve(loads) - modes @ (modes.conj().T @ loads)
    # One step of inverse iteration makes up for the ring's higher modes.
    return statics.solve(packet.times(MASS, modes)), changes, good


def _independent(stiffness: Array, negligible: float = _NEGLIGIBLE) -> Array:
    """Sums of some shapes that have unit stiffness and do not strain each other."""
    scale = np.maximum(np.abs(stiffness.diagonal()), 1e-300)[:, None] ** -0.5
    sizes, mix = np.linalg.eigh(stiffness * scale * scale.T)
    if sizes[0] < -1e-3:
        raise np.linalg.LinAlgError
    return scale * mix[:, sizes > negligible] / np.sqrt(sizes[sizes > negligible])
