"""Plane stress in a disc of any profile.

"Over the modulus" means over its reference value, whatever the modulus is at that place.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.disc.profile import RADIUS, RELATIVE_MODULUS, THERMAL, THICKNESS, Profile
from turboxl._models.numerics import chain
from turboxl._models.numerics.memory import remember
from turboxl._models.numerics.mesh import Mesh
from turboxl._types import Array

#: The logarithm of the accuracy of the series, which is 1e-10 with a margin.
_LOG_ACCURACY = -26
#: A margin for a peak that lies between the five samples of an element.
_BETWEEN_SAMPLES = 1.2


class Loads(NamedTuple):
    """Each over the modulus: ρΩ², the rim's tension and the bore's pressure. `heat` is 0 or 1."""

    spin: float = 0.0
    rim: float = 0.0
    bore: float = 0.0
    heat: float = 0.0


class Membrane(NamedTuple):
    """The solution under each unit load. The heat counts from the bore's temperature."""

    mesh: Mesh
    poisson: float
    vectors: Array

    def at(
        self, loads: Loads, element: Array, fraction: Array
    ) -> tuple[Array, Array, Array, Array]:
        """Radius, radial and hoop stress over the modulus, and displacement."""
        vectors, mesh = self.vectors @ loads, self.mesh
        terms = vectors.shape[1] - 1
        polynomials = legendre.legvander(2 * fraction - 1, terms)
        strain = (polynomials[..., :terms] * vectors[element, 1:]).sum(-1)
        stretch = (polynomials @ _integrals(terms) * vectors[element, 1:]).sum(-1)
        moved = vectors[element, 0] + mesh.width[element] * np.where(fraction > 0, stretch, 0)
        share = fraction[..., None]
        values = mesh.left[element] * (1 - share) + mesh.right[element] * share
        radius, thermal = values[..., RADIUS], loads.heat * values[..., THERMAL]
        hoop = np.divide(moved, radius, strain.copy(), where=radius > 0) - thermal
        strain, nu = strain - thermal, self.poisson
        modulus = values[..., RELATIVE_MODULUS] / (1 - nu**2)
        return radius, modulus * (strain + nu * hoop), modulus * (hoop + nu * strain), moved


@cache
def _integrals(terms: int) -> Array:
    """Turns the Legendre polynomials up to degree `terms` into the integrals of those below it."""
    factor = 0.5 / (2 * np.arange(terms) + 1)
    matrix = (np.eye(terms + 1, terms, -1) - np.eye(terms + 1, terms, 1)) * factor
    matrix[0, 0] = 0.5
    return matrix


@remember
def membrane(profile: Profile, poisson: float, clamped: bool) -> Membrane:
    # Uniform heat causes no stress, for a clamped bore too grows with its own temperature.
    excess = profile._replace(thermal=profile.thermal - profile.thermal[0])
    # The strain has poles where one of these columns would reach 0. Their distance fixes how fast
    # the series converges, so the number of terms for 1e-10 is known beforehand.
    columns = [THICKNESS, RADIUS] + [RELATIVE_MODULUS] * profile.modulus_varies
    mesh = excess.mesh()
    for column in columns:
        mesh = mesh.graded(column, 2)
    worst = max(np.abs(np.log([mesh.ratio(column) for column in columns])).max(), 0.01)
    shapes = chain.Shapes(mesh, 1, 1, int(np.ceil(_LOG_ACCURACY / np.log(np.tanh(worst / 4)))))
    radius, thickness, thermal, modulus = mesh.at(shapes.rule.nodes)
    radial = shapes.strain(0)
    moved = shapes.integral(0, radial)
    hoop, volume = moved / radius[:, :, None], thickness * radius
    stiffness = shapes.form(modulus * volume / (1 - poisson**2), radial + poisson * hoop)
    stiffness += shapes.form(modulus * volume, hoop)
    loads = np.zeros((*stiffness.shape[:2], 4))
    weights = (volume * shapes.weights)[:, None]
    loads[:, :, 0] = (weights * radius[:, None] @ moved)[:, 0]
    loads[-1, :, 1] = profile.rim * profile.thickness[-1] * shapes.transfer[-1, 0]
    loads[0, 0, 2] = profile.bore * profile.thickness[0]
    restrained = modulus * thermal / (1 - poisson)
    loads[:, :, 3] = (weights * restrained[:, None] @ (radial + hoop))[:, 0]
    held = [0] if clamped or profile.bore == 0 else []
    return Membrane(mesh, poisson, chain.solver(shapes.transfer, stiffness, held)(loads))


def mises(radial: Array, hoop: Array) -> Array:
    return np.sqrt(radial**2 - radial * hoop + hoop**2)


def stresses(
    profile: Profile, poisson: float, loads: Loads, radii: Array | None
) -> tuple[Array, Array, Array, Array]:
    """As `Membrane.at`: at `radii`, or else at enough points to plot and on both sides of steps."""
    solution = membrane(profile, poisson, False)
    mesh, bore, outer = solution.mesh, profile.bore, profile.rim
    steps = profile.radius[1:][np.diff(profile.radius) == 0]
    if radii is None:
        rows = profile.mesh().graded(RADIUS, 1.4)
        places = rows.divided(rows.width / (outer - bore) * 40).left[:, 0]
        places = np.sort(np.concatenate([places, steps, [outer]]))
        element, fraction = mesh.locate(places)
        before = np.append(np.diff(places) == 0, False)
    else:
        places = radii.copy()
        for step in steps:
            places[np.abs(places - step) <= 1e-12 * outer] = step
        element, fraction = mesh.locate(places)
        before = np.isin(places, steps) & (
            mesh.right[element - 1, THICKNESS] < mesh.left[element, THICKNESS]
        )
    _, radial, hoop, moved = solution.at(loads, element - before, np.where(before, 1, fraction))
    radial[places == outer] = loads.rim
    radial[(places == bore) & (bore > 0)] = 0 - loads.bore
    return places, radial, hoop, moved + loads.heat * profile.thermal[0] * places


@remember
def unit_peaks(profile: Profile, poisson: float, clamped: bool) -> Array:
    """A little more than the peak under each unit load."""
    solution = membrane(profile, poisson, clamped)
    places = (
        np.arange(solution.mesh.size)[:, None],
        np.tile(np.linspace(0, 1, 5), (solution.mesh.size, 1)),
    )
    peaks = np.zeros(4)
    # A held bore takes no pressure, and even heat causes no stress.
    for load in np.flatnonzero([1, 1, profile.bore and not clamped, np.ptp(profile.thermal)]):
        peaks[load] = mises(*solution.at(Loads(*np.eye(4)[load]), *places)[1:3]).max()
    return _BETWEEN_SAMPLES * peaks


def peak_stress(profile: Profile, poisson: float, loads: Loads, clamped: bool = False) -> float:
    """The largest von Mises stress over the modulus, wherever it lies."""
    solution = membrane(profile, poisson, clamped)
    element = np.arange(solution.mesh.size)[:, None]
    centre, step = np.full(element.shape, 0.5), 0.5
    for _ in range(6):
        fraction = np.clip(centre + step * np.linspace(-1, 1, 17), 0, 1)
        stress = mises(*solution.at(loads, element, fraction)[1:3])
        # Between its samples an element cannot rise by as much as their spread.
        near = ~(stress.max(1) + np.ptp(stress, axis=1) < stress.max())
        centre = np.take_along_axis(fraction, stress.argmax(1)[:, None], 1)[near]
        element, step = element[near], step / 8
    return float(stress.max())


def mean_hoop_stress(profile: Profile, density: float, rim_stress: float) -> float:
    """At 1 rad/s, from the equilibrium of half the disc; `rim_stress` is that at 1 rad/s too."""
    mesh, rule = profile.mesh(), gauss(3)
    radius, thickness, *_ = mesh.at(rule.nodes)
    area = thickness * mesh.weights(rule)
    pull = density * (area * radius**2).sum() + rim_stress * profile.rim * profile.thickness[-1]
    return float(pull / area.sum())
