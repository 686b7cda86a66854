"""The table of a blade's sections, which Peter's method and the real blade share."""

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions.common import refuse_row, stations
from turboxl._types import Array

SECTIONS = Tabular(
    "sections",
    "The blade's sections from root to tip, linear between rows",
    (
        Number(
            "position",
            "",
            units.LENGTH,
            least=0,
            slip=Slip("mm", high=200),
            aliases=("x", "z", "s", "pos", "span"),
        ),
        Number("area", "", units.AREA, above=0, slip=Slip("mm²", high=20), aliases=("A", "F")),
        Number(
            "inertia",
            "",
            units.SECOND_MOMENT,
            above=0,
            slip=Slip("mm⁴", high=20),
            aliases=("I", "J", "Imin", "Jmin"),
        ),
        Number(
            "angle",
            "",
            units.ANGLE,
            least=-360,
            most=360,
            optional=True,
            aliases=("stagger", "twist", "theta"),
        ),
        Number(
            "edgewise_inertia",
            "",
            units.SECOND_MOMENT,
            above=0,
            slip=Slip("mm⁴", high=20),
            optional=True,
            aliases=("Imax", "Jmax", "edgewise"),
        ),
    ),
    least_rows=2,
)


def blade_positions(sections: Columns) -> Array:
    if sections["position"][0] != 0:
        words = "position is measured from the root, so it must start at 0"
        refuse_row("sections", sections, np.ones(1, bool), words)
    return stations("sections", sections, "position")


def doubt_stubby(a: Inputs, shear_effect: float) -> None:
    a.doubt(
        shear_effect > 0.03,
        "The blade is stubby for this mode: shear and rotary inertia, which are left out, lower "
        "the frequency by roughly {percent:.0f} %.",
        percent=100 * (1 - (1 + 2 * shear_effect) ** -0.5),
    )
