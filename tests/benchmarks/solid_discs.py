"""The solid disc against CalculiX: its speed, its accuracy, and the plane theory's warning."""

import sys
import tempfile
import warnings

import numpy as np

import turboxl
from tests.benchmarks import calculix_section
from tests.benchmarks.measure import at_most, command, faster, seconds
from tests.helpers import STEEL
from tests.models.disc.random_discs import FILLETED_WHEEL, any_disc, gentle_disc, table
from turboxl._models.numerics import memory

_EXPORT = """
import turboxl
from tests.models.disc.random_discs import wheel_in_rows
turboxl.disc_peak_stress(wheel_in_rows(2000, 6), 7000, 210e9, 7850, 0.3, 2e8, theory="solid")
"""


def _afresh(work):
    return seconds(lambda _: (memory.forget(), work()), 15)


def speed():
    case = {"profile": table([0.05, 0.25], [0.13, 0.02]), "rpm": 1e4, "rim_stress": 5e7, **STEEL}
    nodes, elements, _ = calculix_section.mapped_mesh(case["profile"])
    with tempfile.TemporaryDirectory() as folder:
        theirs = calculix_section.mises(folder, case, nodes, elements).max()
        peer = seconds(lambda _: calculix_section.solve(folder))
    ours = _afresh(lambda: turboxl.disc_peak_stress(**case, theory="solid"))
    faster("Solid peak stress of a tapered disc, CalculiX with 30 × 8 CAX8", ours, peer, 15)
    off = abs(turboxl.disc_peak_stress(**case, theory="solid") / theirs - 1)
    at_most("The two differ by", 100 * off, 1.5, "%")

    wheel = case | {"profile": FILLETED_WHEEL, "rpm": 7000}
    print(f"A wheel with two fillets: {_afresh(lambda: turboxl.disc_peak_stress(**wheel)):.3g} s")
    del wheel["rim_stress"]
    modes = _afresh(lambda: turboxl.disc_freq(nodal_diameters=range(7), theory="solid", **wheel))
    print(f"Its solid frequencies with 0 to 6 diameters: {modes:.3g} s")
    time, megabytes = command([sys.executable, "-c", _EXPORT], repeats=3)
    at_most("That wheel in 2,000 rounded rows, with the start of Python", time, 2, "s")
    at_most("Its memory", megabytes, 500, "MB")


def _plane(case):
    """The plane peak, and whether it comes with a warning about the theory."""
    words = turboxl.check("DISC_PEAK_STRESS", **case, theory="plane")
    return turboxl.disc_peak_stress(**case, theory="plane"), '"solid"' in words


def _report_warnings(what, cases, solids):
    planes, warned = map(np.array, zip(*map(_plane, cases), strict=True))
    low = 1 - planes / solids
    print(
        f"{what}: plane stress is over 5 % low on {(low > 0.05).sum()} of {len(cases)}, warns on "
        f"{warned.sum()}, and is at most {100 * low[~warned].max():.1f} % low without a warning"
    )
    at_most("Over 5 % low without a warning", ((low > 0.05) & ~warned).sum(), 0, "profiles")


def calculix_peaks(cases):
    with tempfile.TemporaryDirectory() as folder:
        return np.array([calculix_section.peak(folder, case) for case in cases])


def accuracy():
    cases = [any_disc(seed) for seed in range(100)]
    theirs = calculix_peaks(cases)
    ours = np.array([turboxl.disc_peak_stress(**case, theory="solid") for case in cases])
    off = 100 * (ours / theirs - 1)
    print(
        f"Solid peak stress against CalculiX on {len(cases)} random profiles: from "
        f"{off.min():+.2f} to {off.max():+.2f} %, half within {np.median(np.abs(off)):.2f} %, nine "
        f"in ten within {np.quantile(np.abs(off), 0.9):.2f} %"
    )
    at_most("The largest difference", np.abs(off).max(), 1.5, "%")
    _report_warnings("Against CalculiX", cases, theirs)


def gentle():
    cases = [gentle_disc(seed) for seed in range(600)]
    solids = [turboxl.disc_peak_stress(**case, theory="solid") for case in cases]
    _report_warnings("Thin and gently tapered, against the solid", cases, np.array(solids))


def main():
    warnings.simplefilter("ignore", turboxl.ModelWarning)
    speed()
    accuracy()
    gentle()
