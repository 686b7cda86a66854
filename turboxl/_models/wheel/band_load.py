"""The steady loads between a band and its blades, and the band's own stress. Speeds are in rad/s.

The gas forces are one blade's totals along +x and +y, spread evenly along its span.
See docs/methods/bands.md, "The band's loads and stress".
"""

import numpy as np

from turboxl._models.blade import reduced
from turboxl._models.blade.structure import RIGID
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel import band_steady, banded
from turboxl._models.wheel.banded import BandedWheel
from turboxl._models.wheel.cyclic import Sector, Wheel
from turboxl._types import Array


def tip_loads(wheel: Wheel, speed: float, tangential_force: float, axial_force: float) -> Array:
    """What the band exerts on each blade of a sector, toward +x, in that blade's own axes: the
    force along x, y and z, and the moment about the centroid of the tip. It is 0 without a band."""
    if not wheel.band:
        return np.zeros((1, RIGID))
    model, spin = _model(wheel, speed), (speed / wheel.blade.material.sound_speed) ** 2
    piece, (by_spin, by_heat) = model.cell.piece, model.stiffening
    stiffness = piece.forms.stiffness + by_heat + spin * (piece.forms.spin + by_spin)
    states = _states(wheel, speed, tangential_force, axial_force)
    loads = wheel.blade.material.modulus * (spin * piece.pull - states @ stiffness)
    force, tip = loads[:, :3], model.cell.joint.tip
    return np.c_[force, loads[:, 3:RIGID] + np.cross(tip.centroid - tip.whole_centroid, force)]


def band_stress(wheel: Wheel, speed: float, tangential_force: float, axial_force: float) -> float:
    """The largest size of its nominal stress between the blades: hoop stress plus bending."""
    if not wheel.band:
        return 0.0
    states = _states(wheel, speed, tangential_force, axial_force)
    return wheel.blade.material.modulus * _model(wheel, speed).cell.piece.nominal_stress(states.T)


def _model(wheel: Wheel, speed: float) -> BandedWheel:
    assert wheel.band
    count = reduced.COUNTS[0]
    speed = reduced.reference_speed(wheel.blade, speed, count, wheel.band.width)
    return banded.banded(wheel, speed, count)


def _states(wheel: Wheel, speed: float, tangential_force: float, axial_force: float) -> Array:
    """The amplitudes of each piece's shapes: blade × shape."""
    modulus = wheel.blade.material.modulus
    return _cases(wheel, speed) @ [1, tangential_force / modulus, axial_force / modulus]


@remember
def _cases(wheel: Wheel, speed: float) -> Array:
    """Under the pull and the heat, and under a unit force along x and along y."""
    model, spin = _model(wheel, speed), (speed / wheel.blade.material.sound_speed) ** 2
    # The change of shape stiffens a vibration about the steady state, but not the way there.
    forms, size = model.cell.forms.copy(), model.cell.blade_size
    forms[1, :size, :size] -= model.cell.blade.reshaping
    cell = model.cell._replace(forms=forms)

    def harmonic(wave: int) -> Sector:
        return cell.on_disc(wheel, model.discs.sectors, wave, cell.gap)

    loads, growth = (
        model.loads.T * [spin, 1, 1],
        [spin * model.growth.spin + model.growth.heat, 0, 0],
    )
    return cell.to_piece @ band_steady.deflection(
        wheel, cell, harmonic, spin, loads, np.array(growth)
    )
