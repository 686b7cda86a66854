"""The stiffness of a deflected, stressed blade against a further motion.

See docs/methods/blade-stress.md, "Large deflections".
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from turboxl._models.blade.samples import SLOPES, VALUE, lengthwise
from turboxl._models.blade.solid import hooke
from turboxl._models.blade.steady.equations import OUTWARD, LoadedSolid
from turboxl._models.numerics.frontal import FrontalFactor
from turboxl._types import Array


@cache
def _energy_root(poisson: float) -> Array:
    """Six symmetric tensors R, such that the squares of R : ε sum to σ : ε."""
    units = np.eye(9).reshape(9, 3, 3)
    sizes, tensors = np.linalg.eigh(hooke(units, poisson).reshape(9, 9))
    return (tensors[:, 3:] * np.sqrt(sizes[3:])).T.reshape(6, 3, 3)


class Tangent:
    """Of one deflection, whose gradient is given."""

    def __init__(self, problem: LoadedSolid, gradient: Array) -> None:
        self.problem = problem
        fields = problem.samples.fields.transpose(0, 3, 1, 2)
        stations, points, count, across = fields.shape
        axes, tilted = lengthwise(count)
        # The gradient of h φ, for a unit of h and of h′: station × point × axis × (both × function)
        slopes = np.zeros((stations, points, 3, 2, across))
        slopes[..., 0, :], slopes[:, :, axes, 1] = fields[:, :, SLOPES], fields[:, :, tilted]
        self.slopes = slopes.reshape(stations, points, 3, -1)
        self.slopes *= np.sqrt(problem.volumes)[:, :, None, None]
        # δε = ∇v (1 + G)ᵀ, and R : δε is linear in ∇v: station × point × (R × direction) × axis
        deformed = gradient + np.eye(3)[:, :, None]
        law = np.tensordot(deformed, _energy_root(problem.loads.poisson), (1, 2))
        law = law.transpose(0, 2, 3, 1, 4).reshape(stations, points, 18, 3)
        #: ∫ δε : C δε over each section: 2 × 2 × station × (direction × function), twice.
        self.elastic = np.empty((2, 2, stations, 3, across, 3, across))
        for station in range(stations):  # One at a time stays within the processor's cache.
            strains = (law[station] @ self.slopes[station]).reshape(6 * points, -1)
            products = (strains.T @ strains).reshape(3, 2, across, 3, 2, across)
            self.elastic[:, :, station] = products.transpose(1, 4, 0, 2, 3, 5)

    def factor(self, stress: Array, share: float) -> FrontalFactor:
        """Under that stress and that share of the spin. Raises LinAlgError unless it is stable."""
        return FrontalFactor.of(self._elements(stress, share), self.problem.width)

    def _elements(self, stress: Array, share: float) -> Iterator[Array]:
        problem, (stations, _, _, both) = self.problem, self.slopes.shape
        pulled = (np.moveaxis(stress, 3, 1).copy() @ self.slopes).reshape(stations, -1, both)
        prestress = self.slopes.reshape(pulled.shape).swapaxes(1, 2) @ pulled
        prestress = prestress.reshape(stations, 2, both // 2, 2, -1).transpose(1, 3, 0, 2, 4)
        values, masses = problem.samples.fields[:, VALUE], problem.masses[:, None]
        softening = share * problem.loads.spin * (values * masses) @ values.swapaxes(1, 2)
        row, column, degrees = 0, 0, problem.layout.degrees
        for element, degree in enumerate(degrees, 1):
            rows = slice(row, row + degree + 2 + (element == len(degrees)))
            sections = self.elastic[:, :, rows].copy()
            for axis, outward in enumerate(OUTWARD):
                sections[:, :, :, axis, :, axis] += prestress[:, :, rows]
                sections[0, 0, :, axis, :, axis] -= outward * softening[rows]
            functions = problem.samples.stations.functions[:, rows, column : column + degree + 1]
            matrix = _along(functions, sections, problem.width)
            yield self._hinged(matrix) if element == 1 else matrix
            row, column = rows.stop, column + degree

    def _hinged(self, matrix: Array) -> Array:
        """The first element, with the hinge's turns in place of the root's coefficients."""
        width, hinge = self.problem.width, self.problem.hinge
        if not hinge.size:
            return matrix[width:, width:]
        coupling = hinge.T @ matrix[:width, width:]
        own = hinge.T @ matrix[:width, :width] @ hinge + np.eye(2) / self.problem.loads.flexibility
        return np.block([[own, coupling], [coupling.T, matrix[width:, width:]]])


def _along(functions: Array, sections: Array, width: int) -> Array:
    """The sum over stations of h or h′ of each function on either side, times the sections'. The
    blocks below the diagonal are left at 0."""
    count, sections = functions.shape[2], sections.reshape(-1, width**2)
    pairs = np.einsum("psk,qsl->klpqs", functions, functions).reshape(count, count, -1)
    matrix = np.zeros((count, width, count, width))
    for row in range(count):
        matrix[row, :, row:] = (
            (pairs[row, row:] @ sections).reshape(-1, width, width).swapaxes(0, 1)
        )
    return matrix.reshape(count * width, -1)
