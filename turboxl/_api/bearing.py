# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def bearing_coefficients(
    journals: Values, speeds: Values, whirl_ratio: Scalar | None = None
) -> Table:
    """Stiffness and damping of oil-film bearings, a row for each bearing and speed. The result
    serves as the bearings of any shaft function. A speed of 0 has no film, and so no row.

    Args:
        journals: A row for each bearing, with a clearance, which is radial, and a viscosity or
            an oil. The load acts along −y. columns position in m, diameter in m, length in m,
            [clearance in m], [viscosity in Pa·s], load in N, [kind], [pads], [arc in deg],
            [preload], [offset], [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil],
            [inlet_temperature in °C], [flow in m³/s], [diametral_clearance in m]
        speeds: The running speeds. a row or a column, rpm, at least 0
        whirl_ratio: The whirl's frequency over the running one, for tilting pads; 1 by default.
            at least 0.001 and at most 100

    Returns:
        a table: position [m], rpm, kxx [N/m], kxy [N/m], kyx [N/m], kyy [N/m], cxx [N·s/m], cxy
        [N·s/m], cyx [N·s/m], cyy [N·s/m]

    Example:
        turboxl.bearing_coefficients(journals=[[0, 0.1, 0.05, "0.1 mm", "20 cP", 3000]],
            speeds=[3000])

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length, with the
        Reynolds condition where the film breaks: laminar at a given viscosity, or with an oil's
        heat and turbulence
    """
    return call("BEARING_COEFFICIENTS", journals, speeds, whirl_ratio)


def bearing_extreme(
    journals: Values, extremes: Values, clearance: Scalar, temperature: Scalar
) -> Table:
    """The table journals in SI, at an extreme of the clearance and of the inlet temperature. A
    preloaded pad keeps its radius, so that its preload falls as the clearance grows.

    Args:
        journals: A row for each bearing, with a clearance, which is radial, and a viscosity or
            an oil. The load acts along −y. columns position in m, diameter in m, length in m,
            [clearance in m], [viscosity in Pa·s], load in N, [kind], [pads], [arc in deg],
            [preload], [offset], [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil],
            [inlet_temperature in °C], [flow in m³/s], [diametral_clearance in m]
        extremes: A row for each journal, or one with a blank position for all. The clearances
            are radial. columns [position in m], [least_clearance in m], [greatest_clearance in
            m], [least_inlet_temperature in °C], [greatest_inlet_temperature in °C],
            [least_preload], [greatest_preload]
        clearance: Which extreme of the clearance. "least" or "greatest"
        temperature: Which extreme of the temperature. "least" or "greatest"

    Returns:
        a table: position [m], diameter [m], length [m], clearance [m], viscosity [Pa·s], load
        [N], kind, pads, arc [deg], preload, offset, angle [deg], pivot_stiffness [N/m], load_x
        [N], oil, inlet_temperature [°C], flow [m³/s], diametral_clearance [m]

    Example:
        turboxl.bearing_extreme(journals=[[0, 0.1, 0.05, "0.1 mm", "20 cP", 3000]],
            extremes=[[0, "0.08 mm", "0.12 mm"]], clearance="least", temperature="least")

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length, with the
        Reynolds condition where the film breaks: laminar at a given viscosity, or with an oil's
        heat and turbulence
    """
    return call("BEARING_EXTREME", journals, extremes, clearance, temperature)


def bearing_film(journals: Values, rpm: Scalar) -> Table:
    """Where each journal runs: its eccentricity over the clearance, its attitude from the load
    with the spin, and the least thickness of its film.

    Args:
        journals: A row for each bearing, with a clearance, which is radial, and a viscosity or
            an oil. The load acts along −y. columns position in m, diameter in m, length in m,
            [clearance in m], [viscosity in Pa·s], load in N, [kind], [pads], [arc in deg],
            [preload], [offset], [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil],
            [inlet_temperature in °C], [flow in m³/s], [diametral_clearance in m]
        rpm: Running speed. rpm, at least 0

    Returns:
        a table: position [m], eccentricity, attitude [deg], least_film [m]

    Example:
        turboxl.bearing_film(journals=[[0, 0.1, 0.05, "0.1 mm", "20 cP", 3000]], rpm=3000)

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length, with the
        Reynolds condition where the film breaks: laminar at a given viscosity, or with an oil's
        heat and turbulence
    """
    return call("BEARING_FILM", journals, rpm)


def bearing_heat(journals: Values, rpm: Scalar) -> Table:
    """For each bearing, the temperature of the hottest point of any pad's face, the power that
    it loses, and the flow of fresh oil that its pads take in. The temperature needs an oil.

    Args:
        journals: A row for each bearing, with a clearance, which is radial, and a viscosity or
            an oil. The load acts along −y. columns position in m, diameter in m, length in m,
            [clearance in m], [viscosity in Pa·s], load in N, [kind], [pads], [arc in deg],
            [preload], [offset], [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil],
            [inlet_temperature in °C], [flow in m³/s], [diametral_clearance in m]
        rpm: Running speed. rpm, at least 0

    Returns:
        a table: position [m], temperature [°C], power [W], flow [m³/s]

    Example:
        turboxl.bearing_heat(journals=[["position", "D", "L", "c", "load", "arc", "oil",
            "inlet_temperature"], [0, 0.1, 0.05, "0.1 mm", 5, 180, "VG 32", "100 °F"]], rpm=60)

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length, with the
        Reynolds condition where the film breaks: laminar at a given viscosity, or with an oil's
        heat and turbulence
    """
    return call("BEARING_HEAT", journals, rpm)
