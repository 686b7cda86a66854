"""The axisymmetric displacements and stresses under each unit load; the reference modulus is 1.

See docs/methods/solid-disc.md, "The static problem".
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.solid.basis import INSIDE, at_gauss_points, basis_of, on_sides
from turboxl._models.disc.solid.elements import Integration, TriangleElements, TriangleMap
from turboxl._models.disc.solid.triangles import SIDES
from turboxl._models.numerics.band import Entries, band_solver
from turboxl._models.numerics.multifrontal import Elimination
from turboxl._types import Array

#: Up to this width, a band is quicker to factor than patches are.
_WIDEST_BAND = 220


class Body(NamedTuple):
    meridian: Meridian
    poisson: float
    #: The whole face of the bore moves only as its own temperature makes it.
    clamped: bool = False

    @classmethod
    def of(cls, meridian: Meridian, poisson: float, clamped: bool = False) -> "Body":
        """With a knife edge no sharper than rounding allows. Its stress does not depend on that."""
        thickness = meridian.thickness.copy()
        thickness[-1] = max(thickness[-1], min(1e-8 * meridian.rim, thickness[-2]))
        return cls(meridian._replace(thickness=thickness), poisson, clamped)

    @property
    def lame(self) -> tuple[float, float]:
        shear = 0.5 / (1 + self.poisson)
        return 2 * shear * self.poisson / (1 - 2 * self.poisson), shear

    def thermal(self, radius: Array) -> Array:
        """The thermal strain over that of the bore."""
        rows = self.meridian.heat
        return np.interp(radius, rows.radius, rows.thermal - rows.thermal[0])

    @property
    def has_reference_modulus(self) -> bool:
        """Everywhere."""
        return not np.count_nonzero(self.meridian.heat.relative_modulus != 1)

    def relative_modulus(self, radius: Array) -> Array | float:
        rows = self.meridian.heat
        if self.has_reference_modulus:
            return 1.0
        return np.interp(radius, rows.radius, rows.relative_modulus)


class AxisymmetricStress(NamedTuple):
    radial: Array
    axial: Array
    hoop: Array
    shear: Array

    @property
    def mises(self) -> Array:
        radial, axial, hoop, shear = self
        squares = (radial - axial) ** 2 + (axial - hoop) ** 2 + (hoop - radial) ** 2
        return np.sqrt(squares / 2 + 3 * shear**2)


def just_inside(radius: Array, centre: Array | None = None) -> Array:
    """So that a place on a step in temperature belongs to its own triangle's side.

    `radius` has a row for each triangle. `centre` is a radius inside each; by default their mean.
    """
    centre = radius.mean(-1, keepdims=True) if centre is None else centre
    return radius + 1e-6 * (centre - radius)


def stress_of(
    body: Body, mapping: TriangleMap, field: Array, heat: float, centre: Array | None = None
) -> AxisymmetricStress:
    """`field` holds the two displacements on its last axis, each as `TriangleMap.slopes` takes it.

    `centre` is as `just_inside` takes it.
    """
    outward, along = field.transpose(3, 0, 1, 2).copy()
    (radial, outward_by_z), (along_by_radius, axial) = map(mapping.slopes, (outward, along))
    off_axis = mapping.radius > 1e-11 * body.meridian.rim
    hoop = np.divide(outward[0], mapping.radius, radial.copy(), where=off_axis)
    hot, inward = heat and body.meridian.heat.thermal.any(), mapping.radius
    if hot or not body.has_reference_modulus:
        inward = just_inside(mapping.radius, centre)
    modulus = body.relative_modulus(inward)
    lame, shear = (modulus * own for own in body.lame)
    common = lame * (radial + axial + hoop)
    if hot:
        common -= heat * (3 * lame + 2 * shear) * body.thermal(inward)
    normal = (common + 2 * shear * strain for strain in (radial, axial, hoop))
    return AxisymmetricStress._make([*normal, shear * (outward_by_z + along_by_radius)])


class Equations(NamedTuple):
    """Of each triangle. Its unknowns are the radial and the axial factor of each function."""

    elements: TriangleElements
    stiffness: Array
    #: A column for each of `plane_stress.Loads`.
    loads: Array
    #: Whether the radial and the axial unknown of each node are held.
    held: Array

    def solve(self, degree: int) -> Array:
        """With the functions up to a degree alone: triangle × function × direction × load."""
        basis = self.elements.basis
        inner, outer = _unknowns(self.elements.degree, degree)
        nodes = self.elements.nodes[:, outer[::2] // 2]
        free = np.zeros_like(self.held)
        free[nodes] = ~self.held[nodes]
        number = np.where(free, free.cumsum().reshape(-1, 2) - 1, -1)[nodes].reshape(len(nodes), -1)

        # The unknowns inside a triangle are eliminated first.
        whole = np.concatenate([self.stiffness.take(outer, 2), self.loads], 2)
        coupling, size = whole.take(inner, 1), len(outer)
        eliminated = np.linalg.solve(self.stiffness.take(inner, 1).take(inner, 2), coupling)
        reduced = whole.take(outer, 1) - coupling[..., :size].swapaxes(1, 2) @ eliminated
        matrix = Entries(number[:, :, None], number[:, None], reduced[..., :size], free.sum())
        if matrix.width <= _WIDEST_BAND:
            solve = band_solver(matrix)
        else:
            solve = Elimination.of(number, self.elements.mesh.edges().of_triangle).solver(matrix)
        loads = np.zeros((free.sum() + 1, self.loads.shape[2]))
        np.add.at(loads, number, reduced[..., size:])
        loads[:-1], loads[-1] = solve(loads[:-1]), 0

        moved = np.zeros_like(self.loads)
        moved[:, outer] = loads[number]
        moved[:, inner] = eliminated[..., size:] - eliminated[..., :size] @ moved[:, outer]
        return moved.reshape(len(nodes), basis.size, 2, -1)


@cache
def _unknowns(highest: int, degree: int) -> tuple[Array, Array]:
    """Of a triangle's functions up to a degree: those inside it, and those on its border."""
    basis = basis_of(highest)
    used, inside = basis.degrees <= degree, basis.owners == INSIDE
    return np.flatnonzero((used & inside).repeat(2)), np.flatnonzero((used & ~inside).repeat(2))


def elastic_forms(body: Body, points: Integration) -> Array:
    return points.forms(body.relative_modulus(points.mapping.radius))


def equations_of(
    body: Body, elements: TriangleElements, points: Integration, forms: Array
) -> Equations:
    """`forms` are the `elastic_forms`."""
    (rr, rz, ro), (zr, zz, _), (or_, oz, oo) = forms
    (lame, shear), meridian = body.lame, body.meridian
    triangles, size = elements.nodes.shape
    stiffness = np.empty((triangles, size, 2, size, 2))
    stiffness[:, :, 0, :, 0] = (lame + 2 * shear) * (rr + oo) + lame * (ro + or_) + shear * zz
    stiffness[:, :, 1, :, 1] = (lame + 2 * shear) * zz + shear * rr
    stiffness[:, :, 0, :, 1] = coupling = lame * (rz + oz) + shear * zr
    stiffness[:, :, 1, :, 0] = coupling.swapaxes(1, 2)

    loads, radius = np.zeros((triangles, size, 2, 4)), points.mapping.radius
    loads[:, :, 0, 0] = points.volume * radius @ at_gauss_points(elements.degree)[0]
    for load, place in enumerate((meridian.rim, meridian.bore), 1):
        triangle, side = elements.sides_at(0, place)
        length = elements.mesh.lengths(elements.mesh.vertices[triangle[:, None], SIDES[side]])
        loads[triangle, :, 0, load] = place * length[:, None] * _side_means(elements.degree)[side]
    if meridian.heat.thermal.any():
        pressure = (3 * lame + 2 * shear) * body.relative_modulus(radius) * body.thermal(radius)
        by_radius, by_z, hoop = points.integrals(pressure)
        loads[:, :, 0, 3], loads[:, :, 1, 3] = by_radius + hoop, by_z

    bore = elements.nodes_at(0, meridian.bore)
    held = np.stack([bore & (body.clamped or meridian.bore == 0), bore & body.clamped], 1)
    if meridian.symmetric:
        held[:, 1] |= elements.nodes_at(1, 0)
    elif not body.clamped:  # No load is axial, so holding one point causes no stress.
        held[elements.nodes[:, :3].min(), 1] = True
    shape = (triangles, 2 * size, -1)
    return Equations(elements, stiffness.reshape(shape), loads.reshape(shape), held)


@cache
def _side_means(degree: int) -> Array:
    rule = gauss(degree)
    return rule.weights @ basis_of(degree).at(on_sides(rule.nodes, np.arange(3)[:, None]))[0]
