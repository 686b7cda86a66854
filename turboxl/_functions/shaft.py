"""Real shafts."""

from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip, Word
from turboxl._cells.definition import Example, Method, Rows, Value, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.table import Table
from turboxl._cells.tabular import Columns, Series, Tabular
from turboxl._functions import common
from turboxl._functions.common import DENSITY, HZ, MODULUS, POISSON, RPM, SPEED, refuse_row, size
from turboxl._models.shaft import lateral
from turboxl._models.shaft.rotor import Bearings, Discs, Rotor, Segments
from turboxl._types import Array

METHOD = Method(
    "Shaft with discs and bearings",
    "Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid "
    "discs and linear bearings; converged high-order elements",
    "shaft.md",
)

_LONGEST, _MOST_BEARINGS = 200, 50
_POSITION = Number("position", "", units.LENGTH, aliases=("x", "z", "pos"))
_CORNERS = ("xx", "xy", "yx", "yy")


def _coefficient(name: str) -> Number:
    dimension = units.STIFFNESS if name[0] == "k" else units.DAMPING
    aliases = (name[0],) if name[1:] == "xx" else ()
    return Number(
        name, "", dimension, least=-1e20, most=1e20, optional=name != "kxx", aliases=aliases
    )


_TABLES = (
    Tabular(
        "shaft",
        "The segments from the left end",
        (
            Number(
                "length", "", units.LENGTH, above=0, slip=Slip("mm", high=_LONGEST), aliases=("L",)
            ),
            size("outer_diameter", "", aliases=("OD", "diameter", "D", "do", "da")),
            size("inner_diameter", "", least=0, optional=True, aliases=("ID", "d", "di", "bore")),
        ),
        gaps=True,
    ),
    Tabular(
        "discs",
        "Rigid discs; may be blank",
        (
            _POSITION,
            Number("mass", "", units.MASS, least=0, aliases=("m",)),
            Number(
                "polar_inertia", "", units.INERTIA, least=0, optional=True, aliases=("Ip", "Jp")
            ),
            Number(
                "diametral_inertia",
                "",
                units.INERTIA,
                least=0,
                optional=True,
                aliases=("Id", "Jd", "It"),
            ),
        ),
        least_rows=0,
        gaps=True,
    ),
    Tabular(
        "bearings",
        "Bearings and seals; beyond kyy a header is needed",
        (_POSITION, *map(_coefficient, ("kxx", "kyy", "kxy", "kyx", "cxx", "cxy", "cyx", "cyy"))),
        gaps=True,
        by_position=3,
    ),
)
_MATERIAL = (MODULUS, DENSITY, POISSON)
_COUNT = Number(
    "count", "How many modes; 6 by default", least=1, most=40, whole=True, optional=True, default=6
)
# A heavy point mass on a light shaft in stiff bearings, close to Jeffcott's rotor.
_JEFFCOTT = {"shaft": [[1, 0.02]], "discs": [[0.5, 20]], "bearings": [[0, 1e12], [1, 1e12]]}
_STEEL = common.STEEL | {"poisson": 0.3}
_RAYLEIGH = "Jeffcott's rotor with 17/35 of the shaft's mass"


def _filled(table: Columns, names: tuple[str, ...]) -> Array:
    """Those columns side by side, with 0 for all that is blank."""
    blank = np.zeros(len(next(iter(table.values()), ())))
    return np.nan_to_num(np.array([table.get(name, blank) for name in names]).T)


def _rotor(a: Inputs) -> Rotor:
    segments = Segments(*_filled(a.shaft, Segments._fields).T)
    refuse_row(
        "shaft",
        a.shaft,
        segments.inner_diameter >= segments.outer_diameter,
        "inner_diameter must be below outer_diameter",
    )
    length = segments.length.sum()
    a.refuse(
        length > _LONGEST and "length" not in a.shaft.stated,
        "The shaft is {length:g} long, and a plain number means m. Did you mean mm? Put "
        "the unit in "
        "the header: length [mm].",
        length=length,
    )
    for name in ("discs", "bearings"):
        position = _filled(a.values[name], ("position",))[:, 0]
        off = np.abs(position - position.clip(0, length)) > 1e-9 * length
        refuse_row(
            name, a.values[name], off, f"position is off the shaft, which ends at {length:g} m"
        )
    discs = Discs(*_filled(a.discs, Discs._fields).T)
    a.doubt(
        (discs.polar_inertia > 2.02 * discs.diametral_inertia).any(),
        "A disc's polar_inertia is more than twice its diametral_inertia, which no rigid body has.",
    )
    a.doubt(
        length < 3 * segments.length @ segments.outer_diameter / length,
        "The shaft is less than three diameters long, too stout for beam theory.",
    )
    return Rotor(segments, discs, _bearings(a, length), a.modulus, a.density, a.poisson)


def _bearings(a: Inputs, length: float) -> Bearings:
    """The rows at one position add up."""
    places, which = np.unique(a.bearings["position"].clip(0, length), return_inverse=True)
    a.refuse(len(places) > _MOST_BEARINGS, f"bearings has more than {_MOST_BEARINGS} positions.")
    matrices = np.zeros((2, len(places), 2, 2))
    for total, letter in zip(matrices, "kc", strict=True):
        rows = _filled(a.bearings, tuple(letter + corner for corner in _CORNERS))
        given = a.bearings.get(f"{letter}yy", np.nan)
        rows[:, 3] = np.where(np.isnan(given), rows[:, 0], given)
        np.add.at(total, which, rows.reshape(-1, 2, 2))
    for plane, name in enumerate(("kxx", "kyy")):
        held = places[matrices[0, :, plane, plane] > 0]
        a.refuse(
            len(held) < 2 or np.ptp(held) < 1e-6 * length,
            f"The rotor is not held: it needs bearings with {name} above 0 at two positions.",
        )
    return Bearings(places, matrices[0], matrices[1])


def _doubt_short_waves(a: Inputs, rotor: Rotor, frequencies: Array) -> None:
    a.doubt(
        (frequencies * rotor.shaft.outer_diameter.max() > 2 * (a.modulus / a.density) ** 0.5).any(),
        "The waves of the highest modes are hardly longer than the shaft is thick, which is beyond "
        "beam theory.",
    )


def _listed(a: Inputs, rotor: Rotor, modes: lateral.Modes, unit: float) -> Any:
    _doubt_short_waves(a, rotor, modes.frequency)
    a.doubt(
        (modes.decrement < lateral.NEUTRAL).any(),
        "A mode has a negative decrement: the rotor is unstable there.",
    )
    return modes.frequency / unit, modes.decrement, np.where(modes.forward, "forward", "backward")


@define(
    METHOD,
    (*_TABLES, SPEED, *_MATERIAL, _COUNT),
    Rows([("frequency", "Hz"), ("decrement", ""), ("whirl", "")]),
    Example(_JEFFCOTT | {"rpm": 0} | _STEEL, [9.72, 0, "backward"], _RAYLEIGH),
)
def shaft_modes(a: Inputs) -> Any:
    """Damped frequency, logarithmic decrement and sense of whirl of a rotor's lowest modes."""
    rotor = _rotor(a)
    modes, diverges = lateral.modes(rotor, a.rpm * RPM, int(a.count))
    a.doubt(diverges, "The rotor is unstable: it runs away without vibrating, which no mode shows.")
    return _listed(a, rotor, modes, HZ)


@define(
    METHOD,
    (
        *_TABLES,
        Number("max_rpm", "Look for critical speeds up to this one", units.SPEED, above=0),
        *_MATERIAL,
    ),
    Rows([("speed", "rpm"), ("decrement", ""), ("whirl", "")]),
    Example(_JEFFCOTT | {"max_rpm": 3000} | _STEEL, [583, 0, "backward"], _RAYLEIGH),
)
def shaft_critical(a: Inputs) -> Any:
    """Every speed at which a damped frequency equals the running speed, with that mode's
    logarithmic decrement and whirl. The header alone if there is none."""
    rotor = _rotor(a)
    return _listed(a, rotor, lateral.critical_speeds(rotor, a.max_rpm * RPM), RPM)


@define(
    METHOD,
    (
        *_TABLES,
        Number("rpm", SPEED.help, units.SPEED, above=0, aliases=SPEED.aliases),
        *_MATERIAL,
        Word(
            "whirl",
            "Which critical speeds count; any by default",
            ("any", "forward"),
            optional=True,
        ),
    ),
    Value(),
    Example(_JEFFCOTT | {"rpm": 1000} | _STEEL, 0.417, _RAYLEIGH),
)
def shaft_margin(a: Inputs) -> float:
    """The distance from rpm to the nearest critical speed, over rpm, and at most 1."""
    found = lateral.critical_speeds(_rotor(a), 2 * a.rpm * RPM)
    speeds = found.frequency[found.forward | (a.whirl != "forward")]
    return float(np.abs(speeds / (a.rpm * RPM) - 1).min(initial=1))


@define(
    METHOD,
    (*_TABLES, SPEED, *_MATERIAL),
    Value(kind=bool),
    Example(_JEFFCOTT | {"rpm": 3000} | _STEEL, True, "conservation of energy"),
)
def shaft_stable(a: Inputs) -> bool:
    """TRUE where no root of the rotor grows. An undamped mode is neutral, and so stable."""
    return lateral.is_stable(_rotor(a), a.rpm * RPM)


@define(
    METHOD,
    (*_TABLES, Series("speeds", "The running speeds", SPEED), *_MATERIAL, _COUNT),
    Rows([("speed", "rpm"), ("frequency_1 …", "Hz"), ("decrement_1 …", "")]),
    Example(_JEFFCOTT | {"speeds": [0, 1000]} | _STEEL, [0, 9.72, 9.72], _RAYLEIGH),
)
def shaft_campbell(a: Inputs) -> Table:
    """A row for each speed: each mode's damped frequency, then each mode's logarithmic decrement.
    The modes that are lowest at the lowest speed are followed through crossings."""
    rotor, numbers = _rotor(a), range(1, int(a.count) + 1)
    frequency, decrement = lateral.campbell(rotor, a.speeds * RPM, int(a.count))
    _doubt_short_waves(a, rotor, frequency)
    a.doubt(np.isnan(frequency).any(), "A mode becomes overdamped, and has no values there.")
    headings = [("speed", "rpm"), *((f"frequency_{n}", "Hz") for n in numbers)]
    headings += [(f"decrement_{n}", "") for n in numbers]
    return Table(headings, [a.speeds, *frequency.T / HZ, *decrement.T])
