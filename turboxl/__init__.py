"""Turbomachinery mechanics as spreadsheet functions."""

# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.

import typing as _typing

if _typing.TYPE_CHECKING:
    from turboxl._api.bearing import (
        bearing_coefficients,
        bearing_extreme,
        bearing_film,
        bearing_heat,
    )
    from turboxl._api.blade import (
        blade_critical,
        blade_freq,
        blade_mass,
        blade_section,
        blade_stress,
    )
    from turboxl._api.blade_drawing import blade_drawing
    from turboxl._api.blade_points import blade_profiles
    from turboxl._api.blade_strength import blade_shape, blade_solid_stress
    from turboxl._api.convert import turboxl_convert
    from turboxl._api.creep import creep_life, creep_strength
    from turboxl._api.disc import (
        disc_burst,
        disc_critical,
        disc_fit,
        disc_freq,
        disc_interference,
        disc_mass,
        disc_peak_stress,
        disc_rim_stress,
        disc_safety,
        disc_solid_stress,
        disc_strength,
        disc_stress,
    )
    from turboxl._api.fatigue import fatigue_safety
    from turboxl._api.malkin import malkin_sigma, malkin_table, malkin_thickness
    from turboxl._api.material_tables import material, materials
    from turboxl._api.peter import peter_beta, peter_freq, peter_table
    from turboxl._api.poeschl import (
        whirl_gravity_growth,
        whirl_limit,
        whirl_orbit,
        whirl_radius,
        whirl_roots,
        whirl_stable,
    )
    from turboxl._api.roots import root_stress
    from turboxl._api.shaft import (
        aero_coupling,
        shaft_amplitude,
        shaft_bearings,
        shaft_campbell,
        shaft_clearance,
        shaft_critical,
        shaft_damping,
        shaft_decrement,
        shaft_deflection,
        shaft_journals,
        shaft_loads,
        shaft_loads_x,
        shaft_map,
        shaft_margin,
        shaft_modes,
        shaft_onset,
        shaft_peaks,
        shaft_response,
        shaft_sag,
        shaft_separation,
        shaft_shape,
        shaft_stable,
        shaft_stages,
        shaft_supports,
        shaft_threshold,
        shaft_torsion,
        shaft_train,
        shaft_unbalances,
        train_response,
        train_separation,
        train_shape,
        train_shock,
        train_torsion,
    )
    from turboxl._api.solid_blade import blade_modes, blade_sections
    from turboxl._api.stodola import (
        admission_harmonic,
        kirchhoff_beta,
        kirchhoff_nodes,
        stodola_critical,
        stodola_freq,
        stodola_ritz,
        stodola_table,
    )
    from turboxl._api.typed_table import turboxl_table
    from turboxl._api.wheel import (
        wheel_fatigue,
        wheel_freq,
        wheel_margin,
        wheel_modes,
        wheel_resonances,
        wheel_resonant_stress,
        wheel_separation,
    )
    from turboxl._cells.table import Table
    from turboxl._commands import (
        batch,
        calc,
        check,
        codes,
        evaluate,
        fill,
        new,
        read_blade,
        read_rotor,
        report,
    )
    from turboxl._errors import InputError, ModelWarning, NoAnswer
    from turboxl._version import __version__

else:
    # Loading on first use lets the command line take charge of Ctrl-C before NumPy is imported.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'turboxl' has no attribute {name!r}")
        from turboxl import _api

        return globals().setdefault(name, getattr(_api, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "InputError",
    "ModelWarning",
    "NoAnswer",
    "Table",
    "__version__",
    "admission_harmonic",
    "aero_coupling",
    "batch",
    "bearing_coefficients",
    "bearing_extreme",
    "bearing_film",
    "bearing_heat",
    "blade_critical",
    "blade_drawing",
    "blade_freq",
    "blade_mass",
    "blade_modes",
    "blade_profiles",
    "blade_section",
    "blade_sections",
    "blade_shape",
    "blade_solid_stress",
    "blade_stress",
    "calc",
    "check",
    "codes",
    "creep_life",
    "creep_strength",
    "disc_burst",
    "disc_critical",
    "disc_fit",
    "disc_freq",
    "disc_interference",
    "disc_mass",
    "disc_peak_stress",
    "disc_rim_stress",
    "disc_safety",
    "disc_solid_stress",
    "disc_strength",
    "disc_stress",
    "evaluate",
    "fatigue_safety",
    "fill",
    "kirchhoff_beta",
    "kirchhoff_nodes",
    "malkin_sigma",
    "malkin_table",
    "malkin_thickness",
    "material",
    "materials",
    "new",
    "peter_beta",
    "peter_freq",
    "peter_table",
    "read_blade",
    "read_rotor",
    "report",
    "root_stress",
    "shaft_amplitude",
    "shaft_bearings",
    "shaft_campbell",
    "shaft_clearance",
    "shaft_critical",
    "shaft_damping",
    "shaft_decrement",
    "shaft_deflection",
    "shaft_journals",
    "shaft_loads",
    "shaft_loads_x",
    "shaft_map",
    "shaft_margin",
    "shaft_modes",
    "shaft_onset",
    "shaft_peaks",
    "shaft_response",
    "shaft_sag",
    "shaft_separation",
    "shaft_shape",
    "shaft_stable",
    "shaft_stages",
    "shaft_supports",
    "shaft_threshold",
    "shaft_torsion",
    "shaft_train",
    "shaft_unbalances",
    "stodola_critical",
    "stodola_freq",
    "stodola_ritz",
    "stodola_table",
    "train_response",
    "train_separation",
    "train_shape",
    "train_shock",
    "train_torsion",
    "turboxl_convert",
    "turboxl_table",
    "wheel_fatigue",
    "wheel_freq",
    "wheel_margin",
    "wheel_modes",
    "wheel_resonances",
    "wheel_resonant_stress",
    "wheel_separation",
    "whirl_gravity_growth",
    "whirl_limit",
    "whirl_orbit",
    "whirl_radius",
    "whirl_roots",
    "whirl_stable",
]
