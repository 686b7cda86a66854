"""What a rotor is made of. Each record holds one entry for each layer, disc or bearing."""

from typing import NamedTuple

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.numerics.mesh import Mesh
from turboxl._types import Array

#: Positions this close, relative to the shaft's length, are one and the same.
SAME_PLACE = 1e-9


class Layers(NamedTuple):
    """Tubes or hollow cones, in the order of the segments that they belong to.

    The last three columns are the fields of `Material`, because each layer may have its own.
    """

    segment: Array
    outer_diameter: Array
    inner_diameter: Array
    outer_diameter_right: Array
    inner_diameter_right: Array
    modulus: Array
    density: Array
    poisson: Array

    @property
    def shear_modulus(self) -> Array:
        return self.modulus / (2 + 2 * self.poisson)


class ShaftSections(NamedTuple):
    """The sums over the layers at some places along the shaft."""

    #: ρA and ρI, for each length. The polar inertia is twice the diametral one.
    mass: Array
    diametral_inertia: Array
    #: EI, κGA with Cowper's factor for a tube, and GJ.
    bending: Array
    shear: Array
    torsion: Array


class Shaft(NamedTuple):
    #: Of each segment.
    length: Array
    layers: Layers

    def mesh(self, borders: Array | None = None) -> Mesh:
        """An element for each segment, cut at `borders` too.

        The mesh's columns are the position, the segment's number and the fraction of the segment.
        """
        edges, number = np.append(0, self.length.cumsum()), np.arange(len(self.length))
        left, right = (edges[:-1], number, 0 * number), (edges[1:], number, 0 * number + 1)
        mesh = Mesh(np.array(left).T, np.array(right).T, self.length)
        if borders is None:
            return mesh
        element, fraction = mesh.locate(borders)
        inside = np.minimum(fraction, 1 - fraction) * mesh.width[element] > 1e-12 * edges[-1]
        return mesh.cut(element[inside], fraction[inside])

    def sections(self, mesh: Mesh, fractions: Array) -> ShaftSections:
        """At these fractions of each element of a mesh that stems from `mesh()`."""
        segment = np.rint(mesh.left[:, 1]).astype(int)
        along = mesh.at(fractions)[2]
        if len(self.layers.segment) == len(self.length):
            return self._of_layers(segment, along)
        counts = np.bincount(self.layers.segment)
        # A row for each layer of each element.
        rows, first_layer = counts[segment], counts.cumsum() - counts
        first_row = rows.cumsum() - rows
        which = np.arange(rows.sum()) + np.repeat(first_layer[segment] - first_row, rows)
        each = self._of_layers(which, np.repeat(along, rows, 0))
        return ShaftSections(*(np.add.reduceat(values, first_row) for values in each))

    def _of_layers(self, which: Array, along: Array) -> ShaftSections:
        """Of each of these layers alone, at a row of fractions of its segment."""
        own = Layers(*np.array(self.layers)[:, which, None])
        outer = own.outer_diameter + along * (own.outer_diameter_right - own.outer_diameter)
        inner = own.inner_diameter + along * (own.inner_diameter_right - own.inner_diameter)
        area, nu, m2 = np.pi / 4 * (outer**2 - inner**2), own.poisson, (inner / outer) ** 2
        inertia, shear_modulus = area * (outer**2 + inner**2) / 16, own.shear_modulus
        cowper = 6 * (1 + nu) * (1 + m2) ** 2 / ((7 + 6 * nu) * (1 + m2) ** 2 + (20 + 12 * nu) * m2)
        return ShaftSections(
            own.density * area,
            own.density * inertia,
            own.modulus * inertia,
            cowper * shear_modulus * area,
            2 * shear_modulus * inertia,
        )


class Discs(NamedTuple):
    position: Array
    mass: Array
    polar_inertia: Array
    diametral_inertia: Array


class BearingCurve(NamedTuple):
    """What is added to one bearing at each of some rising speeds, in rad/s."""

    bearing: int
    speeds: Array
    #: Speed × (stiffness, damping, mass) × 2 × 2.
    values: Array


class Film(NamedTuple):
    """The oil film of one bearing at each of some rising speeds above 0, in rad/s."""

    bearing: int
    speeds: Array
    #: For fixed pads, speed × (stiffness, damping) × 2 × 2. For tilting ones, `pads.terms_of`.
    values: Array
    #: From the centre to each tilting pad's pivot, in x and y.
    normals: Array = np.zeros((0, 2))
    #: Of each pivot.
    compliance: float = 0


class Pedestals(NamedTuple):
    """Masses that carry a bearing each. Stiffness and damping to the ground are for x and y."""

    bearing: Array
    mass: Array
    stiffness: Array
    damping: Array


NO_PEDESTALS = Pedestals(np.zeros(0, int), np.zeros(0), np.zeros((0, 2)), np.zeros((0, 2)))


class Bearings(NamedTuple):
    """Distinct positions, and what acts at each."""

    position: Array
    #: Position × (stiffness, damping, mass) × 2 × 2.
    values: Array
    curves: tuple[BearingCurve, ...] = ()
    pedestals: Pedestals = NO_PEDESTALS
    films: tuple[Film, ...] = ()


class Rotor(NamedTuple):
    shaft: Shaft
    discs: Discs
    bearings: Bearings

    @property
    def mass(self) -> float:
        mesh, rule = self.shaft.mesh(), gauss(2)
        own = self.shaft.sections(mesh, rule.nodes).mass * mesh.weights(rule)
        return float(own.sum() + self.discs.mass.sum())

    def with_bearing(self, position: float) -> "tuple[Rotor, int]":
        """The number of the bearing at `position`. If there is none, one of no effect is added."""
        bearings = self.bearings
        there = np.abs(bearings.position - position) <= SAME_PLACE * self.shaft.length.sum()
        if there.any():
            return self, int(there.argmax())
        more = bearings._replace(
            position=np.append(bearings.position, position),
            values=np.append(bearings.values, np.zeros((1, 3, 2, 2)), 0),
        )
        return self._replace(bearings=more), len(there)

    def with_coupling(self, position: float, coupling: float) -> "Rotor":
        """With kxy = −kyx = `coupling` added there."""
        rotor, place = self.with_bearing(position)
        values = rotor.bearings.values.copy()
        values[place, 0] += [[0, coupling], [-coupling, 0]]
        return rotor._replace(bearings=rotor.bearings._replace(values=values))


class Unbalances(NamedTuple):
    position: Array
    #: In kg·m, as complex numbers whose angle is the phase.
    amount: Array
