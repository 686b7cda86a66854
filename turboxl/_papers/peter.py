"""Peter 1934: the lowest frequency of a tapered blade, from a sum of influence numbers."""

import numpy as np

from turboxl._types import Array


def influence_numbers(inertia_ratios: Array) -> Array:
    """a′ᵢᵢ = Σ ((i − c)/n)² J₀/J_c over c < i (eq. 11), for i = 2 … n, from J₀/J_c of c < n."""
    n = len(inertia_ratios) + 1
    return np.convolve((np.arange(1, n) / n) ** 2, inertia_ratios)[: n - 1]


def beta_squared(inertia_ratios: Array, area_ratios: Array) -> float:
    """β², from J₀/J_c of all but the last element and Fᵢ/F_s of all but the first.

    Equation 12 prints n⁴ for n².
    """
    n = len(area_ratios) + 1
    return float(n / np.sqrt(influence_numbers(inertia_ratios) @ area_ratios))


def frequency(
    position: Array, area: Array, inertia: Array, modulus: float, density: float, elements: int
) -> float:
    """λ = β²/l² √(E J₀ / μ F_s) (eq. 9), each element sampled at its middle."""
    length = position[-1]
    middles = (np.arange(elements) + 0.5) / elements * length
    beta2 = beta_squared(
        inertia[0] / np.interp(middles[:-1], position, inertia),
        np.interp(middles[1:], position, area) / area[-1],
    )
    return float(beta2 / length**2 * np.sqrt(modulus * inertia[0] / (density * area[-1])))
