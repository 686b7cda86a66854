"""The functions behind a rotor's further checks, against closed forms and independent ways."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import STEEL

pytestmark = pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")

BODY = {"shaft": [[0.3, 0.06], [0.6, 0.08], [0.3, 0.06]]}
BODY["discs"] = [[0.4, 30, 0.4, 0.2], [0.8, 44, 0.7, 0.4]]
NAMES = ["position", "kxx", "kyy", "cxx", "support_mass", "support_kxx"]
ROTOR = BODY | {"bearings": [NAMES, [0, 4e6, 9e6, 3000, 30, 3e7], [1.2, 3e6, 8e6, 2000, 30, 3e7]]}
DRIVEN = ROTOR | STEEL | {"unbalances": [[0.4, 1e-4, 0], [0.8, 5e-5, 120]]}
COLUMNS = ["position", "D", "L", "Cd", "load", "pads", "arc", "preload", "oil", "T_in"]
JOURNALS = [
    COLUMNS,
    *([at, 0.1, 0.05, 2e-4, 3e3, 3, 100, m, "VG 32", 45] for at, m in ((0, 0.5), (1, 0))),
]
ENDS = [
    f"{end}_{name}" for name in ("clearance", "inlet_temperature") for end in ("least", "greatest")
]
EXTREMES = [ENDS, [8e-5, 1.3e-4, "104 °F", 55]]


@pytest.mark.parametrize(("end", "clearance"), [("least", 8e-5), ("greatest", 1.3e-4)])
def test_a_preloaded_pad_keeps_its_radius_and_a_plain_bore_stays_plain(end, clearance):
    found = turboxl.bearing_extreme(JOURNALS, EXTREMES, end, "least")
    assert list(found["clearance"]) == approx([clearance] * 2)
    assert found["clearance"][0] / (1 - found["preload"][0]) == approx(2e-4)
    assert found["preload"][1] == 0 and list(found["inlet_temperature"]) == approx([40, 40])


def test_a_row_of_its_own_and_given_preloads_come_first():
    names = ["position", *ENDS[:2], "least_preload", "greatest_preload"]
    rows = [names, [None, 9e-5, 1.1e-4, None, None], [0, 7e-5, 1.2e-4, 0.3, 0.55]]
    found = turboxl.bearing_extreme(JOURNALS, rows, "least", "greatest")
    assert list(found["clearance"]) == approx([7e-5, 9e-5])
    assert list(found["preload"]) == [0.55, 0] and list(found["inlet_temperature"]) == [45, 45]


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ([[None, 1.6e-4, 2.4e-4]], "out-of-range"),  # diametral ones
        ([[None, 8e-5, 2.2e-4]], "out-of-range"),  # wider than the pad's own radius
        ([[None, 8e-5, 1.2e-4], [0, 8e-5, None]], "blank-value"),
        ([[0.5, 8e-5, 1.2e-4]], "no-such-row"),
        ([[0, 8e-5, 1.2e-4]] * 2, "repeated-position"),
        ([[0, 8e-5, 1.2e-4]], "journal-without-extremes"),
    ],
)
def test_what_is_wrong_with_extremes(rows, code):
    table = [["position", *ENDS[:2]], *rows]
    assert code in turboxl.codes("BEARING_EXTREME", JOURNALS, table, "greatest", "least")


def test_temperatures_need_an_oil():
    viscous = [[0, 0.1, 0.05, 1e-4, 0.02, 3000]]
    assert turboxl.codes("BEARING_EXTREME", viscous, EXTREMES, "least", "least") == [
        "viscosity-given"
    ]


@pytest.mark.parametrize("top", [1500, 6000])
def test_the_motion_at_the_seals_is_the_largest_of_a_sweep(top):
    seals = [[0.15, 3e-4], [0.63, 4e-4], [1.2, 2e-4]]
    found = turboxl.shaft_clearance(**DRIVEN, max_rpm=top, clearances=seals)
    speeds = np.linspace(10, top, 3000)
    for (at, gap), (_, speed, major, share) in zip(seals, found.rows()[1:], strict=True):
        swept = turboxl.shaft_response(**DRIVEN, speeds=speeds, position=at)["major"]
        assert (major, share) == approx((swept.max(), 2 * swept.max() / gap), 2e-3)
        assert speed == approx(speeds[swept.argmax()], 3e-3)


def test_an_undamped_resonance_has_no_motion_at_a_seal():
    given = DRIVEN | {"bearings": [[0, 4e6], [1.2, 4e6]], "clearances": [[0.6, 3e-4]]}
    assert turboxl.shaft_clearance(**given, max_rpm=6000).rows()[1][2:] == [None, None]
    assert "undamped-resonance" in turboxl.codes("SHAFT_CLEARANCE", **given, max_rpm=6000)


@pytest.mark.parametrize("angle", [0, 45, -90])
def test_probes_at_an_angle_and_against_the_housing(angle):
    probe = {"positions": [0], "angles": [angle], "relative": True}
    speeds = np.linspace(1000, 4000, 3000)
    swept = turboxl.shaft_response(**DRIVEN, speeds=speeds, position=0, angle=angle, relative=True)
    found = turboxl.shaft_amplitude(**DRIVEN, lowest_rpm=1000, rpm=4000, **probe)
    assert found["major"][0] == approx(swept["x"].max(), 1e-4)
    peaks = turboxl.shaft_separation(**DRIVEN, lowest_rpm=4000, rpm=4000, **probe)
    assert np.abs(peaks["speed"] - speeds[swept["x"].argmax()]).min() < 2
    probe["angles"] = [0, 90]
    assert turboxl.codes("SHAFT_AMPLITUDE", **DRIVEN, lowest_rpm=1, rpm=1, **probe) == [
        "wrong-shape"
    ]


def test_only_the_first_mode_is_excited_beyond_the_reach():
    def codes(mode, top):
        return turboxl.codes("SHAFT_UNBALANCES", **ROTOR, rpm=3000, **STEEL, mode=mode, max_rpm=top)

    modes = turboxl.shaft_modes(**ROTOR, rpm=3000, **STEEL)
    second = 60 * modes["frequency"][modes["whirl"] == "forward"][1]
    assert (codes(1, 1), codes(2, 1.01 * second), codes(2, 0.99 * second)) == (
        [],
        [],
        ["no-such-mode"],
    )


@pytest.mark.parametrize(("ratio", "counts"), [(0.36, True), (0.41, False)])
def test_a_critical_speed_is_amplified_while_its_peak_has_a_half_power_width(ratio, counts):
    bearings = [["position", "kxx", "cxx"], *([at, 5e4, ratio * 1e5 / 10] for at in (0, 1))]
    rigid = {
        "shaft": [[1, 0.2]],
        "discs": [[0.5, 1000]],
        "bearings": bearings,
        **STEEL,
        "density": 20,
    }
    peaks = turboxl.shaft_peaks(**rigid, unbalances=[[0.5, 1e-3]], max_rpm=9000, position=0.5)
    assert (peaks.rows()[1][2] is not None) == counts
    assert (turboxl.shaft_margin(**rigid, rpm=90, whirl="amplified") < 0.1) == counts


STAGE = {"power": 4e4, "diameter": 0.3, "width": 0.02, "factor": 3, "density_ratio": 1.2}
EACH = 3 * 1.2 * 4e4 / (100 * np.pi) / (0.3 * 0.02)


def test_stages_at_one_place_add_up():
    given = ROTOR | STEEL | {"rpm": 3000, "position": 0.7}
    found = turboxl.shaft_stages(**given, stages=[[*STAGE.values()]] * 2, multiples=[0, 1, 3])
    assert list(found["coupling"]) == approx([0, 2 * EACH, 6 * EACH])
    assert found["decrement"] == approx(
        turboxl.shaft_decrement(**given, coupling=found["coupling"])
    )
    assert 0.998 < found["threshold"][0] / turboxl.shaft_threshold(**given) <= 1.0001


def test_stages_act_at_their_positions():
    def modes(each):
        seals = ([at, *[None] * 5, each, -each] for at in (0.1, 0.8))
        rows = [
            [*NAMES, "kxy", "kyx"],
            *([*row, None, None] for row in ROTOR["bearings"][1:]),
            *seals,
        ]
        return turboxl.shaft_modes(**BODY, bearings=rows, rpm=3000, **STEEL)

    stages = [[*STAGE.values(), at] for at in (0.1, 0.8)]
    (_, decrement, hertz, threshold) = turboxl.shaft_stages(
        **ROTOR, stages=stages, rpm=3000, **STEEL
    ).rows()[1]
    own = modes(EACH)
    first = (own["whirl"] == "forward").argmax()
    assert (decrement, hertz) == approx((own["decrement"][first], own["frequency"][first]), 1e-5)
    assert modes(threshold / 2)["decrement"].min() == approx(0, abs=1e-3)


def test_a_damped_mode_below_the_speed_hides_no_driven_one_above_it():
    bearings = [["position", "kxx", "cxx"], [0, 1e6, 300], [1.2, 1e6, 300], [0.58, 0, 9000]]
    given = BODY | STEEL | {"bearings": bearings, "rpm": 2000}
    found = turboxl.shaft_stages(**given, stages=[[*STAGE.values(), 0.8]])
    below = turboxl.shaft_decrement(**given, position=0.8, coupling=found["coupling"][0])
    assert 60 * found["frequency"][0] > 2000 and found["decrement"][0] < below / 2


def test_what_is_wrong_with_stages():
    def codes(**stage):
        rows = [[*(STAGE | stage).values()]]
        return turboxl.codes("SHAFT_STAGES", **ROTOR, stages=rows, rpm=3000, **STEEL)

    assert (codes(), codes(power=40), codes(width=0.4)) == ([], ["slight-power"], ["out-of-range"])
    assert codes(density_ratio=None) and codes(power=0) == ["out-of-range"]


PARTS = ["label", "kind", "inertia", "stiffness", "ratio", "teeth", "to"]
DRIVE = [["motor", "motor", 20, 4e5, 1, None, None], ["wheel", None, 6, None, 1, 120, None]]
DRIVE += [["pinion", None, 0.02, 5e4, 4, 30, None]]
LEFT = [PARTS, *DRIVE, ["fan", "rotor from left", None, None, 4, None, None]]


def frequencies(parts, body=BODY):
    return turboxl.train_torsion(turboxl.shaft_train(**body, **STEEL, parts=parts), [1, 2, 3, 4])


def test_the_rotor_joins_its_train_at_the_end_that_is_named():
    rows = [row[:3] for row in turboxl.shaft_train(**BODY, **STEEL, ratio=4).rows()[1:]]
    stacked = turboxl.train_torsion([*(row[2:5] for row in DRIVE), *rows], [1, 2, 3, 4])
    backward = [PARTS[:5], ["fan", "rotor from right", None, 5e4, 4], ["", None, 0.02, None, 4]]
    backward += [["", None, 6, 4e5, 1], ["", None, 20, None, 1]]
    assert frequencies(LEFT) == approx(stacked) and frequencies(backward) == approx(stacked)
    right = [*LEFT[:-1], ["fan", "rotor from right", *LEFT[-1][2:]]]
    mirrored = BODY | {"discs": [[1.2 - row[0], *row[1:]] for row in BODY["discs"]]}
    assert frequencies(right) == approx(frequencies(LEFT, mirrored))
    assert frequencies(right)[2] != approx(stacked[2], 0.005)


def test_a_branch_may_lead_past_the_rotor():
    pump, fan = ["pump", None, 0.5, 2e4, 4, None], ["fan", "rotor from right", None, 5e4, 4, None]
    gear = ["gear", None, 3, None, 4, None, None]
    past = [PARTS, [*pump, 3], [*fan, None], gear]
    assert frequencies(past) == approx(frequencies([PARTS, [*fan, 3], [*pump, None], gear]))


def test_each_excitation_with_its_nearest_mode():
    given = BODY | STEEL | {"parts": LEFT, "lowest_rpm": 5400, "rpm": 6000}
    found = turboxl.train_separation(**given, line_frequency=50)
    names = ["1× motor", "2× motor", "1× rotor", "2× rotor", "1× line", "2× line", "mesh of wheel"]
    assert list(found["excitation"]) == names
    assert list(found["highest"]) == approx([25, 50, 100, 200, 50, 100, 3000])
    assert list(found["lowest"]) == approx([22.5, 45, 90, 180, 50, 100, 2700])
    hertz = frequencies(LEFT)
    for distance, _, _, low, high, *_ in found.rows()[1:-1]:
        assert distance == approx(np.maximum(1 - hertz / low, hertz / high - 1).min())
    assert turboxl.codes("TRAIN_SEPARATION", **given) == ["excitation-left-out"]
    fast = given | {"rpm": 60_000, "line_frequency": 50}
    assert turboxl.codes("TRAIN_SEPARATION", **fast) == ["modes-left-out"]


def test_a_mesh_excites_only_the_modes_that_move_its_gears():
    def mesh(hertz):
        speeds = {"lowest_rpm": 2 * hertz, "rpm": 2 * hertz}
        return turboxl.train_separation(**BODY, parts=LEFT, **speeds, **STEEL)["distance"][-1]

    train = turboxl.shaft_train(**BODY, **STEEL, parts=LEFT)
    moved = [abs(turboxl.train_shape(train, mode)["angle"][1]) for mode in (2, 4)]
    assert moved[0] > 0.5 and moved[1] < 0.01
    assert mesh(frequencies(LEFT)[1]) == approx(0, abs=1e-9) and mesh(frequencies(LEFT)[3]) > 0.3


@pytest.mark.parametrize(
    ("last", "code"),
    [
        (["fan", None, 1, None, 4], "no-rotor-in-train"),
        (["fan", "rotor from left", 1, None, 4], "no-rotor-in-train"),
        (["fan", "rotor from left", None, 1e5, 4], "spring-at-end"),
        (["fan", "rotor from left", None, None, 1], "spring-at-gear"),
    ],
)
def test_what_is_wrong_with_parts(last, code):
    parts = [*LEFT[:-1], [*last, None, None]]
    assert turboxl.codes("SHAFT_TRAIN", **BODY, **STEEL, parts=parts) == [code]
