"""The table of a blade's profiles: sections on surfaces of revolution."""

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._errors import InputError
from turboxl._functions.outlines import MOST_OUTLINES, OUTLINES
from turboxl._models.blade import profiles, section
from turboxl._models.blade.loft import Outlines, lofted
from turboxl._models.blade.profiles import Hub, StreamSection
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

PROFILES = Tabular(
    "profiles",
    "The rows of one section run once round the airfoil, on a surface of revolution",
    (
        Number("section", ""),
        Number("axial", "", units.LENGTH, slip=Slip("mm", high=100), aliases=("z",)),
        Number("radius", "", units.LENGTH, above=0, slip=Slip("mm", high=10), aliases=("r",)),
        Number("theta", "", units.ANGLE, least=-720, most=720, aliases=("θ",)),
    ),
    least_rows=6,
    blank_rows=True,
    most_rows=OUTLINES.most_rows,
)
#: An axial blade reaches no further round the shaft than this, to either side of its root.
_MOST_WRAP = np.radians(60)
#: A section whose mean thickness is a smaller share of its chord is hardly a real one.
_THINNEST = 0.005
#: The share of the length by which the root and the tip may stray from a smooth surface.
_MOST_ROUGHNESS = 0.01


def read_profiles(a: Inputs, name: str, table: Columns) -> tuple[Outlines, Hub]:
    columns = (table[column.name] for column in PROFILES.columns)
    outlines, hub, numbers = _stacked(name, *columns)
    loft = lofted(outlines)
    crossed = profiles.crossed(loft)
    a.refuse(
        "sections-cross",
        crossed.any(),
        f"Sections {{lower:g}} and {{upper:g}} of {name} touch or cross each other.",
        lower=numbers[crossed.argmax()],
        upper=numbers[crossed.argmax() + 1],
    )
    moments = loft.moments
    thickness = moments.area**2 / (12 * moments.greatest)
    a.doubt(
        "very-thin-profile",
        thickness.max() < _THINNEST,
        f"No section of {name} is on average thicker than {{percent:.2g}} % of its chord. Check "
        'that theta is in degrees, or head it "theta [rad]".',
        percent=100 * thickness.max(),
    )
    rough = profiles.roughness(loft)
    a.doubt(
        "rough-profile",
        rough.max() > _MOST_ROUGHNESS * loft.length,
        "The points of the {end} lie up to {distance:.3g} m off a smooth surface. The model "
        "takes that surface in their place.",
        end=("root", "tip")[rough.argmax()],
        distance=rough.max(),
    )
    return outlines, hub


@remember
def _stacked(
    name: str, numbers: Array, axial: Array, radius: Array, theta: Array
) -> tuple[Outlines, Hub, Array]:
    """With the sections' numbers, from the root up."""
    starts = np.flatnonzero(np.diff(numbers, prepend=np.inf))
    numbers = numbers[starts]
    _refuse_numbers(name, numbers)
    first = np.radians(theta[0])
    theta = (np.radians(theta) - first + np.pi) % (2 * np.pi) - np.pi
    given = zip(*(np.split(column, starts[1:]) for column in (axial, radius, theta)), strict=True)
    found = [
        _profile(StreamSection(*own), f"Section {number:g} of {name}")
        for number, own in zip(numbers, given, strict=True)
    ]
    order = np.argsort(numbers)
    radii = np.array([found[row].mean_radius for row in order])
    if radii[0] > radii[-1]:
        order, radii = order[::-1], radii[::-1]
    if (back := np.diff(radii) <= 1e-9 * radii[-1]).any():
        lower, upper = numbers[order][back.argmax() :][:2]
        raise InputError(
            f"Section {upper:g} of {name} does not lie outside section {lower:g}. Number the "
            "sections of one blade from root to tip. A splitter or a second blade is not modelled.",
            cause="rows-out-of-order",
        )
    found = [found[row] for row in order]
    middle = (found[0].theta.max() + found[0].theta.min()) / 2
    if max(np.abs(own.theta - middle).max() for own in found) > _MOST_WRAP:
        raise _not_axial(f"{name} reaches more than 60° round the shaft from its root")
    return *profiles.stacked(found), numbers[order]


def _refuse_numbers(name: str, numbers: Array) -> None:
    if len(numbers) < 2:
        raise InputError(f"{name} needs two or more sections.", cause="too-few-rows")
    if len(numbers) > MOST_OUTLINES:
        raise InputError(
            f"{name} has {len(numbers)} sections, and the limit is {MOST_OUTLINES}. The rows of "
            "one section need the same number.",
            cause="too-large",
        )
    distinct, counts = np.unique(numbers, return_counts=True)
    if counts.max() > 1:
        raise InputError(
            f"{name} has section {distinct[counts.argmax()]:g} in two places. Keep the rows of a "
            "section together. A splitter or a second blade is not modelled.",
            cause="repeated-position",
        )


def _profile(given: StreamSection, called: str) -> StreamSection:
    if len(given.axial) < 3:
        raise InputError(
            f"{called} needs three or more points, but has {len(given.axial)}.",
            cause="broken-outline",
        )
    rise, around = np.ptp(given.radius), np.ptp(given.theta) * given.radius.mean()
    # A plane section that lies round the wheel also changes its radius, but by little.
    if rise > max(np.ptp(given.axial), around / 4):
        raise _not_axial(f"{called} runs more outward than along the shaft")
    seen = given.turned(-(given.theta.max() + given.theta.min()) / 2)
    return given.taken(section.way_round(seen.points, called))


def _not_axial(words: str) -> InputError:
    return InputError(
        f"{words}, as in a radial impeller. Only axial blades are modelled. If this is one, check "
        "which axis is the shaft's, and the units.",
        cause="radial-impeller",
    )
