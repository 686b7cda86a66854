"""Seeded blades and wheels, as tables for TurboXL and as twenty-node bricks for CalculiX."""

import hashlib
import itertools
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.helpers import ROOT

_FACE, _EDGES = ((0, 0), (2, 0), (2, 2), (0, 2)), ((1, 0), (2, 1), (1, 2), (0, 1))
_BRICK = [(*p, z) for ring in (_FACE, _EDGES) for z in (0, 2) for p in ring]
_BRICK += [(*p, 1) for p in _FACE]
STEEL, TITANIUM = (210e9, 7850.0, 0.3), (114e9, 4430.0, 0.33)


class Blade(NamedTuple):
    """Each pair is the root's value and the tip's. Thickness and camber are over the chord."""

    length: float = 0.12
    chord: tuple = (0.028, 0.0245)
    thickness: tuple = (0.325, 0.257)
    camber: tuple = (0.0, 0.0)
    angle: tuple = (70.0, 52.0)
    #: The thickness of the edges over the greatest; 1 is a plate.
    edges: float = 1.0
    #: The tip's place, x + iy.
    lean: complex = 0j
    root_radius: float = 0.275
    rpm: float = 6000.0
    material: tuple = STEEL

    def point(self, along, across, span):
        """x + iy, from fractions of the chord, the thickness and the length."""
        chord, thickness, camber, angle = (root + (tip - root) * span for root, tip in self[1:5])
        s = along if self.edges == 1 else (1 - np.cos(np.pi * along)) / 2
        full = self.edges + (1 - self.edges) * 2.598 * np.sqrt(s) * (1 - s)
        height = camber * (4 * s * (1 - s) - 2 / 3) + (across - 0.5) * thickness * full
        return chord * (s - 0.45 + 1j * height) * np.exp(1j * np.radians(angle)) + self.lean * span

    def outlines(self, sections=9, points=25):
        along = np.linspace(0, 1, points)
        rows = [["position", "x", "y"]]
        for span in np.linspace(0, 1, sections):
            loop = np.append(self.point(along, 0, span), self.point(along[::-1], 1, span))
            rows += [[float(span * self.length), float(p.real), float(p.imag)] for p in loop]
        return rows


class Wheel(NamedTuple):
    blade: Blade = Blade()
    count: int = 72
    profile: tuple = (
        *((0.06, 0.08), (0.1, 0.064), (0.15, 0.042)),
        *((0.23, 0.026), (0.255, 0.034), (0.275, 0.034)),
    )


def random_blade(seed):
    """From a stub to a fan blade, thin and thick, with any camber, twist and a little lean."""
    uniform = np.random.default_rng(seed).uniform
    chord, material = 0.02 * 6 ** uniform(), (STEEL, TITANIUM)[seed % 2]
    length, thickness = chord * 0.8 * 12 ** uniform(), 0.04 * 8 ** uniform()
    camber, angle = uniform(0, 0.3) * (seed % 5 > 0), uniform(40, 90)
    twist = uniform(0, min(60, 15 * length / chord))
    root_radius = length * uniform(0.5, 4)
    return Blade(
        length,
        (chord, chord * uniform(0.6, 1.2)),
        (thickness, thickness * uniform(0.4, 1)),
        (camber, camber * uniform(0.2, 1)),
        (angle, angle - twist),
        (0.04, 0.3, 1.0)[seed % 3],
        length * complex(*uniform(-0.04, 0.04, 2)) * (seed % 4 == 0),
        root_radius,
        uniform(0, 420) / (root_radius + length) * 30 / np.pi,
        material,
    )


def random_wheel(seed):
    uniform = np.random.default_rng(1000 + seed).uniform
    rim = uniform(0.15, 0.4)
    chord, thickness, camber = rim * uniform(0.1, 0.22), uniform(0.07, 0.25), uniform(0, 0.15)
    length, angle = chord * uniform(1.5, 6), uniform(55, 85)
    blade = Blade(
        length,
        (chord, chord * uniform(0.75, 1)),
        (thickness, thickness * uniform(0.5, 1)),
        (camber, camber / 2),
        (angle, angle - uniform(0, 30)),
        (1.0, 0.3)[seed % 2],
        0j,
        rim,
        uniform(150, 400) / (rim + length) * 30 / np.pi,
        (STEEL, TITANIUM)[seed % 2],
    )
    width = chord * uniform(1.25, 1.5)
    web = width * uniform(0.3, 0.8)
    radii = rim * np.array([uniform(0.15, 0.3), 0.5, 0.8, 0.92, 1])
    thicknesses = (width * uniform(1, 2), web * uniform(1, 1.4), web, width, width)
    count = int(2 * np.pi * rim / chord / uniform(0.7, 1.8))
    return Wheel(blade, count, tuple(zip(radii.tolist(), thicknesses, strict=True)))


def _halves(borders):
    """The borders of elements, and their middles."""
    return np.interp(np.arange(2 * len(borders) - 1) / 2, np.arange(len(borders)), borders)


def _bricks(*ranges):
    return [
        [(2 * i + a, 2 * j + b, 2 * k + c) for a, b, c in _BRICK]
        for i, j, k in itertools.product(*ranges)
    ]


def _blade_bricks(blade, mesh, grading):
    """A node is three indices: along the chord, across it, and along the span."""
    spans, chords, layers = mesh
    span = _halves(np.linspace(0, 1, spans + 1) ** grading)
    bricks, places = _bricks(range(chords), range(layers), range(spans)), {}
    for i, j, k in {node for brick in bricks for node in brick}:
        point = blade.point(i / 2 / chords, j / 2 / layers, span[k])
        places[i, j, k] = point.real, point.imag, blade.root_radius + blade.length * span[k]
    return bricks, places


def _deck(blade, bricks, places, held, cyclic, steps):
    """The wheel turns about y. `cyclic` is the number of sectors and the nodes of both sides."""
    number = {node: n for n, node in enumerate(sorted(places), 1)}
    lines = ["*NODE,NSET=NALL"]
    lines += [f"{n}," + ",".join(f"{x:.12f}" for x in places[node]) for node, n in number.items()]
    lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
    for n, brick in enumerate(bricks, 1):
        nodes = [str(number[node]) for node in brick]
        lines += [f"{n},{','.join(nodes[:15])},", ",".join(nodes[15:])]
    lines += ["*BOUNDARY", *(f"{number[node]},1,3" for node in sorted(held))]
    if cyclic:
        for name, side in zip(("LEFT", "RIGHT"), cyclic[1:], strict=True):
            lines += [f"*SURFACE,NAME={name},TYPE=NODE", *(str(number[n]) for n in sorted(side))]
        lines += ["*TIE,CYCLIC SYMMETRY,NAME=T,POSITION TOLERANCE=1e-7", "LEFT,RIGHT"]
        lines += [f"*CYCLIC SYMMETRY MODEL,N={cyclic[0]},TIE=T", "0,0,0,0,1,0"]
    modulus, density, poisson = blade.material
    lines += ["*MATERIAL,NAME=M", "*ELASTIC", f"{modulus:g},{poisson}", "*DENSITY", f"{density}"]
    lines += ["*SOLID SECTION,ELSET=ALL,MATERIAL=M", "*STEP", "*STATIC", "*DLOAD"]
    lines += [f"ALL,CENTRIF,{(blade.rpm * np.pi / 30) ** 2:.6f},0,0,0,0,1,0", "*END STEP"]
    for step in steps:
        lines += ["*STEP,PERTURBATION", "*FREQUENCY", step, "*END STEP"]
    return "\n".join(lines) + "\n"


def blade_deck(blade, mesh, grading=1.0, modes=6):
    """`mesh` is the number of elements along the span, the chord and the thickness."""
    bricks, places = _blade_bricks(blade, mesh, grading)
    return _deck(blade, bricks, places, [n for n in places if n[2] == 0], None, [str(modes)])


def _sector_bricks(wheel, disc_mesh, blade_mesh, grading):
    """With the nodes that are held, and those of both sides."""
    blade, (radii, thicknesses) = wheel.blade, np.array(wheel.profile).T
    bricks, places = _blade_bricks(blade, blade_mesh, grading)
    (rings, axial, around), (_, chords, layers) = disc_mesh, blade_mesh
    ends, sides = (axial - chords) // 2, (around - layers) // 2
    rim, pitch = radii[-1], 2 * np.pi / wheel.count
    depth = (1 - (radii - radii[0]) / (rim - radii[0])) ** (1 / grading)
    rows = np.round((1 - depth) * rings)
    for row in range(len(rows) - 2, 0, -1):
        rows[row] = min(rows[row], rows[row + 1] - 1)
    depth = np.interp(np.arange(rings + 1), rows, depth) ** grading
    radius = _halves(rim - depth * (rim - radii[0]))
    outward = _halves(np.linspace(0, 1, sides + 1) ** grading)

    def on_rim(i, j):
        inside_i, inside_j = np.clip(i, 0, 2 * chords), np.clip(j, 0, 2 * layers)
        point = blade.point(inside_i / 2 / chords, inside_j / 2 / layers, 0)
        point = np.arctan2(point.real, rim) + 1j * point.imag
        side = blade.point(inside_i / 2 / chords, 0.5, 0)
        side = side.real / rim - np.sign(j) * pitch / 2 + 1j * side.imag
        point += (side - point) * outward[abs(j - inside_j)]
        edge = point.real + 1j * np.sign(i) * thicknesses[-1] / 2
        return point + (edge - point) * abs(i - inside_i) / (2 * ends)

    disc = _bricks(range(-ends, chords + ends), range(-sides, layers + sides), range(-rings, 0))
    nodes = {node for brick in disc for node in brick}
    face = {(i, j): on_rim(i, j) for i, j in {node[:2] for node in nodes}}
    for i, j, k in nodes - set(places):
        r, point = radius[k - 1], face[i, j]
        y = point.imag * np.interp(r, radii, thicknesses) / thicknesses[-1]
        places[i, j, k] = r * np.sin(point.real), y, r * np.cos(point.real)
    left, right = ([n for n in nodes if n[1] == j] for j in (-2 * sides, 2 * (layers + sides)))
    held = [n for n in nodes if n[2] == -2 * rings and n[1] > -2 * sides]
    return bricks + disc, places, held, left, right


def _cyclic_steps(diameters, modes):
    return [f"{2 * modes}\n*SELECT CYCLIC SYMMETRY MODES,NMIN={a},NMAX={b}" for a, b in diameters]


def wheel_deck(wheel, disc_mesh, blade_mesh, diameters, grading=1.0, modes=3):
    """`disc_mesh` counts radially, axially and round the sector, whose sides follow the camber
    line. The blade shares its root's nodes with the rim. `diameters` holds pairs: first, last."""
    *sector, left, right = _sector_bricks(wheel, disc_mesh, blade_mesh, grading)
    return _deck(wheel.blade, *sector, (wheel.count, left, right), _cyclic_steps(diameters, modes))


def solve(deck):
    """The frequencies in Hz, in the order of the output. A cyclic sector has each twice."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "part.inp").write_text(deck)
        subprocess.run(["ccx", "part"], cwd=folder, capture_output=True, check=True)
        output = Path(folder, "part.dat").read_text()
    found = []
    for table in output.split("E I G E N V A L U E   O U T P U T")[1:]:
        rows = [line.split() for line in table.split("P A R T I C I P")[0].splitlines()]
        found += [float(row[-2]) for row in rows if len(row) in (5, 6) and row[0].isdigit()]
    return found


def solve_once(deck):
    """As `solve`, kept on disk beside the other peers."""
    folder = Path(os.environ.get("TURBOXL_PEERS", ROOT / ".peers"), "calculix")
    path = folder / f"{hashlib.sha256(deck.encode()).hexdigest()[:20]}.json"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(solve(deck)))
    return json.loads(path.read_text())
