"""Edits of a stage: by `calc`, as the calls that Excel would make, and many by `fill`."""

import tempfile
from pathlib import Path
from unittest.mock import patch

import turboxl
from tests.benchmarks.measure import TURBOXL, at_most, command, seconds
from tests.helpers import ROOT
from tests.templates.by_hand import example
from tests.templates.hot_stage import HOT
from turboxl._engine.own_calls import OwnCalls
from turboxl._engine.values import Block
from turboxl._functions import call_in_cell
from turboxl._models.numerics.memory import forget

STAGE = ROOT / "workbooks/stage.xlsx"
_REPEATS = 7


def main():
    with tempfile.TemporaryDirectory() as scratch:
        edits(Path(scratch))
        many(Path(scratch))


def edits(folder):
    """No edit comes twice. New blades may share the disc's response, and a new disc cannot."""
    full, profile = folder / "full.xlsx", example("profile")
    turboxl.calc(STAGE, full, set=HOT)

    def blades(n):
        return {"tip_mass": 0.009 + n / 1e4}

    def disc(n, profile):
        headings, *rows = profile
        return {"profile": [headings, *([r[0], r[1] + 0.01 * (n + 1), *r[2:]] for r in rows)]}

    for what, book, edit, limit in (
        ("a new limit", STAGE, lambda n: {"blade_stress_limit": 301 + n}, 0.2),
        ("new blades", STAGE, blades, 0.7),
        ("new blades at a new speed", STAGE, lambda n: blades(n + 0.5) | {"speed": 6001 + n}, 0.7),
        ("a new disc", STAGE, lambda n: disc(n, profile), 0.7),
        ("new blades with every check", full, blades, 5),
        ("a new disc with every check", full, lambda n: disc(n, HOT["profile"]), 5),
    ):
        time, calls = calculated(book, edit, folder / "out.xlsx")
        at_most(f"calc, {what}", time, limit, "s")
        at_most(f"  Excel's {len(calls[-1])} calls for it", replayed(calls), limit, "s")


def calculated(book, edit, output):
    """The seconds, and each edit's calls. Like Excel, `calc` calculates all that an edit reaches.

    Unlike Excel, it answers a repeated call from memory, so calls are noted before that.
    """
    calls, within, call = [], [], OwnCalls.call

    def noting(own, name, given):
        if not within:  # An inquiry's own call is part of it.
            calls[-1].append((name, given))
        within.append(name)
        try:
            return call(own, name, given)
        finally:
            within.pop()

    def work(n):
        calls.append([])
        turboxl.calc(book, output, set=edit(n))

    with patch.object(OwnCalls, "call", noting):
        return seconds(work, _REPEATS), calls


def replayed(calls):
    """As the add-in makes them, but without the way through VBA and COM."""
    calls = [
        [(name, [a.rows() if isinstance(a, Block) else a for a in given]) for name, given in edit]
        for edit in calls
    ]
    forget()
    return seconds(lambda n: [call_in_cell(*call) for call in calls[n]], _REPEATS)


def many(folder):
    def filled(count):
        cases = (f"{5900 + n},{0.009 + n / 1e5:.5f}" for n in range(count))
        (folder / "cases.csv").write_text("\n".join(["speed,tip_mass", *cases]))
        options = "--cases", "cases.csv", "-o", f"out{count}", "--jobs", 2
        return command([*TURBOXL, "fill", STAGE, *options], folder)

    (_, little), (time, memory) = filled(40), filled(200)
    at_most("fill, 200 stages on two cores", time, 300, "s")
    at_most(f"its memory ({memory:.0f} MB) over that for 40", memory / little, 1.1, "times")
