# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def blade_profiles(points: Values, axis: Scalar, unit: Scalar | None = None) -> Table:
    """A blade's profiles, which the blade's and the wheel's functions take, from its points in
    x, y, z. Blank rows, remarks, a column of numbers or a return to the first point part the
    sections.

    Args:
        points: Rows of x, y, z, once round each section in turn. a range
        axis: Which coordinate runs along the shaft. "x" or "y" or "z"
        unit: The points' unit, where no header states it; m by default. a length such as "mm"

    Returns:
        a table: section, axial [m], radius [m], theta [deg]

    Example:
        turboxl.blade_profiles(points=[[30, 10, 400], [-30, 10, 400], [-30, -10, 400], [30, -10,
            400], [30, 10, 400], [30, 10, 600], [-30, 10, 600], [-30, -10, 600], [30, -10, 600],
            [30, 10, 600]], axis="y", unit="mm")

    Source:
        Cylindrical coordinates about the shaft, in a right-handed frame
    """
    return call("BLADE_PROFILES", points, axis, unit)
