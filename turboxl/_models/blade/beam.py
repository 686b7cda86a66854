"""A tapered, twisted, rotating Euler-Bernoulli blade."""

import math
from typing import NamedTuple

import numpy as np

from turboxl._gauss import Rule, gauss
from turboxl._models.material import Material
from turboxl._models.numerics import chain, converge
from turboxl._models.numerics.memory import remember
from turboxl._models.numerics.mesh import Mesh
from turboxl._types import Array


class BladeSections(NamedTuple):
    """From root to tip, linear between entries."""

    position: Array
    area: Array
    inertia: Array
    #: From the chord to the plane of rotation, in rad. Without it nothing is spin-softened.
    angle: Array | None = None
    #: Needs the angle. With it the blade bends in both planes.
    edgewise_inertia: Array | None = None
    torsion_constant: Array | None = None
    #: The farthest distances from the long and from the short principal axis.
    fibre: Array | None = None
    edgewise_fibre: Array | None = None

    @property
    def planes(self) -> int:
        return 1 if self.edgewise_inertia is None else 2

    def mesh(self) -> Mesh:
        """Its columns are the first five fields in order. Those that are not known are 0."""
        none = np.zeros_like(self.position)
        return Mesh.of(*(none if column is None else column for column in self[:5]))


_AREA, _INERTIA, _ANGLE, _EDGEWISE = range(1, 5)
#: Shear and rotary inertia lower a frequency by about this times (wave number × radius of
#: gyration)². It is empirical: against the twisted beam with shear, the first five modes of a
#: slender uniform cantilever have 2.7, 3.0, 2.5, 2.4 and 2.3.
_SHEAR_DROP = 2.7


def beam_material(density: float, modulus: float = math.nan) -> Material:
    """This beam needs no Poisson's ratio, and its mass and tension need no modulus."""
    return Material(modulus, density, math.nan)


class BeamBlade(NamedTuple):
    sections: BladeSections
    root_radius: float
    material: Material
    tip_mass: float = 0.0
    root_flexibility: float = 0.0

    @property
    def tip_radius(self) -> float:
        return float(self.root_radius + self.sections.position[-1])


def _pull(blade: BeamBlade, mesh: Mesh, rule: Rule) -> tuple[Array, Array]:
    """The centrifugal force over Ω², at each element's left end and at its Gauss points."""
    position, area = mesh.at(rule.nodes)[:2]
    load = blade.material.density * area * (blade.root_radius + position) * mesh.width[:, None]
    at_left = (load @ rule.weights)[::-1].cumsum()[::-1] + blade.tip_mass * blade.tip_radius
    return at_left, at_left[:, None] - load @ rule.running.T


def tension(blade: BeamBlade) -> tuple[Array, Array, Array]:
    """Position, force over Ω² and area at every row, and at a peak of stress between rows."""
    mesh, rule = blade.sections.mesh(), gauss(40)
    at_left, inside = _pull(blade, mesh, rule)
    position, area = blade.sections.position, blade.sections.area
    tip = blade.tip_mass * blade.tip_radius
    force = np.interp(position, [*mesh.left[:, 0], position[-1]], [*at_left, tip])
    element = int((inside / mesh.at(rule.nodes)[_AREA]).max(1).argmax())
    # The stress is flat where F′A = FA′, a cubic in the element's fraction.
    (start, root), width = mesh.left[element, :2], mesh.width[element]
    own_area = np.polynomial.Polynomial([root, mesh.right[element, _AREA] - root])
    load = blade.material.density * width * own_area * [blade.root_radius + start, width]
    own_force = at_left[element] - load.integ()
    for flat in (load * own_area + own_force * own_area.deriv()).roots():
        t = flat.real
        if 0 < t < 1 and own_force(t) / own_area(t) > (force / area).max() * (1 + 1e-9):
            row, peak = (
                np.searchsorted(position, start + t * width),
                (start + t * width, own_force(t), own_area(t)),
            )
            position, force, area = np.insert([position, force, area], row, peak, 1)
    return position, force, area


def mass(blade: BeamBlade) -> tuple[float, float, float]:
    """Mass, radius of its centre, and polar inertia about the shaft."""
    mesh, rule = blade.sections.mesh(), gauss(2)
    position, area = mesh.at(rule.nodes)[:2]
    parts = np.append(blade.material.density * area * mesh.weights(rule), blade.tip_mass)
    radius = np.append(blade.root_radius + position, blade.tip_radius)
    return parts.sum(), parts @ radius / parts.sum(), parts @ radius**2


class _BeamAssembly(NamedTuple):
    chain: chain.Chain
    bending: Array
    #: Times Ω²: the stiffening by tension, less the softening in the plane of rotation.
    spin: Array
    motion: Array
    #: The bending stiffness, weighted by the section's squared radius of gyration.
    stoutness: Array


@remember
def _assemble(blade: BeamBlade, mesh: Mesh, terms: int) -> _BeamAssembly:
    planes, (modulus, density, _) = blade.sections.planes, blade.material
    shapes = chain.Shapes(mesh, 2 * planes, planes, terms)
    _, area, inertia, angle, edgewise_inertia = mesh.at(shapes.rule.nodes)
    strains = [(inertia, shapes.strain(0))]
    curvatures = [strains[0][1]]
    # The share of each deflection that lies in the plane of rotation, along it and at the tip.
    in_plane = [(np.sin(angle), np.sin(mesh.right[-1, _ANGLE]))]
    if planes == 2:  # The strains are the principal curvatures, and the states do not twist.
        strains.append((edgewise_inertia, shapes.strain(1)))
        (_, flap), (_, edge) = strains
        cosine, sine = np.cos(angle)[:, :, None], np.sin(angle)[:, :, None]
        curvatures = [cosine * flap + sine * edge, cosine * edge - sine * flap]
        in_plane = [(0.0, 0.0), (1.0, 1.0)]
    bending = sum(shapes.form(modulus * second, rows) for second, rows in strains)
    stoutness = sum(shapes.form(modulus * second**2 / area, rows) for second, rows in strains)
    assert isinstance(bending, np.ndarray) and isinstance(stoutness, np.ndarray)
    pull = _pull(blade, mesh, shapes.rule)[1]
    spin, motion = np.zeros_like(bending), []
    for plane, (share, tip_share) in enumerate(in_plane):
        slope = shapes.integral(2 * plane + 1, curvatures[plane])
        deflection = shapes.integral(2 * plane, slope)
        motion.append(shapes.weighted(density * area, deflection))
        spin += shapes.form(pull, slope)
        if blade.sections.angle is not None:
            spin -= shapes.form(density * area * share**2, deflection)
        if blade.tip_mass:
            motion.append(shapes.at_end(blade.tip_mass, shapes.transfer[-1, 2 * plane]))
            spin -= tip_share**2 * chain.squared(motion[-1])
        if blade.root_flexibility:
            bending[0, 2 * plane + 1, 2 * plane + 1] += 1 / blade.root_flexibility
    return _BeamAssembly(shapes.chain(), bending, spin, np.concatenate(motion, 1), stoutness)


@remember
def _first_mesh(sections: BladeSections, count: int) -> Mesh:
    mesh = sections.mesh().graded(_INERTIA, 5).graded(_AREA, 5)
    twist = np.abs(mesh.right[:, _ANGLE] - mesh.left[:, _ANGLE])
    mesh = mesh.divided(np.maximum(mesh.width / sections.position[-1] * count / 3, twist))
    return mesh.graded(_EDGEWISE, 5) if sections.planes == 2 else mesh


class BendingModes(NamedTuple):
    #: ω², and its derivative by Ω².
    squares: Array
    slopes: Array
    #: About how far shear and rotary inertia, which are left out, would lower each frequency.
    shear_effect: Array


@remember
def modes(blade: BeamBlade, speed: float, count: int) -> BendingModes:
    held = list(range(0, 2 * blade.sections.planes, 2 if blade.root_flexibility else 1))

    def solve(mesh: Mesh, terms: int) -> tuple[converge.Trial, BendingModes]:
        parts = _assemble(blade, mesh, terms)
        stiffness = parts.bending + speed**2 * parts.spin
        values, vectors = chain.modes(parts.chain, stiffness, parts.motion, held, count)
        slopes, stout = (
            ((m @ vectors) * vectors).sum((0, 1)) for m in (parts.spin, parts.stoutness)
        )
        bent = np.maximum(1 - speed**2 * slopes / values, 0).clip(max=1)
        shear_effect = _SHEAR_DROP * bent * np.sqrt(np.abs(stout)) / blade.material.sound_speed
        trial = converge.Trial(parts.chain, stiffness, values, vectors)
        return trial, BendingModes(values, slopes, shear_effect)

    return converge.refine(solve, _first_mesh(blade.sections, count), 12, 1e-7)


def critical_speed(blade: BeamBlade, order: float, mode: int) -> float:
    def mode_at(speed: float) -> tuple[float, float]:
        found = modes(blade, speed, converge.mode_count(mode))
        return found.squares[mode - 1], found.slopes[mode - 1]

    # A tip at half the speed of sound would stretch the blade by a tenth.
    ceiling = 0.5 * blade.material.sound_speed / blade.tip_radius
    return converge.crossing(mode_at, order, ceiling)
