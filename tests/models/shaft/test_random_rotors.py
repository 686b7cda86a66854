"""Rotors with layers, cones, pedestals, curves and seals, against textbook elements."""

import os

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, optimize

import turboxl
from tests.models.shaft.textbook import MATERIAL, RPM, Textbook, major


def seeds(count):
    """TURBOXL_ROTORS=100:200 tries those seeds instead."""
    chosen = os.environ.get("TURBOXL_ROTORS", f"0:{count}")
    return pytest.mark.parametrize("seed", range(*map(int, chosen.split(":"))))


def amplitudes(table):
    return np.array([table[n] * np.exp(-1j * np.radians(table[f"{n}_lag"])) for n in "xy"])


def unbalances_of(rotor):
    return [[rotor.places[0], 2e-4, 30], [rotor.places[1], 1e-4, 250]]


def growth(rotor, rpm, added=None):
    roots = rotor.roots(rpm, added)[:24]
    return (roots.real / np.abs(roots)).max()


@seeds(4)
def test_modes_and_shapes(seed):
    rotor, rpm = Textbook.random(seed), 1000 + 3700 * (seed % 5)
    table = turboxl.shaft_modes(**rotor.tables, rpm=rpm)
    found = table["frequency"] * (2j * np.pi - table["decrement"])
    rotor = Textbook(rotor.shaft, rotor.discs, rotor.bearings, rotor.edges)
    for root in found[seed % 2 :: 2]:
        exact, shape = rotor.root_near(rpm, root)
        assert root == approx(exact, 1e-6)
    drawn = turboxl.shaft_shape(**rotor.tables, rpm=rpm, mode=5 + seed % 2)
    rows = np.abs(drawn["position"][:, None] - rotor.edges).argmin(0)
    ours = amplitudes(drawn)[:, rows]
    assert ours == approx(shape * np.vdot(shape, ours) / np.vdot(shape, shape), abs=1e-4)
    assert drawn["major"] == approx([major(plane) for plane in amplitudes(drawn).T])
    assert drawn["major"].max() == 1
    assert np.sort(np.abs(found)) == approx(np.abs(rotor.reduce().roots(rpm)[:6]), 2e-3)


@seeds(4)
def test_response(seed):
    rotor, speeds = Textbook.random(seed), np.linspace(300, 22_000, 60)
    for position in (rotor.places[2], rotor.bearings[0]["position"]):
        table = turboxl.shaft_response(
            **rotor.tables, unbalances=unbalances_of(rotor), speeds=speeds, position=position
        )
        for row in (0, 17, 38, 59):
            motion, force = rotor.response(speeds[row], unbalances_of(rotor), position)
            assert amplitudes(table)[:, row] == approx(motion, abs=1e-5 * major(motion))
            assert table["major"][row] == approx(major(motion), 1e-5, 0)
            assert table["force"][row] == approx(major(force), 1e-5)


@seeds(2)
def test_peaks(seed):
    rotor = Textbook.random(seed).reduce()
    position = rotor.places[2] if seed % 2 else rotor.bearings[0]["position"]
    table = turboxl.shaft_peaks(
        **rotor.tables, unbalances=unbalances_of(rotor), max_rpm=14_000, position=position
    )

    def at(rpm):
        return major(rotor.response(rpm, unbalances_of(rotor), position)[0])

    speeds = np.geomspace(500, 14_000, 600)
    majors = np.array([at(rpm) for rpm in speeds])
    for rpm in speeds[1:-1][(majors[1:-1] > majors[:-2]) & (majors[1:-1] > majors[2:])]:
        assert np.abs(table["speed"] / rpm - 1).min() < 0.01  # None is missing.
    for rpm, height, factor in table.rows()[1:]:
        assert height == approx(at(rpm), 3e-3, 0)
        around = [at(rpm * (1 + offset)) for offset in np.linspace(-1e-3, 1e-3, 21)]
        assert 0 < np.argmax(around) < 20  # Each is a peak.
        if factor:
            half = max(around) / np.sqrt(2)
            flanks = [rpm * (1 + side * np.linspace(0, 1.01, 30) / factor) for side in (-1, 1)]
            ends = [next(end for end in flank if at(abs(end)) < half) for flank in flanks]
            low, high = (optimize.brentq(lambda x, h=half: at(x) - h, rpm, end) for end in ends)
            assert factor == approx(rpm / (high - low), 0.01)


@seeds(2)
def test_critical_speeds_and_the_onset(seed):
    rotor, speeds = Textbook.random(seed).reduce(), np.linspace(0, 18_000, 61)[1:]
    roots = [rotor.roots(rpm) for rpm in speeds]
    table = turboxl.shaft_critical(**rotor.tables, max_rpm=18_000)
    for rpm, decrement, _ in table.rows()[1:]:
        root = rpm / 60 * (2j * np.pi - decrement)
        assert np.abs(rotor.roots(rpm) / root - 1).min() < 1e-3
    # Whenever one more mode lies below the line, or one less, one has crossed it.
    below = [own[own.imag < rpm * RPM] for rpm, own in zip(speeds, roots, strict=True)]
    # Counted without the well-damped ones too, which may have ceased to be modes instead.
    counts = [(len(own), (-own.real < own.imag).sum()) for own in below]
    crossed = np.abs(np.diff(counts, axis=0)).min(1)
    assert (np.histogram(table["speed"], speeds)[0] >= crossed).all()
    for rpm in (3000, 8000):
        nearest = np.abs(table["speed"] / rpm - 1).min(initial=1)
        assert turboxl.shaft_margin(**rotor.tables, rpm=rpm) == approx(nearest, abs=1e-6)
    unstable = speeds[[own[:24].real.max() > 0 for own in roots]]
    try:
        onset = turboxl.shaft_onset(**rotor.tables, max_rpm=18_000)
    except turboxl.NoAnswer:
        assert not len(unstable)
    else:
        assert onset < 1.001 * unstable.min(initial=18_000)
        assert growth(rotor, 1.002 * onset) > 0
        assert not onset or growth(rotor, 0.998 * onset) < 0
        assert not turboxl.shaft_stable(**rotor.tables, rpm=1.01 * onset)


@seeds(2)
def test_threshold(seed):
    rotor = Textbook.random(seed).reduce(24)
    position = rotor.places[2] if seed % 2 else rotor.bearings[0]["position"]
    found = turboxl.shaft_threshold(**rotor.tables, rpm=4000, position=position)
    assert growth(rotor, 4000, (position, 1.005 * found)) > 0
    for share in (0.995, 0.7, 0.4) if found else ():
        assert growth(rotor, 4000, (position, share * found)) < 0


@seeds(2)
def test_campbell(seed):
    rotor, speeds = Textbook.random(seed), np.linspace(0, 20_000, 81)
    rows = np.array(turboxl.shaft_campbell(**rotor.tables, speeds=speeds).rows()[1:], float)
    roots = rows[:, 1:7] * (2j * np.pi - rows[:, 7:])
    for row, mode in ((13, 0), (30, 3), (47, 4), (80, 5)):
        if not np.isnan(root := roots[row, mode]):
            assert root == approx(rotor.root_near(speeds[row], root)[0], 1e-6)
    assert all(len(set(own)) == 6 for own in roots[1:].round(3).tolist())


@seeds(4)
def test_loads_sag_map_and_free_modes(seed):
    rotor = Textbook.random(seed)
    body = {name: rotor.tables[name] for name in ("shaft", "discs", *MATERIAL)}
    supports = list({row["position"]: None for row in rotor.bearings})[:3]
    loads, sag = rotor.under_weight(supports)
    assert turboxl.shaft_loads(**body, supports=supports)["load"] == approx(loads, 1e-5)
    ours = turboxl.shaft_sag(**body, supports=supports, positions=rotor.places)["deflection"]
    assert ours == approx(sag, 1e-5, 0)
    size = rotor.size - len(rotor.pedestals)
    k, m, j = (own[:size, :size] for own in (rotor.stiffness, rotor.mass, rotor.polar))
    held = np.diag(np.isin(range(size), [rotor.dof(at) for at in supports]))
    table = turboxl.shaft_map(**body, supports=supports, stiffnesses=[1e5, 1e8, 1e13])
    for stiffness, *speeds in table.rows()[1:]:
        inverse = linalg.eigvalsh(m - j, k + stiffness * held)[:-5:-1]
        assert np.array(speeds) * RPM == approx(inverse**-0.5, 1e-5)
    free = turboxl.shaft_modes(**body, bearings=None, rpm=0)["frequency"] * 2 * np.pi
    inverse = linalg.eigvalsh(m, k + 1e6 * m)[-3:-6:-1]
    assert free == approx(np.sqrt(1 / inverse - 1e6).repeat(2), 1e-6)
