# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def turboxl_table(
    kind: Scalar,
    table: Values,
    columns: Values | None = None,
    rows: Scalar | None = None,
    first_row: Scalar | None = None,
    first_column: Scalar | None = None,
) -> Table:
    """A typed table as the functions read it: in SI, with its columns in a fixed order, and
    without notes. TURBOXL_CHECK of this call names the first cell that is wrong.

    Args:
        kind: Which table it is; outlines may be profiles too. "profile" or "sections" or
            "outlines" or "shaft" or "discs" or "bearings" or "journals" or "unbalances" or
            "supports" or "material" or "rupture" or "bands" or "excitations" or "root" or
            "extremes" or "stages" or "clearances" or "parts" or "torques"
        table: The table with its headings, which state the units. a range
        columns: The headings of the result; by default all of that kind. Three rows below them
            may give, in SI, each column's least value, its most, and the size that its largest
            has to reach. a range
        rows: Fill the result with blank rows up to this many. a whole number at least 1 and at
            most 10000
        first_row: The sheet's row of the table's first cell, for the messages; 1 by default. a
            whole number at least 1 and at most 1.04858e+06
        first_column: The sheet's column of the table's first cell, for the messages; 1 by
            default. a whole number at least 1 and at most 16384

    Returns:
        a table: columns of that kind … [SI]

    Example:
        turboxl.turboxl_table(kind="discs", table=[["mass [lb]", "note", "position [mm]"], [10,
            "fan", "2 in"]])

    Source:
        The international inch of 25.4 mm and pound of 0.45359237 kg, and g = 9.80665 m/s²
    """
    return call("TURBOXL_TABLE", kind, table, columns, rows, first_row, first_column)
