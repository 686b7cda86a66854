"""The forward modes, which are those that cross-coupling and unbalance drive."""

import numpy as np

from turboxl._models.shaft import modes
from turboxl._models.shaft.rotor import Rotor
from turboxl._types import Array

#: How many modes are examined, in turn.
_COUNTS = (6, 12, 24)


def lowest(rotor: Rotor, speed: float) -> tuple[modes.Vibration, bool]:
    """At least six modes, and whether they hold a forward one and all that lie below the speed."""
    for count in _COUNTS:
        found = modes.vibration(rotor, speed, count)
        if found.modes.forward.any() and found.modes.frequency.max() >= speed:
            return found, True
    return found, False


def resonant(rotor: Rotor, speed: float, wanted: int) -> tuple[modes.Vibration, Array]:
    """Enough modes to hold so many forward ones that can make a peak, and the rows of those."""
    for count in _COUNTS:
        found = modes.vibration(rotor, speed, count)
        rows = np.flatnonzero(found.modes.forward & found.modes.resonant)
        if len(rows) >= wanted:
            break
    return found, rows


def least_damped(rotor: Rotor, found: modes.Vibration, speed: float) -> int:
    counts = found.modes.forward
    if rotor.bearings.films and len(counts) > _COUNTS[0]:
        # Films add well damped modes below the speed, which must not bring the highest ones in.
        above = counts & (found.modes.frequency >= speed)
        counts = counts & (above.cumsum() <= 1)
    return int(np.where(counts, found.modes.decrement, np.inf).argmin())


def first_mode(found: modes.Vibration, top: float) -> int:
    """The least damped forward mode below `top`, or else the lowest forward mode."""
    own = found.modes
    below = own.forward & (own.frequency < top)
    return int(
        np.where(below, own.decrement, np.inf).argmin() if below.any() else own.forward.argmax()
    )


def liveliest_place(rotor: Rotor, found: modes.Vibration, speed: float) -> float:
    """The disc, or else the place on the shaft, that moves most.

    That is in the least damped forward mode below the speed, or else in the lowest that resonates.
    """
    own = found.modes
    resonates = own.forward & own.resonant
    if (below := resonates & (own.frequency < speed)).any():
        mode = np.where(below, own.decrement, np.inf).argmin()
    else:
        mode = (resonates if resonates.any() else own.forward).argmax()
    positions, (x, y) = found.shape(int(mode))
    places = rotor.discs.position[rotor.discs.mass > 0]
    places = np.sort(places) if len(places) else positions
    major = np.interp(places, positions, np.abs(x + 1j * y) + np.abs(x - 1j * y))
    # Of places that move alike, rounding must not choose.
    return float(places[(major > (1 - 1e-4) * major.max()).argmax()])
