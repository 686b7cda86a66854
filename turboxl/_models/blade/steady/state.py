"""A solid blade in its equilibrium, and its stress at any position."""

from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.blade import section, surface
from turboxl._models.blade.gauges import Gauges, SurfaceStress
from turboxl._models.blade.layout import Layout, stations_at
from turboxl._models.blade.loft import Loft
from turboxl._models.blade.samples import sums_at
from turboxl._models.blade.steady.equations import LoadedSolid, stress_of
from turboxl._models.blade.steady.loads import SteadyStress
from turboxl._types import Array

#: The jump at a border is spread over this share of the shorter element, to each side.
_EVENED = 0.1


class _AlongSpan(NamedTuple):
    """Quantities that are known at the stations, as a Legendre series in each element."""

    borders: Array
    #: element × degree × quantity
    series: Array

    @classmethod
    def of(cls, layout: Layout, values: Array) -> Self:
        counts = np.array(layout.degrees) + 2
        series = np.zeros((len(counts), counts.max(), values.shape[1]))
        for own, count, part in zip(
            series, counts, np.split(values, counts.cumsum()), strict=False
        ):
            rule = gauss(int(count))
            own[:count] = (
                rule.legendre * rule.weights[:, None] * (2 * np.arange(count) + 1)
            ).T @ part
        return cls(np.array(layout.borders), series)

    def at(self, positions: Array) -> Array:
        element = np.searchsorted(self.borders[1:-1], positions, "right")
        place = 2 * (positions - self.borders[element]) / np.diff(self.borders)[element] - 1
        return (
            legendre.legvander(place, self.series.shape[1] - 1)[:, None] @ self.series[element]
        )[:, 0]

    def beyond(self, tip: Array) -> Self:
        """The integrals from each position to the tip, plus what stands there."""
        widths = np.diff(self.borders)[:, None]
        series = -legendre.legint(self.series, lbnd=1, axis=1) * widths[:, None] / 2
        whole = self.series[:, 0] * widths
        series[:, 0] += whole[::-1].cumsum(0)[::-1] - whole + tip
        return self._replace(series=series)


class SolidState(NamedTuple):
    """The modulus is 1."""

    loft: Loft
    layout: Layout
    poisson: float
    #: function along × function across × direction, of this solution and then of the one before.
    coefficients: Array
    #: Of each section: its deflected centroid, its growth in both, and its mean gradient.
    means: _AlongSpan
    #: Of all loads beyond it: the pull on the blade as drawn, the force, and the moment about 0.
    loads: _AlongSpan

    @classmethod
    def of(cls, loft: Loft, problem: LoadedSolid, unknowns: Array, coarser: Array) -> Self:
        samples, layout, before = problem.samples, problem.layout, problem.places
        moved, gradient = problem.deflection(unknowns)
        after, forces = before + moved, problem.forces(moved)
        both = np.stack([after, before + problem.deflection(coarser)[0]], 2)
        growth = np.hypot(both[:, 0], both[:, 2]) - np.hypot(before[:, :1], before[:, 2:])
        each = np.concatenate([after, growth, gradient.reshape(len(after), 9, -1)], 1)
        means = _AlongSpan.of(layout, (each @ problem.shares[:, :, None])[:, :, 0])
        pull = problem.forces(0 * moved)[:, 2:]
        sums = np.concatenate([pull, forces, np.cross(after, forces, axis=1)], 1).sum(2)
        loads = _AlongSpan.of(layout, sums[:-1] / samples.stations.weight[:-1, None])
        coefficients = np.hstack([problem.coefficients(own) for own in (unknowns, coarser)])
        known = coefficients.swapaxes(1, 2), means, loads.beyond(sums[-1])
        return cls(loft, layout, problem.loads.poisson, *known)

    def along(self, positions: Array) -> tuple[SteadyStress, Array]:
        """With the peak, the growth and the turn of the solution before, a row each."""
        gauges = Gauges.on_solid(self.loft, positions)
        near, count = gauges.in_zone, len(gauges.places)
        # The turn within the zone is the section's own, and not that of the gauge outside.
        points = np.vstack([gauges.points, surface.outline_points(self.loft, positions[near])])
        moved, gradient = self._deflection(np.append(gauges.places, positions[near]), points)
        own = np.where(near, count + near.cumsum() - 1, np.arange(len(positions)))
        points, moved, gradient = points[own], moved[own], gradient[:count]
        polygons, angle = self.loft.at(positions)
        mean, linear, growth = self._by_statics(positions, polygons)
        nominal, tensors = np.abs(linear).max(1), np.split(gradient, 2, 2)
        stress = np.stack([surface.deviator(stress_of(own, self.poisson)) for own in tensors], 3)
        peak = gauges.peaks(surface.mises(stress), nominal[near, None])
        chords = (surface.chord_change(points, own, angle) for own in np.split(moved, 2, 1))
        both = np.array([peak.T, growth.T, [np.angle(1 + own) for own in chords]])
        return SteadyStress(mean, nominal, *both[:, 0]), both[:, 1]

    def on_surface(self, gauges: Gauges) -> SurfaceStress:
        gradient = self._deflection(gauges.places, gauges.points)[1][:, :, :3]
        positions = gauges.positions[gauges.in_zone]
        linear = self._by_statics(positions, self.loft.at(positions)[0])[1]
        return SurfaceStress.of(
            gauges, stress_of(gradient, self.poisson)[..., None], linear[..., None]
        )

    def _deflection(self, positions: Array, points: Array) -> tuple[Array, Array]:
        """The gradient jumps a little from one element to the next, and is evened out there.

        At a row of the blade it is not, since the blade itself may change abruptly.
        """
        moved, gradient = self._in_elements(positions, points)
        borders = np.array(self.layout.borders)
        widths, inner = np.diff(borders), borders[1:-1]
        reach = _EVENED * np.minimum(widths[:-1], widths[1:])
        offsets = (positions[:, None] - inner) / reach
        own, border = np.nonzero((np.abs(offsets) < 1) & ~np.isin(inner, self.loft.position))
        if len(own):
            sides = (inner + 1e-6 * reach * np.array([[-1], [1]]))[:, border]
            both = self._in_elements(sides.ravel(), np.tile(points[own], (2, 1)))[1]
            (before, after), offset = np.split(both, 2), offsets[own, border]
            shares = np.where(offset < 0, 1 + offset, offset - 1) / 2
            gradient[own] += ((after - before).T * shares).T
        return moved, gradient

    def _in_elements(self, positions: Array, points: Array) -> tuple[Array, Array]:
        stations = stations_at(self.loft, self.layout, positions)
        return sums_at(self.layout, stations, points, self.coefficients)

    def _by_statics(self, positions: Array, polygons: Array) -> tuple[Array, Array, Array]:
        """The mean stress, the linear one at the polygons' points, and the growth."""
        centroid, growth, gradient = np.split(self.means.at(positions), [3, 5], 1)
        growth = growth - self.means.at(np.zeros(1))[:, 3:5]  # The series misses 0 by a little.
        pull, force, moment = np.split(self.loads.at(positions), [1, 4], 1)
        # The rows of 1 + G are the directions into which the section's axes have turned.
        axes = np.eye(3) + gradient.reshape(-1, 3, 3)
        axes /= np.linalg.norm(axes, axis=2, keepdims=True)
        both = np.stack([force, moment - np.cross(centroid, force)], 2)
        (_, about_x), (_, about_y), (normal, _) = (axes @ both).transpose(1, 2, 0)
        at = section.moments(polygons)
        linear = surface.linear_stress(at, normal, about_x + 1j * about_y, polygons)
        return pull[:, 0] / at.area, linear, growth
