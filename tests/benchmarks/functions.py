import sys

import numpy as np

import turboxl
from tests.benchmarks.measure import TURBOXL, at_most, command, seconds


def main():
    def between(low, high, size=100_000):
        return np.random.default_rng().uniform(low, high, size)

    def whirl(_):
        turboxl.whirl_stable(between(0, 6000), 3000, between(0, 0.01), 0.1)

    def malkin(n):
        shape = between(0.05, 0.1), between(0.4, 0.5), between(0.05, 0.2), 0.05
        turboxl.malkin_sigma(
            "mises", between(0.1, 0.4), *shape, between(0, 6000), 7850, profile=1 + n % 2
        )

    def stodola(_):
        alpha, rpm, hub = (between(0, high, 10_000) for high in (1.5, 3000, 0.3))
        turboxl.stodola_freq(1, 0.02, alpha, 2, rpm, 210e9, 7850, 0.3, hub, 0.1, 0.05)

    at_most("100,000 WHIRL_STABLE", seconds(whirl), 0.3, "s")
    at_most("100,000 MALKIN_SIGMA, each its own disc", seconds(malkin, 8), 0.3, "s")
    at_most("10,000 STODOLA_FREQ, each its own wheel", seconds(stodola), 1, "s")
    ours = command([*TURBOXL, "eval", "=WHIRL_LIMIT(3000, 0.002, 0.1)"], repeats=15)[0]
    theirs = command([sys.executable, "-c", "import scipy.linalg"], repeats=15)[0]
    at_most(
        f"eval ({ours:.2f} s) over import scipy.linalg ({theirs:.2f} s)",
        ours / theirs,
        1.5,
        "times",
    )
