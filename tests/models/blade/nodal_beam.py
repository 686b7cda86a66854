"""A twisted, spinning steel blade in textbook elements, to hold the model against."""

import numpy as np

from tests.models.hermite import Line, lowest, point, times


def frequencies(sections, root_radius, rpm, count, tip_mass=0.0):
    line, spin = Line(sections[:, 0], 120), (rpm * np.pi / 30) ** 2
    area, least, angle, greatest = (np.interp(line.x, sections[:, 0], c) for c in sections.T[1:])
    x = np.linspace(0, sections[-1, 0], 60_001)
    load = 7850 * np.interp(x, *sections.T[:2]) * (root_radius + x)
    inward = np.append(0, np.cumsum((load[1:] + load[:-1]) / 2 * np.diff(x)))
    pull = spin * (inward[-1] - np.interp(line.x, x, inward) + tip_mass * (root_radius + x[-1]))
    axial, tangential = line.field(0, 2), line.field(1, 2)
    cosine, sine = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    flap = times(cosine, axial[2]) - times(sine, tangential[2])
    edge = times(sine, axial[2]) + times(cosine, tangential[2])
    masses = [
        line.square(7850 * area, field[0]) + tip_mass * point(2 * line.size, {n * line.size - 2: 1})
        for n, field in ((1, axial), (2, tangential))
    ]
    stiffness = line.square(210e9 * least, flap) + line.square(210e9 * greatest, edge)
    stiffness += line.square(pull, axial[1]) + line.square(pull, tangential[1]) - spin * masses[1]
    held = [0, 1, line.size, line.size + 1]
    return np.sqrt(lowest(stiffness, masses[0] + masses[1], held, count)) / (2 * np.pi)
