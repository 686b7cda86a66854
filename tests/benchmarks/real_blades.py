"""The time and the memory of Rotor 37's modes, and of a wheel's fatigue in 20 orders.

TURBOXL_TEST_BLADE_FILES names the folder with `profile_R37.dat`.
"""

import os
import sys
from pathlib import Path

import turboxl
from tests.benchmarks import bladed_parts as parts
from tests.benchmarks.blade_speed import ours
from tests.benchmarks.measure import at_most, command
from tests.helpers import ROOT

BANDS = {"no band": None, "a ring": [[0.026, 0.003]], "packets of six": [[0.026, 0.003, 6]]}


def rotor_37():
    path = Path(os.environ["TURBOXL_TEST_BLADE_FILES"], "profile_R37.dat")
    return turboxl.blade_modes(turboxl.read_blade(path, unit="cm"), None, 0, 180e9, 8000, 0.3)


def fatigue(bands):
    wheel, excitations = parts.Wheel(), [[order, 0.05, 0.03] for order in [*range(1, 19), 46, 92]]
    given = wheel.profile, wheel.blade.outlines(), wheel.count, excitations, 3000, 6300
    return turboxl.wheel_fatigue(*given, *parts.STEEL, 300, 100, 0.02, 8e8, 3.5e8, bands=bands)


def whole_process(call):
    return command([sys.executable, "-c", f"from {__name__} import *; {call}"], ROOT, 3)


def main():
    at_most("Reading Rotor 37, and its six modes", ours(rotor_37, {}), 1, "s")
    seconds, memory = whole_process("rotor_37()")
    print(f"  as a process of its own: {seconds:.2g} s")
    at_most("  its memory", memory, 300, "MB")
    for name, bands in BANDS.items():
        at_most(f"Fatigue in 20 orders, with {name}", ours(fatigue, {"bands": bands}), 3, "s")
        at_most("  its memory", whole_process(f"fatigue({bands})")[1], 500, "MB")
