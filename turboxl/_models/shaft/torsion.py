"""Torsional frequencies of a shaft that is free at its ends, and that shaft as lumped inertias.

See docs/guide/torsion.md, "How the shaft is solved".
"""

from typing import NamedTuple

import numpy as np

from turboxl._errors import NoAnswer
from turboxl._gauss import gauss
from turboxl._models.numerics import chain, converge
from turboxl._models.numerics.memory import remember
from turboxl._models.numerics.mesh import Mesh
from turboxl._models.shaft.rotor import SAME_PLACE, Discs, Shaft
from turboxl._models.shaft.train import Train
from turboxl._types import Array

#: So many modes of a lumped shaft lie this close to those of the shaft itself.
KEPT_MODES, _KEPT_TO = 3, 0.005
_MOST_HALVINGS = 60


@remember
def shaft_frequency(shaft: Shaft, discs: Discs, mode: int) -> float:
    """In rad/s. The rigid mode is number 0."""
    first, rule = shaft.mesh(discs.position), gauss(4)
    sections, weights = shaft.sections(first, rule.nodes), first.weights(rule)
    inertia = (2 * sections.diametral_inertia * weights).sum() + discs.polar_inertia.sum()
    # This much of the inertia makes the stiffness definite, and lies below the lowest frequency.
    shift = 1 / (inertia * (weights / sections.torsion).sum())
    travel_time = (np.sqrt(2 * sections.diametral_inertia / sections.torsion) * weights).sum(1)

    def solve(mesh: Mesh, terms: int) -> tuple[converge.Trial, float]:
        shapes = chain.Shapes(mesh, 1, 1, terms)
        sections, twist = shaft.sections(mesh, shapes.rule.nodes), shapes.strain(0)
        angle = shapes.integral(0, twist)
        element, fraction = mesh.locate(discs.position)
        at_ends = np.zeros((mesh.size, 2, 1))
        np.add.at(at_ends[:, :, 0], (element, np.rint(fraction).astype(int)), discs.polar_inertia)
        ends = np.hstack([np.eye(1, terms + 1) + 0 * shapes.transfer, shapes.transfer])
        motion = np.hstack(
            [shapes.weighted(2 * sections.diametral_inertia, angle), np.sqrt(at_ends) * ends]
        )
        stiffness = shapes.form(sections.torsion, twist) + shift * chain.squared(motion)
        joined = shapes.chain()
        values, vectors = chain.modes(joined, stiffness, motion, [], mode + 1)
        return converge.Trial(joined, stiffness, values, vectors), np.sqrt(values[-1] - shift)

    return converge.refine(solve, first.divided(mode * travel_time / travel_time.sum()), 8, 1e-8)


class LumpedShaft(NamedTuple):
    position: Array
    inertia: Array
    #: From each place to the next.
    stiffness: Array


@remember
def lumped(shaft: Shaft, discs: Discs) -> LumpedShaft:
    """With a place at each end and each disc, and as many between them as the modes need."""
    modes, length = range(1, KEPT_MODES + 1), shaft.length.sum()
    exact = np.array([shaft_frequency(shaft, discs, mode) for mode in modes])
    places = np.unique([0, *discs.position, length])
    places = places[np.diff(places, prepend=-np.inf) > SAME_PLACE * length]
    for _ in range(_MOST_HALVINGS):
        found, coarseness = _lumped_at(shaft, discs, places)
        train = Train.chain(found.inertia, found.stiffness)
        if train.mode_count >= KEPT_MODES:
            errors = np.array([train.frequency(mode) for mode in modes]) / exact - 1
            if np.abs(errors).max() <= _KEPT_TO:
                return found
        middles = (places[:-1] + places[1:]) / 2
        places = np.union1d(places, middles[coarseness >= 0.3 * coarseness.max()])
        if len(places) > len(discs.position) + 1000:
            break
    raise NoAnswer("No lumped inertias were found that keep its modes.", cause="no-convergence")


def _lumped_at(shaft: Shaft, discs: Discs, places: Array) -> tuple[LumpedShaft, Array]:
    """With each piece's own inertia times its flexibility, to which its error is proportional."""
    mesh, rule = shaft.mesh(places), gauss(16)
    sections, weights = shaft.sections(mesh, rule.nodes), mesh.weights(rule)
    piece = np.searchsorted(places[1:-1], mesh.left[:, 0] + mesh.width / 2).repeat(len(rule.nodes))
    slices = (2 * sections.diametral_inertia * weights).ravel()
    yields = (weights / sections.torsion).ravel()
    own, flexibility = np.bincount(piece, slices), np.bincount(piece, yields)
    # A slice goes to the two ends of its piece in the shares in which it follows their twist.
    shares = yields / flexibility[piece]
    to_right = np.bincount(piece, slices * (shares.cumsum() - shares / 2 - piece).clip(0, 1))
    inertia = np.append(own - to_right, 0) + np.append(0, to_right)
    nearest = np.searchsorted((places[:-1] + places[1:]) / 2, discs.position)
    np.add.at(inertia, nearest, discs.polar_inertia)
    return LumpedShaft(places, inertia, 1 / flexibility), own * flexibility
