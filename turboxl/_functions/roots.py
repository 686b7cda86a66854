"""The roots that hold blades in a rim."""

from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.definition import Example, Method, Rows, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.tabular import Columns, Tabular
from turboxl._functions.common import or_zero
from turboxl._models.blade import hooks

METHOD = Method(
    "Blade root",
    "Nominal stresses of a T-root, a dovetail or a fir tree, from statics",
    "guide/roots.md",
)

#: Shares that are rounded to three decimals still pass.
_SHARE_ROUNDING = 0.005
# A root measures a few mm, so the 10 m that other sizes allow would let plain mm through.
_LENGTH = Number("length", "", units.LENGTH, above=0, slip=Slip("mm", high=1, us_unit="in"))
_WIDTHS = [
    Number(
        name,
        "",
        units.LENGTH,
        above=0,
        slip=Slip("mm", high=0.3, us_unit="in"),
        aliases=(f"{name}_width",),
    )
    for name in ("neck", "shear", "contact", "rim_neck", "rim_shear")
]
HOOKS = Tabular(
    "root",
    "A row for each pair of hooks, from the airfoil down; shear, contact and rim_shear are those "
    "of one hook",
    (_LENGTH, *_WIDTHS, Number("share", "", least=0, most=1, optional=True)),
)


class _RootInputs(Inputs):
    root: Columns
    force: float
    moment: float


def _read_hooks(a: _RootInputs) -> hooks.Hooks:
    count = len(a.root.rows)
    share = a.root.get("share", np.full(count, 1 / count))
    a.refuse(
        "wrong-shares",
        abs(share.sum() - 1) > _SHARE_ROUNDING,
        "The shares of root sum to {total:g}, but must sum to 1. Leave them blank for equal ones.",
        total=share.sum(),
    )
    sizes = {column.name: a.root[column.name] for column in (_LENGTH, *_WIDTHS)}
    return hooks.Hooks(**sizes, share=share / share.sum())


@define(
    METHOD,
    (
        HOOKS,
        Number("force", "The pull of one blade with its platform and root", units.FORCE, least=0),
        or_zero(Number("moment", "The moment that rocks the root across its neck", units.TORQUE)),
    ),
    Rows([(name, "Pa") for name in hooks.RootStress._fields]),
    Example(
        {"root": [[0.04, 0.01, 0.008, 0.004, 0.02, 0.01]], "force": "40 kN"},
        [1e8, 6.25e7, 1.25e8, 5e7, 5e7],
        "the force over each area",
    ),
)
def root_stress(a: _RootInputs) -> Any:
    """Nominal stresses at each pair of hooks of a T-root, a dovetail or a fir tree: in the blade's
    neck and hook, on the contact, and in the rim's neck and hook. They hold no notch factor."""
    root = _read_hooks(a)
    lifting = hooks.lifting_moments(root, a.force)
    a.doubt(
        "hook-lifts-off",
        abs(a.moment) > lifting.min(),
        "A moment above {most:.4g} N·m lifts a hook in row {row} of root off the rim at this "
        "force, and moment is {moment:g} N·m. The root then rocks, and its stresses may be much "
        "higher than these.",
        most=lifting.min(),
        row=a.root.rows[lifting.argmin()],
    )
    return hooks.stresses(root, a.force, a.moment)
