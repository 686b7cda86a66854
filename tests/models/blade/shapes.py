"""Outlines for the tests, as points x + iy."""

import numpy as np

STEEL = 210e9, 7850, 0.3


def outlines(*sections):
    """From pairs of a position and its points."""
    rows = [[z, p.real, p.imag] for z, points in sections for p in np.asarray(points, complex)]
    return [["position", "x", "y"], *rows]


def prism(points, length):
    return outlines((0, points), (length, points))


def turned(points, degrees):
    return points * np.exp(1j * np.radians(degrees))


def rectangle(chord, thickness, angle=0):
    corners = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) / 2
    return turned(corners.real * chord + 1j * corners.imag * thickness, angle)


def ellipse(chord, thickness, points=200):
    round_ = np.linspace(0, 2 * np.pi, points, endpoint=False)
    return (chord * np.cos(round_) + 1j * thickness * np.sin(round_)) / 2


def arc(radius, thickness, degrees):
    side = turned(1, np.linspace(-degrees / 2, degrees / 2, 60))
    return np.append((radius + thickness / 2) * side, (radius - thickness / 2) * side[::-1])


def airfoil(chord, thickness, camber, angle=0, points=40):
    """With a round nose and a sharp trailing edge, in Selig's order. All sizes are lengths."""
    x = (1 - np.cos(np.linspace(0, np.pi, points))) / 2
    middle = chord * (x - 0.43) + 4j * camber * (x * (1 - x) - 0.2)
    half = 1.3j * thickness * np.sqrt(x) * (1 - x)
    return turned(np.append((middle + half)[::-1], (middle - half)[1:]), angle)


def profiles(*sections):
    """From each section's points, as rows of x, y and z."""
    rows = [["section", "axial", "radius", "theta"]]
    for number, points in enumerate(sections, 1):
        x, y, z = np.transpose(points)
        own = np.c_[y, np.hypot(x, z), np.degrees(np.arctan2(x, z))]
        rows += [[number, *row] for row in own.tolist()]
    return rows


def tilted_prism(points, length, radius, degrees):
    """The profiles of a prism with square ends, tipped about x so that its root slopes."""
    tilt = np.exp(1j * np.radians(degrees))
    ends = ((points.imag + 1j * position) * tilt for position in (0, length))
    return profiles(*(np.c_[points.real, own.real, radius + own.imag] for own in ends))
