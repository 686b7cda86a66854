"""The loads, strains, displacements and stresses of the twisted beam, from its unknowns.

Vectors in a section's plane are x + iy. See docs/methods/blade.md, "The twisted beam" and "Shapes
and stresses".
"""

from functools import cache
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import legendre

from turboxl._models.blade.line import Line, SectionProperties
from turboxl._models.blade.motion import Displacement, Resultants
from turboxl._models.blade.section import Moments
from turboxl._models.blade.structure import RIGID, rigid_motions
from turboxl._types import Array

#: The root's unknowns: its rigid motions and its warping.
ROOT_SIZE = RIGID + 1
#: The loads that each term of the series has an unknown for, and the torque's place among them.
LOADS, _TORQUE = 6, 4


class BeamStrains(NamedTuple):
    """The loads and the strains that they cause: point × unknown."""

    #: The edgewise moment, plus i times the flapwise one.
    bending: Array
    force: Array
    #: The torque of twisting, as against warping.
    torque: Array
    tension: Array
    curvature: Array
    shear: Array
    #: The turn's first derivative, and its second.
    rate: Array
    warping: Array
    stretch: Array


class BeamField(NamedTuple):
    """A `BladeField`. After the root's, the unknowns are the Legendre coefficients of the loads."""

    rows: SectionProperties
    terms: int
    poisson: float
    line: Line
    #: The length over which the root's hold on the warping fades.
    layer: float

    @classmethod
    def of(cls, rows: SectionProperties, terms: int, poisson: float) -> Self:
        length = rows.position[-1]
        # A longer layer would be all but a sum of the polynomials.
        layer = float(np.clip(rows.warping_length(poisson), 1e-5 * length, 6 * length / terms**2))
        return cls(rows, terms, poisson, Line.of(rows, terms, layer), layer)

    def strains(
        self, at: SectionProperties, twist: Array, vectors: Array | None = None
    ) -> BeamStrains:
        """Of sections that are a row each. The columns are the unknowns, or else real vectors."""
        series = self._series(at.position)
        torque, torque_slope = (self._torque(at.position, series, order) for order in (0, 1))
        if vectors is None:
            loads = np.zeros((LOADS, *torque.shape))
            for load in range(LOADS):
                loads[load, :, ROOT_SIZE + load :: LOADS] = series
        else:
            loads = series @ vectors[ROOT_SIZE:].reshape(self.terms, LOADS, -1).swapaxes(0, 1)
            torque, torque_slope = torque @ vectors, torque_slope @ vectors
        moment, force, tension = loads[0] + 1j * loads[1], loads[2] + 1j * loads[3], loads[5]
        chord, twisting = np.exp(1j * at.angle), at.twisting(twist, self.poisson)
        bending, rate = moment / chord, torque / twisting
        return BeamStrains(
            *(bending, force, torque, tension),
            curvature=(bending.real / at.edgewise + 1j * bending.imag / at.inertia) * chord,
            shear=force / at.shearing(self.poisson),
            rate=rate,
            warping=torque_slope / twisting,
            stretch=tension / at.area - at.untwisting(twist) * rate,
        )

    def _series(self, position: Array) -> Array:
        return legendre.legvander(2 * position[:, 0] / self.rows.position[-1] - 1, self.terms - 1)

    def _torque(self, position: Array, series: Array, order: int) -> Array:
        """That derivative of the twisting torque, which fades toward a root that cannot warp."""
        line, own = self.line, slice(ROOT_SIZE + _TORQUE, None, LOADS)
        at_root = np.zeros(ROOT_SIZE + LOADS * self.terms)
        at_root[own] = (-1.0) ** np.arange(self.terms)
        at_root[RIGID] = -line.section.twisting(line.twist, self.poisson)[0, 0]
        torque = -np.exp(-position / self.layer) * (-1 / self.layer) ** order * at_root
        derivative = _derivative(self.terms, order) * (2 / self.rows.position[-1]) ** order
        torque[:, own] += series[:, : len(derivative)] @ derivative
        return torque

    def sections(self, positions: Array) -> Moments:
        at = SectionProperties(*(column[:, 0] for column in self.line.at(positions)[0]))
        skew = (at.edgewise - at.inertia) * np.exp(2j * at.angle)
        return Moments(at.area, 0j * at.area, at.polar, skew)

    def displacement(self, vectors: Array, positions: Array) -> Displacement:
        line, root = self.line, vectors[:RIGID]
        found = self.strains(line.section, line.twist, vectors)
        root_tilt = root[4] - 1j * root[3]
        slope = root_tilt + line.integral(found.curvature) + found.shear
        rates = slope, found.stretch, found.curvature, found.rate
        across, rise, tilt, turn = (line.up_to(rate, positions) for rate in rates)
        return Displacement(
            root[:3] + np.stack([across.real, across.imag, rise], 1),
            root[3:] + np.stack([-tilt.imag, tilt.real, turn], 1),
        )

    def moved(self, vectors: Array, positions: Array, points: Array) -> Array:
        """Without the warping."""
        rigid = rigid_motions(points, np.zeros(points.shape), np.ones(points.shape))
        return rigid @ np.hstack(self.displacement(vectors, positions))[:, None]

    def resultants(self, vectors: Array, positions: Array) -> Resultants:
        at, twist = self.line.at(positions)
        found = self.strains(at, twist, vectors)
        moment = found.bending * np.exp(1j * at.angle)
        # The warping carries −Γ φ‴ of the torque, and the pull on the helical fibres carries some.
        third = self._torque(at.position, self._series(at.position), 2) @ vectors
        torque = found.torque - at.warping * third / at.twisting(twist, self.poisson)
        torque += at.untwisting(twist) * found.tension
        return Resultants(
            np.stack([found.force.real, found.force.imag, found.tension], 1),
            np.stack([-moment.imag, moment.real, torque], 1),
        )

    def stress(self, vectors: Array, positions: Array, points: Array) -> Array:
        """The shear is that of torsion alone, in a section that warps by −flatness · ξη."""
        at, twist = self.line.at(positions)
        # From here on: position × vector × point.
        found = BeamStrains(*(own[:, :, None] for own in self.strains(at, twist, vectors)))
        at, twist = SectionProperties(*(column[:, None] for column in at)), twist[:, None]
        chord, flatness = np.exp(1j * at.angle), at.flatness
        xi, eta = (points[:, None] / chord).real, (points[:, None] / chord).imag
        normal = (
            found.stretch
            - xi * found.bending.real / at.edgewise
            - eta * found.bending.imag / at.inertia
            - flatness * xi * eta * found.warping
            + flatness * (xi**2 - eta**2) * twist * found.rate
        )
        shear = (1j * (1 - flatness) * xi - (1 + flatness) * eta) * chord
        shear = shear * found.rate / (2 + 2 * self.poisson)
        stress = np.zeros((3, 3, *normal.shape))
        stress[2] = stress[:, 2] = shear.real, shear.imag, normal
        return stress.transpose(2, 4, 0, 1, 3)


@cache
def _derivative(terms: int, order: int) -> Array:
    return legendre.legder(np.eye(terms), order)
