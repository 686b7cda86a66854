"""Kirchhoff's free uniform plate, which Stodola 1914 quotes as his Table 1."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from turboxl._types import Array


def beta(diameters: int, circles: int, poisson: float) -> float:
    """β of N = β (h′/R²) √(E/μ), with the half thickness h′."""
    return float(
        _root(diameters, circles, poisson) ** 2 / (2 * np.pi * np.sqrt(3 - 3 * poisson**2))
    )


def nodal_radii(diameters: int, circles: int, poisson: float) -> Array:
    """The zeros of W = Jₖ(xr) + c Iₖ(xr) inside the plate."""
    x, special = _root(diameters, circles, poisson), scipy.special
    moment_j, moment_i, _, _ = _edge_loads(diameters, x, poisson)

    def shape(r: Any) -> Any:
        growing = special.ive(diameters, x * r) * np.exp(x * (r - 1))
        return special.jv(diameters, x * r) - moment_j / moment_i * growing

    return _zeros(shape, np.linspace(max(diameters, 1) / x, 1, 40 * circles + 40))


def _edge_loads(k: int, x: Any, nu: float) -> tuple[Any, Any, Any, Any]:
    """Edge moment and Kirchhoff shear of Jₖ and of e⁻ˣ Iₖ."""
    special = scipy.special
    j, i = special.jv(k, x), special.ive(k, x)
    dj, di = k * j - x * special.jv(k + 1, x), k * i + x * special.ive(k + 1, x)  # x W′
    return (
        -x * x * j - (1 - nu) * (dj - k * k * j),
        x * x * i - (1 - nu) * (di - k * k * i),
        -x * x * dj - (1 - nu) * k * k * (dj - j),
        x * x * di - (1 - nu) * k * k * (di - i),
    )


def _root(k: int, circles: int, nu: float) -> float:
    def determinant(x: Any) -> Any:
        moment_j, moment_i, shear_j, shear_i = _edge_loads(k, x, nu)
        return moment_j * shear_i - moment_i * shear_j

    # With fewer than two diameters, the motion with no circle is rigid and is no root here.
    index = circles - (k < 2)
    scan = np.arange(max(1, k / 2), (k / 2 + circles + 2) * np.pi, 0.5)
    return float(_zeros(determinant, scan, slice(index, index + 1))[0])


def _zeros(function: Callable[[Any], Any], scan: Array, which: slice = slice(None)) -> Array:
    changes = np.flatnonzero(np.diff(function(scan) > 0))[which]
    return np.array(
        [scipy.optimize.brentq(function, *scan[i : i + 2], xtol=1e-14) for i in changes]
    )
