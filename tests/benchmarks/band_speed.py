"""The interference diagram of a wheel with a closed band, side by side with CalculiX.

As in `blade_speed`, CalculiX is timed on the reference's four diameters, and the time of a run with
one tells what each further one costs.
"""

import json
import sys

import numpy as np

import turboxl
from tests.benchmarks import banded_parts, bladed_parts
from tests.benchmarks.blade_speed import compare, ours, theirs
from tests.benchmarks.measure import at_most, command
from tests.helpers import ROOT

RING = json.loads((ROOT / "tests/data/bands.json").read_text())[0]
DIAGRAM = RING["args"] | {"nodal_diameters": np.arange(37)[:, None]}
#: Of the disc, the blade and the band.
_USUAL = (16, 6, 6), (14, 4, 2), (1, 3, 2)
_COARSE = [
    *(((5, 4, 3), (4, 2, 1), (1, 1, 1)), ((6, 4, 4), (6, 2, 2), (1, 2, 1))),
    ((10, 4, 4), (8, 2, 2), (1, 3, 1)),
]


def their_wheel(meshes):
    """The seconds, and the greatest error."""
    diameters = [(k, k) for (k,) in RING["args"]["nodal_diameters"]]
    given = bladed_parts.Wheel(), banded_parts.Band(), *meshes
    one, _ = theirs(banded_parts.banded_deck(*given, diameters[2:3]))
    four, found = theirs(banded_parts.banded_deck(*given, diameters))
    return one + (four - one) * 36 / 3, np.abs(found[::2] / np.ravel(RING["expect"]) - 1).max()


def main():
    what, seconds = "Three modes at 37 diameters, with a band", ours(turboxl.wheel_freq, DIAGRAM)
    compare(what, seconds, their_wheel, _USUAL, _COARSE, 0.04, 300)
    script = f"from {__name__} import *; turboxl.wheel_freq(**DIAGRAM)"
    at_most("Memory for that diagram", command([sys.executable, "-c", script], ROOT)[1], 500, "MB")
