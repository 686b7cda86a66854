"""The stage's checks by direct calls, with no workbook. Tables carry their headers."""

import math
from types import SimpleNamespace

import numpy as np
from pytest import approx
from scipy.optimize import brentq

import turboxl
from tests.helpers import ROOT, STEEL, loaded

CHECKS = (
    *("blade_stress", "blade_orders", "blade_nozzles", "disc_stress", "burst", "disc_resonance"),
    *("separation", "stability", "fit", "unbalance", "blade_nozzles_twice"),
)
#: The example's blade as rectangles, in mm.
OUTLINES = [["position [mm]", "x [mm]", "y [mm]"]] + [
    [position, (c * math.cos(t) - s * math.sin(t)) / 2, (c * math.sin(t) + s * math.cos(t)) / 2]
    for position, chord, thick, t in (
        (0, 28, 9.1, 1.22),
        (60, 26.2, 7.7, 1.06),
        (120, 24.5, 6.3, 0.9),
    )
    for c, s in ((chord, thick), (-chord, thick), (-chord, -thick), (chord, -thick))
]
_SIZES = [f"{name} [mm]" for name in ("position", "diameter", "length", "clearance")]
JOURNALS = [
    [*_SIZES, "viscosity [cP]", "load [N]", "kind", "pads", "arc [deg]", "preload"],
    *([position, 70, 40, 0.06, 15, 700, "tilting", 5, 60, 0.4] for position in (70, 830)),
]


def example(name):
    """A table of the shipped stage."""
    book = loaded(ROOT / "workbooks/stage.xlsx")
    ((sheet, address),) = book.defined_names[name].destinations
    rows = [[cell.value for cell in row] for row in book[sheet][address]]
    return [row for row in rows if row[0] is not None]


#: The example's single inputs, in SI.
INPUTS = {
    **{"speed": 6000, "lowest_speed": None, "overspeed": 1.2, "wheel_position": 0.45},
    **{"blade_count": 72, "nozzle_count": 48, "tip_mass": 0.01, "root_flexibility": 0},
    **{f"{part}_{name}": own for part in ("blade", "disc", "shaft") for name, own in STEEL.items()},
    **{"expansion": 12e-6, "strength": 750e6, "bore_pressure": 1e7, "interference": None},
    **{"highest_order": 8, "unbalance": None, "outlines": None, "journals": None},
}


#: What a plain number beside these inputs is worth in SI.
_TO_SI = {"overspeed": 0.01, "wheel_position": 1e-3, "root_flexibility": 1e-6, "expansion": 1e-6}
_TO_SI |= {"strength": 1e6, "bore_pressure": 1e6, "interference": 1e-3, "unbalance": 1e-6}
_TO_SI |= {f"{part}modulus": 1e9 for part in ("", "blade_", "disc_", "shaft_")}


def in_si(settings):
    return {n: own * _TO_SI[n] if own and n in _TO_SI else own for n, own in settings.items()}


def stage(**given):
    """Each check's value, as the table of verdicts shows it, and some of the other results."""
    tables = ("sections", "profile", "shaft", "other_discs", "bearings")
    a = SimpleNamespace(**(INPUTS | {name: example(name) for name in tables} | given))
    a.low, a.fastest = a.lowest_speed or a.speed, a.overspeed * a.speed
    for part in ("blade", "disc", "shaft"):
        setattr(a, f"of_{part}", [getattr(a, f"{part}_{name}") for name in STEEL])
    a.blade = a.outlines or a.sections
    a.sections = turboxl.blade_sections(a.outlines).rows() if a.outlines else a.sections
    a.rim, a.width = (column(a.profile, name, "m")[-1] for name in ("radius", "thickness"))
    a.one_blade = turboxl.blade_mass(a.sections, a.rim, a.blade_density, a.tip_mass).rows()[1]
    a.expansion = a.expansion if column(a.profile, "temperature", "K").size else None
    return _wheel(a) | _disc(a) | _rotor(a)


def column(table, name, unit):
    """Its filled cells, or none if there is no such column."""
    for place, heading in enumerate(table[0]):
        cells = [row[place] for row in table[1:] if row[place : place + 1] not in ([], [None])]
        if str(heading).startswith(f"{name} ") and cells:
            return turboxl.turboxl_convert(cells, heading, unit)
    return np.zeros(0)


def _wheel(a):
    wheel, (mass, centre, _) = (a.profile, a.blade, a.blade_count), a.one_blade
    more = (a.tip_mass, a.root_flexibility, *a.of_blade, a.expansion)
    low_orders, found = list(range(1, round(a.highest_order) + 1)), {}
    for name, orders in (
        ("blade_orders", low_orders),
        ("blade_nozzles", [math.floor(a.nozzle_count), math.ceil(a.nozzle_count)]),
        ("blade_nozzles_twice", [math.floor(2 * a.nozzle_count), math.ceil(2 * a.nozzle_count)]),
    ):
        crossed = turboxl.wheel_resonances(*wheel, orders, a.speed, *a.of_disc, *more)["speed"]
        margins = [
            turboxl.wheel_margin(*wheel, orders, at, *a.of_disc, *more) for at in (a.low, a.speed)
        ]
        found[name] = 0 if (crossed >= a.low).any() else 100 * min(margins)

    def distance(k):
        """Of the wheel's modes that are nearest to the disc's own two."""
        ring, own = (
            (None, a.blade_count * mass, centre, a.expansion),
            abs(k - a.blade_count * round(k / a.blade_count)),
        )
        fast, slow = (
            turboxl.wheel_freq(*wheel, own, at, *a.of_disc, range(1, 7), *more) * 60 / (k * at)
            for at in (a.speed, a.low)
        )
        rigid = (
            turboxl.disc_freq(a.profile, k, a.speed, *a.of_disc, [1, 2], *ring) * 60 / (k * a.speed)
        )
        nearest = [np.abs(np.log(fast / one)).argmin() for one in rigid]
        return min(max(fast[n] - 1, 1 - slow[n], 0) for n in nearest[: 1 + (fast[nearest[0]] < 1)])

    return found | {"disc_resonance": 100 * min(map(distance, low_orders))}


def _disc(a):
    pull = turboxl.blade_stress(a.sections, a.rim, a.fastest, a.blade_density, a.tip_mass)
    rim_stress = a.blade_count * pull["force"][0] / (2 * np.pi * a.rim * a.width)
    hole = max(column(a.shaft, "inner diameter", "m"), default=0)
    heat = [str(heading).startswith("temperature") for heading in a.profile[0]]
    cold = [
        [cell for cell, is_heat in zip(row, heat, strict=False) if not is_heat] for row in a.profile
    ]

    def fit(interference, profile=a.profile, expansion=a.expansion):
        loads = a.fastest, *a.of_disc, f"{rim_stress:.15e} Pa", expansion
        return turboxl.disc_fit(profile, interference, *loads, hole, *a.of_shaft).rows()[1]

    def peak(profile, speed, rim, bore, expansion):
        stated = (f"{stress:.15e} Pa" for stress in (rim, bore))
        return turboxl.disc_peak_stress(profile, speed, *a.of_disc, *stated, expansion, "solid")

    interference = a.interference or brentq(
        lambda own: fit(own)[1] - a.bore_pressure, 0, 5e-3, xtol=1e-15
    )
    at_rest, pressure, lift_off, _ = fit(interference)
    peaks = [
        peak(a.profile, a.fastest, rim_stress, pressure, a.expansion),
        peak(a.profile, 0, 0, at_rest, a.expansion),
        peak(cold, 0, 0, fit(interference, cold, None)[0], None),
    ]
    return {
        "blade_stress": pull["stress"].max() / 1e6,
        "disc_stress": max(peaks) / 1e6,
        "fit": lift_off,
        "fit_interference": 1000 * interference,
        "burst": turboxl.disc_burst(a.profile, a.fastest, a.disc_density, a.strength, rim_stress),
    }


def forward_decrement(rotor, speeds, steel, journals=None):
    """The least among the six lowest modes."""
    modes = (turboxl.shaft_modes(*rotor, at, *steel, journals=journals) for at in speeds)
    return min(own["decrement"][own["whirl"] == "forward"].min() for own in modes)


def _rotor(a):
    mass, _, polar = a.blade_count * np.array(a.one_blade)
    wheel = np.add(turboxl.disc_mass(a.profile, a.disc_density).rows()[1], [mass, polar, polar / 2])
    units = "m", "kg", "kg·m²", "kg·m²"
    added = [f"{n:.15e} {unit}" for n, unit in zip([a.wheel_position, *wheel], units, strict=True)]
    rotor, steel, ends = (
        (a.shaft, [*a.other_discs, added], a.bearings),
        a.of_shaft,
        (a.low, a.speed),
    )
    critical = turboxl.shaft_critical(*rotor, 2 * a.speed, *steel, a.journals)
    makes_peak = critical["decrement"] < 2 * np.pi
    peaks = critical["speed"][critical["decrement"] < 2 * np.pi * np.tan(np.pi / 8)]
    resonating = critical["speed"][(critical["whirl"] == "forward") & makes_peak]
    is_crossed = ((peaks >= a.low) & (peaks <= a.speed)).any()
    length, outer = (column(a.shaft, name, "m") for name in ("length", "outer diameter"))
    inner = max(column(a.shaft, "inner diameter", "m"), default=0)
    total = a.shaft_density * np.pi / 4 * length @ (outer**2 - inner**2) + wheel[0]
    total += column(a.other_discs, "mass", "kg").sum()
    unbalance = [[a.wheel_position, a.unbalance or 6350e-6 * total / a.speed]]
    speeds = np.linspace(a.low, a.speed, 400 if a.low < a.speed else 1)
    largest = max(
        turboxl.shaft_response(*rotor, unbalance, speeds, at, *steel, journals=a.journals)[
            "major"
        ].max()
        for at in {
            at for rows in (a.bearings, a.journals) if rows for at in column(rows, "position", "m")
        }
    )
    margin = min(np.abs(peaks / at - 1).min(initial=1) for at in ends)
    return {
        "separation": 0 if is_crossed else 100 * margin,
        "stability": forward_decrement(rotor, ends, steel, a.journals),
        "first_critical_speed": resonating[0] if len(resonating) else "none",
        "unbalance": 2e6 * largest,
    }


def shown(results):
    """The same values from a workbook's named results."""
    values = {name: row[4] for name, row in zip(CHECKS, results["verdicts"][1:], strict=False)}
    return values | {name: results[name] for name in ("fit_interference", "first_critical_speed")}


def agree(ours, theirs, tolerance=1e-5):
    """Some values are words."""
    return ours == {
        name: own if isinstance(own, str) else approx(own, tolerance, 1e-9)
        for name, own in theirs.items()
    }
