"""Blades from outlines as solids, and from sections as beams with shear and torsion."""

from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.definition import Example, Method, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns
from turboxl._functions import common
from turboxl._functions.blade_forms import (
    BLADE,
    MOUNTING,
    ROOT_RADIUS,
    SOLID,
    LoneBladeInputs,
    read_lone_blade,
    read_solid,
)
from turboxl._functions.common import HZ, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._models.blade import reduced, section, torsion
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._types import Array

METHOD = Method(
    "Blade as a solid",
    "Ritz's method on the solid lofted through outlines, or a twisted Timoshenko beam with "
    "torsion and warping; stress stiffening and spin softening",
    "guide/blade-modes.md",
)

#: The relative error of a frequency beyond which the check warns.
_OF_OUTLINES, _OF_PROFILES, _OF_SECTIONS = 0.01, 0.015, 0.025


class _ModesInputs(LoneBladeInputs):
    rpm: float
    count: float


class _SectionsInputs(Inputs):
    outlines: Columns


def tolerance_of(blade: reduced.Blade) -> float:
    if isinstance(blade.shape, Outlines):
        return _OF_OUTLINES if blade.shape.lifts is None else _OF_PROFILES
    return _OF_SECTIONS


def doubt_blade(
    a: Inputs, blade: reduced.Blade, found: reduced.Uncertainty, hertz: Array, slack: float = 0
) -> None:
    """About the modes at these frequencies. `slack` widens the tolerance."""
    solid = isinstance(blade.shape, Outlines)
    tolerance = slack + tolerance_of(blade)

    def doubt(code: str, error: Array, words: str) -> None:
        beyond = error > tolerance
        if beyond.any():
            which = "mode at {hertz:.5g} Hz" + " and others" * bool(beyond.sum() > 1)
            a.doubt(
                code,
                True,
                f"The {which} may be off by more than {100 * tolerance:g} %: {words}",
                hertz=hertz[beyond.argmax()],
            )

    if solid:
        code = "coarse-blade-model"
        words = "the solid does not converge. Its outlines may change too abruptly, or be too thin."
    else:
        code = "blade-is-no-beam"
        words = "the blade is too short, wide, twisted or cambered for a beam. Give outlines."
    doubt(code, found.error, words)
    doubt(
        "large-blade-deflection",
        np.where(found.error > tolerance, 0, found.error + found.reshaping),
        "the pull bends or untwists the blade so far that a linear theory does not hold.",
    )


_BAR = [[0, 6e-4, 5e-9, 0, 1.8e-7, 1.79e-8], [2, 6e-4, 5e-9, 0, 1.8e-7, 1.79e-8]]


@define(
    METHOD,
    (
        *(BLADE, ROOT_RADIUS, SPEED, *MATERIAL),
        replace(common.MODE, name="count", help="How many modes; 6 by default", default=6),
        *MOUNTING,
    ),
    Rows([("frequency", "Hz"), ("kind", "")]),
    Example(
        {"blade": _BAR, "root_radius": 0.5, "rpm": 0} | common.STEEL | {"poisson": 0.3},
        [2.089, "flap"],
        "the closed form of a slender cantilever",
    ),
)
def blade_modes(a: _ModesInputs) -> Any:
    """The lowest modes of a rotating blade, torsion included: each frequency in Hz, and whether it
    is flap, edge, torsion, axial or plate. Outlines and profiles make a solid, and
    sections a beam."""
    blade = read_lone_blade(a)
    found = reduced.modes(blade, a.rpm * RPM, int(a.count))
    doubt_blade(a, blade, found.uncertainty, found.frequencies / HZ)
    common.doubt_speed(a, a.rpm * RPM * blade.tip_radius, a.modulus, a.density)
    return found.frequencies / HZ, found.kinds


_CORNERS = ((0, 0), (0.06, 0), (0.06, 0.01), (0, 0.01))


@define(
    METHOD,
    (SOLID,),
    Rows(
        [
            *(("position", "m"), ("area", "m²"), ("inertia", "m⁴"), ("angle", "deg")),
            *(("edgewise_inertia", "m⁴"), ("torsion_constant", "m⁴")),
        ]
    ),
    Example(
        {"outlines": [[position, *corner] for position in (0, 2) for corner in _CORNERS]},
        _BAR[0],
        "the closed forms of a rectangle",
    ),
)
def blade_sections(a: _SectionsInputs) -> Any:
    """The sections table of a blade's outlines or profiles, with the torsion constant, ready for
    the other blade functions."""
    outlines = read_solid(a, "outlines", a.outlines)[0]
    loft, position = lofted(outlines), outlines.position
    constant, error = torsion.of_loft(loft)
    a.doubt(
        "rough-torsion-constant",
        error.max() > 0.01,
        "The torsion constant at position {place:g} m may be too high, because that outline has "
        "sharp inside corners or thin arms. It has not converged: it still fell by {percent:.0f} % "
        "in the last steps, and its error may be larger.",
        place=position[error.argmax()],
        percent=100 * error.max() / (1 + error.max()),
    )
    found, between = loft.moments, section.moments(loft.at((position[1:] + position[:-1]) / 2)[0])
    excess = (found.least[1:] + found.least[:-1]) / 2 / between.least - 1
    a.doubt(
        "few-outlines",
        np.abs(excess) @ np.diff(position) > 0.05 * loft.length,
        "Sections are linear between rows, which puts inertia off by {percent:.0f} % after "
        "position {place:g} m. Give more outlines.",
        place=position[np.abs(excess).argmax()],
        percent=100 * np.abs(excess).max(),
    )
    # A round section has no axes of its own, and must not add a twist.
    angle = np.where(found.greatest > (1 + 1e-6) * found.least, found.angle, loft.angle)
    angle = np.unwrap(np.degrees(angle), period=180)
    return position, found.area, found.least, angle, found.greatest, constant
