"""A blade and its wheel side by side with CalculiX, with nothing cached.

The coarsest mesh is the first of a rising list whose frequencies hold the tolerance against the
reference cases. CalculiX takes minutes for all 37 diameters, so it is timed on the reference's
five, and the time of a run with one tells what each further one costs.
"""

import json
import sys
import time

import numpy as np

import turboxl
from tests.benchmarks import bladed_parts as parts
from tests.benchmarks.measure import at_most, command, faster, seconds
from tests.helpers import ROOT
from turboxl._models.numerics.memory import forget

BLADE = json.loads((ROOT / "tests/data/solid-blades.json").read_text())[1]
WHEEL = json.loads((ROOT / "tests/data/wheels.json").read_text())[0]
DIAGRAM = WHEEL["args"] | {"nodal_diameters": np.arange(37)[:, None]}
FILLETED = [
    ["radius", "thickness", "fillet"],
    *([0.06, 0.08, None], [0.1, 0.08, None], [0.11, 0.035, 0.012]),
    *([0.24, 0.018, 0.008], [0.248, 0.034, None], [0.275, 0.034, None]),
]
_BLADE_MESHES = [(3, 1, 1), (4, 2, 1), (6, 2, 1), (8, 2, 1), (8, 2, 2), (12, 3, 2), (16, 4, 2)]
_WHEEL_MESHES = [
    *(((5, 3, 3), (3, 1, 1)), ((5, 4, 3), (4, 2, 1))),
    *(((6, 4, 4), (6, 2, 2)), ((10, 4, 4), (8, 2, 2))),
]


def ours(function, arguments):
    def fresh(_):
        forget()
        function(**arguments)

    return seconds(fresh)


def theirs(deck):
    start = time.perf_counter()
    found = np.array(parts.solve(deck))
    return time.perf_counter() - start, found


def their_blade(mesh):
    """The seconds, and the greatest error."""
    runs = [theirs(parts.blade_deck(parts.Blade(), mesh)) for _ in range(3)]
    error = np.abs(runs[0][1] / BLADE["columns"]["frequency"]["expect"] - 1).max()
    return np.median([time for time, _ in runs]), error


def their_wheel(meshes):
    diameters = [(k, k) for (k,) in WHEEL["args"]["nodal_diameters"]]
    one, _ = theirs(parts.wheel_deck(parts.Wheel(), *meshes, diameters[2:3]))
    five, found = theirs(parts.wheel_deck(parts.Wheel(), *meshes, diameters))
    return one + (five - one) * 36 / 4, np.abs(found[::2] / np.ravel(WHEEL["expect"]) - 1).max()


def compare(what, our_time, run, usual, coarse, tolerance, least):
    faster(f"{what}, against {usual}", our_time, run(usual)[0], least)
    for mesh in coarse:
        their_time, error = run(mesh)
        if error <= tolerance:
            ratio = their_time / our_time
            print(f"  against {mesh}, off by {error:.1%}: {their_time:.3g} s, {ratio:.2g} times")
            return


def main():
    blade = ours(turboxl.blade_modes, BLADE["args"])
    compare("Six modes of a blade", blade, their_blade, (24, 6, 2), _BLADE_MESHES, 0.01, 30)
    wheel, usual = ours(turboxl.wheel_freq, DIAGRAM), ((16, 6, 6), (14, 4, 2))
    compare("Three modes at 37 diameters", wheel, their_wheel, usual, _WHEEL_MESHES, 0.02, 1200)
    filleted = DIAGRAM | {"profile": FILLETED}
    print(f"The same on a disc with fillets: {ours(turboxl.wheel_freq, filleted):.3g} s")
    script = f"from {__name__} import *; turboxl.wheel_freq(**DIAGRAM)"
    at_most("Memory for that diagram", command([sys.executable, "-c", script], ROOT)[1], 500, "MB")
