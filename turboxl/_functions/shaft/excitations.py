"""What excites a train in torsion, and how far its modes are from that."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Rows, define
from turboxl._cells.table import Table
from turboxl._functions.common import HZ, STEEL
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.parts import (
    FROM_LEFT,
    MOTOR,
    PARTS,
    Joined,
    PartsInputs,
    join,
    label_of,
)
from turboxl._functions.shaft.speed_range import HIGHEST, LOWEST, refuse_reversed
from turboxl._functions.shaft.tables import (
    DISCS,
    SHAFT,
    filled,
    read_discs,
    read_shaft,
    with_blanks,
)
from turboxl._functions.shaft.torsion import doubted_frequency
from turboxl._functions.shaft.train_table import METHOD
from turboxl._models.shaft import torsion, train_modes
from turboxl._types import Array

#: A mesh excites a mode in which its gears have at least this share of the kinetic energy.
_LEAST_SHARE = 0.01
#: The lumped rotor has to hold this far above the highest excitation.
_REACH = 1.25
#: Two meshes whose frequencies differ by less than this share are one, with a rounded ratio.
_SAME_MESH = 0.005
_RESULT = Rows(
    [
        *(("distance", ""), ("mode", ""), ("frequency", "Hz"), ("lowest", "Hz")),
        *(("highest", "Hz"), ("order", ""), ("excitation", "")),
    ]
)


class ExcitationInputs(PartsInputs):
    lowest_rpm: float
    rpm: float
    line_frequency: float


class _Excitation(NamedTuple):
    name: str
    #: In cycles a revolution of the rotor, or NaN for a fixed frequency.
    order: float
    hertz: Array
    #: For a mesh, the rows of the joined train that turn with its gears.
    gears: Array | None = None


def _excitations(a: ExcitationInputs, joined: Joined) -> Iterator[_Excitation]:
    ratios = np.abs(a.parts["ratio"] / a.parts["ratio"][joined.rotor])
    running, bodies = np.array([a.lowest_rpm, a.rpm]) / 60, joined.train.bodies()
    for row in sorted(np.unique(ratios.round(9), return_index=True)[1]):
        name = "rotor" if math.isclose(ratios[row], 1) else label_of(a.parts, row)
        for times in (1, 2):
            yield _Excitation(
                f"{times}× {name}", times * ratios[row], times * ratios[row] * running
            )
    for times in (1, 2) if a.line_frequency > 0 else ():
        yield _Excitation(f"{times}× line", math.nan, np.full(2, times * a.line_frequency))
    meshes: list[tuple[float, int]] = []
    for row, teeth in enumerate(filled(a.parts, "teeth")):
        order, body = teeth * ratios[row], int(bodies[joined.origin == row][-1])
        if teeth and not any(abs(order / n - 1) < _SAME_MESH and body == at for n, at in meshes):
            meshes.append((order, body))
            name = f"mesh of {label_of(a.parts, row)}"
            yield _Excitation(name, order, order * running, bodies == body)


def _doubt_left_out(a: ExcitationInputs) -> None:
    ratios = np.abs(a.parts["ratio"])
    a.doubt(
        "excitation-left-out",
        MOTOR in a.parts["kind"] and math.isnan(a.line_frequency),
        "The train has a motor, but no line_frequency, so the line's excitation is left out.",
    )
    a.doubt(
        "excitation-left-out",
        not np.allclose(ratios, ratios[0], 1e-6, 0) and "teeth" not in a.parts,
        "The train has several speeds, but no row has teeth, so the mesh is left out.",
    )


@define(
    METHOD,
    (
        *(SHAFT, DISCS, replace(PARTS, least_rows=2), LOWEST, HIGHEST, *MATERIAL),
        Number("line_frequency", "Of the grid", units.FREQUENCY, above=0, optional=True),
    ),
    _RESULT,
    Example(
        {
            "shaft": [[0.1, 0.1]],
            "discs": [[0, 100, 2]],
            "parts": [
                ["kind", "inertia", "stiffness", "ratio"],
                ["", 2, 1e6, 1],
                [FROM_LEFT, "", "", 1],
            ],
            "lowest_rpm": 6000,
            "rpm": 6000,
            "poisson": 0.3,
        }
        | STEEL,
        [0.59, 1, 159, 100, 100, 1],
        "the closed form of two inertias",
    ),
)
def train_separation(a: ExcitationInputs) -> Table:
    """A row for once and twice each shaft's speed, the line and twice it, and each mesh: the
    distance of the nearest torsional mode, over the nearer end of the frequencies that it sweeps
    while the rotor runs from lowest_rpm to rpm. It is negative among them."""
    refuse_reversed(a)
    shaft = read_shaft(a)
    discs = read_discs(a, shaft)
    doubted_frequency(a, shaft, discs, 1)
    joined = join(a, shaft, discs)
    _doubt_left_out(a)
    modes, excitations = train_modes.all_modes(joined.train), [*_excitations(a, joined)]
    hertz = modes.frequency / HZ
    energies = joined.train.inertia[:, None] * modes.mass_normal()[:, 1:] ** 2
    rows = []
    for own in excitations:
        distances = np.maximum(1 - hertz / own.hertz[0], hertz / own.hertz[1] - 1)
        if own.gears is not None:
            shares = energies[own.gears].sum(0)
            distances[shares < min(_LEAST_SHARE, shares.max())] = np.inf
        mode = distances.argmin()
        rows.append((distances[mode], mode + 1, hertz[mode], *own.hertz))
    highest = max(own.hertz[1] for own in excitations if own.gears is None)
    a.doubt(
        "modes-left-out",
        _REACH * highest * HZ > torsion.shaft_frequency(shaft, discs, torsion.KEPT_MODES),
        "An excitation of {highest:.4g} Hz comes near the third torsional mode of the rotor alone, "
        "above which the lumped rotor does not hold.",
        highest=highest,
    )
    orders = with_blanks(np.array([own.order for own in excitations]))
    return Table(_RESULT.headings, [*np.transpose(rows), orders, [own.name for own in excitations]])
