"""A stage with every further input, and its checks by direct calls with no workbook."""

import math
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq

import turboxl
from tests.templates.by_hand import column
from tests.templates.machines import STAGE

_PROPERTIES = ["temperature [°C]", "modulus [GPa]", "density [kg/m³]", "poisson"]
_PROPERTIES += ["expansion [µm/(m·K)]", "yield strength [MPa]", "strength [MPa]", "endurance [MPa]"]
_HOOKS = [
    f"{name} [mm]" for name in ("length", "neck", "shear", "contact", "rim neck", "rim shear")
]
_TESTS = ["temperature [°C]", "stress [MPa]", "hours [h]"]
#: The expander, hot, with partial admission and a band. Plain numbers are in the template's units.
HOT = {
    name: own for name, own in STAGE.items() if not name.endswith(("modulus", "density", "poisson"))
}
del HOT["expansion"], HOT["strength"]
HOT |= {
    **{"lowest_speed": 8600, "blade_count": 60, "tip_mass": 0.0005, "interference": 0.14},
    **{"power": 260, "axial_force": 700, "admission": 85, "friction": 0.13, "trip_speed": 108},
    **{"resonance": "endure", "blade_decrement": 0.06, "notch": 1.3, "amplification": 1.2},
    **{"endurance": 330, "slot_depth": 9, "root_mass": 0.012, "life": 30_000},
    **{"blade_temperature": 430, "shaft_temperature": 310, "disc_order_limit": 5},
    "sections": [
        [*STAGE["sections"][0], "fibre [mm]", "edgewise fibre [mm]"],
        *(
            [*row, *fibres]
            for row, fibres in zip(
                STAGE["sections"][1:], [(3.1, 9.8), (2.8, 9.6), (2.4, 9.3)], strict=True
            )
        ),
    ],
    "profile": [
        ["radius [mm]", "thickness [mm]", "metal temperature [°C]"],
        *([40, 46, 320], [70, 36, 335], [120, 22, 370], [150, 22, 400], [165, 22, 415]),
    ],
    "accepted": [
        [code, "A test"] for code in ("band-not-judged", "coarse-band-model", "blade-is-no-beam")
    ],
    "bands": [["width [mm]", "thickness [mm]", "packet"], [18, 1.2, 2]],
    "root": [_HOOKS, [22, 7, 3, 1.3, 6.5, 3], [22, 5, 3, 1.3, 8, 3]],
    "excitations": [["order", "stimulus [%]", "margin [%]"], [7, 1.5, 3], [23, 4, 12], [46, 1, 2]],
    "blade_material_table": [
        _PROPERTIES,
        *([20, 116, 4430, 0.33, 8.8, 900, 980, 480], [500, 88, 4430, 0.33, 10, 520, 640, 350]),
    ],
    "disc_material_table": [
        _PROPERTIES,
        [20, 205, 7750, 0.28, 10.4, 860, 1000, 450],
        [350, 186, 7750, 0.28, 11.5, 760, 880, 400],
        [450, 176, 7750, 0.28, 11.8, 560, 760, 350],
    ],
    "shaft_material_table": [
        _PROPERTIES,
        *([20, 208, 7830, 0.29, 11, 700, 850, 400], [400, 184, 7830, 0.29, 12.4, 560, 720, 340]),
    ],
    "blade_rupture": [_TESTS, [400, 520, 1e4], [400, 440, 1e5], [450, 400, 1e4], [450, 310, 1e5]],
    "disc_rupture": [_TESTS, [320, 760, 1e4], [320, 700, 1e5], [420, 560, 1e4], [420, 480, 1e5]],
}


def _pascal(stress):
    return f"{stress:.15e} Pa"


def margins(typed):
    """In %, of the checks that the further inputs bring or change. `typed` is in SI."""
    a = SimpleNamespace(**typed)
    a.fastest, a.hottest = a.overspeed * a.speed, (a.trip_speed or 1) * a.speed
    a.rim, a.width = (column(a.profile, name, "m")[-1] for name in ("radius", "thickness"))
    a.span = column(a.sections, "position", "m")[-1]
    a.cold_blade, a.hot_blade, a.cold_disc = (
        turboxl.material(table, at)
        for table, at in (
            (a.blade_material_table, 20),
            (
                a.blade_material_table,
                a.blade_temperature if a.blade_temperature is not None else 20,
            ),
            (a.disc_material_table, 20),
        )
    )
    a.density, a.poisson = (
        turboxl.material(a.blade_material_table)[name][0] for name in ("density", "poisson")
    )
    width, thickness = (column(a.bands, name, "m")[0] for name in ("width", "thickness"))
    ring = np.pi * ((a.rim + a.span + thickness) ** 2 - (a.rim + a.span) ** 2) * width
    a.at_tip = a.tip_mass + a.density * ring / a.blade_count
    a.torque, admitted = (a.power or 0) / (a.speed * np.pi / 30), a.admission or 1
    a.gas = (
        np.array([a.torque / (a.rim + a.span / 2), a.axial_force or 0]) / a.blade_count / admitted
    )
    ratios = _blade(a) | _disc(a) | _fatigue(a)
    ratios["creep"] = min(ratios.pop("blade_creep"), ratios.pop("disc_creep")) / a.creep_limit
    return {check: 100 * (ratio - 1) for check, ratio in ratios.items()}


def _pull(a, rpm):
    return turboxl.blade_stress(a.sections, a.rim, rpm, a.density, a.at_tip)


def _blade(a):
    rim_temperature = a.profile[-1][[h.startswith("metal") for h in a.profile[0]].index(True)]
    heading = next(own for own in a.profile[0] if own.startswith("metal"))
    hot_rim = turboxl.material(
        a.disc_material_table, turboxl.turboxl_convert(rim_temperature, heading, "°C", True)
    )
    length, neck, shear, contact, rim_shear = (
        column(a.root, name, "m") for name in ("length", "neck", "shear", "contact", "rim shear")
    )
    mass = (
        a.root_mass
        if a.root_mass is not None
        else a.density * length * (neck + 2 * contact) @ (shear + rim_shear)
    )
    mean, peak, root = [], [], []
    for rpm, gas, blade, disc in (
        (a.fastest, 0 * a.gas, a.cold_blade, a.cold_disc),
        (a.hottest, a.gas, a.hot_blade, hot_rim),
    ):
        of_blade, of_rim, pull = (
            blade["yield_strength"][0],
            disc["yield_strength"][0],
            _pull(a, rpm),
        )
        mean.append(of_blade / pull["stress"].max())
        places = np.union1d(np.linspace(0, a.span, 121), column(a.sections, "position", "m"))
        solid = turboxl.blade_solid_stress(
            a.sections,
            a.rim,
            rpm,
            blade,
            a.density,
            a.poisson,
            *gas,
            places,
            a.at_tip,
            a.root_flexibility,
        )
        peak.append(of_blade / solid["peak"].max())
        force = pull["force"][0] + mass * a.rim * (rpm * np.pi / 30) ** 2
        own = turboxl.root_stress(a.root, force, np.abs(gas).max() * (a.span / 2 + rim_shear[0]))
        root += [of_blade / max(*own["neck"], *3**0.5 * own["shear"], *own["bearing"])]
        root += [of_rim / max(*own["rim_neck"], *3**0.5 * own["rim_shear"], *own["bearing"])]
    lasting = turboxl.creep_strength(a.life, a.blade_temperature, a.blade_rupture)
    return {
        "blade_stress": min(mean) / a.blade_stress_safety,
        "blade_peak_stress": min(peak) / a.blade_peak_stress_safety,
        "root_stress": min(root) / a.root_stress_safety,
        "blade_creep": lasting / _pull(a, a.speed)["stress"].max(),
    }


def _disc(a):
    is_heat = [heading.startswith("metal") for heading in a.profile[0]]
    cold = [[c for c, own in zip(row, is_heat, strict=True) if not own] for row in a.profile]
    states = {
        "cold": (
            cold,
            a.cold_disc,
            {"shaft_modulus": turboxl.material(a.shaft_material_table, 20)},
        ),
        "hot": (
            a.profile,
            a.disc_material_table,
            {"shaft_modulus": a.shaft_material_table, "shaft_temperature": a.shaft_temperature},
        ),
    }

    def on_rim(rpm):
        return _pascal(a.blade_count * _pull(a, rpm)["force"][0] / (2 * np.pi * a.rim * a.width))

    def fit(state, rpm, interference):
        profile, material, shaft = states[state]
        more = {"rim_stress": on_rim(rpm), "friction": a.friction or 1, "slot_depth": a.slot_depth}
        found = turboxl.disc_fit(profile, interference, rpm, material, **more, **shaft)
        return {name: found[name][0] for name in found}

    running = ("cold", a.fastest), ("hot", a.hottest)
    interference = a.interference or brentq(
        lambda own: min(fit(*case, own)["pressure"] for case in running) - a.bore_pressure,
        0,
        2e-3,
        xtol=1e-15,
    )

    def safety(state, rpm, *creep):
        profile, material, _ = states[state]
        bore = _pascal(
            fit(state, rpm, interference)["pressure"]
            if rpm
            else fit(state, 1, interference)["pressure_at_rest"]
        )
        return turboxl.disc_safety(profile, rpm, material, on_rim(rpm), bore, a.slot_depth, *creep)

    spinning = [safety(*case) for case in running]
    torque = min(fit(state, a.speed, interference)["torque"] for state in states)
    return {
        "disc_stress": min(own["yielding"][0] for own in (*spinning, safety("cold", 0)))
        / a.disc_stress_safety,
        "burst": min(own["burst"][0] for own in spinning) / max(a.burst_limit * a.speed, a.fastest),
        "fit": min(fit(state, rpm, interference)["lift_off"] / rpm for state, rpm in running),
        "disc_creep": safety("hot", a.speed, a.disc_rupture, a.life)["creep"][0],
    } | ({"fit_torque": torque / abs(a.torque) / a.fit_torque_limit} if a.friction else {})


def _whole(order):
    return {math.floor(order), math.ceil(order)}


def _fatigue(a):
    """Fatigue, and the three checks of resonance that it may decide."""
    listed = np.array([row[0] for row in a.excitations[1:]])
    once, twice = _whole(a.nozzle_count), _whole(2 * a.nozzle_count)
    low = set(range(1, round(a.highest_order) + 1))
    families = {
        "blade_orders": (
            low | (set().union(*map(_whole, listed)) - once - twice),
            a.blade_order_limit,
        ),
        "blade_nozzles": (once, a.blade_nozzle_limit),
        "blade_nozzles_twice": (twice, a.blade_nozzle_twice_limit),
    }
    rows = [[n, 0, limit] for orders, limit in families.values() for n in orders]
    harmonics = {n: abs(2 * np.sin(n * np.pi * (a.admission or 1)) / (n * np.pi)) for n in low}
    rows += [[n, own, 0] for n, own in harmonics.items() if own >= 0.01]
    units = [own.partition("[")[2].rstrip("]") or "-" for own in a.excitations[0]]
    for row in a.excitations[1:]:
        shares = (turboxl.turboxl_convert(n or 0, u, "-") for n, u in zip(row, units, strict=True))
        rows.append([*shares, 0][:3])
    wheel, speeds = (a.profile, a.sections, a.blade_count), (a.lowest_speed or a.speed, a.speed)
    parts = {"tip_mass": a.tip_mass, "root_flexibility": a.root_flexibility, "bands": a.bands}
    parts |= {"modulus": a.disc_material_table, "blade_modulus": a.hot_blade}
    parts |= {"blade_density": a.density, "blade_poisson": a.poisson}
    found = turboxl.wheel_fatigue(
        *wheel,
        rows,
        *speeds,
        **dict(zip(("tangential_force", "axial_force"), a.gas, strict=True)),
        **{"decrement": a.blade_decrement, "notch": a.notch, "amplification": a.amplification},
        strength=a.blade_strength or a.hot_blade["strength"][0],
        endurance=a.endurance or a.hot_blade["endurance"][0],
        **parts,
    )
    is_driven, safeties = found["amplitude"] > 0, found["safety"] / a.blade_fatigue_limit
    ratios = {"blade_fatigue": safeties[is_driven].min() if is_driven.any() else 2}
    for check, (orders, limit) in families.items():
        distance = turboxl.wheel_separation(*wheel, [*orders], *speeds, **parts)["distance"].min()
        own = np.isin(found["order"], [*orders])
        endured = distance < limit and a.resonance == "endure" and is_driven[own].all()
        ratios[check] = safeties[own].min() if endured else 1 + distance - limit
    return ratios
