"""The stress in a disc."""

from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Word
from turboxl._cells.definition import Example, Rows, Value, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Series
from turboxl._errors import InputError
from turboxl._functions import common
from turboxl._functions.common import ROUNDING, RPM, SPEED
from turboxl._functions.disc.profile import (
    ABRUPT_FOR_STRESS,
    EXPANSION,
    FLAT,
    METHOD,
    PROFILE,
    SLOT_DEPTH,
    STEEL,
    STOUT_FOR_PLANE,
    DiscInputs,
    LiveDisc,
    RimInputs,
    doubt_offset,
    doubt_strain,
    is_abrupt,
    is_stout,
    read_disc,
)
from turboxl._functions.material import MATERIAL
from turboxl._models.disc import plane_error, plane_stress
from turboxl._models.disc.heat import Radial
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.plane_stress import Loads
from turboxl._models.disc.slots import ends_in_flange
from turboxl._models.disc.solid import peak as solid
from turboxl._models.disc.solid.outline_stress import round_outline
from turboxl._models.disc.solid.statics import Body
from turboxl._types import Array

_LOADED = (PROFILE, SPEED, *MATERIAL, common.RIM_STRESS, common.BORE_PRESSURE, EXPANSION)
_USE_SOLID = 'Use DISC_PEAK_STRESS with theory "solid".'
#: The solid's peak over the plane one at which the plane theory is doubted. It has to be from 5 %
#: on, and the rest is room for the solid's own error.
_TOO_LOW = 1.04


class LoadedInputs(DiscInputs, RimInputs):
    bore_pressure: float
    slot_depth: float


class StressInputs(LoadedInputs):
    radii: Array | None


class PeakInputs(LoadedInputs):
    theory: str


def read_loads(a: LoadedInputs) -> tuple[LiveDisc, Loads]:
    disc = read_disc(a)
    a.refuse(
        "no-bore",
        disc.meridian.bore == 0 and a.bore_pressure != 0,
        "bore_pressure must be 0 or blank, because a solid disc has no bore.",
    )
    spin = a.density * (a.rpm * RPM) ** 2
    rim = disc.dead.tension(spin, a.rim_stress)
    return disc, Loads(spin / a.modulus, rim / a.modulus, a.bore_pressure / a.modulus, 1)


def _plane_peak(a: DiscInputs, meridian: Meridian, loads: Loads) -> float:
    """The peak over the modulus, with every doubt about the plane theory."""
    profile = meridian.profile()
    peak = plane_stress.peak_stress(profile, a.poisson, loads)
    stout, abrupt = is_stout(profile, STOUT_FOR_PLANE), is_abrupt(profile, ABRUPT_FOR_STRESS)
    doubt_offset(a, meridian, _USE_SOLID)
    a.doubt(
        "stout-disc",
        stout,
        "The disc is too stout for plane stress: the peak on its middle plane will be higher. "
        + _USE_SOLID,
    )
    a.doubt(
        "abrupt-profile",
        abrupt,
        "The profile has a step or a steep flank. The stresses are means over the thickness, and "
        f"the peak in the fillet will be higher. {_USE_SOLID}",
    )
    doubted = stout or abrupt or not meridian.symmetric
    if not doubted and plane_error.solid_at_most(profile, a.poisson, loads, peak) > _TOO_LOW * peak:
        _compare_with_solid(a, meridian, loads, peak)
    doubt_strain(a, profile, peak)
    return peak


def _compare_with_solid(a: DiscInputs, meridian: Meridian, loads: Loads, plane: float) -> None:
    try:
        peak = solid.peak_of(Body.of(meridian, a.poisson), loads, None)
    except InputError:
        a.doubt(
            "plane-stress-unchecked",
            True,
            "Plane stress may be too low here, and the profile is too intricate to tell.",
        )
        return
    a.doubt(
        "plane-stress-low",
        peak.stress * (1 + max(peak.error - 0.01, 0)) > _TOO_LOW * plane,
        "Plane stress is {percent:.0f} % below the peak in the solid disc, which is {peak:.4g} MPa "
        f"at a radius of {{radius:.4g}} m. {_USE_SOLID}",
        percent=100 - 100 * plane / max(peak.stress, 1e-300),
        peak=peak.stress * a.modulus / 1e6,
        radius=peak.radius,
    )


def solid_peak(
    a: Inputs, body: Body, loads: Loads, shares: Radial | None = None
) -> solid.SolidPeak:
    """As `solid.peak_of` finds it, with every doubt about it."""
    is_flange = bool(a.values.get("slot_depth")) and ends_in_flange(body.meridian)
    words = (
        "The slots end where the section widens steeply, so that their pull hangs on a thin edge. "
        "Check slot_depth. If they do reach so far, draw the disc up to them, and give the pull "
        "of the rest as rim_stress."
    )
    try:
        peak = solid.peak_of(body, loads, shares)
    except InputError:
        a.refuse("slots-in-flank", is_flange, words)
        raise
    a.doubt("slots-in-flank", is_flange, words)
    a.doubt(
        "sharp-corner",
        peak.corner is not None,
        "The peak lies next to the sharp inside corner at a radius of {corner:.4g} m, in which the "
        "stress has no limit. It is the value a tenth of the thickness away. Give that corner a "
        "fillet.",
        corner=peak.corner,
    )
    a.doubt(
        "coarse-disc-mesh",
        peak.error > 0.015,
        "The solid's mesh cannot be made fine enough for this profile. The stress may be off by "
        "{percent:.2g} %.",
        percent=100 * peak.error,
    )
    rows = body.meridian
    a.doubt(
        "large-disc-deflection",
        not rows.symmetric
        and peak.deflection > max(0.2 * np.ptp(rows.offset), 0.1 * rows.thickness.mean()),
        "The disc bends by {deflection:.2g} m, which changes its offset noticeably. The solid "
        "takes displacements as small, and leaves that out.",
        deflection=peak.deflection,
    )
    share = 1.0 if shares is None else float(shares.at(np.array(peak.radius)))
    doubt_strain(a, rows.heat, peak.stress * share)
    return peak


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
        SLOT_DEPTH,
    ),
    Rows(
        [("radius", "m"), ("radial", "Pa"), ("hoop", "Pa"), ("mises", "Pa"), ("displacement", "m")]
    ),
    Example(FLAT | {"rpm": 3000} | STEEL, [0, 7.9898e7, 7.9898e7, 7.9898e7, 0], "(3 + ν) ρΩ²R²/8"),
)
def disc_stress(a: StressInputs) -> Any:
    """Radial, hoop and von Mises stress and radial displacement in a disc of any profile. Without
    radii, at enough points to plot. A radius on a step gives the thinner side."""
    (meridian, *_), loads = read_loads(a)
    profile, radii = meridian.profile(), a.radii
    if a.radii is not None:
        radii = np.clip(a.radii, profile.bore, profile.rim)
        outside = np.abs(radii - a.radii) > ROUNDING * profile.rim
        a.refuse(
            "off-the-disc",
            outside.any(),
            "radii has {radius:.10g} m, but the disc reaches from {bore:g} to {rim:g} m"
            + (", where its slots begin." if a.slot_depth else "."),
            radius=a.radii[outside.argmax()],
            bore=profile.bore,
            rim=profile.rim,
        )
    _plane_peak(a, meridian, loads)
    radius, radial, hoop, moved = plane_stress.stresses(profile, a.poisson, loads, radii)
    radial, hoop = radial * a.modulus, hoop * a.modulus
    return radius, radial, hoop, plane_stress.mises(radial, hoop), moved


@define(
    METHOD,
    (
        *_LOADED,
        Word(
            "theory",
            "Plane stress or the solid; solid by default if profile has an offset or a fillet",
            ("plane", "solid"),
            optional=True,
        ),
        SLOT_DEPTH,
    ),
    Value("Pa"),
    Example(FLAT | {"rpm": 3000} | STEEL, 7.9898e7, "(3 + ν) ρΩ²R²/8"),
)
def disc_peak_stress(a: PeakInputs) -> float:
    """The largest von Mises stress in Pa in a disc of any profile, wherever it lies."""
    (meridian, *_), loads = read_loads(a)
    shaped = meridian.offset.any() or ("fillet" in a.profile and (a.profile["fillet"] > 0).any())
    if a.theory == "solid" or (shaped and not a.theory):
        return a.modulus * solid_peak(a, Body.of(meridian, a.poisson), loads).stress
    return a.modulus * _plane_peak(a, meridian, loads)


@define(
    METHOD,
    (*_LOADED, SLOT_DEPTH),
    Rows([("radius", "m"), ("z", "m"), *((n, "Pa") for n in ("radial", "axial", "hoop", "mises"))]),
    Example(
        {"profile": [[0, 0.1], [0.5, 0.1]], "rpm": 3000} | STEEL,
        [0, -0.05, 7.9538e7],
        "Love's radial stress in the middle of a face: ρΩ² ((3 + ν) R²/8 − ν (1 + ν) h²/12(1 − ν))",
    ),
)
def disc_solid_stress(a: LoadedInputs) -> Any:
    """Radial, axial, hoop and von Mises stress in a disc as a solid, once round the outline of its
    section from the lower end of the bore. Points next to a sharp inside corner are left out."""
    (meridian, *_), loads = read_loads(a)
    body = Body.of(meridian, a.poisson)
    solid_peak(a, body, loads)
    radius, z, stress = round_outline(body, loads)
    columns = (stress.radial, stress.axial, stress.hoop, stress.mises)
    return radius, z, *(a.modulus * column for column in columns)
