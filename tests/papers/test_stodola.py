import numpy as np
import pytest
from pytest import approx
from scipy import integrate, linalg, optimize

import turboxl
from tests.helpers import OLD_STEEL

RIM = {"rim_height": 0.1, "rim_width": 0.05}
SCALE = 0.01**2 * OLD_STEEL["modulus"] / OLD_STEEL["density"]


def cycles(alpha, rpm=1500, k=2, thickness=0.02, **more):
    return 60 * turboxl.stodola_freq(1, thickness, alpha, k, rpm, **OLD_STEEL, **more)


@pytest.mark.parametrize(
    ("alpha", "more", "expected"),
    [
        (1, {}, 6294),
        (0.5, {}, 3533),
        (1, {"hub_radius": 0.2}, 5786),
        (0.5, {"hub_radius": 0.2}, 3451),
        (1, RIM, 6189),
        (0.5, RIM, 5175),
        (1, {"rpm": 0}, 5956),
        (0, {"rpm": 0}, 1658),
        (0, {}, 2340),
        (0, {"rpm": 3000}, 3654),
    ],
)
def test_recomputed_figures(alpha, more, expected):
    assert round(cycles(alpha, **more)) == expected


@pytest.mark.parametrize(("alpha", "expected"), [(1, 6130), (0.5, 6055)])
def test_the_rim_alone(alpha, expected):
    def alone(s):
        square = 16 * 0.1**2 / 12 * SCALE / 0.01**2 + s * s / (2 * s - 1) * (50 * np.pi) ** 2
        return round(np.sqrt(square) * 30 / np.pi)

    def closing_formula(s):
        psi = (s * s - 4) ** 2 + 1.4 * (s - 1) * (8 * s - 4 - s * s)
        psi *= (2 * s - alpha + 2) / (2 * s - 3 * alpha - 2) / 2.73
        return psi * SCALE + s * s / (2 * s - 1) * (50 * np.pi) ** 2

    best = optimize.minimize_scalar(closing_formula, bounds=(1.01 + 1.5 * alpha, 9)).x
    s = turboxl.stodola_table(1, 0.02, alpha, 2, 1500, **OLD_STEEL)["s"][0]
    assert s == approx(best, abs=1e-4)
    assert alone(s) == expected
    # His printed 6150 and 6070 belong to coarser trial values of s.
    assert alone(1.3 + 2 * alpha) == {1: 6149, 0.5: 6062}[alpha]


def test_ritz_and_the_least_psi():
    ritz = turboxl.stodola_ritz(1, 0.02, 1, 2, 0.2, **OLD_STEEL)
    assert round(60 * ritz) == 5914
    assert round((2 * np.pi * ritz) ** 2 * 0.91 / SCALE, 1) == 126.9
    plate = turboxl.stodola_table(1, 0.02, 0, 2, 0, **OLD_STEEL)
    assert (round(plate["A"][0] / plate["C"][0], 3), round(plate["s"][0], 3)) == (10.964, 1.751)


def test_his_reading_of_figure_5():
    k = np.array([3, 4, 5])
    assert (cycles(1, k=k, thickness=0.01) / (1500 * k)).round(2).tolist() == [0.96, 0.95, 1.0]


def test_the_check_knows_how_low_the_centrifugal_term_is():
    plate = [[0, 0.02], [1, 0.02]]
    converged = 60 * turboxl.disc_freq(plate, 2, [0, 1500, 3000], **OLD_STEEL, theory="thin")
    assert converged.round().tolist() == [1624, 2820, 4886]
    for rpm, true in zip((1500, 3000), converged[1:], strict=True):
        said = turboxl.check("STODOLA_FREQ", 1, 0.02, 0, 2, rpm, **OLD_STEEL)
        assert float(said.split("about ")[1].split()[0]) == approx(
            100 * (1 - cycles(0, rpm) / true), abs=4
        )


@pytest.mark.parametrize(("hub", "rim"), [(0, 0), (0.2, 0), (0, 0.05)])
@pytest.mark.parametrize("alpha", [0, 0.5, 1, 1.5])
def test_where_the_check_is_silent_the_converged_plate_is_near(alpha, hub, rim):
    r = np.geomspace(hub or 0.05, 0.95 if rim else 1, 60)
    rows = np.c_[r, 0.01 * r**-alpha].tolist()
    profile = [[0, rows[0][1]]] * (not hub) + rows + [[0.95, rim], [1, rim]] * bool(rim)
    for k in (2, 3, 6, 20):
        wheel = 1, 0.01, alpha, k, 0, *OLD_STEEL.values(), hub, rim, rim
        error = turboxl.stodola_freq(*wheel) / turboxl.disc_freq(profile, k, 0, **OLD_STEEL) - 1
        assert abs(error) < 0.12 or turboxl.check("STODOLA_FREQ", *wheel) != "OK"


def by_quadrature(alpha, k, rpm, hub, height, width, blades):
    """Rayleigh's quotient from the energies' integrals, for R = 1 m and 20 mm."""
    modulus, density, nu = OLD_STEEL.values()
    line = density * height * width + blades / (2 * np.pi)

    def square(s):
        def over_disc(f):
            return integrate.quad(f, hub, 1, epsabs=0, epsrel=1e-11, limit=200)[0]

        def bending(r):
            w, slope = r**s - hub**s, s * r ** (s - 1)
            radial, hoop = s * (s - 1) * r ** (s - 2), slope / r - k * k * w / r**2
            curvatures = (
                radial**2
                + hoop**2
                + 2 * nu * radial * hoop
                + 2 * (1 - nu) * (k * (slope / r - w / r**2)) ** 2
            )
            return modulus * (0.02 * r**-alpha) ** 3 / (12 - 12 * nu**2) * curvatures * r

        def shortening(r):
            return s * s / (2 * s - 1) * (r ** (2 * s - 1) - hub ** (2 * s - 1))

        edge, mass = (1 - hub**s) ** 2, lambda r: density * 0.02 * r ** (1 - alpha)
        stiffness = over_disc(bending) + modulus * width * height**3 / 12 * k**4 * edge
        pull = over_disc(lambda r: mass(r) * r * shortening(r)) + line * shortening(1)
        inertia = over_disc(lambda r: mass(r) * (r**s - hub**s) ** 2) + line * edge
        return (stiffness + (rpm * np.pi / 30) ** 2 * pull) / inertia

    bound = 1 if hub else 1 + 1.5 * alpha
    scan = bound + np.append([0] * bool(hub), np.geomspace(0.05, 200, 25))
    best = np.argmin([square(s) for s in scan])
    around = scan[max(best - 1, 0)], scan[best + 1]
    found = optimize.minimize_scalar(
        square, bounds=around, method="bounded", options={"xatol": 1e-9}
    )
    return np.sqrt(min(found.fun, square(scan[best]))) / (2 * np.pi)


@pytest.mark.parametrize("seed", range(25))
def test_the_whole_range_against_quadrature(seed):
    chance = np.random.default_rng(seed)
    alpha, k = chance.choice([0, 0.5, 1, 1.7, 2, 3]), chance.choice([1, 2, 3, 8, 30])
    hub = chance.choice([0.001, 0.2, 0.6, 0.95] + [0] * 2 * bool(k > 1))
    rim, blades = chance.choice([0, 0.03, 0.3]), chance.choice([0, 50, 5000])
    rpm = chance.choice([0, 1500, 20_000])
    got = turboxl.stodola_freq(
        1, 0.02, alpha, k, rpm, *OLD_STEEL.values(), hub, rim, rim / 2, blades
    )
    assert got == approx(by_quadrature(alpha, k, rpm, hub, rim, rim / 2, blades), 1e-8)


def test_minima_on_the_bound():
    assert cycles(0, [0, 1, 1500], k=1) == approx([0, 1, 1500], 1e-12)
    heavy = turboxl.stodola_table(1, 0.02, 0, 2, 0, *OLD_STEEL.values(), 0.2, 0.3, 0.15)
    assert heavy["s"][0] == approx(1, abs=1e-9)


def test_a_range_gives_what_single_calls_give():
    alpha = np.linspace(0, 2, 300)
    assert cycles(alpha, k=1)[::30] == approx([cycles(a, k=1) for a in alpha[::30]], 1e-11)


def test_scaling_and_the_tables_own_sums():
    twice = turboxl.stodola_freq(2, 0.04, 1, 3, 750, *OLD_STEEL.values(), 0.4, 0.2, 0.1, 80)
    table = turboxl.stodola_table(1, 0.02, 1, 3, 1500, *OLD_STEEL.values(), 0.2, 0.1, 0.05, 10)
    _, a, b, c, p, k, f, bending, centrifugal, frequency = table.rows()[1]
    assert frequency == approx(2 * twice) == approx(np.hypot(bending, centrifugal))
    assert (2 * np.pi * bending) ** 2 == approx(p / k * a / c * SCALE)
    assert centrifugal**2 == approx(f / k * b / c * 25**2)


@pytest.mark.parametrize("more", [{}, {"hub_radius": 0.3, "blade_mass": 40} | RIM])
@pytest.mark.parametrize("k", [2, 5])
def test_the_critical_speed_is_a_crossing(k, more):
    speed = turboxl.stodola_critical(1, 0.02, 0.5, k, **OLD_STEEL, **more)
    assert cycles(0.5, speed, k, **more) == approx(k * speed, 1e-9)


def test_one_diameter_has_no_critical_speed():
    assert turboxl.stodola_critical(1, 0.02, [0, 1], 1, **OLD_STEEL).mask.all()


def test_harmonics_against_a_fourier_transform():
    force = np.arange(36_000) < 7300
    assert turboxl.admission_harmonic(73, range(1, 9)) == approx(
        np.abs(np.fft.rfft(force)[1:9]) / 18_000, abs=1e-7
    )


@pytest.mark.parametrize(("k", "circles"), [(0, 1), (0, 3), (1, 2), (2, 2), (7, 1)])
def test_nodal_circles_against_a_ritz_solution(k, circles):
    nu, r, weights = 0.3, *np.polynomial.legendre.leggauss(60)
    r, area = (r + 1) / 2, weights * (r + 1)
    x = np.polynomial.Polynomial([0, 1])
    shapes = [
        x**k * np.polynomial.Legendre.basis(n).convert(kind=type(x))(2 * x * x - 1)
        for n in range(11)
    ]
    w, slope, radial = (np.array([shape.deriv(m)(r) for shape in shapes]) for m in range(3))
    hoop, twist = slope / r - k * k * w / r**2, k * (slope / r - w / r**2)
    stiffness = radial * area @ (radial + nu * hoop).T + hoop * area @ (hoop + nu * radial).T
    stiffness += 2 * (1 - nu) * twist * area @ twist.T
    mass = w * area @ w.T
    values, vectors = linalg.eigh(stiffness, mass)
    shape = sum(
        c * s for c, s in zip(vectors[:, np.argsort(values)[circles]].real, shapes, strict=True)
    )
    zeros = sorted(z.real for z in shape.roots() if not z.imag and 0.05 < z.real < 1)
    assert turboxl.kirchhoff_nodes(k, circles, nu) == approx(zeros, abs=2e-5)


def test_kirchhoffs_whole_range_has_as_many_circles_as_asked_for():
    for k in (0, 1, 2, 13, 100):
        for circles in (1, 2, 50):
            for nu in (0.01, 0.49):
                assert len(turboxl.kirchhoff_nodes(k, circles, nu)) == circles
    assert turboxl.kirchhoff_beta([0, 1, 2], 0, 0.3).mask.tolist() == [True, True, False]


def test_table_1_lies_just_under_the_exact_roots():
    printed = np.array([0.5114, 1.1902, 0.884, 1.998, 3.432, 5.153, 3.751, 5.83])
    exact = turboxl.kirchhoff_beta([2, 3, 0, 1, 2, 3, 0, 1], [0, 0, 1, 1, 1, 1, 2, 2], 1 / 3)
    assert 100 * (1 - printed / exact) == approx(0.07, abs=0.015)
