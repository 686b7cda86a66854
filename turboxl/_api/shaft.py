# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from typing import Any, overload

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def shaft_campbell(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    speeds: Values,
    modulus: Scalar,
    density: Scalar,
    poisson: Scalar,
    count: Scalar | None = None,
) -> Table:
    """A row for each speed: each mode's damped frequency, then each mode's logarithmic
    decrement. The modes that are lowest at the lowest speed are followed through crossings.

    Args:
        shaft: The segments from the left end. columns length in m, outer_diameter in m,
            [inner_diameter in m]
        discs: Rigid discs; may be blank. columns position in m, mass in kg, [polar_inertia in
            kg·m²], [diametral_inertia in kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. columns position in m, kxx
            in N/m, [kyy in N/m], [kxy in N/m], [kyx in N/m], [cxx in N·s/m], [cxy in N·s/m],
            [cyx in N·s/m], [cyy in N·s/m]
        speeds: The running speeds. a row or a column, rpm, at least 0
        modulus: Young's modulus. Pa, above 0
        density: Density. kg/m³, above 0
        poisson: Poisson's ratio. above 0 and below 0.5
        count: How many modes; 6 by default. a whole number at least 1 and at most 40

    Returns:
        a table: speed [rpm], frequency_1 … [Hz], decrement_1 …

    Example:
        turboxl.shaft_campbell(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[[0,
            1000000000000.0], [1, 1000000000000.0]], speeds=[0, 1000], modulus="210 GPa",
            density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_CAMPBELL", shaft, discs, bearings, speeds, modulus, density, poisson, count)


def shaft_critical(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    max_rpm: Scalar,
    modulus: Scalar,
    density: Scalar,
    poisson: Scalar,
) -> Table:
    """Every speed at which a damped frequency equals the running speed, with that mode's
    logarithmic decrement and whirl. The header alone if there is none.

    Args:
        shaft: The segments from the left end. columns length in m, outer_diameter in m,
            [inner_diameter in m]
        discs: Rigid discs; may be blank. columns position in m, mass in kg, [polar_inertia in
            kg·m²], [diametral_inertia in kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. columns position in m, kxx
            in N/m, [kyy in N/m], [kxy in N/m], [kyx in N/m], [cxx in N·s/m], [cxy in N·s/m],
            [cyx in N·s/m], [cyy in N·s/m]
        max_rpm: Look for critical speeds up to this one. rpm, above 0
        modulus: Young's modulus. Pa, above 0
        density: Density. kg/m³, above 0
        poisson: Poisson's ratio. above 0 and below 0.5

    Returns:
        a table: speed [rpm], decrement, whirl

    Example:
        turboxl.shaft_critical(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[[0,
            1000000000000.0], [1, 1000000000000.0]], max_rpm=3000, modulus="210 GPa",
            density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_CRITICAL", shaft, discs, bearings, max_rpm, modulus, density, poisson)


@overload
def shaft_margin(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Scalar,
    modulus: Scalar,
    density: Scalar,
    poisson: Scalar,
    whirl: Scalar | None = None,
) -> float: ...
@overload
def shaft_margin(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Values,
    modulus: Values,
    density: Values,
    poisson: Values,
    whirl: Values | None = None,
) -> Any: ...
def shaft_margin(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Values,
    modulus: Values,
    density: Values,
    poisson: Values,
    whirl: Values | None = None,
) -> Any:
    """The distance from rpm to the nearest critical speed, over rpm, and at most 1.

    Args:
        shaft: The segments from the left end. columns length in m, outer_diameter in m,
            [inner_diameter in m]
        discs: Rigid discs; may be blank. columns position in m, mass in kg, [polar_inertia in
            kg·m²], [diametral_inertia in kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. columns position in m, kxx
            in N/m, [kyy in N/m], [kxy in N/m], [kyx in N/m], [cxx in N·s/m], [cxy in N·s/m],
            [cyx in N·s/m], [cyy in N·s/m]
        rpm: Running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0
        density: Density. kg/m³, above 0
        poisson: Poisson's ratio. above 0 and below 0.5
        whirl: Which critical speeds count; any by default. "any" or "forward"

    Returns:
        a plain number

    Example:
        turboxl.shaft_margin(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[[0,
            1000000000000.0], [1, 1000000000000.0]], rpm=1000, modulus="210 GPa", density=7850,
            poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_MARGIN", shaft, discs, bearings, rpm, modulus, density, poisson, whirl)


def shaft_modes(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Scalar,
    modulus: Scalar,
    density: Scalar,
    poisson: Scalar,
    count: Scalar | None = None,
) -> Table:
    """Damped frequency, logarithmic decrement and sense of whirl of a rotor's lowest modes.

    Args:
        shaft: The segments from the left end. columns length in m, outer_diameter in m,
            [inner_diameter in m]
        discs: Rigid discs; may be blank. columns position in m, mass in kg, [polar_inertia in
            kg·m²], [diametral_inertia in kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. columns position in m, kxx
            in N/m, [kyy in N/m], [kxy in N/m], [kyx in N/m], [cxx in N·s/m], [cxy in N·s/m],
            [cyx in N·s/m], [cyy in N·s/m]
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0
        density: Density. kg/m³, above 0
        poisson: Poisson's ratio. above 0 and below 0.5
        count: How many modes; 6 by default. a whole number at least 1 and at most 40

    Returns:
        a table: frequency [Hz], decrement, whirl

    Example:
        turboxl.shaft_modes(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[[0,
            1000000000000.0], [1, 1000000000000.0]], rpm=0, modulus="210 GPa", density=7850,
            poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_MODES", shaft, discs, bearings, rpm, modulus, density, poisson, count)


@overload
def shaft_stable(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Scalar,
    modulus: Scalar,
    density: Scalar,
    poisson: Scalar,
) -> bool: ...
@overload
def shaft_stable(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Values,
    modulus: Values,
    density: Values,
    poisson: Values,
) -> Any: ...
def shaft_stable(
    shaft: Values,
    discs: Values | None,
    bearings: Values,
    rpm: Values,
    modulus: Values,
    density: Values,
    poisson: Values,
) -> Any:
    """TRUE where no root of the rotor grows. An undamped mode is neutral, and so stable.

    Args:
        shaft: The segments from the left end. columns length in m, outer_diameter in m,
            [inner_diameter in m]
        discs: Rigid discs; may be blank. columns position in m, mass in kg, [polar_inertia in
            kg·m²], [diametral_inertia in kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. columns position in m, kxx
            in N/m, [kyy in N/m], [kxy in N/m], [kyx in N/m], [cxx in N·s/m], [cxy in N·s/m],
            [cyx in N·s/m], [cyy in N·s/m]
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0
        density: Density. kg/m³, above 0
        poisson: Poisson's ratio. above 0 and below 0.5

    Returns:
        TRUE or FALSE

    Example:
        turboxl.shaft_stable(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[[0,
            1000000000000.0], [1, 1000000000000.0]], rpm=3000, modulus="210 GPa", density=7850,
            poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_STABLE", shaft, discs, bearings, rpm, modulus, density, poisson)
