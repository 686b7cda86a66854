"""A rotor under multiples of the cross-couplings that its stages are expected to have."""

from turboxl._models.numerics.memory import remember
from turboxl._models.shaft import stability
from turboxl._models.shaft.rotor import Rotor
from turboxl._types import Array

#: The multiples that are tried in turn, and the share to which the threshold is then found.
TRIED, _TOLERANCE = (0, 1, 2, 4, 8, 16, 32, 64, 100), 1e-3


def coupled(rotor: Rotor, positions: Array, couplings: Array) -> Rotor:
    for position, coupling in zip(positions.tolist(), couplings.tolist(), strict=True):
        rotor = rotor.with_coupling(position, coupling)
    return rotor


@remember
def stable_multiple(rotor: Rotor, speed: float, positions: Array, couplings: Array) -> float:
    """The multiple up to which no root grows, found from below, or else the last one tried."""

    def is_stable(multiple: float) -> bool:
        return stability.is_stable(coupled(rotor, positions, multiple * couplings), speed)

    low = 0.0
    for high in map(float, TRIED):
        if not is_stable(high):
            break
        low = high
    while high - low > _TOLERANCE * max(high, 0.1):
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    return low
