# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from typing import Any, overload

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


@overload
def aero_coupling(
    power: Scalar,
    rpm: Scalar,
    diameter: Scalar,
    width: Scalar,
    factor: Scalar,
    density_ratio: Scalar | None = None,
) -> float: ...
@overload
def aero_coupling(
    power: Values,
    rpm: Values,
    diameter: Values,
    width: Values,
    factor: Values,
    density_ratio: Values | None = None,
) -> Any: ...
def aero_coupling(
    power: Values,
    rpm: Values,
    diameter: Values,
    width: Values,
    factor: Values,
    density_ratio: Values | None = None,
) -> Any:
    """One stage's cross-coupled stiffness in N/m: factor · density_ratio · torque / (diameter ·
    width).

    Args:
        power: Of this one stage. W, at least 0
        rpm: Running speed. rpm, above 0
        diameter: Of the impeller, or the pitch diameter of an axial stage. m, above 0
        width: The lesser of the impeller's and the diffuser's exit width, or the blades'
            height. m, above 0
        factor: Usually 3 for an impeller, and 1.5 for an axial stage. at least 0
        density_ratio: An impeller's discharge density over its suction density; 1 by default.
            above 0

    Returns:
        N/m

    Example:
        turboxl.aero_coupling(power="2 MW", rpm=10000, diameter=0.4, width=0.02, factor=3)

    Source:
        The empirical rule of Alford and of Wachel: a factor times the torque, over the stage's
        diameter and width
    """
    return call("AERO_COUPLING", power, rpm, diameter, width, factor, density_ratio)


def shaft_amplitude(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    unbalances: Values,
    lowest_rpm: Scalar,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    positions: Values | None = None,
    journals: Values | None = None,
    angles: Values | None = None,
    relative: Scalar | None = None,
) -> Table:
    """The largest motion under unbalance anywhere from lowest_rpm to rpm, a row for each
    position: the speed at which it occurs, and the orbit's major semi-axis, zero to peak.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        unbalances: Each unbalance's mass times its radius, and its angle from x toward y.
            columns position in m, amount in kg·m, [phase in deg]
        lowest_rpm: The lowest running speed. rpm, above 0
        rpm: The highest running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        positions: Where the motion is observed; by default at the bearings. a row or a column,
            m
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]
        angles: For each position, a probe's angle from x toward y, along which the motion then
            counts. a row or a column, deg, at least -720 and at most 720
        relative: The motion against the pedestals; FALSE by default. TRUE or FALSE

    Returns:
        a table: position [m], speed [rpm], major [m]

    Example:
        turboxl.shaft_amplitude(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            unbalances=[[0.5, "100 g·mm"]], modulus="210 GPa", density=7850, poisson=0.3,
            lowest_rpm=300, rpm=3000, positions=[0.5])

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_AMPLITUDE",
        shaft,
        discs,
        bearings,
        unbalances,
        lowest_rpm,
        rpm,
        modulus,
        density,
        poisson,
        positions,
        journals,
        angles,
        relative,
    )


def shaft_bearings(bearings: Values | None, journals: Values | None, rpm: Scalar) -> Table:
    """The table bearings in SI without the rows that the journals replace. A journal replaces a
    bearing at its position, but neither its pedestal nor a seal. It goes beside journals.

    Args:
        bearings: Bearings, seals and pedestals; may be blank. columns position in m, [kxx in
            N/m], [kyy in N/m], [kxy in N/m], [kyx in N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx
            in N·s/m], [cyy in N·s/m], [rpm in rpm], [support_mass in kg], [support_kxx in N/m],
            [support_kyy in N/m], [support_cxx in N·s/m], [support_cyy in N·s/m], [mxx in kg],
            [mxy in kg], [myx in kg], [myy in kg]
        journals: A row for each bearing, with a clearance, which is radial, and a viscosity or
            an oil. The load acts along −y; may be blank. columns position in m, diameter in m,
            length in m, [clearance in m], [viscosity in Pa·s], load in N, [kind], [pads], [arc
            in deg], [preload], [offset], [angle in deg], [pivot_stiffness in N/m], [load_x in
            N], [oil], [inlet_temperature in °C], [flow in m³/s], [diametral_clearance in m]
        rpm: Running speed. rpm, above 0

    Returns:
        a table: position [m], kxx [N/m], kyy [N/m], kxy [N/m], kyx [N/m], cxx [N·s/m], cxy
        [N·s/m], cyx [N·s/m], cyy [N·s/m], rpm, support_mass [kg], support_kxx [N/m],
        support_kyy [N/m], support_cxx [N·s/m], support_cyy [N·s/m], mxx [kg], mxy [kg], myx
        [kg], myy [kg]

    Example:
        turboxl.shaft_bearings(bearings=[[0, 50000000.0], [0.5, 100000.0]], rpm=3000,
            journals=[[0, 0.1, 0.05, "0.1 mm", "20 cP", 3000]])

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length, with the
        Reynolds condition where the film breaks: laminar at a given viscosity, or with an oil's
        heat and turbulence
    """
    return call("SHAFT_BEARINGS", bearings, journals, rpm)


def shaft_campbell(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    speeds: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    count: Scalar | None = None,
    journals: Values | None = None,
    whirl: Scalar | None = None,
) -> Table:
    """A row for each speed: each mode's damped frequency, then each mode's logarithmic
    decrement. The modes that are lowest at the lowest speed are followed through crossings.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        speeds: The running speeds. a row or a column, rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        count: How many modes; 6 by default. a whole number at least 1 and at most 40
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]
        whirl: A mode has values only at the speeds at which it whirls so; any by default. "any"
            or "forward" or "backward"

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
    return call(
        "SHAFT_CAMPBELL",
        shaft,
        discs,
        bearings,
        speeds,
        modulus,
        density,
        poisson,
        count,
        journals,
        whirl,
    )


def shaft_clearance(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    unbalances: Values,
    max_rpm: Scalar,
    clearances: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """For each seal, the largest motion under unbalance from rest to max_rpm: its speed, its
    major semi-axis, and twice that as a share of the diametral clearance.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        unbalances: Each unbalance's mass times its radius, and its angle from x toward y.
            columns position in m, amount in kg·m, [phase in deg]
        max_rpm: The rotor runs from rest to this speed. rpm, above 0
        clearances: The least running clearance of each seal, across its diameter. columns
            position in m, diametral_clearance in m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: position [m], speed [rpm], major [m], share

    Example:
        turboxl.shaft_clearance(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            unbalances=[[0.5, "100 g·mm"]], modulus="210 GPa", density=7850, poisson=0.3,
            max_rpm=3000, clearances=[[0.5, "0.2 mm"]])

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_CLEARANCE",
        shaft,
        discs,
        bearings,
        unbalances,
        max_rpm,
        clearances,
        modulus,
        density,
        poisson,
        journals,
    )


def shaft_critical(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    max_rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """Every speed at which a damped frequency equals the running speed, with that mode's
    logarithmic decrement and whirl. The header alone if there is none.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        max_rpm: Look for critical speeds up to this one. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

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
    return call(
        "SHAFT_CRITICAL", shaft, discs, bearings, max_rpm, modulus, density, poisson, journals
    )


def shaft_damping(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    lowest_rpm: Scalar,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """The least damped forward mode at either end of the speed range: that speed, its row in
    SHAFT_MODES, its frequency and its decrement. position is the disc that the first mode moves
    most.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        lowest_rpm: The lowest running speed. rpm, above 0
        rpm: The highest running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: speed [rpm], mode, frequency [Hz], decrement, position [m]

    Example:
        turboxl.shaft_damping(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx", "kxy", "kyx"], [0, 1000000000000.0, 0, 0, 0], [1, 1000000000000.0, 0,
            0, 0], [0.5, 0, 200, 20000.0, -20000.0]], lowest_rpm=100, rpm=100, modulus="210
            GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_DAMPING",
        shaft,
        discs,
        bearings,
        lowest_rpm,
        rpm,
        modulus,
        density,
        poisson,
        journals,
    )


@overload
def shaft_decrement(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    position: Scalar,
    coupling: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> float: ...
@overload
def shaft_decrement(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    position: Values,
    coupling: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any: ...
def shaft_decrement(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    position: Values,
    coupling: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any:
    """With a cross-coupling added at position, the least logarithmic decrement of the forward
    modes below the running speed, or that of the lowest forward mode if none is below.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        rpm: Running speed. rpm, at least 0
        position: Where the cross-coupling is added. m
        coupling: The added kxy = −kyx. N/m, at least -1e+20 and at most 1e+20
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a plain number

    Example:
        turboxl.shaft_decrement(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            rpm=3000, position=0.5, coupling=6100, modulus="210 GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_DECREMENT",
        shaft,
        discs,
        bearings,
        rpm,
        position,
        coupling,
        modulus,
        density,
        poisson,
        journals,
    )


def shaft_deflection(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    unbalances: Values,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    positions: Values | None = None,
    journals: Values | None = None,
) -> Table:
    """The steady motion under unbalance along the shaft at one speed: amplitude, zero to peak,
    and lag in x and y, and the orbit's major semi-axis.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        unbalances: Each unbalance's mass times its radius, and its angle from x toward y.
            columns position in m, amount in kg·m, [phase in deg]
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        positions: Where; by default enough places to plot. a row or a column, m
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: position [m], x [m], x_lag [deg], y [m], y_lag [deg], major [m]

    Example:
        turboxl.shaft_deflection(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            unbalances=[[0.5, "100 g·mm"]], modulus="210 GPa", density=7850, poisson=0.3,
            rpm=300, positions=[0.5])

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_DEFLECTION",
        shaft,
        discs,
        bearings,
        unbalances,
        rpm,
        modulus,
        density,
        poisson,
        positions,
        journals,
    )


def shaft_journals(
    shaft: Values,
    discs: Values | None,
    journals: Values | None,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    supports: Values | None = None,
) -> Table:
    """The table journals in SI, in which each blank load has become the rotor's weight there,
    on rigid supports. The result serves as the journals of the other functions.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        journals: A row for each bearing, with a clearance, which is radial, and a viscosity or
            an oil. The load acts along −y; may be blank. columns position in m, diameter in m,
            length in m, [clearance in m], [viscosity in Pa·s], [load in N], [kind], [pads],
            [arc in deg], [preload], [offset], [angle in deg], [pivot_stiffness in N/m], [load_x
            in N], [oil], [inlet_temperature in °C], [flow in m³/s], [diametral_clearance in m]
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        supports: Where the weight is carried; by default at the journals. a row or a column, m

    Returns:
        a table: position [m], diameter [m], length [m], clearance [m], viscosity [Pa·s], load
        [N], kind, pads, arc [deg], preload, offset, angle [deg], pivot_stiffness [N/m], load_x
        [N], oil, inlet_temperature [°C], flow [m³/s], diametral_clearance [m]

    Example:
        turboxl.shaft_journals(shaft=[[1, 0.02]], discs=[[0.5, 20]], journals=[[0, 0.02, 0.01,
            "20 µm", "20 cP"], [1, 0.02, 0.01, "20 µm", "20 cP"]], modulus="210 GPa",
            density=7850, poisson=0.3)

    Source:
        Reynolds' equation over each fixed or tilting pad at its finite length, with the
        Reynolds condition where the film breaks: laminar at a given viscosity, or with an oil's
        heat and turbulence
    """
    return call("SHAFT_JOURNALS", shaft, discs, journals, modulus, density, poisson, supports)


def shaft_loads(
    shaft: Values,
    discs: Values | None,
    supports: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    forces: Values | None = None,
) -> Table:
    """The downward load on each of the rotor's rigid supports, from its weight and the forces
    along y. One that has to pull has a negative load.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        supports: The positions of the supports. a row or a column, m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        forces: Steady forces on the rotor, such as a gear's; y is upward. columns position in
            m, [x in N], [y in N]

    Returns:
        a table: position [m], load [N]

    Example:
        turboxl.shaft_loads(shaft=[[1, 0.02]], discs=[[0.5, 20]], supports=[0, 1], modulus="210
            GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_LOADS", shaft, discs, supports, modulus, density, poisson, forces)


def shaft_loads_x(
    shaft: Values,
    discs: Values | None,
    supports: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    forces: Values | None = None,
) -> Table:
    """The load along +x on each of the rotor's rigid supports, from the forces along x.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        supports: The positions of the supports. a row or a column, m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        forces: Steady forces on the rotor, such as a gear's; y is upward. columns position in
            m, [x in N], [y in N]

    Returns:
        a table: position [m], load_x [N]

    Example:
        turboxl.shaft_loads_x(shaft=[[1, 0.02]], discs=[[0.5, 20]], supports=[0, 1],
            modulus="210 GPa", density=7850, poisson=0.3, forces=[[0.25, 1000, 0]])

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_LOADS_X", shaft, discs, supports, modulus, density, poisson, forces)


def shaft_map(
    shaft: Values,
    discs: Values | None,
    supports: Values,
    stiffnesses: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    count: Scalar | None = None,
) -> Table:
    """The critical speed map. A row for each stiffness of the supports, with the lowest
    undamped forward critical speeds.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        supports: The positions of the supports. a row or a column, m
        stiffnesses: The stiffnesses to try, each for all supports. a row or a column, N/m,
            above 0 and at most 1e+20
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        count: How many critical speeds; 4 by default. a whole number at least 1 and at most 20

    Returns:
        a table: stiffness [N/m], speed_1 … [rpm]

    Example:
        turboxl.shaft_map(shaft=[[1, 0.02]], discs=[[0.5, 20]], supports=[0, 1],
            stiffnesses=[1000000000000.0], modulus="210 GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_MAP", shaft, discs, supports, stiffnesses, modulus, density, poisson, count)


@overload
def shaft_margin(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    whirl: Scalar | None = None,
    journals: Values | None = None,
) -> float: ...
@overload
def shaft_margin(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    whirl: Values | None = None,
    journals: Values | None = None,
) -> Any: ...
def shaft_margin(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    whirl: Values | None = None,
    journals: Values | None = None,
) -> Any:
    """The distance from rpm to the nearest critical speed, over rpm, and at most 1.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        rpm: Running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        whirl: Which critical speeds count; any by default. Resonant ones can make a peak, and
            amplified ones a peak that has an amplification factor. "any" or "forward" or
            "resonant" or "amplified"
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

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
    return call(
        "SHAFT_MARGIN", shaft, discs, bearings, rpm, modulus, density, poisson, whirl, journals
    )


def shaft_modes(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    count: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """Damped frequency, logarithmic decrement and sense of whirl of a rotor's lowest modes.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. Without it and journals the
            rotor is free. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx
            in N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in
            rpm], [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx
            in N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in
            kg]
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        count: How many modes; 6 by default. a whole number at least 1 and at most 40
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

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
    return call(
        "SHAFT_MODES", shaft, discs, bearings, rpm, modulus, density, poisson, count, journals
    )


@overload
def shaft_onset(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    max_rpm: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> float: ...
@overload
def shaft_onset(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    max_rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any: ...
def shaft_onset(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    max_rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any:
    """The lowest speed, in rpm, at which a root of the rotor grows; #N/A where none does.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        max_rpm: Look for the onset up to this speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        rpm

    Example:
        turboxl.shaft_onset(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position", "kxx",
            "rpm", "kxy", "kyx", "cxx"], [0, 1000000000000.0, 0, 0, 0, 0], [0, 1000000000000.0,
            3000, 0, 0, 0], [1, 1000000000000.0, 0, 0, 0, 0], [1, 1000000000000.0, 3000, 0, 0,
            0], [0.5, 0, 0, 0, 0, 200], [0.5, 0, 3000, 31416, -31416, 200]], max_rpm=3000,
            modulus="210 GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_ONSET", shaft, discs, bearings, max_rpm, modulus, density, poisson, journals)


def shaft_peaks(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    unbalances: Values,
    max_rpm: Scalar,
    position: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    angle: Scalar | None = None,
    relative: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """Every peak of the major semi-axis at position under unbalance: its speed, its height, and
    its amplification factor from the half-power width. The header alone if there is none.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        unbalances: Each unbalance's mass times its radius, and its angle from x toward y.
            columns position in m, amount in kg·m, [phase in deg]
        max_rpm: Look for peaks up to this speed. rpm, above 0
        position: Where the motion is observed. m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        angle: Unless it is 0, the peaks are those along a probe at this angle from x toward y.
            deg, at least -360 and at most 360
        relative: The motion against the pedestal at position; FALSE by default. TRUE or FALSE
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: speed [rpm], major [m], amplification

    Example:
        turboxl.shaft_peaks(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position", "kxx",
            "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            unbalances=[[0.5, "100 g·mm"]], modulus="210 GPa", density=7850, poisson=0.3,
            max_rpm=3000, position=0.5)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_PEAKS",
        shaft,
        discs,
        bearings,
        unbalances,
        max_rpm,
        position,
        modulus,
        density,
        poisson,
        angle,
        relative,
        journals,
    )


def shaft_response(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    unbalances: Values,
    speeds: Values,
    position: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    angle: Scalar | None = None,
    relative: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """The steady motion at position under unbalance, a row for each speed: amplitude, zero to
    peak, and lag in x and y, the orbit's major semi-axis, and that of the bearing's force
    there.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        unbalances: Each unbalance's mass times its radius, and its angle from x toward y.
            columns position in m, amount in kg·m, [phase in deg]
        speeds: The running speeds. a row or a column, rpm, at least 0
        position: Where the motion is observed. m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        angle: Turns the axes x and y by this much with the spin, to lie along the probes. deg,
            at least -360 and at most 360
        relative: The motion against the pedestal at position; FALSE by default. TRUE or FALSE
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: speed [rpm], x [m], x_lag [deg], y [m], y_lag [deg], major [m], force [N]

    Example:
        turboxl.shaft_response(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            unbalances=[[0.5, "100 g·mm"]], modulus="210 GPa", density=7850, poisson=0.3,
            speeds=[300], position=0.5)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_RESPONSE",
        shaft,
        discs,
        bearings,
        unbalances,
        speeds,
        position,
        modulus,
        density,
        poisson,
        angle,
        relative,
        journals,
    )


def shaft_sag(
    shaft: Values,
    discs: Values | None,
    supports: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    positions: Values | None = None,
) -> Table:
    """The rotor's deflection under its own weight on rigid supports. Upward is positive.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        supports: The positions of the supports. a row or a column, m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        positions: Where; by default enough places to plot. a row or a column, m

    Returns:
        a table: position [m], deflection [m]

    Example:
        turboxl.shaft_sag(shaft=[[1, 0.02]], discs=[[0.5, 20]], supports=[0, 1], modulus="210
            GPa", density=7850, poisson=0.3, positions=[0.5])

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call("SHAFT_SAG", shaft, discs, supports, modulus, density, poisson, positions)


def shaft_separation(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    unbalances: Values,
    lowest_rpm: Scalar,
    rpm: Scalar,
    positions: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    amplification: Scalar | None = None,
    below: Scalar | None = None,
    above: Scalar | None = None,
    journals: Values | None = None,
    angles: Values | None = None,
    relative: Scalar | None = None,
) -> Table:
    """Each peak of the response up to 1.35 times rpm, at each position in turn, with its
    distance from the speed range, the separation that it needs, and what it has to spare. The
    header alone if there is no peak.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        unbalances: Each unbalance's mass times its radius, and its angle from x toward y.
            columns position in m, amount in kg·m, [phase in deg]
        lowest_rpm: The lowest running speed. rpm, above 0
        rpm: The highest running speed. rpm, above 0
        positions: Where the motion is observed. a row or a column, m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        amplification: A peak needs separation from this amplification on; 2.5 by default. at
            least 2.5
        below: The most separation that a peak below the range needs; 0.16 by default. at least
            0 and at most 0.35
        above: The most separation that a peak above the range needs; 0.26 by default. at least
            0 and at most 0.35
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]
        angles: For each position, a probe's angle from x toward y, along which the motion then
            counts. a row or a column, deg, at least -720 and at most 720
        relative: The motion against the pedestals; FALSE by default. TRUE or FALSE

    Returns:
        a table: probe, speed [rpm], major [m], amplification, distance, needed, spare

    Example:
        turboxl.shaft_separation(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            unbalances=[[0.5, "100 g·mm"]], modulus="210 GPa", density=7850, poisson=0.3,
            lowest_rpm=1000, rpm=3000, positions=[0.5])

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_SEPARATION",
        shaft,
        discs,
        bearings,
        unbalances,
        lowest_rpm,
        rpm,
        positions,
        modulus,
        density,
        poisson,
        amplification,
        below,
        above,
        journals,
        angles,
        relative,
    )


def shaft_shape(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    mode: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """The orbit of one mode along the shaft: amplitude and lag in x and y, and the major semi-
    axis, whose largest value is 1.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. Without it and journals the
            rotor is free. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx
            in N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in
            rpm], [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx
            in N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in
            kg]
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        mode: Which row of SHAFT_MODES; 1 by default. a whole number at least 1 and at most 40
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: position [m], x, x_lag [deg], y, y_lag [deg], major

    Example:
        turboxl.shaft_shape(shaft=[[1, 0.05]], discs=[[1, 20]], bearings=None, rpm=3000,
            modulus="210 GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_SHAPE", shaft, discs, bearings, rpm, modulus, density, poisson, mode, journals
    )


@overload
def shaft_stable(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> bool: ...
@overload
def shaft_stable(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any: ...
def shaft_stable(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any:
    """TRUE where no root of the rotor grows. An undamped mode is neutral, and so stable.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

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
    return call("SHAFT_STABLE", shaft, discs, bearings, rpm, modulus, density, poisson, journals)


def shaft_stages(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    stages: Values,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    position: Scalar | None = None,
    multiples: Values | None = None,
    journals: Values | None = None,
) -> Table:
    """With the stages' cross-couplings: their sum, the decrement and frequency of the least
    damped forward mode below twice rpm, and the sum from which on a root grows, up to 100 times
    the expected one.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        stages: A row for each stage, as AERO_COUPLING takes it. Its coupling acts at its
            position. columns power in W, diameter in m, width in m, factor, density_ratio,
            [position in m]
        rpm: Running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        position: Of the stages that have none; by default the disc that the first mode moves
            most. m
        multiples: Of the expected couplings, a row each; 1 by default. a row or a column, at
            least 0 and at most 1000
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: coupling [N/m], decrement, frequency [Hz], threshold [N/m]

    Example:
        turboxl.shaft_stages(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position", "kxx",
            "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            stages=[["19.16 kW", 0.5, 0.06, 3, 1]], rpm=3000, modulus="210 GPa", density=7850,
            poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_STAGES",
        shaft,
        discs,
        bearings,
        stages,
        rpm,
        modulus,
        density,
        poisson,
        position,
        multiples,
        journals,
    )


def shaft_supports(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    speeds: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> Table:
    """What holds a rotor at each position and speed: the sum of a journal's film and the rows
    of bearings there, without a pedestal. kind is journal, bearing or seal, and they come in
    that order.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        speeds: The running speeds. a row or a column, rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        a table: position [m], kind, speed [rpm], kxx [N/m], kxy [N/m], kyx [N/m], kyy [N/m],
        cxx [N·s/m], cxy [N·s/m], cyx [N·s/m], cyy [N·s/m]

    Example:
        turboxl.shaft_supports(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            speeds=[1000], modulus="210 GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_SUPPORTS", shaft, discs, bearings, speeds, modulus, density, poisson, journals
    )


@overload
def shaft_threshold(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    position: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    journals: Values | None = None,
) -> float: ...
@overload
def shaft_threshold(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    position: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any: ...
def shaft_threshold(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Values,
    position: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    journals: Values | None = None,
) -> Any:
    """The least cross-coupled stiffness kxy = −kyx, in N/m, that makes the rotor unstable when
    it is added at position. 0 where the rotor is unstable already.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        rpm: Running speed. rpm, at least 0
        position: Where the cross-coupling is added. m
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]

    Returns:
        N/m

    Example:
        turboxl.shaft_threshold(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[["position",
            "kxx", "cxx"], [0, 1000000000000.0, 0], [1, 1000000000000.0, 0], [0.5, 0, 200]],
            rpm=3000, position=0.5, modulus="210 GPa", density=7850, poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_THRESHOLD",
        shaft,
        discs,
        bearings,
        rpm,
        position,
        modulus,
        density,
        poisson,
        journals,
    )


@overload
def shaft_torsion(
    shaft: Values,
    discs: Values | None,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    mode: Scalar | None = None,
) -> float: ...
@overload
def shaft_torsion(
    shaft: Values,
    discs: Values | None,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    mode: Values | None = None,
) -> Any: ...
def shaft_torsion(
    shaft: Values,
    discs: Values | None,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    mode: Values | None = None,
) -> Any:
    """Torsional frequency in Hz of a shaft with its discs, free at both ends. The rigid mode is
    not counted.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        mode: Which mode: 1, the default, is the lowest. a whole number at least 1 and at most
            20

    Returns:
        Hz

    Example:
        turboxl.shaft_torsion(shaft=[[1, 0.05]], discs=[[0, 0]], modulus="210 GPa",
            density=7850, poisson=0.3)

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call("SHAFT_TORSION", shaft, discs, modulus, density, poisson, mode)


def shaft_train(
    shaft: Values,
    discs: Values | None,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    ratio: Scalar | None = None,
    parts: Values | None = None,
) -> Table:
    """A drawn rotor as rows of a train, which keep its lowest three torsional modes within 1 %.
    The last row has no spring, so it is joined rigidly to a row that is put below it.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        ratio: Its speed over the train's reference speed; 1 by default. at least -1e+06 and at
            most 1e+06
        parts: A train, in which the row of the kind "rotor from left" or "rotor from right"
            stands for the rotor. With it, the result is that whole train. columns [label],
            [kind], [inertia in kg·m²], [stiffness in N·m/rad], ratio, [teeth], [steady_torque
            in N·m], [torque_limit in N·m], [to], [damping in N·m·s/rad]

    Returns:
        a table: inertia [kg·m²], stiffness [N·m/rad], ratio, to, damping [N·m·s/rad], label

    Example:
        turboxl.shaft_train(shaft=[[1, 0.05]], discs=[[0, 30, 0.3], [1, 30, 0.3]], modulus="210
            GPa", density=7850, poisson=0.3)

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call("SHAFT_TRAIN", shaft, discs, modulus, density, poisson, ratio, parts)


def shaft_unbalances(
    shaft: Values,
    discs: Values | None,
    bearings: Values | None,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    mode: Scalar | None = None,
    factor: Scalar | None = None,
    journals: Values | None = None,
    max_rpm: Scalar | None = None,
) -> Table:
    """A table of unbalances that excites a forward mode, with one at each antinode. Each is
    factor times 6350 W / N in g·mm, from the rpm and the kg on the adjacent bearings or
    overhung.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        bearings: Bearings and seals; beyond kyy a header is needed. With journals it may be
            blank. columns position in m, [kxx in N/m], [kyy in N/m], [kxy in N/m], [kyx in
            N/m], [cxx in N·s/m], [cxy in N·s/m], [cyx in N·s/m], [cyy in N·s/m], [rpm in rpm],
            [support_mass in kg], [support_kxx in N/m], [support_kyy in N/m], [support_cxx in
            N·s/m], [support_cyy in N·s/m], [mxx in kg], [mxy in kg], [myx in kg], [myy in kg]
        rpm: The highest running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        mode: Which of the forward modes that can make a peak; 1 by default. a whole number at
            least 1 and at most 10
        factor: The multiple of 6350 W / N; 2 by default. above 0 and at most 10000
        journals: Oil-film bearings, which add to bearings. A blank load is the rotor's weight
            there. columns position in m, diameter in m, length in m, [clearance in m],
            [viscosity in Pa·s], [load in N], [kind], [pads], [arc in deg], [preload], [offset],
            [angle in deg], [pivot_stiffness in N/m], [load_x in N], [oil], [inlet_temperature
            in °C], [flow in m³/s], [diametral_clearance in m]
        max_rpm: But for the first, a mode whose frequency is above this speed has no answer.
            rpm, above 0

    Returns:
        a table: position [m], amount [kg·m], phase [deg]

    Example:
        turboxl.shaft_unbalances(shaft=[[1, 0.02]], discs=[[0.5, 20]], bearings=[[0,
            1000000000000.0], [1, 1000000000000.0]], rpm=3000, modulus="210 GPa", density=7850,
            poisson=0.3)

    Source:
        Timoshenko beam with Cowper's shear factor, rotary inertia and gyroscopic moments, rigid
        discs and linear bearings; converged high-order elements
    """
    return call(
        "SHAFT_UNBALANCES",
        shaft,
        discs,
        bearings,
        rpm,
        modulus,
        density,
        poisson,
        mode,
        factor,
        journals,
        max_rpm,
    )


def train_response(
    train: Values, row: Scalar, torque: Scalar, frequency: Scalar, damping_ratio: Scalar
) -> Table:
    """The amplitude of the torque in each spring of a train, on its own shaft, when a harmonic
    torque acts on one row.

    Args:
        train: A row for each inertia, with the stiffness (blank is rigid) to the next row or
            the row `to`, its speed over a reference, its damping to the ground, and any label.
            columns inertia in kg·m², [stiffness in N·m/rad], [ratio], [to], [damping in
            N·m·s/rad]
        row: The row that the torque acts on, counted from 1, without the header and blank rows.
            a whole number at least 1
        torque: Its amplitude, on that row's own shaft. N·m
        frequency: Its frequency. Hz, at least 0
        damping_ratio: Of every elastic mode, such as 0.02; `damping` adds to it. at least 0 and
            below 1

    Returns:
        a table: row, torque [N·m]

    Example:
        turboxl.train_response(train=[[2, 1000000.0], [2, 0]], row=1, torque=1000,
            frequency=100, damping_ratio=0)

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call("TRAIN_RESPONSE", train, row, torque, frequency, damping_ratio)


def train_separation(
    shaft: Values,
    discs: Values | None,
    parts: Values,
    lowest_rpm: Scalar,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    line_frequency: Scalar | None = None,
) -> Table:
    """A row for once and twice each shaft's speed, the line and twice it, and each mesh: the
    distance of the nearest torsional mode, over the nearer end of the frequencies that it
    sweeps while the rotor runs from lowest_rpm to rpm. It is negative among them.

    Args:
        shaft: The segments from the left end; beyond inner_diameter a header is needed. columns
            length in m, outer_diameter in m, [inner_diameter in m], [outer_diameter_right in
            m], [inner_diameter_right in m], [station], [modulus in Pa], [density in kg/m³],
            [poisson]
        discs: Rigid discs; may be blank. A column station may stand in place of position.
            columns position in m, mass in kg, [polar_inertia in kg·m²], [diametral_inertia in
            kg·m²]
        parts: A train, in which the row of the kind "rotor from left" or "rotor from right"
            stands for the rotor. columns [label], [kind], [inertia in kg·m²], [stiffness in
            N·m/rad], ratio, [teeth], [steady_torque in N·m], [torque_limit in N·m], [to],
            [damping in N·m·s/rad]
        lowest_rpm: The lowest running speed. rpm, above 0
        rpm: The highest running speed. rpm, above 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        line_frequency: Of the grid. Hz, above 0

    Returns:
        a table: distance, mode, frequency [Hz], lowest [Hz], highest [Hz], order, excitation

    Example:
        turboxl.train_separation(shaft=[[0.1, 0.1]], discs=[[0, 100, 2]], parts=[["kind",
            "inertia", "stiffness", "ratio"], ["", 2, 1000000.0, 1], ["rotor from left", "", "",
            1]], lowest_rpm=6000, rpm=6000, poisson=0.3, modulus="210 GPa", density=7850)

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call(
        "TRAIN_SEPARATION",
        shaft,
        discs,
        parts,
        lowest_rpm,
        rpm,
        modulus,
        density,
        poisson,
        line_frequency,
    )


def train_shape(train: Values, mode: Scalar | None = None) -> Table:
    """An undamped mode of a train. For each row, its angle referred to the ratio 1, of which
    the largest is 1, and its spring's share of the strain energy.

    Args:
        train: A row for each inertia, with the stiffness (blank is rigid) to the next row or
            the row `to`, its speed over a reference, its damping to the ground, and any label.
            columns inertia in kg·m², [stiffness in N·m/rad], [ratio], [to], [damping in
            N·m·s/rad]
        mode: Which mode: 1, the default, is the lowest. a whole number at least 1 and at most
            10000

    Returns:
        a table: angle, share

    Example:
        turboxl.train_shape(train=[[1, 1000000.0], [4, 0]])

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call("TRAIN_SHAPE", train, mode)


def train_shock(
    train: Values, row: Scalar, torques: Values, duration: Scalar, damping_ratio: Scalar
) -> Table:
    """The largest size of the torque in each spring of a train, on its own shaft, when a
    transient such as a short circuit acts on one row. The train starts unstrained.

    Args:
        train: A row for each inertia, with the stiffness (blank is rigid) to the next row or
            the row `to`, its speed over a reference, its damping to the ground, and any label.
            columns inertia in kg·m², [stiffness in N·m/rad], [ratio], [to], [damping in
            N·m·s/rad]
        row: The row that the torque acts on, counted from 1, without the header and blank rows.
            a whole number at least 1
        torques: The terms amplitude · exp(−decay · t) · cos(2π frequency · t + phase), which
            add up. columns amplitude in N·m, frequency in Hz, [decay in 1/s], [phase in deg]
        duration: How long the train is followed. s, above 0 and at most 1e+06
        damping_ratio: Of every elastic mode, such as 0.02; `damping` adds to it. at least 0 and
            below 1

    Returns:
        a table: row, torque [N·m]

    Example:
        turboxl.train_shock(train=[[2, 1000000.0], [2, 0]], row=1, torques=[[1000, 0]],
            duration=1, damping_ratio=0)

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call("TRAIN_SHOCK", train, row, torques, duration, damping_ratio)


@overload
def train_torsion(train: Values, mode: Scalar | None = None) -> float: ...
@overload
def train_torsion(train: Values, mode: Values | None = None) -> Any: ...
def train_torsion(train: Values, mode: Values | None = None) -> Any:
    """Torsional frequency in Hz of inertias joined by springs and gears, free at all ends and
    undamped. The rigid mode is not counted.

    Args:
        train: A row for each inertia, with the stiffness (blank is rigid) to the next row or
            the row `to`, its speed over a reference, its damping to the ground, and any label.
            columns inertia in kg·m², [stiffness in N·m/rad], [ratio], [to], [damping in
            N·m·s/rad]
        mode: Which mode: 1, the default, is the lowest. a whole number at least 1 and at most
            10000

    Returns:
        Hz

    Example:
        turboxl.train_torsion(train=[[2, 1000000.0], [2, 0]])

    Source:
        Round sections that twist as a whole and rigid discs, by converged high-order elements;
        or lumped inertias and springs with gears
    """
    return call("TRAIN_TORSION", train, mode)
