"""The shaft and its discs as Timoshenko elements in one plane, held by plain springs.

See docs/methods/beams-and-plates.md, "Hierarchical elements".
"""

from typing import NamedTuple

import numpy as np

from turboxl._gauss import gauss
from turboxl._models.numerics import chain
from turboxl._models.numerics.mesh import Mesh
from turboxl._models.shaft.rotor import SAME_PLACE, Discs, Shaft
from turboxl._types import Array


class Springs(NamedTuple):
    position: Array
    stiffness: Array


class Curves(NamedTuple):
    """Some deflections of the shaft, known at the Gauss points: element × point × curve."""

    mesh: Mesh
    deflection: Array

    def at(self, positions: Array) -> Array:
        """A row for each position, and a column for each curve."""
        rule = gauss(self.deflection.shape[1])
        series = np.linalg.inv(rule.legendre) @ self.deflection
        element, fraction = self.mesh.locate(positions)
        terms = np.polynomial.legendre.legvander(2 * fraction - 1, len(rule.nodes) - 1)
        return (terms[:, None] @ series[element])[:, 0]


class ShaftElements(NamedTuple):
    mesh: Mesh
    chain: chain.Chain
    #: With the springs, so that it is definite.
    stiffness: Array
    #: Rows whose squares are the mass and the polar inertia.
    motion: Array
    spinning: Array
    #: Rows of the deflection at the Gauss points.
    deflection: Array
    #: A unit force at each spring.
    forces: Array

    def point_loads(self, positions: Array, amounts: Array) -> Array:
        """A load for each column of `amounts`, whose rows act on these borders of the mesh."""
        return _point_loads(self.mesh, self.chain.transfer, positions, amounts)

    def curves(self, vectors: Array) -> Curves:
        return Curves(self.mesh, self.deflection @ vectors)


def typical_stiffness(shaft: Shaft) -> float:
    """EI/L³ of the thinnest section."""
    ends = shaft.sections(shaft.mesh(), np.arange(2.0))
    return float(ends.bending.min() / shaft.length.sum() ** 3)


def stations(shaft: Shaft, *positions: Array) -> Array:
    """Enough positions to plot: these, the segments' ends, and a hundred even steps."""
    edges = shaft.length.cumsum()
    places = np.unique(np.concatenate([edges, np.linspace(0, edges[-1], 101), *positions]))
    return places[np.append(True, np.diff(places) > SAME_PLACE * edges[-1])]


def _nearest_end(mesh: Mesh, positions: Array) -> tuple[Array, Array]:
    element, fraction = mesh.locate(positions)
    return element, (fraction > 0.5).astype(int)


def _ends(transfer: Array, state: int) -> Array:
    """The rows of the deflection (0) or the rotation (1) at both ends of each element."""
    ends = np.zeros_like(transfer)
    ends[:, 0, state], ends[:, 1] = 1, transfer[:, state]
    return ends


def _point_loads(mesh: Mesh, transfer: Array, positions: Array, amounts: Array) -> Array:
    at_ends = np.zeros((mesh.size, 2, amounts.shape[1]))
    np.add.at(at_ends, _nearest_end(mesh, positions), amounts)
    return _ends(transfer, 0).swapaxes(1, 2) @ at_ends


def assemble(shaft: Shaft, discs: Discs, springs: Springs, mesh: Mesh, terms: int) -> ShaftElements:
    """`mesh` needs a border at each disc and each spring."""
    shapes = chain.Shapes(mesh, 2, 2, terms)
    sections = shaft.sections(mesh, shapes.rule.nodes)
    curvature, shear = shapes.strain(0), shapes.strain(1)
    rotation = shapes.integral(1, curvature)
    deflection = shapes.integral(0, rotation + shear)
    under_discs = _nearest_end(mesh, discs.position)

    def of_discs(inertias: Array, state: int) -> Array:
        amounts = np.zeros((mesh.size, 2, 1))
        np.add.at(amounts[:, :, 0], under_discs, inertias)
        return np.sqrt(amounts) * _ends(shapes.transfer, state)

    forces = _point_loads(mesh, shapes.transfer, springs.position, np.eye(len(springs.position)))
    stiffness = shapes.form(sections.bending, curvature) + shapes.form(sections.shear, shear)
    stiffness += (forces * springs.stiffness) @ forces.swapaxes(1, 2)
    rocking = shapes.weighted(sections.diametral_inertia, rotation)
    motion = [
        shapes.weighted(sections.mass, deflection),
        rocking,
        of_discs(discs.mass, 0),
        of_discs(discs.diametral_inertia, 1),
    ]
    spinning = [np.sqrt(2) * rocking, of_discs(discs.polar_inertia, 1)]
    return ShaftElements(
        mesh,
        shapes.chain(),
        stiffness,
        np.concatenate(motion, 1),
        np.concatenate(spinning, 1),
        deflection,
        forces,
    )
