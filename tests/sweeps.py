"""For each family of functions, results as one input is scaled, as Goal Seek would scale it."""

import json

import numpy as np

import turboxl
from tests.benchmarks.bladed_parts import random_wheel
from tests.helpers import ROOT, STEEL
from tests.hot_parts import ALLOY, HOT_DISC, RUPTURE
from tests.models.disc.random_discs import any_disc

STEPPED = [[0.05, 0.09], [0.08, 0.09], [0.08, 0.04], [0.22, 0.02], [0.22, 0.04], [0.25, 0.04]]
TAPERED = [[0.06, 0.08], [0.1, 0.064], [0.15, 0.042], [0.23, 0.026], [0.275, 0.034]]
BEAM = [[0, 1.2e-3, 9e-8, 75, 1.1e-6], [0.2, 8e-4, 3e-8, 55, 6e-7], [0.5, 3e-4, 2e-9, 20, 2e-7]]
DISCS = [[0.5, 32.6, 0.33, 0.178], [1, 25, 0.2, 0.11]]
BEARINGS = [["position", "kxx", "kyy", "cxx", "cyy"], [0, 1e7, 8e6, 9e3, 8e3]]
BEARINGS += [[1.5, 1.4e7, 1.1e7, 8e3, 9e3]]
BORES = {
    "plain": {},
    "lemon": {"pads": 2, "arc": 160, "preload": 0.5},
    "three lobes": {"pads": 3, "arc": 100, "preload": 0.4, "offset": 0.6},
    "tilting": {"kind": "tilting", "pads": 5, "arc": 60, "preload": 0.3},
}
OILS = {"cold": {"viscosity": 0.02}, "hot": {"oil": "VG 32", "inlet_temperature": 45}}
_WHEEL = json.loads((ROOT / "tests/data/wheels.json").read_text())[0]["args"]
_FORCES = {"tangential_force": 300, "axial_force": 100}


def _disc(rows, x):
    """With its hub as it was, and a thicker web and rim."""
    return [[radius, thickness * (x if radius > 0.07 else 1)] for radius, thickness in rows]


def _filleted(x):
    fillets = [None, None, 0.008 * x, 0.006, None, None]
    rows = [[*row, fillet] for row, fillet in zip(STEPPED, fillets, strict=True)]
    return [["radius", "thickness", "fillet"], *rows]


def _blade(length=1, thickness=1):
    heading, *rows = _WHEEL["blade"]
    return [heading, *(np.array(rows) * [length, thickness, 1]).tolist()]


def _blade_stress(length=1, thickness=1):
    positions = [0.018 * length, 0.06 * length]
    blade = _blade(length, thickness), 0.275, 6000
    return turboxl.blade_solid_stress(*blade, **STEEL, **_FORCES, positions=positions)["peak"]


def _modes_stress(x):
    given = _blade(1, x), 0.275, 6000
    return [turboxl.blade_shape(*given, **STEEL, mode=n)["stress"].max() for n in (1, 3)]


def _resonant_stress(x):
    given, more = (TAPERED, _blade(1, x), 24, 6, 6000), {"decrement": 0.02, "positions": [0, 0.03]}
    return turboxl.wheel_resonant_stress(*given, **STEEL, **_FORCES, **more)["stress"]


def _fatigue(x):
    given = TAPERED, _blade(1, x), 24, [[8, 0.02]], 1000, 6000
    limits = {"decrement": 0.02, "strength": 8e8, "endurance": 3.5e8}
    return turboxl.wheel_fatigue(*given, **STEEL, **_FORCES, **limits)["safety"].min()


def _wheel_by_its_disc(x, seed=1, **more):
    wheel = random_wheel(seed)
    given = np.array(wheel.profile) * [1, x], wheel.blade.outlines(5, 15), wheel.count
    return turboxl.wheel_freq(*given, [0, 2], wheel.blade.rpm, *wheel.blade.material, **more)


def _beam(x):
    return np.array(BEAM) * [x, 1, 1, 1, 1]


def _rotor(x):
    return [[0.4, 0.05], [0.7, 0.07 * x], [0.4, 0.05]], DISCS, BEARINGS


def _film(bore, oil, rpm=3000, **changes):
    row = {"position": 0, "diameter": 0.1, "length": 0.05, "clearance": 1e-4, "load": 5000}
    row |= BORES[bore] | OILS[oil] | changes
    found = turboxl.bearing_coefficients([list(row), list(row.values())], [rpm])
    return [found[name][0] for name in ("kxx", "kyy", "cxx", "cyy")]


def _solid_peak(profile):
    return turboxl.disc_peak_stress(profile, 6000, **STEEL, rim_stress=4e7, theory="solid")


def _random_peak(seed, x):
    case = any_disc(seed)
    heading, *rows = case["profile"]
    profile = [heading, *([radius, x * thickness, *rest] for radius, thickness, *rest in rows)]
    return turboxl.disc_peak_stress(**case | {"profile": profile}, theory="solid")


def _wheel(length, thickness=1, **more):
    given = TAPERED, _blade(length, thickness), 24, [[0], [2], [12]], 6000
    return turboxl.wheel_freq(*given, **STEEL, mode=[[1, 2]], **more)


SWEEPS = {
    "Stodola": lambda x: turboxl.stodola_freq(1, 0.02 * x, 1, 2, 1500, **STEEL),
    "Pöschl": lambda x: turboxl.whirl_limit(3000, 0.002 * x, 0.1),
    "Peter": lambda x: turboxl.peter_beta([1.66, 3.45 * x, 7.7, 20], [2.71, 1.85, 1.31, 1.05]),
    "Malkin": lambda x: turboxl.malkin_sigma("mises", 0.2, 0.07, 0.45 * x, 0.1, 0.05, 3000, 7850),
    "plane stress": lambda x: turboxl.disc_peak_stress(_disc(STEPPED, x), 6000, **STEEL),
    "fit": lambda x: turboxl.disc_interference(_disc(TAPERED, x), 2e7, 6000, **STEEL),
    "burst": lambda x: turboxl.disc_burst(_disc(TAPERED, x), 6000, 7850, 9e8, 4e7),
    "solid, tapered": lambda x: _solid_peak(_disc(TAPERED, x)),
    "solid, sharp corners": lambda x: _solid_peak(_disc(STEPPED, x)),
    "solid, fillets": lambda x: _solid_peak(_filleted(x)),
    "solid, peak on an outside corner": lambda x: _random_peak(91, x),
    "solid, peak by a flat inside corner": lambda x: _random_peak(100, x),
    "hot solid": lambda x: turboxl.disc_peak_stress(HOT_DISC, 9000 * x, ALLOY, theory="solid"),
    "plate's modes": lambda x: turboxl.disc_freq(_disc(TAPERED, x), [0, 2, 6], 6000, **STEEL),
    "solid's modes": lambda x: turboxl.disc_freq(
        _disc(STEPPED, x), [0, 2, 6], 6000, **STEEL, theory="solid"
    ),
    "creep": lambda x: turboxl.creep_strength(1000 * x, 600, RUPTURE),
    "fatigue": lambda x: turboxl.fatigue_safety(2e8 * x, 5e7, 9e8, 4e8),
    "beam's modes": lambda x: turboxl.blade_freq(_beam(x), 0.5, 3000, 210e9, 7850, [1, 2, 3]),
    "beam's critical speed": lambda x: turboxl.blade_critical(_beam(x), 0.5, 4, 210e9, 7850),
    "blade's modes": lambda x: turboxl.blade_modes(_blade(x), 0.275, 6000, **STEEL)["frequency"],
    "blade's modes by thickness": lambda x: turboxl.blade_modes(_blade(1, x), 0.275, 6000, **STEEL)[
        "frequency"
    ],
    "blade's stress": _blade_stress,
    "blade's stress by thickness": lambda x: _blade_stress(thickness=x),
    "stress of a blade's modes": _modes_stress,
    "resonant stress": _resonant_stress,
    "wheel's fatigue": _fatigue,
    "wheel": _wheel,
    "wheel by its blades' thickness": lambda x: _wheel(1, x),
    "wheel by its disc": _wheel_by_its_disc,
    "wheel by a disc with kinks": lambda x: _wheel_by_its_disc(x, 27, mode=[[1], [2], [4], [6]]),
    "banded wheel": lambda x: _wheel(x, bands=[["width", "thickness"], [0.026, 0.002]]),
    "rotor's modes": lambda x: turboxl.shaft_modes(*_rotor(x), 4000, **STEEL)["frequency"][:4],
    "rotor's critical speeds": lambda x: turboxl.shaft_critical(*_rotor(x), 9e3, **STEEL)["speed"][
        :2
    ],
    "rotor's amplitude": lambda x: turboxl.shaft_amplitude(
        *_rotor(x), [[0.5, 1e-3, 0]], 1000, 6000, **STEEL
    )["major"],
    "rotor's threshold": lambda x: turboxl.shaft_threshold(*_rotor(x), 6000, 0.5, **STEEL),
    "torsion": lambda x: turboxl.shaft_torsion(*_rotor(x)[:2], **STEEL, mode=[1, 2]),
    "train": lambda x: turboxl.train_torsion([[12, 2.4e6 * x], [0.8, 9e5], [6.5, None]], [1, 2]),
    # Each of these gets another line along its axis.
    **{
        f"{oil} lemon, long": lambda x, oil=oil: _film("lemon", oil, length=0.12 * x, load=3e4)
        for oil in OILS
    },
    **{
        f"{oil} {bore} by {name}": lambda x, given=(bore, oil), name=name, first=first: _film(
            *given, **{name: first * x}
        )
        for oil in OILS
        for bore in BORES
        for name, first in {"rpm": 3000, "length": 0.05}.items()
    },
}
