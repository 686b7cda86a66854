"""Where one section's points end, and those of the next begin."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from turboxl._cells.values import is_blank
from turboxl._types import Array

#: Points closer than this share of a section's size are the same point.
SAME = 1e-6
#: No blunt edge takes up more than this share of a section's size.
_BLUNT = 0.15


def counts(cells: Array) -> str:
    """What a column without a heading numbers: "section", "point" or nothing."""
    try:
        numbers = cells.astype(float)
    except (TypeError, ValueError):
        return ""
    steps = np.diff(numbers)
    if np.any(numbers % 1) or not steps.any():
        return ""
    if np.all((steps == 1) | (numbers[1:] == numbers[0])) and np.mean(steps == 1) > 0.6:
        return "point"
    return "section" if set(steps) in ({0, 1}, {0, -1}) and np.mean(steps == 0) > 0.6 else ""


def _filled_down(labels: Array) -> Iterator[Any]:
    last = None
    for label in labels.tolist():
        yield (last := last if is_blank(label) else label)


def by_label(labels: Array) -> list[list[int]]:
    """The rows of each section. A blank label is the one above it."""
    groups: dict[str, list[int]] = {}
    for row, label in enumerate(_filled_down(labels)):
        groups.setdefault(str(label).strip().removesuffix(".0"), []).append(row)
    return list(groups.values())


def breaks(rows: Array, numbering: dict[str, Array]) -> Array:
    """The points that follow a gap in their rows, a new label, or a count that starts again."""
    steps = np.diff(rows)
    # Where a blank line follows every line, that one parts nothing.
    found = steps > (steps.min() if np.median(steps) > 1 else 1)
    if "section" in numbering:
        labels = np.array(list(map(str, _filled_down(numbering["section"]))))
        found |= labels[1:] != labels[:-1]
    if "point" in numbering and counts(numbering["point"]) == "point":
        found |= np.diff(numbering["point"].astype(float)) < 0
    return np.flatnonzero(found) + 1


def _size(points: Array) -> float:
    return float(np.linalg.norm(np.ptp(points, axis=0)))


def _longest_step(points: Array) -> float:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).max(initial=0))


def is_open(points: Array) -> bool:
    """Whether its ends lie so far apart that it is only a part of a section, such as one side."""
    gap = np.linalg.norm(points[-1] - points[0])
    return len(points) < 3 or bool(gap > max(2 * _longest_step(points), _BLUNT * _size(points)))


def in_space(points: Array) -> Array:
    """x, y, z of rows of axial, radius and theta."""
    axial, radius, theta = points.T[:3]
    theta = np.radians(theta)
    return np.column_stack([radius * np.sin(theta), axial, radius * np.cos(theta)])


def closed(blocks: list[Array], is_cylindrical: bool) -> list[Array]:
    """A block is cut where it returns to its first point, and the parts of a loop are joined."""
    # The place in space goes along as three more columns.
    blocks = [np.hstack([in_space(own) if is_cylindrical else own, own]) for own in blocks]
    loops: list[Array] = []
    for block in blocks:
        if loops and _completes(block[:, :3], loops[-1][:, :3]):
            block = np.vstack([loops.pop(), block])
        for piece in _cut_at_returns(block):
            if loops and (both := _joined(loops[-1], piece)) is not None:
                loops[-1] = both
            else:
                loops.append(piece)
    return [loop[:, 3:] for loop in loops]


def _completes(block: Array, begun: Array) -> bool:
    """Whether the block comes back to the first point of a loop that a stray gap has cut short."""
    distance = np.linalg.norm(np.vstack([begun[-1:], block]) - begun[0], axis=1)
    near = SAME * _size(block)
    return bool((len(begun) < 3 or distance[0] > near) and (distance[2:] <= near).any())


def _cut_at_returns(block: Array) -> Iterator[Array]:
    near = SAME * _size(block[:, :3])
    while len(block):
        distance = np.linalg.norm(block[:, :3] - block[0, :3], axis=1)
        returns = np.flatnonzero((distance[1:] <= near) & (distance[:-1] > near)) + 1
        # The second of two sides that are listed from the same edge also begins at the first point.
        end = next((int(end) for end in returns[:3] if not is_open(block[:end, :3])), len(block))
        while end < len(block) and distance[end] <= near:
            end += 1
        yield block[:end]
        block = block[end:]


def _joined(first: Array, second: Array) -> Array | None:
    """Both as one, if the second goes on where the first stops, or is its other side."""
    one, other = first[:, :3], second[:, :3]
    near = SAME * max(_size(one), _size(other))
    has_returned = len(one) > 3 and np.linalg.norm(one[-1] - one[0]) <= near
    if has_returned or not (is_open(one) or is_open(other)):
        return None
    step = 1.5 * max(_longest_step(one), _longest_step(other))
    if np.linalg.norm(other[0] - one[-1]) <= step:
        return np.vstack([first, second])
    if np.linalg.norm(other[[0, -1]] - one[[0, -1]], axis=1).min() <= near:
        return np.vstack([first, second[::-1]])
    return None
