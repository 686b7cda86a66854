"""A rotor's response to unbalance."""

import math
from dataclasses import replace

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip, Switch
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.table import Table
from turboxl._cells.tabular import Columns, Series, Tabular
from turboxl._functions.common import RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft import rotor as shared
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.rotor import (
    STEEL,
    TABLES,
    RotorInputs,
    doubt_short_waves,
    doubt_speeds,
    lag,
    with_damper,
    with_films,
)
from turboxl._functions.shaft.tables import POSITION, filled, read_positions
from turboxl._models.shaft import elements, peaks, response
from turboxl._models.shaft.response import Probe
from turboxl._models.shaft.rotor import Rotor, Unbalances
from turboxl._types import Array

#: Unbalances that leave less than this share of the largest at every position have cancelled.
_CANCELLED = 1e-3

METHOD = replace(shared.METHOD, title="Response of a rotor to unbalance", page="guide/response.md")

UNBALANCES = Tabular(
    "unbalances",
    "Each unbalance's mass times its radius, and its angle from x toward y",
    (
        POSITION,
        Number(
            "amount",
            "",
            units.UNBALANCE,
            least=0,
            slip=Slip("g·mm", high=100),
            aliases=("unbalance", "U", "magnitude"),
        ),
        Number("phase", "", units.ANGLE, optional=True, aliases=("angle",)),
    ),
    gaps=True,
    blank_rows=True,
)
_PROBE = shared.position("Where the motion is observed")


def _mounting(angle: str) -> tuple[Number, Number]:
    relative = "The motion against the pedestal at position; FALSE by default"
    return (
        Number("angle", angle, units.ANGLE, least=-360, most=360, optional=True, default=0),
        Switch("relative", relative, optional=True),
    )


EXAMPLE = with_damper(cxx=200) | {"unbalances": [[0.5, "100 g·mm"]]} | STEEL
#: A motion that changes by these shares within `response.NUDGE` is unsure, or has no value.
_UNSURE, _UNBOUNDED = 0.01, 0.5
_NO_BOUND = "is on an undamped resonance, where the response has no bound and so no value."
_AT_NODE = "position is at a node: it sees less than a millionth of the rotor's motion"
_RESPONSE = Rows(
    [
        *(("speed", "rpm"), ("x", "m"), ("x_lag", "deg"), ("y", "m"), ("y_lag", "deg")),
        *(("major", "m"), ("force", "N")),
    ]
)
_PEAKS = Rows([("speed", "rpm"), ("major", "m"), ("amplification", "")])


class UnbalanceInputs(RotorInputs):
    unbalances: Columns


class ProbeInputs(UnbalanceInputs):
    position: float
    angle: float
    relative: float


class DeflectionInputs(UnbalanceInputs):
    rpm: float
    positions: Array | None


class ResponseInputs(ProbeInputs):
    speeds: Array


class PeaksInputs(ProbeInputs):
    max_rpm: float


def read_unbalances(a: UnbalanceInputs, rotor: Rotor) -> Unbalances:
    amounts = a.unbalances["amount"]
    turned = amounts * np.exp(1j * np.radians(filled(a.unbalances, "phase")))
    positions = read_positions(a, "unbalances", rotor.shaft)
    _, place = np.unique(positions, return_inverse=True)
    left = np.hypot(np.bincount(place, turned.real), np.bincount(place, turned.imag))
    a.doubt("no-unbalance", not amounts.any(), "Every amount of unbalance is 0, so nothing moves.")
    a.doubt(
        "no-unbalance",
        left.max() < _CANCELLED * amounts.max(),
        "The unbalances cancel each other, so nothing moves. A couple needs two positions.",
    )
    a.doubt(
        "large-unbalance",
        (eccentricity := amounts.sum() / rotor.mass) > 1e-3,
        "The unbalance moves the rotor's centre of mass by {mm:.3g} mm, far more than in any "
        'balanced rotor. A plain amount means kg·m; otherwise write "120 g·mm" or "0.5 oz-in".',
        mm=1e3 * eccentricity,
    )
    return Unbalances(positions, turned)


def _read(a: ProbeInputs, rotor: Rotor, high: float) -> tuple[Unbalances, Probe]:
    unbalances = read_unbalances(a, rotor)
    doubt_short_waves(a, rotor.shaft, high)
    position = float(shared.read_on_shaft(a, "position", rotor.shaft)[0])
    probe = Probe(position, math.radians(a.angle), bool(a.relative))
    doubt_mounting(a, rotor, probe)
    return unbalances, probe


def doubt_mounting(a: Inputs, rotor: Rotor, probe: Probe) -> None:
    if probe.relative and len(carried := rotor.bearings.pedestals.bearing):
        places = rotor.bearings.position[carried]
        a.doubt(
            "no-pedestal-at-probe",
            rotor.with_bearing(probe.position)[1] not in carried,
            "No pedestal stands at {place:g} m, so the motion is against the ground. The "
            "nearest stands at {nearest:g} m.",
            place=probe.position,
            nearest=places[np.abs(places - probe.position).argmin()],
        )


def doubt_unstable(a: Inputs, speed: float | None) -> None:
    if speed is not None:
        a.doubt(
            "unstable-rotor",
            True,
            "The rotor is unstable at {unstable:g} rpm, so it would not settle to this response. "
            "SHAFT_ONSET finds where that begins.",
            unstable=speed / RPM,
        )


def doubted_response(
    a: Inputs, rotor: Rotor, unbalances: Unbalances, rpms: Array, probe: Probe
) -> tuple[response.UnbalanceResponse, Array]:
    """The response, whose doubts are recorded, and the speeds at which it has no bound."""
    found = response.response(rotor, unbalances, rpms * RPM, probe)
    doubt_unstable(a, found.unstable)
    a.doubt(
        "probe-at-node",
        found.at_node.any() and unbalances.amount.any(),
        f"At {{node:g}} rpm, {_AT_NODE}, which is given as 0.",
        node=rpms[found.at_node.argmax()],
    )
    return found, _unbounded(a, rpms, found.sensitivity)


def _unbounded(a: Inputs, rpms: Array, sensitivity: Array) -> Array:
    sharpest, unbounded = rpms[sensitivity.argmax()], sensitivity > _UNBOUNDED
    if unbounded.any():
        words = _NO_BOUND
    else:
        words = "is so near an all but undamped resonance that the response there is unsure."
    a.doubt(
        "undamped-resonance",
        sensitivity.max() > _UNSURE,
        f"{sharpest:.7g} rpm {words} Give the bearings their damping.",
    )
    return unbounded


def doubt_undamped_peaks(a: Inputs, speeds: Array, majors: Array) -> None:
    if (undamped := np.isnan(majors)).any():
        a.doubt(
            "undamped-resonance",
            True,
            "The resonance at {undamped:.6g} rpm is undamped, so its peak has no height and no "
            "width. Give the bearings their damping.",
            undamped=speeds[undamped][0] / RPM,
        )


def doubted_peaks(
    a: Inputs, rotor: Rotor, unbalances: Unbalances, top: float, probe: Probe
) -> peaks.Peaks:
    """The peaks up to `top` in rad/s. Their doubts are recorded, but for those of the bearings."""
    found = peaks.peaks(rotor, unbalances, top, probe)
    doubt_unstable(a, found.unstable)
    a.doubt(
        "probe-at-node", found.at_node and unbalances.amount.any(), f"{_AT_NODE}, and so no peak."
    )
    doubt_undamped_peaks(a, found.speed, found.major)
    if (merged := np.isnan(found.amplification) & ~np.isnan(found.major)).any():
        a.remark = (
            f"The peak at {found.speed[merged][0] / RPM:.5g} rpm has no amplification, because the "
            "response does not fall to 1/√2 of it on both sides."
        )
    return found


@define(
    METHOD,
    (
        *(*TABLES, UNBALANCES, Series("speeds", "The running speeds", SPEED), _PROBE, *MATERIAL),
        *_mounting("Turns the axes x and y by this much with the spin, to lie along the probes"),
        JOURNALS,
    ),
    _RESPONSE,
    Example(
        EXAMPLE | {"speeds": [300], "position": 0.5},
        [300, 1.7e-6, 6.2, 1.7e-6, 96.2, 1.7e-6, 0.0106],
        shared.RAYLEIGH,
    ),
)
def shaft_response(a: ResponseInputs) -> Table:
    """The steady motion at position under unbalance, a row for each speed: amplitude, zero to
    peak, and lag in x and y, the orbit's major semi-axis, and that of the bearing's force there."""
    speeds = a.speeds * RPM
    rotor = shared.read_rotor(a, speeds.min(), speeds.max(), listed=speeds)
    unbalances, probe = _read(a, rotor, speeds.max())
    known = speeds == 0  # At rest nothing moves, with or without a film.
    if not known.all():
        known[~known] = with_films(a, rotor, speeds[~known])
    found, unbounded = doubted_response(a, rotor, unbalances, a.speeds[known], probe)
    own = np.abs(found.x), lag(found.x), np.abs(found.y), lag(found.y), found.major, found.force
    columns = np.full((len(own), len(speeds)), np.nan)
    columns[:, known] = np.where(unbounded, np.nan, own)
    return Table(_RESPONSE.headings, [a.speeds, *columns])


@define(
    METHOD,
    (
        *TABLES,
        UNBALANCES,
        shared.max_rpm("Look for peaks up to this speed"),
        _PROBE,
        *MATERIAL,
        *_mounting(
            "Unless it is 0, the peaks are those along a probe at this angle from x toward y"
        ),
        JOURNALS,
    ),
    _PEAKS,
    Example(EXAMPLE | {"max_rpm": 3000, "position": 0.5}, [587, 3.1e-5, 6.3], shared.RAYLEIGH),
)
def shaft_peaks(a: PeaksInputs) -> Table:
    """Every peak of the major semi-axis at position under unbalance: its speed, its height, and
    its amplification factor from the half-power width. The header alone if there is none."""
    top = a.max_rpm * RPM
    rotor = shared.read_rotor(a, 0, top, reach=peaks.BEYOND * top)
    unbalances, probe = _read(a, rotor, top)
    found = doubted_peaks(a, rotor, unbalances, top, probe)
    doubt_speeds(a, rotor, found.speed, top)
    headings = [
        ("x", unit) if name == "major" and a.angle else (name, unit)
        for name, unit in _PEAKS.headings
    ]
    return Table(headings, [found.speed / RPM, found.major, found.amplification])


@define(
    METHOD,
    (
        *(*TABLES, UNBALANCES, SPEED, *MATERIAL),
        Series("positions", "Where; by default enough places to plot", POSITION, optional=True),
        JOURNALS,
    ),
    Rows([("position", "m"), *_RESPONSE.headings[1:-1]]),
    Example(
        EXAMPLE | {"rpm": 300, "positions": [0.5]},
        [0.5, 1.7e-6, 6.2, 1.7e-6, 96.2, 1.7e-6],
        shared.RAYLEIGH,
    ),
)
def shaft_deflection(a: DeflectionInputs) -> tuple[Array, ...]:
    """The steady motion under unbalance along the shaft at one speed: amplitude, zero to peak, and
    lag in x and y, and the orbit's major semi-axis."""
    rotor = shared.read_rotor(a, speed := a.rpm * RPM)
    unbalances = read_unbalances(a, rotor)
    doubt_short_waves(a, rotor.shaft, speed)
    if a.positions is None:
        places = rotor.discs.position, rotor.bearings.position, unbalances.position
        positions = elements.stations(rotor.shaft, *places)
    else:
        positions = shared.read_on_shaft(a, "positions", rotor.shaft)
    if not speed:
        return positions, *np.zeros((5, len(positions)))
    doubt_speeds(a, rotor, speed)
    found = response.deflection(rotor, unbalances, speed, positions)
    a.no_answer(
        "undamped-resonance",
        found.sensitivity > _UNBOUNDED,
        f"{{rpm:.7g}} rpm {_NO_BOUND} Give the bearings their damping.",
    )
    _unbounded(a, np.array([a.rpm]), np.array([found.sensitivity]))
    doubt_unstable(a, found.unstable)
    x, y = found.motion
    major = (np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2
    return positions, np.abs(x), lag(x), np.abs(y), lag(y), major
