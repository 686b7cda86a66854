# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from typing import Any, overload

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


@overload
def malkin_sigma(
    component: Scalar,
    r: Scalar,
    bore_radius: Scalar,
    outer_radius: Scalar,
    bore_thickness: Scalar,
    rim_thickness: Scalar,
    rpm: Scalar,
    density: Scalar,
    rim_stress: Scalar | None = None,
    bore_pressure: Scalar | None = None,
    profile: Scalar | None = None,
) -> float: ...
@overload
def malkin_sigma(
    component: Values,
    r: Values,
    bore_radius: Values,
    outer_radius: Values,
    bore_thickness: Values,
    rim_thickness: Values,
    rpm: Values,
    density: Values,
    rim_stress: Values | None = None,
    bore_pressure: Values | None = None,
    profile: Values | None = None,
) -> Any: ...
def malkin_sigma(
    component: Values,
    r: Values,
    bore_radius: Values,
    outer_radius: Values,
    bore_thickness: Values,
    rim_thickness: Values,
    rpm: Values,
    density: Values,
    rim_stress: Values | None = None,
    bore_pressure: Values | None = None,
    profile: Values | None = None,
) -> Any:
    """Stress in Pa in a spinning disc of one of Malkin's exponential profiles, flat, solid and
    flaring ones too. Poisson's ratio is 1/3.

    Args:
        component: Which stress. "radial" or "hoop" or "mises"
        r: Radius at which the result is wanted. m
        bore_radius: Radius of the bore; 0 for a solid disc. m, at least 0
        outer_radius: Outer radius. m, above 0
        bore_thickness: Full thickness at the bore. m, above 0
        rim_thickness: Full thickness at the outer radius. m, above 0
        rpm: Running speed. rpm, at least 0
        density: Density. kg/m³, above 0
        rim_stress: Radial tension on the rim's thickness. Pa
        bore_pressure: Pressure in the bore; compression is positive. Pa
        profile: 1, the default, thins with r^(4/3) in the exponent; 2 with r^(2/3). a whole
            number at least 1 and at most 2

    Returns:
        Pa

    Example:
        turboxl.malkin_sigma(component="hoop", r=0.165, bore_radius=0.165, outer_radius=0.481,
            bore_thickness=0.258, rim_thickness=0.0996, rpm=4320, density=7845.32,
            rim_stress="910 kgf/cm²", bore_pressure="35 kgf/cm²")

    Source:
        I. Malkin, Zwei neue Lösungen des Problems der rotierenden Scheibe, Schweizerische
        Bauzeitung 103 (1934), no. 2, doi:10.5169/seals-83139
    """
    return call(
        "MALKIN_SIGMA",
        component,
        r,
        bore_radius,
        outer_radius,
        bore_thickness,
        rim_thickness,
        rpm,
        density,
        rim_stress,
        bore_pressure,
        profile,
    )


def malkin_table(z: Values, profile: Scalar | None = None) -> Table:
    """The standard table that Malkin promises: the functions f, g, phi1, phi2, psi1 and psi2 of
    z, from which his stresses are made.

    Args:
        z: Values of z, a row of the table each. a row or a column, at least -500 and at most
            500
        profile: 1, the default, thins with r^(4/3) in the exponent; 2 with r^(2/3). a whole
            number at least 1 and at most 2

    Returns:
        a table: f, g, phi1, phi2, psi1, psi2

    Example:
        turboxl.malkin_table(z=1)

    Source:
        I. Malkin, Zwei neue Lösungen des Problems der rotierenden Scheibe, Schweizerische
        Bauzeitung 103 (1934), no. 2, doi:10.5169/seals-83139
    """
    return call("MALKIN_TABLE", z, profile)


@overload
def malkin_thickness(
    r: Scalar,
    bore_radius: Scalar,
    outer_radius: Scalar,
    bore_thickness: Scalar,
    rim_thickness: Scalar,
    profile: Scalar | None = None,
) -> float: ...
@overload
def malkin_thickness(
    r: Values,
    bore_radius: Values,
    outer_radius: Values,
    bore_thickness: Values,
    rim_thickness: Values,
    profile: Values | None = None,
) -> Any: ...
def malkin_thickness(
    r: Values,
    bore_radius: Values,
    outer_radius: Values,
    bore_thickness: Values,
    rim_thickness: Values,
    profile: Values | None = None,
) -> Any:
    """Full thickness in m of one of Malkin's exponential profiles.

    Args:
        r: Radius at which the result is wanted. m
        bore_radius: Radius of the bore; 0 for a solid disc. m, at least 0
        outer_radius: Outer radius. m, above 0
        bore_thickness: Full thickness at the bore. m, above 0
        rim_thickness: Full thickness at the outer radius. m, above 0
        profile: 1, the default, thins with r^(4/3) in the exponent; 2 with r^(2/3). a whole
            number at least 1 and at most 2

    Returns:
        m

    Example:
        turboxl.malkin_thickness(r=0.278, bore_radius=0.165, outer_radius=0.481,
            bore_thickness=0.258, rim_thickness=0.0996)

    Source:
        I. Malkin, Zwei neue Lösungen des Problems der rotierenden Scheibe, Schweizerische
        Bauzeitung 103 (1934), no. 2, doi:10.5169/seals-83139
    """
    return call(
        "MALKIN_THICKNESS", r, bore_radius, outer_radius, bore_thickness, rim_thickness, profile
    )
