"""The stress in a blade: steady, and in a mode."""

from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.definition import Example, Method, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Series
from turboxl._functions import common
from turboxl._functions.blade_forms import (
    BLADE,
    MOUNTING,
    ROOT_RADIUS,
    LoneBladeInputs,
    read_lone_blade,
)
from turboxl._functions.common import HZ, MODE, RPM, SPEED, or_zero
from turboxl._functions.material import MATERIAL
from turboxl._functions.sections import SECTIONS
from turboxl._functions.solid_blade import doubt_blade
from turboxl._models.blade import mode_shapes, reduced
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.reduced import Blade
from turboxl._models.blade.steady import stress
from turboxl._models.blade.steady.loads import SteadyLoads
from turboxl._models.blade.steady.refinement import BUCKLING_RESERVE
from turboxl._types import Array

METHOD = Method(
    "A blade's stress",
    "Ritz's method on the lofted solid, with large deflections, refined until the stress settles",
    "guide/blade-stress.md",
)

FORCES = tuple(
    Number(f"{name}_force", f"The gas force on one blade, along +{axis}", units.FORCE)
    for name, axis in (("tangential", "x"), ("axial", "y"))
)
_ROWS, _MOST_POSITIONS = 21, 1000
POSITIONS = Series(
    "positions",
    f"Distances from the root; by default {_ROWS} from the root to the tip",
    Number("position", "", units.LENGTH, least=0, slip=Slip("mm", high=200)),
    optional=True,
)
#: Flanks that slope by more than 30° make a shoulder, once they bare this share of the area.
_STEEP_FLANK, _LEAST_SHOULDER = 0.58, 0.1
#: A position may lie this share of the length beyond the tip, whose own is a mean.
_BEYOND_TIP = 0.002


class _StressInputs(LoneBladeInputs):
    rpm: float
    tangential_force: float
    axial_force: float
    positions: Array | None


class _ShapeInputs(LoneBladeInputs):
    rpm: float
    mode: float


def read_positions(a: Inputs, blade: Blade, given: Array | None) -> tuple[Array, Array]:
    """As the result shows them, and within the blade."""
    length = blade.shape.position[-1]
    positions = np.linspace(0, length, _ROWS) if given is None else given
    a.refuse(
        "too-large",
        len(positions) > _MOST_POSITIONS,
        f"positions has {len(positions):,} entries, and the limit is {_MOST_POSITIONS:,}.",
    )
    a.refuse(
        "out-of-range",
        positions.max() > (1 + _BEYOND_TIP) * length,
        "positions holds {position:g} m, but the blade is {length:.6g} m long. They count from its "
        "root.",
        position=positions.max(),
        length=length,
    )
    return positions, np.minimum(positions, length)


def doubt_shape(a: Inputs, blade: Blade) -> None:
    """About what the table leaves open of the stress."""
    if isinstance(shape := blade.shape, Outlines):
        slope, bare = lofted(shape).shoulders
        steep = slope > _STEEP_FLANK
        a.doubt(
            "steep-shoulder",
            bare[steep].sum() > _LEAST_SHOULDER,
            "The blade has a steep shoulder after position {place:.4g} m. The stress in its corner "
            "depends on the fillet, and may be far above the result. Give the airfoil alone, and "
            "allow for the fillet by a notch factor.",
            place=shape.position[(bare * steep).argmax()],
        )
    else:
        a.doubt(
            "no-fibre",
            shape.fibre is None or shape.edgewise_fibre is None,
            "blade lacks fibre or edgewise_fibre, so the farthest fibres are taken as those of a "
            "rectangle. An airfoil's bending stress may be half as high again. Give both columns, "
            "or outlines.",
        )


def doubt_unsettled(a: Inputs, where: Array, positions: Array, whose: str = "the mode") -> None:
    a.doubt(
        "unsettled-stress",
        where.any(),
        f"The stress of {whose} at position {{place:.4g}} m does not settle as the model is "
        "refined, and may be off by more than 5 %.",
        place=positions[where.argmax()],
    )


def doubt_steady(a: Inputs, blade: Blade, found: stress.SteadyResult, positions: Array) -> None:
    a.doubt(
        "unsettled-stress",
        found.unsettled.any(),
        "The steady stress at position {place:.4g} m{others} does not settle as the model is "
        "refined, and may be off by more than 3 %. The blade may change abruptly there, or be very "
        "thin at its clamp.",
        place=positions[found.unsettled.argmax()],
        others=" and at others" * bool(found.unsettled.sum() > 1),
    )
    a.doubt(
        "near-buckling",
        found.near_buckling,
        f"The blade may buckle under less than {BUCKLING_RESERVE:g} times these loads. Small "
        "errors in its shape then change the stress a great deal.",
    )
    a.doubt(
        "blade-is-no-beam",
        found.is_no_beam,
        "The peak stress may be off by more than 3 %: the blade is too short, wide or twisted for "
        "a beam. Give outlines.",
    )
    a.doubt(
        "large-blade-deflection",
        found.bends_far,
        "The loads bend or twist the blade too far for the model. Check them, and their units.",
    )
    a.doubt(
        "large-strain",
        found.stress.peak.max() > 0.01 * blade.material.modulus,
        "The blade is strained by more than 1 %. No metal stays elastic so far.",
    )


_BAR = [
    [column.name for column in SECTIONS.columns],
    *([position, 6e-4, 5e-9, 0, 1.8e-7, 1.79e-8, 0.005, 0.03] for position in (0, 0.5)),
]
EXAMPLE = {"blade": _BAR, "root_radius": 0.5, "poisson": 0.3} | common.STEEL


@define(
    METHOD,
    (BLADE, ROOT_RADIUS, SPEED, *MATERIAL, *map(or_zero, FORCES), POSITIONS, *MOUNTING),
    Rows(
        [
            *(("position", "m"), ("mean", "Pa"), ("nominal", "Pa"), ("peak", "Pa")),
            *(("growth", "m"), ("turn", "deg")),
        ]
    ),
    Example(
        EXAMPLE | {"rpm": 0, "axial_force": 200},
        [0, 0, 5e7, 5e7],
        "the closed form of a cantilever",
    ),
)
def blade_solid_stress(a: _StressInputs) -> Any:
    """Steady stress along a blade under its pull and the gas forces, with large deflections: the
    mean, the nominal stress with bending, the von Mises peak, and the growth and the turn."""
    blade = read_lone_blade(a)
    shown, positions = read_positions(a, blade, a.positions)
    loads = SteadyLoads(a.rpm * RPM, a.tangential_force, a.axial_force)
    found = stress.along(blade, loads, positions)
    doubt_shape(a, blade)
    doubt_steady(a, blade, found, shown)
    return shown, *found.stress[:4], np.degrees(found.stress.turn)


#: A shape has this many rows, and its largest motion is this, in m.
_SHAPE_ROWS, _LARGEST_MOTION = 41, 1e-3


@define(
    METHOD,
    (BLADE, ROOT_RADIUS, SPEED, *MATERIAL, MODE, *MOUNTING),
    Rows([("position", "m"), ("x", "m"), ("y", "m"), ("turn", "deg"), ("stress", "Pa")]),
    Example(EXAMPLE | {"rpm": 0}, [0, 0, 0, 0, 1.5e7], "the closed form of a slender cantilever"),
)
def blade_shape(a: _ShapeInputs) -> Any:
    """One mode of BLADE_MODES along the span, for a largest motion of 1 mm: the motion of each
    section's centroid, its turn, and its largest von Mises stress."""
    blade, mode = read_lone_blade(a), int(a.mode)
    own, positions = slice(mode - 1, mode), np.linspace(0, blade.shape.position[-1], _SHAPE_ROWS)
    found = reduced.modes(blade, a.rpm * RPM, mode)
    usual = mode_shapes.shape_of(blade.shape, found.motion.of_modes(own), positions)
    shape = mode_shapes.finer_shape(blade, a.rpm * RPM, mode, positions)
    doubt_unsettled(
        a, mode_shapes.unsettled(usual.stress, shape.stress, shape.stress.max()), positions
    )
    uncertainty = reduced.Uncertainty(*(part[own] for part in found.uncertainty))
    doubt_blade(a, blade, uncertainty, found.frequencies[own] / HZ)
    doubt_shape(a, blade)
    common.doubt_speed(a, a.rpm * RPM * blade.tip_radius, a.modulus, a.density)
    x, y, turn, amplitude = _LARGEST_MOTION * np.array(shape)
    return positions, x, y, np.degrees(turn), amplitude
