"""What the functions and the arrays of a calculation had to say, as errors and warnings."""

from turboxl._cells.values import NA, CellError
from turboxl._engine.outcome import Calculation, grouped
from turboxl._engine.single_pass import Evaluation
from turboxl._xlsx.address import Area, Key


def explain(calculation: Calculation, result: Evaluation, blocked: set[Key]) -> None:
    book, arrays = calculation.book, calculation.arrays
    errors = [(key, "#SPILL!: other cells are in the way of the result.") for key in blocked]
    warnings = [(key, doubt) for key, doubts in result.doubts.items() for doubt in doubts]
    for key, message in result.errors.items():
        shown = [result.values[cell] for cell in (arrays[key].cells() if key in arrays else [key])]
        if codes := {value for value in shown if type(value) is CellError}:  # else IFERROR has it
            (warnings if codes == {NA} else errors).append((key, message))
    for key, grid in result.grids.items():
        area = arrays.get(key) or Area(*key, *key[1:])
        rows, columns = len(grid), len(grid[0])
        if rows > area.shape[0] or columns > area.shape[1]:
            words = f"The result has {rows} × {columns} values, but room for only"
            warnings.append(
                (key, f"{words} {area.shape[0]} × {area.shape[1]}. The rest is not shown.")
            )
        calculation.padding.update(
            c for c in area.cells() if 1 < rows <= c[1] - key[1] or 1 < columns <= c[2] - key[2]
        )
    for messages, found in ((calculation.errors, errors), (calculation.warnings, warnings)):
        messages += grouped(book, (entry for entry in found if entry[0] not in calculation.unknown))
    if "as displayed" in book.settings:
        calculation.warnings.append(
            "The workbook is set to precision as displayed, but was calculated with all digits."
        )
