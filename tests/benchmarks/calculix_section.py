"""A disc's section in axisymmetric elements of CalculiX. It shares no code with TurboXL.

Points are complex numbers r + iz.
"""

import itertools
import subprocess
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay, KDTree

from tests.models.disc.random_discs import columns_of


def _face(radius, z, fillet, side):
    """Its pieces as (start, end, centre of an arc or None), and its sharp inside corners."""
    points, radii = [], []
    for point, own in zip(radius + 1j * z, fillet, strict=True):
        if points and abs(point - points[-1]) < 1e-12:
            radii[-1] = max(radii[-1], own)
        else:
            points.append(point)
            radii.append(own)
    pieces, start = [], points[0]
    corners = [start] if start.real == 0 and side * (points[1] - start).imag > 1e-12 else []
    for before, point, after, own in zip(points, points[1:], points[2:], radii[1:], strict=False):
        into, out = (step / abs(step) for step in (point - before, after - point))
        turn = np.angle(out / into)
        reach = own * np.tan(abs(turn) / 2)
        pieces.append((start, point - reach * into, None))
        start = point + reach * out
        if reach > 1e-9:
            pieces.append((pieces[-1][1], start, pieces[-1][1] + 1j * np.sign(turn) * own * into))
        elif side * turn > 0.002:
            corners.append(point)
    return [*pieces, (start, points[-1], None)], corners


def _on(piece, share):
    start, end, centre = piece
    if centre is None:
        return start + share * (end - start)
    return centre + (start - centre) * np.exp(
        1j * share * np.angle((end - centre) / (start - centre))
    )


def _inside(points, polygon):
    start, end, z = polygon, np.roll(polygon, -1), points.imag[:, None]
    with np.errstate(all="ignore"):
        crossing = start.real + (z - start.imag) / (end - start).imag * (end - start).real
    return (((start.imag > z) != (end.imag > z)) & (crossing > points.real[:, None])).sum(
        1
    ) % 2 == 1


def _xy(points):
    return np.stack([points.real, points.imag], 1)


def graded_mesh(profile, fineness, spots=()):
    """Nodes, six-node triangles, and which nodes lie clear of the sharp inside corners.

    `spots` are further points, each with the size of the triangles there.
    """
    radius, thickness, _, offset, fillet = columns_of(profile)
    (lower, corners), (upper, more) = (
        _face(radius, offset + side * thickness / 2, fillet, side) for side in (-1, 1)
    )
    corners = np.array(corners + more, complex)
    zones = np.array([thickness[radius == corner.real].min() / 10 for corner in corners])
    pieces = [*lower, (lower[-1][1], upper[-1][1], None)]
    pieces += [*((b, a, centre) for a, b, centre in upper[::-1]), (upper[0][0], lower[0][0], None)]
    sources = [(corner, zone / 25) for corner, zone in zip(corners, zones, strict=True)]
    for start, end, centre in pieces:
        # The stress changes quickly next to the ends of the bore and the rim.
        at_end = start.real in radius[[0, -1]] and start.real > 0
        own = np.interp(start.real, radius, thickness)
        sources.append((start, min(own, start.real) / 250 if at_end else own / 30))
        if centre is not None:
            own = min(abs(start - centre) / 16, abs(end - start) / 8)
            sources += [(point, own) for point in _on((start, end, centre), np.linspace(0, 1, 9))]
    sources += spots
    places, sizes = map(np.array, zip(*sources, strict=True))

    def size(points):
        near = (sizes + 0.25 * np.abs(points[:, None] - places)).min(1)
        across = np.interp(points.real, radius, thickness) / 4
        around = np.maximum(points.real, radius[0]) / 8 if radius[0] else np.inf
        return np.minimum(near, np.minimum(across, around)) / fineness

    border, middles = [], []
    for piece in pieces:
        if (length := abs(piece[1] - piece[0])) > 1e-12:
            shares = [0.0, 1.0]
            for end, own in enumerate(piece[:2]):  # A node on the edge of each corner's zone.
                shares += [
                    abs(end - z / length) for z in zones[corners == own] if z < 0.45 * length
                ]
            shares = np.sort(shares)
            while True:
                middle = (shares[1:] + shares[:-1]) / 2
                long = np.abs(np.diff(_on(piece, shares))) > size(_on(piece, middle))
                if not long.any():
                    break
                shares = np.sort(np.append(shares, middle[long]))
            border += list(_on(piece, shares[:-1]))
            middles += list(_on(piece, middle))
    border, middles = np.array(border), np.array(middles)

    # The centres of a quadtree's cells fill the inside.
    tree, inner = KDTree(_xy(np.append(border, middles))), []
    width = 1.01 * max(np.ptp(border.real), np.ptp(border.imag))
    cells = np.array([border.real.min() + 1j * border.imag.min() + width * (0.5 + 0.5j)])
    while len(cells):
        distance, within = tree.query(_xy(cells))[0], _inside(cells, border)
        fine = width < 1.3 * size(cells)
        inner += list(cells[fine & within & (distance > 0.6 * size(cells))])
        cells, width = cells[~fine & (within | (distance < width))], width / 2
        cells = (cells[:, None] + width / 2 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])).ravel()
    points = np.append(border, inner)
    # A frame keeps the outline off the hull, and a tight one leaves Qhull the most digits.
    centred = (
        points - (border.real.min() + radius[-1] + 1j * (border.imag.min() + border.imag.max())) / 2
    )
    frame = 1.5 * np.abs(centred).max() * np.array([1, 1j, -1, -1j])
    triangles = Delaunay(_xy(np.append(centred, frame))).simplices
    triangles = triangles[(triangles < len(points)).all(1)]
    triangles = triangles[_inside(points[triangles].mean(1), border)]

    nodes, number = list(np.append(points, middles)), {}
    for k in range(len(border)):
        number[frozenset((k, (k + 1) % len(border)))] = len(points) + k
    elements = []
    for triangle in triangles.tolist():
        for edge in itertools.pairwise([*triangle, triangle[0]]):
            if frozenset(edge) not in number:
                number[frozenset(edge)] = len(nodes)
                nodes.append(points[list(edge)].mean())
            triangle.append(number[frozenset(edge)])
        elements.append(triangle)
    nodes = np.array(nodes)
    assert len(np.unique(elements)) == len(nodes), "The triangles miss a part of the outline."
    return nodes, np.array(elements), (np.abs(nodes[:, None] - corners) > 0.9999 * zones).all(1)


def mapped_mesh(profile, along=30, across=8):
    """The same of eight-node quadrilaterals, for a profile of two rows."""
    radius, thickness, *_ = columns_of(profile)
    grid = [
        (i, j) for i in range(2 * along + 1) for j in range(2 * across + 1) if not (i % 2 and j % 2)
    ]
    number = {place: n for n, place in enumerate(grid)}
    i, j = np.array(grid).T / [[2 * along], [2 * across]]
    nodes = np.interp(i, [0, 1], radius) + 1j * (j - 0.5) * np.interp(i, [0, 1], thickness)
    steps = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))
    cells = itertools.product(range(0, 2 * along, 2), range(0, 2 * across, 2))
    elements = [[number[i + a, j + b] for a, b in steps] for i, j in cells]
    return nodes, np.array(elements), np.ones(len(nodes), bool)


def deck(case, nodes, elements):
    radius, _, temperature, *_ = columns_of(case["profile"])
    corners = elements.shape[1] // 2
    lines = [
        "*NODE,NSET=NALL",
        *(f"{n},{p.real:.12e},{p.imag:.12e}" for n, p in enumerate(nodes, 1)),
    ]
    lines.append(f"*ELEMENT,TYPE=CAX{2 * corners},ELSET=ALL")
    lines += [",".join(map(str, [n, *own])) for n, own in enumerate(elements + 1, 1)]
    lines += ["*BOUNDARY", "1,2,2", *(f"{n + 1},1,1" for n in np.flatnonzero(nodes.real == 0))]
    lines += ["*MATERIAL,NAME=M", "*ELASTIC", f"{case['modulus']:.9e},{case['poisson']:.9f}"]
    lines += ["*DENSITY", f"{case['density']}", "*EXPANSION", f"{case.get('expansion', 0):.9e}"]
    lines += [
        "*SOLID SECTION,ELSET=ALL,MATERIAL=M",
        "*INITIAL CONDITIONS,TYPE=TEMPERATURE",
        "NALL,0",
    ]
    lines += ["*STEP", "*STATIC", "*DLOAD"]
    lines.append(f"ALL,CENTRIF,{(case['rpm'] * np.pi / 30) ** 2:.9e},0,0,0,0,1,0")
    for place, load in ((0, case.get("bore_pressure", 0)), (-1, -case.get("rim_stress", 0))):
        on = np.abs(nodes.real[elements[:, :corners]] - radius[place]) < 1e-12
        faces = np.argwhere(on & np.roll(on, -1, 1)) + 1
        lines += [f"{element},P{face},{load:.9e}" for element, face in faces if load]
    if temperature.any():
        heat = np.interp(nodes.real, radius, temperature)
        lines += ["*TEMPERATURE", *(f"{n},{own:.9e}" for n, own in enumerate(heat, 1))]
    return "\n".join([*lines, "*EL FILE,OUTPUT=2D", "S", "*END STEP", ""])


def solve(folder):
    subprocess.run(["ccx", "section"], cwd=folder, capture_output=True, check=True)


def mises(folder, case, nodes, elements):
    """At each node."""
    Path(folder, "section.inp").write_text(deck(case, nodes, elements))
    solve(folder)
    block = (
        Path(folder, "section.frd").read_text().partition(" -4  STRESS")[2].partition("\n -3")[0]
    )
    rows = [line for line in block.splitlines() if line.startswith(" -1")]
    stress = np.array([[float(row[13 + 12 * k : 25 + 12 * k]) for k in range(6)] for row in rows])
    normal = stress[:, :3] - np.roll(stress[:, :3], 1, 1)
    return np.sqrt((normal**2).sum(1) / 2 + 3 * (stress[:, 3:] ** 2).sum(1))


def peak(folder, case):
    """A coarse mesh finds the peak, and a finer one with a patch of small triangles measures it."""
    nodes, elements, clear = graded_mesh(case["profile"], 0.5)
    spot = nodes[np.where(clear, mises(folder, case, nodes, elements), 0).argmax()]
    patch = [(spot, np.sort(np.abs(nodes - spot))[1] / 5)]
    nodes, elements, clear = graded_mesh(case["profile"], 0.9, patch)
    return float(mises(folder, case, nodes, elements)[clear].max())
