"""The stage's further checks: gas forces, fatigue, bands, roots, materials, creep and torque."""

from functools import cache

import pytest
from pytest import approx

import turboxl
from tests.templates import hot_stage
from tests.templates.by_hand import OUTLINES
from tests.templates.hot_stage import HOT
from tests.templates.machines import STAGE, not_passed, shipped
from tests.templates.test_random_edits import Machine

FURTHER = ("blade_peak_stress", "blade_fatigue", "root_stress", "creep", "fit_torque")
NO_FIBRES = STAGE["sections"]


def hot(**changes):
    return shipped("stage")(**HOT | changes)


@cache
def example():
    return shipped("stage")()


def decided(found, check):
    """The tables `verdicts` and `decided_by` agree row for row with the checks' names."""
    names = [name.removesuffix("_verdict") for name in found if name.endswith("_verdict")]
    return found["decided_by"][1 + names.index(check)][4]


def changed(table, row, column, value):
    rows = [[*own] for own in HOT[table]]
    rows[row][column] = value
    return {table: rows}


def test_blank_inputs_are_not_checked_and_leave_the_verdict_alone():
    found = example()
    assert found["verdict"] == "PASS" and found.ok and not found.warnings
    needs = ("outlines or power", "blade_decrement", "the table root", "life", "friction, power")
    for check, words in zip(FURTHER, needs, strict=True):
        assert found[f"{check}_verdict"] == "NOT CHECKED" and found[f"{check}_margin"] == ""
        assert words in decided(found, check)
    for words in ("peak blade", "fatigue", "root stress", "creep", "torque", "bending by the gas"):
        assert words in found["not_checked"]
    assert "fatigue" not in found["from_example"]


def test_with_all_inputs_only_what_no_check_covers_is_left_out():
    found = hot()
    assert found["verdict"] == "PASS" and found.ok
    assert all(found[f"{check}_verdict"] == "PASS" for check in FURTHER)
    assert found["not_checked"].startswith("Left out: fatigue of all but the airfoils; the band's")
    assert "mistuning" in hot(amplification=None)["not_checked"]
    assert "overspeed while hot" in hot(trip_speed=None)["not_checked"]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"interference": None, "bore_pressure": 20, "trip_speed": None, "root_mass": None},
        {"interference": None, "bore_pressure": 20, "shaft_temperature": None, "overspeed": 140},
        {"power": -900, "axial_force": -9000, "endurance": None, "blade_strength": 600},
        {"admission": None, "resonance": "avoid", "notch": None, "amplification": None},
        changed("disc_material_table", 3, 5, 100),
    ],
    ids=["as it is", "hot pressure", "cold pressure", "reversed", "avoid", "weak rim"],
)
def test_its_margins_are_those_of_direct_calls(changes):
    machine = Machine("stage", HOT | changes)
    found, expected = machine.book(), hot_stage.margins(machine.typed({}))
    assert {check: found[f"{check}_margin"] for check in expected} == approx(expected, 1e-3, 1e-6)


def test_a_weak_rim_decides_though_the_bore_has_the_larger_stress():
    found = hot(
        **changed("disc_material_table", 3, 5, 1)
        | changed("profile", 5, 2, 450)
        | {"slot_depth": 0.5}
    )
    (_, _, _, _, _, largest, radius, stress, limit) = found["load_cases"][2]
    assert radius > 160 and stress < largest / 2 and limit < 30
    assert found["disc_stress_verdict"] == "FAIL" and "running hot" in decided(found, "disc_stress")


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"blade_stress_safety": 9}, {"blade_stress"}),
        ({"blade_peak_stress_safety": 8}, {"blade_peak_stress"}),
        ({"disc_stress_safety": 2.4}, {"disc_stress"}),
        ({"root_stress_safety": 7}, {"root_stress"}),
        ({"creep_limit": 2.5}, {"creep"}),
        ({"friction": 0.02}, {"fit_torque"}),
        ({"blade_decrement": 0.002}, {"blade_fatigue", "blade_nozzles"}),
        ({"resonance": None}, {"blade_nozzles"}),
    ],
)
def test_each_can_fail_alone(changes, failing):
    found = hot(**changes)
    assert not_passed(found) == dict.fromkeys(failing, "FAIL") and found["verdict"] == "FAIL"


@pytest.mark.parametrize(
    ("changes", "code", "doubted"),
    [
        (
            {"sections": NO_FIBRES, "blade_peak_stress_safety": 6},
            "no-fibre",
            {"blade_peak_stress", "blade_fatigue", "blade_nozzles"},
        ),
        (
            {
                "root": [HOT["root"][0], [22, 7, 3, 1.3, 9, 3]],
                "axial_force": 60_000,
                "blade_decrement": 1,
                "root_stress_safety": 0.5,
                "blade_peak_stress_safety": 0.5,
            },
            "hook-lifts-off",
            {"root_stress"},
        ),
        ({"life": 400_000}, "rupture-extrapolated", {"creep"}),
        ({"disc_rupture": None}, "creep-left-out", {"creep"}),
        ({"slot_depth": None}, "no-slot-depth", {"disc_stress", "creep", "fit"}),
        (
            {"shaft_material_table": None},
            "expansion-assumed",
            {"disc_stress", "fit", "fit_torque", "creep"},
        ),
    ],
)
def test_each_can_be_doubtful(changes, code, doubted):
    found = hot(**changes)
    assert not_passed(found) == dict.fromkeys(doubted, "DOUBTFUL")
    assert found["open_doubts"] == code and found["verdict"] == "DOUBTFUL"


def test_blades_of_unknown_temperature_are_doubtful():
    found = hot(blade_temperature=None, blade_rupture=None, life=None, disc_rupture=None)
    assert "temperature-assumed" in found["open_doubts"] and found["verdict"] != "PASS"
    for check in ("blade_stress", "blade_peak_stress", "root_stress"):
        assert found[f"{check}_verdict"] == "DOUBTFUL"


def test_the_examples_tip_mass_on_top_of_a_band_is_a_doubt():
    found = shipped("stage")(bands=[["width [mm]", "thickness [mm]"], [26, 2]], blade_order_limit=1)
    assert "example-data" in found["open_doubts"] and "tip_mass" in found["check_band"]


def test_slots_put_the_discs_modes_in_doubt_where_those_are_near():
    near = {"disc_order_limit": 100}
    assert shipped("stage")(**near)["disc_resonance_verdict"] == "PASS"
    found = shipped("stage")(**near, slot_depth=15)
    assert found["disc_resonance_verdict"] == "DOUBTFUL" and "slotted-rim" in found["open_doubts"]
    assert found["burst_margin"] < example()["burst_margin"] - 3


@pytest.mark.parametrize(
    ("given", "check", "lacking"),
    [
        ({"blade_peak_stress_limit": 300}, "blade_peak_stress", "outlines or power"),
        (
            {"resonance": "endure"},
            "blade_fatigue",
            "power, blade_decrement, blade_strength, endurance",
        ),
        (
            {"endurance": 300, "blade_strength": 700, "power": 0.1},
            "blade_fatigue",
            "blade_decrement",
        ),
        ({"root_mass": 0.05}, "root_stress", "the table root"),
        ({"life": 1e5}, "creep", "a material with rupture tests"),
        ({"disc_rupture": HOT["disc_rupture"]}, "creep", "life, disc_material"),
        ({"friction": 0.1}, "fit_torque", "power"),
    ],
)
def test_a_check_that_is_half_given_has_no_result_and_says_what_it_needs(given, check, lacking):
    found = shipped("stage")(**given)
    assert not_passed(found) == {check: "NO RESULT"} and found["verdict"] == "NO RESULT"
    assert found["stopped_by"].endswith(f"(it needs {lacking})") and found.ok


@pytest.mark.parametrize(
    "name",
    [
        f"{check}_safety"
        for check in ("blade_stress", "blade_peak_stress", "disc_stress", "root_stress")
    ]
    + [f"{check}_limit" for check in ("blade_fatigue", "creep", "fit_torque")],
)
def test_a_blank_limit_that_counts_gives_no_result(name):
    found = hot(**{name: None})
    assert found["verdict"] == found[f"{name.rpartition('_')[0]}_verdict"] == "NO RESULT"
    assert f"input {name} " in found["stopped_by"]


def test_a_resonance_without_a_stimulus_is_never_endured():
    found = hot(excitations=[row for row in HOT["excitations"] if row[0] != 23])
    assert not_passed(found) == {"blade_nozzles": "FAIL", "blade_fatigue": "DOUBTFUL"}
    assert found["check_fatigue"].startswith("Order 23 ") and "stimulus" in decided(
        found, "blade_nozzles"
    )


def test_a_listed_order_is_watched_above_the_highest():
    """The first mode has about 843 Hz, which the sixth order passes within the range."""
    listed = {"excitations": [*HOT["excitations"], [5.5, 1, 0]], "lowest_speed": 8000}
    assert hot(lowest_speed=8000, resonance="avoid")["blade_orders_verdict"] == "PASS"
    found = hot(**listed, resonance="avoid")
    assert found["blade_orders_verdict"] == "FAIL"
    assert decided(found, "blade_orders").startswith("Order 6 meets mode 1 (flap)")
    assert "Judged on its fatigue" in decided(hot(**listed), "blade_orders")


def test_the_words_name_the_worst_resonance():
    found = hot()
    speed, order, _, mode, kind, position, steady, amplitude, safety = found["fatigue_resonances"][
        1
    ]
    assert position == 0 and decided(found, "blade_fatigue") == (
        f"Order {order:.0f} and mode {mode:.0f} ({kind}) at {speed:.0f} rpm: {steady:.0f} MPa ± "
        f"{amplitude:.0f} MPa, at the root"
    )
    assert found["blade_fatigue_margin"] == approx(100 * (safety / 1.5 - 1))


def test_the_words_name_the_mode_that_is_nearest_to_an_order():
    found = shipped("stage")(**STAGE)
    wheel = STAGE["profile"], STAGE["sections"], 59
    parts = {"modulus": 200e9, "density": 7750, "poisson": 0.28, "expansion": 11e-6}
    parts |= {"blade_modulus": 114e9, "blade_density": 4430, "blade_poisson": 0.33}
    parts |= {"tip_mass": 0.002, "root_flexibility": 1.5e-6}
    for check, orders in (("blade_orders", range(1, 6)), ("blade_nozzles", [23])):
        _, order, mode, hertz, rpm = min(
            (abs(60 * hertz / (order * rpm) - 1), order, mode, hertz, rpm)
            for order in orders
            for rpm in (9400, 9500)
            for mode, hertz in enumerate(
                turboxl.wheel_freq(*wheel, order, rpm, **parts, mode=range(1, 7)), 1
            )
        )
        side = "below" if 60 * hertz > order * rpm else "above"
        words = decided(found, check)
        assert words.startswith(f"Order {order} lies {side} mode {mode} (")
        assert words.endswith(f"), {hertz:.0f} Hz with {order} nodal diameters, at {rpm} rpm")


def test_without_materials_the_gas_acts_at_overspeed_against_plain_limits():
    root = [HOT["root"][0], [34, 12, 5, 2, 11, 5]]
    found = shipped("stage")(
        outlines=OUTLINES, power=3000, root=root, root_mass=0.07, slot_depth=12
    )
    force = 3e6 / (200 * 3.14159265) / 0.335 / 72
    assert found["blade_tangential_force"] == approx(force)
    solid = turboxl.blade_solid_stress(
        OUTLINES, 0.275, 7200, 210e9, 7850, 0.3, force, tip_mass=0.01
    )
    assert found["blade_peak_stress_margin"] == approx(
        100 * (500e6 / solid["peak"].max() - 1), 1e-3
    )
    sections = turboxl.blade_sections(OUTLINES)
    pull = turboxl.blade_stress(sections, 0.275, 7200, 7850, 0.01)["force"][0]
    own = turboxl.root_stress(root, pull + 0.07 * 0.275 * (240 * 3.14159265) ** 2, force * 0.065)
    assert found["root_stress_margin"] == approx(100 * (300e6 / own["bearing"][0] - 1), 1e-3)
    assert decided(found, "root_stress") == "Pressure on the contact at pair 1, at overspeed"


def test_the_rotor_takes_the_shafts_material_at_its_temperature():
    row = turboxl.material(HOT["shaft_material_table"], 310)
    plain = {"shaft_modulus": row["modulus"][0] / 1e9, "shaft_density": 7830, "shaft_poisson": 0.29}
    ours, theirs = hot(), hot(shaft_material_table=None, **plain)
    assert ours["shaft_modes"][1][0] == approx(theirs["shaft_modes"][1][0])
    assert ours["shaft_modes"][1][0] < 0.999 * hot(shaft_temperature=20)["shaft_modes"][1][0]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"resonance": "ignore"}, "avoid or endure"),
        ({"disc_material": "Alloy 718"}, "metal_temperature"),
        ({"blade_material": "X20Cr13", "blade_temperature": 600}, "550"),
        ({"shaft_temperature": 60, "profile": [[60, 80], [275, 34]]}, "needs shaft_material"),
        ({"power": 2e6}, "input power"),
        ({"admission": 0.4}, "input admission"),
        ({"bands": [["width [mm]", "thickness [mm]"], [0.026, 0.002]]}, "table bands"),
        ({"excitations": [["order", "stimulus"], [6, 5]]}, "table excitations"),
        ({"bands": [["width [mm]", "thickness [mm]", "packet"], [26, 2, 5]]}, "packets of 5"),
    ],
)
def test_a_bad_input_is_named(given, words):
    found = shipped("stage")(**given)
    assert found["verdict"] == "NO RESULT" and words in found["stopped_by"]


def test_a_limit_that_does_not_count_says_so_when_it_is_set():
    (warning,) = shipped("stage")(creep_limit=2).warnings
    assert warning == "creep_limit was set, but is not used, because it needs life."


def test_libreoffice_gives_every_result_that_calc_does(office, template):
    book = template("stage")
    ours = turboxl.calc(book, set=HOT)
    edit = [("type", "resonance", 0, 0, [["Avoid"]]), ("type", "friction", 0, 0, [[None]])]
    (theirs,) = office.do({"open": book, "recalculate": True, "steps": [[], edit]})
    first, edited = theirs["steps"]
    for name in ("verdicts", "decided_by", "fatigue_resonances", "root_stresses", "load_cases"):
        for row, other in zip(ours[name], first[name], strict=False):
            near = [approx(cell, 1e-6) if type(cell) is float else cell or "" for cell in row]
            assert other == near, name
    assert (first["verdict"], first["not_checked"]) == ("PASS", ours["not_checked"])
    assert edited["stopped_by"] == "blade resonance with the nozzles"
    assert edited["fit_torque_verdict"] == "NOT CHECKED"


def test_a_sharp_corner_where_the_hot_disc_is_weakest_is_a_doubt():
    """The bore has the larger stress, so the peak alone does not tell of the corner."""
    head, *rows = HOT["profile"]
    stepped = [head, *rows[:3], [145, 22, 445], [145, 34, 445], [165, 34, 448]]
    weak = changed("disc_material_table", 3, 5, 170) | {"disc_stress_safety": 0.5}
    found = hot(**weak, profile=stepped)
    assert found["load_cases"][2][6] > 140 and found["disc_stress_verdict"] == "DOUBTFUL"
    assert "sharp-corner" in found["open_doubts"]
