"""A table of sections under steady loads, with the pull acting on the deflected beam.

The modulus is 1. See docs/methods/blade-stress.md, "From sections".
"""

from typing import NamedTuple

import numpy as np

from turboxl._models.blade import surface, timoshenko
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.beam_field import BeamField
from turboxl._models.blade.fibres import fibre_points
from turboxl._models.blade.gauges import Gauges, SurfaceStress
from turboxl._models.blade.line import SectionProperties
from turboxl._models.blade.steady.loads import SteadyStress, UnitLoads
from turboxl._models.blade.structure import HINGES, unstable
from turboxl._models.numerics import cholesky
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

#: The terms of the loads' series in the two solutions that are compared.
_TERMS = 20, 32
#: An evenly loaded cantilever tips over sideways at q L³ = 12.85 √(E I G J) (Timoshenko and Gere).
_TIPPING = 12.85


class BeamState(NamedTuple):
    sections: BladeSections
    loads: UnitLoads
    field: BeamField
    #: One column.
    unknowns: Array

    def along(self, positions: Array) -> SteadyStress:
        field, loads = self.field, self.loads
        at, points = field.sections(positions), fibre_points(self.sections, positions)
        moment = field.resultants(self.unknowns, positions).moment[:, :, 0]
        shift, rotation = (own[:, :, 0] for own in field.displacement(self.unknowns, positions))
        pull = self._pull(positions)
        nominal = np.abs(surface.linear_stress(at, pull, moment[:, 0] + 1j * moment[:, 1], points))
        peak = np.maximum(
            surface.mises(surface.deviator(self._stress(positions, points))), nominal
        ).max(1)
        # A beam that bends keeps its length, so its sections move inward.
        inward = field.line.up_to(np.abs(self.slopes[:, None]) ** 2 / 2, positions)[:, 0]
        radius = loads.root_radius + positions
        growth = np.hypot(shift[:, 0], radius + shift[:, 2] - inward) - radius
        return SteadyStress(pull / at.area, nominal.max(1), peak, growth, rotation[:, 2])

    def on_surface(self, gauges: Gauges) -> SurfaceStress:
        return SurfaceStress.of(gauges, self._stress(gauges.places, gauges.points)[..., None])

    def _stress(self, positions: Array, points: Array) -> Array:
        """The pull has a kink wherever the area has a step, which its series would round off."""
        stress = self.field.stress(self.unknowns, positions, points)[..., 0].transpose(0, 2, 3, 1)
        series = self.field.resultants(self.unknowns, positions).force[:, 2, 0]
        stress[:, 2, 2] += ((self._pull(positions) - series) / self.field.sections(positions).area)[
            :, None
        ]
        return stress

    @property
    def slopes(self) -> Array:
        """At the line's points, as x + iy."""
        places = self.field.line.section.position[:, 0]
        rotation = self.field.displacement(self.unknowns, places).rotation[:, :, 0]
        return rotation[:, 1] - 1j * rotation[:, 0]

    @property
    def tipping(self) -> float:
        """Roughly, the gas force along the chord over that which buckles the beam at rest."""
        line, length = self.field.line, self.sections.position[-1]
        at, gas = line.section, self.loads.gas[0] + 1j * self.loads.gas[1]
        # By Rayleigh's quotient, each section counts by the square of its moment.
        weight = 5 * (1 - at.position / length) ** 4 / length
        edgewise = (gas * np.exp(-1j * at.angle)).real ** 2 * (1 - at.inertia / at.edgewise)
        shear = 0.5 / (1 + self.loads.poisson)
        mean = line.total(weight * edgewise / (at.inertia * shear * at.torsion)).item()
        return float(np.sqrt(max(mean, 0)) * length**2 / _TIPPING)

    def _pull(self, positions: Array) -> Array:
        line, loads, length = self.field.line, self.loads, self.sections.position[-1]
        weight = line.section.area * (loads.root_radius + line.section.position)
        inside = line.up_to(weight, np.append(positions, length))[:, 0]
        beyond = inside[-1] - inside[:-1] + loads.tip_mass * (loads.root_radius + length)
        return loads.spin * beyond + loads.tip[2]


@remember
def solved(sections: BladeSections, loads: UnitLoads) -> tuple[BeamState, ...]:
    """With fewer terms, and with more."""
    rows = SectionProperties.of(sections)
    fields = (BeamField.of(rows, terms, loads.poisson) for terms in _TERMS)
    return tuple(BeamState(sections, loads, field, _deflected(field, loads)) for field in fields)


def _deflected(field: BeamField, loads: UnitLoads) -> Array:
    model = timoshenko.assemble(field, loads.root_radius, loads.tip_mass)[0]
    units, roots = np.eye(len(model.border)), model.root.size
    stiffness, factor = loads.spin * model.spin(units), np.tril(model.factor)
    stiffness[roots:, roots:] += factor @ factor.T
    moving = list(range(roots, len(units)))
    if loads.flexibility:
        stiffness[HINGES, HINGES] += 1 / loads.flexibility
        moving += HINGES
    try:
        factor = cholesky.factorize(stiffness[np.ix_(moving, moving)])
    except np.linalg.LinAlgError:
        raise unstable() from None
    return units[:, moving] @ cholesky.solve(factor, _forces(field, loads, units[:, moving]))


def _forces(field: BeamField, loads: UnitLoads, vectors: Array) -> Array:
    """The work of the loads in each of these motions."""
    at, weight, length = field.line.section, field.line.weight, field.rows.position[-1]
    places = np.append(at.position, length)
    forces, moments = np.zeros((2, len(places), 3))
    forces[:-1], forces[-1], moments[-1] = weight * loads.gas / length, loads.tip[:3], loads.tip[3:]
    masses = np.append(at.area * weight, loads.tip_mass)
    forces[:, 2] += loads.spin * masses * (loads.root_radius + places)
    # The spin turns each chord toward the plane of rotation, by −Ω² ∫ x y dA.
    skew = (at.edgewise - at.inertia) * np.sin(2 * at.angle) / 2
    moments[:-1, 2] = -loads.spin * (skew * weight)[:, 0]
    shift, rotation = field.displacement(vectors, places)
    return (np.tensordot(forces, shift, 2) + np.tensordot(moments, rotation, 2))[:, None]
