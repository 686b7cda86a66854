"""Ten seeded wheels with shroud bands against CalculiX. Its results are kept on disk."""

import numpy as np

import turboxl
from tests.benchmarks import banded_parts, bladed_parts
from tests.benchmarks.blade_accuracy import report, tables


def case(seed):
    """The arguments after the blade, and CalculiX's five lowest frequencies at some diameters."""
    wheel, band = banded_parts.random_banded_wheel(seed)
    half = wheel.count // (band.packet or 1) // 2
    diameters = (1, half) if band.packet else (0, 3, half)
    meshes = (8, 8, 6), (12, 6, 2), (1, 4, 2)
    decks = (banded_parts.banded_deck(wheel, band, *meshes, [(k, k)], 1.5, 5) for k in diameters)
    expected = np.array([bladed_parts.solve_once(deck)[::2] for deck in decks])
    given = wheel.count, np.c_[list(diameters)], wheel.blade.rpm, *wheel.blade.material
    return wheel, band, (*given, [[1, 2, 3, 4, 5]]), expected


def main():
    found = {"outlines": [], "sections": []}
    for wheel, band, given, expected in map(case, range(10)):
        for form, table in tables(wheel.blade).items():
            arguments, more = (wheel.profile, table, *given), {"bands": band.table()}
            errors = turboxl.wheel_freq(*arguments, **more) / expected - 1
            found[form].append((errors, turboxl.check("WHEEL_FREQ", *arguments, **more) != "OK"))
    for form, cases in found.items():
        report(f"The modes of a wheel with a band, from {form}", 0.04, cases)
