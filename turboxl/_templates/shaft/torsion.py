"""The rotor's torsion."""

from turboxl._templates.builder.formula import (
    Range,
    Term,
    fn,
)
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.shaft.study import Study

_TORSIONAL = 4


def modes_alone(sheet: Sheet, study: Study) -> tuple[Range, Range]:
    """Returns the modes' frequencies as speeds, and their distances from the speed range."""
    rows: list[list[Term]] = []
    for mode in range(1, _TORSIONAL + 1):
        frequency = fn.SHAFT_TORSION(study.shaft, study.discs, *study.material, mode)
        found = study.template.working.step(f"Torsional mode {mode}", frequency)
        rows.append([mode, found, 60 * found, study.distance(60 * found)])
    columns = [Column("mode"), Column("frequency", "Hz", "0.0"), Column("as a speed", "rpm", "0")]
    columns.append(Column("from the speed range", "%", "0.0"))
    block = table(sheet, "Torsional modes, free at both ends", columns, rows, "torsional_modes")
    return block["as a speed"], block["from the speed range"]
