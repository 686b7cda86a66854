"""A wheel with a band, reduced: its cell under the steady stress, and its disc.

See docs/methods/bands.md, "The steady state".
"""

from typing import NamedTuple

import numpy as np

from turboxl._errors import InputError
from turboxl._models.blade import reduced
from turboxl._models.blade.loft import Outlines
from turboxl._models.blade.steady_terms import SteadyTerms
from turboxl._models.blade.structure import SPARE
from turboxl._models.blade.tip import TURNS
from turboxl._models.numerics.memory import remember
from turboxl._models.wheel import band_limits, band_steady, cyclic, packets
from turboxl._models.wheel.band_steady import RADIAL, Growth
from turboxl._models.wheel.cell import Cell
from turboxl._models.wheel.cyclic import DiscSectors, Sector, Wheel
from turboxl._models.wheel.packets import Packet
from turboxl._models.wheel.response import Wanted, unstable
from turboxl._types import Array

#: A packet is solved for the ring's count of modes times its blades, of which this many count.
_MOST_SHARED = 8
#: These bound the memory: the most modes of the ring, and of the packet, times its blades.
_MOST_RING_MODES, _MOST_WORK = 400, 8000


class BandShares(NamedTuple):
    """What a band means to each of some modes."""

    #: Its share of the strain energy.
    energy: Array
    #: The estimated relative error of the frequency that stems from its model.
    error: Array
    #: The relative change of the frequency by the stress from the heat in the band and the blades.
    heat: Array
    #: About what its steady change of shape, which is left out, would do to the frequency.
    reshaping: Array
    #: As in `BandedWheel`.
    steady: Array


class BandedWheel(NamedTuple):
    """In the blades' modulus and density, but for the disc."""

    cell: Cell
    #: The cell as it vibrates.
    condensed: Cell
    discs: DiscSectors
    #: As `SteadyTerms.loads`, on the cell.
    loads: Array
    growth: Growth
    #: The band's greatest nominal strain, and its sag over its thickness. A column is over Ω², and
    #: the other is from the heat.
    steady: Array
    #: The stiffness that the piece gets from its stress, in the same two cases.
    stiffening: Array
    #: The stiffness of its left span and of its right one, if there are packets.
    spans: Array
    #: Half of the stiffness that its change of shape would give it over Ω², in the first order.
    reshaping: Array
    #: The part of the cell's stiffness that stems from the heat, in the blade too.
    heated: Array
    #: The numbers of waves in which the heat buckles the band at rest.
    buckled: tuple[int, ...]
    #: As `band_limits.sensitivity`.
    sensitivity: Array

    def unstable(self) -> InputError:
        if self.discs.buckled:
            return unstable()
        return InputError(
            "The band is not stable. Either the speed is far too high for it, or the heat buckles "
            "it, since it is taken to be as hot as the rim. Make it thicker.",
            cause="buckled-band",
        )

    def shares(self, cells: Array, frequencies: Array, speed: Array | float) -> BandShares:
        """Of modes with a strain energy of 1: blade × unknown × mode."""

        def energy(matrix: Array, vectors: Array) -> Array:
            return (vectors.conj() * (matrix @ vectors)).real.sum((0, 1))

        pieces = self.cell.to_piece @ cells
        in_band = energy(self.cell.piece.forms.stiffness, pieces)
        in_ends = energy(self.spans, pieces[[0, -1]]) if self.cell.gap else 0 * in_band
        error = band_limits.with_neighbours(frequencies, self.sensitivity @ [in_band, in_ends])
        reshaping = speed**2 * energy(self.reshaping, pieces)
        heat = energy(self.heated, cells) / 2 if self.growth.heat else 0 * in_band
        return BandShares(in_band, error, heat, reshaping, self.steady)


@remember
def banded(wheel: Wheel, speed: float, count: int) -> BandedWheel:
    """For `count` modes of the closed ring, from rest up to that speed in rad/s."""
    band = wheel.band
    assert band
    blade = reduced.reduced(wheel.blade, speed, min(count, reduced.COUNTS[-1]), band.width)
    cell, terms = Cell.of(wheel, blade, count), SteadyTerms.of(wheel.blade, blade)
    size, to_piece, growth = cell.blade_size, cell.to_piece, Growth.of(wheel)
    loads = np.pad(terms.loads, ((0, 0), (0, to_piece.shape[1] - size)))
    loads[0] += cell.piece.pull @ to_piece
    states = band_steady.linear(wheel, cell, loads[0], growth)
    by_spin, by_heat = states.mean(1)
    pull = (loads[0] - cell.forms[0] @ by_spin)[RADIAL]

    gradients = cell.piece.gradients()
    in_piece, in_cell = np.zeros_like(cell.piece.forms[:2]), np.zeros_like(cell.forms[:2])
    steady, on_tip = np.zeros((2, 2)), (_on_tip(cell, by_spin, 1), _on_tip(cell, by_heat, 0))
    for case in range(1 + bool(growth.heat)):
        pieces = to_piece @ states[case].T
        steady[:, case] = cell.piece.nominal_stress(pieces), cell.piece.sag(pieces) / band.thickness
        in_piece[case] = gradients.stiffening(pieces.mean(1))
        # The stress within the joint turns with the band. A solid has it turning with the blade.
        in_joint, turn = cell.joint.tip.turning_stiffness(on_tip[case]), cell.joint.fit[TURNS]
        in_piece[case, TURNS, TURNS] += in_joint
        in_cell[case] = to_piece.T @ in_piece[case] @ to_piece
        in_cell[case, :size, :size] += terms.strains.stiffening(_bent(cell, on_tip[case]))
        if isinstance(wheel.blade.shape, Outlines):
            in_cell[case, :size, :size] -= turn.T @ in_joint @ turn
    (spun, heated), reshaping = in_cell, gradients.reshaping(to_piece @ by_spin, slice(None))
    cell = cell._replace(forms=cell.forms + np.array([heated, spun, 0 * spun]))
    cell = _reshaped(cell, terms, _bent(cell, on_tip[0]))

    wanted = _wanted(wheel, cell, pull, count)
    discs = cyclic.sectors(wheel, blade.structure.root, wanted)
    highest = max(wanted.highest * np.sqrt(wheel.heavier / wheel.stiffer), blade.highest(count))
    condensed = cell.condensed((speed / wheel.blade.material.sound_speed) ** 2, highest)
    buckled = _buckled(wheel, condensed, discs) if growth.heat else ()
    spans = np.array([gradients.stiffness(own) for own in cell.piece.mesh.spans() if cell.gap])
    return BandedWheel(
        *(cell, condensed, discs, loads, growth, steady, in_piece, spans, reshaping, heated),
        *(buckled, band_limits.sensitivity(wheel)),
    )


def _on_tip(cell: Cell, state: Array, spin: float) -> Array:
    """The band's load on each of the tip's shapes."""
    loads = spin * cell.piece.pull - cell.piece.forms.stiffness @ cell.to_piece @ state
    return loads[: len(cell.joint.fit)]


def _bent(cell: Cell, on_tip: Array) -> Array:
    """The clamped blade's deflection under it."""
    parts, bent = cell.blade.structure, np.zeros(cell.blade_size)
    clamped = parts.stiffness[parts.free, parts.free]
    bent[parts.free] = np.linalg.solve(clamped, on_tip @ cell.joint.fit[:, parts.free])
    return bent


def _reshaped(cell: Cell, terms: SteadyTerms, bent: Array) -> Cell:
    """With the stiffness from the change of shape that the band adds to the blade's own."""
    blade, roots = cell.blade, cell.blade.structure.root.size
    modes, change = slice(roots, roots + len(blade.second_order)), np.zeros_like(blade.reshaping)
    change[modes, modes] = terms.strains.reshaping(bent, modes)
    factor = np.linalg.cholesky(blade.structure.stiffness[modes, modes])
    blade = blade._replace(
        reshaping=blade.reshaping + change + change.T,
        second_order=blade.second_order + np.linalg.solve(factor, change[modes]),
    )
    forms = cell.forms.copy()
    forms[1, : len(change), : len(change)] += change + change.T
    return cell._replace(blade=blade, forms=forms)


def _wanted(wheel: Wheel, cell: Cell, pull: float, count: int) -> Wanted:
    """The wheel's modes lie below those of the ring on a rigid disc."""
    free, rigid = (
        cyclic.wanted_by(wheel, cell.blade.structure, count),
        band_steady.springs(wheel, cell, 0),
    )
    # The shift is for a band that its heat has buckled.
    highest, shift = 0.0, free.highest**2
    for wave in {wheel.blade_count // 5, wheel.blade_count // 2}:
        stiffness, _, mass = cell.harmonic(wheel, rigid, wave, 0).forms
        inverse = cyclic.lowest(mass, stiffness + shift * mass, count)[0]
        highest = max(highest, np.sqrt(abs(1 / inverse[-1] - shift)))
    return free._replace(
        modes=2 * count - SPARE if cell.gap else count,
        lowest=min(free.lowest, highest / 2),
        highest=highest,
        pull=pull * wheel.heavier / wheel.face_per_blade,
    )


def _buckled(wheel: Wheel, cell: Cell, discs: DiscSectors) -> tuple[int, ...]:
    def definite(wave: int) -> bool:
        try:
            np.linalg.cholesky(cell.on_disc(wheel, discs.sectors, wave, 0).forms.stiffness)
        except np.linalg.LinAlgError:
            return False
        return True

    waves = range(len(discs.sectors))
    return tuple(wave for wave in waves if wave not in discs.buckled and not definite(wave))


def ring_count(wheel: Wheel, count: int) -> int:
    """How many modes of the ring to solve for. A long packet has many of its own for each."""
    while count > reduced.COUNTS[0] and count * wheel.packet > _MOST_RING_MODES:
        count //= 2
    return count


def sector(
    wheel: Wheel, speed: float, count: int, model: BandedWheel, diameters: int
) -> tuple[Sector, int]:
    """Of the wheel as `banded` gives it for the `ring_count`, with how many modes it is good for.
    It gives the unknowns of each blade's cell."""
    if not model.cell.gap:
        ring = model.condensed.on_disc(wheel, model.discs.sectors, diameters, 0)
        return ring._replace(blade=ring.blade[None]), count
    most = min(count * min(wheel.packet, _MOST_SHARED), _MOST_WORK // wheel.packet)
    return _of_packet(wheel, speed, ring_count(wheel, count), most, diameters)


@remember
def _of_packet(
    wheel: Wheel, speed: float, count: int, most: int, diameters: int
) -> tuple[Sector, int]:
    model = banded(wheel, speed, count)
    cell, discs = model.condensed, model.discs

    def harmonic(wave: int) -> Sector:
        return cell.on_disc(wheel, discs.sectors, wave, cell.gap)

    shift = cyclic.wanted_by(wheel, cell.blade.structure, count).lowest ** 2
    spin = (speed / wheel.material.sound_speed) ** 2
    try:
        return packets.reduced(
            Packet.of(wheel, diameters, harmonic, cell.gap), spin, shift, count, most
        )
    except (np.linalg.LinAlgError, InputError):
        raise model.unstable() from None
