"""A rotor's bearings and seals as the model holds them."""

import numpy as np

from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.table import Table
from turboxl._cells.tabular import Series
from turboxl._functions.common import RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.rotor import (
    METHOD,
    STEEL,
    TABLES,
    RotorInputs,
    read_rotor,
    with_damper,
    with_films,
)
from turboxl._models.shaft.coefficients import Coefficients
from turboxl._types import Array

_KINDS = ("journal", "bearing", "seal")
#: A seal has less than this share of the direct stiffness of the second stiffest support.
_STIFFEST_SEAL = 0.1
_MOST_ROWS = 10_000
_ROWS = Rows(
    [
        *(("position", "m"), ("kind", ""), ("speed", "rpm")),
        *((f"k{corner}", "N/m") for corner in ("xx", "xy", "yx", "yy")),
        *((f"c{corner}", "N·s/m") for corner in ("xx", "xy", "yx", "yy")),
    ]
)


class SupportInputs(RotorInputs):
    speeds: Array


def _are_seals(stiffness: Array, has_mass: Array) -> Array:
    """`stiffness` is speed × place × 2 × 2. The two stiffest places carry the rotor."""
    direct = stiffness.diagonal(0, 2, 3).max((0, 2))
    coupling = np.abs(stiffness[..., 0, 1] - stiffness[..., 1, 0]).max(0) / 2
    # A liquid seal may be as stiff as a bearing, and is told by its added mass.
    if np.count_nonzero((direct > 0) & ~has_mass) >= 2:
        direct = np.where(has_mass, 0, direct)
    second = np.sort(direct)[-2:][0]
    is_soft = (direct < _STIFFEST_SEAL * second) | (direct <= 0)
    return is_soft | ((direct < second) & (coupling >= direct))


@define(
    METHOD,
    (*TABLES, Series("speeds", "The running speeds", SPEED), *MATERIAL, JOURNALS),
    _ROWS,
    Example(
        with_damper(cxx=200) | {"speeds": [1000]} | STEEL,
        [0, "bearing", 1000, 1e12],
        "the first row of bearings",
    ),
)
def shaft_supports(a: SupportInputs) -> Table:
    """What holds a rotor at each position and speed: the sum of a journal's film and the rows of
    bearings there, without a pedestal. kind is journal, bearing or seal, and they come in that
    order."""
    speeds = a.speeds * RPM
    rotor = read_rotor(a, speeds.min(), speeds.max(), listed=speeds)
    positions, known = rotor.bearings.position, with_films(a, rotor, speeds)
    words = f"The positions and speeds make more than {_MOST_ROWS:,} rows."
    a.refuse("too-large", len(positions) * len(speeds) > _MOST_ROWS, words)
    coefficients = Coefficients(rotor.bearings)
    values = np.full((len(speeds), len(positions), 2, 2, 2), np.nan)
    values[known] = coefficients.running(speeds[known])
    has_mass = np.abs(coefficients.without_pads(speeds[known])[:, :, 2]).max((0, 2, 3)) > 0
    kinds = np.where(_are_seals(values[known, :, 0], has_mass), 2, 1)
    kinds[[film.bearing for film in rotor.bearings.films]] = 0
    order = np.argsort(kinds, kind="stable")
    rows = order.repeat(len(speeds))
    columns = values[:, order].swapaxes(0, 1).reshape(-1, 8).T
    leading = positions[rows], np.array(_KINDS)[kinds[rows]], np.tile(a.speeds, len(order))
    return Table(_ROWS.headings, [*leading, *columns])
