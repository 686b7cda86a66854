"""Against the nonlinear equations of motion, integrated in time. ω_k = 1 rad/s throughout."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import turboxl

UNIT = 30 / np.pi  # rpm


def motion(start, times, e, k, second=1.0, angle=0.0, gravity=0.0):
    """x, y and the angle of spin, then their rates."""

    def rates(_, state):
        turn, offset = np.exp(1j * state[2]), e * np.exp(1j * angle)
        bent = complex(*state[:2]) / turn - offset
        force = -(bent.real + 1j * second**2 * bent.imag)
        torque = -((bent + offset).conjugate() * force).imag  # the momentum about the axis stays
        force = force * turn - 1j * gravity
        return [*state[3:], force.real, force.imag, torque / k**2]

    return solve_ivp(rates, (0, times[-1]), start, "DOP853", times, rtol=1e-12, atol=1e-14).y


def steady(speed, e, second=1.0, angle=0.0):
    x, y = (
        e * np.cos(angle) / (1 - speed**2),
        e * np.sin(angle) * second**2 / (second**2 - speed**2),
    )
    return np.array([x, y, 0, -speed * y, speed * x, speed])


def multipliers(start, period, turn, *rotor):
    """Of the map over one period, seen from a frame that has turned by `turn`."""
    back = np.eye(6)
    back[:2, :2] = back[3:5, 3:5] = [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]
    ends = [
        [motion(start + s * d, [period], *rotor)[:, 0] for d in np.eye(6)] for s in (1e-6, -1e-6)
    ]
    return np.linalg.eigvals(back @ np.subtract(*ends).T / 2e-6)


@pytest.mark.parametrize("speed", [0.3, 0.95, 1.05, 1.15, 1.3, 2.5])
def test_roots(speed):
    roots = (
        np.log(multipliers(steady(speed, 0.1), 0.3, 0.3 * speed, 0.1, 1.0).astype(complex)) / 0.3
    )
    table = turboxl.whirl_roots(speed * UNIT, UNIT, 0.1, 1)
    ours = table["growth_rate"] + 2j * np.pi * table["frequency"]
    theirs = roots[(np.abs(roots) > 0.01) & (roots.imag > -1e-9)]  # without the free spin
    assert len(ours) == len(theirs)
    assert np.abs(ours[:, None] - theirs).min(1).max() < 1e-6


@pytest.mark.parametrize("seed", range(30))
def test_unequal_stiffnesses(seed):
    speed, e, second, angle = np.random.default_rng(seed).uniform(
        [0.7, 0, 0.8, 0], [1.7, 0.2, 1.5, 6]
    )
    growth = np.abs(
        multipliers(steady(speed, e, second, angle), 0.5, 0.5 * speed, e, 1.0, second, angle)
    )
    stable = turboxl.whirl_stable(speed * UNIT, UNIT, e, 1, second * UNIT, np.degrees(angle))
    assert stable == (growth.max() < 1.001)


def test_the_condition_and_its_limit():
    speed, unbalance = np.random.default_rng(0).uniform([0, 0], [2, 0.5], (5000, 2)).T
    condition = (speed < 1) | (unbalance**2 < (speed**2 - 1) ** 3 / (3 * speed**2 + 1))
    assert (turboxl.whirl_stable(speed, 1, unbalance, 1) == condition).all()
    limit = turboxl.whirl_limit(1, np.geomspace(1e-6, 10, 30), 1)
    assert (limit**2 - 1) ** 3 / (3 * limit**2 + 1) == approx(np.geomspace(1e-12, 100, 30), 1e-9)
    assert turboxl.whirl_limit(3000, 0, 1) == 3000
    assert (
        turboxl.whirl_stable([0, 1e-6, 3000, "50 Hz"], 3000, [[0], [0.01]], 1).tolist()
        == [[True, True, False, False]] * 2
    )


def test_the_orbit_under_gravity_is_a_motion():
    rpm, e = 300, 0.002
    sag, orbit = 9.80665 / (rpm / UNIT) ** 2, turboxl.whirl_orbit(rpm, e, 13)
    start = [orbit["mass_x"][0], orbit["mass_y"][0], 0, -sag, orbit["mass_x"][0] / 2, 0.5]
    x, y, turn, *_ = motion(start, 2 * np.radians(orbit["angle"]), e, 0.1, gravity=sag)
    expected = [x, y, x - e * np.cos(turn), y - e * np.sin(turn)]
    assert np.array(orbit.rows()[1:]).T[1:] == approx(np.array(expected), abs=1e-10)


def test_floquet_multipliers():
    sag_of_one = np.sqrt(9.80665) * UNIT
    assert round(turboxl.whirl_gravity_growth(sag_of_one, 0.1, 1), 2) == 8.78
    start = np.array([0.4 / 3, 0, 0, -1, 0.2 / 3, 0.5])
    nonlinear = np.abs(multipliers(start, 4 * np.pi, 0, 0.1, 1.0, 1.0, 0.0, 1.0)).max()
    assert turboxl.whirl_gravity_growth(sag_of_one, 0.1, 1) == approx(nonlinear, 1e-5)
    assert (turboxl.whirl_gravity_growth([[1500], [20_000]], [0, 1e-6, 1e-4, 1e-3], 0.1) == 1).all()
