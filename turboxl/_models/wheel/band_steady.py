"""The steady deflection of a wheel with a band. It is in the blades' modulus and density.

See docs/methods/bands.md, "The steady state".
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from turboxl._models.blade.structure import HINGES
from turboxl._models.disc.plane_stress import Loads, membrane
from turboxl._models.wheel.cell import Cell
from turboxl._models.wheel.cyclic import Sector, Wheel
from turboxl._models.wheel.packets import Packet, Statics
from turboxl._models.wheel.response import WheelForms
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


def deflection(
    wheel: Wheel,
    cell: Cell,
    harmonic: Callable[[int], Sector],
    spin: float,
    loads: Array,
    growth: Array,
) -> Array:
    """Of the cells of one sector: blade × unknown × case. All bear the same loads, and the rim has
    grown by that much. `spin` is the Ω² whose stiffness counts."""
    packet = Packet.of(wheel, 0, harmonic, cell.gap)
    grown = np.outer(np.arange(len(loads)) == RADIAL, growth)
    loads = (loads - (cell.forms[0] + spin * cell.forms[1]) @ grown) * wheel.stiffer
    # What all blades share is the harmonic 0, which comes first.
    forces = [own.blade.conj().T @ loads * (not wave) for wave, own in enumerate(packet.harmonics)]
    statics = Statics.of(packet, spin * wheel.stiffer / wheel.heavier)
    return packet.cells(statics.solve(np.concatenate(forces))).real * np.sqrt(wheel.packet) + grown


def springs(wheel: Wheel, cell: Cell, growth: float) -> Sector:
    """In place of the disc: the root hinges, and gives way by that growth to a unit pull."""
    compliance = np.zeros(cell.blade.structure.root.size)
    compliance[HINGES] = wheel.blade.root_flexibility * wheel.material.modulus
    compliance[RADIAL] = growth / wheel.stiffer
    shapes = np.diag(np.sqrt(compliance))[:, compliance > 0]
    unit = np.eye(shapes.shape[1])
    return Sector(WheelForms(unit, 0 * unit, 0 * unit), shapes)


def linear(wheel: Wheel, cell: Cell, pull: Array, growth: Growth) -> Array:
    """The `deflection` over Ω², and that from the heat. The rim gives way to an even pull alone."""

    def harmonic(wave: int) -> Sector:
        return cell.harmonic(
            wheel, springs(wheel, cell, 0 if wave else growth.force), wave, cell.gap
        )

    return deflection(wheel, cell, harmonic, 0, np.c_[pull, 0 * pull], np.array(growth[:2]))
