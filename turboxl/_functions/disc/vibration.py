"""The frequencies and critical speeds of a disc."""

from dataclasses import replace

import numpy as np

from turboxl._cells.arguments import Word
from turboxl._cells.definition import Example, Value, define
from turboxl._cells.inputs import Inputs
from turboxl._functions import common
from turboxl._functions.common import HZ, ROUNDING, RPM, SPEED, size
from turboxl._functions.disc.profile import (
    ABRUPT_FOR_STIFFNESS,
    EXPANSION,
    METHOD,
    PROFILE,
    STOUT_FOR_PLATE,
    DiscInputs,
    doubt_offset,
    doubt_plane_strain,
    is_abrupt,
    is_stout,
    read_meridian,
)
from turboxl._functions.material import MATERIAL
from turboxl._models.disc import plate
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.solid import modes

_PLATE = (
    common.MODE,
    Word(
        "hub",
        "At the bore; clamped by default, and a solid disc is free",
        ("clamped", "free"),
        optional=True,
    ),
    common.BLADE_MASS,
    size("blade_radius", "Radius of the blades' centre of mass; the rim by default", optional=True),
    EXPANSION,
    Word(
        "theory",
        "Mindlin's plate, which is the default, Kirchhoff's plate, or the solid",
        ("thick", "thin", "solid"),
        optional=True,
    ),
)
_USE_SOLID = 'Set theory to "solid".'


class VibrationInputs(DiscInputs):
    nodal_diameters: float
    mode: float
    hub: str
    blade_mass: float
    blade_radius: float
    theory: str


class FrequencyInputs(VibrationInputs):
    rpm: float


class CriticalInputs(VibrationInputs):
    order: float


def _read(a: VibrationInputs) -> tuple[Meridian, plate.PlateDisc]:
    meridian = read_meridian(a)
    profile = meridian.profile()
    solid, rim = profile.bore == 0, profile.rim
    a.refuse(
        "no-bore",
        solid and a.hub == "clamped",
        "A solid disc has no bore to clamp. Give the profile one.",
    )
    a.refuse(
        "blades-inside-rim",
        a.blade_radius < rim * (1 - ROUNDING),
        "blade_radius is {blade_radius:g} m, but must be at least the outer radius, {rim:g} m.",
        rim=rim,
    )
    held = not solid and a.hub != "free"
    ring = (a.blade_mass, float(np.fmax(a.blade_radius, rim)))
    return meridian, plate.PlateDisc(profile, a.material, held, a.theory != "thin", *ring)


def _converged(a: Inputs, mode: modes.SolidEstimate) -> float:
    a.doubt(
        "coarse-disc-mesh",
        mode.error > 0.01,
        "The solid's mesh cannot be made fine enough for this mode. The frequency may be "
        "{percent:.2g} % too high.",
        percent=100 * mode.error,
    )
    return mode.value


def _doubt_prestress(a: DiscInputs, disc: plate.PlateDisc, speed: float) -> None:
    """A strain does not depend on the disc's size, and the plate has solved the scaled one."""
    scaled = disc.scaled()
    loads = scaled.loads(speed / disc.unit_frequency)
    doubt_plane_strain(a, scaled.profile, loads, clamped=disc.clamped)


def _doubt_plate(
    a: DiscInputs, meridian: Meridian, disc: plate.PlateDisc, frequency: float
) -> None:
    doubt_offset(a, meridian, _USE_SOLID)
    profile = disc.profile
    width = profile.radius[1:] - profile.radius[:-1]
    mean = width @ (profile.thickness[1:] + profile.thickness[:-1]) / (2 * width.sum())
    # The thickness over the length that a wave of sound travels in one radian of the vibration.
    depth = frequency * mean / (a.material.sound_speed * profile.relative_modulus.min() ** 0.5)
    a.doubt(
        "shear-left-out",
        not disc.thick and depth > 0.02,
        'Shear matters in this mode, so "thin" is high by 2 % or more. Use "thick".',
    )
    a.doubt(
        "short-waves", depth > 1, "The waves of this mode are hardly longer than the disc is thick."
    )
    a.doubt(
        "stout-disc",
        is_stout(profile, STOUT_FOR_PLATE),
        f"The disc is too stout for plate theory, which may be off by 5 % or more. {_USE_SOLID}",
    )
    a.doubt(
        "abrupt-profile",
        is_abrupt(profile, ABRUPT_FOR_STIFFNESS),
        "The profile has a step or a steep flank, whose corners carry no load. Plate theory takes "
        f"them as stiff, so the frequency is high. {_USE_SOLID}",
    )
    a.doubt(
        "narrow-bore",
        disc.clamped and profile.bore < profile.thickness[0] / 2,
        "The bore is narrower than the disc is thick, so a real hub is not clamped like a plate.",
    )


@define(
    METHOD,
    (PROFILE, common.DIAMETERS, SPEED, *MATERIAL, *_PLATE),
    Value("Hz"),
    Example(
        {"profile": [[0.1, 0.001], [0.2, 0.001]], "nodal_diameters": 0, "rpm": 0}
        | {"modulus": "200 GPa", "density": 7800, "poisson": 0.3},
        79.4,
        "the clamped annular plate in Bessel functions",
    ),
)
def disc_freq(a: FrequencyInputs) -> float:
    """Axial frequency in Hz, as seen on the disc, under the stress from rotation, blades and
    heat."""
    meridian, disc = a.once(_read, unused=common.OF_VIBRATION)
    asked = int(a.nodal_diameters), a.rpm * RPM, int(a.mode)
    if a.theory == "solid":
        frequency = _converged(a, modes.frequency(modes.SolidDisc.of(meridian, disc), *asked))
    else:
        frequency = plate.frequency(disc, *asked)
        _doubt_plate(a, meridian, disc, frequency)
    a.once(_doubt_prestress, disc, a.rpm * RPM, unused=common.OF_VIBRATION - {"rpm"})
    return frequency / HZ


@define(
    METHOD,
    (
        PROFILE,
        common.DIAMETERS,
        *MATERIAL,
        replace(
            common.ORDER, optional=True, help="Cycles a revolution; nodal_diameters by default"
        ),
        *_PLATE,
    ),
    Value("rpm"),
    Example(
        {"profile": [["r [in]", "t [in]"], [3, 0.12], [12, 0.12]], "nodal_diameters": 2}
        | {"modulus": "203 GPa", "density": 7850, "poisson": 0.3},
        2.6e3,
        "Dugdale 1966, as quoted by Ansys VM301: 2650",
    ),
)
def disc_critical(a: CriticalInputs) -> float:
    """Speed in rpm at which a frequency of DISC_FREQ is order times the speed."""
    order = a.nodal_diameters if np.isnan(a.order) else a.order
    a.refuse("no-order", order == 0, "With 0 nodal diameters, order must be given.")
    meridian, disc = a.once(_read, unused=common.OF_VIBRATION)
    asked = int(a.nodal_diameters), order, int(a.mode)
    if a.theory == "solid":
        speed = _converged(a, modes.critical_speed(modes.SolidDisc.of(meridian, disc), *asked))
    else:
        speed = plate.critical_speed(disc, *asked)
        _doubt_plate(a, meridian, disc, order * speed)
    _doubt_prestress(a, disc, speed)
    return speed / RPM
