"""The stress of a wheel's blades at a resonance, and their fatigue."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Method, Rows, define
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions import common
from turboxl._functions.blade_strength import (
    FORCES,
    POSITIONS,
    doubt_shape,
    doubt_steady,
    doubt_unsettled,
    read_positions,
)
from turboxl._functions.common import HZ, MODE, RPM
from turboxl._functions.fatigue import ENDURANCE, NOTCH, STRENGTH, refuse_above_strength
from turboxl._functions.material import MATERIAL
from turboxl._functions.sections import SECTIONS
from turboxl._functions.wheel.parts import (
    OPTIONS,
    PARTS,
    SPEED_RANGE,
    WheelInputs,
    doubt_ends,
    doubt_modes,
    read_wheel,
    refuse_reversed_range,
)
from turboxl._models.blade import mode_shapes
from turboxl._models.blade.steady import stress as steady
from turboxl._models.wheel import band_load, fatigue, resonance
from turboxl._models.wheel.cyclic import Wheel
from turboxl._models.wheel.fatigue import Duty, Excitation, Judged
from turboxl._models.wheel.response import diameters_of
from turboxl._types import Array

METHOD = Method(
    "Resonance and fatigue",
    "A mode of the cyclic sector at π/decrement times its static amplitude, the steady stress of "
    "large deflections, and Goodman's line",
    "guide/fatigue.md",
)

DECREMENT = Number(
    "decrement", "Logarithmic decrement of the mode: 2π times its damping ratio", above=0, most=1
)
EXCITATIONS = Tabular(
    "excitations",
    "Each order, its force's amplitude over the steady force, and how near a mode counts as met",
    (
        Number("order", "", least=1, most=10_000),
        Number("stimulus", "", least=0, most=2),
        Number("margin", "", least=0, most=0.5, optional=True),
    ),
    most_rows=200,
    gaps=True,
    blank_rows=True,
)
#: Below this share of the most work that a force could do in a mode, it does next to none.
_LEAST_COUPLING = 0.02
#: Modes that lie close may change the peak by this share with no warning.
_MOST_FROM_OTHERS = 0.1
#: An amplitude below this share of the endurance harms no part.
_SLIGHT = 0.1
#: The most resonances times the blades in a packet.
_MOST_WORK = 20_000
#: The stress at these shares of the length tells what is large, whichever positions are wanted.
_SURVEY = np.linspace(0, 1, 6)


class _DrivenInputs(WheelInputs):
    rpm: float
    tangential_force: float
    axial_force: float
    decrement: float


class _ResonantInputs(_DrivenInputs):
    order: float
    mode: float
    positions: Array | None


class _FatigueInputs(_DrivenInputs):
    excitations: Columns
    lowest_rpm: float
    strength: float
    endurance: float
    notch: float
    amplification: float


def _doubt_coupling(a: WheelInputs, where: bool, which: str) -> None:
    a.doubt(
        "load-does-no-work",
        where,
        f"A force that is spread evenly over the blade does next to no work in {which}, so its "
        "stress comes out small. A real wake is uneven and also twists the blade, and may drive it "
        "much harder.",
    )


_BAR = [
    [column.name for column in SECTIONS.columns],
    *([position, 2e-4, 6.67e-11, 0, 1.67e-7, 2.63e-10, 0.001, 0.05] for position in (0, 2)),
]
_EXAMPLE = {"profile": [[0.2, 0.1], [0.5, 0.1]], "blade": _BAR, "blade_count": 20}
_LOADS = {
    "poisson": 0.3,
    "tangential_force": 0,
    "axial_force": 0.01,
    "decrement": 0.02,
} | common.STEEL


@define(
    METHOD,
    (
        *PARTS,
        Number("order", common.ORDER.help, least=0, most=10_000, whole=True),
        *(common.SPEED, *MATERIAL),
        *(
            replace(own, help=own.help.replace("The gas force", "The force's amplitude"))
            for own in FORCES
        ),
        DECREMENT,
        replace(MODE, help="Which of the modes that the order excites; 1 by default", most=48),
        *(POSITIONS, *OPTIONS),
    ),
    Rows([("position", "m"), ("stress", "Pa")]),
    Example(
        _EXAMPLE | {"order": 30, "rpm": 0} | _LOADS,
        [0, 2.1e7],
        "the closed form of a slender cantilever, on a disc that is all but rigid",
    ),
)
def wheel_resonant_stress(a: _ResonantInputs) -> Any:
    """The amplitude of the von Mises stress along a wheel's blades, at its worst in each section,
    when an order drives one mode alone at that mode's own frequency."""
    speed, force = a.rpm * RPM, (a.tangential_force, a.axial_force)
    wheel = read_wheel(a, speed)
    drive = resonance.Drive(int(a.order), speed, int(a.mode), force, a.decrement)
    shown, positions = read_positions(a, wheel.blade, a.positions)
    places = np.append(positions, _SURVEY * wheel.blade.shape.position[-1])
    excited, usual = resonance.of_mode(wheel, drive, places)
    found = resonance.on_finer(wheel, lambda finer: resonance.of_mode(finer, drive, places))[1]
    before, peak, together = (own.max((0, 2)) for own in (usual.alone, *found[:2]))
    doubt_modes(a, wheel, speed, [(excited.modes, [drive.mode - 1])])
    doubt_shape(a, wheel.blade)
    mixed = np.abs(together - peak).max() > _MOST_FROM_OTHERS * peak.max()
    a.doubt(
        "close-modes",
        mixed,
        "The mode at {hertz:.5g} Hz nearly coincides with another, and both are driven. Together "
        "they reach {both:.3g} MPa, and this one alone {alone:.3g} MPa. WHEEL_FATIGUE adds them.",
        hertz=excited.modes.frequencies[drive.mode - 1] / HZ,
        both=together.max() / 1e6,
        alone=peak.max() / 1e6,
    )
    _doubt_coupling(a, idle := found.coupling < _LEAST_COUPLING, "this mode")
    if not idle:
        doubt_unsettled(a, mode_shapes.unsettled(before, peak, peak.max())[: len(shown)], shown)
    return shown, peak[: len(shown)]


def _read_excitations(a: _FatigueInputs) -> list[Excitation]:
    """An order that comes twice keeps its larger stimulus and margin."""
    table, found = a.excitations, dict[int, tuple[float, float]]()
    margins = np.nan_to_num(table.get("margin", 0 * table["order"]))
    for order, stimulus, margin in zip(table["order"], table["stimulus"], margins, strict=True):
        for whole in {math.floor(order + 1e-9), math.ceil(order - 1e-9)}:
            known = found.get(whole, (0.0, 0.0))
            found[whole] = max(known[0], a.amplification * stimulus), max(known[1], margin)
    return [Excitation(order, *own) for order, own in found.items()]


def _kind(row: Judged) -> str:
    return row.excited.modes.wheel_kinds[row.excited.drive.mode - 1]


def _beyond_blades(row: Judged) -> float:
    """A rough amplitude for the disc or the band, where that holds most of the mode's energy: the
    one that the blades would have with so much. Otherwise 0."""
    if _kind(row) not in ("disc", "band"):
        return 0.0
    share = max(row.excited.modes.in_blades[row.excited.drive.mode - 1], 1e-6)
    return row.amplitude * math.sqrt((1 - share) / share)


def _doubt_fatigue(a: _FatigueInputs, wheel: Wheel, duty: Duty, rows: list[Judged]) -> None:
    def which(row: Judged) -> str:
        drive = row.excited.drive
        return f"mode {drive.mode} of order {drive.order} at {drive.speed / RPM:.0f} rpm"

    speed = rows[-1].excited.drive.speed
    doubt_modes(
        a, wheel, speed, [(row.excited.modes, [row.excited.drive.mode - 1]) for row in rows]
    )
    doubt_shape(a, wheel.blade)
    positions = np.unique([row.position for row in rows])
    found = steady.along(wheel.blade, fatigue.steady_loads(wheel, speed, duty)[0], positions)
    doubt_steady(a, wheel.blade, found, positions)
    if idle := [row for row in rows if row.coupling < _LEAST_COUPLING]:
        _doubt_coupling(a, True, which(idle[0]) + " and in others" * (len(idle) > 1))
    if rough := [row for row in rows if row.unsettled and row.coupling >= _LEAST_COUPLING]:
        worst = min(rough, key=lambda row: row.safety)
        doubt_unsettled(a, np.ones(1, bool), np.array([worst.position]), which(worst))
    if elsewhere := [row for row in rows if _beyond_blades(row) > _SLIGHT * a.endurance]:
        row = max(elsewhere, key=_beyond_blades)
        a.doubt(
            "mode-not-judged",
            True,
            f"Most of the strain of {which(row)} is in the {_kind(row)}, whose fatigue may decide. "
            "The table judges the blades alone.",
        )
    band = band_load.band_stress(wheel, duty.top, *duty.force)
    a.doubt(
        "band-not-judged",
        band > max(row.steady for row in rows),
        "The band's own steady stress is {band:.0f} MPa, which is above that of the blades at "
        "their worst points. The table judges the blades alone.",
        band=band / 1e6,
    )


@define(
    METHOD,
    (
        *(*PARTS, EXCITATIONS, *SPEED_RANGE, *MATERIAL),
        *(replace(own, help=own.help.replace("The gas", "The steady gas")) for own in FORCES),
        *(DECREMENT, STRENGTH, ENDURANCE),
        replace(NOTCH, help="Fatigue notch factor at the root; 1 by default"),
        Number(
            "amplification",
            "The rise of the amplitudes by mistuning; 1 by default",
            least=1,
            optional=True,
            default=1,
        ),
        *OPTIONS,
    ),
    Rows(
        [
            *(("speed", "rpm"), ("order", ""), ("nodal_diameters", ""), ("mode", ""), ("kind", "")),
            *(("position", "m"), ("steady", "Pa"), ("amplitude", "Pa"), ("safety", "")),
        ]
    ),
    Example(
        _EXAMPLE
        | {"excitations": [[30, 1]], "lowest_rpm": 0.5, "rpm": 1}
        | _LOADS
        | {"strength": "800 MPa", "endurance": "300 MPa"},
        [0.836, 30, 10, 1, "flap", 0, 1.5e5, 2.1e7, 14.3],
        "that cantilever, and Goodman's line",
    ),
)
def wheel_fatigue(a: _FatigueInputs) -> Any:
    """Each resonance of a wheel between lowest_rpm and rpm, with the steady stress, the amplitude
    and Goodman's safety at the blades' worst point. The header stands alone where there is none."""
    refuse_reversed_range(a)
    refuse_above_strength(a, "endurance")
    excitations = _read_excitations(a)
    duty = Duty(a.lowest_rpm * RPM, a.rpm * RPM, (a.tangential_force, a.axial_force), a.decrement)
    a.refuse(
        "no-gas-force",
        not any(duty.force),
        "tangential_force and axial_force are both 0. The stimulus is a share of them, so nothing "
        "would vibrate.",
    )
    wheel = read_wheel(a, duty.top)
    drives = fatigue.drives(wheel, excitations, duty)
    a.refuse(
        "too-large",
        len(drives) * wheel.packet > _MOST_WORK,
        f"There are {len(drives):,} resonances in the range, which is too many. Narrow it, or "
        "take the orders in parts.",
    )
    limits = fatigue.Limits(a.strength, a.endurance, a.notch)
    rows = fatigue.judged(wheel, drives, duty, limits)
    if rows:
        _doubt_fatigue(a, wheel, duty, rows)
    doubt_ends(a, wheel, [own.order for own in excitations], duty.lowest, duty.top)
    cells = [
        (
            own.speed / RPM,
            own.order,
            int(diameters_of(own.order, wheel.sector_count)),
            own.mode,
            *row[1:6],
        )
        for row, own in zip(rows, drives, strict=True)
    ]
    return list(zip(*cells, strict=True)) or [[]] * 9
