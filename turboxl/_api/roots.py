# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def root_stress(root: Values, force: Scalar, moment: Scalar | None = None) -> Table:
    """Nominal stresses at each pair of hooks of a T-root, a dovetail or a fir tree: in the
    blade's neck and hook, on the contact, and in the rim's neck and hook. They hold no notch
    factor.

    Args:
        root: A row for each pair of hooks, from the airfoil down; shear, contact and rim_shear
            are those of one hook. columns length in m, neck in m, shear in m, contact in m,
            rim_neck in m, rim_shear in m, [share]
        force: The pull of one blade with its platform and root. N, at least 0
        moment: The moment that rocks the root across its neck. N·m

    Returns:
        a table: neck [Pa], shear [Pa], bearing [Pa], rim_neck [Pa], rim_shear [Pa]

    Example:
        turboxl.root_stress(root=[[0.04, 0.01, 0.008, 0.004, 0.02, 0.01]], force="40 kN")

    Source:
        Nominal stresses of a T-root, a dovetail or a fir tree, from statics
    """
    return call("ROOT_STRESS", root, force, moment)
