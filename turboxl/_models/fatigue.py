"""Safety under a steady stress with a vibration on top of it."""

import numpy as np

from turboxl._types import Array


def goodman_safety(
    steady: Array,
    amplitude: Array,
    strength: Array | float,
    endurance: Array | float,
    notch: Array | float,
) -> Array:
    """The factor on both stresses that reaches Goodman's line: 1 / (K σa / σe + σm / σu).

    A steady compression counts as 0. With neither tension nor amplitude the factor is infinite.
    """
    tension = np.where(steady <= 0, 0.0, steady)
    with np.errstate(divide="ignore"):
        return 1 / (notch * amplitude / endurance + tension / strength)


def yield_safety(steady: Array, amplitude: Array, yield_strength: Array | float) -> Array:
    """The factor on both stresses at which the first cycle yields: σy / (|σm| + σa)."""
    with np.errstate(divide="ignore"):
        return yield_strength / (np.abs(steady) + amplitude)
