# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def bearing_coefficients(journals: Values, speeds: Values) -> Table:
    """Stiffness and damping of oil-film bearings, a row for each bearing and speed. The result
    serves as the bearings of any shaft function. A speed of 0 has no film, and so no row.

    Args:
        journals: A row for each bearing. The clearance is radial, and the load acts along −y.
            columns position in m, diameter in m, length in m, clearance in m, viscosity in
            Pa·s, load in N, [kind], [pads], [arc in deg], [preload], [offset], [angle in deg]
        speeds: The running speeds. a row or a column, rpm, at least 0

    Returns:
        a table: position [m], rpm, kxx [N/m], kxy [N/m], kyx [N/m], kyy [N/m], cxx [N·s/m], cxy
        [N·s/m], cyx [N·s/m], cyy [N·s/m]

    Example:
        turboxl.bearing_coefficients(journals=[[0, 0.1, 0.05, "0.1 mm", "20 cP", 3000]],
            speeds=[3000])

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length: laminar, at one
        viscosity, with the Reynolds condition where the film breaks
    """
    return call("BEARING_COEFFICIENTS", journals, speeds)


def bearing_film(journals: Values, rpm: Scalar) -> Table:
    """Where each journal runs: its eccentricity over the clearance, its attitude from the load
    with the spin, and the least thickness of its film.

    Args:
        journals: A row for each bearing. The clearance is radial, and the load acts along −y.
            columns position in m, diameter in m, length in m, clearance in m, viscosity in
            Pa·s, load in N, [kind], [pads], [arc in deg], [preload], [offset], [angle in deg]
        rpm: Running speed. rpm, at least 0

    Returns:
        a table: position [m], eccentricity, attitude [deg], least_film [m]

    Example:
        turboxl.bearing_film(journals=[[0, 0.1, 0.05, "0.1 mm", "20 cP", 3000]], rpm=3000)

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length: laminar, at one
        viscosity, with the Reynolds condition where the film breaks
    """
    return call("BEARING_FILM", journals, rpm)
