"""Real discs."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Word
from turboxl._cells.definition import Example, Method, Rows, Value, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Series, Tabular
from turboxl._functions import common
from turboxl._functions.common import DENSITY, HZ, MODULUS, POISSON, ROUNDING, RPM, SPEED, size
from turboxl._models.disc import plane_stress, plate
from turboxl._models.disc.profile import Profile
from turboxl._models.numerics.memory import remember

METHOD = Method(
    "Disc of any profile",
    "Plane stress, and Mindlin or Kirchhoff plate vibration under that stress; converged "
    "high-order elements",
    "disc.md",
)

_PROFILE = Tabular(
    "profile",
    "From bore to rim, linear between rows; a repeated radius is a step",
    (
        size("radius", "", least=0, aliases=("r",)),
        size("thickness", "", aliases=("t", "h", "b", "width", "Dicke")),
        Number(
            "temperature",
            "",
            units.TEMPERATURE,
            optional=True,
            aliases=("T", "dT", "ΔT", "temp", "temperature rise", "Temperatur"),
        ),
    ),
    least_rows=2,
)
_EXPANSION = common.or_zero(
    Number(
        "expansion",
        "Coefficient of thermal expansion, needed with a temperature column",
        units.EXPANSION,
        least=-1e-3,
        most=1e-3,
    )
)
_LOADED = (
    _PROFILE,
    SPEED,
    MODULUS,
    DENSITY,
    POISSON,
    common.RIM_STRESS,
    common.BORE_PRESSURE,
    _EXPANSION,
)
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
    _EXPANSION,
    Word(
        "theory", "Mindlin's plate, the default, or Kirchhoff's", ("thick", "thin"), optional=True
    ),
)
_FLAT = {"profile": [[0, 0.02], [0.5, 0.02]]}
_STEEL = common.STEEL | {"poisson": 0.3}


def _profile(a: Inputs) -> Profile:
    radius = common.stations("profile", a.profile, "radius")
    a.refuse(
        0 < radius[0] < 1e-9 * radius[-1],
        "The bore is less than a billionth of the outer radius. Start profile at 0 for "
        "a solid disc.",
    )
    thermal = np.zeros_like(radius)
    if "expansion" in a.values:
        hot = "temperature" in a.profile
        a.refuse(
            hot and not a.expansion, "profile has a temperature column, so expansion is needed."
        )
        a.refuse(
            not hot and a.expansion != 0, "expansion is given, but profile has no temperature."
        )
        thermal = a.expansion * a.profile.get("temperature", thermal)
    return Profile(radius, a.profile["thickness"], thermal)


def _doubt_stout(a: Inputs, profile: Profile, limit: float, words: str) -> None:
    a.doubt(profile.thickness.max() > limit * profile.rim, f"The disc is too stout for {words}")


@remember(1)
def _abrupt(profile: Profile, ratio: float) -> bool:
    """Whether the thickness changes by that ratio on faces steeper than 45°."""
    steep = np.abs(np.diff(profile.thickness)) > 2 * np.diff(profile.radius)
    change = np.cumsum(np.where(steep, np.abs(np.diff(np.log(profile.thickness))), 0))
    return bool((change - np.maximum.accumulate(change * ~steep)).max() > np.log(ratio))


def _loaded(a: Inputs) -> tuple[Profile, float, plane_stress.Loads]:
    profile = _profile(a)
    a.refuse(
        profile.bore == 0 and a.bore_pressure != 0,
        "bore_pressure must be 0 or blank, because a solid disc has no bore.",
    )
    _doubt_stout(a, profile, 0.6, "plane stress: the peak on its middle plane will be higher.")
    a.doubt(
        _abrupt(profile, 1.5),
        "The profile has a step or a steep flank. The stresses are means over the thickness, and "
        "the peak in the fillet will be higher.",
    )
    common.doubt_speed(a, a.rpm * RPM * profile.rim)
    loads = np.array([a.density * (a.rpm * RPM) ** 2, a.rim_stress, a.bore_pressure]) / a.modulus
    return profile, a.poisson, plane_stress.Loads(loads[0], loads[1], loads[2], heat=1)


@define(
    METHOD,
    (
        *_LOADED,
        Series(
            "radii",
            "Where the stresses are wanted",
            Number("radius", "", units.LENGTH, aliases=("r",)),
            optional=True,
        ),
    ),
    Rows(
        [("radius", "m"), ("radial", "Pa"), ("hoop", "Pa"), ("mises", "Pa"), ("displacement", "m")]
    ),
    Example(
        _FLAT | {"rpm": 3000} | _STEEL, [0, 7.9898e7, 7.9898e7, 7.9898e7, 0], "(3 + ν) ρΩ²R²/8"
    ),
)
def disc_stress(a: Inputs) -> Any:
    """Radial, hoop and von Mises stress and radial displacement in a disc of any profile. Without
    radii, at enough points to plot. A radius on a step gives the thinner side."""
    profile, poisson, loads = _loaded(a)
    radii = a.radii
    if radii is not None:
        radii = np.clip(radii, profile.bore, profile.rim)
        outside = np.abs(radii - a.radii) > ROUNDING * profile.rim
        a.refuse(
            outside.any(),
            "radii has {radius:.10g} m, but the disc reaches from {bore:g} to {rim:g} m.",
            radius=a.radii[outside.argmax()],
            bore=profile.bore,
            rim=profile.rim,
        )
    radius, radial, hoop, moved = plane_stress.stresses(profile, poisson, loads, radii)
    radial, hoop = radial * a.modulus, hoop * a.modulus
    return radius, radial, hoop, plane_stress.mises(radial, hoop), moved


@define(
    METHOD,
    _LOADED,
    Value("Pa"),
    Example(_FLAT | {"rpm": 3000} | _STEEL, 7.9898e7, "(3 + ν) ρΩ²R²/8"),
)
def disc_peak_stress(a: Inputs) -> float:
    """The largest von Mises stress in Pa in a disc of any profile, wherever it lies."""
    return a.modulus * plane_stress.peak_stress(*_loaded(a))


@define(
    METHOD,
    (
        _PROFILE,
        replace(SPEED, help="The speed at which rim_stress is given"),
        DENSITY,
        common.stress("strength", "The mean hoop stress at which the disc bursts", above=0),
        common.RIM_STRESS,
    ),
    Value("rpm"),
    Example(_FLAT | {"rpm": 3000, "density": 7850, "strength": "900 MPa"}, 11201, "ρΩ²R²/3"),
)
def disc_burst(a: Inputs) -> float:
    """Speed in rpm at which the hoop stress, averaged over the meridional section, reaches
    strength. rim_stress grows with the square of the speed."""
    a.refuse(
        a.rpm == 0 and a.rim_stress != 0, "rim_stress grows with the speed, so rpm must be above 0."
    )
    rim = a.rim_stress and a.rim_stress / (a.rpm * RPM) ** 2
    mean = plane_stress.mean_hoop_stress(_profile(a), a.density, rim)
    a.no_answer(mean <= 0, "rim_stress presses the disc together more than its own pull parts it.")
    return (a.strength / mean) ** 0.5 / RPM


@define(
    METHOD,
    (_PROFILE, DENSITY),
    Rows([("mass", "kg"), ("polar_inertia", "kg·m²"), ("diametral_inertia", "kg·m²")]),
    Example(_FLAT | {"density": 7850}, [123.31, 15.413, 7.7108], "the closed forms of a cylinder"),
)
def disc_mass(a: Inputs) -> Any:
    """A disc's mass, polar inertia and diametral inertia."""
    return plane_stress.mass(_profile(a), a.density)


def _disc(a: Inputs) -> plate.Disc:
    profile = _profile(a)
    solid, rim = profile.bore == 0, profile.rim
    a.refuse(
        solid and a.hub == "clamped", "A solid disc has no bore to clamp. Give the profile one."
    )
    a.refuse(
        a.blade_radius < rim * (1 - ROUNDING),
        "blade_radius is {blade_radius:g} m, but must be at least the outer radius, {rim:g} m.",
        rim=rim,
    )
    held = not solid and a.hub != "free"
    ring = (a.blade_mass, float(np.fmax(a.blade_radius, rim)))
    return plate.Disc(profile, a.modulus, a.density, a.poisson, held, a.theory != "thin", *ring)


def _doubt_plate(a: Inputs, disc: plate.Disc, frequency: float, speed: float) -> None:
    profile = disc.profile
    width = np.diff(profile.radius)
    mean = width @ (profile.thickness[1:] + profile.thickness[:-1]) / (2 * width.sum())
    # The thickness over the length that a wave of sound travels in one radian of the vibration.
    depth = frequency * mean * (a.density / a.modulus) ** 0.5
    a.doubt(
        not disc.thick and depth > 0.02,
        'Shear matters in this mode, so "thin" is high by 2 % or more. Use "thick".',
    )
    a.doubt(depth > 1, "The waves of this mode are hardly longer than the disc is thick.")
    _doubt_stout(a, profile, 0.35, "plate theory, which may be off by 5 % or more.")
    a.doubt(
        _abrupt(profile, 2),
        "The profile has a step or a steep flank, whose corners carry no load. Plate theory takes "
        "them as stiff, so the frequency is high.",
    )
    a.doubt(
        disc.clamped and profile.bore < profile.thickness[0] / 2,
        "The bore is narrower than the disc is thick, so a real hub is not clamped like a plate.",
    )
    common.doubt_speed(a, speed * profile.rim)


@define(
    METHOD,
    (_PROFILE, common.DIAMETERS, SPEED, MODULUS, DENSITY, POISSON, *_PLATE),
    Value("Hz"),
    Example(
        {"profile": [[0.1, 0.001], [0.2, 0.001]], "nodal_diameters": 0, "rpm": 0}
        | {"modulus": "200 GPa", "density": 7800, "poisson": 0.3},
        79.4,
        "the clamped annular plate in Bessel functions",
    ),
)
def disc_freq(a: Inputs) -> float:
    """Axial frequency in Hz, as seen on the disc, under the stress from rotation, blades and
    heat."""
    disc = _disc(a)
    frequency = plate.frequency(disc, int(a.nodal_diameters), a.rpm * RPM, int(a.mode))
    _doubt_plate(a, disc, frequency, a.rpm * RPM)
    return frequency / HZ


@define(
    METHOD,
    (
        *(_PROFILE, common.DIAMETERS, MODULUS, DENSITY, POISSON),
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
def disc_critical(a: Inputs) -> float:
    """Speed in rpm at which a frequency of DISC_FREQ is order times the speed."""
    order = a.nodal_diameters if np.isnan(a.order) else a.order
    a.refuse(order == 0, "With 0 nodal diameters, order must be given.")
    disc = _disc(a)
    speed = plate.critical_speed(disc, int(a.nodal_diameters), order, int(a.mode))
    _doubt_plate(a, disc, order * speed, speed)
    return speed / RPM
