"""Seeded random formulas of the trusted functions, beside what LibreOffice gives."""

import math
import random
from collections.abc import Callable
from typing import NamedTuple

from tests.engine import random_formulas
from tests.engine.corpus import alike
from tests.engine.sheets import in_memory, key
from tests.helpers import workbook
from turboxl._cells.values import NA, NUM, VALUE, CellError
from turboxl._engine.calculator import Calculator

SEEDS = 1, 2, 3


class Reason(NamedTuple):
    """Why Excel differs from LibreOffice for these functions, where `fits(ours, theirs)`."""

    words: str
    functions: str
    fits: Callable


def only_we_give(error):
    return lambda ours, theirs: ours == error


def more_errors(ours, theirs):
    """Or a higher count of them."""
    return ours == NUM or (type(ours) is type(theirs) is float and ours - theirs in range(1, 11))


def only_they_fail(ours, theirs):
    return type(theirs) is CellError


def within(**tolerance):
    def fits(ours, theirs):
        return type(ours) is type(theirs) is float and math.isclose(ours, theirs, **tolerance)

    return fits


REASONS = [
    Reason("An angle has to be less than 2^27", "SIN COS TAN CSC SEC COT", more_errors),
    Reason("Number and multiple must have one sign", "MROUND", more_errors),
    Reason(
        "0 to the power of 0 is #NUM!", "POWER ^", lambda ours, theirs: (ours, theirs) == (NUM, 1)
    ),
    Reason("The origin has no angle", "ATAN2", only_we_give(CellError("#DIV/0!"))),
    Reason("No failures are a possible count", "NEGBINOMDIST", only_they_fail),
    Reason(
        "An empty name of a sheet leaves its !",
        "ADDRESS",
        lambda ours, theirs: ours == f"!{theirs}",
    ),
    Reason("LibreOffice's is a polynomial fit", "BESSELK BESSELY", within(rel_tol=1e-6)),
    Reason(
        "The remainder is exact, where LibreOffice rounds the product that it takes away",
        "MOD",
        lambda ours, theirs: theirs == 0 or within(rel_tol=1e-3)(ours, theirs),
    ),
    Reason("A time must not be negative", "HOUR MINUTE SECOND TIME", only_we_give(NUM)),
    Reason("An order must not be negative", "BESSELI BESSELJ BESSELK BESSELY", only_we_give(NUM)),
    Reason(
        "Outside the support, or for a probability of 0 or 1, it is #NUM!",
        "BETADIST BETA.DIST BETA.INV BETAINV BINOM.INV CRITBINOM GAMMADIST F.INV NEGBINOMDIST "
        "HYPGEOM.DIST HYPGEOMDIST LOGNORMDIST LOGNORM.DIST",
        only_we_give(NUM),
    ),
    Reason("Only 1 to 4 are kinds of address", "ADDRESS", only_we_give(VALUE)),
    Reason("An empty text has no code", "CODE", only_we_give(VALUE)),
    Reason("A blank is 0, which is not in the list", "RANK RANK.EQ RANK.AVG", only_we_give(NA)),
    Reason(
        "An error passes on, even beside a text",
        "SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2",
        lambda ours, theirs: type(ours) is CellError,
    ),
    Reason("Text and blanks in a range are ignored", "SUMXMY2 CHISQ.TEST CHITEST", only_they_fail),
    Reason("Blanks in a range are ignored", "SUMXMY2", within(rel_tol=1)),
    Reason("More may be chosen than there are, as they repeat", "COMBINA", only_they_fail),
    Reason("An underflow is 0", "POWER ^", lambda ours, theirs: ours == 0 and theirs == NUM),
    Reason(
        "Of several modes the first is given, not the least",
        "MODE MODE.SNGL MODE.MULT",
        lambda ours, theirs: type(ours) is type(theirs) is float and ours > theirs,
    ),
    Reason(
        "The digits are cut off, not rounded",
        "PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC",
        within(abs_tol=1.001e-3),
    ),
    Reason("LibreOffice cancels digits near 0", "ACOT ACOTH", within(abs_tol=1e-15)),
    Reason("LibreOffice has older constants", "CONVERT", within(rel_tol=1e-6)),
]


def agree(ours, theirs):
    if type(ours) is CellError or type(theirs) is CellError:  # It has codes of its own.
        return type(ours) is type(theirs)
    if isinstance(ours, float | bool) and type(theirs) is float:
        return math.isclose(ours, theirs, rel_tol=1e-9)
    return alike(theirs, ours)


def unexplained(office, folder, seed):
    generator = random.Random(seed)
    cells, formulas = random_formulas.sheet(generator), random_formulas.formulas(generator)
    cells |= {f"K{n}": f"={text}" for n, (_, text) in enumerate(formulas, 1)}
    (done,) = office.do({"open": workbook(folder / f"{seed}.xlsx", cells), "recalculate": True})
    found = Calculator(in_memory(cells)).run({})
    assert len(found.unknown) < 0.005 * len(formulas)
    for n, ((name, text), row) in enumerate(zip(formulas, done["cells"]["S"], strict=True), 1):
        ours = found.values.get(key(f"K{n}"))
        theirs = CellError(row[10]["error"]) if isinstance(row[10], dict) else row[10]
        if ours is None or agree(ours, theirs):
            continue
        if not any(name in r.functions.split() and r.fits(ours, theirs) for r in REASONS):
            yield text, ours, theirs


def test_random_formulas_agree_or_excels_manual_says_why_not(office, tmp_path):
    assert [entry for seed in SEEDS for entry in unexplained(office, tmp_path, seed)] == []
