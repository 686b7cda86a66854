import tempfile
from itertools import pairwise
from pathlib import Path

from openpyxl.utils import get_column_letter

import turboxl
from tests.benchmarks.measure import TURBOXL, at_most, command, faster, peer, seconds
from tests.helpers import ROOT, workbook


def sweep(path, rows, call="WHIRL_RADIUS(A{},3000,0.002)"):
    cells = {f"A{n}": 3500.0 + n / 7 for n in range(1, rows + 1)}
    return workbook(path, cells | {f"B{n}": "=" + call.format(n) for n in range(1, rows + 1)})


def main():
    with tempfile.TemporaryDirectory() as scratch:
        for part in (calc, wide, batch, fill):
            part(Path(scratch))


def calc(folder):
    def ours(path, repeats):
        return command([*TURBOXL, "calc", path, "-o", folder / "out.xlsx"], repeats=repeats)[0]

    small = ours(sweep(folder / "small.xlsx", 10_000), 5)
    theirs = command([*peer("formulas"), folder / "small.xlsx", folder / "peer"])[0]
    faster("calc, 10,000 cells, beside formulas", small, theirs, 30)
    at_most(
        "100,000 cells over 10,000",
        ours(sweep(folder / "large.xlsx", 100_000), 1) / small,
        12,
        "times",
    )


def wide(folder):
    def ours(columns):
        names = [get_column_letter(n) for n in range(1, columns + 1)]
        cells = {f"{name}1": float(n) for n, name in enumerate(names)}
        cells |= {f"{name}2": f"={name}1*2+{before}2" for before, name in pairwise(names)}
        path = workbook(folder / "wide.xlsx", cells | {"A3": "=SUM(2:2)"})
        return seconds(lambda _: turboxl.calc(path, folder / "out.xlsx"), 3)

    at_most("calc, 16,000 columns over 1,600", ours(16_000) / ours(1_600), 12, "times")


def batch(folder):
    lines = (f"{n % 6000};3000;0,00{n % 9 + 1};0,1;case {n}\n" for n in range(100_000))
    (folder / "rows.csv").write_text(
        "rpm;critical_rpm;eccentricity;gyration_radius;note\n" + "".join(lines)
    )
    time, memory = command(
        [*TURBOXL, "batch", "WHIRL_STABLE", "rows.csv", "-o", "out.csv"], folder, 3
    )
    at_most("batch, 100,000 rows", time, 3, "s")
    at_most("batch, 100,000 rows", memory, 300, "MB")


def fill(folder):
    def filled(template, heading, values, *more):
        (folder / "cases.csv").write_text("\n".join([heading, *(f"{v:.4f}" for v in values)]))
        book = ROOT / "workbooks" / f"{template}.xlsx"
        return command(
            [*TURBOXL, "fill", book, "--cases", "cases.csv", "-o", template, *more], folder
        )

    few, many = (
        filled("peter", "length", (100 + n for n in range(count))) for count in (100, 1000)
    )
    at_most("fill, 1,000 of Peter's workbooks", many[0], 30, "s")
    at_most(f"its memory ({many[1]:.0f} MB) over that for 100", many[1] / few[1], 1.1, "times")
