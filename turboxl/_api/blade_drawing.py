# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

from turboxl._cells.table import Table
from turboxl._functions import call
from turboxl._types import Scalar, Values


def blade_drawing(blade: Values, root_radius: Scalar | None, view: Scalar) -> Table:
    """A closed line of at most 160 points that draws the blade as it was understood, with the
    mean radius of each point's section. Sections are drawn as rectangles.

    Args:
        blade: The blade from root to tip. sections with the columns position in m, area in m²,
            inertia in m⁴, [angle in deg], [edgewise_inertia in m⁴], [torsion_constant in m⁴],
            [fibre in m], [edgewise_fibre in m], or outlines with the columns position in m, x
            in m, y in m, or profiles with the columns section, axial in m, radius in m, theta
            in deg
        root_radius: Distance of the root from the axis; may be blank with profiles. m, at least
            0
        view: A section, or the edges seen from the side. "root" or "middle" or "tip" or "side"

    Returns:
        a table: x [m], y [m], radius [m], mean_radius [m]

    Example:
        turboxl.blade_drawing(blade=[[0, 0.0006, 5e-09], [0.5, 0.0006, 5e-09]], root_radius=0.5,
            view="tip")

    Source:
        Ritz's method on the solid lofted through outlines, or a twisted Timoshenko beam with
        torsion and warping; stress stiffening and spin softening
    """
    return call("BLADE_DRAWING", blade, root_radius, view)
