"""What the functions of a rotor's lateral motion share: its tables, and their doubts."""

import math
from dataclasses import replace

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.definition import Method
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns
from turboxl._functions import common
from turboxl._functions.common import RPM
from turboxl._functions.shaft import films, journals
from turboxl._functions.shaft.bearings import (
    BEARINGS,
    doubt_beyond_curves,
    read_bearings,
    refuse_unless_held,
)
from turboxl._functions.shaft.tables import (
    DISCS,
    POSITION,
    SHAFT,
    ShaftInputs,
    is_off,
    read_discs,
    read_positions,
    read_shaft,
)
from turboxl._models.shaft import statics
from turboxl._models.shaft.elements import typical_stiffness
from turboxl._models.shaft.rotor import Bearings, Discs, Layers, Rotor, Shaft
from turboxl._types import Array

METHOD = Method(
    "Shaft with discs and bearings",
    "Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid "
    "discs and linear bearings; converged high-order elements",
    "guide/shaft.md",
)
TABLES = (
    SHAFT,
    DISCS,
    replace(BEARINGS, help=f"{BEARINGS.help}. With journals it may be blank", least_rows=0),
)
_NONE = np.zeros(0)
#: From this distance to the running speeds on, no doubt about a film can make a resonance matter.
FAR = 0.35

#: For the examples: a heavy point mass on a light shaft in stiff bearings.
JEFFCOTT = {"shaft": [[1, 0.02]], "discs": [[0.5, 20]], "bearings": [[0, 1e12], [1, 1e12]]}
STEEL = common.STEEL | {"poisson": 0.3}
RAYLEIGH = "Jeffcott's rotor with 17/35 of the shaft's mass"


class RotorInputs(ShaftInputs):
    bearings: Columns
    #: Once the rotor is read, it has no blank load.
    journals: Columns


class AtSpeedInputs(RotorInputs):
    rpm: float


class UpToSpeedInputs(RotorInputs):
    max_rpm: float


def with_damper(**middle: float) -> dict[str, object]:
    """The same rotor with these coefficients at its mass."""
    blanks = [0] * len(middle)
    rows = [[0, 1e12, *blanks], [1, 1e12, *blanks], [0.5, 0, *middle.values()]]
    return JEFFCOTT | {"bearings": [["position", "kxx", *middle], *rows]}


def max_rpm(help: str) -> Number:
    return Number("max_rpm", help, units.SPEED, above=0)


def position(help: str) -> Number:
    return replace(POSITION, help=help)


def _carries_load(layers: Layers) -> Array:
    """Other programs give a layer that only adds mass a token modulus."""
    stiffest = np.zeros(layers.segment[-1] + 1)
    np.maximum.at(stiffest, layers.segment, layers.modulus)
    return layers.modulus > 0.01 * stiffest[layers.segment]


def read_body(a: ShaftInputs) -> tuple[Shaft, Discs]:
    shaft = read_shaft(a)
    layers, length = shaft.layers, shaft.length.sum()
    thickest = np.zeros(len(shaft.length))
    middle = (layers.outer_diameter + layers.outer_diameter_right) / 2
    np.maximum.at(thickest, layers.segment, middle * _carries_load(layers))
    a.doubt(
        "stout-shaft",
        length < 3 * shaft.length @ thickest / length,
        "The shaft is less than three diameters long, too stout for beam theory.",
    )
    return shaft, read_discs(a, shaft)


def doubt_discs(a: Inputs, discs: Discs) -> None:
    a.doubt(
        "impossible-inertias",
        (discs.polar_inertia > 2.02 * discs.diametral_inertia).any(),
        "A disc's polar_inertia is more than twice its diametral_inertia, which no rigid body has.",
    )


def read_rotor(
    a: RotorInputs,
    *speeds: float,
    may_be_free: bool = False,
    running: Array = _NONE,
    listed: Array = _NONE,
    reach: float = 0,
) -> Rotor:
    """A rotor that is held from the lowest to the highest of `speeds`. All are in rad/s.

    Its journals need a film at a single speed, and at the `running` ones. Over a range, their films
    are solved as far as `reach`, or else at the `listed` speeds if those are fewer.
    """
    has_journals = len(a.journals.rows) > 0
    a.wrong_kind(
        "too-few-rows",
        not (len(a.bearings.rows) or has_journals or may_be_free),
        "bearings needs 1 or more rows, unless journals carry the rotor.",
    )
    shaft, discs = read_body(a)
    doubt_discs(a, discs)
    places = read_positions(a, "journals", shaft) if has_journals else _NONE
    rotor = Rotor(shaft, discs, read_bearings(a, a.bearings, shaft, places))
    if has_journals:
        _load_journals(a, rotor, places)
        low, high = min(speeds), max(speeds)
        a.no_answer("film-at-rest", not high, films.AT_REST)
        needed = films.as_rpm(np.unique(running if low < high else high))
        rpms, exact = (
            ([], needed) if low == high else _film_speeds(rotor, low, max(high, reach), listed)
        )
        exact = np.union1d(exact, needed)
        numbers = np.abs(places[:, None] - rotor.bearings.position).argmin(1)
        solved = films.solve(a.journals, numbers, rpms, exact, needed)
        rotor = rotor._replace(bearings=rotor.bearings._replace(films=solved))
        _doubt_counted_twice(a, rotor.bearings)
    if len(rotor.bearings.position):
        refuse_unless_held(a, rotor.bearings, shaft.length.sum(), np.array(speeds))
    return rotor


def _load_journals(a: RotorInputs, rotor: Rotor, places: Array) -> None:
    journals.refuse_repeated(a.journals)
    if journals.blank_loads(a.journals).any():
        supports = journals.supports_among(rotor.bearings, places)
        a.refuse(
            "rotor-not-held",
            len(supports) < 2,
            "The rotor is not held: one journal needs a second, or a row of bearings with kxx "
            "above 0.",
        )
        loads = statics.under_weight(rotor.shaft, rotor.discs, supports).loads
        a.journals = journals.with_weights(a.journals, loads[np.searchsorted(supports, places)])


def _film_speeds(rotor: Rotor, low: float, high: float, listed: Array) -> tuple[list[float], Array]:
    """In rpm, those of the grid and the exact ones."""
    listed = np.unique(listed[listed > 0])
    # As if all the mass stood at the tip of a cantilever of the thinnest section.
    slowest_mode = math.sqrt(3 * typical_stiffness(rotor.shaft) / rotor.mass)
    grid = films.grid((listed[0] if len(listed) else low) / RPM, high / RPM, slowest_mode / RPM)
    return ([], films.as_rpm(listed)) if 0 < len(listed) <= len(grid) else (grid, _NONE)


def _doubt_counted_twice(a: RotorInputs, bearings: Bearings) -> None:
    if len(a.bearings.rows):
        rows = journals.RowsBeside(a.bearings, a.journals, films.stiffnesses(bearings.films))
        words = ", and adds to the journal there. Clear its coefficients if both are one bearing"
        rows.doubt(a, "bearing-at-journal", rows.at_journal, words)
        rows.doubt_further_bearings(a)


def doubt_speeds(
    a: RotorInputs, rotor: Rotor, speeds: float | Array, passed: float | Array = _NONE
) -> None:
    """About the bearings at the speeds that an answer rests on, in rad/s.

    At speeds that were only `passed`, such as the end of a search, they merely have to be known.
    """
    speeds = np.atleast_1d(speeds)
    known = np.append(speeds, passed)
    doubt_beyond_curves(a, rotor.bearings, known)
    if rotor.bearings.films:
        doubt_unsearched(a, rotor, known)
        films.doubt_films(a, a.journals, rotor.bearings, speeds)


def doubt_unsearched(a: RotorInputs, rotor: Rotor, speeds: float | Array) -> None:
    """Where a search has passed a speed at which a journal's film is not known."""
    outcome = "Beyond that, the journal is taken to stay where it is."
    films.doubt_missing(a, a.journals, rotor.bearings, np.atleast_1d(speeds), outcome)


def with_films(a: RotorInputs, rotor: Rotor, speeds: Array) -> Array:
    """Which of the speeds of a table, in rad/s, have values. Their doubts are recorded."""
    known = films.have_films(rotor.bearings, speeds)
    if not known.all():
        outcome = "The table has no values where there is no film."
        films.doubt_missing(a, a.journals, rotor.bearings, speeds, outcome)
        a.no_answer(
            "no-oil-film", not known.any(), "At none of the speeds do all journals have a film."
        )
    doubt_speeds(a, rotor, speeds[known])
    return known


def read_on_shaft(a: Inputs, name: str, shaft: Shaft) -> Array:
    """The argument of that name, which is a position or a list of them."""
    positions, length = np.atleast_1d(a.values[name]), shaft.length.sum()
    off = is_off(shaft, positions)
    a.refuse(
        "off-the-shaft",
        off.any(),
        "{name}: {place:g} m is off the shaft, which reaches from 0 to {length:g} m.",
        name=name,
        place=positions[off.argmax()],
        length=length,
    )
    return positions.clip(0, length)


def doubt_short_waves(a: Inputs, shaft: Shaft, frequencies: float | Array) -> None:
    layers = shaft.layers
    thickness = np.maximum(layers.outer_diameter, layers.outer_diameter_right)
    # The time that a sound wave takes to cross each layer.
    crossing = (thickness * np.sqrt(layers.density / layers.modulus))[_carries_load(layers)]
    a.doubt(
        "short-waves",
        np.any(frequencies * crossing.max() > 2),
        "The waves of the highest modes are hardly longer than the shaft is thick, which is beyond "
        "beam theory.",
    )


def keep_first_doubts(a: Inputs) -> None:
    """Several probes or speeds meet the same doubt, and one of each code is enough."""
    codes = [finding.code for finding in a.findings]
    a.findings[:] = [a.findings[codes.index(code)] for code in dict.fromkeys(codes)]


def lag(amplitudes: Array) -> Array:
    """In degrees from 0 to below 360. No motion has no lag."""
    return np.where(amplitudes == 0, 0.0, np.round(-np.angle(amplitudes, True), 9) % 360)
