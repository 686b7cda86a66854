"""What a rotor is made of. Each record holds one entry for each segment, disc or bearing."""

from typing import NamedTuple

from turboxl._types import Array


class Segments(NamedTuple):
    length: Array
    outer_diameter: Array
    inner_diameter: Array


class Discs(NamedTuple):
    position: Array
    mass: Array
    polar_inertia: Array
    diametral_inertia: Array


class Bearings(NamedTuple):
    """Distinct positions, and a 2 × 2 matrix of stiffness and of damping at each."""

    position: Array
    stiffness: Array
    damping: Array


class Rotor(NamedTuple):
    shaft: Segments
    discs: Discs
    bearings: Bearings
    modulus: float
    density: float
    poisson: float
