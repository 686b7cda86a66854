"""Finding where a result jumps as one input moves, which a bend in it must not be taken for."""

import numpy as np
from numpy.polynomial import Polynomial

#: Goal Seek and Solver cope with a result that jumps by less than this share of itself.
TOLERABLE = 3e-4


def largest_jump(result, low, high, steps=16, floor=TOLERABLE / 2):
    """The largest jump of any of the numbers of `result(x)` over its size, and its place.

    A jump or a bend shows as a step that continues the curve on neither side of it. Halving that
    step makes a bend fade and leaves a jump as it is. Those below `floor` are not followed up.
    """
    places = low + (high - low) * np.arange(-2, steps + 3) / steps
    values = np.array([np.ravel(result(x)) for x in places], float)
    assert np.isfinite(values).all()
    size = np.maximum(np.abs(values), np.abs(values).max(0) / 10 + 1e-300)
    misfit = np.abs(np.diff(values, 3, axis=0))
    misfit = np.minimum(misfit[:-2], misfit[2:]) / size[2:-3]
    found = 0.0, None
    for step in np.argsort(-misfit.max(1))[:4]:
        if misfit[step].max() > max(floor, found[0]):
            own = misfit[step].argmax()
            scale = size[step + 2, own]
            points = list(zip(places, values[:, own] / scale, strict=True))[step : step + 6]
            jump, place = _narrowed(
                lambda x, own=own, scale=scale: np.ravel(result(x))[own] / scale,
                (points[:3], points[:2:-1]),
                floor,
            )
            found = max(found, (jump, place), key=lambda pair: pair[0])
    return found


def _narrowed(result, sides, floor):
    """Each side's points end at the step. Its middle joins the side whose curve it continues."""

    def miss(side, point):
        return abs(Polynomial.fit(*zip(*side[-3:], strict=True), 2)(point[0]) - point[1])

    for _ in range(10):
        middle = (sides[0][-1][0] + sides[1][-1][0]) / 2
        point = middle, result(middle)
        min(sides, key=lambda side, point=point: miss(side, point)).append(point)
        jump = min(miss(sides[0], sides[1][-1]), miss(sides[1], sides[0][-1]))
        if jump < floor:
            break
    return jump, middle
