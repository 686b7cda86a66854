"""Whole rotors: ROSS's own compressor beside ROSS, long trains, and tilting pads."""

import csv
import itertools
import json
import subprocess
import warnings
from functools import partial

import numpy as np

import turboxl
from tests.benchmarks.measure import at_most, faster, peer, seconds
from tests.benchmarks.models import uncached
from tests.helpers import ROOT, STEEL

#: Each is a train's length and diameter in m, its bearings' stiffness and damping, and its rpm.
TRAINS = ((9, 0.3, 1e9, 2e6, 3000), (30, 0.4, 5e8, 5e5, 3000), (30, 0.2, 5e8, 5e5, 6000))


def train(length, diameter, stiffness, damping):
    """300 segments, 30 discs, and 10 unequal, cross-coupled bearings."""
    chance = np.random.default_rng(1)
    shaft = np.c_[np.full(300, length / 300), diameter * chance.uniform(0.8, 1.2, 300)]
    mass = 130 * diameter**2 * length
    inertias = [mass, mass * diameter**2, 0.55 * mass * diameter**2]
    discs = [[position, *inertias] for position in chance.uniform(0, length, 30)]
    values = [*(stiffness * np.array([1, 1.5, 0.2, -0.2])), damping]
    rows = [[position, *values] for position in length * np.linspace(0.02, 0.98, 10)]
    return shaft, discs, [["position", "kxx", "kyy", "kxy", "kyx", "cxx"], *rows]


def compressor():
    python, script = peer("ross")
    command = [python, script.with_stem("run_ross_compressor")]
    theirs = json.loads(
        subprocess.check_output(command, stderr=subprocess.DEVNULL).splitlines()[-1]
    )
    rotor = theirs["tables"] | STEEL

    def response(position):
        given = {name: theirs[name] for name in ("unbalances", "speeds")}
        return turboxl.shaft_response(**rotor, **given, position=position)

    modes = turboxl.shaft_modes(**rotor, rpm=theirs["rpm"], count=12)
    # ROSS lists its axial and torsional modes too, which no bearing damps.
    lateral = np.array([theirs["hz"], theirs["decrements"]])
    lateral = lateral[:, lateral[1] > 1e-6][:, :12]
    for name, values in zip(("frequency", "decrement"), lateral, strict=True):
        apart = 100 * np.abs(modes[name] / values - 1).max()
        at_most(f"The compressor's 12 lowest modes, {name} apart from ROSS", apart, 1, "%")
    for probe in theirs["probes"]:
        table = response(probe["position"])
        ours = np.array([table[n] * np.exp(-1j * np.radians(table[f"{n}_lag"])) for n in "xy"])
        apart = 100 * np.abs(ours / (probe["real"] + 1j * np.array(probe["imag"])) - 1).max()
        at_most(f"Its response at {probe['position']:.3g} m, apart from ROSS", apart, 1, "%")
    ours = uncached(lambda _: response(theirs["probes"][0]["position"]), 15)
    faster("SHAFT_RESPONSE at 200 speeds beside ROSS", ours, theirs["seconds"], 200)


def campbell_on_pads():
    """The compressor of examples/, from an empty cache and with the films already solved."""
    shaft, discs, seals, journals = (
        [*csv.reader((ROOT / f"examples/compressor/{name}.csv").read_text("utf-8").splitlines())]
        for name in ("shaft", "discs", "seals", "journals")
    )
    loaded = turboxl.shaft_journals(shaft, discs, journals, **STEEL)
    yielding, pivot = loaded.rows(), loaded.columns.index("pivot_stiffness")
    rigid = [row[:pivot] + row[pivot + 1 :] for row in yielding]
    seal, calls = turboxl.shaft_bearings(seals, None, 9000), itertools.count()
    for (pivots, journals), count in itertools.product(
        {"rigid": rigid, "yielding": yielding}.items(), (17, 100)
    ):
        speeds = np.linspace(900, 18_000, count)
        films = turboxl.bearing_coefficients(journals, np.geomspace(900, 18_000, 10))
        table = films.rows() + [
            [row[seal.columns.index(name)] for name in films.columns] for row in seal.rows()[1:]
        ]

        def diagram(_, bearings, journals=None, speeds=speeds):
            # Another density each time, so that only the films come from the cache.
            steel = STEEL | {"density": 7850 + 1e-6 * next(calls)}
            return turboxl.shaft_campbell(
                shaft, discs, bearings, speeds, **steel, journals=journals
            )

        def from_scratch(n, journals=journals, table=table):
            turboxl.bearing_coefficients(journals, np.geomspace(900, 18_000, 10))
            return diagram(n, table)

        on_pads = partial(diagram, bearings=seal, journals=journals)
        for how, timed, on_table in (
            ("films solved", seconds, partial(diagram, bearings=table)),
            ("empty cache", uncached, from_scratch),
        ):
            # By turns, so that a busy moment slows both.
            turns = [(timed(on_pads, 1), timed(on_table, 1)) for _ in range(7)]
            ours, theirs = np.transpose(turns)
            what = f"SHAFT_CAMPBELL, {count} speeds, {pivots} pivots, {how}, {ours.min():.2f} s"
            at_most(f"{what}, over a table's time", np.median(ours / theirs), 3, "times")


def main():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", turboxl.ModelWarning)
        campbell_on_pads()
    compressor()
    for *sizes, rpm in TRAINS:
        tables = train(*sizes)
        took = uncached(lambda _, t=tables, n=rpm: turboxl.shaft_margin(*t, n, **STEEL), 3)
        at_most(f"SHAFT_MARGIN, a train of {sizes[0]} m at {rpm} rpm", took, 1, "s")
