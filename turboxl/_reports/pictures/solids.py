"""The solids behind a function's call, sampled for drawing. All is in SI."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from turboxl._cells.run import run
from turboxl._errors import InputError
from turboxl._functions import FUNCTIONS
from turboxl._functions.blade_forms import read_lone_blade
from turboxl._functions.blade_strength import read_positions
from turboxl._functions.common import HZ, RPM
from turboxl._functions.disc.profile import ProfileInputs, read_disc
from turboxl._functions.disc.stress import read_loads
from turboxl._functions.solid_blade import doubt_blade
from turboxl._models.blade import reduced
from turboxl._models.blade.fibres import fibre_points
from turboxl._models.blade.gauges import Gauges
from turboxl._models.blade.loft import Loft, Outlines, lofted
from turboxl._models.blade.steady import stress as steady
from turboxl._models.blade.steady.loads import SteadyLoads
from turboxl._models.disc.meridian import Meridian
from turboxl._models.disc.solid.basis import lattice
from turboxl._models.disc.solid.peak import at_tips, peak_of
from turboxl._models.disc.solid.statics import Body
from turboxl._models.disc.solid.stress import field_of
from turboxl._types import Array

#: About how many small triangles a disc is drawn in.
_TRIANGLES = 20_000
#: The steps along a blade and round it, for a stress and for a mode.
_FINE, _COARSE = (60, 192), (36, 96)
MODES = 6
#: In rad from the chord. A ring begins at its last point in this direction, so at a corner of a
#: blunt edge and not anywhere on it.
_ASKEW = 0.4


class DiscStress(NamedTuple):
    #: Points as radius + i z, the von Mises stress at each, and the triangles between them.
    points: Array
    stress: Array
    triangles: Array
    peak: float
    place: complex
    #: Whether each point lies so near a sharp inside corner that its stress means nothing.
    is_left_out: Array
    #: Of all the metal, and the radius from which it is slotted.
    outline: Array
    live_rim: float


class BladeStress(NamedTuple):
    #: ring × point × (x, y, z), and the von Mises stress at each point.
    body: Array
    stress: Array
    positions: Array
    peak: float
    #: The ring and the point of the peak.
    place: tuple[int, int]
    #: The mean direction of the chords.
    angle: float


class BladeModes(NamedTuple):
    body: Array
    #: mode × ring × point × direction, for a largest motion of 1.
    motions: Array
    hertz: Array
    kinds: Sequence[str]
    angle: float
    #: Sections have no shape, so the body is the box that their farthest fibres span.
    is_box: bool


Solid = DiscStress | BladeStress | BladeModes


def read(name: str, arguments: Sequence[Any]) -> tuple[Solid | None, list[str]]:
    """With the doubts about the call. Its arguments are read and checked as the function's are."""
    function, found = FUNCTIONS[name], []

    def body(a: Any) -> Any:
        found.append(READERS[name](a))
        return [[0.0]] * len(getattr(function.returns, "headings", ()))

    given = list(arguments)
    while given and given[-1] is None:
        given.pop()
    outcome = run(replace(function, body=body), given, in_cell=True)
    if outcome.fault is not None:
        raise InputError(outcome.error_message())
    return found[0], list(outcome.doubt_messages())


def _disc(a: Any) -> DiscStress:
    FUNCTIONS["DISC_SOLID_STRESS"].body(a)  # for its refusals and its doubts
    (meridian, *_), loads = read_loads(a)
    body = Body.of(meridian, a.poisson)
    field, peak = field_of(body, loads, None), peak_of(body, loads, None)
    count = field.elements.mesh.size
    divisions = int(np.clip(np.sqrt(_TRIANGLES / count), 3, 20))
    places = lattice(divisions)
    mapping, stress = field.at(np.arange(count), np.broadcast_to(places, (count, *places.shape)))
    clearance, _ = field.outline.left_out.clearance(mapping.radius, mapping.z)
    points, mises = (mapping.radius + 1j * mapping.z).ravel(), a.modulus * stress.mises.ravel()
    triangles = (
        _small_triangles(divisions) + len(places) * np.arange(count)[:, None, None]
    ).reshape(-1, 3)
    left_out = np.broadcast_to(clearance < 1, mapping.radius.shape).ravel()
    # In a slanted tip the elements only creep toward the limit, which the function knows.
    for tip, limit in zip(
        field.outline.tips.points @ [1, 1j], at_tips(field, loads).mises, strict=True
    ):
        mises[np.abs(points - tip) < 1e-9 * meridian.rim] = a.modulus * limit
    if meridian.symmetric:  # Only one half is solved.
        triangles = np.vstack([triangles, triangles + len(points)])
        points, mises, left_out = (
            np.append(points, points.conj()),
            np.tile(mises, 2),
            np.tile(left_out, 2),
        )
    whole = read_disc(ProfileInputs({"profile": a.profile})).meridian
    shift = 1j * meridian.offset[-1]
    place = complex(peak.radius, peak.z) + shift
    highest = a.modulus * peak.stress
    return DiscStress(
        points + shift, mises, triangles, highest, place, left_out, _outline(whole), meridian.rim
    )


def _small_triangles(divisions: int) -> Array:
    steps = np.rint(lattice(divisions)[:, 1:] * divisions).astype(int).tolist()
    number = {(i, j): n for n, (i, j) in enumerate(steps)}
    each = (
        [number.get(own, -1) for own in (corner, (i + 1, j), (i, j + 1))]
        for i, j in number
        for corner in ((i, j), (i + 1, j + 1))
    )
    return np.array([own for own in each if -1 not in own])


def _outline(meridian: Meridian) -> Array:
    radius, thickness, offset, *_ = meridian.rounded()
    low, high = (radius + 1j * (offset + side * thickness / 2) for side in (-1, 1))
    return np.append(low, high[::-1])


def _round(polygons: Array, angles: Array, values: Array, count: int) -> Array:
    """The values of each polygon's corners, at so many even steps round it: ring × point."""
    rings = []
    for polygon, angle, own in zip(polygons, angles, values, strict=True):
        start = int((polygon * np.exp(-1j * (angle + _ASKEW))).real.argmax())
        order = (start + np.arange(len(polygon) + 1)) % len(polygon)
        way = np.append(0, np.abs(np.diff(polygon[order])).cumsum())
        rings.append(np.interp(np.arange(count) / count * way[-1], way, own[order]))
    return np.array(rings)


def _body(loft: Loft, positions: Array, count: int) -> Array:
    polygons, angles = loft.at(positions)
    lifts = loft.lift_at(positions)
    points, lift = (_round(polygons, angles, own, count) for own in (polygons, lifts))
    return np.stack([points.real, points.imag, positions[:, None] + lift], 2)


def _blade_stress(a: Any) -> BladeStress | None:
    """Sections have no surface to show a stress on."""
    blade = read_lone_blade(a)
    if not isinstance(blade.shape, Outlines):
        return None
    FUNCTIONS["BLADE_SOLID_STRESS"].body(a)  # for its refusals and its doubts
    loft, (steps, count) = lofted(blade.shape), _FINE
    asked = read_positions(a, blade, a.positions)[1]
    positions = np.union1d(np.append(asked, loft.position), np.linspace(0, loft.length, steps + 1))
    positions = positions[np.append(True, np.diff(positions) > 1e-9 * loft.length)]
    gauges, loads = (
        Gauges.on_solid(loft, positions),
        SteadyLoads(a.rpm * RPM, a.tangential_force, a.axial_force),
    )
    stress = steady.on_surface(blade, [loads], gauges).mixed(np.ones((1, 1)))[0]
    angles = loft.at(gauges.places[: len(positions)])[1]
    drawn = _round(gauges.points[: len(positions)], angles, stress, count)
    ring = int(stress.max(1).argmax())
    place = ring, int(drawn[ring].argmax())
    body = _body(loft, positions, count)
    return BladeStress(body, drawn, positions, float(stress.max()), place, float(angles.mean()))


def _blade_modes(a: Any) -> BladeModes:
    blade, (steps, count) = read_lone_blade(a), _COARSE
    found = reduced.modes(blade, a.rpm * RPM, MODES)
    doubt_blade(a, blade, found.uncertainty, found.frequencies / HZ)
    shape = blade.shape
    positions = np.linspace(0, shape.position[-1], steps + 1)
    if isinstance(shape, Outlines):
        body, angles = _body(lofted(shape), positions, count), lofted(shape).at(positions)[1]
    else:
        corners = fibre_points(shape, positions)[:, :4]
        edges = np.roll(corners, -1, 1) - corners
        points = corners[..., None] + edges[..., None] * np.arange(count // 4) / (count // 4)
        points, angles = points.reshape(-1, count), np.angle(-edges[:, 0])
        body = np.stack([points.real, points.imag, positions[:, None] + 0 * points.real], 2)
    motions = np.moveaxis(found.motion.moved(positions, body[..., 0] + 1j * body[..., 1]), 3, 0)
    motions = motions / np.linalg.norm(motions, axis=3).max((1, 2))[:, None, None, None]
    angle, is_box = float(np.unwrap(angles).mean()), not isinstance(shape, Outlines)
    return BladeModes(body, motions, found.frequencies / HZ, found.kinds, angle, is_box)


READERS: dict[str, Callable[[Any], Solid | None]] = {
    "DISC_SOLID_STRESS": _disc,
    "BLADE_SOLID_STRESS": _blade_stress,
    "BLADE_SHAPE": _blade_modes,
}
