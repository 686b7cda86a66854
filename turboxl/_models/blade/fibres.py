"""The places at which a beam's stress is judged."""

import numpy as np

from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.layout import ON_BORDER
from turboxl._models.blade.line import SectionProperties
from turboxl._types import Array

#: The corners of a rectangle, and the middles of its sides.
_AROUND = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1, 1j, -1, -1j])


def fibre_points(sections: BladeSections, positions: Array) -> Array:
    """On the box that the fibre distances span: position × point. A distance that the table lacks
    is that of a rectangle. At a step they are those of the section beyond it."""
    rows = SectionProperties.of(sections)
    across, along = (
        np.sqrt(3 * inertia / rows.area) if given is None else given
        for given, inertia in (
            (sections.fibre, rows.inertia),
            (sections.edgewise_fibre, rows.edgewise),
        )
    )
    across, along, angle = (
        np.interp(positions * ON_BORDER, rows.position, column)[:, None]
        for column in (across, along, rows.angle)
    )
    return (along * _AROUND.real + 1j * across * _AROUND.imag) * np.exp(1j * angle)
