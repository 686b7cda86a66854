"""Wild random shapes, against the same on a six times finer mesh and a far tighter tolerance."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from turboxl._models.numerics import converge, memory


@pytest.fixture
def both(monkeypatch):
    def calculate(function, *arguments):
        refine, results = converge.refine, []

        def finer(solve, mesh, terms, tolerance):
            return refine(solve, mesh.divided(np.full(mesh.size, 6.0)), terms, tolerance / 1000)

        for own in (refine, finer):
            monkeypatch.setattr(converge, "refine", own)
            memory.forget()
            results.append(function(*arguments))
        memory.forget()
        return results

    return calculate


@pytest.mark.parametrize("seed", range(20))
def test_discs(both, seed):
    chance = np.random.default_rng(seed)
    profile = np.c_[np.sort(chance.uniform(0.01, 0.5, 5)), 10 ** chance.uniform(-3, -1, 5)]
    profile[0, 0] *= seed % 3 > 0
    profile[2, 0] = profile[1 if seed % 4 == 0 else 2, 0]
    k, rpm, mode = (chance.choice(values) for values in ([0, 1, 2, 5, 40], [0, 15_000], [1, 2, 10]))
    hub, theory = chance.choice(["free", ""]), chance.choice(["thick", "thin"])
    usual, fine = both(
        turboxl.disc_freq, profile, k, rpm, 210e9, 7850, 0.3, mode, hub, 30, 0.6, None, theory
    )
    assert usual == approx(fine, 1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_blades(both, seed):
    chance = np.random.default_rng(seed)
    inertia = 10 ** chance.uniform(-11, -7, 4)
    columns = [np.append(0, np.sort(chance.uniform(0, 0.6, 3))), 10 ** chance.uniform(-4.5, -3, 4)]
    columns += [inertia, chance.uniform(0, 85, 4), inertia * 10 ** chance.uniform(0, 2.5, 4)]
    rpm, mode = chance.choice([0, 15_000]), chance.choice([1, 2, 10])
    usual, fine = both(
        turboxl.blade_freq,
        np.transpose(columns[: 3 + seed % 3]),
        0.5,
        rpm,
        210e9,
        7850,
        mode,
        0.1,
        1e-5,
    )
    assert usual == approx(fine, 1e-6)
