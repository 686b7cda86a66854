# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from typing import Any, overload

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def wheel_fatigue(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    excitations: Values,
    lowest_rpm: Scalar,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    tangential_force: Scalar | None = None,
    axial_force: Scalar | None = None,
    decrement: Scalar | None = None,
    strength: Values | None = None,
    endurance: Scalar | None = None,
    notch: Scalar | None = None,
    amplification: Scalar | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Values | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> Table:
    """Each resonance of a wheel between lowest_rpm and rpm, with the steady stress, the
    amplitude and Goodman's safety at the blades' worst point. The header stands alone where
    there is none.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        excitations: Each order, its force's amplitude over the steady force, and how near a
            mode counts as met. columns order, stimulus, [margin]
        lowest_rpm: The lowest running speed. rpm, at least 0
        rpm: The highest running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        tangential_force: The steady gas force on one blade, along +x. N
        axial_force: The steady gas force on one blade, along +y. N
        decrement: Logarithmic decrement of the mode: 2π times its damping ratio. above 0 and at
            most 1
        strength: Tensile strength at the working temperature. Pa, above 0; or a material
        endurance: The amplitude that a smooth part endures with no steady stress; may be blank
            if strength is a material. Pa, above 0
        notch: Fatigue notch factor at the root; 1 by default. at least 1
        amplification: The rise of the amplitudes by mistuning; 1 by default. at least 1
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        a table: speed [rpm], order, nodal_diameters, mode, kind, position [m], steady [Pa],
        amplitude [Pa], safety

    Example:
        turboxl.wheel_fatigue(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[["position", "area",
            "inertia", "angle", "edgewise_inertia", "torsion_constant", "fibre",
            "edgewise_fibre"], [0, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10, 0.001, 0.05], [2,
            0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10, 0.001, 0.05]], blade_count=20,
            excitations=[[30, 1]], lowest_rpm=0.5, rpm=1, poisson=0.3, tangential_force=0,
            axial_force=0.01, decrement=0.02, modulus="210 GPa", density=7850, strength="800
            MPa", endurance="300 MPa")

    Source:
        A mode of the cyclic sector at π/decrement times its static amplitude, the steady stress
        of large deflections, and Goodman's line
    """
    return call(
        "WHEEL_FATIGUE",
        profile,
        blade,
        blade_count,
        excitations,
        lowest_rpm,
        rpm,
        modulus,
        density,
        poisson,
        tangential_force,
        axial_force,
        decrement,
        strength,
        endurance,
        notch,
        amplification,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )


@overload
def wheel_freq(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    nodal_diameters: Scalar,
    rpm: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    mode: Scalar | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Scalar | Table | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> float: ...
@overload
def wheel_freq(
    profile: Values,
    blade: Values,
    blade_count: Values,
    nodal_diameters: Values,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    mode: Values | None = None,
    tip_mass: Values | None = None,
    root_flexibility: Values | None = None,
    blade_modulus: Values | None = None,
    blade_density: Values | None = None,
    blade_poisson: Values | None = None,
    expansion: Values | None = None,
    bands: Values | None = None,
) -> Any: ...
def wheel_freq(
    profile: Values,
    blade: Values,
    blade_count: Values,
    nodal_diameters: Values,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    mode: Values | None = None,
    tip_mass: Values | None = None,
    root_flexibility: Values | None = None,
    blade_modulus: Values | None = None,
    blade_density: Values | None = None,
    blade_poisson: Values | None = None,
    expansion: Values | None = None,
    bands: Values | None = None,
) -> Any:
    """Frequency in Hz of a bladed wheel, as seen on it. A column of nodal diameters against a
    row of modes is the interference diagram.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        nodal_diameters: Number of nodal diameters. a whole number at least 0 and at most 500
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        mode: Which mode: 1, the default, is the lowest. a whole number at least 1 and at most
            20
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        Hz

    Example:
        turboxl.wheel_freq(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[[0, 0.0002, 6.67e-11, 0,
            1.67e-07, 2.63e-10], [2, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10]], blade_count=20,
            poisson=0.3, modulus="210 GPa", density=7850, nodal_diameters=10, rpm=0)

    Source:
        A cyclic sector: the reduced blade, bonded over its footprint to the harmonics of a
        solid disc; stress stiffening and spin softening
    """
    return call(
        "WHEEL_FREQ",
        profile,
        blade,
        blade_count,
        nodal_diameters,
        rpm,
        modulus,
        density,
        poisson,
        mode,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )


@overload
def wheel_margin(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    orders: Values,
    rpm: Scalar,
    modulus: Scalar | Table,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Scalar | Table | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> float: ...
@overload
def wheel_margin(
    profile: Values,
    blade: Values,
    blade_count: Values,
    orders: Values,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    tip_mass: Values | None = None,
    root_flexibility: Values | None = None,
    blade_modulus: Values | None = None,
    blade_density: Values | None = None,
    blade_poisson: Values | None = None,
    expansion: Values | None = None,
    bands: Values | None = None,
) -> Any: ...
def wheel_margin(
    profile: Values,
    blade: Values,
    blade_count: Values,
    orders: Values,
    rpm: Values,
    modulus: Values,
    density: Values | None = None,
    poisson: Values | None = None,
    tip_mass: Values | None = None,
    root_flexibility: Values | None = None,
    blade_modulus: Values | None = None,
    blade_density: Values | None = None,
    blade_poisson: Values | None = None,
    expansion: Values | None = None,
    bands: Values | None = None,
) -> Any:
    """The least distance of any mode of a bladed wheel from an order that can excite it, over
    that order's frequency, and at most 1.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        orders: The excitations' cycles a revolution, such as 1 to 8 and the number of nozzles.
            a row or a column, a whole number at least 1 and at most 10000
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        a plain number

    Example:
        turboxl.wheel_margin(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[[0, 0.0002, 6.67e-11, 0,
            1.67e-07, 2.63e-10], [2, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10]], blade_count=20,
            poisson=0.3, modulus="210 GPa", density=7850, orders=[30], rpm=1)

    Source:
        A cyclic sector: the reduced blade, bonded over its footprint to the harmonics of a
        solid disc; stress stiffening and spin softening
    """
    return call(
        "WHEEL_MARGIN",
        profile,
        blade,
        blade_count,
        orders,
        rpm,
        modulus,
        density,
        poisson,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )


def wheel_modes(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    order: Scalar,
    speeds: Values,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    nodal_diameters: Values | None = None,
    mode: Scalar | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Values | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> Table:
    """The modes of a bladed wheel that an order excites, up to the first above it at the
    highest speed, with a row for each speed. kind is disc, band, or that of the blades' motion,
    as it is at the highest speed.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        order: The excitation's order, in cycles a revolution. a whole number at least 1 and at
            most 10000
        speeds: The running speeds. a row or a column, rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        nodal_diameters: The nodal diameters to list; by default those that the order excites. a
            row or a column, a whole number at least 0 and at most 500
        mode: List only this mode. a whole number at least 1 and at most 1000
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        a table: mode, kind, nodal_diameters, speed [rpm], frequency [Hz]

    Example:
        turboxl.wheel_modes(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[[0, 0.0002, 6.67e-11, 0,
            1.67e-07, 2.63e-10], [2, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10]], blade_count=20,
            poisson=0.3, modulus="210 GPa", density=7850, order=30, speeds=[0])

    Source:
        A cyclic sector: the reduced blade, bonded over its footprint to the harmonics of a
        solid disc; stress stiffening and spin softening
    """
    return call(
        "WHEEL_MODES",
        profile,
        blade,
        blade_count,
        order,
        speeds,
        modulus,
        density,
        poisson,
        nodal_diameters,
        mode,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )


def wheel_resonances(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    orders: Values,
    max_rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Values | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> Table:
    """Every speed up to max_rpm at which a mode of a bladed wheel meets an order that can
    excite it, from the lowest up. The header stands alone where there is none.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        orders: The excitations' cycles a revolution, such as 1 to 8 and the number of nozzles.
            a row or a column, a whole number at least 1 and at most 10000
        max_rpm: The highest speed of interest. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        a table: speed [rpm], order, nodal_diameters, mode, frequency [Hz]

    Example:
        turboxl.wheel_resonances(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[[0, 0.0002, 6.67e-11,
            0, 1.67e-07, 2.63e-10], [2, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10]],
            blade_count=20, poisson=0.3, modulus="210 GPa", density=7850, orders=[30],
            max_rpm=1)

    Source:
        A cyclic sector: the reduced blade, bonded over its footprint to the harmonics of a
        solid disc; stress stiffening and spin softening
    """
    return call(
        "WHEEL_RESONANCES",
        profile,
        blade,
        blade_count,
        orders,
        max_rpm,
        modulus,
        density,
        poisson,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )


def wheel_resonant_stress(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    order: Scalar,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    tangential_force: Scalar | None = None,
    axial_force: Scalar | None = None,
    decrement: Scalar | None = None,
    mode: Scalar | None = None,
    positions: Values | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Values | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> Table:
    """The amplitude of the von Mises stress along a wheel's blades, at its worst in each
    section, when an order drives one mode alone at that mode's own frequency.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        order: The excitation's order, in cycles a revolution. a whole number at least 0 and at
            most 10000
        rpm: Running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        tangential_force: The force's amplitude on one blade, along +x. N
        axial_force: The force's amplitude on one blade, along +y. N
        decrement: Logarithmic decrement of the mode: 2π times its damping ratio. above 0 and at
            most 1
        mode: Which of the modes that the order excites; 1 by default. a whole number at least 1
            and at most 48
        positions: Distances from the root; by default 21 from the root to the tip. a row or a
            column, m, at least 0
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        a table: position [m], stress [Pa]

    Example:
        turboxl.wheel_resonant_stress(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[["position",
            "area", "inertia", "angle", "edgewise_inertia", "torsion_constant", "fibre",
            "edgewise_fibre"], [0, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10, 0.001, 0.05], [2,
            0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10, 0.001, 0.05]], blade_count=20, order=30,
            rpm=0, poisson=0.3, tangential_force=0, axial_force=0.01, decrement=0.02,
            modulus="210 GPa", density=7850)

    Source:
        A mode of the cyclic sector at π/decrement times its static amplitude, the steady stress
        of large deflections, and Goodman's line
    """
    return call(
        "WHEEL_RESONANT_STRESS",
        profile,
        blade,
        blade_count,
        order,
        rpm,
        modulus,
        density,
        poisson,
        tangential_force,
        axial_force,
        decrement,
        mode,
        positions,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )


def wheel_separation(
    profile: Values,
    blade: Values,
    blade_count: Scalar,
    orders: Values,
    lowest_rpm: Scalar,
    rpm: Scalar,
    modulus: Values,
    density: Scalar | None = None,
    poisson: Scalar | None = None,
    modes: Scalar | None = None,
    tip_mass: Scalar | None = None,
    root_flexibility: Scalar | None = None,
    blade_modulus: Values | None = None,
    blade_density: Scalar | None = None,
    blade_poisson: Scalar | None = None,
    expansion: Scalar | None = None,
    bands: Values | None = None,
) -> Table:
    """For each order, the modes of a bladed wheel that lie beside it at rpm, and the least
    distance that they keep from it between lowest_rpm and rpm, over its frequency. 0 is a
    resonance.

    Args:
        profile: From bore to rim, linear between rows; a repeated radius is a step. temperature
            is a rise. The columns after it need a header. columns radius in m, thickness in m,
            [temperature in K], [offset in m], [fillet in m], [metal_temperature in °C]
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        blade_count: Number of blades. a whole number at least 2 and at most 1000
        orders: The excitations' cycles a revolution, such as 1 to 8 and the number of nozzles.
            a row or a column, a whole number at least 1 and at most 10000
        lowest_rpm: The lowest running speed. rpm, at least 0
        rpm: The highest running speed. rpm, at least 0
        modulus: Young's modulus. Pa, above 0; or a material
        density: Density; may be blank if modulus is a material. kg/m³, above 0
        poisson: Poisson's ratio; may be blank if modulus is a material. above 0 and below 0.5
        modes: Which modes count: all, the default, or those of the disc. "all" or "disc"
        tip_mass: A mass at each blade's tip. kg, at least 0
        root_flexibility: The root's rotation over its moment, in either plane; 0 is clamped.
            rad/(N·m), at least 0 and at most 1000
        blade_modulus: Young's modulus of the blades; the disc's by default. Pa, above 0; or a
            material
        blade_density: Density of the blades; the disc's by default. kg/m³, above 0
        blade_poisson: Poisson's ratio of the blades; the disc's by default. above 0 and below
            0.5
        expansion: Mean thermal expansion, needed with temperatures unless modulus is a
            material. 1/K, at least -0.001 and at most 0.001
        bands: A shroud band on the blades' tips, in one row: a closed ring, or cut after each
            packet of blades; flexibility lets each joint turn. columns width in m, thickness in
            m, [packet], [flexibility in rad/(N·m)]

    Returns:
        a table: order, nodal_diameters, excitation [Hz], frequency [Hz], next_frequency [Hz],
        distance

    Example:
        turboxl.wheel_separation(profile=[[0.2, 0.1], [0.5, 0.1]], blade=[[0, 0.0002, 6.67e-11,
            0, 1.67e-07, 2.63e-10], [2, 0.0002, 6.67e-11, 0, 1.67e-07, 2.63e-10]],
            blade_count=20, poisson=0.3, modulus="210 GPa", density=7850, orders=[30],
            lowest_rpm=0.5, rpm=0.7)

    Source:
        A cyclic sector: the reduced blade, bonded over its footprint to the harmonics of a
        solid disc; stress stiffening and spin softening
    """
    return call(
        "WHEEL_SEPARATION",
        profile,
        blade,
        blade_count,
        orders,
        lowest_rpm,
        rpm,
        modulus,
        density,
        poisson,
        modes,
        tip_mass,
        root_flexibility,
        blade_modulus,
        blade_density,
        blade_poisson,
        expansion,
        bands,
    )
