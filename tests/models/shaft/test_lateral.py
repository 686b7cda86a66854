from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, optimize

import turboxl
from tests.helpers import STEEL
from turboxl import InputError

HEADER = ["position", "kxx", "kxy", "kyx", "kyy", "cxx", "cxy", "cyx", "cyy"]
DISCS = [[0.5, 32.6, 0.33, 0.178], [1.0, 51.5, 0.805, 0.424]]
SOFT = [[0, 1e6], [1.5, 1e6]]
RPM = np.pi / 30


def section(outer, inner=0.0):
    m2, area = (inner / outer) ** 2, np.pi / 4 * (outer**2 - inner**2)
    cowper = 7.8 * (1 + m2) ** 2 / (8.8 * (1 + m2) ** 2 + 23.6 * m2)
    return area, np.pi / 64 * (outer**4 - inner**4), cowper * 210e9 / 2.6 * area


def roots(table):
    return table[0] * (2j * np.pi - table[1])


@pytest.mark.parametrize("rpm", [0, 30_000])
@pytest.mark.parametrize("inner", [0, 0.06])
def test_a_pinned_timoshenko_shaft(rpm, inner):
    area, inertia, shear = section(0.1, inner)
    expected = []
    for n in range(1, 7):
        k = n * np.pi / 1.2
        rocking = [-7850 * inertia, 2 * 7850 * inertia * rpm * RPM, 210e9 * inertia * k * k + shear]
        quartic = np.polysub(
            np.polymul([-7850 * area, 0, shear * k * k], rocking), [(shear * k) ** 2]
        )
        expected += sorted(np.roots(quartic).real, key=abs)[:2]
    table = turboxl.shaft_modes(
        [[1.2, 0.1, inner]], None, [[0, 1e20], [1.2, 1e20]], rpm, **STEEL, count=12
    )
    assert table["frequency"] == approx(np.sort(np.abs(expected)) / (2 * np.pi), 1e-6)
    assert table["whirl"].tolist() == ["backward", "forward"] * 6
    assert not table["decrement"].any()


def jeffcott(damping, coupling):
    """A point mass on an all but massless shaft, with a damper and a seal at the mass."""
    bearings = [HEADER[:6], [0, 1e14], [1, 1e14], [0.5, 0, coupling, -coupling, 0, damping]]
    _, inertia, shear = section(0.02)
    stiffness = 1 / (1 / (48 * 210e9 * inertia) + 1 / (4 * shear))
    return ([[1, 0.02]], [[0.5, 20]], bearings), stiffness


def test_jeffcotts_rotor_and_the_coupling_at_which_it_loses_stability():
    light = 210e9, "1e-4 kg/m³", 0.3
    rotor, stiffness = jeffcott(200, 5000)
    expected = np.roots([20, 200, stiffness - 5000j])
    table = turboxl.shaft_modes(*rotor, 3000, *light, 2)
    forward = table["whirl"] == "forward"
    assert roots(table)[forward] == approx(expected[expected.imag > 0], 1e-6)
    assert roots(table)[~forward] == approx(expected[expected.imag < 0].conj(), 1e-6)
    assert turboxl.shaft_critical(*rotor, 3000, *light)["speed"] * RPM == approx(
        np.abs(expected.imag), 1e-6
    )
    threshold = 200 * np.sqrt(stiffness / 20)
    verdicts = [
        turboxl.shaft_stable(*jeffcott(200, f * threshold)[0], 3000, *light)
        for f in (0.9999, 1.0001)
    ]
    assert verdicts == [True, False]


def random_rotor(seed):
    chance = np.random.default_rng(seed)
    outer = chance.uniform(0.04, 0.12, 4)
    shaft = np.c_[chance.uniform(0.1, 0.5, 4), outer, outer * chance.choice([0, 0.6], 4)]
    length, polar = shaft[:, 0].sum(), chance.uniform(0, 2, seed % 4)
    discs = np.c_[chance.uniform(0, length, len(polar)), 20 + 40 * polar, polar, 0.52 * polar]
    k = 10 ** chance.uniform(5.5, 9, (3, 1))
    c = k * 10 ** chance.uniform(-5.5, -2.5, (3, 1)) * (seed % 5 > 0)
    shares = chance.uniform([1, -0.2, -0.2, 0.5], [1, 0.2, 0.2, 2], (2, 3, 4))
    places = length * chance.uniform([0, 0.3, 0.7], [0.2, 0.6, 1])
    return shaft, discs, np.c_[places, k * shares[0], c * shares[1]], chance.uniform(0, 15_000)


def exact_matrices(shaft, discs, bearings, rpm, s):
    """The dynamic stiffness at s, from the exact solution of each short piece of the shaft."""
    edges = np.append(0, shaft[:, 0].cumsum())
    nodes = np.unique([*edges, *discs[:, 0], *bearings[:, 0], *np.linspace(0, edges[-1], 7)[1:-1]])
    total, eye = np.zeros((4 * len(nodes),) * 2, complex), np.eye(2)
    turn = s * rpm * RPM * np.array([[0, 1], [-1, 0]])
    for n, (left, right) in enumerate(pairwise(nodes)):
        area, inertia, shear = section(*shaft[np.searchsorted(edges, (left + right) / 2) - 1, 1:])
        unit, zero = 210e9 * inertia, 0 * eye
        rates = np.block(
            [
                [zero, eye, unit / shear * eye, zero],
                [zero, zero, zero, eye],
                [7850 * area * s * s / unit * eye, zero, zero, zero],
                [zero, 7850 * inertia * (s * s * eye + 2 * turn) / unit, -eye, zero],
            ]
        )
        (a, b), (c, d) = (
            np.hsplit(half, 2) for half in np.vsplit(linalg.expm(rates * (right - left)), 2)
        )
        b = np.linalg.inv(b)
        total[4 * n : 4 * n + 8, 4 * n : 4 * n + 8] += unit * np.block(
            [[b @ a, -b], [c - d @ b @ a, d @ b]]
        )
    for place, mass, polar, diametral in discs:
        n = 4 * np.searchsorted(nodes, place)
        total[n : n + 4, n : n + 4] += linalg.block_diag(
            s * s * mass * eye, s * s * diametral * eye + polar * turn
        )
    for place, *values in bearings:
        n, (k, c) = 4 * np.searchsorted(nodes, place), np.reshape(values, (2, 2, 2))
        total[n : n + 2, n : n + 2] += k + s * c
    return total


def exact_root(rotor, rpm, near):
    scale = np.linalg.slogdet(exact_matrices(*rotor, rpm, near * 1.001))[1]

    def determinant(s):
        sign, size = np.linalg.slogdet(exact_matrices(*rotor, rpm, s))
        return sign * np.exp(size - scale)

    return optimize.newton(determinant, near, x1=near * (1 + 1e-6), tol=1e-8 * abs(near))


def all_roots_roughly(rotor, rpm):
    """The exact matrix is nearly quadratic in s over short pieces, which gives plain elements."""
    shaft = np.repeat(rotor[0] / [6, 1, 1], 6, 0)
    below, k, above = (exact_matrices(shaft, *rotor[1:], rpm, s).real for s in (-300, 0, 300))
    d, m = (above - below) / 600, (above + below - 2 * k) / 18e4
    inverse = np.linalg.eigvals(
        np.block([[-np.linalg.solve(k, np.c_[d, m])], [np.eye(len(k), 2 * len(k))]])
    )
    found = 1 / inverse[np.argsort(-np.abs(inverse))][:80]
    return found[(found.imag > 0) & (-2 * np.pi * found.real < 20 * found.imag)]


def given(shaft, discs, bearings):
    return shaft, discs, [HEADER, *bearings.tolist()]


@pytest.mark.parametrize("seed", range(16))
def test_random_rotors_against_the_exact_dynamic_stiffness(seed):
    *rotor, rpm = random_rotor(seed)
    found = roots(turboxl.shaft_modes(*given(*rotor), rpm, **STEEL))
    for root in found:
        assert root == approx(exact_root(rotor, rpm, root), 2e-6)
    rough = all_roots_roughly(rotor, rpm)
    assert np.sort(np.abs(found)) == approx(np.abs(rough[:6]), 0.01)  # none is missing
    if abs(growth := (rough.real / np.abs(rough))[:20].max()) > 1e-5:
        assert turboxl.shaft_stable(*given(*rotor), rpm, **STEEL) == (growth < 0)


@pytest.mark.parametrize("seed", range(8))
def test_critical_speeds_margins_and_the_campbell_diagram_of_random_rotors(seed):
    *rotor, _ = random_rotor(seed)
    critical = turboxl.shaft_critical(*given(*rotor), 16_000, **STEEL)
    for speed, decrement, _ in critical.rows()[1:]:
        root = speed / 60 * (2j * np.pi - decrement)
        assert root == approx(exact_root(rotor, speed, root), 2e-6)
    assert len(critical) == (all_roots_roughly(rotor, 16_000).imag < 16_000 * RPM).sum()
    nearest = np.abs(critical["speed"] / 7000 - 1).min(initial=1)
    assert turboxl.shaft_margin(*given(*rotor), 7000, **STEEL) == approx(nearest, abs=1e-6)
    row = np.array(
        turboxl.shaft_campbell(*given(*rotor), [0, 16_000], **STEEL, count=4).rows()[2], float
    )
    for root in row[1:5] * (2j * np.pi - row[5:]):
        assert np.isfinite(root) and root == approx(exact_root(rotor, 16_000, root), 2e-6)


def test_modes_are_followed_through_crossings_whatever_the_step():
    rotor = [[1.5, 0.05]], [[1.5, 30, 1.2, 0.62], [0.4, 30, 0.6, 0.3]], [[0, 1e7], [1.1, 1e7]]
    fine = np.array(turboxl.shaft_campbell(*rotor, np.linspace(0, 30_000, 61), **STEEL).rows()[1:])
    change = np.diff(fine[:, 1:7], axis=0)
    # On round bearings backward modes only fall and forward ones only rise.
    assert (change[:, ::2] < 0).all() and (change[:, 1::2] > 0).all()
    assert (np.diff(fine[-1, 1:7]) < 0).any()
    coarse = turboxl.shaft_campbell(*rotor, [30_000, 0], **STEEL).rows()[1:]
    assert np.array(coarse) == approx(fine[[-1, 0]], 1e-6)


def test_overdamped_roots_are_not_listed():
    bearings = [["position", "kxx", "cxx"], [0, 1e5, 1e8], [1.5, 1e5, 1e8]]
    locked = turboxl.shaft_modes([[1.5, 0.05]], DISCS, bearings, 3000, **STEEL)
    pinned = turboxl.shaft_modes([[1.5, 0.05]], DISCS, [[0, 1e14], [1.5, 1e14]], 3000, **STEEL)
    assert locked["frequency"] == approx(pinned["frequency"], 1e-5)


def test_an_undamped_rotor_is_stable_and_any_coupling_or_negative_stiffness_upsets_it():
    def stable(*seal):
        bearings = [HEADER[:4], [0, 1e6], [1.5, 1e14], [0.7, *seal]]
        return turboxl.shaft_stable([[1.5, 0.05]], DISCS, bearings, 9000, **STEEL)

    assert [stable(0), stable(-1e4), stable(0, 10, -10), stable(-1e8)] == [True, True, False, False]


def test_damped_bearings_lose_stability_where_the_lowest_decrement_passes_zero():
    def rotor(q):
        return [[1.5, 0.05]], DISCS, [HEADER[:6], *([x, 1e6, q, -q, None, 2000] for x in (0, 1.5))]

    def decrement(q):
        return turboxl.shaft_modes(*rotor(q), 3000, **STEEL)["decrement"].min()

    threshold = optimize.brentq(decrement, 0, 5e5)
    assert [
        turboxl.shaft_stable(*rotor(f * threshold), 3000, **STEEL) for f in (0.5, 0.999, 1.001)
    ] == [True, True, False]


def test_hairs_and_many_segments_change_nothing():
    steps = [[0.5, 0.05], [0.5, 0.07], [0.5, 0.05]]
    expected = turboxl.shaft_modes(steps, DISCS, SOFT, 4000, **STEEL)["frequency"]
    for hair in (1e-9, -1e-11, 1e-15):
        moved = np.array(DISCS) + np.array([hair, 0, 0, 0])
        assert turboxl.shaft_modes(steps, moved, SOFT, 4000, **STEEL)["frequency"] == approx(
            expected, 1e-6
        )
    many = np.repeat(np.array(steps) / [100, 1], 100, 0)
    assert turboxl.shaft_modes(many, DISCS, SOFT, 4000, **STEEL)["frequency"] == approx(
        expected, 1e-6
    )


def test_no_critical_speed_and_only_forward_ones():
    rotor = [[1.5, 0.05]], DISCS, SOFT
    assert len(turboxl.shaft_critical(*rotor, 100, **STEEL).rows()) == 1
    assert turboxl.shaft_margin(*rotor, 100, **STEEL) == 1
    table = turboxl.shaft_critical(*rotor, 5000, **STEEL)
    forward = table["speed"][table["whirl"] == "forward"]
    assert turboxl.shaft_margin(*rotor, 2500, **STEEL, whirl="forward") == approx(
        np.abs(forward / 2500 - 1).min()
    )


@pytest.mark.parametrize(
    ("shaft", "discs", "bearings", "words"),
    [
        ([[1.5, 0.05]], None, [[0, 1e6]], "not held"),
        ([[1.5, 0.05]], None, [[0, 1e6], [0, 1e6]], "not held"),
        ([[1.5, 0.05]], None, [[0, 1e6, 0], [1.5, 1e6, None]], "kyy"),
        ([[1.5, 0.05]], [[1.6, 10]], SOFT, "discs row 1: position is off the shaft"),
        ([[1.0, 0.05]], None, SOFT, "bearings row 2: position is off the shaft"),
        ([[1.5, 0.05, 0.05]], None, SOFT, "inner_diameter"),
        ([[1.5, 0.05]], None, [[0, 1e6, 1e6, 0], [1.5, 1e6, 1e6, 0]], "needs a header"),
        ([[150, 0.05], [150, 0.05]], None, SOFT, "mm"),
    ],
)
def test_refusals(shaft, discs, bearings, words):
    with pytest.raises(InputError, match=words):
        turboxl.shaft_modes(shaft, discs, bearings, 0, **STEEL)
