"""Loads, calculates and writes a workbook, with the bare formula as its custom function."""

import sys

import formulas
from formulas.functions import wrap_ufunc

formulas.get_functions()["WHIRL_RADIUS"] = wrap_ufunc(
    lambda n, critical, e: e / abs((n / critical) ** 2 - 1)
)
model = formulas.ExcelModel().loads(sys.argv[1]).finish()
solution = model.calculate()
first = next(value for key, value in solution.items() if str(key).endswith("!B1"))
assert 0 < first.value[0, 0] < 1
model.write(dirpath=sys.argv[2])
