"""Random rotors, and a solver for them that shares no code and no method with the project's.

It has nodal Lagrange elements of the fifth degree, dense matrices, and brute force.
"""

from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial, legendre
from scipy import interpolate, linalg

RPM, DEGREE = np.pi / 30, 5
MATERIAL = {"modulus": 210e9, "density": 7850.0, "poisson": 0.3}
CORNERS = ("xx", "xy", "yx", "yy")


def table(rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    return [names, *([row.get(name) for name in names] for row in rows)] if rows else None


def random_shaft(chance):
    rows = []
    for station in range(chance.integers(3, 7)):
        outer = chance.uniform(0.05, 0.11)
        row = {"station": station, "length": chance.uniform(0.1, 0.4), "outer_diameter": outer}
        kind = chance.integers(6)
        if kind == 0:
            row["outer_diameter_right"] = outer * chance.uniform(0.5, 1.8)
        elif kind == 1:
            row |= {"inner_diameter": 0.6 * outer, "inner_diameter_right": 0.2 * outer}
        elif kind == 2:
            row |= {"modulus": 114e9, "density": 4430.0, "poisson": 0.34}
        rows.append(row)
        if kind in (3, 4):
            sleeve = {"inner_diameter": outer, "outer_diameter": 1.4 * outer}
            own = {"modulus": 0} if kind == 3 else {"modulus": 70e9, "density": 2700.0}
            rows.append(row | sleeve | own | {"outer_diameter_right": 1.2 * outer})
    return rows


def random_bearing(chance, position):
    k = 10 ** chance.uniform(6.5, 8.7)
    c, q = k * 10 ** chance.uniform(-4.7, -2.3), chance.uniform(0.1, 0.7)
    rows = [{"position": position, "kxx": k, "kyy": k * chance.uniform(0.5, 2), "cxx": c}]
    if chance.random() < 0.7:
        rows = [
            rows[0]
            | {"rpm": rpm, "kxx": k * (0.5 + rpm / 1e4), "cxx": c * chance.uniform(0.8, 1.2)}
            | {"kxy": 0.7 * q * c * rpm * RPM, "kyx": -q * c * rpm * RPM, "cxy": 0.1 * c}
            for rpm in np.sort(chance.uniform(0, 2e4, chance.integers(2, 7)))
        ]
    if chance.random() < 0.4:
        below = 10 ** chance.uniform(7.5, 9)
        rows[-1] |= {"support_mass": chance.uniform(5, 100), "support_kxx": below}
        rows[-1] |= {"support_kyy": 2 * below, "support_cxx": below * chance.uniform(0, 1e-4)}
    return rows


class Textbook:
    """A rotor from lists of rows, each a dictionary. `places` get nodes of their own."""

    def __init__(self, shaft, discs, bearings, places=(), pieces=10):
        self.shaft, self.discs, self.bearings = shaft, discs, bearings
        self.tables = {"shaft": table(shaft), "discs": table(discs), "bearings": table(bearings)}
        self.tables |= MATERIAL
        self.edges = np.cumsum([0, *{row["station"]: row["length"] for row in shaft}.values()])
        self.length, self.places = self.edges[-1], list(places)
        ends = np.unique([*self.edges, *places, *(row["position"] for row in discs + bearings)])
        parts = [
            np.linspace(a, b, 2 + int(pieces * (b - a) / self.length))[1:]
            for a, b in pairwise(ends)
        ]
        self.nodes = np.concatenate([[0], *parts])
        self.pedestals = [row for row in bearings if "support_kxx" in row]
        self.size = 2 * (DEGREE * (len(self.nodes) - 1) + 1) + len(self.pedestals)
        self.stiffness, self.mass, self.polar = np.zeros((3, self.size, self.size))
        self._add_shaft()
        for disc in discs:
            w = self.dof(disc["position"])
            self.mass[w, w] += disc["mass"]
            self.mass[w + 1, w + 1] += disc["diametral_inertia"]
            self.polar[w + 1, w + 1] += disc["polar_inertia"]
        self.basis = np.eye(self.size)
        self._links = [self._link(at) for at in {row["position"] for row in bearings}]
        for number, row in enumerate(self.pedestals, 1):
            self.mass[-number, -number] = row["support_mass"]
            values = np.array(
                [
                    np.diag([row["support_kxx"], row["support_kyy"]]),
                    row["support_cxx"] * np.eye(2),
                ]
            )
            self._links.append((None, self.basis[-number], lambda _, values=values: values))
        self._project()

    @classmethod
    def random(cls, seed):
        chance = np.random.default_rng(seed)
        shaft = random_shaft(chance)
        length = sum({row["station"]: row["length"] for row in shaft}.values())
        discs = [
            {"position": length * chance.random(), "mass": 10 + 40 * polar}
            | {"polar_inertia": polar, "diametral_inertia": 0.55 * polar}
            for polar in chance.uniform(0, 1, chance.integers(4))
        ]
        shares = chance.uniform([0, 0.75, 0.4], [0.2, 1, 0.6])[: 2 + (chance.random() < 0.3)]
        bearings = [row for share in shares for row in random_bearing(chance, share * length)]
        for share in chance.uniform(0.25, 0.7, chance.integers(3)):
            c = chance.uniform(100, 2000)
            bearings += [
                {"position": share * length, "rpm": rpm, "kxx": 1e5, "cxx": c}
                | {"kxy": 0.6 * c * rpm * RPM, "kyx": -0.6 * c * rpm * RPM}
                for rpm in (0, 2e4)
            ]
        return cls(shaft, discs, bearings, length * chance.random(3))

    def dof(self, position):
        return 2 * DEGREE * int(np.abs(self.nodes - position).argmin())

    def _add_shaft(self):
        points, weights = legendre.leggauss(DEGREE + 5)
        grid = -np.cos(np.pi * np.arange(DEGREE + 1) / DEGREE)
        shapes = [Polynomial.fit(grid, unit, DEGREE) for unit in np.eye(DEGREE + 1)]
        value, slope = (np.array([s.deriv(n)(points) for s in shapes]).T for n in (0, 1))
        stations = list(dict.fromkeys(row["station"] for row in self.shaft))
        for number, (left, right) in enumerate(pairwise(self.nodes)):
            half, segment = (right - left) / 2, np.searchsorted(self.edges, (left + right) / 2) - 1
            w, turn = np.kron(value, [1, 0]), np.kron(value, [0, 1])
            bend, slip = np.kron(slope, [0, 1]) / half, np.kron(slope, [1, 0]) / half - turn
            own = (slice(2 * DEGREE * number, 2 * DEGREE * (number + 1) + 2),) * 2

            def form(factor, rows, half=half):
                return rows.T * (factor * weights * half) @ rows

            for row in (MATERIAL | r for r in self.shaft if r["station"] == stations[segment]):
                share = (left + half * (points + 1) - self.edges[segment]) / row["length"]
                outer, inner = (
                    row.get(name, 0) * (1 - share)
                    + row.get(f"{name}_right", row.get(name, 0)) * share
                    for name in ("outer_diameter", "inner_diameter")
                )
                area, moment = np.pi * (outer**2 - inner**2) / 4, np.pi * (outer**4 - inner**4) / 64
                nu, m = row["poisson"], inner / outer
                cowper = 6 * (1 + nu) / (7 + 6 * nu + (20 + 12 * nu) * (m / (1 + m * m)) ** 2)
                self.stiffness[own] += row["modulus"] * (
                    form(moment, bend) + form(cowper * area / (2 + 2 * nu), slip)
                )
                self.mass[own] += row["density"] * (form(area, w) + form(moment, turn))
                self.polar[own] += row["density"] * form(2 * moment, turn)

    def _link(self, position):
        def values(row):
            row = {"kyy": row["kxx"], "cyy": row.get("cxx", 0)} | row
            return np.reshape([row.get(a + b, 0) for a in "kc" for b in CORNERS], (2, 2, 2))

        rows = [row for row in self.bearings if row["position"] == position]
        steady = sum((values(row) for row in rows if "rpm" not in row), np.zeros((2, 2, 2)))
        across = self.basis[self.dof(position)].copy()
        for number, row in enumerate(self.pedestals, 1):
            across[-number] = -float(row["position"] == position)
        if not (rows := [row for row in rows if "rpm" in row]):
            return position, across, lambda _: steady
        speeds = [row["rpm"] for row in rows]
        curve = interpolate.PchipInterpolator(speeds, [values(row) for row in rows])
        return position, across, lambda rpm: steady + curve(np.clip(rpm, speeds[0], speeds[-1]))

    def _project(self):
        basis = self.basis
        self._own = [basis.T @ m @ basis for m in (self.stiffness, self.mass, self.polar)]

    def reduce(self, modes=14):
        """Craig and Bampton's method, which makes a sweep affordable."""
        kept = {self.dof(at) for at in [*self.places, *(row["position"] for row in self.bearings)]}
        kept = sorted(kept | set(range(self.size - len(self.pedestals), self.size)))
        rest = np.setdiff1d(range(self.size), kept)
        inside = np.ix_(rest, rest)
        self.basis = np.zeros((self.size, len(kept) + modes))
        self.basis[kept, range(len(kept))] = 1
        self.basis[rest] = np.c_[
            -np.linalg.solve(self.stiffness[inside], self.stiffness[np.ix_(rest, kept)]),
            1e4 * linalg.eigh(self.mass[inside], self.stiffness[inside])[1][:, -modes:],
        ]
        self._project()
        return self

    def across(self, position):
        links = (across for at, across, _ in self._links if at == position)
        return next(links, np.eye(self.size)[self.dof(position)]) @ self.basis

    def matrices(self, rpm, added=None):
        """K, C + ΩG and M. `added` is a position and the cross-coupling there."""
        stiffness, mass, polar = self._own
        k, d = np.kron(np.eye(2), stiffness), np.kron([[0, 1], [-1, 0]], rpm * RPM * polar)
        for _, across, at in self._links:
            (spring, damper), shape = at(rpm), np.outer(*[across @ self.basis] * 2)
            k, d = k + np.kron(spring, shape), d + np.kron(damper, shape)
        if added:
            k += np.kron([[0, added[1]], [-added[1], 0]], np.outer(*[self.across(added[0])] * 2))
        return k, d, np.kron(np.eye(2), mass)

    def roots(self, rpm, added=None):
        """The modes in order of |s|."""
        k, d, m = self.matrices(rpm, added)
        top = -np.linalg.solve(k, np.c_[d, 1e3 * m])
        roots = 1 / np.linalg.eigvals(np.r_[top, 1e-3 * np.eye(len(k), 2 * len(k))])
        roots = roots[np.argsort(np.abs(roots))]
        return roots[(roots.imag > 0) & (-2 * np.pi * roots.real < 20 * roots.imag)]

    def root_near(self, rpm, guess, added=None):
        """That root, and its x and y at `places`, by inverse iteration."""
        k, d, m = self.matrices(rpm, added)
        shape = np.random.default_rng(0).normal(size=len(k)) + 0j
        for step in range(5):
            better = np.linalg.solve(k + guess * d + guess**2 * m, (d + 2 * guess * m) @ shape)
            guess -= (step > 1) * np.vdot(shape, m @ shape) / np.vdot(shape, m @ better)
            shape = better / np.abs(better).max()
        rows = self.basis[[self.dof(at) for at in self.places]]
        return guess, shape.reshape(2, -1) @ rows.T

    def response(self, rpm, unbalances, position):
        """x and y, and the two components of the force through the bearing."""
        (k, d, m), speed = self.matrices(rpm), rpm * RPM
        pull = sum(
            amount * speed**2 * np.exp(1j * np.radians(phase)) * self.basis[self.dof(at)]
            for at, amount, phase in unbalances
        )
        motion = np.linalg.solve(k + 1j * speed * d - speed**2 * m, np.r_[pull, -1j * pull])
        motion, force = motion.reshape(2, -1), np.zeros(2)
        for at, _, values in self._links:
            if at == position:
                force = (values(rpm)[0] + 1j * speed * values(rpm)[1]) @ motion @ self.across(at)
        return motion @ self.basis[self.dof(position)], force

    def under_weight(self, supports):
        """The loads, and the deflections at `places`."""
        count, held = self.size - len(self.pedestals), [self.dof(at) for at in supports]
        k, free = self.stiffness[:count, :count], np.setdiff1d(range(count), held)
        weight, sag = -9.80665 * self.mass[:count, :count:2].sum(1), np.zeros(count)
        sag[free] = np.linalg.solve(k[np.ix_(free, free)], weight[free])
        return (k @ sag - weight)[held], sag[[self.dof(at) for at in self.places]]


def major(plane):
    """The longer semi-axis of the ellipse that two complex amplitudes draw."""
    return np.linalg.norm([np.real(plane), np.imag(plane)], 2)
