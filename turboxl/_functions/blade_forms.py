"""The argument `blade` in its three forms, and the doubts that its table alone raises."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import NumberOrBlank
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, OneOf, Tabular
from turboxl._functions.blade import FLEXIBILITY, ROOT, TIP
from turboxl._functions.material import MaterialInputs
from turboxl._functions.outlines import OUTLINES, read_outlines
from turboxl._functions.profiles import PROFILES, read_profiles
from turboxl._functions.sections import SECTIONS, read_sections
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.profiles import Hub
from turboxl._models.blade.reduced import Blade
from turboxl._models.blade.slits import first_slit
from turboxl._types import Array


def _unheaded(cells: Array) -> Tabular:
    """No position stands three times among sections."""
    return OUTLINES if len(cells) > 2 and len(set(map(str, cells[:3, 0]))) == 1 else SECTIONS


BLADE = OneOf(
    "blade", "The blade from root to tip", (SECTIONS, OUTLINES, PROFILES), unheaded=_unheaded
)
SOLID = OneOf(OUTLINES.name, OUTLINES.help, (OUTLINES, PROFILES))
ROOT_RADIUS = NumberOrBlank(
    ROOT.name, f"{ROOT.help}; may be blank with profiles", units.LENGTH, least=0, slip=ROOT.slip
)
MOUNTING = (
    replace(TIP, help="A mass at the tip, spread over its face if the blade is a solid"),
    FLEXIBILITY,
)


class BladeInputs(MaterialInputs):
    """Of a function that takes BLADE, MATERIAL, TIP and FLEXIBILITY."""

    blade: Columns
    tip_mass: float
    root_flexibility: float


class LoneBladeInputs(BladeInputs):
    """With ROOT_RADIUS."""

    root_radius: float


class GivenBlade(NamedTuple):
    shape: Outlines | BladeSections
    #: Only profiles tell where they stand.
    hub: Hub | None = None


def read_solid(a: Inputs, name: str, table: Columns) -> tuple[Outlines, Hub | None]:
    """From outlines or profiles."""
    if table.form == PROFILES.name:
        outlines, hub = read_profiles(a, name, table)
    else:
        outlines, hub = read_outlines(a, name, table), None
    if slit := first_slit(outlines):
        a.doubt(
            "narrow-slit",
            True,
            "The outline at position {place:g} m has a narrow slit near x = {x:.3g} m, "
            "y = {y:.3g} m, which may act as if it were welded shut. The torsion constant and the "
            "frequencies may then be many times too high. Use a finite-element program.",
            place=slit.position,
            x=slit.point.real,
            y=slit.point.imag,
        )
    return outlines, hub


def read_shape(a: BladeInputs) -> GivenBlade:
    if a.blade.form == SECTIONS.name:
        return GivenBlade(_read_beam(a))
    outlines, hub = read_solid(a, "blade", a.blade)
    turns = np.degrees(lofted(outlines).turns)
    a.doubt(
        "coarse-twist",
        turns.max() > 20,
        "The blade twists by {turn:.0f}° between the outlines at {start:g} and {end:g} m. It "
        "is taken to turn evenly there; with straight lines between them it would be thinner. "
        "Add an outline.",
        turn=turns.max(),
        start=outlines.position[turns.argmax()],
        end=outlines.position[turns.argmax() + 1],
    )
    return GivenBlade(outlines, hub)


def root_radius_of(a: Inputs, radius: float, hub: Hub | None) -> float:
    """From the argument ROOT_RADIUS, or the mean one of profiles."""
    if hub is None:
        a.wrong_kind(
            "blank-value",
            math.isnan(radius),
            "root_radius is blank, but needs a number. Only profiles state their own radius.",
        )
        return radius
    (low, high), slack = hub.radii, 1e-3 * hub.mean_radius
    a.refuse(
        "root-radius-differs",
        radius > 0 and not low - slack <= radius <= high + slack,  # A host turns a blank to 0.
        "root_radius is {root_radius:g} m, but the root of the profiles lies between {low:.5g} "
        "and {high:.5g} m. Leave it blank, or check the profiles' unit.",
        low=low,
        high=high,
    )
    return hub.mean_radius


def read_lone_blade(a: LoneBladeInputs) -> Blade:
    shape, hub = read_shape(a)
    radius = root_radius_of(a, a.root_radius, hub)
    return Blade(shape, radius, a.material, a.tip_mass, a.root_flexibility)


def _read_beam(a: BladeInputs) -> BladeSections:
    sections = read_sections(a, "blade", a.blade)
    advice = "Give the column, or outlines; BLADE_SECTIONS turns those into sections."
    if sections.edgewise_inertia is None:
        words = "blade has no edgewise_inertia, so it is estimated as that of a rectangle."
        a.doubt(
            "no-edgewise-inertia",
            True,
            f"{words} The edgewise and torsional modes are rough. {advice}",
        )
    elif sections.torsion_constant is None:
        a.doubt(
            "no-torsion-constant",
            True,
            "blade has no torsion_constant, so it is estimated as that of a solid section. The "
            "torsional modes are rough: those of a hollow blade may be several times as high, and "
            f"those of a thin, open section much lower. {advice}",
        )
    else:
        a.doubt(
            "large-torsion-constant",
            (
                sections.torsion_constant > 1.1 * (sections.inertia + sections.edgewise_inertia)
            ).any(),
            "torsion_constant is above the sum of the two inertias, which no section of one "
            "material reaches. Check its unit.",
        )
    return sections
