"""A rotor over a range of running speeds: its largest response, its peaks and its damping."""

from dataclasses import replace

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Switch
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.table import Table
from turboxl._cells.tabular import Series
from turboxl._errors import InputError, NoAnswer
from turboxl._functions.common import HZ, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft import rotor as shared
from turboxl._functions.shaft.bearings import MOST_BEARINGS, ONE_POSITION
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.modes import forward_modes, listed
from turboxl._functions.shaft.response import (
    EXAMPLE,
    METHOD,
    UNBALANCES,
    UnbalanceInputs,
    doubt_mounting,
    doubt_undamped_peaks,
    doubted_peaks,
    doubted_response,
    read_unbalances,
)
from turboxl._functions.shaft.rotor import (
    FAR,
    RAYLEIGH,
    STEEL,
    TABLES,
    RotorInputs,
    doubt_short_waves,
    doubt_speeds,
    read_on_shaft,
    read_rotor,
    with_damper,
)
from turboxl._functions.shaft.tables import POSITION, with_blanks
from turboxl._models.shaft import critical, forward, peaks
from turboxl._models.shaft.response import Probe
from turboxl._models.shaft.rotor import Rotor
from turboxl._models.shaft.separation import SeparationRule
from turboxl._types import Array

#: Peaks are sought up to this multiple of the highest speed, which is beyond any separation.
PEAK_REACH = 1.35
#: At so many speeds across the range the response is examined for doubts.
_SAMPLES = 9

LOWEST = Number("lowest_rpm", "The lowest running speed", units.SPEED, above=0)
HIGHEST = Number("rpm", "The highest running speed", units.SPEED, above=0, aliases=SPEED.aliases)
_PROBES = Series("positions", "Where the motion is observed", POSITION)
_MOUNTING = (
    Series(
        "angles",
        "For each position, a probe's angle from x toward y, along which the motion then counts",
        Number("angle", "", units.ANGLE, least=-720, most=720),
        optional=True,
    ),
    Switch("relative", "The motion against the pedestals; FALSE by default", optional=True),
)
_AMPLITUDES = Rows([("position", "m"), ("speed", "rpm"), ("major", "m")])
_SEPARATIONS = Rows(
    [
        *(("probe", ""), ("speed", "rpm"), ("major", "m"), ("amplification", "")),
        *(("distance", ""), ("needed", ""), ("spare", "")),
    ]
)


class SpeedRangeInputs(RotorInputs):
    lowest_rpm: float
    rpm: float


class RangeInputs(SpeedRangeInputs, UnbalanceInputs):
    """Of a function that takes unbalances too."""

    angles: Array | None
    relative: float


class AmplitudeInputs(RangeInputs):
    positions: Array | None


class SeparationInputs(RangeInputs):
    positions: Array
    amplification: float
    below: float
    above: float


def refuse_reversed(a: Inputs) -> None:
    a.refuse(
        "speed-range-reversed",
        a.values["lowest_rpm"] > a.values["rpm"],
        "lowest_rpm is {lowest_rpm:g}, but must not be above rpm, which is {rpm:g}.",
    )


def _read_for_peaks(a: RangeInputs) -> Rotor:
    top, running = PEAK_REACH * a.rpm * RPM, np.array([a.lowest_rpm, a.rpm]) * RPM
    return read_rotor(a, 0, top, running=running, reach=peaks.BEYOND * top)


def _mounted(a: RangeInputs, rotor: Rotor, positions: list[float]) -> list[Probe]:
    # To a probe, an angle of 0 means the major axis, so a full turn stands for the direction x.
    angles = np.zeros(len(positions)) if a.angles is None else np.radians(360 - -a.angles % 360)
    words = f"angles needs an entry for each of the {len(positions)} positions."
    a.wrong_kind("wrong-shape", len(angles) != len(positions), words)
    probes = [Probe(*own, bool(a.relative)) for own in zip(positions, angles.tolist(), strict=True)]
    for probe in probes:
        doubt_mounting(a, rotor, probe)
    return probes


def _read_positions(a: RangeInputs, rotor: Rotor) -> list[float]:
    positions = read_on_shaft(a, "positions", rotor.shaft)
    words = f"positions has more than {MOST_BEARINGS} entries."
    a.refuse("too-large", len(positions) > MOST_BEARINGS, words)
    return positions.tolist()


def _at_bearings(rotor: Rotor) -> list[float]:
    distinct: list[float] = []
    for position in rotor.bearings.position.tolist():
        if not distinct or position > distinct[-1] + ONE_POSITION:
            distinct.append(position)
    return distinct


@define(
    METHOD,
    (
        *(*TABLES, UNBALANCES, LOWEST, HIGHEST, *MATERIAL),
        replace(_PROBES, help=f"{_PROBES.help}; by default at the bearings", optional=True),
        *(JOURNALS, *_MOUNTING),
    ),
    _AMPLITUDES,
    Example(
        EXAMPLE | {"lowest_rpm": 300, "rpm": 3000, "positions": [0.5]}, [0.5, 587, 3.1e-5], RAYLEIGH
    ),
)
def shaft_amplitude(a: AmplitudeInputs) -> Table:
    """The largest motion under unbalance anywhere from lowest_rpm to rpm, a row for each position:
    the speed at which it occurs, and the orbit's major semi-axis, zero to peak."""
    refuse_reversed(a)
    low, high, top = a.lowest_rpm * RPM, a.rpm * RPM, PEAK_REACH * a.rpm * RPM
    rotor = _read_for_peaks(a) if low < high else read_rotor(a, high)
    unbalances = read_unbalances(a, rotor)
    doubt_short_waves(a, rotor.shaft, high)
    doubt_speeds(a, rotor, np.array([low, high]))
    positions = _at_bearings(rotor) if a.positions is None else _read_positions(a, rotor)
    samples = np.linspace(a.lowest_rpm, a.rpm, _SAMPLES if low < high else 1)
    rows = []
    for probe in _mounted(a, rotor, positions):
        peak_speeds = heights = np.zeros(0)
        if low < high:
            # Up to the same speed as in SHAFT_SEPARATION, so that one search serves both.
            found = peaks.peaks(rotor, unbalances, top, probe)
            inside = (low <= found.speed) & (found.speed <= high)
            peak_speeds, heights = found.speed[inside], found.major[inside]
            doubt_undamped_peaks(a, peak_speeds, heights)
        sampled, unbounded = doubted_response(a, rotor, unbalances, samples, probe)
        seen = np.abs(sampled.x) if probe.angle else sampled.major
        majors = np.append(heights, np.where(unbounded, np.nan, seen))
        largest = majors.argmax()  # The first NaN, if there is one.
        rows.append(
            (probe.position, np.append(peak_speeds / RPM, samples)[largest], majors[largest])
        )
    shared.keep_first_doubts(a)
    return Table(_AMPLITUDES.headings, list(np.transpose(rows)))


def _doubt_hidden_critical(a: RangeInputs, rotor: Rotor, rule: SeparationRule) -> None:
    """A forward critical speed would fail, had the unbalances and the probes shown it."""
    try:
        # Up to twice the speed, as the templates list them, so that one search serves both.
        found = critical.critical_speeds(rotor, 2 * a.rpm * RPM)
    except (InputError, NoAnswer) as error:
        words = "The critical speeds are not known, so one may lie too close to the speed range. "
        a.doubt("hidden-critical", True, words + "{why}", why=str(error))
        return
    # A mode on its own has an amplification of about π over its decrement.
    needed = rule.needed(found.frequency, np.pi / np.maximum(found.decrement, 1e-6))
    spare = rule.distance(found.frequency) - needed
    if (close := found.forward & (spare < 0)).any():
        a.doubt(
            "hidden-critical",
            True,
            "A forward critical speed lies too close to the speed range, at {critical:.5g} rpm. If "
            "it makes no peak here, try other unbalances and probes, such as a couple.",
            critical=found.frequency[close][spare[close].argmin()] / RPM,
        )


def _most_separation(side: str, default: float) -> Number:
    help = f"The most separation that a peak {side} the range needs; {default} by default"
    return Number(side, help, least=0, most=PEAK_REACH - 1, optional=True, default=default)


@define(
    METHOD,
    (
        *(*TABLES, UNBALANCES, LOWEST, HIGHEST, _PROBES, *MATERIAL),
        Number(
            "amplification",
            "A peak needs separation from this amplification on; 2.5 by default",
            least=2.5,
            optional=True,
            default=2.5,
        ),
        _most_separation("below", 0.16),
        _most_separation("above", 0.26),
        *(JOURNALS, *_MOUNTING),
    ),
    _SEPARATIONS,
    Example(
        EXAMPLE | {"lowest_rpm": 1000, "rpm": 3000, "positions": [0.5]},
        [1, 587, 3.1e-5, 6.3, 0.413, 0.135, 0.278],
        RAYLEIGH,
    ),
)
def shaft_separation(a: SeparationInputs) -> Table:
    """Each peak of the response up to 1.35 times rpm, at each position in turn, with its distance
    from the speed range, the separation that it needs, and what it has to spare. The header alone
    if there is no peak."""
    refuse_reversed(a)
    top = PEAK_REACH * a.rpm * RPM
    rotor = _read_for_peaks(a)
    unbalances = read_unbalances(a, rotor)
    doubt_short_waves(a, rotor.shaft, top)
    probes = _mounted(a, rotor, _read_positions(a, rotor))
    found = [doubted_peaks(a, rotor, unbalances, top, own) for own in probes]
    probe = np.repeat(np.arange(1.0, len(found) + 1), [len(own.speed) for own in found])
    speed, major, amplification, bound = np.hstack(
        [(own.speed, own.major, own.amplification, own.amplification_bound) for own in found]
    )
    rule = SeparationRule(a.lowest_rpm * RPM, a.rpm * RPM, a.amplification, a.below, a.above)
    distance, needed = rule.distance(speed), rule.needed(speed, bound)
    ends = [rule.lowest_speed, rule.highest_speed] if rotor.bearings.films else []
    doubt_speeds(a, rotor, np.append(speed[distance < FAR], ends), np.append(speed, top))
    _doubt_hidden_critical(a, rotor, rule)
    shared.keep_first_doubts(a)
    separations = distance, with_blanks(needed), with_blanks(distance - needed)
    return Table(_SEPARATIONS.headings, [probe, speed / RPM, major, amplification, *separations])


@define(
    shared.METHOD,
    (*TABLES, LOWEST, HIGHEST, *MATERIAL, JOURNALS),
    Rows(
        [("speed", "rpm"), ("mode", ""), ("frequency", "Hz"), ("decrement", ""), ("position", "m")]
    ),
    Example(
        with_damper(cxx=200, kxy=2e4, kyx=-2e4) | {"lowest_rpm": 100, "rpm": 100} | STEEL,
        [100, 2, 9.77, -0.3],
        RAYLEIGH,
    ),
)
def shaft_damping(a: SpeedRangeInputs) -> tuple[float, ...]:
    """The least damped forward mode at either end of the speed range: that speed, its row in
    SHAFT_MODES, its frequency and its decrement. position is the disc that the first mode moves
    most."""
    refuse_reversed(a)
    rows, place = [], 0.0
    for rpm in dict.fromkeys((a.rpm, a.lowest_rpm)):
        rotor = read_rotor(a, rpm * RPM)
        doubt_speeds(a, rotor, rpm * RPM)
        found = forward_modes(a, rotor, rpm * RPM)
        hertz, decrement, _ = listed(a, rotor, found.modes, HZ)
        mode = forward.least_damped(rotor, found, rpm * RPM)
        rows.append((rpm, mode + 1, hertz[mode], decrement[mode]))
        if rpm == a.rpm:
            place = forward.liveliest_place(rotor, found, rpm * RPM)
    shared.keep_first_doubts(a)
    return *min(rows, key=lambda row: row[-1]), place
