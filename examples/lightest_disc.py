"""Finds the lightest steel disc that passes three checks. See docs/guide/optimising.md."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import OptimizeResult, minimize

import turboxl

RPM, MODULUS, DENSITY, POISSON = 12000, 210e9, 7850, 0.3
BLADE_MASS, BLADE_RADIUS = 9.0, 0.29
STRESS_LIMIT, STRENGTH = 520e6, 850e6
#: The least burst speed, and the least frequency with two nodal diameters, over the running speed.
BURST_RATIO, FREQUENCY_RATIO = 1.45, 3.5
#: In mm, from the bore outward. The optimiser chooses the thickness at all but the rim's two.
RADII, RIM_THICKNESS = [50, 100, 160, 220, 235, 250], 30
START = 90, 70, 50, 30


def profile_of(thicknesses: Sequence[float]) -> np.ndarray:
    return np.column_stack([RADII, [*thicknesses, RIM_THICKNESS, RIM_THICKNESS]]) / 1000


def mass(thicknesses: Sequence[float]) -> float:
    return turboxl.disc_mass(profile_of(thicknesses), DENSITY)["mass"][0]


def margins(thicknesses: Sequence[float]) -> np.ndarray:
    """Of the stress, the burst speed and the frequency. A check passes from 0 up."""
    profile, steel = profile_of(thicknesses), (MODULUS, DENSITY, POISSON)
    pull = turboxl.disc_rim_stress(profile, RPM, BLADE_MASS, BLADE_RADIUS)
    stress = turboxl.disc_peak_stress(profile, RPM, *steel, pull, theory="solid")
    burst = turboxl.disc_burst(profile, RPM, DENSITY, STRENGTH, pull)
    blades = {"blade_mass": BLADE_MASS, "blade_radius": BLADE_RADIUS}
    frequency = turboxl.disc_freq(profile, 2, RPM, *steel, **blades, theory="solid")
    ratios = (
        STRESS_LIMIT / stress,
        burst / RPM / BURST_RATIO,
        frequency * 60 / RPM / FREQUENCY_RATIO,
    )
    return np.array(ratios) - 1


def lightest(start: Sequence[float] = START) -> OptimizeResult:
    """It varies the logarithms, so that a step is the same share of each thickness."""
    found = minimize(
        lambda logs: np.log(mass(np.exp(logs))),
        np.log(start),
        method="SLSQP",
        bounds=[np.log([12, 150])] * len(start),
        # The optimiser may miss a limit by its tolerance, so it aims a little inside.
        constraints={"type": "ineq", "fun": lambda logs: margins(np.exp(logs)) - 0.001},
        options={"eps": 0.002, "ftol": 1e-4},
    )
    found.x = np.exp(found.x)
    return found


if __name__ == "__main__":
    best = lightest()
    print(f"{best.message}: {mass(best.x):.1f} kg, from {mass(START):.1f} kg")
    print("Thicknesses in mm:", *(f"{own:.0f}" for own in best.x))
    print("Margins of stress, burst and frequency:", *(f"{own:.1%}" for own in margins(best.x)))
