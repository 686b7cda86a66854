"""ROOT_STRESS against free bodies, and on each side of its limits."""

import numpy as np
import pytest

import turboxl
from tests.limits import doubts, limit, refusals

NAMES = "length", "neck", "shear", "contact", "rim_neck", "rim_shear"
HEADER = [f"{name} [mm]" for name in NAMES]
T_ROOT = [HEADER, [40, 10, 8, 4, 20, 10]]
FIR_TREE = [HEADER, [50, 16, 5, 2, 8, 4], [50, 12, 5, 2, 12, 5], [40, 8, 6, 2.5, 16, 5]]


def shared(*shares):
    return [[*row, share] for row, share in zip(FIR_TREE, ("share", *shares), strict=True)]


def in_mpa(*arguments):
    return np.array(turboxl.root_stress(*arguments).rows()[1:]) / 1e6


def test_a_t_root_by_hand():
    found = turboxl.root_stress(T_ROOT, "40 kN")
    assert found.columns == ("neck", "shear", "bearing", "rim_neck", "rim_shear")
    np.testing.assert_allclose(in_mpa(T_ROOT, "40 kN"), [[100, 62.5, 125, 50, 50]])
    assert turboxl.check("ROOT_STRESS", T_ROOT, "40 kN") == "OK"


@pytest.mark.parametrize("moment", [56, -56, "56000 N mm"])
def test_a_t_root_with_a_moment_by_hand(moment):
    """56 N·m over 14 mm is 4 kN, so the hooks carry 24 and 16 kN. The neck's section modulus is
    667 mm³. The post's is 2667 mm³, and 4 kN over its 24 mm are 96 N·m."""
    np.testing.assert_allclose(in_mpa(T_ROOT, 40e3, moment), [[184, 75, 150, 86, 60]])


def test_a_fir_tree_with_equal_shares_by_hand():
    """Each hook carries 20 kN. The blade's necks carry 120, 80 and 40 kN, and the rim's the
    same from below."""
    expected = [[150, 80, 200, 100, 100], [400 / 3, 80, 200, 400 / 3, 80]]
    expected += [[125, 250 / 3, 200, 187.5, 100]]
    np.testing.assert_allclose(in_mpa(FIR_TREE, 120e3), expected)


def edge_stress(loads, width, length):
    """The larger edge value of the linear stress that balances loads, each a place and a force."""
    places, forces = np.array(loads).T
    x, weights = np.polynomial.legendre.leggauss(2)
    edges = np.array([1 - x, 1 + x]) / 2 * weights * width / 2 * length
    balance = [edges.sum(1), edges @ x * width / 2]
    return np.linalg.solve(balance, [forces.sum(), forces @ places]).max()


@pytest.mark.parametrize("seed", range(10))
def test_every_cut_balances_the_hooks_that_hang_on_it(seed):
    random = np.random.default_rng(seed)
    count, force, moment = seed % 5 + 1, 1e5, random.uniform(-150, 150)
    sizes, shares = random.uniform(0.002, 0.04, (count, 6)), random.dirichlet([3] * count)
    on_blade, on_post, expected = [], [], []
    for (_, neck, _, contact, rim_neck, _), share in zip(sizes, shares, strict=True):
        x, post = neck / 2 + contact / 2, rim_neck / 2 + contact / 2
        left, right = np.linalg.solve([[1, 1], [-x, x]], [share * force, share * moment])
        on_blade.append([(-x, left), (x, right)])
        on_post.append([(-post, right), (post, left)])
    for row, (length, neck, shear, contact, rim_neck, rim_shear) in enumerate(sizes):
        hook = max(load for _, load in on_blade[row]) / length
        blade = edge_stress(np.vstack(on_blade[row:]), neck, length)
        rim = edge_stress(np.vstack(on_post[: row + 1]), rim_neck, length)
        expected.append([blade, hook / shear, hook / contact, rim, hook / rim_shear])
    np.testing.assert_allclose(in_mpa(np.c_[sizes, shares], force, moment) * 1e6, expected)


def test_rounded_shares_still_carry_the_whole_force():
    np.testing.assert_allclose(in_mpa(shared(0.333, 0.333, 0.333), 1e5), in_mpa(FIR_TREE, 1e5))


def test_shares_in_percent_or_blank():
    percent = in_mpa(shared("50 %", "30 %", "20 %"), 1e5)
    np.testing.assert_allclose(percent[:, 2], [250, 150, 100])
    np.testing.assert_allclose(in_mpa(shared(None, None, None), 1e5), in_mpa(FIR_TREE, 1e5))
    assert turboxl.codes("ROOT_STRESS", shared(0.5, 0.5, None), 1e5) == ["blank-value"]


def test_a_root_at_rest_has_no_stress():
    assert not in_mpa(FIR_TREE, 0).any() and turboxl.check("ROOT_STRESS", FIR_TREE, 0) == "OK"


def case(words, quiet, loud, **others):
    return limit(words, "ROOT_STRESS", quiet, loud, **{"root": T_ROOT, "force": 40e3} | others)


def plain(**sizes):
    return {"root": [[sizes.get(name, 0.01) for name in NAMES]]}


test_doubts = doubts(
    case("above 280 N·m lifts a hook in row 2", {"moment": 279}, {"moment": 281}),
    case("lifts a hook", {"moment": -279}, {"moment": -281}),
    case("above 210 N·m lifts a hook in row 4", {"moment": 209}, {"moment": 211}, root=FIR_TREE),
    case("row 3", {"moment": 279}, {"moment": 281}, root=shared(0.5, 0.5, 0)),
    case("lifts a hook", {"moment": 0}, {"moment": 1}, force=0),
)

test_refusals = refusals(
    case("sum to 0.994", {"root": shared(0.4, 0.3, 0.296)}, {"root": shared(0.4, 0.3, 0.294)}),
    case("sum to 1.006", {"root": shared(0.4, 0.3, 0.304)}, {"root": shared(0.4, 0.3, 0.306)}),
    case("share is -0.1", {"root": shared(0.6, 0.4, 0)}, {"root": shared(0.6, 0.5, -0.1)}),
    case("force is -1", {"force": 0}, {"force": -1}),
    case('"1.1 mm"', plain(length=1), plain(length=1.1)),
    *(case('"0.31 mm"', plain(**{name: 0.3}), plain(**{name: 0.31})) for name in NAMES[1:]),
    *(case(f"{name} is 0", plain(**{name: 1e-4}), plain(**{name: 0})) for name in NAMES),
)
