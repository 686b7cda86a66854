"""Textbook cubic elements with nodal unknowns. They share no code and no idea with the models."""

import numpy as np
from scipy import sparse
from scipy.sparse import linalg


class Line:
    """The value, slope and curvature of a field at all Gauss points, as sparse matrices."""

    def __init__(self, rows, elements):
        nodes = np.unique(np.round([*rows, *np.linspace(rows[0], rows[-1], elements + 1)], 9))
        h, (t, w) = np.diff(nodes)[:, None], np.polynomial.legendre.leggauss(5)
        t = (t + 1) / 2
        self.x, self.dx = (nodes[:-1, None] + h * t).ravel(), (h * w / 2).ravel()
        cubics = [[2, -3, 0, 1], [1, -2, 1, 0], [-2, 3, 0, 0], [1, -1, 0, 0]]
        point = np.tile(np.arange(len(self.x)), 4)
        unknown = 2 * (point // 5) + np.repeat(range(4), len(self.x))

        def derivative(order):
            values = [
                np.polyval(np.polyder(cubic, order), t) * h ** (n % 2 - order)
                for n, cubic in enumerate(cubics)
            ]
            return sparse.csr_array((np.ravel(values), (point, unknown)))

        self.fields, self.size = [derivative(order) for order in range(3)], 2 * len(nodes)

    def field(self, which, of):
        """One of several fields that stand one after the other among the unknowns."""
        place = np.eye(of)[[which]]
        return [sparse.csr_array(sparse.kron(place, rows)) for rows in self.fields]

    def square(self, density, rows):
        return rows.T @ times(density * self.dx, rows)


def times(factor, rows):
    return sparse.diags_array(factor) @ rows


def point(size, amounts):
    """The square of a sum of single unknowns."""
    row = sparse.csr_array(([*amounts.values()], ([0] * len(amounts), [*amounts])), (1, size))
    return row.T @ row


def lowest(stiffness, mass, held, count, shift=0.0):
    free = np.setdiff1d(range(stiffness.shape[0]), held)
    stiffness, mass = (sparse.csc_array(m)[free][:, free] for m in (stiffness, mass))
    start = np.ones(len(free))
    return np.sort(linalg.eigsh(stiffness, count, mass, shift, v0=start, return_eigenvectors=False))
