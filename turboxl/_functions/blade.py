"""Real blades."""

from typing import Any

import numpy as np

from turboxl._cells import units
from turboxl._cells.arguments import Number, Slip
from turboxl._cells.definition import Example, Method, Rows, Value, define
from turboxl._cells.inputs import Inputs
from turboxl._cells.points import Points
from turboxl._cells.tabular import Columns
from turboxl._functions import common
from turboxl._functions.common import HZ, MODE, RPM, SPEED, or_zero
from turboxl._functions.material import DENSITY, MATERIAL, PropertyInputs
from turboxl._functions.sections import SECTIONS, doubt_stubby, read_sections
from turboxl._models.blade import beam, section, timoshenko
from turboxl._models.numerics.converge import mode_count

METHOD = Method(
    "Rotating blade",
    "Euler-Bernoulli beam with taper, twist, centrifugal stiffening and spin softening; "
    "converged high-order elements",
    "guide/blade.md",
)

ROOT = common.size("root_radius", "Distance of the root from the axis", least=0)
TIP = or_zero(Number("tip_mass", "A point mass at the tip", units.MASS, least=0))
FLEXIBILITY = or_zero(
    Number(
        "root_flexibility",
        "The root's rotation over its moment, in either plane; 0 is clamped",
        units.FLEXIBILITY,
        least=0,
        most=1e3,
    )
)
_BAR = {"sections": [[0, 1e-4, 1e-9], [0.5, 1e-4, 1e-9]], "root_radius": 0.5}


class _MassInputs(Inputs):
    sections: Columns
    root_radius: float
    density: float
    tip_mass: float


class _StressInputs(_MassInputs):
    rpm: float


class _BendingInputs(_MassInputs, PropertyInputs):
    modulus: float
    mode: float
    root_flexibility: float


class _FreqInputs(_BendingInputs):
    rpm: float


class _CriticalInputs(_BendingInputs):
    order: float


class _SectionInputs(Inputs):
    outline: Columns


def _rigid_blade(a: _MassInputs) -> beam.BeamBlade:
    sections = read_sections(a, "sections", a.sections)
    return beam.BeamBlade(sections, a.root_radius, beam.beam_material(a.density), a.tip_mass)


def _elastic_blade(a: _BendingInputs) -> beam.BeamBlade:
    sections = read_sections(a, "sections", a.sections)
    material = beam.beam_material(a.density, a.modulus)
    return beam.BeamBlade(sections, a.root_radius, material, a.tip_mass, a.root_flexibility)


def _frequency(a: _BendingInputs, model: beam.BeamBlade, speed: float) -> float:
    modes = beam.modes(model, speed, mode_count(int(a.mode)))
    doubt_stubby(a, modes.shear_effect[int(a.mode) - 1])
    angle = model.sections.angle
    a.doubt(
        "no-edgewise-inertia",
        model.sections.planes == 1 and angle is not None and np.ptp(angle) > np.radians(10),
        "The blade is twisted, which couples its two planes of bending. Give edgewise_inertia.",
    )
    common.doubt_speed(a, speed * model.tip_radius, a.modulus, a.density)
    return float(np.sqrt(modes.squares[int(a.mode) - 1]))


def _doubt_torsion(a: _BendingInputs, model: beam.BeamBlade, frequency: float) -> None:
    sound = model.material.sound_speed
    if torsion := timoshenko.torsion_below(model.sections, 1.05 * frequency / sound):
        a.doubt(
            "torsion-left-out",
            True,
            "A torsional mode near {torsion:.0f} Hz is likely to lie among the modes up to this "
            "one. BLADE_FREQ counts bending alone; BLADE_MODES has them all.",
            torsion=float(f"{torsion * sound / HZ:.2g}"),
        )


@define(
    METHOD,
    (SECTIONS, ROOT, SPEED, *MATERIAL[:2], MODE, TIP, FLEXIBILITY),
    Value("Hz"),
    Example(_BAR | {"rpm": 0} | common.STEEL, 36.611, "the closed form of a uniform cantilever"),
)
def blade_freq(a: _FreqInputs) -> float:
    """Bending frequency in Hz of a tapered, twisted, rotating blade. Three columns of sections
    mean bending out of the plane of rotation; five mean coupled bending in both planes."""
    model = a.once(_elastic_blade, unused=common.OF_VIBRATION)
    frequency = _frequency(a, model, a.rpm * RPM)
    _doubt_torsion(a, model, frequency)
    return frequency / HZ


@define(
    METHOD,
    (SECTIONS, ROOT, common.ORDER, *MATERIAL[:2], MODE, TIP, FLEXIBILITY),
    Value("rpm"),
    Example(_BAR | {"order": 20} | common.STEEL, 110.2, "Southwell's formula"),
)
def blade_critical(a: _CriticalInputs) -> float:
    """Speed in rpm at which a frequency of BLADE_FREQ is order times the speed."""
    model = a.once(_elastic_blade, unused=common.OF_VIBRATION)
    speed = beam.critical_speed(model, a.order, int(a.mode))
    _frequency(a, model, speed)  # for its doubts
    return speed / RPM


@define(
    METHOD,
    (SECTIONS, ROOT, SPEED, DENSITY, TIP),
    Rows([("position", "m"), ("force", "N"), ("stress", "Pa")]),
    Example(_BAR | {"rpm": 3000, "density": 7850}, [0, 29054, 2.9054e8], "ρΩ²(R² − r²)/2"),
)
def blade_stress(a: _StressInputs) -> Any:
    """Centrifugal force and mean tensile stress at each row of sections, and at the peak of the
    stress if that lies between two rows."""
    position, pull, area = beam.tension(_rigid_blade(a))
    force = pull * (a.rpm * RPM) ** 2
    return position, force, force / area


@define(
    METHOD,
    (SECTIONS, ROOT, DENSITY, TIP),
    Rows([("mass", "kg"), ("centre_radius", "m"), ("polar_inertia", "kg·m²")]),
    Example(_BAR | {"density": 7850}, [0.3925, 0.75, 0.22896], "the closed forms of a bar"),
)
def blade_mass(a: _MassInputs) -> Any:
    """One blade's mass, the radius of its centre of mass, and its polar inertia about the shaft."""
    return beam.mass(_rigid_blade(a))


COORDINATES = [Number(name, "", units.LENGTH, slip=Slip("mm", high=10)) for name in "xy"]


@define(
    METHOD,
    (
        Points(
            "outline",
            "Points once round the section, with x in the plane of rotation",
            COORDINATES,
            least_rows=3,
        ),
    ),
    Rows(
        [
            *(("area", "m²"), ("inertia", "m⁴"), ("angle", "deg"), ("edgewise_inertia", "m⁴")),
            *(("centroid_x", "m"), ("centroid_y", "m")),
        ]
    ),
    Example(
        {"outline": [[0, 0], [0.06, 0], [0.06, 0.01], [0, 0.01]]},
        [6e-4, 5e-9, 0, 1.8e-7, 0.03, 0.005],
        "the closed forms of a rectangle",
    ),
)
def blade_section(a: _SectionInputs) -> Any:
    """Area, least second moment, angle of the long principal axis, greatest second moment and
    centroid of an airfoil's outline."""
    found = section.moments(section.polygon(a.outline["x"] + 1j * a.outline["y"]))
    inertias = (found.least, np.degrees(found.angle), found.greatest)
    return found.area, *inertias, found.centroid.real, found.centroid.imag
