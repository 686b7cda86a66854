"""An overhung, geared blower with every check on, and its margins from direct calls."""

import itertools
import warnings

import numpy as np

import turboxl
from tests.templates import by_hand

_ENDS = [
    f"{end} {name}"
    for name in ("clearance [mm]", "inlet temperature [°C]")
    for end in ("least", "greatest")
]
_JOURNAL = ["position [mm]", "diameter [mm]", "length [mm]", "clearance [mm]", "pads", "arc [deg]"]
_JOURNAL += ["preload"]
_SIZES = [[130, 64, 32, 0.05, 3, 100, 0.5], [640, 64, 38, 0.05, 3, 100, 0.5]]
#: A film of a given viscosity is solved many times faster than a hot one.
BLOWER = {
    **{"speed": 7100, "lowest_speed": 6800, "trip_speed": 7500, "line_frequency": 60},
    **{"modulus": 203, "density": 7830, "poisson": 0.29, "decrement_limit": 0.03},
    "shaft": [
        ["length [mm]", "outer diameter [mm]"],
        *([80, 50], [100, 64], [410, 82], [100, 64], [120, 57]),
    ],
    "discs": [
        ["position [mm]", "mass [kg]", "polar inertia [kg·m²]", "diametral inertia [kg·m²]"],
        *([25, 3.6, 0.007, 0.005], [760, 28, 0.44, 0.24]),
    ],
    "bearings": None,
    "journals": [[*_JOURNAL, "viscosity [mPa·s]"], *([*row, 13] for row in _SIZES)],
    "extremes": [_ENDS[:2], [0.044, 0.058]],
    "stages": [
        ["power [kW]", "diameter [mm]", "width [mm]", "factor", "density ratio", "position [mm]"],
        [600, 355, 14, 3, 1.4, 760],
    ],
    "clearances": [["position [mm]", "diametral clearance [mm]"], [800, 0.3], [700, 0.2]],
    "train": [
        [
            *("label", "kind", "inertia [kg·m²]", "stiffness [MN·m/rad]", "ratio", "teeth"),
            *("steady torque [kN·m]", "torque limit [kN·m]"),
        ],
        ["blower", "rotor from right", None, 0.034, 2, None, 0.8, 2.1],
        ["pinion", None, 0.012, None, 2, 41, None, None],
        ["wheel", None, 0.2, 0.136, 1, None, 1.6, 4.4],
        ["motor", "motor", 2.6, None, 1, None, None, None],
    ],
    "fault_torques": [["amplitude [kN·m]", "frequency [Hz]", "decay [1/s]"], [2.7, 60, 10]],
}
HOT = {
    "journals": [
        [*_JOURNAL, "oil", "inlet temperature [°C]"],
        *([*r, "VG 32", 46] for r in _SIZES),
    ],
    "extremes": [_ENDS, [0.044, 0.058, 40, 52]],
}


def column(table, name, unit="-"):
    headings = [f"{own} [-]" if own == name else own for own in table[0]]
    return by_hand.column([headings, *table[1:]], name, unit)


def extreme(journals, extremes, end, oil):
    """The journals with that clearance and that inlet temperature, written out."""
    if not extremes:
        return journals
    rows = [dict(zip(journals[0], row, strict=True)) for row in journals[1:]]
    for row, own in zip(rows, column(journals, "clearance", "m"), strict=True):
        (clearance,) = column(extremes, f"{end} clearance", "m")
        row[next(name for name in row if name.startswith("clearance"))] = f"{clearance:.15e} m"
        row["preload"] = row.get("preload") and 1 - (1 - row["preload"]) * clearance / own
        if "oil" in row:
            row["inlet temperature [°C]"] = extremes[1][2 + (oil == "greatest")]
    return [[*rows[0]], *([*row.values()] for row in rows)]


def _lateral(a, journals):
    """Yields each check's name with its margin, once for each trial."""
    high, low, steel = a["speed"], a["lowest_speed"] or a["speed"], a["steel"]
    rotor, films = (a["shaft"], a["discs"], a.get("bearings")), {"journals": journals}
    places, trip = column(journals, "position", "m"), a["trip_speed"] or high
    least = turboxl.shaft_damping(*rotor, low, high, *steel, **films)
    yield "stability", least["decrement"][0] - a["decrement_limit"]
    modes = turboxl.shaft_modes(*rotor, high, *steel, **films)
    resonant = (modes["whirl"] == "forward") & (modes["decrement"] < 2 * np.pi)
    count = max(np.count_nonzero(resonant & (60 * modes["frequency"] < 1.35 * high)), 1)
    sets = [
        turboxl.shaft_unbalances(*rotor, high, *steel, n + 1, a["unbalance_factor"], **films)
        for n in range(count)
    ]
    mass = turboxl.shaft_loads(*rotor[:2], places, *steel)["load"].sum() / 9.80665
    sets.append([[a["place"], 6350e-6 * mass / high]])
    limit, angle = a["amplitude_limit"], a.get("probe_angle")
    for unbalances in sets:

        def largest(speeds, at, unbalances=unbalances, angle=None):
            found = turboxl.shaft_response(*rotor, unbalances, speeds, at, *steel, angle, **films)
            return 2 * max(found[name].max() for name in (["major"] if angle is None else "xy"))

        probes = {} if angle is None else {"angles": np.repeat([angle, angle + 90], 2)}
        at = np.tile(places, 1 + bool(probes))
        peaks = turboxl.shaft_separation(
            *rotor, unbalances, low, high, at, *steel, **films, **probes
        )
        yield (
            "separation",
            100 * min((row[-1] for row in peaks.rows()[1:] if row[-1] != ""), default=1),
        )
        amplitude = max(largest(np.linspace(low, high, 30), at, angle=angle) for at in places)
        yield "mode_amplitude", 100 * (limit / amplitude - 1)
        if unbalances is sets[-1]:
            yield "amplitude", 100 * (limit / amplitude - 1)
        gaps = (column(a["clearances"], name, "m") for name in ("position", "diametral clearance"))
        for at, gap in zip(*gaps, strict=True):
            motion = min(limit / amplitude, a["scale_limit"]) * largest(
                np.linspace(500, trip, 300), at
            )
            yield "clearance", 100 * (a["clearance_limit"] * gap / motion - 1)
    power, diameter, width = (
        column(a["stages"], *own) for own in (("power", "W"), ("diameter", "m"), ("width", "m"))
    )
    factors = column(a["stages"], "factor") * column(a["stages"], "density ratio")
    coupling = (factors * power / (high * np.pi / 30) / diameter / width).sum()
    (at,) = set(column(a["stages"], "position", "m")) or {a["place"]}
    driving = [["position", "kxy", "kyx"], [at, coupling, -coupling]]
    modes = turboxl.shaft_modes(*rotor[:2], driving, high, *steel, **films)
    is_low = (modes["whirl"] == "forward") & (60 * modes["frequency"] < 2 * high)
    decrement = modes["decrement"][is_low].min()
    yield "stage_decrement", decrement - a["decrement_limit"]
    threshold = turboxl.shaft_threshold(*rotor, high, at, *steel, **films)
    yield "stage_threshold", 100 * (min(threshold / coupling, 100) / a["stage_threshold_limit"] - 1)


def _torsional(a):
    """The blower's train, stacked by hand with the rotor's right end first."""
    parts, high = a["train"], a["speed"] / 60
    units = ("inertia", "kg·m²"), ("stiffness", "N·m/rad"), ("ratio", "-")
    inertias, (coupling, spring), ratios = (column(parts, *own) for own in units)
    pieces = turboxl.shaft_train(a["shaft"], a["discs"], *a["steel"]).rows()[:0:-1]
    springs = [*(row[1] for row in pieces[1:]), coupling]
    train = [[row[0], own, ratios[0]] for row, own in zip(pieces, springs, strict=True)]
    train += map(list, zip(inertias, (None, spring, None), ratios[1:], strict=True))
    hertz, ends = (
        turboxl.train_torsion(train, [1, 2, 3, 4]),
        np.array([a["lowest_speed"] or a["speed"], a["speed"]]),
    )
    bands = [times * ratio / ratios[0] * ends / 60 for ratio in ratios for times in (1, 2)]
    bands += [[times * a["line_frequency"]] * 2 for times in (1, 2)]
    assert column(parts, "teeth")[0] * high > 3 * hertz[1], "the mesh is far from its modes"
    distance = min(np.maximum(1 - hertz / low, hertz / top - 1).min() for low, top in bands)
    yield "torsion", 100 * (distance - a["torsion_limit"])
    shock = turboxl.train_shock(train, len(train), a["fault_torques"], 5, a["train_damping"])
    steady, limits = (column(parts, name, "N·m") for name in ("steady torque", "torque limit"))
    yield "fault_torque", 100 * ((limits / (steady + shock["torque"][-2:])).min() - 1)


def margins(a):
    """From the inputs in SI, with tables as they are typed."""
    a = a | {"steel": (a["modulus"], a["density"], a["poisson"])}
    given, speeds = (a["shaft"], a["discs"]), (a["speed"], a["speed"])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", turboxl.ModelWarning)
        a["place"] = turboxl.shaft_damping(*given, None, *speeds, *a["steel"], a["journals"])[
            "position"
        ][0]
        cases = [extreme(a["journals"], a["extremes"], end, end) for end in ("least", "greatest")]
        each = [_lateral(a, journals) for journals in (a["journals"], *cases)]
        found = [*itertools.chain(*each, _torsional(a))]
    return {name: min(own for key, own in found if key == name) for name, _ in found}
