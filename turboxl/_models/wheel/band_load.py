"""The steady loads between a band and its blades, and the band's own stress. Speeds are in rad/s.

The gas forces are one blade's totals along +x and +y, spread evenly along its span.
See docs/methods/bands.md, "The band's loads and stress".
"""

import numpy as np

from turboxl._models.blade import reduced
from turboxl._models.blade.structure import RIGID
from turboxl._models.blade.tip import TURNS
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel import banded
from turboxl._models.wheel.band_steady import Deflections
from turboxl._models.wheel.banded import BandedWheel
from turboxl._models.wheel.cyclic import Sector, Wheel
from turboxl._types import Array

#: The steady state is solved on the wheel as it is reduced for the fewest modes, from this many
#: terms of its series in Ω².
_COUNT, _TERMS = reduced.COUNTS[0], 8


def tip_loads(wheel: Wheel, speed: float, tangential_force: float, axial_force: float) -> Array:
    """What the band exerts on each blade of a sector, toward +x, in that blade's own axes: the
    force along x, y and z, and the moment about the centroid of the tip. It is 0 without a band."""
    if not wheel.band:
        return np.zeros((1, RIGID))
    model, states = _solved(wheel, speed, tangential_force, axial_force)
    spin = (speed / wheel.blade.material.sound_speed) ** 2
    piece, (by_spin, by_heat) = model.cell.piece, model.stiffening
    stiffness = piece.forms.stiffness + by_heat + spin * (piece.forms.spin + by_spin)
    loads = wheel.blade.material.modulus * (spin * piece.pull - states @ stiffness)
    force, tip = loads[:, :3], model.cell.joint.tip
    return np.c_[force, loads[:, TURNS] + np.cross(tip.centroid - tip.whole_centroid, force)]


def band_stress(wheel: Wheel, speed: float, tangential_force: float, axial_force: float) -> float:
    """The largest size of its nominal stress between the blades: hoop stress plus bending."""
    if not wheel.band:
        return 0.0
    model, states = _solved(wheel, speed, tangential_force, axial_force)
    return wheel.blade.material.modulus * model.cell.piece.nominal_stress(states.T)


def _solved(
    wheel: Wheel, speed: float, tangential_force: float, axial_force: float
) -> tuple[BandedWheel, Array]:
    """With the amplitudes of each piece's shapes: blade × shape."""
    assert wheel.band
    material = wheel.blade.material
    spin = (speed / material.sound_speed) ** 2
    reference = reduced.reference_speed(wheel.blade, speed, _COUNT, wheel.band.width)
    model = banded.banded(wheel, reference, _COUNT)
    sizes = np.array([spin, tangential_force / material.modulus, axial_force / material.modulus])
    growth = spin * model.growth.spin + model.growth.heat
    return model, _deflections(wheel, reference).at(spin, sizes, growth) @ model.cell.to_piece.T


@remember
def _deflections(wheel: Wheel, speed: float) -> Deflections:
    model, spin = (
        banded.banded(wheel, speed, _COUNT),
        (speed / wheel.blade.material.sound_speed) ** 2,
    )
    # The change of shape stiffens a vibration about the steady state, but not the way there.
    forms, size = model.cell.forms.copy(), model.cell.blade_size
    forms[1, :size, :size] -= model.cell.blade.reshaping
    cell = model.cell._replace(forms=forms)

    def harmonic(wave: int) -> Sector:
        return cell.on_disc(wheel, model.discs.sectors, wave, cell.gap)

    return Deflections.of(wheel, cell, harmonic, model.loads, spin, _TERMS)
