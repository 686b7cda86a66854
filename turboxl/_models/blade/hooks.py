"""Nominal stresses in a blade's root and in the rim that holds it, from statics.

See docs/guide/roots.md, "Model".
"""

from typing import NamedTuple

import numpy as np

from turboxl._types import Array


class Hooks(NamedTuple):
    """A value for each pair of hooks, from the airfoil down. `shear`, `contact` and `rim_shear`
    are those of one hook, and the shares sum to 1."""

    length: Array
    neck: Array
    shear: Array
    contact: Array
    rim_neck: Array
    rim_shear: Array
    share: Array

    @property
    def arm(self) -> Array:
        """Between the middles of a pair's two contacts, which are taken to begin at the neck."""
        return self.neck + self.contact

    @property
    def rim_arm(self) -> Array:
        """The same across the post between two slots."""
        return self.rim_neck + self.contact


class RootStress(NamedTuple):
    neck: Array
    shear: Array
    bearing: Array
    rim_neck: Array
    rim_shear: Array


def _edge_stress(force: Array, moment: Array, width: Array, length: Array) -> Array:
    """In a rectangle under tension and bending: F / (b l) + 6 M / (b² l)."""
    return (force + 6 * moment / width) / (width * length)


def stresses(hooks: Hooks, force: float, moment: float) -> RootStress:
    """Each pair takes its share of the force, and of the moment as a couple on its two hooks."""
    moment = abs(moment)
    couple = hooks.share * moment / hooks.arm
    on_hook = hooks.share * force / 2 + couple
    above, below = np.cumsum(hooks.share), np.cumsum(hooks.share[::-1])[::-1]
    # A post holds the harder pressed hooks of one blade, and the relieved ones of the next.
    rim_moment = np.cumsum(couple * hooks.rim_arm)
    return RootStress(
        neck=_edge_stress(below * force, below * moment, hooks.neck, hooks.length),
        shear=on_hook / (hooks.shear * hooks.length),
        bearing=on_hook / (hooks.contact * hooks.length),
        rim_neck=_edge_stress(above * force, rim_moment, hooks.rim_neck, hooks.length),
        rim_shear=on_hook / (hooks.rim_shear * hooks.length),
    )


def lifting_moments(hooks: Hooks, force: float) -> Array:
    """The moment at which one hook of each pair carries nothing. An idle pair has none."""
    return np.where(hooks.share > 0, force * hooks.arm / 2, np.inf)
