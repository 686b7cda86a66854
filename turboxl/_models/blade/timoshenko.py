"""A twisted beam with shear, rotary inertia, torsion and stretching, from a table of sections.

The unknowns are the forces and moments along the blade, which stay smooth where the sections do
not. Vectors in a section's plane are x + iy. See docs/methods/blade.md, "The twisted beam".
"""

import numpy as np

from turboxl._models.blade import polynomials
from turboxl._models.blade.beam import BladeSections
from turboxl._models.blade.beam_field import LOADS, ROOT_SIZE, BeamField
from turboxl._models.blade.beam_limits import BeamMeasures, theory_errors
from turboxl._models.blade.line import SectionProperties
from turboxl._models.blade.polynomials import Frame
from turboxl._models.blade.structure import RIGID, ClampedModes, FullBlade, Root
from turboxl._models.numerics import cholesky
from turboxl._models.numerics.memory import remember
from turboxl._types import Array

_TOLERANCE, _MOST_TERMS = 1e-4, 64
#: For an estimate, where none is given.
_USUAL_POISSON = 0.3


def converged(
    sections: BladeSections,
    poisson: float,
    root_radius: float,
    tip_mass: float,
    speed: float,
    count: int,
    finer: bool = False,
) -> tuple[ClampedModes, BeamField]:
    """The modes' errors are those of beam theory too. A `finer` one starts with more terms."""
    rows, terms = SectionProperties.of(sections), (6 + count) * (1 + finer)
    while True:
        field = BeamField.of(rows, terms, poisson)
        model, measures = assemble(field, root_radius, tip_mass)
        factor = model.factor_at(speed)
        squares, vectors = model.modes(factor, count)
        # From the last two terms of the forces and moments.
        errors = (cholesky.energy_coordinates(factor, vectors)[-2 * LOADS :] ** 2).sum(0) / squares
        if errors[:count].max() < _TOLERANCE or terms >= _MOST_TERMS:
            moved = BeamMeasures(*(rows @ model.held(vectors) for rows in measures))
            errors += theory_errors(field.line, moved, squares)
            return ClampedModes(model, factor, squares, vectors, errors), field
        terms = min(terms * 3 // 2, _MOST_TERMS)


def assemble(
    field: BeamField, root_radius: float, tip_mass: float
) -> tuple[FullBlade, BeamMeasures]:
    rows, line, at = field.rows, field.line, field.line.section
    length, chord = rows.position[-1], np.exp(1j * at.angle)
    strains = field.strains(at, line.twist)
    stiffness = (
        line.form(1 / at.edgewise, strains.bending.real)
        + line.form(1 / at.inertia, strains.bending.imag)
        + line.form(1 / at.shearing(field.poisson), strains.force)
        + line.form(1 / at.twisting(line.twist, field.poisson), strains.torque)
        + line.form(at.warping, strains.warping)
        + line.form(1 / at.area, strains.tension)
    )

    rigid, rate = np.eye(RIGID, len(stiffness)), strains.rate
    tilt = rigid[4] - 1j * rigid[3] + line.integral(strains.curvature)
    slope = tilt + strains.shear
    shift, tip_shift = (rigid[0] + 1j * rigid[1] + f(slope) for f in (line.integral, line.total))
    rise, tip_rise = (rigid[2] + f(strains.stretch) for f in (line.integral, line.total))
    turn = rigid[5] + line.integral(rate)

    def kinetic(tip: Array, *parts: tuple[Array, Array]) -> Array:
        rows = [np.sqrt(density * line.weight) * part for density, part in parts]
        return np.asarray(np.linalg.qr(np.vstack([*rows, np.sqrt(tip_mass) * tip]), "r"))

    own_shift, own_tilt = shift / chord, tilt / chord
    own_tip = tip_shift * np.exp(-1j * rows.angle[-1])
    kinds = [
        kinetic(own_tip.imag, (at.area, own_shift.imag), (at.inertia, own_tilt.imag)),
        kinetic(own_tip.real, (at.area, own_shift.real), (at.edgewise, own_tilt.real)),
        kinetic(0 * tip_rise, (at.polar, turn), (at.warping, rate)),
        kinetic(tip_rise, (at.area, rise), (0 * at.area, rise)),
    ]
    motions = np.array(kinds)

    weight = at.area * (root_radius + at.position)
    pull = line.total(weight) - line.integral(weight) + tip_mass * (root_radius + length)
    along_y = at.inertia * chord.real**2 + at.edgewise * chord.imag**2
    spin = (
        line.form(pull, slope)
        + line.form(pull * at.polar / at.area, rate)
        + line.form(at.polar - 2 * along_y, turn)
        - line.form(along_y, tilt.imag)
        - line.form(at.area, shift.real + 1j * rise)
        - tip_mass * (tip_shift.real.T @ tip_shift.real + tip_rise.T @ tip_rise)
    )
    mass = (motions.swapaxes(1, 2) @ motions).sum(0)
    model = FullBlade(
        cholesky.factorize(stiffness[ROOT_SIZE:, ROOT_SIZE:].copy()),
        stiffness[:, :ROOT_SIZE],
        spin.__matmul__,
        mass.__matmul__,
        motions.__matmul__,
        lambda vectors: np.zeros((vectors.shape[1],) * 2),
        root_of(rows),
    )
    return model, BeamMeasures(shift, turn, strains.bending, strains.warping, rate, strains.shear)


def root_of(rows: SectionProperties) -> Root:
    """The rectangle with the root's area, ratio of inertias and angle. It can warp."""
    aspect = (rows.edgewise[0] / rows.inertia[0]) ** 0.25
    half_chord, half_depth = np.sqrt(rows.area[:1]) / 2 * [[aspect], [1 / aspect]]
    frame = Frame(np.zeros(1, complex), rows.angle[:1], half_chord, half_depth, np.zeros((1, 4)))
    sides = (np.linspace(-1, 1, 12, endpoint=False) - 1j) * np.array([[1], [1j], [-1], [-1j]])
    terms = polynomials.terms(2, False)
    strains = np.zeros((terms.size, 3, 1))
    flatness = max(rows.flatness[0], 0.01)
    strains[(terms.along == 1) & (terms.across == 1), 2] = -flatness * half_chord * half_depth
    return Root(frame.points(sides.reshape(1, -1))[0], 0j, frame, terms, strains)


def torsion_below(sections: BladeSections, limit: float) -> float | None:
    """`first_torsion`, if it lies below `limit`."""
    if _least_torsion(sections) < limit and (found := first_torsion(sections)) < limit:
        return found
    return None


@remember
def _least_torsion(sections: BladeSections) -> float:
    """That of a uniform bar with the blade's least stiffness and its greatest inertia."""
    rows = SectionProperties.of(sections)
    ratio = min(rows.torsion.tolist()) / (2 + 2 * _USUAL_POISSON) / max(rows.polar.tolist())
    return float(np.pi / 2 / rows.position[-1] * ratio**0.5)


@remember
def first_torsion(sections: BladeSections) -> float:
    """A quick estimate of the lowest torsional frequency at rest, over the speed of sound."""
    rows, poisson = SectionProperties.of(sections), _USUAL_POISSON
    length = rows.position[-1]
    places = (np.arange(40) + 0.5) * length / 40
    at = SectionProperties(*(np.interp(places, rows.position, column) for column in rows))
    twist = np.diff(np.interp(np.linspace(0, length, 41), rows.position, rows.angle)) * 40 / length
    twisting = at.twisting(twist, poisson)
    yielding = (1 - np.exp(-places / max(rows.warping_length(poisson), 1e-5 * length))) / twisting
    turn = places / length
    for _ in range(2):  # Stodola's iteration
        inertia = at.polar * turn
        rate = yielding * (inertia[::-1].cumsum()[::-1] - inertia / 2)
        turn = (rate.cumsum() - rate / 2) * (length / 40) ** 2
    return float(np.sqrt(inertia @ turn / (at.polar @ turn**2)))
