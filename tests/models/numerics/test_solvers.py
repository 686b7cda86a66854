"""The shared solvers against dense solutions, and when they are made to fail."""

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, sparse, spatial

import turboxl
from tests.helpers import STEEL
from turboxl._models.numerics import band, cholesky, eigen
from turboxl._models.numerics.multifrontal import Elimination

SIZE = 60
RANDOM = np.random.default_rng(1)
STIFFNESS = np.diag(2 + RANDOM.random(SIZE) / 100) - np.eye(SIZE, k=1) - np.eye(SIZE, k=-1)
MASS = np.diag(1 + RANDOM.random(SIZE))
LOADS = RANDOM.standard_normal((SIZE, 3))
LOWER = np.linalg.cholesky(STIFFNESS)
MOVED = np.linalg.solve(STIFFNESS, LOADS)


def entries(matrix):
    rows, columns = np.nonzero(matrix)
    return band.Entries(rows, columns, matrix[rows, columns], len(matrix))


def by_mass():
    return eigen.lowest_modes(lambda x: np.linalg.solve(STIFFNESS, x), sparse.csr_array(MASS), 4)


def by_rows():
    rows = np.sqrt(MASS)
    return eigen.lowest_modes_by_rows(
        lambda y: np.linalg.solve(STIFFNESS, rows @ y), lambda x: rows @ x, SIZE, 4
    )


def test_the_dense_factor():
    factor = cholesky.factorize(STIFFNESS.copy())
    assert cholesky.solve(factor, LOADS) == approx(MOVED)
    assert LOWER @ cholesky.forward_substitute(factor, LOADS) == approx(LOADS)
    assert LOWER.T @ cholesky.back_substitute(factor, LOADS) == approx(LOADS)
    assert cholesky.energy_coordinates(factor, LOADS) == approx(LOWER.T @ LOADS)


def test_the_band_factor():
    assert band.band_solver(entries(STIFFNESS))(LOADS) == approx(MOVED)
    assert band.solve_definite(entries(STIFFNESS).lower_band(), LOADS) == approx(MOVED)
    with pytest.raises(np.linalg.LinAlgError):
        band.band_solver(entries(STIFFNESS - 0.1 * MASS))


def random_mesh(points, seed):
    """Triangles that crowd round a point, with two unknowns at each vertex and some of them held.
    Gives their unknowns, their sides, and a definite matrix of each."""
    rng = np.random.default_rng(seed)
    vertices = spatial.Delaunay(rng.random((points, 2)) ** 3).simplices
    ends = np.sort(vertices[:, [[0, 1], [1, 2], [0, 2]]], 2) @ [points, 1]
    free = rng.random(2 * points) > 0.1
    numbers = rng.permutation(free.sum())[free.cumsum() - 1]
    unknowns = np.where(free, numbers, -1).reshape(-1, 2)[vertices].reshape(-1, 6)
    rows = rng.standard_normal((len(vertices), 8, 6))
    return unknowns, ends, rows.swapaxes(1, 2) @ rows


@pytest.mark.parametrize(("points", "last"), [(3, 0), (3, 2), (20, 0), (300, 0), (300, 7)])
def test_the_factor_of_a_mesh(points, last):
    unknowns, sides, matrices = random_mesh(points, points)
    size, pairs = unknowns.max() + 1, (unknowns[:, :, None], unknowns[:, None])
    dense = np.zeros((size + 1, size + 1))
    np.add.at(dense, pairs, matrices)
    dense, loads = dense[:-1, :-1], np.random.default_rng(0).standard_normal((size, 3))
    elimination = Elimination.of(unknowns, sides, last)
    solve = elimination.solver(band.Entries(*pairs, matrices, size))
    assert dense @ solve(loads) == approx(loads) and dense @ solve(loads[:, 0]) == approx(
        loads[:, 0]
    )
    lowest = np.linalg.eigvalsh(dense)[0]
    dense[size - last :, size - last :] += 1  # The last may be coupled beyond their triangles.
    own = entries(dense)
    factor = elimination.factor(elimination.places(own.rows, own.columns), own.values)
    energy = factor.forward_substitute(loads)
    assert energy.T @ energy == approx(loads.T @ np.linalg.solve(dense, loads))
    if last:
        loads[:-last] = 0
        assert factor.forward_substitute_last(loads[-last:]) == approx(
            factor.forward_substitute(loads)[-last:]
        )
    else:
        elimination.solver(entries(dense - 0.99 * lowest * np.eye(size)))
        with pytest.raises(np.linalg.LinAlgError):
            elimination.solver(entries(dense - 1.01 * lowest * np.eye(size)))


def test_the_factor_of_a_mesh_is_far_from_full():
    unknowns, sides, _ = random_mesh(3000, 0)
    assert Elimination.of(unknowns, sides).storage < 0.03 * unknowns.max() ** 2


def test_an_indefinite_band():
    matrix, stored = STIFFNESS - MASS, np.zeros((4, SIZE))
    rows, columns = np.nonzero(matrix)
    stored[2 + rows - columns, columns] = matrix[rows, columns]
    assert matrix @ band.lu_solver(stored, 1)(LOADS) == approx(LOADS)
    with pytest.raises(np.linalg.LinAlgError):
        band.lu_solver(0 * stored, 1)


@pytest.mark.parametrize("solver", [by_mass, by_rows])
def test_arpack_gives_the_dense_modes(solver):
    values, vectors = solver()
    dense, shapes = linalg.eigh(STIFFNESS, MASS)
    assert values == approx(dense[:4], 1e-10)
    assert np.abs(shapes[:, :4].T @ MASS @ vectors) == approx(np.eye(4), abs=1e-6)


def test_blocks_find_equal_eigenvalues():
    spectrum = np.repeat(1 / np.arange(1, 31) ** 2, 2)
    turn = np.linalg.qr(np.random.default_rng(2).standard_normal((SIZE, SIZE)))[0]
    matrix, goal = turn * spectrum @ turn.T, eigen.Goal(np.full(4, 1e-7))
    values, vectors = eigen.block_lanczos(lambda x: matrix @ x, LOADS, lambda _: goal)
    assert len(values) < SIZE
    assert values[:4] == approx(spectrum[:4], 1e-12)
    assert matrix @ vectors == approx(vectors * spectrum[:4], abs=1e-7)


def test_blocks_that_cannot_meet_the_residual_are_refused():
    unsymmetric, goal = np.triu(STIFFNESS), eigen.Goal(np.full(2, 1e-3))
    with pytest.raises(turboxl.InputError) as caught:
        eigen.block_lanczos(lambda x: unsymmetric @ x, LOADS, lambda _: goal)
    assert caught.value.cause == "no-convergence"


def gives_up(values, vectors):
    raise sparse.linalg.ArpackNoConvergence("forced", values, vectors)


@pytest.mark.parametrize(
    "spoil",
    [gives_up, lambda values, x: (1.01 * values, x), lambda values, x: (values, np.nan * x)],
    ids=["error", "wrong", "nan"],
)
@pytest.mark.parametrize("theory", ["solid", "thick"])
def test_a_failure_of_arpack_is_a_refusal(monkeypatch, spoil, theory):
    real = sparse.linalg.eigsh
    monkeypatch.setattr(sparse.linalg, "eigsh", lambda *a, **named: spoil(*real(*a, **named)))
    profile = [[radius, 0.0213] for radius in np.linspace(0.1, 0.5, 40)]
    with pytest.raises(turboxl.InputError) as caught:
        turboxl.disc_freq(profile, 2, 1000, **STEEL, theory=theory)
    assert caught.value.cause == "no-convergence"


def test_rounding_in_a_very_thin_free_disc_is_no_failure():
    given = {"profile": [[0, 2.6e-4], [0.5, 2.6e-4]], "nodal_diameters": 1, "rpm": 0, "mode": 4}
    plate = turboxl.disc_freq(**given, **STEEL)
    assert turboxl.disc_freq(**given, **STEEL, theory="solid") == approx(plate, 2e-3)


@pytest.mark.parametrize("second", [1, 1 + 1e-9, 1.001, 1.03, 1.3, 5, 1e4])
@pytest.mark.parametrize("seed", range(3))
def test_the_lowest_mode_alone_is_found_however_near_the_next_one_is(second, seed):
    random = np.random.default_rng(seed)
    shapes = np.linalg.qr(random.standard_normal((80, 80)))[0] * random.uniform(0.5, 2, 80)
    values = 3 * np.append(1, second * np.geomspace(1, 1e3, 79))
    stiffness, mass = shapes * values @ shapes.T, shapes @ shapes.T
    (value,), vector = eigen.lowest_dense(stiffness, mass, 1)
    assert value == approx(3, 1e-7) and (vector.T @ mass @ vector).item() == approx(1)
    assert stiffness @ vector == approx(3 * mass @ vector, abs=1e-5)
