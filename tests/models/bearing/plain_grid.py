"""A second solver, which shares nothing with the product: five-point differences on an even grid,
in SI, with real tilt angles, and with every coefficient from differences of the whole film's force.
"""

from itertools import pairwise

import numpy as np
from scipy import linalg, optimize

DEFAULTS = {"kind": "fixed", "pads": 2, "arc": 160, "preload": 0, "offset": 0.5, "angle": 0}


def _pressure(film, squeeze, theta, b, omega, lines):
    """On half the pad, with a mirror between the first line and its image."""
    step, radius = theta[1] - theta[0], b["diameter"] / 2
    dx, dz = radius * step, b["length"] / 2 / (lines + 0.5)
    faces, nodes = film((theta[1:] + theta[:-1]) / 2), film(theta[1:-1])
    along, side = faces**3 / dx**2, nodes**3 / dz**2
    source = -6 * b["viscosity"] * (omega * radius * np.diff(faces) / dx + 2 * squeeze(theta[1:-1]))
    source = np.repeat(source, lines)
    band = np.zeros((lines + 1, len(nodes), lines))
    band[0] = (along[1:] + along[:-1] + 2 * side)[:, None]
    band[0, :, 0] -= side
    band[1, :, :-1] = -side[:, None]
    band[lines, :-1] = -along[1:-1, None]
    band = band.reshape(lines + 1, -1)
    wet = source > 0
    if len(theta) > 24:
        rough = _pressure(film, squeeze, theta[::2], b, omega, lines)[0]
        wet = (np.repeat(np.r_[rough, rough[-1:]], 2, 0)[: len(nodes)] > 0).ravel()
    while True:
        held = band.copy()
        held[0, ~wet] *= 1e40
        pressure = linalg.solveh_banded(held, source, lower=True, check_finite=False)
        if ((pressure > 0) == wet).all():
            return (pressure * wet).reshape(-1, lines), 2 * dx * dz
        wet = pressure > 0


def pad_forces(b, rpm, pad, state, rates=(0, 0, 0), grid=(256, 24)):
    """On the journal in x and y, and the moment that resists the tilt; then the least film."""
    radius, arc = b["diameter"] / 2, np.radians(b["arc"])
    pivot = np.radians(b["angle"] - 90 + 360 * pad / b["pads"])
    theta = pivot + arc * (np.linspace(0, 1, grid[0] + 1) - b["offset"])
    own = b["clearance"] / (1 - b["preload"])

    def closing(t):
        return np.array([np.cos(t), np.sin(t), radius * np.sin(t - pivot)])

    def film(t):
        return own - (own - b["clearance"]) * np.cos(t - pivot) - state @ closing(t)

    pressure, area = _pressure(
        film, lambda t: -(rates @ closing(t)), theta, b, rpm * np.pi / 30, grid[1]
    )
    return -closing(theta[1:-1]) @ pressure.sum(1) * area, film(theta).min()


def _tilt(b, rpm, pad, place, grid):
    """The greatest tilt that is free of moment, or None for a pad that finds none."""
    radius, own = b["diameter"] / 2, b["clearance"] / (1 - b["preload"])
    pivot = np.radians(b["angle"] - 90 + 360 * pad / b["pads"])
    behind = np.radians(b["arc"]) * (1 - b["offset"]) * np.linspace(0.002, 1, 500)
    film = own - (own - b["clearance"]) * np.cos(behind)
    film -= place[0] * np.cos(behind + pivot) + place[1] * np.sin(behind + pivot)
    touching = (film / np.sin(behind)).min() / radius
    level = (place[0] * np.sin(pivot) - place[1] * np.cos(pivot)) / radius

    def moment(tilt):
        return pad_forces(b, rpm, pad, np.r_[place, tilt], grid=grid)[0][2]

    tilts = level + (touching - level) * np.r_[np.linspace(0.98, 0.03, 20), 0.01, 0.001]
    for high, low in pairwise(tilts):
        if moment(low) > 0:
            return optimize.brentq(moment, low, high, xtol=1e-9 * touching)
    return None


def solve(b, rpm, place, grid=(256, 24)):
    """Newton's method from `place`. Gives the place, the least film, the stiffness and damping."""
    b, omega = DEFAULTS | b, rpm * np.pi / 30
    tilting, scale = b["kind"] == "tilting", np.array([1, 1, 2 / b["diameter"]])
    for _ in range(8):
        force, least = np.array([0.0, -b["load"]]), np.inf
        static, dynamic = np.zeros((2, 2)), np.zeros((2, 2), complex)
        for pad in range(b["pads"]):
            tilt = _tilt(b, rpm, pad, place, grid) if tilting else 0
            if tilt is None:
                continue
            state = np.r_[place, tilt]
            own, film = pad_forces(b, rpm, pad, state, grid=grid)
            force, least = force + own[:2], min(least, film)
            z = np.zeros((3, 3), complex)
            for axis in range(2 + tilting):
                size = 0.01 * min(film, np.hypot(*place) + b["preload"] * film)
                nudge = size * scale * np.eye(3)[axis]
                for sign in (1, -1):
                    moved = pad_forces(b, rpm, pad, state + sign * nudge, grid=grid)[0]
                    moving = pad_forces(b, rpm, pad, state, sign * omega * nudge, grid)[0]
                    z[:, axis] -= (moved + 1j * moving) * sign / 2 / nudge[axis]
            for total, m in (static, z.real), (dynamic, z):
                total += m[:2, :2] - (np.outer(m[:2, 2], m[2, :2]) / m[2, 2] if tilting else 0)
        step = np.linalg.lstsq(static, force, 1e-6)[0]
        place = place + step
        if np.hypot(*step) < 1e-3 * least:
            return place, least, dynamic.real, dynamic.imag / omega
    raise ArithmeticError("no equilibrium nearby")
