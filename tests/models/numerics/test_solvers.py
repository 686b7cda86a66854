"""The shared solvers against dense solutions, and when they are made to fail."""

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, sparse

import turboxl
from tests.helpers import STEEL
from turboxl._models.numerics import band, cholesky, eigen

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
    factor = band.BandCholesky.of(entries(STIFFNESS).lower_band(2))
    assert factor.solve(LOADS) == approx(MOVED)
    assert LOWER @ factor.forward_substitute(LOADS) == approx(LOADS)
    assert LOWER[-5:, -5:] @ factor.forward_substitute(LOADS[:5]) == approx(LOADS[:5])
    assert LOWER.T @ factor.back_substitute(LOADS) == approx(LOADS)
    assert band.solve_definite(entries(STIFFNESS).lower_band(2), LOADS) == approx(MOVED)


@pytest.mark.parametrize("corner", [0, -0.5], ids=["band", "sparse"])
def test_only_a_definite_matrix_is_solved(corner):
    matrix = STIFFNESS.copy()
    matrix[0, -1] = matrix[-1, 0] = corner
    assert matrix @ band.definite_solver(entries(matrix))(LOADS) == approx(LOADS)
    with pytest.raises(np.linalg.LinAlgError):
        band.definite_solver(entries(matrix - 0.1 * MASS))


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
