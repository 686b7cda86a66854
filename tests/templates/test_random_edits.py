"""Random edits of a passing stage and rotor never give a wrong PASS.

After each edit the workbook either agrees with direct calls on what now stands in its cells, or it
does not pass and names the cause. TURBOXL_TEST_EDITS sets how many edits each machine gets.
"""

import os
import random
from collections import Counter

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.templates import by_hand, hot_stage
from tests.templates.machines import ROTOR, STAGE, not_passed, shipped
from tests.templates.test_ordinary_input import key, with_column
from tests.templates.test_typed_over import typed_over

EDITS = int(os.environ.get("TURBOXL_TEST_EDITS", 24))
#: For each unit of the templates: SI, and other units of that kind.
UNITS = {
    **{"mm": ("m", "cm", "in"), "mm²": ("m²", "cm²"), "mm⁴": ("m⁴", "cm⁴"), "deg": ("deg", "rad")},
    **{"rpm": ("rpm", "Hz"), "%": ("-",), "kg": ("kg", "lb", "g"), "kg·m²": ("kg·m²", "lb·in²")},
    **{"GPa": ("Pa", "MPa", "psi"), "MPa": ("Pa", "ksi", "GPa"), "kg/m³": ("kg/m³", "lb/in³")},
    **{"MN/m": ("N/m", "lbf/in"), "kN·s/m": ("N·s/m",), "K": ("K", "°F"), "µm": ("m", "mil")},
    **{"mm/s": ("m/s",), "kW": ("W", "hp"), "N": ("N", "lbf"), "h": ("h", "s"), "°C": ("°C", "K")},
    **{"Hz": ("Hz", "rpm"), "1/s": ("1/s",), "kN·m": ("N·m", "lbf·ft")},
    **{"MN·m/rad": ("N·m/rad", "lbf·in/rad")},
    **{"µm/(m·K)": ("1/K",), "µrad/(N·m)": ("rad/(N·m)",), "g·mm": ("kg·m",), "": ("-",)},
}


class Machine:
    """A template with one's own machine saved in it."""

    def __init__(self, template, settings):
        book = shipped(template)
        cells = book.book.values | book.settable.changes(settings)[0]
        self.book = book.edited(values={k: v for k, v in cells.items() if v is not None})
        self.tables = [name for name, own in settings.items() if isinstance(own, list)]
        self.tables = [name for name in self.tables if name != "accepted"]
        inputs = (item for item in self.book.settable.names if not item.is_result)
        self.singles = [item for item in inputs if item.area.is_cell and not item.is_text]

    def rows(self, name, cells):
        rows = self.book.settable.find(name).value(self.book.book.values | cells)
        used = [j for j in range(len(rows[0])) if any(row[j] is not None for row in rows[1:])]
        return [[row[j] for j in used] for row in rows]

    def typed(self, cells):
        """All inputs as functions take them, from the cells that a user sees."""
        now, found = self.book.book.values | cells, {}
        for item in self.singles:
            value, unit = (now.get(key(self.book, item.name, 0, beside)) for beside in (0, 1))
            own = (value, unit or "-", UNITS[item.unit][0])
            is_word = isinstance(value, str) and value.isalpha()
            try:
                number = (
                    None
                    if value is None or is_word
                    else turboxl.turboxl_convert(*own, item.unit == "°C")
                )
            except (
                turboxl.InputError
            ):  # It may be an input that is not used. If it is, none agrees.
                number = np.nan
            found[item.name] = value if is_word else number
        return found | {name: self.rows(name, cells) for name in self.tables}


def a_cell(machine, chance):
    """Its key, that of its unit or heading, that unit, and what a message has to name."""
    book = machine.book
    if chance.random() < 0.5:
        item = chance.choice(
            [i for i in machine.singles if type(book.book.values.get(i.area.first)) is float]
        )
        return item.area.first, key(book, item.name, 0, 1), item.unit, item.name
    name = chance.choice(machine.tables)
    cell = chance.choice(
        [k for k in book.area(name).cells() if type(book.book.values.get(k)) is float]
    )
    heading = cell[0], book.area(name).top, cell[2]
    return cell, heading, book.book.values[heading].partition("[")[2].rstrip("]"), name


def blank(machine, chance):
    cell, beside, _, name = a_cell(machine, chance)
    return machine.book, {beside if chance.random() < 0.2 else cell: None}, name


def wrong_unit(machine, chance):
    cell, beside, unit, name = a_cell(machine, chance)
    stored, other = machine.book.book.values, chance.choice([*UNITS[unit], "s"])
    renamed = stored[beside].replace(f"[{unit}]", f"[{other}]") if name in machine.tables else other
    in_si = turboxl.turboxl_convert(stored[cell], unit or "-", UNITS[unit][0])
    edits = {cell: in_si}, {cell: f"{stored[cell]:.9e} {other}".rstrip(" -")}, {beside: renamed}
    return machine.book, chance.choice(edits), name


def add_row(machine, chance):
    """A row much like one that is there, inserted beside it."""
    name = chance.choice(machine.tables)
    rows = machine.book.settable.find(name).value(machine.book.book.values)
    place = chance.randrange(1, len(rows))
    fresh = [cell and cell * chance.uniform(0.8, 1.25) for cell in rows[place]]
    rows.insert(place + chance.randrange(2), fresh)
    cells = {
        key(machine.book, name, i, j): c for i, row in enumerate(rows) for j, c in enumerate(row)
    }
    return machine.book, cells, name


def add_column(machine, chance):
    name = chance.choice(machine.tables)
    rows = machine.book.settable.find(name).value(machine.book.book.values)
    heading = chance.choice(
        ["note", "check", None, "sum [mm]", f"{rows[0][1].split(' [')[0]} ratio", rows[0][1]]
    )
    cells = ["see drawing" if heading == "note" else chance.uniform(1, 99) for _ in rows[1:]]
    return (
        with_column(machine.book, name, chance.randrange(1, len(rows[0])), [heading, *cells]),
        {},
        name,
    )


def type_over(machine, chance):
    book = machine.book.book
    sheet = chance.choice(sorted({k[0] for k in book.formulas} - {book.sheets.index("Guard")}))
    cell = chance.choice([k for k in book.formulas if k[0] == sheet])
    typed = chance.choice([book.values.get(cell) or 1.0, 0.0, None, "=1+1", "PASS"])
    return machine.book.edited(**typed_over(book, cell, typed)), {}, book.place(cell)


def stage_margins(a):
    found = by_hand.stage(**a)
    fastest, usual = a["overspeed"] * a["speed"], 25.4e-6 * min(1, (12e3 / a["speed"]) ** 0.5)
    distances = {"blade_orders": "blade_order", "blade_nozzles": "blade_nozzle"}
    distances |= {"blade_nozzles_twice": "blade_nozzle_twice", "disc_resonance": "disc_order"}
    ratios = {
        "blade_stress": a["blade_stress_limit"] / 1e6 / found["blade_stress"],
        "disc_stress": a["disc_stress_limit"] / 1e6 / found["disc_stress"],
        "burst": found["burst"] / max(a["burst_limit"] * a["speed"], fastest),
        "fit": found["fit"] / fastest,
        "unbalance": (a["amplitude_limit"] or usual) * 1e6 / found["unbalance"],
    }
    return (
        {check: 100 * (ratio - 1) for check, ratio in ratios.items()}
        | {check: found[check] - 100 * a[f"{own}_limit"] for check, own in distances.items()}
        | {"separation": found["separation"] - 100 * a["separation_limit"]}
        | {"stability": found["stability"] - a["decrement_limit"]}
    )


def most_amplification(driven, probe, steel, speed):
    """From a sweep: each flank ends at half power, or else in the nearest dip."""
    ends = []
    for speeds in speed * np.linspace(1, [0.2, 1.8], 8001).T:
        major = turboxl.shaft_response(*driven, speeds, probe, *steel)["major"]
        is_end = (major < major[0] / 2**0.5) | np.append(np.diff(major) > 0, True)
        ends.append(speeds[is_end.argmax()])
    return speed / (ends[1] - ends[0])


def rotor_margins(a):
    rotor, steel = (
        (a["shaft"], a["discs"], a["bearings"]),
        (a["modulus"], a["density"], a["poisson"]),
    )
    high, low = a["speed"], a["lowest_speed"] or a["speed"]
    places = by_hand.column(a["bearings"], "position", "m")
    probes, discs = (places.min(), places.max()), by_hand.column(a["discs"], "position", "m")
    mass = turboxl.shaft_loads(*rotor[:2], probes, *steel)["load"].sum() / 9.80665
    modes = turboxl.shaft_modes(*rotor, high, *steel)
    forward = np.flatnonzero((modes["whirl"] == "forward") & (modes["decrement"] < 2 * np.pi))
    below = forward[modes["frequency"][forward] < high / 60]
    mode = below[modes["decrement"][below].argmin()] if len(below) else forward[0]
    shape = turboxl.shaft_shape(*rotor, high, *steel, mode + 1)
    at = discs[np.interp(discs, shape["position"], shape["major"]).argmax()]
    factor, count = (
        a["unbalance_constant"] / 6350,
        sum(modes["frequency"][forward] < 1.35 * high / 60),
    )
    sets = [[[at, 6350e-6 * factor * mass / high]]]
    sets += [
        turboxl.shaft_unbalances(*rotor, high, *steel, n + 1, factor * a["unbalance_factor"])
        for n in range(max(count, 1))
    ]
    spare, trials = [], [((*rotor, own), probe) for own in sets for probe in probes]
    for driven, probe in trials:
        for speed, _, factor in turboxl.shaft_peaks(*driven, 1.35 * high, probe, *steel).rows()[1:]:
            factor = (
                factor if type(factor) is float else most_amplification(driven, probe, steel, speed)
            )
            if factor >= a["amplification_limit"]:
                share = 0.17 * (1 - 1 / (factor - 1.5))
                needed = (
                    min(a["separation_above"], share + 0.1)
                    if speed > high
                    else min(a["separation_below"], share)
                )
                spare.append(max(1 - speed / low, speed / high - 1) - needed)
    speeds = np.linspace(low, high, 200)
    sizes = [
        2 * turboxl.shaft_response(*own, speeds, p, *steel)["major"].max() for own, p in trials
    ]
    allowed = a["amplitude_limit"] * min(1, (12e3 / high) ** 0.5)
    twisting = 60 * turboxl.shaft_torsion(*rotor[:2], *steel, [1, 2, 3, 4])
    stability = by_hand.forward_decrement(rotor, (low, high), steel) - a["decrement_limit"]
    if not all(turboxl.shaft_stable(*rotor, at, *steel) for at in (low, high)):
        stability = -1
    return {
        "separation": 100 * min(spare, default=1),
        "amplitude": 100 * (allowed / max(sizes[: len(probes)]) - 1),
        "mode_amplitude": 100 * (allowed / max(sizes) - 1),
        "stability": stability,
        "torsion": 100
        * (np.maximum(1 - twisting / low, twisting / high - 1).min() - a["torsion_limit"]),
    }


def judge(machine, margins, edit, chance):
    """Returns the verdict, once it has been shown to be right."""
    book, cells, name = edit(machine, chance)
    found = book(cells)
    said, verdict = " ".join([str(found["stopped_by"]), *found.errors]), found["verdict"]
    about = edit.__name__, name, cells, said
    if edit is type_over:
        assert verdict != "PASS" and name in said, about
    elif verdict == "NO RESULT":
        # Parts that no longer fit together are named by what they are.
        words = (
            name.removeprefix("other_"),
            "bore",
            "wheel",
            "blades",
            "rotor is not held",
            "lowest",
        )
        assert any(word in said for word in words) or "position is" in said, about
    elif verdict == "DOUBTFUL":
        assert found["open_doubts"] != "none" and "(doubtful)" in said, about
    elif verdict == "PASS":
        expected = margins(machine.typed(cells))
        assert {c: found[f"{c}_margin"] for c in expected} == approx(expected, 1e-3, 1e-6), about
        assert min(expected.values()) >= 0
    else:
        failed = [check for check, own in not_passed(found).items() if own == "FAIL"]
        assert failed and verdict == "FAIL", about
        if found.ok and found["open_doubts"] == "none":
            assert min(margins(machine.typed(cells)).values()) < 0, about
    return verdict


@pytest.mark.parametrize(
    ("template", "settings", "margins"),
    [
        ("stage", STAGE, stage_margins),
        ("stage", hot_stage.HOT, hot_stage.margins),
        ("shaft", ROTOR, rotor_margins),
    ],
    ids=["stage", "hot stage", "shaft"],
)
def test_no_edit_gives_a_wrong_pass(template, settings, margins):
    machine, tally = Machine(template, settings), Counter()
    assert judge(machine, margins, lambda own, _: (own.book, {}, ""), None) == "PASS"
    kinds = (blank, wrong_unit, add_row, wrong_unit, add_column, type_over)
    for number in range(EDITS):
        edit = kinds[number % len(kinds)]
        tally[
            edit.__name__, judge(machine, margins, edit, random.Random(f"{template}{number}"))
        ] += 1
    print(template, sorted(tally.items()))
    assert {"PASS", "NO RESULT"} <= {verdict for _, verdict in tally}
