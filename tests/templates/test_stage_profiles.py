"""The stage with a blade from profiles."""

import pytest
from pytest import approx

import turboxl
from tests.helpers import STEEL
from tests.templates.by_hand import example
from tests.templates.machines import not_passed, shipped
from tests.templates.real_blades import profiles

#: With these the elliptic blade passes every check on a cylindrical hub.
AMPLE = {f"{name}_limit": 0 for name in ("blade_order", "blade_nozzle", "blade_nozzle_twice")}
AMPLE |= {"disc_order_limit": 0, "tip_mass": 0}


def stage(**shape):
    return shipped("stage")(outlines=profiles(**shape), **AMPLE)


def test_on_a_cylindrical_hub_it_passes():
    found = stage()
    assert (found["verdict"], found["check_rim"], not_passed(found)) == ("PASS", "OK", {})


def test_the_blades_pull_from_their_own_radius():
    """The root's centroid lies 4 mm beside the rim's middle, where the hub is 1.2 mm higher."""
    blade = profiles(hub=276.2, slope=0.3, shift=4)
    found, disc = shipped("stage")(outlines=blade, **AMPLE), example("profile")
    values = {row[0]: row[4] for row in found["verdicts"][1:]}
    mean = turboxl.blade_solid_stress(blade, None, 7200, **STEEL)["mean"].max()
    assert values["Mean blade stress at overspeed"] * 1e6 == approx(mean, 2e-3)
    mass, radius, _ = turboxl.blade_mass(turboxl.blade_sections(blade), 0.2762, 7850).rows()[1]
    pull = turboxl.disc_rim_stress(disc, 7200, 72 * mass, radius)
    assert found["rim_stress"] * 1e6 == approx(pull, 1e-4)
    apart = turboxl.wheel_separation(disc, blade, 72, [48], 6000, 6000, **STEEL, expansion=12e-6)
    assert values["Blade resonance with the nozzles"] == approx(
        100 * apart["distance"][0], abs=1e-4
    )


@pytest.mark.parametrize(
    ("shape", "code"),
    [
        ({"slope": 0.009}, None),
        ({"slope": 0.011}, "sloping-hub"),
        ({"hub": 275.5}, None),
        ({"hub": 276}, "rim-moved"),
    ],
)
def test_a_rim_that_is_not_the_hub_makes_the_discs_stress_doubtful(shape, code):
    found = stage(**shape)
    assert found["verdict"] == found["disc_stress_verdict"] == ("DOUBTFUL" if code else "PASS")
    assert found["open_doubts"] == (code or "none") and (found["check_rim"] == "OK") == (not code)


def test_a_root_that_was_centred_is_a_doubt():
    found = stage(shift=80)
    assert found["verdict"] == "DOUBTFUL" and found["open_doubts"] == "root-centred"


def test_a_hub_far_from_the_rim_gives_no_result():
    found = stage(hub=250)
    assert found["verdict"] == "NO RESULT" and "the blade's hub has 0.25 m" in found["stopped_by"]
