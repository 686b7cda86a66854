"""Seeded blades under their pull and the gas forces, and their large deflection in CalculiX."""

import hashlib
import itertools
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.benchmarks import bladed_parts as parts
from tests.benchmarks.bladed_parts import _BRICK, _bricks, _deck, _halves
from tests.helpers import ROOT

SEEDS = range(30)
#: Elements along the span, the chord and the thickness.
MESH, MODES_MESH = (30, 12, 3), (24, 10, 3)
#: The speed is lowered until a beam's stress at the root is below this, in Pa.
_HIGHEST_STRESS = 550e6


class Case(NamedTuple):
    blade: parts.Blade = parts.Blade()
    #: The gas forces on the whole blade in N, tangential + i axial.
    force: complex = 0j
    #: Of the hub and the tip, in degrees, rising toward +y. Without them the sections are plane.
    slopes: tuple | None = None

    def place(self, along, across, span):
        """x, y and z, from fractions of the chord, the thickness and the length."""
        blade = self.blade
        point, radius = blade.point(along, across, span), blade.root_radius + blade.length * span
        if self.slopes is None:
            return np.stack(np.broadcast_arrays(point.real, point.imag, radius), -1)
        point = point - _section(blade, 0).centroid
        slope = np.radians(np.interp(span, (0, 1), self.slopes))
        radius = radius + np.tan(slope) * (point - blade.lean * span).imag
        theta = point.real / radius
        return np.stack([radius * np.sin(theta), point.imag, radius * np.cos(theta)], -1)

    def table(self, sections=13, points=41):
        """Outlines if the sections are plane, and profiles otherwise."""
        if self.slopes is None:
            return self.blade.outlines(sections, points)
        along = np.linspace(0, 1, points)
        along, across = np.append(along, along[::-1]), np.repeat([0, 1], points)
        rows = [["section", "axial", "radius", "theta"]]
        for number, span in enumerate(np.linspace(0, 1, sections), 1):
            x, y, z = self.place(along, across, span).T
            loop = np.c_[y, np.hypot(x, z), np.degrees(np.arctan2(x, z))]
            rows += [[number, *row] for row in loop.tolist()]
        return rows

    def arguments(self):
        """Those of BLADE_SOLID_STRESS up to `axial_force`. BLADE_MODES takes the first six."""
        blade, force = self.blade, self.force
        root_radius = None if self.slopes else blade.root_radius
        return self.table(), root_radius, blade.rpm, *blade.material, force.real, force.imag


class Loaded(NamedTuple):
    """A value for each layer of corner nodes, from root to tip, and two for the tip alone."""

    position: np.ndarray
    #: The largest von Mises stress in Pa. At the clamped face it depends on the mesh.
    peak: np.ndarray
    growth: float
    #: In degrees, seen along z, of the line between the middles of the two edges.
    turn: float


class Expected(NamedTuple):
    arguments: tuple
    position: np.ndarray
    peak: np.ndarray
    growth: float
    turn: float
    #: The six lowest in Hz under the pull alone, for a blade from profiles.
    frequencies: np.ndarray | None
    #: The root's greatest thickness. Nearer than this to the root, `peak` is no reference.
    thickness: float


#: A last stage of 600 mm, and the mesh on which it is timed.
LAST_STAGE = Case(
    parts.Blade(0.6, (0.09, 0.06), (0.2, 0.083), (0.18, 0.02), (80.0, 20.0), 0.2, 0j, 0.6, 3000.0),
    400 + 300j,
)
LAST_STAGE_MESH = 24, 8, 2


class _Section(NamedTuple):
    area: float
    centroid: complex
    #: The matrix of the second moments of x and y.
    moments: np.ndarray
    #: Points of the outline, as x and y from the centroid.
    fibres: np.ndarray

    def bending(self, moment):
        """The largest stress of a moment, which is the force x + iy times its arm."""
        slope = np.linalg.solve(self.moments, [moment.real, moment.imag])
        return np.abs(self.fibres @ slope).max()


def _section(blade, span):
    grid = blade.point(np.linspace(0, 1, 81)[:, None], np.linspace(0, 1, 21), span)
    rising, falling = grid[1:, 1:] - grid[:-1, :-1], grid[:-1, 1:] - grid[1:, :-1]
    areas = np.abs((rising.conj() * falling).imag).ravel() / 2
    middles = (grid[1:, 1:] + grid[:-1, :-1] + grid[:-1, 1:] + grid[1:, :-1]).ravel() / 4
    centroid = middles @ areas / areas.sum()
    inner, outer = (
        np.c_[p.real, p.imag] for p in (middles - centroid, grid[:, [0, -1]].ravel() - centroid)
    )
    return _Section(areas.sum(), centroid, inner.T * areas @ inner, outer)


def _root_stresses(blade):
    """Roughly, as a beam: the stress of the pull, and that of the bending by lean and sweep."""
    (modulus, density, _), span = blade.material, (np.arange(20) + 0.5) / 20
    root, radius = _section(blade, 0), blade.root_radius + blade.length * span
    masses = density * blade.length / 20 * np.array([_section(blade, s).area for s in span])
    pulls = masses * radius * (blade.rpm * np.pi / 30) ** 2
    # The pull on a leaning blade points away from the axis, and so takes back a part of the arm.
    arms = span * (blade.lean.real * blade.root_radius / radius + 1j * blade.lean.imag)
    stiffness = modulus * np.linalg.eigvalsh(root.moments)[0]
    relief = np.sqrt(1 + pulls.sum() * blade.length**2 / stiffness / 4)
    return pulls.sum() / root.area, root.bending(pulls @ arms) / relief


def random_case(seed):
    """A blade like `random_blade`, with lean and sweep. Two seeds in four have sloping ends. The
    gas forces bend the root by 10 to 100 % of the pull's stress, before the pull relieves it."""
    uniform = np.random.default_rng(2000 + seed).uniform
    blade = parts.random_blade(100 + seed)
    root_radius = max(blade.root_radius, 1.5 * blade.chord[0])
    twist = uniform(0.3, 1) * min(60, 15 * blade.length / blade.chord[0])
    blade = blade._replace(
        angle=(blade.angle[0], blade.angle[0] - twist),
        lean=blade.length * complex(uniform(-0.025, 0.025), uniform(-0.05, 0.05)),
        root_radius=root_radius,
        rpm=uniform(200, 450) / (root_radius + blade.length) * 30 / np.pi,
    )
    ratio, direction = uniform(0.1, 1), np.exp(2j * np.pi * uniform())
    pull, leaning = _root_stresses(blade)
    while pull * (1 + ratio) + leaning > _HIGHEST_STRESS:
        blade = blade._replace(rpm=0.95 * blade.rpm)
        pull, leaning = _root_stresses(blade)
    force = direction * ratio * pull / _section(blade, 0).bending(direction * blade.length / 2)
    slopes = uniform(5, 25) * np.sign(uniform(-1, 2)), uniform(-20, 20)
    # Rounded, so that the deck and its place in the cache are the same on every machine.
    return Case(
        blade._replace(rpm=float(round(blade.rpm))),
        complex(float(f"{force.real:.4g}"), float(f"{force.imag:.4g}")),
        slopes if seed % 4 >= 2 else None,
    )


_POWERS = np.array([p for p in itertools.product(range(3), repeat=3) if p.count(2) < 2])
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


def _shapes(points):
    """The twenty shape functions of a brick, at points of the cube from −1 to 1."""
    at_nodes = np.prod((np.array(_BRICK)[:, None] - 1.0) ** _POWERS, -1)
    return np.prod(points[:, None] ** _POWERS, -1) @ np.linalg.inv(at_nodes)


class _Solid:
    """The mesh, graded toward the root and the edges. A node is three indices: along the chord,
    across it, and along the span. Its row in an array is its number in the deck, less one."""

    def __init__(self, case, mesh):
        self.case, (self.spans, self.chords, self.layers) = case, mesh
        along = np.linspace(0, 1, self.chords + 1)
        if case.blade.edges == 1:  # An airfoil's points crowd at its edges by themselves.
            along = along - 0.6 * np.sin(2 * np.pi * along) / (2 * np.pi)
        span = np.linspace(0, 1, self.spans + 1) ** 1.5
        self.bricks = _bricks(range(self.chords), range(self.layers), range(self.spans))
        self.nodes = sorted({node for brick in self.bricks for node in brick})
        self.row = {node: row for row, node in enumerate(self.nodes)}
        i, j, self.level = np.array(self.nodes).T
        self.places = case.place(_halves(along)[i], j / 2 / self.layers, _halves(span)[self.level])
        rows = np.array([[self.row[node] for node in brick] for brick in self.bricks])
        self._rows = rows.reshape(-1, self.spans, 20)

    def shares(self, layer, height):
        """Each node's consistent share of a section's area. The section lies in that layer of
        bricks, at a height from −1 to 1."""
        rows = self._rows[:, layer]
        points = np.array([(a, b, height) for a in _POINTS for b in _POINTS])
        # A central difference is exact, since the shapes are quadratic in each direction.
        tangents = [
            (_shapes(points + step) - _shapes(points - step)) @ self.places[rows]
            for step in np.eye(3)[:2]
        ]
        areas = np.linalg.norm(np.cross(*tangents), axis=-1) * np.outer(_WEIGHTS, _WEIGHTS).ravel()
        shares = np.bincount(rows.ravel(), (areas @ _shapes(points)).ravel(), len(self.nodes))
        return shares / shares.sum()

    def positions(self):
        x, _, z = self.places.T
        height = z if self.case.slopes is None else np.hypot(x, z)
        sections = [self.shares(0, -1), *(self.shares(n, 1) for n in range(self.spans))]
        return (np.array(sections) - sections[0]) @ height

    def gas_shares(self):
        """Of a load that is even along the span and over each section."""
        lengths = np.diff(self.positions())
        return sum(
            length / lengths.sum() * weight / 2 * self.shares(layer, height)
            for layer, length in enumerate(lengths)
            for height, weight in zip(_POINTS, _WEIGHTS, strict=True)
        )

    def linear_deck(self, steps):
        places = dict(zip(self.nodes, self.places, strict=True))
        held = [node for node in self.nodes if node[2] == 0]
        return _deck(self.case.blade, self.bricks, places, held, None, steps)


def modes_deck(case, mesh=MODES_MESH):
    """Six modes about the linear state under the pull, for `bladed_parts.solve_once`."""
    return _Solid(case, mesh).linear_deck(["6"])


def static_deck(case, mesh=MESH):
    """Large deflection. CalculiX tries the whole load at once, and divides it only if it must."""
    solid = _Solid(case, mesh)
    loads = [
        f"{number},{axis},{share * force:.6e}"
        for number, share in enumerate(solid.gas_shares(), 1)
        for axis, force in ((1, case.force.real), (2, case.force.imag))
    ]
    start = "*STEP,NLGEOM\n*STATIC\n1.,1.\n"
    end = "\n".join(["*CLOAD", *loads, "*NODE FILE", "U", "*EL FILE", "S,NOE", "*END STEP"])
    return solid.linear_deck([]).replace("*STEP\n*STATIC\n", start).replace("*END STEP", end)


def _last_field(output, name):
    """From a .frd file: a row for each node, in columns of twelve characters."""
    lines = output.rsplit(f" -4  {name}", 1)[1].split("\n -3")[0].splitlines()
    rows = [line for line in lines if line.startswith(" -1")]
    return np.array([[float(row[n : n + 12]) for n in range(13, len(row), 12)] for row in rows])


def read(case, mesh, output):
    """The results in the text of a .frd file."""
    solid, motion = _Solid(case, mesh), _last_field(output, "DISP")
    normal, shear = np.hsplit(_last_field(output, "STRESS"), 2)
    mises = np.sqrt(((normal - np.roll(normal, 1, 1)) ** 2 / 2 + 3 * shear**2).sum(1))
    peak = [mises[solid.level == 2 * n].max() for n in range(solid.spans + 1)]
    before, after = solid.places, solid.places + motion
    growth = np.hypot(*after.T[::2]) - np.hypot(*before.T[::2])
    leading, trailing = (solid.row[i, solid.layers, 2 * solid.spans] for i in (0, 2 * solid.chords))
    old, new = (complex(*(p[trailing] - p[leading])[:2]) for p in (before, after))
    return Loaded(
        solid.positions(),
        np.array(peak),
        float(solid.shares(solid.spans - 1, 1) @ growth),
        float(np.angle(new / old, deg=True)),
    )


def run(deck):
    """The text of the .frd file, once the whole load has converged."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "part.inp").write_text(deck)
        done = subprocess.run(["ccx", "part"], cwd=folder, capture_output=True, text=True)
        if done.returncode or "*ERROR" in done.stdout or "Job finished" not in done.stdout:
            raise RuntimeError(f"CalculiX did not finish:\n{done.stdout[-1000:]}")
        return Path(folder, "part.frd").read_text()


def _cache(deck):
    folder = Path(os.environ.get("TURBOXL_PEERS", ROOT / ".peers"), "calculix")
    return folder / f"{hashlib.sha256(deck.encode()).hexdigest()[:20]}.json"


def load_once(case, mesh=MESH):
    """The results of `static_deck`, kept on disk beside the other peers."""
    deck = static_deck(case, mesh)
    path = _cache(deck)
    if not path.exists():
        found = read(case, mesh, run(deck))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps([np.asarray(value).tolist() for value in found]))
    position, peak, growth, turn = json.loads(path.read_text())
    return Loaded(np.array(position), np.array(peak), growth, turn)


def is_solved(seed):
    """Whether `expected` can answer from the disk."""
    case = random_case(seed)
    decks = [static_deck(case), *([modes_deck(case)] if case.slopes else [])]
    return all(_cache(deck).exists() for deck in decks)


def expected(seed):
    case = random_case(seed)
    hertz = np.array(parts.solve_once(modes_deck(case))) if case.slopes else None
    thickness = case.blade.chord[0] * case.blade.thickness[0]
    return Expected(case.arguments(), *load_once(case), hertz, thickness)
