"""A twisted blade on cones, known in closed form, and the layouts that files give it in."""

import numpy as np

#: In mm: the radius of each section in the middle of its chord.
RADII = (200, 230, 260, 290)
CHORD, HALF_THICKNESS = 40, 2.5


def section(radius, slope=15, count=40, at=20, start=0.0):
    """Rows of axial and radius in mm, and theta in degrees: an ellipse, staggered, on a cone."""
    angle = 2 * np.pi * (np.arange(count) / count + start)
    flat = -CHORD / 2 * np.cos(angle) + 1j * HALF_THICKNESS * np.sin(angle)
    flat = flat * np.exp(1j * np.radians(20 + (radius - 200) / 6))
    own = radius + np.tan(np.radians(slope)) * flat.real
    return np.column_stack([flat.real, own, at + np.degrees(flat.imag / own)])


def blade(radii=RADII, **shape):
    return [section(radius, **shape) for radius in radii]


def in_xyz(points, axis="z"):
    """By turning about the axis, as the right hand does, from where theta is 0."""
    along = np.eye(3)["xyz".index(axis)]
    start = np.eye(3)[{"x": 1, "y": 2, "z": 0}[axis]]
    axial, radius, theta = (column[:, None] for column in points.T)
    theta = np.radians(theta)
    return axial * along + radius * (np.cos(theta) * start + np.sin(theta) * np.cross(along, start))


def expected(sections):
    return np.vstack(
        [np.c_[np.full(len(own), n), own * [1e-3, 1e-3, 1]] for n, own in enumerate(sections, 1)]
    )


def agrees(table, sections):
    assert table.rows()[0] == ["section", "axial [m]", "radius [m]", "theta [deg]"]
    np.testing.assert_allclose(table.rows()[1:], expected(sections), atol=1e-7)


def lines(points, separator=" "):
    return [separator.join(f"{number:.10f}" for number in row) for row in points]


def curve(sections, axis="z"):
    """TurboGrid's layout."""
    blocks = ([f"# Profile {n}", *lines(in_xyz(own, axis))] for n, own in enumerate(sections, 1))
    return "\n".join(line for block in blocks for line in block) + "\n"


def sides(points):
    """Both from the leading to the trailing edge."""
    half = len(points) // 2
    return points[: half + 1], np.vstack([points[:1], points[: half - 1 : -1]])


def wall(radius, slope=15):
    axial = np.linspace(-60, 60, 7)
    return np.column_stack([axial, radius + np.tan(np.radians(slope)) * axial])


def geomturbo(sections, hub=200, shroud=290, top="UNITS-FACTOR 0.001", layout="XYZ", **more):
    """NUMECA's layout. `blade` is put into the blade's block, and `turned` reverses one side."""
    found = ["GEOMETRY TURBO", "VERSION 5.6", top, "NI_BEGIN CHANNEL"]
    for name, radius in (("hub", hub), ("shroud", shroud)):
        for part, points in (("b", wall(radius)[3:]), ("a", wall(radius)[3::-1])):
            found += ["NI_BEGIN basic_curve", f"NAME {name} {part}", "NI_BEGIN zrcurve", "ZR", "+4"]
            found += [*lines(points), "NI_END zrcurve", "NI_END basic_curve"]
        found += [f"NI_BEGIN channel_curve {name}", f"NAME {name}"]
        found += [f"VERTEX CURVE_P {name} {end}" for end in ("a 1", "a 0", "b 1")]
        found += [f"NI_END channel_curve {name}"]
    found += ["NI_END CHANNEL", "NI_BEGIN nirow", "NAME impeller", "NI_BEGIN NIBlade"]
    found += [more.get("blade", ""), "NI_BEGIN nibladegeometry"]
    for side, name in enumerate(("suction", "pressure")):
        found += [name, "SECTIONAL", str(len(sections))]
        for number, own in enumerate(sections, 1):
            points = sides(own)[side][:: -1 if side and more.get("turned") else 1]
            z, r, theta = points.T
            columns = {
                "XYZ": in_xyz(points),
                "ZRTH": np.c_[z, r, np.radians(theta)],
                "RTHZ": np.c_[r, np.radians(theta), z],
            }
            found += [f"# section {number}", layout, str(len(points)), *lines(columns[layout])]
    return "\n".join([*found, "NI_END nibladegeometry", "NI_END NIBlade", "NI_END nirow", ""])


def two_sided(radii=RADII, title="Z and R are in millimeters", heading="THETA {}", as_arc=False):
    """As NASA prints a blade, with theta in radians, and the sections that this describes."""
    found, sections = ["Table 4 Blade geometry", title], []
    for number, radius in enumerate(radii, 1):
        z = np.linspace(-20, 20, 15)
        r, half = radius + 0.2 * z, 3 * (1 - (z / 20) ** 2)
        arcs = 0.5 * z + half, 0.5 * z - half
        found += [f" SURFACE NUMBER {number} FROM THE HUB."]
        found += [f"  J   Z   R   {heading.format(1)}   {heading.format(2)}"]
        rows = lines(np.c_[z, r, *(arc if as_arc else arc / r for arc in arcs)])
        found += [f"{j:4} {row}" for j, row in enumerate(rows, 1)]
        one, other = (np.c_[z, r, np.degrees(arc / r)] for arc in arcs)
        sections.append(np.vstack([one, other[-2:0:-1]]))
    return "\n".join(found) + "\n", sections
