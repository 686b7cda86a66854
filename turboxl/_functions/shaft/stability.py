"""Whether a rotor is stable, and how far it is from losing that."""

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number
from turboxl._cells.definition import Example, Value, define
from turboxl._functions.common import HZ, RPM, SPEED
from turboxl._functions.material import MATERIAL
from turboxl._functions.shaft.bearings import STIFFEST
from turboxl._functions.shaft.journals import JOURNALS
from turboxl._functions.shaft.modes import forward_modes
from turboxl._functions.shaft.rotor import (
    JEFFCOTT,
    METHOD,
    STEEL,
    TABLES,
    AtSpeedInputs,
    RotorInputs,
    UpToSpeedInputs,
    doubt_short_waves,
    doubt_speeds,
    doubt_unsearched,
    max_rpm,
    position,
    read_on_shaft,
    read_rotor,
    with_damper,
)
from turboxl._models.shaft import forward, stability
from turboxl._models.shaft.coefficients import Coefficients
from turboxl._models.shaft.rotor import Rotor
from turboxl._models.shaft.system import NEUTRAL

#: Below this share of max_rpm, a film may be too stiff to damp.
_SLOW = 0.1


class ThresholdInputs(AtSpeedInputs):
    position: float


class DecrementInputs(ThresholdInputs):
    coupling: float


def _doubt_added_mass(a: RotorInputs, rotor: Rotor, speed: float) -> None:
    """For a rotor that was found unstable."""
    a.doubt(
        "added-mass-drives",
        Coefficients(rotor.bearings).mass_drives(np.array([speed])),
        "An added mass is negative or cross-coupled. It holds near the running frequency only, and "
        "may make a far higher root grow that the machine does not have. SHAFT_DECREMENT judges "
        "the low modes alone.",
    )


def _is_stable(a: RotorInputs, rotor: Rotor, speed: float) -> bool:
    if not (is_stable := stability.is_stable(rotor, speed)):
        _doubt_added_mass(a, rotor, speed)
    return is_stable


@define(
    METHOD,
    (*TABLES, SPEED, *MATERIAL, JOURNALS),
    Value(kind=bool),
    Example(JEFFCOTT | {"rpm": 3000} | STEEL, True, "conservation of energy"),
)
def shaft_stable(a: AtSpeedInputs) -> bool:
    """TRUE where no root of the rotor grows. An undamped mode is neutral, and so stable."""
    rotor = read_rotor(a, a.rpm * RPM)
    doubt_speeds(a, rotor, a.rpm * RPM)
    return _is_stable(a, rotor, a.rpm * RPM)


@define(
    METHOD,
    (*TABLES, SPEED, position("Where the cross-coupling is added"), *MATERIAL, JOURNALS),
    Value("N/m"),
    Example(
        with_damper(cxx=200) | {"rpm": 3000, "position": 0.5} | STEEL,
        1.22e4,
        "Jeffcott's rotor, whose threshold is its damping times its natural frequency",
    ),
)
def shaft_threshold(a: ThresholdInputs) -> float:
    """The least cross-coupled stiffness kxy = −kyx, in N/m, that makes the rotor unstable when it
    is added at position. 0 where the rotor is unstable already."""
    speed = a.rpm * RPM
    rotor = read_rotor(a, speed)
    place = float(read_on_shaft(a, "position", rotor.shaft)[0])
    doubt_speeds(a, rotor, speed)
    if not _is_stable(a, rotor, speed):
        a.doubt(
            "unstable-rotor",
            True,
            "The rotor is unstable already, without any added cross-coupling.",
        )
        return 0.0
    limit = stability.threshold(rotor, speed, place)
    a.no_answer(
        "no-threshold",
        limit is None,
        "No cross-coupling at {position:g} m makes one of the rotor's lower modes unstable: they "
        "hardly move there.",
    )
    assert limit
    doubt_short_waves(a, rotor.shaft, limit.frequency)
    a.doubt(
        "undamped-mode",
        not limit.value,
        "The mode at {hz:.4g} Hz has no damping, so any cross-coupling makes it unstable.",
        hz=limit.frequency / HZ,
    )
    a.doubt(
        "high-mode-threshold",
        limit.value > 0 and limit.rank > stability.USUAL and limit.frequency > 2 * speed,
        "The mode that becomes unstable is a high one, at {hz:.4g} Hz. Damping within the rotor, "
        "which the model lacks, may hold it.",
        hz=limit.frequency / HZ,
    )
    return limit.value


@define(
    METHOD,
    (
        *(*TABLES, SPEED, position("Where the cross-coupling is added")),
        Number(
            "coupling",
            "The added kxy = −kyx",
            units.STIFFNESS,
            least=-STIFFEST,
            most=STIFFEST,
            aliases=("Q",),
        ),
        *(*MATERIAL, JOURNALS),
    ),
    Value(),
    Example(
        with_damper(cxx=200) | {"rpm": 3000, "position": 0.5, "coupling": 6100} | STEEL,
        0.24,
        "Jeffcott's rotor at half its threshold, which halves its decrement",
    ),
)
def shaft_decrement(a: DecrementInputs) -> float:
    """With a cross-coupling added at position, the least logarithmic decrement of the forward modes
    below the running speed, or that of the lowest forward mode if none is below."""
    speed = a.rpm * RPM
    rotor = read_rotor(a, speed)
    rotor = rotor.with_coupling(float(read_on_shaft(a, "position", rotor.shaft)[0]), a.coupling)
    doubt_speeds(a, rotor, speed)
    found = forward_modes(a, rotor, speed)
    decrement = float(found.modes.decrement[forward.first_mode(found, speed)])
    a.doubt(
        "unstable-rotor",
        decrement >= NEUTRAL and not found.diverges and not _is_stable(a, rotor, speed),
        "With a coupling of {coupling:g} N/m another root grows, so the rotor is unstable whatever "
        "this decrement. SHAFT_MODES lists the others.",
    )
    return decrement


def _onset(rotor: Rotor, top: float) -> tuple[stability.Limit | None, str]:
    """With words on any growth that was passed over.

    A slow film is all but rigid, and cannot damp a seal that has its full coupling from rest on.
    """
    limit, slow = stability.onset(rotor, top), _SLOW * top
    if rotor.bearings.films and limit and limit.value < slow:
        later = stability.onset(stability.with_fading_coupling(rotor, slow), top)
        if later is None or later.value >= slow:
            return later, (
                f"A cross-coupling without rpm makes a root grow below {slow / RPM:g} rpm, where "
                "the films damp little. That is passed over, as a seal's falls with the speed."
            )
    return limit, ""


@define(
    METHOD,
    (*TABLES, max_rpm("Look for the onset up to this speed"), *MATERIAL, JOURNALS),
    Value("rpm"),
    Example(
        JEFFCOTT
        | {
            "bearings": [
                ["position", "kxx", "rpm", "kxy", "kyx", "cxx"],
                *([end, 1e12, rpm, 0, 0, 0] for end in (0, 1) for rpm in (0, 3000)),
                [0.5, 0, 0, 0, 0, 200],
                [0.5, 0, 3000, 31416, -31416, 200],
            ],
            "max_rpm": 3000,
        }
        | STEEL,
        1170,
        "Jeffcott's rotor in a film that turns at half the speed: twice its critical speed",
    ),
)
def shaft_onset(a: UpToSpeedInputs) -> float:
    """The lowest speed, in rpm, at which a root of the rotor grows; #N/A where none does."""
    rotor = read_rotor(a, 0, top := a.max_rpm * RPM)
    limit, passed_over = _onset(rotor, top)
    a.doubt("coupling-at-low-speed", bool(passed_over), passed_over)
    ends = [curve.speeds[-1] / RPM for curve in rotor.bearings.curves if curve.speeds[-1] < top]
    doubt_unsearched(a, rotor, limit.value if limit and limit.value else top)
    if rotor.bearings.films and limit is None:
        doubt_speeds(a, rotor, top)
    a.no_answer(
        "no-onset",
        limit is None,
        "The rotor is stable up to {max_rpm:g} rpm, so there is no onset."
        + (f" But a bearing's curve ends at {min(ends):g} rpm." if ends else "")
        + f" {passed_over}".rstrip(),
    )
    assert limit
    doubt_speeds(a, rotor, limit.value)
    _doubt_added_mass(a, rotor, limit.value)
    doubt_short_waves(a, rotor.shaft, limit.frequency)
    a.doubt(
        "unstable-from-rest",
        not limit.value,
        "The rotor is unstable from rest on. A cross-coupling that grows with the speed needs a "
        "row for each speed, with the column rpm.",
    )
    return limit.value / RPM
