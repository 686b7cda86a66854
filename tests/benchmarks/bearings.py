"""The speed of the bearings' functions, and their accuracy over random bearings."""

import numpy as np

import turboxl
from tests.benchmarks.measure import at_most, seconds
from tests.models.bearing.cases import PLAIN, TILTING, drawn, errors, table
from turboxl._models.numerics.memory import forget

SPEEDS = np.linspace(1000, 10_000, 10)
TIMED = {
    "two axial grooves": (PLAIN, 0.3),
    "a lemon bore": (PLAIN | {"preload": 0.5}, 0.3),
    "four offset lobes": (PLAIN | {"pads": 4, "arc": 80, "preload": 0.5, "offset": 0.7}, 0.3),
    "five tilting pads": (TILTING, 1),
    "five offset tilting pads, loaded askew": (TILTING | {"offset": 0.6, "angle": 10}, 1),
}


def speed():
    for name, (bearing, limit) in TIMED.items():
        time = seconds(
            lambda _, b=bearing: (forget(), turboxl.bearing_coefficients(table(b), SPEEDS))
        )
        at_most(f"BEARING_COEFFICIENTS at 10 speeds, {name}", time, limit, "s")


def accuracy():
    found = [errors(drawn(seed), (384, 24) if seed % 3 else (160, 20)) for seed in range(30)]
    names = ("place", "least film", "stiffness", "damping")
    for name, worst in zip(names, np.max(found, 0), strict=True):
        at_most(f"{len(found)} random bearings beside a plain grid, {name}", 100 * worst, 1, "%")


def main():
    speed()
    accuracy()
