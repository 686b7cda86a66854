"""How a blade's root loads the rim.

The long waves of the load go to the disc's model, and the short ones to an elastic half-space.
A load λ is the traction that does the work λᵢ in the root's shape i. The modulus is 1.

See docs/methods/wheel.md, "The footprint".
"""

from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import legendre

from turboxl._gauss import gauss
from turboxl._models.blade import polynomials, section
from turboxl._models.blade.structure import Root
from turboxl._types import Array

#: The half-space's load is sampled on lines in that many directions, at that many offsets.
_DIRECTIONS, _OFFSETS = 24, 40


class Rim(NamedTuple):
    radius: float
    half_width: float
    #: The highest wave number, in rad/m, that the disc's model takes.
    finest: float
    #: The change of the radius with y.
    slope: float = 0.0

    @property
    def harmonics(self) -> int:
        return int(self.finest * self.radius) + 1

    @property
    def degrees(self) -> int:
        """That many Legendre polynomials span the rim's width."""
        return int(self.finest * self.half_width) + 1

    def long_share(self, wave_number: Array) -> Array:
        """The share of a wave's energy that the disc's model takes."""
        return np.sin(np.pi * np.clip(1 - wave_number / self.finest, 0, 0.5)) ** 2


def crossings(offsets: Array, corners: Array) -> tuple[Array, Array, Array]:
    """Where a polygon crosses the lines on which its imaginary part has these rising values: the
    line's number, the real part, and 1 where the line leaves the polygon or −1 where it enters."""
    ends = section.following(corners)
    edge, line = section.spanned(*np.searchsorted(offsets, [corners.imag, ends.imag]))
    step = (ends - corners)[edge]
    place = corners.real[edge] + (offsets[line] - corners.imag[edge]) * step.real / step.imag
    return line, place, np.sign(step.imag)


class Stance(NamedTuple):
    """How a root stands on the rim."""

    #: The share of its area that lies beside the rim.
    overhang: float
    #: Its greatest tangential width. Blades at a smaller pitch would cut into each other.
    width: float
    #: Its greatest tangential distance from the blade's radius.
    reach: float

    @classmethod
    def of(cls, polygon: Array, half_width: float) -> Self:
        low, high = polygon.imag.min(), polygon.imag.max()
        offsets = low + (high - low) * (np.arange(400) + 0.5) / 400
        line, place, sign = crossings(offsets, polygon)
        widths = np.bincount(line, place * sign, len(offsets))
        overhang = widths[np.abs(offsets) > half_width].sum() / widths.sum()
        return cls(overhang, widths.max(), np.abs(polygon.real).max())


class Footprint(NamedTuple):
    root: Root
    rim: Rim
    #: The part of the root's outline that stands on the rim.
    polygon: Array
    points: Array
    #: The root's terms at the points, times their weights.
    weighted: Array
    #: The traction of each load: term × direction × load.
    tractions: Array

    @classmethod
    def of(cls, root: Root, rim: Rim) -> Self:
        edges = section.following(root.polygon) - root.polygon
        pieces = np.ceil(np.abs(edges) * rim.finest / 2).astype(int)
        edge, piece = section.spanned(0 * pieces, pieces)
        polygon = root.polygon[edge] + edges[edge] * piece / pieces[edge]
        polygon = polygon.real + 1j * polygon.imag.clip(-rim.half_width, rim.half_width)
        frame = root.frame
        along, across = (
            int(least + 1.2 * rim.finest * size[0])
            for least, size in ((10, frame.half_chord), (7, frame.half_depth))
        )
        grid = polynomials.cubature(polygon[None], frame, along, across)
        points, values = frame.points(grid.coordinates)[0], root.terms.values(grid.coordinates)[0]
        weighted = values * grid.weights.T
        moments = np.tensordot(weighted, root.shapes(points), (0, 0))
        shapes = np.tensordot(np.linalg.inv(weighted.T @ values), moments, 1)
        gram = np.tensordot(shapes, moments, ([0, 1], [0, 1]))
        scale = gram.diagonal() ** -0.5
        inverse = np.linalg.inv(gram * scale * scale[:, None]) * scale * scale[:, None]
        return cls(root, rim, polygon, points, weighted, shapes @ inverse)

    def long_waves(self, harmonics: Array, scale: float) -> Array:
        """The root's shapes as the rim moves by `scale` in one of a run of harmonics, one of the
        components U, V and W, and one Legendre polynomial. The axes are harmonic × (component and
        polynomial) × (real or imaginary part) × shape."""
        rim = self.rim
        radius = rim.radius + rim.slope * self.points.imag
        angle = np.arcsin((self.points.real / radius).clip(-1, 1))
        height = self.points.imag / rim.half_width
        across = legendre.legvander(height, rim.degrees - 1)[:, :, None] * self.weighted[:, None]
        phases = np.outer(np.arange(harmonics[0] - 1, harmonics[-1] + 2), angle)
        across = across.reshape(len(angle), -1)
        waves = np.cos(phases) @ across + 1j * (np.sin(phases) @ across)
        # The disc's directions turn along the footprint, by the cosine and the sine of the angle.
        own, cosine, sine = waves[1:-1], (waves[2:] + waves[:-2]) / 2, (waves[2:] - waves[:-2]) / 2j
        # A polynomial's waves get shorter towards the rim's edges.
        area = self.weighted[:, 0]
        reach = rim.half_width * np.sqrt(max(1 - area @ height**2 / area.sum(), 0.5))
        axial = np.append(0, np.arange(1, rim.degrees) + 0.5) / reach
        share = rim.long_share(np.hypot(harmonics[:, None] / rim.radius, axial))

        def work(waves: list[Array], tractions: Array) -> Array:
            """Of these waves of motion, each in its own direction of the tractions."""
            both = np.concatenate([wave.reshape(*share.shape, 1, -1) for wave in waves], 3)
            both = np.concatenate([both.real, both.imag], 2)
            both *= scale * np.sqrt(share)[:, :, None, None]
            flat = both.reshape(2 * share.size, -1) @ tractions.reshape(-1, self.root.size)
            return flat.reshape(*share.shape, 2, -1)

        x, y, z = self.tractions.swapaxes(0, 1)
        radial = work([cosine, sine], np.array([z, x]))
        tangential = work([-1j * cosine, 1j * sine], np.array([x, z]))
        return np.concatenate([radial, tangential, work([own], y)], 1)

    def short_waves(self, poisson: float) -> Array:
        """The half-space's compliance under them."""
        moments = section.moments(self.polygon)
        # Directions crowd round the normal of a thin root, where its load changes most.
        squeeze = (moments.least / moments.greatest) ** 0.25
        even = (np.arange(_DIRECTIONS) + 0.5) * np.pi / _DIRECTIONS
        normal = squeeze * np.cos(even) + 1j * np.sin(even)
        weight = squeeze / np.abs(normal) ** 2 * np.pi / _DIRECTIONS
        normal *= np.exp(1j * moments.angle) / np.abs(normal)
        shadows, spacing = self._shadows(normal, complex(moments.centroid))
        spectra = np.fft.rfft(shadows, 4 * _OFFSETS, 1)
        step = 2 * np.pi / (4 * _OFFSETS * spacing)
        cells = np.arange(spectra.shape[1])[:, None] + np.linspace(-0.45, 0.45, 10)
        short = ((1 - self.rim.long_share(step[:, None, None] * cells)) * (cells > 0)).mean(2)
        short *= (weight * step * spacing**2)[:, None]
        products = (spectra.conj() * short[:, :, None]).swapaxes(1, 2) @ spectra
        # The surface's compliance to a wave, times its wave number and the shear modulus.
        along = np.stack([normal.real, normal.imag, 0 * even], 1)[:, :, None]
        up = np.array([[0], [0], [1]])
        kernel = np.eye(3) - poisson * (along * along.swapaxes(1, 2) + up * up.T)
        kernel = kernel - 1j * (0.5 - poisson) * (along * up.T - up * along.swapaxes(1, 2))
        cosine, sine = np.array([1, self.rim.slope]) / np.hypot(1, self.rim.slope)
        tilt = np.array([[1, 0, 0], [0, cosine, -sine], [0, sine, cosine]])
        kernel = tilt @ kernel @ tilt.T
        compliance = np.tensordot(products, kernel, (0, 0)).real.swapaxes(1, 2)
        flat = self.tractions.reshape(-1, self.root.size)
        return flat.T @ compliance.reshape(len(flat), -1) @ flat * (1 + poisson) / np.pi**2

    def _shadows(self, normals: Array, centroid: complex) -> tuple[Array, Array]:
        """The terms' integrals along lines across each normal (Radon's transform): normal × line
        × term. And the lines' spacing."""
        turned = (self.polygon - centroid) * (1j / normals[:, None])
        low, spacing = turned.imag.min(1), np.ptp(turned.imag, axis=1) / _OFFSETS
        offsets = low[:, None] + spacing[:, None] * (np.arange(_OFFSETS) + 0.5)
        found = [crossings(*pair) for pair in zip(offsets, turned, strict=True)]
        which = np.repeat(np.arange(len(found)), [len(line) for line, _, _ in found])
        line, place, sign = map(np.concatenate, zip(*found, strict=True))
        rule = gauss(4)
        points = place[:, None] * rule.nodes + 1j * offsets[which, line, None]
        points = centroid - 1j * points * normals[which, None]
        values = self.root.terms.values(self.root.frame.coordinates(points.reshape(1, -1)))
        integrals = rule.weights @ values.reshape(*points.shape, -1) * (sign * place)[:, None]
        sums = [np.bincount(which * _OFFSETS + line, term, offsets.size) for term in integrals.T]
        return np.transpose(sums).reshape(*offsets.shape, -1), spacing
