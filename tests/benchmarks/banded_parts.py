"""Seeded wheels with shroud bands, as tables for TurboXL and as twenty-node bricks for CalculiX."""

from typing import NamedTuple

import numpy as np

from tests.benchmarks import bladed_parts as parts


class Band(NamedTuple):
    width: float = 0.026
    thickness: float = 0.002
    packet: int | None = None

    def table(self):
        return [list(self._fields), list(self)]


def random_banded_wheel(seed):
    """A ring for an even seed, and packets of two to four for an odd one."""
    wheel = parts.random_wheel(100 + seed + seed // 2)
    uniform, packet = np.random.default_rng(seed).uniform, 2 + seed // 2 % 3 if seed % 2 else None
    # Round a slimmer nose, the band's bricks would fold.
    blade = wheel.blade._replace(edges=max(wheel.blade.edges, 0.6))
    tip = blade.point(np.linspace(0, 1, 41)[:, None], np.array([0, 1]), 1)
    width = 2 * np.abs(tip.imag).max() * uniform(1.05, 1.4)
    band = Band(width, blade.chord[1] * 0.04 * 5 ** uniform(), packet)
    return wheel._replace(blade=blade, count=wheel.count - wheel.count % (packet or 1)), band


def _band_bricks(wheel, band, band_mesh, blade_mesh, grading):
    """One pitch, cut along the camber line midway between the blades. It shares the tip's nodes."""
    blade, (ends, sides, plies), (spans, chords, layers) = wheel.blade, band_mesh, blade_mesh
    radius, pitch = blade.root_radius + blade.length, 2 * np.pi / wheel.count
    outward = parts._halves(np.linspace(0, 1, sides + 1) ** grading)
    bricks = parts._bricks(
        range(-ends, chords + ends), range(-sides, layers + sides), range(spans, spans + plies)
    )
    places = {}
    for i, j, k in {node for brick in bricks for node in brick}:
        inside_i, inside_j = np.clip(i, 0, 2 * chords), np.clip(j, 0, 2 * layers)
        point, side = (
            blade.point(inside_i / 2 / chords, f, 1) for f in (inside_j / 2 / layers, 0.5)
        )
        point = np.arctan2(point.real, radius) + 1j * point.imag
        side = side.real / radius - np.sign(j) * pitch / 2 + 1j * side.imag
        point += (side - point) * outward[abs(j - inside_j)]
        edge = point.real + 1j * np.sign(i) * band.width / 2
        point += (edge - point) * abs(i - inside_i) / (2 * ends or 1)
        r = radius + band.thickness * (k - 2 * spans) / (2 * plies)
        places[i, j, k] = r * np.sin(point.real), point.imag, r * np.cos(point.real)
    left, right = ([n for n in places if n[1] == j] for j in (-2 * sides, 2 * (layers + sides)))
    return bricks, places, left, right


def flared_profiles(blade, slope):
    """The blade's sections on cones, whose slope grows from 0 at the root to that at the tip."""
    position, x, y = np.array(blade.outlines()[1:]).T
    radius = blade.root_radius + position + slope * y * position / blade.length
    columns = np.round(8 * position / blade.length), y, radius, np.degrees(np.arcsin(x / radius))
    return [["section", "axial", "radius", "theta"], *np.transpose(columns).tolist()]


def _flared(blade, places, spans, slope):
    """The nodes of the blade and the band, moved to those cones."""
    moved = {}
    for (i, j, k), (x, y, z) in places.items():
        height = (z if k < 2 * spans else np.hypot(x, z)) - blade.root_radius
        beyond = max(height - blade.length, 0) * (np.hypot(1, slope) - 1)
        radius = blade.root_radius + height + beyond + slope * y * min(height / blade.length, 1)
        x *= 1 if k < 2 * spans else radius / np.hypot(x, z)
        moved[i, j, k] = (x, y, np.sqrt(radius**2 - x**2)) if k > 0 else places[i, j, k]
    return moved


def banded_deck(
    wheel, band, disc_mesh, blade_mesh, band_mesh, diameters, grading=1.0, modes=3, slope=0
):
    """As `wheel_deck`, with a packet as the sector. `band_mesh` counts the elements beyond each
    edge of the tip, those on each of its sides, and those through the thickness."""
    bricks, places, held, left, right = parts._sector_bricks(wheel, disc_mesh, blade_mesh, grading)
    more, above, band_left, band_right = _band_bricks(wheel, band, band_mesh, blade_mesh, grading)
    bricks, places, packet = bricks + more, places | above, band.packet or 1
    if slope:
        places = _flared(wheel.blade, places, blade_mesh[0], slope)
    before = dict(
        zip(sorted(left) + sorted(band_left), sorted(right) + sorted(band_right), strict=True)
    )

    def name(blade, node):
        """A blade's left side is the right one of the blade before."""
        if node in before and (blade or (packet == wheel.count and node[2] <= 0)):
            return (blade - 1) % packet, *before[node]
        return blade, *node

    turned = {}
    for blade in range(packet):
        turn = np.exp(-2j * np.pi * blade / wheel.count)
        for node, (x, y, z) in places.items():
            turned[name(blade, node)] = ((z + 1j * x) * turn).imag, y, ((z + 1j * x) * turn).real
    bricks = [[name(blade, n) for n in brick] for blade in range(packet) for brick in bricks]
    held = [name(blade, node) for blade in range(packet) for node in held]
    if packet == wheel.count:
        return parts._deck(wheel.blade, bricks, turned, held, None, [str(modes)])
    if not band.packet:
        left, right = left + band_left, right + band_right
    sides = [name(0, node) for node in left], [name(packet - 1, node) for node in right]
    steps = parts._cyclic_steps(diameters, modes)
    return parts._deck(wheel.blade, bricks, turned, held, (wheel.count // packet, *sides), steps)
