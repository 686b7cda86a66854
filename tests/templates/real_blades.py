"""Blades of no real machine, as profiles and as outlines."""

import numpy as np

HEADINGS = ["section", "axial [mm]", "radius [mm]", "theta [deg]"]


def profiles(hub=275, slope=0.0, shift=0.0, sections=5, points=24):
    """An elliptic blade of 120 mm on a hub that has that radius at axial = shift, in mm."""
    rows, round_it = [HEADINGS], np.linspace(0, 2 * np.pi, points, endpoint=False)
    for number, share in enumerate(np.linspace(0, 1, sections).tolist(), 1):
        ellipse = (14 - 2 * share) * np.cos(round_it) + 1j * (5 - share) * np.sin(round_it)
        outline = ellipse * np.exp(1j * np.radians(70 - 18 * share))
        radius = hub + 120 * share + slope * (1 - share) * outline.imag
        columns = outline.imag + shift, radius, np.degrees(outline.real / radius)
        rows += [[number, *row] for row in np.transpose(columns).tolist()]
    return rows
