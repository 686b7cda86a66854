# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from typing import Any, overload

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


@overload
def whirl_gravity_growth(
    critical_rpm: Scalar, eccentricity: Scalar, gyration_radius: Scalar
) -> float: ...
@overload
def whirl_gravity_growth(
    critical_rpm: Values, eccentricity: Values, gyration_radius: Values
) -> Any: ...
def whirl_gravity_growth(
    critical_rpm: Values, eccentricity: Values, gyration_radius: Values
) -> Any:
    """The factor by which a disturbance of WHIRL_ORBIT can grow in one revolution: the largest
    Floquet multiplier. 1 is stable.

    Args:
        critical_rpm: The shaft's critical speed. rpm, above 0
        eccentricity: Distance of the mass centre from the shaft's centre. m, at least 0
        gyration_radius: The disc's polar radius of gyration about its mass centre. m, above 0

    Returns:
        a plain number

    Example:
        turboxl.whirl_gravity_growth(critical_rpm=100, eccentricity="10 mm",
            gyration_radius="100 mm")

    Source:
        T. Pöschl, Zur Frage der Stabilität rotierender Wellen, Schweizerische Bauzeitung 80
        (1922), no. 3, doi:10.5169/seals-38116
    """
    return call("WHIRL_GRAVITY_GROWTH", critical_rpm, eccentricity, gyration_radius)


@overload
def whirl_limit(critical_rpm: Scalar, eccentricity: Scalar, gyration_radius: Scalar) -> float: ...
@overload
def whirl_limit(critical_rpm: Values, eccentricity: Values, gyration_radius: Values) -> Any: ...
def whirl_limit(critical_rpm: Values, eccentricity: Values, gyration_radius: Values) -> Any:
    """Speed in rpm above the critical one at which the whirl becomes stable again.

    Args:
        critical_rpm: The shaft's critical speed. rpm, above 0
        eccentricity: Distance of the mass centre from the shaft's centre. m, at least 0
        gyration_radius: The disc's polar radius of gyration about its mass centre. m, above 0

    Returns:
        rpm

    Example:
        turboxl.whirl_limit(critical_rpm=3000, eccentricity="2 mm", gyration_radius="100 mm")

    Source:
        T. Pöschl, Zur Frage der Stabilität rotierender Wellen, Schweizerische Bauzeitung 80
        (1922), no. 3, doi:10.5169/seals-38116
    """
    return call("WHIRL_LIMIT", critical_rpm, eccentricity, gyration_radius)


def whirl_orbit(critical_rpm: Scalar, eccentricity: Scalar, points: Scalar | None = None) -> Table:
    """The paths of the mass centre and the shaft's centre under gravity, at half the critical
    speed; y is up.

    Args:
        critical_rpm: The shaft's critical speed. rpm, above 0
        eccentricity: Distance of the mass centre from the shaft's centre. m, at least 0
        points: Number of points from 0 to 360 degrees, both included; 73 by default. a whole
            number at least 2 and at most 10000

    Returns:
        a table: angle [deg], mass_x [m], mass_y [m], shaft_x [m], shaft_y [m]

    Example:
        turboxl.whirl_orbit(critical_rpm=3000, eccentricity="3 mm")

    Source:
        T. Pöschl, Zur Frage der Stabilität rotierender Wellen, Schweizerische Bauzeitung 80
        (1922), no. 3, doi:10.5169/seals-38116
    """
    return call("WHIRL_ORBIT", critical_rpm, eccentricity, points)


@overload
def whirl_radius(rpm: Scalar, critical_rpm: Scalar, eccentricity: Scalar) -> float: ...
@overload
def whirl_radius(rpm: Values, critical_rpm: Values, eccentricity: Values) -> Any: ...
def whirl_radius(rpm: Values, critical_rpm: Values, eccentricity: Values) -> Any:
    """Radius in m of the circle on which the disc's mass centre runs.

    Args:
        rpm: Running speed. rpm, at least 0
        critical_rpm: The shaft's critical speed. rpm, above 0
        eccentricity: Distance of the mass centre from the shaft's centre. m, at least 0

    Returns:
        m

    Example:
        turboxl.whirl_radius(rpm=6000, critical_rpm=3000, eccentricity="3 mm")

    Source:
        T. Pöschl, Zur Frage der Stabilität rotierender Wellen, Schweizerische Bauzeitung 80
        (1922), no. 3, doi:10.5169/seals-38116
    """
    return call("WHIRL_RADIUS", rpm, critical_rpm, eccentricity)


def whirl_roots(
    rpm: Scalar, critical_rpm: Scalar, eccentricity: Scalar, gyration_radius: Scalar
) -> Table:
    """Growth rate and frequency of each small motion about the steady whirl, in the turning
    frame. The fastest growing comes first.

    Args:
        rpm: Running speed. rpm, at least 0
        critical_rpm: The shaft's critical speed. rpm, above 0
        eccentricity: Distance of the mass centre from the shaft's centre. m, at least 0
        gyration_radius: The disc's polar radius of gyration about its mass centre. m, above 0

    Returns:
        a table: growth_rate [1/s], frequency [Hz]

    Example:
        turboxl.whirl_roots(rpm=6000, critical_rpm=3000, eccentricity=0, gyration_radius="100
            mm")

    Source:
        T. Pöschl, Zur Frage der Stabilität rotierender Wellen, Schweizerische Bauzeitung 80
        (1922), no. 3, doi:10.5169/seals-38116
    """
    return call("WHIRL_ROOTS", rpm, critical_rpm, eccentricity, gyration_radius)


@overload
def whirl_stable(
    rpm: Scalar,
    critical_rpm: Scalar,
    eccentricity: Scalar,
    gyration_radius: Scalar,
    second_critical_rpm: Scalar | None = None,
    eccentricity_angle: Scalar | None = None,
) -> bool: ...
@overload
def whirl_stable(
    rpm: Values,
    critical_rpm: Values,
    eccentricity: Values,
    gyration_radius: Values,
    second_critical_rpm: Values | None = None,
    eccentricity_angle: Values | None = None,
) -> Any: ...
def whirl_stable(
    rpm: Values,
    critical_rpm: Values,
    eccentricity: Values,
    gyration_radius: Values,
    second_critical_rpm: Values | None = None,
    eccentricity_angle: Values | None = None,
) -> Any:
    """Whether the steady whirl of an unbalanced disc on an undamped shaft is stable. FALSE at a
    critical speed.

    Args:
        rpm: Running speed. rpm, at least 0
        critical_rpm: The shaft's critical speed. rpm, above 0
        eccentricity: Distance of the mass centre from the shaft's centre. m, at least 0
        gyration_radius: The disc's polar radius of gyration about its mass centre. m, above 0
        second_critical_rpm: The other critical speed of a shaft with two unequal stiffnesses.
            rpm, above 0
        eccentricity_angle: Angle of the eccentricity from the axis of critical_rpm. deg, at
            least -360 and at most 360

    Returns:
        TRUE or FALSE

    Example:
        turboxl.whirl_stable(rpm=3100, critical_rpm=3000, eccentricity="2 mm",
            gyration_radius="100 mm")

    Source:
        T. Pöschl, Zur Frage der Stabilität rotierender Wellen, Schweizerische Bauzeitung 80
        (1922), no. 3, doi:10.5169/seals-38116
    """
    return call(
        "WHIRL_STABLE",
        rpm,
        critical_rpm,
        eccentricity,
        gyration_radius,
        second_critical_rpm,
        eccentricity_angle,
    )
