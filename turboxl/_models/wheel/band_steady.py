"""The steady deflection of a wheel with a band. It is in the blades' modulus and density.

See docs/methods/bands.md, "The steady state".
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from turboxl._models.blade.structure import HINGES
from turboxl._models.disc.plane_stress import Loads, membrane
from turboxl._models.numerics import eigen
from turboxl._models.wheel.cell import Cell
from turboxl._models.wheel.cyclic import Sector, Wheel
from turboxl._models.wheel.harmonic import WheelForms
from turboxl._models.wheel.packets import SPIN, STIFFNESS, Packet, Statics
from turboxl._types import Array

#: The root's shape that moves it away from the axis.
RADIAL = 2


class Growth(NamedTuple):
    """How far the rim moves outward."""

    #: Of the bare disc, over Ω².
    spin: float
    #: Beyond what it would if all of the disc had the rim's temperature, as blades and band do.
    heat: float
    #: Under a unit force from each blade.
    force: float

    @classmethod
    def of(cls, wheel: Wheel) -> Self:
        profile = wheel.meridian.profile()
        disc = membrane(profile, wheel.material.poisson, profile.bore > 0)
        rim, cases = (np.array([disc.mesh.size - 1]), np.ones(1)), ("spin", "heat", "rim")
        spin, heat, tension = (float(disc.at(Loads(**{c: 1}), *rim)[3][0]) for c in cases)
        heat -= (profile.thermal[-1] - profile.thermal[0]) * profile.rim
        force = tension / wheel.face_per_blade
        return cls(spin * wheel.stiffer / wheel.heavier, heat, force * wheel.stiffer)


class Deflections(NamedTuple):
    """A few shapes for the steady state of a sector whose blades all bear the same loads."""

    #: blade × unknown of its cell × shape
    cells: Array
    #: The stiffness, and the one that is times Ω².
    forms: Array
    #: The work of each load, and then those of both forms as the rim grows by 1: shape × load.
    works: Array

    @classmethod
    def of(
        cls,
        wheel: Wheel,
        cell: Cell,
        harmonic: Callable[[int], Sector],
        loads: Array,
        spin: float = 0.0,
        terms: int = 1,
    ) -> Self:
        """From that many terms of the series about Ω² = `spin`, where they are exact."""
        packet = Packet.of(wheel, 0, harmonic, cell.gap)
        loads = np.vstack([loads, -cell.forms[:2, RADIAL]]).T * np.sqrt(wheel.packet)
        # What all blades share is the harmonic 0, which comes first.
        each = [own.blade.conj().T @ loads * (not j) for j, own in enumerate(packet.harmonics)]
        statics = Statics.of(packet, spin * wheel.stiffer / wheel.heavier)
        # The cells' shapes are real, and stay so while the real and the imaginary parts of the
        # harmonics count as rows of their own.
        diagonals = [own.forms.stiffness.diagonal() for own in packet.harmonics]
        scale = np.sqrt(np.abs(np.concatenate(diagonals)))[:, None]
        forces = np.concatenate(each)
        pushed, rows, basis = forces, np.zeros((2 * len(forces), 0)), forces[:, :0]
        for _ in range(terms):
            moved = scale * statics.solve(pushed)
            new = eigen.orthonormalize(np.vstack([moved.real, moved.imag]), rows)
            moved = (new[: len(scale)] + 1j * new[len(scale) :]) / scale
            rows, basis = np.hstack([rows, new]), np.hstack([basis, moved])
            pushed = packet.times(SPIN, moved)
        units = {STIFFNESS: wheel.stiffer, SPIN: wheel.heavier}
        forms = [basis.conj().T @ packet.times(form, basis) / unit for form, unit in units.items()]
        return cls(packet.cells(basis).real, np.real(forms), (basis.conj().T @ forces).real)

    def at(self, spin: float, sizes: Array, growth: float) -> Array:
        """Under loads of those sizes, with the stiffness at Ω² = `spin`: blade × unknown."""
        work = self.works @ np.append(sizes, [growth, spin * growth])
        moved = self.cells @ np.linalg.solve(self.forms[0] + spin * self.forms[1], work)
        moved[:, RADIAL] += growth
        return moved


def springs(wheel: Wheel, cell: Cell, growth: float) -> Sector:
    """In place of the disc: the root hinges, and gives way by that growth to a unit pull."""
    compliance = np.zeros(cell.blade.structure.root.size)
    compliance[HINGES] = wheel.blade.root_flexibility * wheel.material.modulus
    compliance[RADIAL] = growth / wheel.stiffer
    shapes = np.diag(np.sqrt(compliance))[:, compliance > 0]
    unit = np.eye(shapes.shape[1])
    return Sector(WheelForms(unit, 0 * unit, 0 * unit), shapes)


def linear(wheel: Wheel, cell: Cell, pull: Array, growth: Growth) -> Array:
    """The cells' deflection over Ω², and that from the heat: 2 × blade × unknown. The rim gives way
    to an even pull alone."""

    def harmonic(wave: int) -> Sector:
        return cell.harmonic(
            wheel, springs(wheel, cell, 0 if wave else growth.force), wave, cell.gap
        )

    found = Deflections.of(wheel, cell, harmonic, pull)
    return np.array([found.at(0, np.ones(1), growth.spin), found.at(0, np.zeros(1), growth.heat)])
