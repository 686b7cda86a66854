"""A bearing with fixed pads, in the units of `reynolds`.

See docs/bearings.md, "The equilibrium on fixed pads".
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from turboxl._models.bearing import locus
from turboxl._models.bearing.journal import CONTACT, Bore, NoFilm, Running


def running(bore: Bore, loads: Iterable[float]) -> Iterator[Running]:
    """Under each load in turn. Each search starts where the last one ended."""
    centre = np.zeros(2)
    if len(bore.pivots) == 1:  # A lone pad carries nothing at its own centre, not at the bearing's.
        centre = -bore.preload * np.array([math.cos(bore.pivots[0]), math.sin(bore.pivots[0])])
        bore = bore._replace(preload=0)
    at = None
    for load in loads:
        at = locus.at_load(bore, load, at)
        carried = at.reaction.load[0]
        if at.depth == locus.DEEPEST and carried < load:
            raise NoFilm(CONTACT)
        # So near the centre, the journal moves in proportion to the load.
        place = centre + at.place * (load / carried if at.depth == locus.SHALLOWEST else 1)
        attitude = math.atan2(*(place if place.any() else at.place)[::-1])
        yield Running(place, attitude, at.least_film, at.reaction.stiffness, at.reaction.damping)
