"""Oil-film bearings against closed forms, a second solver and their own laws."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import turboxl
from tests.helpers import STEEL, cell
from tests.models.bearing import plain_grid
from tests.models.bearing.cases import PLAIN, TILTING, drawn, errors, film, matrices, table
from turboxl._models.bearing import reynolds

OMEGA, PI = 100 * np.pi, np.pi


def close(ours, theirs, tolerance):
    """Each matrix, against its largest entry."""
    for one, other in zip(ours, theirs, strict=True):
        assert_allclose(one, other, 0, tolerance * abs(other).max())


def short_bearing(e, length):
    """Ocvirk's load and attitude, and the stiffness and damping that follow from his pressure."""
    root, total = np.sqrt(1 - e**2), PI**2 * (1 - e**2) + 16 * e**2
    load = 0.02 * OMEGA * 0.05 * length**3 / 4e-8 * e * np.sqrt(total) / root**4
    wide, high = PI**2 * (1 + 2 * e**2), 32 * e**2 * (1 + e**2)
    stiffness = [
        [4 * (total + PI**2), PI * (PI**2 * root**4 - 16 * e**4) / (e * root)],
        [-PI * (wide * root**2 + high) / (e * root), 4 * (wide + high / root**2)],
    ]
    damping = [
        [2 * PI * root * (wide - 16 * e**2) / e, -8 * (wide - 16 * e**2)],
        [-8 * (wide - 16 * e**2), 2 * PI * (PI**2 * root**4 + 48 * e**2) / (e * root)],
    ]
    both = np.array([stiffness, np.array(damping) / OMEGA]) * load / 1e-4 / total**1.5
    return load, np.degrees(np.arctan(PI * root / (4 * e))), both


@pytest.mark.parametrize("eccentricity", [0.01, 0.3, 0.6, 0.9])
def test_the_short_bearing_is_the_limit(eccentricity):
    misses = []
    for length in (0.03, 0.008, 0.0005):
        load, attitude, exact = short_bearing(eccentricity, length)
        bearing = PLAIN | {"length": length, "load": load, "pads": 1, "arc": 360}
        misses.append(abs(matrices(bearing) - exact).max((1, 2)) / abs(exact).max((1, 2)))
    assert (np.diff(np.max(misses, 1)) < 0).all()
    assert misses[-1].max() < 0.005
    assert_allclose(film(bearing), [eccentricity, attitude, 1e-4 * (1 - eccentricity)], 3e-3)


@pytest.mark.parametrize("seed", [2, 3, 4, 5, 7, 9, 10])
def test_a_random_bearing_agrees_with_a_plain_grid(seed):
    bearing = drawn(seed)
    assert max(errors(bearing, (96, 14) if bearing["kind"] == "tilting" else (256, 20))) < 0.01


def test_a_film_close_to_contact_agrees_with_a_plain_grid():
    bearing = PLAIN | {"load": 3e5, "pads": 1, "arc": 90}
    assert film(bearing)[2] < 0.025 * bearing["clearance"]
    assert max(errors(bearing, (512, 48))) < 0.01


@pytest.mark.parametrize("seed", range(100, 118))
def test_every_usual_bearing_comes_to_rest_under_its_load(seed):
    """Over a thousandfold of speeds, so from near the centre to near the pads."""
    bearing = drawn(seed) | {"angle": 0, "offset": 0.5 + seed % 4 / 20}
    speeds = np.geomspace(100, 1e5, 7)
    result = turboxl.bearing_coefficients(table(bearing), speeds)
    cxx, cxy, cyx, cyy = (result[f"c{corner}"] for corner in ("xx", "xy", "yx", "yy"))
    assert_allclose(cxy, cyx, 0, 1e-9 * cyy.max())
    assert (cxx * cyy >= cxy**2).all()
    # The search starts from the last speed's result, which must not show.
    close(matrices(bearing, speeds[2]), np.reshape(result.rows()[3][2:], (2, 2, 2)), 1e-3)


@pytest.mark.parametrize("bearing", [PLAIN, TILTING | {"angle": 10}], ids=["fixed", "tilting"])
def test_only_the_sommerfeld_number_counts(bearing):
    larger = bearing | {"diameter": 0.2, "length": 0.1, "clearance": 3e-4, "viscosity": 0.01}
    larger["load"] = bearing["load"] * 16 / 9 * 0.5 * 5
    factor = larger["load"] / bearing["load"] / 3
    close(matrices(larger, 15_000), matrices(bearing) * [[[factor]], [[factor / 5]]], 1e-6)
    assert_allclose(film(larger, 15_000), np.multiply(film(bearing), [1, 1, 3]), 1e-6)


def test_stiffness_is_the_slope_of_the_load():
    """More load moves the journal by the inverse of the stiffness."""

    def place(load):
        eccentricity, attitude, _ = film(bearing | {"load": load})
        return eccentricity * 1e-4 * np.exp(1j * np.radians(attitude - 90))

    bearing = PLAIN | {"pads": 3, "arc": 100, "preload": 0.4, "offset": 0.7, "angle": 25}
    moved = (place(3060) - place(2940)) / 120
    assert_allclose(matrices(bearing)[0] @ [moved.real, moved.imag], [0, -1], 0, 0.005)


def test_the_mesh_converges_at_second_order(monkeypatch):
    pad, shift, loads = reynolds.Pad(-1.4, 1.4, 0.5), np.array([0.7, 0.5]), []
    for step in (0.2, 0.1, 0.0125):
        monkeypatch.setattr(reynolds, "_STEP", step)
        loads.append(reynolds.reaction(pad, shift).load[0])
    assert (loads[0] - loads[2]) / (loads[1] - loads[2]) == pytest.approx(4, abs=1)


@pytest.mark.parametrize(
    "bearing",
    [PLAIN | {"pads": 3, "arc": 100, "preload": 0.5}, TILTING, TILTING | {"offset": 0.6}],
    ids=["lobes", "tilting", "offset"],
)
def test_a_preloaded_bearing_needs_no_load(bearing):
    bearing = bearing | {"load": 0}
    _, least, *true = plain_grid.solve(bearing, 3000, np.zeros(2), (96, 14))
    close(matrices(bearing), true, 0.005)
    assert film(bearing)[::2] == [0, pytest.approx(least, 0.002)]
    assert turboxl.check("BEARING_FILM", table(bearing), 3000) == "OK"


@pytest.mark.parametrize("pads", [2, 3, 4])
@pytest.mark.parametrize(("preload", "length"), [(0.05, 0.1), (0.3, 0.01), (0.95, 0.3)])
def test_a_vanishing_load_is_not_lost_among_the_pads_own(pads, preload, length):
    bearing = PLAIN | {"pads": pads, "arc": 340 / pads, "preload": preload, "length": length}
    eccentricity, attitude, _ = film(bearing | {"load": 1e-6})
    moved = eccentricity * 1e-4 * np.exp(1j * np.radians(attitude - 90))
    force = matrices(bearing | {"load": 0})[0] @ [moved.real, moved.imag]
    assert_allclose(force, [0, -1e-6], 0, 2e-8)


def test_a_plain_bearing_without_load_is_the_limit_of_a_light_load():
    close(matrices(PLAIN | {"load": 0}), matrices(PLAIN | {"load": 0.3}), 1e-3)
    assert film(PLAIN | {"load": 0})[0] == 0
    assert film(PLAIN | {"load": 1e-6})[0] == pytest.approx(
        film(PLAIN | {"load": 1})[0] / 1e6, 1e-3
    )


def test_a_lone_pad_with_preload_is_a_plain_one_of_its_own_clearance():
    lone = PLAIN | {"pads": 1, "arc": 120}
    preloaded = lone | {"clearance": 0.6e-4, "preload": 0.4}
    close(matrices(preloaded), matrices(lone), 1e-6)
    assert max(errors(preloaded, (192, 16))) < 0.005


def test_unloaded_pads_add_nothing():
    """With no preload and the load on one of four pads, that one works alone."""
    four = TILTING | {"pads": 4, "arc": 70, "preload": 0}
    close(matrices(four), matrices(four | {"pads": 1}), 1e-9)
    assert matrices(four)[:, 0, 0].tolist() == [0, 0]


def test_a_pad_that_is_losing_its_film_is_passed_without_a_gap():
    """A pivot just behind the middle gives a pad a least load, so the bearing's load jumps."""
    bearing = TILTING | {"offset": 0.53, "preload": 0.1}
    sunk = [film(bearing | {"load": load})[0] for load in np.geomspace(100, 3000, 100)]
    assert (np.diff(sunk) > -1e-9).all()
    assert (np.diff(sunk) < 1e-6).any()


def test_a_negative_load_turns_the_bearing_round():
    close(matrices(TILTING | {"load": -3000}), matrices(TILTING), 1e-12)


@pytest.mark.parametrize("in_cell", [False, True])
def test_the_result_serves_as_bearings_even_with_a_speed_of_0(in_cell):
    journals, speeds = table(PLAIN, TILTING), [0, 6000, 3000, 3000]
    by_hand = [["position", "kxx", "kxy", "kyx", "kyy", "cxx", "cxy", "cyx", "cyy"]]
    by_hand += [[x, *matrices(bearing).ravel()] for x, bearing in enumerate((PLAIN, TILTING))]
    rotor = [[1, 0.1]], [[0.5, 500]]
    if in_cell:
        bearings = cell("BEARING_COEFFICIENTS", journals, [speeds])
        modes = cell("SHAFT_MODES", *rotor, bearings, 3000, *STEEL.values())
    else:
        bearings = turboxl.bearing_coefficients(journals, speeds)
        modes = turboxl.shaft_modes(*rotor, bearings, 3000, **STEEL).rows()
        assert bearings["rpm"].tolist() == [6000, 3000] * 2
    wanted = turboxl.shaft_modes(*rotor, by_hand, 3000, **STEEL).rows()
    assert_allclose([row[:2] for row in modes[1:]], [row[:2] for row in wanted[1:]], 1e-3)


def test_a_bearing_with_a_negative_stiffness_still_holds_a_rotor():
    """A rigid rotor's centre moves by m s² + 2 (C s + K) = 0."""
    lemon = PLAIN | {"load": 100, "preload": 0.3}
    stiffness, damping = matrices(lemon)
    assert stiffness[0, 0] < 0
    bearings = turboxl.bearing_coefficients(table(lemon, lemon), [3000])
    rigid = {"modulus": 1e16, "density": "1e-3 kg/m³", "poisson": 0.3}
    modes = turboxl.shaft_modes([[1, 0.1]], [[0.5, 20]], bearings, 3000, **rigid, count=2)
    roots = np.linalg.eigvals(np.vstack([np.eye(2, 4, 2), -np.c_[stiffness, damping] / 10]))
    slowest = min(roots[roots.imag > 0], key=abs)
    assert abs(modes["frequency"] * 2 * PI / slowest.imag - 1).min() < 1e-3


def test_a_table_as_a_sheet_has_it():
    header = ["position [mm]", "diameter [mm]", "length [mm]", "clearance [µm]", "viscosity [cP]"]
    header += ["load [kN]", "kind", "pads", "arc", "preload", "offset", "angle"]
    rows = [
        [0, 100, 50, 100, 20, 3, *[None] * 6],
        [None] * 12,
        [1000, 100, 50, 100, 20, 3, "Tilting", 5, 60, "30 %", None, None],
        *[[None] * 12] * 197,
    ]
    wanted = turboxl.bearing_film(table(PLAIN, TILTING), 3000).rows()
    assert_allclose(cell("BEARING_FILM", [header, *rows], 3000)[1:], wanted[1:], 1e-6, 1e-12)
    by_position = [[1, 0.1, 0.05, 1e-4, 0.02, 3000, "tilting", 5, 60, 0.3]]
    assert turboxl.bearing_film(by_position, 3000).rows()[1] == wanted[2]
