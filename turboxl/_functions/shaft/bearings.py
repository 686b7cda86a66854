"""The table `bearings`: bearings and seals, their curves of speed, and their pedestals."""

import math

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions.common import RPM, refuse_row
from turboxl._functions.shaft.tables import POSITION, filled, read_positions
from turboxl._models.shaft.coefficients import Coefficients
from turboxl._models.shaft.rotor import (
    NO_PEDESTALS,
    SAME_PLACE,
    BearingCurve,
    Bearings,
    Pedestals,
    Shaft,
)
from turboxl._types import Array

MOST_BEARINGS, STIFFEST = 50, 1e20
#: Typed positions that lie closer than this, in metres, mean one place on the machine.
ONE_POSITION = 1e-4
_COEFFICIENTS = ("kxx", "kyy", "kxy", "kyx", "cxx", "cxy", "cyx", "cyy")
_MASSES = ("mxx", "mxy", "myx", "myy")


def _coefficient(name: str) -> Number:
    dimension = units.STIFFNESS if name[0] == "k" else units.DAMPING
    aliases = (name[0],) if name[1:] == "xx" else ()
    return Number(
        name, "", dimension, least=-STIFFEST, most=STIFFEST, optional=True, aliases=aliases
    )


_PEDESTAL = (
    Number("support_mass", "", units.MASS, least=0, optional=True),
    *(
        Number(f"support_k{plane}", "", units.STIFFNESS, above=0, most=STIFFEST, optional=True)
        for plane in ("xx", "yy")
    ),
    *(
        Number(f"support_c{plane}", "", units.DAMPING, least=0, most=STIFFEST, optional=True)
        for plane in ("xx", "yy")
    ),
)
BEARINGS = Tabular(
    "bearings",
    "Bearings and seals; beyond kyy a header is needed",
    (
        POSITION,
        *map(_coefficient, _COEFFICIENTS),
        Number("rpm", "", units.SPEED, least=0, optional=True, aliases=("speed",)),
        *_PEDESTAL,
        *(Number(name, "", units.MASS, least=-1e7, most=1e7, optional=True) for name in _MASSES),
    ),
    gaps=True,
    blank_rows=True,
    by_position=3,
)


def nearest(positions: Array, places: Array) -> tuple[Array, Array]:
    """For each position, the number of the nearest place, and whether it counts as being there."""
    gaps = np.abs(positions[:, None] - places)
    return gaps.argmin(1), gaps.min(1) < ONE_POSITION


def refuse_blank_stiffness(table: Columns, among: Array | bool = True) -> None:
    """Only a row with other coefficients, such as a seal's, may leave kxx blank."""
    blank = np.ones(len(table.rows), bool)
    for name in table.keys() & {*_COEFFICIENTS, *_MASSES}:
        blank &= np.isnan(table[name])
    refuse_row("blank-value", "bearings", table, blank & among, "kxx is blank, but needs a number")


def read_bearings(a: Inputs, table: Columns, shaft: Shaft, journals: Array) -> Bearings:
    """The rows at one position add up, but those with a speed form a curve.

    The positions `journals` are among the result's, and a row at one of them may be a pedestal.
    """
    positions = read_positions(a, "bearings", shaft)
    if len(journals):
        journal, at_journal = nearest(positions, journals)
        refuse_blank_stiffness(table, ~at_journal)
        positions = np.where(at_journal, journals[journal], positions)
    else:
        refuse_blank_stiffness(table)
    places = np.union1d(positions, journals)
    places = places[np.diff(places, prepend=-np.inf) > SAME_PLACE * shaft.length.sum()]
    a.refuse(
        "too-large",
        len(places) > MOST_BEARINGS,
        f"bearings has more than {MOST_BEARINGS} positions.",
    )
    which, speeds = np.searchsorted(places, positions, "right") - 1, filled(table, "rpm", math.nan)
    values, steady = np.stack([matrices(table, letter) for letter in "kcm"], 1), np.isnan(speeds)
    totals = np.zeros((len(places), 3, 2, 2))
    np.add.at(totals, which[steady], values[steady])
    curves = () if steady.all() else _curves(table, which, speeds, values)
    return Bearings(places, totals, curves, _pedestals(table, which, len(places)))


def _curves(table: Columns, which: Array, speeds: Array, values: Array) -> tuple[BearingCurve, ...]:
    """From the rows that have a speed. `which` numbers each row's position."""
    order = np.lexsort((speeds, which))
    order = order[~np.isnan(speeds[order])]
    repeated = np.zeros(len(which), bool)
    repeated[order[1:]] = (np.diff(which[order]) == 0) & (
        np.diff(speeds[order]) <= 1e-9 * speeds[order[1:]]
    )
    refuse_row(
        "repeated-speed",
        "bearings",
        table,
        repeated,
        "an earlier row has the same position and rpm, but a curve has one row for each speed. "
        "Add the two rows up, or give them positions of their own",
    )
    return tuple(
        BearingCurve(int(which[own[0]]), speeds[own] * RPM, values[own])
        for own in np.split(order, np.flatnonzero(np.diff(which[order])) + 1)
    )


def matrices(table: Columns, letter: str) -> Array:
    if letter == "m" and table.keys().isdisjoint(_MASSES):
        return np.zeros((len(table.rows), 2, 2))
    xx, xy, yx = (filled(table, letter + corner) for corner in ("xx", "xy", "yx"))
    return np.array([[xx, xy], [yx, filled(table, f"{letter}yy", xx)]]).transpose(2, 0, 1)


def _pedestals(table: Columns, which: Array, count: int) -> Pedestals:
    if not any(column.name in table for column in _PEDESTAL):
        return NO_PEDESTALS
    values = np.full((len(_PEDESTAL), count), math.nan)
    for column, own in zip(_PEDESTAL, values, strict=True):
        if column.name in table:
            given = ~np.isnan(table[column.name])
            own[which[given][::-1]] = table[column.name][given][::-1]
            refuse_row(
                "pedestals-differ",
                "bearings",
                table,
                given & ~np.isclose(table[column.name], own[which], 1e-9, 0),
                f"{column.name} differs from an earlier row's, but a position has one pedestal",
            )
    mass, kxx, kyy, cxx, cyy = values
    refuse_row(
        "no-pedestal-stiffness",
        "bearings",
        table,
        (np.isnan(kxx) & (values > 0).any(0))[which],
        "the pedestal at this position needs support_kxx, its stiffness to the ground",
    )
    stiffness, damping = (
        np.c_[x, np.where(np.isnan(y), x, y)] for x, y in ((kxx, kyy), (cxx, cyy))
    )
    carried = np.flatnonzero(kxx > 0)
    return Pedestals(carried, *(np.nan_to_num(v[carried]) for v in (mass, stiffness, damping)))


def refuse_unless_held(a: Inputs, bearings: Bearings, length: float, speeds: Array) -> None:
    """At these speeds in rad/s, and at every row of a curve between them."""
    coefficients = Coefficients(bearings)
    if len(coefficients.knots):
        speeds = np.union1d(speeds, coefficients.knots.clip(speeds.min(), speeds.max()))
    stiffness, _ = coefficients.at(speeds)
    # A lightly loaded oil film may have a negative kxx, and hold through its cross terms.
    crossed = stiffness[:, :, 0, 1] * stiffness[:, :, 1, 0]
    direct = stiffness.diagonal(0, 2, 3)
    film = (crossed < 0) & (direct.prod(2) > crossed) & (direct.sum(2) > 0)
    holds = (direct.transpose(2, 0, 1) > 0) | film
    left = np.where(holds, bearings.position, np.inf).min(2, initial=np.inf)
    spans = np.where(holds, bearings.position, 0).max(2, initial=0) - left
    for name, loose in zip(("kxx", "kyy"), spans < 1e-6 * length, strict=True):
        if loose.any():
            when = "" if loose.all() else f" at {speeds[loose].min() / RPM:g} rpm"
            words = f"it needs bearings with {name} above 0 at two positions."
            a.refuse("rotor-not-held", True, f"The rotor is not held{when}: {words}")


def doubt_beyond_curves(a: Inputs, bearings: Bearings, speeds: float | Array) -> None:
    """For the speeds, in rad/s, that an answer rests on."""
    speeds = np.atleast_1d(speeds)
    for curve in bearings.curves:
        first, last = curve.speeds[[0, -1]]
        beyond = speeds[(speeds < first * (1 - 1e-9)) | (speeds > last * (1 + 1e-9))]
        if beyond.size:
            a.doubt(
                "beyond-bearing-curve",
                True,
                "The bearing at {place:g} m has values from {first:g} to {last:g} rpm only. At "
                "{beyond:g} rpm those of the curve's end are taken.",
                place=bearings.position[curve.bearing],
                first=first / RPM,
                last=last / RPM,
                beyond=beyond.max() / RPM,
            )
            return
