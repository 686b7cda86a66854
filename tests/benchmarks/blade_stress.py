"""The steady stress of 30 seeded blades against CalculiX, and the time of a long one."""

import warnings

import numpy as np

import turboxl
from tests.benchmarks import loaded_blades as loaded
from tests.benchmarks.blade_accuracy import report
from tests.benchmarks.blade_speed import ours
from tests.benchmarks.measure import faster, seconds


def errors_of(seed):
    """Each kind of relative error, and whether that call warns."""
    case = loaded.expected(seed)
    # With few sections the loft has kinks that the mesh lacks, and a thin blade feels them.
    case = case._replace(arguments=(loaded.random_case(seed).table(49), *case.arguments[1:]))
    length = case.position[-1]
    # Nearer to the ends than this, CalculiX's own peak changes with its mesh.
    inside = (case.position >= max(case.thickness, case.position[2])) & (
        case.position < 0.9 * length
    )
    given = *case.arguments, case.position[inside]
    peak = turboxl.blade_solid_stress(*given)["peak"] / case.peak[inside] - 1
    found = {"peak": (peak, bool(turboxl.codes("BLADE_SOLID_STRESS", *given)))}
    given = *case.arguments, [length]
    tip, warns = (
        turboxl.blade_solid_stress(*given),
        bool(turboxl.codes("BLADE_SOLID_STRESS", *given)),
    )
    found["growth"] = tip["growth"] / case.growth - 1, warns
    found["turn"] = (tip["turn"] - case.turn) / max(abs(case.turn), 0.1), warns
    if case.frequencies is not None:
        modes = turboxl.blade_modes(*case.arguments[:6])["frequency"] / case.frequencies - 1
        found["modes"] = modes, bool(turboxl.codes("BLADE_MODES", *case.arguments[:6]))
    return found


def accuracy():
    cases = list(map(errors_of, loaded.SEEDS))
    for kind, what, tolerance in (
        ("peak", "The peak stress along a blade", 0.03),
        ("growth", "The tip's growth", 0.02),
        ("turn", "The tip's turn, over itself or 0.1°", 0.04),
        ("modes", "Six modes of a blade from profiles", 0.015),
    ):
        report(what, tolerance, [own[kind] for own in cases if kind in own])
    whole = (
        turboxl.codes("BLADE_SOLID_STRESS", *loaded.random_case(s).arguments())
        for s in loaded.SEEDS
    )
    print(f"With all positions, the root's included, {sum(map(bool, whole))} of the blades warn")


def speed():
    """By turns, since the machine's own speed drifts."""
    deck = loaded.static_deck(loaded.LAST_STAGE, loaded.LAST_STAGE_MESH)
    arguments = loaded.LAST_STAGE.arguments()
    rounds = [
        (
            ours(lambda: turboxl.blade_solid_stress(*arguments), {}),
            seconds(lambda _: loaded.run(deck), 1),
        )
        for _ in range(5)
    ]
    faster(f"A long blade's stress, against {loaded.LAST_STAGE_MESH}", *np.median(rounds, 0), 20)


def main():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", turboxl.ModelWarning)
        speed()
        accuracy()
