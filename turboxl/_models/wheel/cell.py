"""A blade with its pitch of the band, and how such cells join each other and the disc.

See docs/methods/bands.md, "The cell".
"""

from typing import NamedTuple, Self

import numpy as np
import scipy

from turboxl._models.blade.reduced import ReducedBlade
from turboxl._models.blade.tip import TURNS, Joint
from turboxl._models.wheel import band_limits, cyclic
from turboxl._models.wheel.band_mesh import BandMesh
from turboxl._models.wheel.band_piece import Modes, Piece
from turboxl._models.wheel.cyclic import Sector, Wheel
from turboxl._models.wheel.harmonic import WheelForms
from turboxl._types import Array

#: A band seldom raises a blade's higher modes by more than this factor.
_MOST_RISE = 2.0
#: The cell's own modes are kept up to this multiple of the highest frequency that is wanted.
_REACH = 6.0


class Cell(NamedTuple):
    """In the blades' modulus and density. The unknowns are the blade's shapes, the joint's slack,
    and the piece's own shapes and those of its cuts."""

    blade: ReducedBlade
    piece: Piece
    #: Gives the piece's shapes.
    to_piece: Array
    #: The `WheelForms`, stacked.
    forms: Array
    #: How many unknowns open the band between two packets. A closed ring has none.
    gap: int
    #: Gives the unknowns from the shapes that the forms are in. None if they are the same.
    basis: Array | None = None

    @classmethod
    def of(cls, wheel: Wheel, blade: ReducedBlade, count: int) -> Self:
        """The band has no steady stress yet."""
        assert wheel.band and blade.joint
        (tip, fit, slack), parts, own = blade.joint, blade.structure, wheel.blade
        if wheel.band.flexibility:
            hinges = np.eye(len(fit))[:, TURNS]
            slack = np.c_[slack, hinges * np.sqrt(wheel.band.flexibility * own.material.modulus)]
        seat = band_limits.seat(own, wheel.band.width)
        mesh = BandMesh.of(wheel.band, seat, 2 * np.pi / wheel.blade_count, count)
        highest = _MOST_RISE * blade.highest(count)
        piece = Piece.of(mesh, tip, own.root_radius, own.material.poisson, Modes(count, highest))
        to_piece = scipy.linalg.block_diag(np.c_[fit, slack], np.eye(len(piece.pull) - len(fit)))
        forms, size = to_piece.T @ piece.forms @ to_piece, len(parts.mass)
        forms[:, :size, :size] += parts[:3]
        loose = size + np.arange(slack.shape[1])
        forms[0, loose, loose] += 1
        return cls(blade, piece, to_piece, forms, piece.cut if wheel.band.packet else 0)

    @property
    def joint(self) -> Joint:
        assert self.blade.joint
        return self.blade.joint

    @property
    def blade_size(self) -> int:
        return len(self.blade.structure.mass)

    def condensed(self, spin: float, highest: float) -> "Cell":
        """For vibration up to that frequency, from rest up to Ω² = `spin`. With the root and the
        cuts held, its far higher modes only follow those statically."""
        stiffness, mass = self.forms[0] + spin * self.forms[1], self.forms[2]
        inner = slice(self.blade.structure.root.size, -2 * self.piece.cut)
        # The shift is for a band that its heat has buckled.
        shifted = stiffness[inner, inner] + highest**2 * mass[inner, inner]
        inverse, modes = cyclic.lowest(mass[inner, inner], shifted, len(shifted))
        low = inverse * (_REACH * highest) ** 2 > 1
        basis = np.eye(len(mass))
        high = modes[:, ~low] / np.sqrt(1 - highest**2 * inverse[~low])
        basis[inner] -= high @ (high.T @ stiffness[inner])
        kept = np.zeros((len(mass), low.sum()))
        kept[inner] = modes[:, low]
        basis = np.hstack([basis[:, : inner.start], kept, basis[:, inner.stop :]])
        return self._replace(forms=basis.T @ self.forms @ basis, basis=basis)

    def harmonic(self, wheel: Wheel, disc: Sector, wave: int, gap: int) -> Sector:
        """The closed ring with that many waves, on the disc's part for them.

        The unknowns are the disc's, the cell's between its root and its cuts, and the right cut's.
        With a `gap`, the last ones open the left cut from the right one of the cell before.
        """
        (roots, first), cut = disc.blade.shape, self.piece.cut
        back = np.exp(-2j * np.pi * wave / wheel.blade_count)

        def joined(rows: Array) -> Array:
            left, right = rows[..., -2 * cut : -cut], rows[..., -cut:]
            parts = rows[..., :roots] @ disc.blade, rows[..., roots : -2 * cut], right + back * left
            return np.concatenate([*parts, left] if gap else parts, -1)

        scale = np.array([wheel.stiffer, wheel.heavier, wheel.heavier])[:, None, None]
        forms = joined(joined(scale * self.forms).conj().swapaxes(1, 2))
        forms[:, :first, :first] += disc.forms
        return Sector(
            WheelForms(*forms),
            joined(np.eye(len(self.forms[0])) if self.basis is None else self.basis),
        )

    def on_disc(self, wheel: Wheel, discs: tuple[Sector, ...], wave: int, gap: int) -> Sector:
        """As `harmonic`, for any number of waves, and without the rigid modes of a free wheel."""
        diameters = min(wave, wheel.blade_count - wave)
        disc = discs[diameters]
        if wave > diameters:
            disc = Sector(WheelForms(*np.conj(disc.forms)), disc.blade.conj())
        sector = self.harmonic(wheel, disc, wave, gap)
        return cyclic.elastic(wheel, sector, diameters, len(disc.blade), gap)
