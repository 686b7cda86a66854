"""A beam's properties along its length, and integrals over them."""

from functools import cache
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import Rule, gauss
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.layout import ON_BORDER
from turboxl._models.numerics.mesh import Mesh
from turboxl._types import Array

#: Empirical: a section counts as flat while `uncambered` is at least this share of its inertia.
_UNCAMBERED_SHARE = 0.87
#: Of the stiffening by twist. It lies between the rectangle's and the ellipse's.
_HELIX_FACTOR = 0.9


class SectionProperties(NamedTuple):
    """The properties at some points. They begin as the columns of `BladeSections`."""

    position: Array
    area: Array
    inertia: Array
    angle: Array
    edgewise: Array
    torsion: Array

    @classmethod
    def of(cls, sections: BladeSections) -> Self:
        """What the table lacks is estimated: by a rectangle, and by Saint-Venant's formula."""
        position, area, inertia, angle, edgewise, torsion = sections[:6]
        if edgewise is None:
            edgewise = np.maximum(area**4 / (144 * inertia), inertia)
        if torsion is None:
            polar = inertia + edgewise
            torsion = np.minimum(area**4 / (4 * np.pi**2), 4 * inertia * edgewise) / polar
        return cls(position, area, inertia, 0 * area if angle is None else angle, edgewise, torsion)

    @property
    def polar(self) -> Array:
        return self.inertia + self.edgewise

    @property
    def flatness(self) -> Array:
        """The warping is −flatness · ξη, with ξ along the chord and η across it."""
        return (self.edgewise - self.inertia) / self.polar

    @property
    def warping(self) -> Array:
        return self.inertia * self.edgewise / self.area * self.flatness**2

    @property
    def camber(self) -> Array:
        """The share of the least inertia that adds nothing to the torsion constant."""
        return np.maximum(1 - self.uncambered / (_UNCAMBERED_SHARE * self.inertia), 0)

    @property
    def uncambered(self) -> Array:
        """The least inertia of an ellipse with this torsion constant and ratio of inertias."""
        return self.torsion * self.polar / (4 * self.edgewise)

    def twist_stiffening(self, twist: Array) -> Array:
        """The fibres of a twisted blade are helices, which torsion stretches unevenly."""
        spread = (self.inertia**2 + self.edgewise**2) / self.area
        return _HELIX_FACTOR * (twist * self.flatness) ** 2 * spread

    def twisting(self, twist: Array, poisson: float) -> Array:
        """The torque over the rate of the turn."""
        return self.torsion / (2 + 2 * poisson) + self.twist_stiffening(twist)

    def untwisting(self, twist: Array) -> Array:
        """The mean stretch of those fibres over the rate of the turn."""
        return twist * self.flatness * (self.edgewise - self.inertia) / self.area

    def shearing(self, poisson: float) -> Array:
        """The shear force over its strain, with Cowper's factor for a rectangle."""
        return 10 * (1 + poisson) / (12 + 11 * poisson) * self.area / (2 + 2 * poisson)

    def warping_length(self, poisson: float) -> float:
        """How far from the root its hold on the warping reaches."""
        return float(np.sqrt(2 * (1 + poisson) * self.warping[0] / self.torsion[0]))


class Line(NamedTuple):
    """The points at which the blade is integrated, each a row."""

    mesh: Mesh
    rule: Rule
    section: SectionProperties
    weight: Array
    #: The change of the angle with the position.
    twist: Array

    @classmethod
    def of(cls, rows: SectionProperties, terms: int, layer: float) -> Self:
        length = rows.position[-1]
        mesh = Mesh.of(*rows)
        for column in ("area", "inertia", "edgewise", "torsion"):
            mesh = mesh.graded(SectionProperties._fields.index(column), 3)
        places = (1 - np.cos(np.pi * np.arange(1, terms) / terms)) * length / 2
        places = np.append(places, layer * np.array([1, 3, 7]))
        mesh = mesh.cut(*mesh.locate(places[places < length]))
        rule = gauss(4 if mesh.size < 300 else 2 if mesh.size < 2000 else 1)
        angle = SectionProperties._fields.index("angle")
        twist = (mesh.right[:, angle] - mesh.left[:, angle]) / mesh.width
        section = SectionProperties(*mesh.at(rule.nodes).reshape(len(rows), -1, 1))
        weight = mesh.weights(rule).reshape(-1, 1)
        return cls(mesh, rule, section, weight, twist.repeat(len(rule.nodes))[:, None])

    def integral(self, rate: Array) -> Array:
        """From the root to each point."""
        parts = rate.reshape(self.mesh.size, len(self.rule.nodes), -1)
        parts = parts * self.mesh.width[:, None, None]
        whole = self.rule.weights @ parts
        return (self.rule.running @ parts + (whole.cumsum(0) - whole)[:, None]).reshape(rate.shape)

    def up_to(self, rate: Array, positions: Array) -> Array:
        """The integral from the root to any positions."""
        count, (element, fraction) = len(self.rule.nodes), self.mesh.locate(positions)
        parts = rate.reshape(self.mesh.size, count, -1) * self.mesh.width[:, None, None]
        whole = self.rule.weights @ parts
        running = legendre.legvander(2 * fraction - 1, count) @ _integrals(count)
        return (whole.cumsum(0) - whole)[element] + (running[:, None] @ parts[element])[:, 0]

    def at(self, positions: Array) -> tuple[SectionProperties, Array]:
        """The sections and their twist, a row each. At a step, those beyond it."""
        element, fraction = self.mesh.locate(
            np.minimum(positions * ON_BORDER, self.mesh.right[-1, 0])
        )
        left, right = self.mesh.left[element].T, self.mesh.right[element].T
        section = SectionProperties(*(left + (right - left) * fraction)[:, :, None])
        return section, self.twist[element * len(self.rule.nodes)]

    def total(self, rate: Array) -> Array:
        return self.weight.T @ rate

    def form(self, density: Array, rows: Array) -> Array:
        """The matrix of the integral of `density` times the quantity squared."""
        return (rows.conj().T @ (density * self.weight * rows)).real


@cache
def _integrals(count: int) -> Array:
    """The Legendre series of an integral from 0, from the rate at that many Gauss points."""
    return legendre.legint(np.linalg.inv(gauss(count).legendre), lbnd=-1, scl=0.5)
