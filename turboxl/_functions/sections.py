"""The table of a blade's sections, which Peter's method and the real blade share."""

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._errors import wrong_kind
from turboxl._functions.common import refuse_row, size, stations
from turboxl._models.blade.beam import BladeSections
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
        Number(
            "torsion_constant",
            "",
            units.SECOND_MOMENT,
            above=0,
            slip=Slip("mm⁴", high=20),
            optional=True,
            aliases=("It", "Jt", "torsion"),
        ),
        size("fibre", "", optional=True, aliases=("fiber",)),
        size("edgewise_fibre", "", optional=True, aliases=("edgewise_fiber",)),
    ),
    least_rows=2,
)


def blade_positions(name: str, table: Columns) -> Array:
    if table["position"][0] != 0:
        words = "position is measured from the root, so it must start at 0"
        refuse_row("not-from-root", name, table, np.ones(1, bool), words)
    return stations(name, table, "position")


def read_sections(a: Inputs, name: str, table: Columns) -> BladeSections:
    """The argument of that name as the models take it."""
    sections = BladeSections(blade_positions(name, table), table["area"], table["inertia"])
    if "angle" in table:
        # A principal axis has no sense, so an angle 180° on is the same section.
        angle = np.unwrap(table["angle"], period=180)
        turn = np.diff(angle)
        guessed = (np.abs(turn - np.diff(table["angle"])) > 90) & (np.abs(turn) > 45)
        a.doubt(
            "ambiguous-twist",
            (guessed & (np.diff(sections.position) > 0)).any(),
            "angle changes by more than 90° between two rows, which is read as the shorter turn "
            "of {turn:.0f}°. If the blade turns the long way, add a row between them.",
            turn=turn[guessed.argmax()],
        )
        sections = sections._replace(angle=np.radians(angle))
    if "edgewise_inertia" in table:
        if "angle" not in table:
            raise wrong_kind(
                f"{name} has edgewise_inertia, which needs an angle column too.",
                cause="missing-column",
            )
        # Published blades keep their axes through a nearly round root.
        swapped = table["inertia"] > 1.1 * (1 + 1e-9) * table["edgewise_inertia"]
        words = "inertia is over 10 % above edgewise_inertia, but must be the least second moment"
        refuse_row("inertias-swapped", name, table, swapped, words)
        sections = sections._replace(edgewise_inertia=table["edgewise_inertia"])
    for fibre, inertia in (("fibre", "inertia"), ("edgewise_fibre", "edgewise_inertia")):
        if fibre in table and inertia in table:
            gyration = np.sqrt(table[inertia] / table["area"])
            odd = (table[fibre] < 0.99 * gyration) | (table[fibre] > 10 * gyration)
            words = f"{fibre} has to lie between 1 and 10 times √({inertia}/area). Check its unit"
            refuse_row("impossible-fibre", name, table, odd, words)
    return sections._replace(
        torsion_constant=table.get("torsion_constant"),
        fibre=table.get("fibre"),
        edgewise_fibre=table.get("edgewise_fibre"),
    )


def doubt_stubby(a: Inputs, shear_effect: float) -> None:
    a.doubt(
        "shear-left-out",
        shear_effect > 0.03,
        "The blade is stubby for this mode: shear and rotary inertia, which are left out, lower "
        "the frequency by roughly {percent:.0f} %.",
        percent=100 * (1 - (1 + 2 * shear_effect) ** -0.5),
    )
