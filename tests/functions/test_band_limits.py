"""Every doubt and refusal of a shroud band, on each side of its limit."""

import numpy as np
import pytest

import turboxl
from tests.helpers import STEEL
from tests.models.blade.shapes import outlines, rectangle
from tests.models.blade.test_timoshenko import bar

#: The blades are 100 × 30 × 10 mm, of 0.2355 kg, and their tips have a pitch of 31.4 mm.
WHEEL = {"profile": [[0.1, 0.04], [0.2, 0.04]], "blade": bar(0.1, 90), "blade_count": 60, **STEEL}
FREQ = WHEEL | {"nodal_diameters": 0, "rpm": 0}
PLATE = rectangle(0.03, 0.006, 90)


def band(width=0.03, thickness=0.003, packet=None, **more):
    return {"bands": [[width, thickness, packet]], **more}


def tip(outline):
    return band(blade=outlines((0, PLATE), (0.1, outline)))


def hot(rise, thickness, **more):
    profile = [[0.1, 0.04, 0], [0.2, 0.04, rise]]
    return band(0.03, thickness, profile=profile, expansion=12e-6, **more)


def turning(angle):
    return band(blade=np.array([bar(0.1, 90)[0], bar(0.1, angle)[-1]]), blade_count=80)


@pytest.mark.parametrize(
    ("code", "quiet", "loud"),
    [
        ("uneven-packets", band(packet=2), band(packet=7)),
        (
            "too-many-diameters",
            band(packet=2, nodal_diameters=15),
            band(packet=2, nodal_diameters=16),
        ),
        ("too-large", band(), band(packet=122, blade_count=122)),
        ("too-large", band(), {"bands": [[0.03, 0.003]] * 2}),
        ("band-off-tip", band(0.004), band(0.002)),
        ("band-off-tip", band(), tip(PLATE + 0.031j)),
        ("blades-do-not-fit", turning(40), turning(10)),
        ("band-beyond-model", band(), band(thickness=1e-5)),
        ("band-beyond-model", band(), band(thickness=0.3)),
        ("band-beyond-model", band(), band(width=0.5)),
        ("buckled-band", hot(20, 0.0003), hot(300, 0.0003)),
        ("buckled-band", band(), band(0.03, 0.0005, 1, blade_count=10, rpm=12_000)),
    ],
)
@pytest.mark.filterwarnings("ignore::turboxl.ModelWarning")
def test_refusals(code, quiet, loud):
    assert turboxl.wheel_freq(**FREQ | quiet) > 0
    with pytest.raises(turboxl.InputError) as caught:
        turboxl.wheel_freq(**FREQ | loud)
    assert caught.value.cause == code


@pytest.mark.parametrize(
    ("code", "quiet", "loud"),
    [
        ("heavy-tip-mass", {"tip_mass": 0.023}, {"tip_mass": 0.024}),
        ("heavy-tip-mass", band(tip_mass=0.023), band(tip_mass=0.024)),
        ("coarse-band-model", band(0.01), band(0.008)),
        ("coarse-band-model", band(thickness=0.044), band(thickness=0.046)),
        ("coarse-band-model", band(thickness=0.00016), band(thickness=0.00015)),
        ("coarse-band-model", band(0.03, 0.0003, 1), band(0.03, 0.0003, 1, mode=4)),
        ("large-band-deflection", band(0.03, 0.0004, 1, rpm=2000), band(0.03, 0.0004, 1, rpm=6000)),
        (
            "hot-band",
            hot(10, 0.001, nodal_diameters=30, mode=6),
            hot(300, 0.001, nodal_diameters=30, mode=6),
        ),
    ],
)
def test_doubts(code, quiet, loud):
    assert code not in turboxl.codes("WHEEL_FREQ", **FREQ | quiet)
    with pytest.warns(turboxl.ModelWarning) as said:
        turboxl.wheel_freq(**FREQ | loud)
    assert code in [warning.message.code for warning in said]
