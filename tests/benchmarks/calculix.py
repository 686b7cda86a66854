"""A disc as a coarse cyclic sector of 12 × 2 solid elements, prestressed, for CalculiX."""

import itertools
import subprocess
from pathlib import Path

import numpy as np

_SECTORS, _PIECES = 72, (3, 5, 2, 2)
#: The corners and then the edges of a twenty-node brick, in radial, angular and axial half steps.
_FACE, _EDGES = ((0, 0), (2, 0), (2, 2), (0, 2)), ((1, 0), (2, 1), (1, 2), (0, 1))
_BRICK = [(*p, z) for ring in (_FACE, _EDGES) for z in (0, 2) for p in ring] + [
    (*p, 1) for p in _FACE
]


def _deck(profile):
    spans = zip(itertools.pairwise(profile[:, 0]), _PIECES, strict=True)
    radii = np.unique(np.concatenate([np.linspace(*ends, 2 * n + 1) for ends, n in spans]))
    bricks = [[(i + a, b, k + c) for a, b, c in _BRICK] for i in range(0, 24, 2) for k in (0, 2)]
    number = {
        node: n for n, node in enumerate(sorted({node for brick in bricks for node in brick}), 1)
    }
    lines = ["*NODE,NSET=NALL"]
    for (i, j, k), n in number.items():
        angle, z = j * np.pi / _SECTORS, (k - 2) / 4 * np.interp(radii[i], *profile.T)
        lines.append(
            f"{n},{radii[i] * np.cos(angle):.12f},{radii[i] * np.sin(angle):.12f},{z:.12f}"
        )
    lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
    for n, brick in enumerate(bricks, 1):
        nodes = [str(number[node]) for node in brick]
        lines += [f"{n},{','.join(nodes[:15])},", ",".join(nodes[15:])]
    for name, side in (("LEFT", 0), ("RIGHT", 2)):
        lines += [
            f"*SURFACE,NAME={name},TYPE=NODE",
            *(str(n) for node, n in number.items() if node[1] == side),
        ]
    lines += [
        "*BOUNDARY",
        *(f"{n},1,3" for node, n in number.items() if node[0] == 0 and node[1] > 0),
    ]
    return (
        "\n".join(lines)
        + f"""
*TIE,CYCLIC SYMMETRY,NAME=T
LEFT,RIGHT
*CYCLIC SYMMETRY MODEL,N={_SECTORS},TIE=T
0,0,0,0,0,1
*MATERIAL,NAME=STEEL
*ELASTIC
210e9,0.3
*DENSITY
7850
*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL
*STEP
*STATIC
*DLOAD
ALL,CENTRIF,{(120 * np.pi) ** 2:.6f},0,0,0,0,0,1
*END STEP
*STEP,PERTURBATION
*FREQUENCY
2
*SELECT CYCLIC SYMMETRY MODES,NMIN=0,NMAX=6
*END STEP
"""
    )


def run(folder, profile):
    """The lowest frequency in Hz for 0 to 6 nodal diameters, at 3600 rpm."""
    Path(folder, "disc.inp").write_text(_deck(profile))
    subprocess.run(["ccx", "disc"], cwd=folder, capture_output=True, check=True)
    rows = [line.split() for line in Path(folder, "disc.dat").read_text().splitlines()]
    return [float(row[4]) for row in rows if len(row) == 6 and row[0].isdigit() and row[1] == "1"]
