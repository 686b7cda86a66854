"""30 seeded blades and 5 seeded wheels against CalculiX. Its results are kept on disk."""

import numpy as np

import turboxl
from tests.benchmarks import bladed_parts as parts


def blade_case(seed):
    """The arguments after the blade, and CalculiX's six lowest frequencies."""
    blade = parts.random_blade(seed)
    given = blade.root_radius, blade.rpm, *blade.material
    return blade, given, np.array(parts.solve_once(parts.blade_deck(blade, (24, 10, 3), 1.5)))


def wheel_case(seed):
    """The arguments after the blade, and CalculiX's four lowest frequencies at three diameters."""
    wheel = parts.random_wheel(seed)
    diameters = 0, 3, wheel.count // 2
    decks = (parts.wheel_deck(wheel, (12, 8, 6), (14, 6, 2), [(k, k)], 1.8, 4) for k in diameters)
    expected = np.array([parts.solve_once(deck)[::2] for deck in decks])
    given = wheel.count, np.c_[list(diameters)], wheel.blade.rpm, *wheel.blade.material
    return wheel, (*given, [[1, 2, 3, 4]]), expected


def tables(blade):
    outlines = blade.outlines(9, 41)
    return {"outlines": outlines, "sections": turboxl.blade_sections(outlines).rows()}


def report(what, tolerance, cases):
    """Each case is the errors of its frequencies, and whether its check warns."""
    quiet = np.concatenate(
        [np.abs(errors).ravel() for errors, warns in cases if not warns] or [[0]]
    )
    warned = [np.abs(errors).max() for errors, warns in cases if warns]
    print(
        f"{what}: {len(cases) - len(warned)} of {len(cases)} without a warning, off by "
        f"{np.median(quiet):.2%} in the median and {quiet.max():.2%} at most (at most "
        f"{tolerance:.1%}){'' if quiet.max() <= tolerance else '  MISSED'}; "
        f"{sum(error > tolerance for error in warned)} of the {len(warned)} that warn are beyond "
        f"that, by up to {max(warned, default=0):.1%}",
        flush=True,
    )


def main():
    blades, wheels = {"outlines": [], "sections": []}, {"outlines": [], "sections": []}
    for blade, given, expected in map(blade_case, range(30)):
        for form, table in tables(blade).items():
            errors = turboxl.blade_modes(table, *given)["frequency"] / expected - 1
            blades[form].append((errors, turboxl.check("BLADE_MODES", table, *given) != "OK"))
    report("Six modes of a blade from outlines", 0.01, blades["outlines"])
    report("Six modes of a blade from sections", 0.025, blades["sections"])
    for wheel, given, expected in map(wheel_case, range(5)):
        for form, table in tables(wheel.blade).items():
            arguments = wheel.profile, table, *given
            errors = turboxl.wheel_freq(*arguments) / expected - 1
            wheels[form].append((errors, turboxl.check("WHEEL_FREQ", *arguments) != "OK"))
    report("Twelve modes of a wheel from outlines", 0.02, wheels["outlines"])
    report("Twelve modes of a wheel from sections", 0.035, wheels["sections"])
