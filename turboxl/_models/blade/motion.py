"""How a blade moves in some modes, and the stress that follows, alone or on its wheel.

x is tangential, y axial and z radial, from the root. Positions lie between the root and the tip.
See docs/methods/blade.md, "Shapes and stresses".
"""

from typing import NamedTuple, Protocol

import numpy as np

from turboxl._models.blade.section import Moments
from turboxl._types import Array


class Displacement(NamedTuple):
    """The rigid motion that fits each section best: position × direction × mode."""

    #: Of the centroid.
    shift: Array
    #: About x, y and z. The last is the turn from x toward y.
    rotation: Array


class Resultants(NamedTuple):
    """What the blade beyond a section exerts on it: position × direction × mode."""

    force: Array
    #: About the section's centroid.
    moment: Array


class BladeField(Protocol):
    """What the unknowns of a solid or of a beam mean, for a modulus of 1. The vectors are real."""

    def sections(self, positions: Array) -> Moments: ...

    def displacement(self, vectors: Array, positions: Array) -> Displacement: ...

    def resultants(self, vectors: Array, positions: Array) -> Resultants: ...

    def stress(self, vectors: Array, positions: Array, points: Array) -> Array: ...

    def moved(self, vectors: Array, positions: Array, points: Array) -> Array: ...


class BladeMotion(NamedTuple):
    """In SI, for modes of unit modal mass. Where they are complex, so is every result, and the
    motion is the real part of its product with e^(iωt)."""

    field: BladeField
    modulus: float
    #: The reduced blade's shapes in the field's unknowns, and each mode's amplitude of each shape.
    basis: Array
    amplitudes: Array
    #: Of each mesh that is blended in the blade's results. Mostly there is one.
    shares: tuple[float, ...]

    def displacement(self, positions: Array) -> Displacement:
        parts = self.field.displacement(self._vectors(), positions)
        return Displacement(*map(self._joined, parts))

    def resultants(self, positions: Array) -> Resultants:
        parts = self.field.resultants(self._vectors(), positions)
        return Resultants(*(self.modulus * self._joined(part) for part in parts))

    def stress(self, positions: Array, points: Array) -> Array:
        """At points x + iy within the sections, a row for each position: position × point × 3 × 3
        × mode. A beam's centroids lie at 0."""
        return self.modulus * self._joined(self.field.stress(self._vectors(), positions, points))

    def moved(self, positions: Array, points: Array) -> Array:
        """The displacement of such points: position × point × direction × mode."""
        return self._joined(self.field.moved(self._vectors(), positions, points))

    def of_modes(self, which: slice | Array) -> "BladeMotion":
        return self._replace(amplitudes=self.amplitudes[:, which])

    def fibre_stress(self, positions: Array, fibre: Array, edgewise_fibre: Array) -> Array:
        """The largest amplitude of N/A ± M c/I ± Mₑ cₑ/Iₑ: position × mode. c and cₑ are each
        section's farthest distances from its long and its short principal axis.

        This is the nominal stress of pull and bending, to which torsion adds nothing.
        """
        at, (force, moment) = self.field.sections(positions), self.resultants(positions)
        cosine, sine = np.cos(at.angle)[:, None], np.sin(at.angle)[:, None]
        pull = force[:, 2] / at.area[:, None]
        flap = (cosine * moment[:, 0] + sine * moment[:, 1]) * (fibre / at.least)[:, None]
        edge = (cosine * moment[:, 1] - sine * moment[:, 0]) * (edgewise_fibre / at.greatest)[
            :, None
        ]
        return np.abs([pull + up * flap + on * edge for up in (1, -1) for on in (1, -1)]).max(0)

    def _vectors(self) -> Array:
        """The real parts of complex modes come first, and then the imaginary ones."""
        own = self.amplitudes
        return self.basis @ (np.hstack([own.real, own.imag]) if np.iscomplexobj(own) else own)

    def _joined(self, values: Array) -> Array:
        if not np.iscomplexobj(self.amplitudes):
            return values
        real, imaginary = np.split(values, 2, -1)
        return real + 1j * imaginary
