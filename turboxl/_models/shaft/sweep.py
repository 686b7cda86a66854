"""The largest motion at several places while a rotor runs up from rest."""

import numpy as np
import scipy

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft import critical, response
from turboxl._models.shaft.response import ForcedEquations, Probe, forced_reduction
from turboxl._models.shaft.rotor import Rotor, Unbalances
from turboxl._models.shaft.system import NEUTRAL, Roots, decrement
from turboxl._types import Array

#: About each resonance, the speeds that are tried, in its half-power half-widths.
_ABOUT = np.sinh(np.linspace(-3, 3, 41))
_EVEN, _SETTLING = 150, 12


@remember
def largest_motions(
    rotor: Rotor, unbalances: Unbalances, top: float, positions: Array
) -> tuple[Array, Array]:
    """For each position, the speed up to `top` and the major semi-axis. NaN has no bound."""
    probe = Probe(rotor.bearings.position[0])
    reduction, resonances = forced_reduction(rotor, unbalances, probe, top), np.zeros(0, complex)
    few = np.linspace(0, top, _SETTLING + 1)[1:]

    def examine() -> tuple[Roots, ForcedEquations]:
        nonlocal resonances
        # One just beyond the end still shapes the curve before it.
        resonances = critical.crossings(reduction.system, 0, 1.05 * top, resonances).values
        forced = ForcedEquations(reduction, probe)
        speeds = np.append(few, resonances.imag * (1 + response.NUDGE)).clip(0, top)
        return forced.roots(speeds, forced.orbits(speeds)), forced

    # Between the bearings the shape has only the root of the error that the energy has.
    forced = reduction.converged(examine, 0.1)

    def majors(speeds: Array) -> Array:
        x, y = reduction.deflection_at(positions, forced.motions(speeds))
        return (np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2

    undamped = (np.abs(decrement(resonances)) < -NEUTRAL) & (resonances.imag <= top)
    if undamped.any():
        return np.full(len(positions), resonances.imag[undamped][0]), np.nan * positions
    near = resonances.imag[:, None] + np.abs(resonances.real)[:, None] * _ABOUT
    speeds = np.union1d(np.linspace(0, top, _EVEN + 1), near)
    speeds = speeds[(speeds > 0) & (speeds <= top)]
    rows = []
    for place, curve in enumerate(majors(speeds)):
        best = int(curve.argmax())
        low, high = speeds[max(best - 1, 0)], speeds[min(best + 1, len(speeds) - 1)]
        found = scipy.optimize.minimize_scalar(
            lambda speed, place=place: -majors(np.array([speed]))[place, 0],
            bounds=(low, high),
            options={"xatol": 1e-3 * (high - low)},
        )
        rows.append(
            (found.x, -found.fun) if -found.fun > curve[best] else (speeds[best], curve[best])
        )
    speed, major = np.transpose(rows)
    return speed, major
