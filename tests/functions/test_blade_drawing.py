"""BLADE_DRAWING."""

import numpy as np
import pytest
from pytest import approx

import turboxl
from tests.helpers import cell
from tests.templates.real_blades import profiles

BAR = [[0, 6e-4, 5e-9, 90, 1.8e-7], [0.5, 6e-4, 5e-9, 90, 1.8e-7]]


def drawn(blade, root_radius, view):
    rows = np.array(cell("BLADE_DRAWING", blade, root_radius, view)[1:])
    assert len(rows) <= 160 and list(rows[0]) == list(rows[-1])
    return rows.T


def area(x, y):
    return abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


@pytest.mark.parametrize(("view", "at"), [("root", 0.4), ("middle", 0.65), ("tip", 0.9)])
def test_sections_are_rectangles_at_their_angle(view, at):
    x, y, radius, mean = drawn(BAR, 0.4, view)
    assert (np.ptp(x), np.ptp(y), area(x, y)) == approx((0.01, 0.06, 6e-4))
    assert radius == approx(at) and mean == approx(at)


def test_the_side_view_keeps_a_step():
    thin = [1.5e-4, 5e-9 / 16, 90, 1.8e-7 / 16]
    _, y, radius, _ = drawn([BAR[0], [0.21, *BAR[0][1:]], [0.21, *thin], [0.5, *thin]], 0.4, "side")
    assert area(y, radius) == approx(0.21 * 0.06 + 0.29 * 0.03)


def test_a_sloping_hub_keeps_its_slope_however_the_sections_are_numbered():
    headings, *rows = profiles(slope=0.3, shift=40)
    backward = [headings, *([9 - number, a, r, theta + 100] for number, a, r, theta in rows)]
    x, y, radius, mean = drawn(backward, "", "root")
    assert radius == approx(0.275 + 0.3 * (y - 0.04), abs=2e-6) and mean == approx(0.275, 1e-4)
    assert x.max() == approx(-x.min(), 0.02)
    _, _, radius, _ = drawn(backward, "", "side")
    assert [radius.min(), radius.max()] == approx([min(row[2] for row in rows) / 1e3, 0.395], 1e-4)


def test_many_points_are_thinned_and_the_corners_stay():
    side = np.linspace(-1, 1, 90, endpoint=False) - 1j
    square = np.concatenate([side * 1j**n for n in range(4)]) / 100
    x, y, *_ = drawn([[at, p.real, p.imag] for at in (0, 0.1) for p in square.tolist()], 1, "tip")
    assert area(x, y) == approx(4e-4)


@pytest.mark.parametrize(
    ("blade", "radius", "codes"),
    [
        (BAR, None, ["blank-value"]),
        (profiles(slope=0.3), 0.278, []),
        (profiles(slope=0.3), 0.281, ["root-radius-differs"]),
    ],
)
def test_the_root_radius_is_taken_as_by_the_other_functions(blade, radius, codes):
    assert turboxl.codes("BLADE_DRAWING", blade, radius, "root") == codes
