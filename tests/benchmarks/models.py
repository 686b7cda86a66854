import sys
import tempfile

import numpy as np

import turboxl
from tests.benchmarks import calculix
from tests.benchmarks.measure import at_most, command, faster, from_peer, seconds
from tests.helpers import ROOT, STEEL
from tests.models.disc.test_plane import WHEEL, finer
from turboxl._models.numerics.memory import forget

DISCS = [[position, 32.59, 0.3296, 0.1781] for position in (0.5, 1.0)]
BEARINGS = [
    ["position", "kxx", "kyy", "cxx", "cyy"],
    [0, 1e6, 8e5, 1000, 1200],
    [1.5, 1.4e6, 1.1e6, 800, 900],
]
#: Each is a call on a table of about `n` rows.
SIZED = {
    "DISC_FREQ": "turboxl.disc_freq(finer(WHEEL, n), 2, 3600, **STEEL)",
    "DISC_PEAK_STRESS": "turboxl.disc_peak_stress(finer(WHEEL, n), 3600, **STEEL)",
    "BLADE_FREQ": "turboxl.blade_freq(finer(TWISTED, n), 0.55, 3000, 210e9, 7850)",
    "SHAFT_MODES": "turboxl.shaft_modes([[1.5 / n, 0.05 + i % 3 / 1e3] for i in range(n)], DISCS, "
    "BEARINGS, 4000, **STEEL)",
    "SHAFT_CRITICAL": "turboxl.shaft_critical([[1.5 / n, 0.05 + i % 3 / 1e3] for i in "
    "range(n)], DISCS, "
    "BEARINGS, 10_000, **STEEL)",
}
_PRELUDE = "from tests.benchmarks.models import *; from tests.models.blade.test_beam import TWISTED"


def uncached(work, repeats=30):
    return seconds(lambda n: (forget(), work(1 + n * 1e-7)), repeats)


def apart(ours, theirs):
    """From the nearest of the peer's frequencies, which may include torsional ones."""
    return f"results {np.abs(np.array(theirs)[:, None] / ours - 1).min(0).max():.0e} apart"


def main():
    def blade(fresh):  # pyBmodes' own rotating uniform sample
        sections = [[0, 0.1, 1e-3 * fresh], [31.623, 0.1, 1e-3]]
        return turboxl.blade_freq(sections, 0, 57.29578, 1e11, 1000, [1, 2, 3])

    theirs = from_peer("bmodes")
    faster(
        f"BLADE_FREQ beside pyBmodes, {apart(blade(1), theirs['hz'])}",
        uncached(blade, 200),
        theirs["seconds"],
        35,
    )

    def disc(fresh):
        return turboxl.disc_freq(WHEEL * [1, fresh], range(7), 3600, **STEEL)

    with tempfile.TemporaryDirectory() as folder:
        time, frequencies = (
            seconds(lambda _: calculix.run(folder, WHEEL), 5),
            calculix.run(folder, WHEEL),
        )
    faster(f"DISC_FREQ beside CalculiX, {apart(disc(1), frequencies)}", uncached(disc), time, 80)

    def modes(fresh):
        return turboxl.shaft_modes([[1.5, 0.05 * fresh]], DISCS, BEARINGS, 4000, **STEEL)[
            "frequency"
        ]

    def campbell(fresh):
        return turboxl.shaft_campbell(
            [[1.5, 0.05 * fresh]], DISCS, BEARINGS, np.linspace(0, 10_000, 101), **STEEL
        )

    theirs = from_peer("ross")
    faster(
        f"SHAFT_MODES beside ROSS, {apart(modes(1), theirs['hz'])}",
        uncached(modes),
        theirs["modes"],
        25,
    )
    faster("SHAFT_CAMPBELL beside ROSS", uncached(campbell, 9), theirs["campbell"], 100)
    sizes()


def sizes():
    scope = {}
    exec(_PRELUDE, scope)
    for name, call in SIZED.items():
        rows = 300 if name.startswith("SHAFT") else 2000
        few, many = (
            uncached(lambda _, n=n, c=call: eval(c, scope | {"n": n}), 3)
            for n in (rows // 10, rows)
        )
        base, less, more = (
            command([sys.executable, "-c", f"{_PRELUDE}; n = {n}; {call}"], ROOT)[1]
            for n in (2, rows // 10, rows)
        )
        at_most(f"{name}, {rows} rows ({few:.3g} s for a tenth)", many, 1, "s")
        at_most(
            f"{name}, {rows} rows ({less:.0f} MB for a tenth, {base:.0f} MB for two)",
            more,
            300,
            "MB",
        )


__all__ = ["BEARINGS", "DISCS", "STEEL", "WHEEL", "finer", "main", "turboxl"]
