"""The functions that the templates' charts rest on."""

import numpy as np
import pytest
from pytest import approx

import turboxl

pytestmark = pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")
STEEL = 210e9, 7850, 0.3
BODY = [[1, 0.06]], [[0.5, 60, 1.2, 0.7]]
HEADER = ["position", "kxx", "kxy", "kyx", "cxx", "mxx"]
BLADE = [
    [0, 2.548e-4, 1.758e-9, 70, 1.665e-8, 5.593e-9],
    [0.12, 1.544e-4, 5.11e-10, 52, 7.72e-9, 1.711e-9],
]
DISC = [[0.06, 0.08], [0.15, 0.042], [0.23, 0.026], [0.275, 0.034]]


@pytest.mark.parametrize(
    ("middle", "kind"),
    [
        ([0.5, 2e6, 0, 0, 0, 0], "bearing"),
        ([0.5, 9e5, 0, 0, 0, 0], "seal"),
        ([0.5, 2e6, 3e6, -3e6, 0, 0], "seal"),
        ([0.5, 0, 0, 0, 500, 0], "seal"),
        ([0.5, 5e7, 0, 0, 0, 4], "seal"),
    ],
)
def test_a_seal_is_soft_or_cross_coupled_or_has_mass(middle, kind):
    rows = [HEADER, [0, 1e7, 2e7, -2e7, 0, 0], middle, [1, 1e7, 0, 0, 0, 0]]
    found = turboxl.shaft_supports(*BODY, rows, [3000], *STEEL)
    assert dict(zip(found["position"], found["kind"], strict=True)) == {
        0: "bearing",
        0.5: kind,
        1: "bearing",
    }


@pytest.mark.parametrize("kind", ["fixed", "tilting"])
def test_a_row_at_a_journal_adds_to_its_film(kind):
    journals = [["position", "D", "L", "c", "viscosity", "load", "kind", "pads", "arc", "preload"]]
    journals += [[end, 0.06, 0.03, 6e-5, 0.02, 900, kind, 5, 60, 0.4] for end in (0, 1)]
    seal = [HEADER, [1, 1e5, 2e5, -2e5, 300, 0]]
    found = turboxl.shaft_supports(*BODY, seal, [0, 2000, 5000], *STEEL, journals)
    films = turboxl.bearing_coefficients(journals, [2000, 5000])
    assert set(found["kind"]) == {"journal"} and found["kxx"].mask.tolist() == 2 * [
        True,
        False,
        False,
    ]
    for name, added in (("kxx", 1e5), ("kxy", 2e5), ("kyx", -2e5), ("cyy", 300), ("cxy", 0)):
        expected = films[name] + added * films["position"]
        # The two searches for the journal's place start apart, and each stops within 2e-5 of it.
        assert found[name].compressed() == approx(expected, abs=2e-4 * films[name[0] + "yy"].max())


def test_a_campbell_diagram_of_one_whirl():
    tables, speeds = (*BODY, [[0, 2e7], [1, 3e7]]), [1000, 4000, 9000]
    for whirl in ("forward", "backward"):
        rows = turboxl.shaft_campbell(*tables, speeds, *STEEL, 4, whirl=whirl).rows()[1:]
        for speed, *values in rows:
            modes = turboxl.shaft_modes(*tables, speed, *STEEL, 4)
            hertz = sorted(own for own in values[:4] if isinstance(own, float))
            assert hertz == approx(modes["frequency"][modes["whirl"] == whirl], 1e-4)


def test_a_wheels_modes_end_with_the_first_above_the_order():
    found = turboxl.wheel_modes(DISC, BLADE, 72, 46, [0, 6000], *STEEL)
    count = len(found["mode"]) // 2
    hertz = turboxl.wheel_freq(
        DISC, BLADE, 72, 26, [[0, 6000]], *STEEL, np.arange(1, count + 1)[:, None]
    )
    assert found["frequency"] == approx(hertz.ravel(), 1e-3) and set(found["nodal_diameters"]) == {
        26
    }
    assert hertz[-2, 1] < 4600 < hertz[-1, 1]
    one = turboxl.wheel_modes(DISC, BLADE, 72, 46, [6000], *STEEL, [3, 26], mode=2)
    assert one["frequency"] == approx(turboxl.wheel_freq(DISC, BLADE, 72, [3, 26], 6000, *STEEL, 2))
    with pytest.raises(turboxl.InputError, match="shows 36 at most"):
        turboxl.wheel_modes(DISC, BLADE, 72, 46, [6000], *STEEL, [37])


@pytest.mark.parametrize(("speed", "flexibility"), [(3000, 0), (9000, 0), (3000, 3e-4)])
def test_on_a_massive_disc_the_kinds_are_those_of_one_blade(speed, flexibility):
    slender = [[3 * at, *rest] for at, *rest in BLADE]
    root = {"root_flexibility": flexibility}
    alone = turboxl.blade_modes(slender, 0.275, speed, *STEEL, **root)
    found = turboxl.wheel_modes(
        [[0.2, 0.1], [0.275, 0.1]], slender, 40, 36, [speed], *STEEL, **root
    )
    assert len(found["kind"]) > 3 and [*found["kind"][:4]] == [*alone["kind"][:4]]


def test_a_thin_disc_with_stubs_has_the_lowest_mode_to_itself():
    thin, stubs = (
        [[0.05, 0.008], [0.275, 0.008]],
        [[at, 4e-5, 1.2e-10, 70, 1.5e-10, 2.2e-10] for at in (0, 0.03)],
    )
    assert turboxl.wheel_modes(thin, stubs, 60, 2, [3000], *STEEL)["kind"][0] == "disc"
