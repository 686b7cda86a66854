import tempfile
from pathlib import Path

import turboxl
from tests.benchmarks.measure import TURBOXL, at_most, command, seconds
from tests.helpers import ROOT

STAGE = ROOT / "workbooks/stage.xlsx"


def main():
    with tempfile.TemporaryDirectory() as scratch:
        one(Path(scratch))
        many(Path(scratch))


def one(folder):
    """Each has a wheel of its own, so that none gains from the one before."""

    def stage(n):
        changes = {"speed": 6001 + n, "tip_mass": 0.009 + n / 1e4}
        turboxl.calc(STAGE, folder / "stage.xlsx", set=changes)

    at_most("one stage, warm", seconds(stage), 2, "s")


def many(folder):
    def filled(count):
        cases = (f"{5900 + n},{0.009 + n / 1e5:.5f}" for n in range(count))
        (folder / "cases.csv").write_text("\n".join(["speed,tip_mass", *cases]))
        options = "--cases", "cases.csv", "-o", f"out{count}", "--jobs", 2
        return command([*TURBOXL, "fill", STAGE, *options], folder)

    (_, little), (time, memory) = filled(40), filled(200)
    at_most("fill, 200 stages on two cores", time, 300, "s")
    at_most(f"its memory ({memory:.0f} MB) over that for 40", memory / little, 1.1, "times")
