"""Closed forms of the response, and the cases that break such codes."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize

import turboxl
from tests.helpers import STEEL
from tests.models.shaft.test_lateral import RPM, jeffcott
from tests.models.shaft.test_random_rotors import amplitudes

LIGHT = {"modulus": 210e9, "density": "1e-6 kg/m³", "poisson": 0.3}
STIFFNESS = jeffcott(0, 0)[1]
NATURAL = np.sqrt(STIFFNESS / 20)
#: 5 µm of eccentricity.
UNBALANCE = [[0.5, 1e-4]]


def damped(ratio):
    return jeffcott(2 * ratio * 20 * NATURAL, 0)[0]


def response(rotor, ratios, position=0.5, unbalances=UNBALANCE):
    speeds = np.array(ratios) * NATURAL / RPM
    return turboxl.shaft_response(*rotor, unbalances, speeds, position, **LIGHT)


def peaks(rotor, position=0.5, unbalances=UNBALANCE, top=3):
    return turboxl.shaft_peaks(*rotor, unbalances, top * NATURAL / RPM, position, **LIGHT)


@pytest.mark.parametrize("ratio", [1e-3, 0.05, 1.5])
def test_jeffcotts_response_and_phase(ratio):
    r = np.array([0.01, 0.5, 0.99, 1, 1.01, 2, 30])
    table = response(damped(ratio), r, unbalances=[[0.5, "100 g·mm", 25]])
    amplitude = 5e-6 * r**2 / np.hypot(1 - r**2, 2 * ratio * r)
    lag = np.degrees(np.arctan2(2 * ratio * r, 1 - r**2)) - 25
    for name in ("x", "y", "major"):
        assert table[name] == approx(amplitude, 1e-6, 0)
    assert table["x_lag"] == approx(lag % 360, abs=1e-4)
    assert table["y_lag"] == approx(lag + 90, abs=1e-4)
    assert table["force"] == approx(2 * ratio * r * STIFFNESS * amplitude, 1e-6)
    # A rigid bearing takes half of the shaft's spring force.
    at_end = response(damped(ratio), r, position=1)
    assert at_end["force"] == approx(STIFFNESS * amplitude / 2, 1e-6)
    assert at_end["major"] == approx(at_end["force"] / 1e14, 1e-9, 0)
    assert not response(damped(ratio), r, position=0.3)["force"].any()


@pytest.mark.parametrize("ratio", [1e-6, 1e-4, 0.02, 0.3])
def test_jeffcotts_peak_however_sharp(ratio):
    # With u = 1/r², the half-power points solve (u − 1 + 2ζ²)² = 4ζ² (1 − ζ²).
    middle, spread = 1 - 2 * ratio**2, 2 * ratio * np.sqrt(1 - ratio**2)
    width = (middle - spread) ** -0.5 - (middle + spread) ** -0.5
    ((speed, height, factor),) = peaks(damped(ratio)).rows()[1:]
    assert speed * RPM == approx(NATURAL / np.sqrt(middle), 1e-6)
    assert height == approx(5e-6 / spread, 1e-5, 0)
    assert factor == approx(middle**-0.5 / width, 1e-5)


def test_a_peak_fades_as_the_damping_rises():
    assert peaks(damped(0.4)).rows()[1][2] is None  # It never falls to 1/√2 again.
    assert peaks(damped(0.7), top=10)["speed"] * RPM == approx([NATURAL / np.sqrt(0.02)], 1e-3)
    assert len(peaks(damped(0.71), top=30)) == 0


def test_the_upper_flank_is_followed_past_max_rpm_but_not_far():
    upper = (1 - 2 * 0.09 - 0.6 * np.sqrt(0.91)) ** -0.5
    assert peaks(damped(0.3), top=1.01 * upper / 1.5).rows()[1][2]
    assert peaks(damped(0.3), top=0.99 * upper / 1.5).rows()[1][2] is None
    assert len(peaks(damped(0.3), top=1.1)) == 0


def test_at_rest_nothing_moves():
    assert response(damped(0.1), [0]).rows()[1:] == [[0] * 7]


def test_a_broad_peak_far_below_max_rpm():
    assert peaks(damped(0.4), top=3000)["speed"] * RPM == approx([NATURAL / np.sqrt(0.68)], 1e-5)


def test_an_undamped_resonance_has_no_value():
    table = response(damped(0), [0, 0.999, 1, 1.001])
    assert table.rows()[1] == [0] * 7
    assert table.rows()[3][1:] == [None] * 6
    assert table["x"][[1, 3]].tolist() == approx(
        [5e-6 / abs(r**-2 - 1) for r in (0.999, 1.001)], 1e-5
    )
    assert table["x_lag"][[1, 3]].tolist() == [0, 180]
    assert peaks(damped(0)).rows()[1:] == [[approx(NATURAL / RPM), None, None]]


def unequal(split, ratio=0.01):
    """Jeffcott's rotor with a stiffer y."""
    shaft, discs, (header, *rows) = damped(ratio)
    rows[2][4] = split * STIFFNESS
    return shaft, discs, [header, *rows]


def major_of_unequal(r, split, ratio=0.01):
    x, y = (5e-6 * r**2 / (k - r**2 + 2j * ratio * r) for k in (1, 1 + split))
    return (np.abs(x + y) + np.abs(x - y)) / 2


def test_two_peaks_that_merge():
    r = np.linspace(0.9, 1.2, 100_001)

    def tops(split):
        curve = major_of_unequal(r, split)
        return r[1:-1][(curve[1:-1] > curve[:-2]) & (curve[1:-1] > curve[2:])]

    merging = optimize.bisect(lambda split: len(tops(split)) - 1.5, 0.01, 0.1, xtol=1e-6)
    for split in (0.3, 0.08, 1.2 * merging, 1.002 * merging, 0.998 * merging, 0.001):
        table = peaks(unequal(split))
        assert table["speed"] * RPM / NATURAL == approx(tops(split), 4e-6)
        assert table["major"] == approx(major_of_unequal(tops(split), split), 1e-6, 0)
        factors = [row[2] for row in table.rows()[1:]]
        assert factors.count(None) == (2 if merging < split < 1.3 * merging else 0)


SYMMETRIC = (
    [[1.5, 0.05]],
    [[0.5, 30, 0.3, 0.2], [1, 30, 0.3, 0.2]],
    [["position", "kxx", "kyy", "cxx"], [0, 1e7, 2e7, 30], [1.5, 1e7, 2e7, 30]],
)


def test_a_probe_at_a_node():
    couple = [[0.5, 1e-4, 0], [1, 1e-4, 180]]
    table = turboxl.shaft_response(*SYMMETRIC, couple, [1000, 5000, 9000], 0.75, **STEEL)
    assert not any(np.any(table[name]) for name in table.columns[1:])
    assert len(turboxl.shaft_peaks(*SYMMETRIC, couple, 9000, 0.75, **STEEL)) == 0
    # With one unbalance the middle sees the symmetric modes only, and a disc sees all.
    critical = turboxl.shaft_critical(*SYMMETRIC, 9000, **STEEL)["speed"]
    middle, disc = (
        turboxl.shaft_peaks(*SYMMETRIC, couple[:1], 9000, at, **STEEL) for at in (0.75, 0.5)
    )
    assert len(critical) == 4
    assert middle["speed"] == approx(critical[:2], 1e-4)
    assert disc["speed"] == approx(critical, 1e-4)


def test_round_bearings_leave_backward_modes_alone():
    rotor = *SYMMETRIC[:2], [[0, 1e7], [1.5, 1e7]]
    critical = turboxl.shaft_critical(*rotor, 12_000, **STEEL)
    found = turboxl.shaft_peaks(*rotor, UNBALANCE, 12_000, 0.4, **STEEL)
    assert found["speed"] == approx(critical["speed"][critical["whirl"] == "forward"], 1e-6)
    backward = critical["speed"][0] * np.array([0.9999, 1, 1.0001])
    before, on, after = turboxl.shaft_response(*rotor, UNBALANCE, backward, 0.4, **STEEL)["x"]
    assert before < on < after


@pytest.mark.parametrize(("mass", "film"), [(15, 2e6), (0, 2e6), (15, 1e20)])
def test_a_rigid_rotor_on_pedestals_is_two_masses_in_series(mass, film):
    header = ["position", "kxx", "cxx", "support_mass", "support_kxx", "support_cxx"]
    rows = [[at, film, 900, mass, 5e6, 300] for at in (0, 1)]
    rigid = {"modulus": "1e19 Pa", "density": "1e-6 kg/m³", "poisson": 0.3}
    w = np.array([100, 300, np.sqrt(5e6 / 15), 900])
    bearing, ground = film + 900j * w, 5e6 + 300j * w - mass * w**2
    both = 2 / (1 / bearing + 1 / ground)
    x = 1e-4 * w**2 / (both - 40 * w**2)
    table = turboxl.shaft_response(
        [[1, 0.1]], [[0.5, 40]], [header, *rows], UNBALANCE, w / RPM, 0, **rigid
    )
    assert amplitudes(table)[0] == approx(x, 1e-5, 0)
    assert table["force"] == approx(np.abs(both * x) / 2, 1e-5)


def test_the_response_is_linear_and_reciprocal():
    def at(position, *unbalances):
        return amplitudes(
            turboxl.shaft_response(*SYMMETRIC, unbalances, [900, 4000, 20_000], position, **STEEL)
        )

    one, other = [0.2, 1e-4, 0], [1.1, 3e-4, 70]
    assert at(0.9, one, other) == approx(at(0.9, one) + at(0.9, other), 1e-5, 0)
    forward = np.array([1, 1j])
    assert forward @ at(0.9, one) == approx(forward @ at(0.2, [0.9, 1e-4, 0]), 1e-5, 0)
