"""A bladed wheel's frequencies, and where the orders meet them. All speeds are in rad/s.

See docs/methods/wheel.md, "Frequencies and crossings".
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._models.blade import reduced
from turboxl._models.blade.motion import BladeMotion
from turboxl._models.blade.reduced import ReducedBlade, Uncertainty
from turboxl._models.blade.structure import HINGES
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel import banded, cyclic
from turboxl._models.wheel.banded import BandedWheel, BandShares
from turboxl._models.wheel.cyclic import DiscSectors, Sector, Wheel, lowest
from turboxl._models.wheel.footprint import Stance
from turboxl._models.wheel.response import diameters_of
from turboxl._types import Array

#: How many modes are solved for at each number of nodal diameters: the first that suffices. A
#: sector of several blades is good for more than that.
_COUNTS = (*reduced.COUNTS, 48)


class WheelModes(NamedTuple):
    """Of one number of nodal diameters, from the lowest up."""

    frequencies: Array
    blade: Uncertainty
    #: The estimated relative error that stems from the disc.
    disc_error: Array
    #: As in `DiscSectors`.
    pull: float
    band: BandShares | None
    #: Of the blades' motion.
    kinds: tuple[str, ...]
    #: The share of the stiffness that is the blades' own, with that from their spin and hinges.
    in_blades: Array

    @property
    def wheel_kinds(self) -> list[str]:
        """As `kinds`, but "disc" or "band" where that holds most of the strain energy."""
        in_band = self.band.energy if self.band else 0 * self.in_blades
        most = np.argmax([self.in_blades, 1 - self.in_blades - in_band, in_band], 0)
        return [(kind, "disc", "band")[part] for kind, part in zip(self.kinds, most, strict=True)]

    def margin(self, excitation: float) -> float:
        """The nearest mode's distance from that frequency, over it, and at most 1."""
        return float(min(np.abs(self.frequencies / excitation - 1).min(), 1)) if excitation else 1.0


@remember
def stance(wheel: Wheel) -> Stance:
    return Stance.of(wheel.blade.root_outline(), wheel.half_width)


def modes(wheel: Wheel, diameters: int, speed: float, mode: int) -> WheelModes:
    """Up to that one at least."""
    return _modes(wheel, diameters, speed, _count_for(wheel, diameters, speed, mode))


def motion(
    wheel: Wheel, diameters: int, speed: float, mode: int
) -> tuple[WheelModes, tuple[BladeMotion, ...]]:
    """The modes up to that one at least, and how each blade of a sector moves in them.

    The blades follow each other toward +x, and each has its own axes. The whole wheel has unit
    modal mass. The next sector moves in the same way, times e^(2πi · diameters / sector_count).
    """
    model = _model(wheel, speed, _count_for(wheel, diameters, speed, mode))
    model.refuse_buckled(speed)
    sector, inverse, shapes = model.solution(diameters, speed)
    found = model.described(sector, wheel.material.sound_speed / np.sqrt(inverse), speed, shapes)
    masses = wheel.sector_count * wheel.material.density * inverse
    amplitudes = model.blades(sector) @ shapes / np.sqrt(masses)
    return found, tuple(model.blade.motion(wheel.blade.material, own) for own in amplitudes)


def modes_around(wheel: Wheel, order: int, speed: float, reach: float = 1.0) -> WheelModes:
    """Those that the order can excite, up to one above `reach` times its frequency."""
    diameters = int(diameters_of(order, wheel.sector_count))

    def enough(count: int) -> WheelModes | None:
        found = _modes(wheel, diameters, speed, count)
        return found if found.frequencies[-1] > reach * order * speed else None

    return _with_enough_modes(enough, order)


def crossings(wheel: Wheel, order: int, top: float) -> WheelModes:
    """Each mode that meets the order up to that speed, as it is there."""
    return _with_enough_modes(lambda count: _crossings(wheel, order, top, count), order)


def _with_enough_modes(solve: Callable[[int], WheelModes | None], order: int) -> WheelModes:
    for count in _COUNTS:
        if (found := solve(count)) is not None:
            return found
    raise InputError(
        f"Order {order} lies above more than {_COUNTS[-1]} modes of its nodal diameters at this "
        "speed, which is beyond the model. Leave it out of orders.",
        cause="too-many-modes",
    )


def _count_for(wheel: Wheel, diameters: int, speed: float, mode: int) -> int:
    """The first that is good for that mode."""
    for count in _COUNTS:
        if banded.ring_count(wheel, count) >= mode:
            return count
        if (
            count * wheel.packet >= mode
            and _model(wheel, speed, count).sector(diameters)[1] >= mode
        ):
            return count
    raise InputError(f"Mode {mode} is beyond the model.", cause="too-many-modes")


class _ReducedWheel(NamedTuple):
    wheel: Wheel
    #: The speed that it was reduced at, and the count of modes that it was reduced for.
    speed: float
    modes: int
    blade: ReducedBlade
    discs: DiscSectors
    band: BandedWheel | None = None

    def sector(self, diameters: int) -> tuple[Sector, int]:
        """With how many modes it is good for. Its `blade` has a matrix for each blade."""
        if self.band:
            return banded.sector(self.wheel, self.speed, self.modes, self.band, diameters)
        sector = cyclic.with_blade(self.wheel, self.blade, self.discs.sectors[diameters])
        sector = cyclic.elastic(self.wheel, sector, diameters, self.blade.structure.root.size)
        return sector._replace(blade=sector.blade[None]), self.modes

    def blades(self, sector: Sector) -> Array:
        """Gives the unknowns of each reduced blade, without those of the band."""
        return sector.blade[:, : len(self.blade.structure.mass)]

    def solution(self, diameters: int, speed: float) -> tuple[Sector, Array, Array]:
        """With the modes' 1/ω², and their shapes of unit stiffness."""
        sector, count = self.sector(diameters)
        stiffness, spin, mass = sector.forms
        rows = speed**2 * self.second_order(sector)
        stiffness = (
            stiffness + (speed / self.wheel.material.sound_speed) ** 2 * spin + rows.conj().T @ rows
        )
        try:
            return sector, *lowest(mass, stiffness, count)
        except InputError as error:
            raise self.band.unstable() if self.band else error from None

    def solved(self, diameters: int, speed: float) -> WheelModes:
        sector, inverse, shapes = self.solution(diameters, speed)
        return self.described(
            sector, self.wheel.material.sound_speed / np.sqrt(inverse), speed, shapes
        )

    def second_order(self, sector: Sector) -> Array:
        scale = np.sqrt(self.wheel.stiffer) / self.wheel.blade.material.sound_speed**2
        return np.concatenate(scale * self.blade.second_order @ self.blades(sector))

    def refuse_buckled(self, speed: float) -> None:
        if self.discs.buckled or (self.band and self.band.buckled):
            _refuse_buckled(self.wheel, self.speed, self.modes, speed)

    def described(
        self, sector: Sector, frequencies: Array, speed: Array | float, shapes: Array
    ) -> WheelModes:
        """The shapes have unit stiffness at that speed."""
        cells = sector.blade @ shapes * np.sqrt(self.wheel.stiffer)
        blades = cells[:, : len(self.blade.structure.mass)]
        elsewhere = (np.abs(blades[:, self.blade.structure.free]) ** 2).sum((0, 1))
        speed = speed / self.wheel.blade.material.sound_speed
        band = self.band.shares(cells, frequencies, speed) if self.band else None
        in_disc = np.maximum(1 - elsewhere - (band.energy if band else 0), 0)
        found = reduced.uncertainty(self.blade, speed, blades)
        error, kinds = self.discs.error * in_disc, tuple(self.blade.structure.kinds(blades))
        in_blades = self._in_blades(blades, frequencies, speed)
        return WheelModes(frequencies, found, error, self.discs.pull, band, kinds, in_blades)

    def _in_blades(self, blades: Array, frequencies: Array, speed: Array | float) -> Array:
        """`speed` is over the blade's speed of sound. A band's moment on a hinge is left out."""
        parts, own = self.blade.structure, self.wheel.blade
        forces = parts.stiffness @ blades + speed**2 * (parts.spin @ blades)
        inertia = (frequencies / own.material.sound_speed) ** 2 * (parts.mass[HINGES] @ blades)
        moments = np.abs(forces[:, HINGES] - inertia)
        in_hinges = own.root_flexibility * own.material.modulus * (moments**2).sum((0, 1))
        return (blades.conj() * forces).real.sum((0, 1)) + in_hinges


def _model(wheel: Wheel, speed: float, count: int) -> _ReducedWheel:
    in_ring = banded.ring_count(wheel, count)
    own_count, width = min(in_ring, reduced.COUNTS[-1]), wheel.band.width if wheel.band else 0.0
    speed = reduced.reference_speed(wheel.blade, speed, own_count, width)
    if wheel.band:
        band = banded.banded(wheel, speed, in_ring)
        return _ReducedWheel(wheel, speed, count, band.cell.blade, band.discs, band)
    return _ReducedWheel(wheel, speed, count, *_reduced(wheel, speed, count, own_count))


@remember
def _reduced(
    wheel: Wheel, speed: float, count: int, own_count: int
) -> tuple[ReducedBlade, DiscSectors]:
    blade = reduced.reduced(wheel.blade, speed, own_count)
    wanted = cyclic.wanted_by(wheel, blade.structure, count)
    return blade, cyclic.sectors(wheel, blade.structure.root, wanted)


@remember
def _refuse_buckled(wheel: Wheel, reference: float, count: int, speed: float) -> None:
    """What the heat buckles at rest, the speed may pull straight."""
    model = _model(wheel, reference, count)
    waves = model.discs.buckled + (model.band.buckled if model.band else ())
    for diameters in {int(diameters_of(own, wheel.sector_count)) for own in waves}:
        model.solution(diameters, speed)


@remember
def _modes(wheel: Wheel, diameters: int, speed: float, count: int) -> WheelModes:
    model = _model(wheel, speed, count)
    model.refuse_buckled(speed)
    return model.solved(diameters, speed)


@remember
def _crossings(wheel: Wheel, order: int, top: float, count: int) -> WheelModes | None:
    """None if more modes cross than that model is good for. K + Ω² S = order² Ω² M is an
    eigenproblem for Ω."""
    model = _model(wheel, top, count)
    model.refuse_buckled(0.0)
    sector, count = model.sector(int(diameters_of(order, wheel.sector_count)))
    stiffness, spin, mass = sector.forms
    inverse, shapes = lowest(order**2 * mass - spin, stiffness, count + 1)
    # The small stiffness that grows as Ω⁴ is added by Rayleigh's quotient.
    small = (np.abs(model.second_order(sector) @ shapes) ** 2).sum(
        0
    ) * wheel.material.sound_speed**4
    inverse = (inverse + np.sqrt(np.maximum(inverse**2 - 4 * small, 0))) / 2
    reached = inverse * (top / wheel.material.sound_speed) ** 2 >= 1
    if reached.all():
        return None
    inverse, shapes = inverse[reached], shapes[:, reached]
    shapes = shapes / np.sqrt(1 + (shapes.conj() * (spin @ shapes)).real.sum(0) / inverse)
    speeds = wheel.material.sound_speed / np.sqrt(inverse)
    return model.described(sector, order * speeds, speeds, shapes)
