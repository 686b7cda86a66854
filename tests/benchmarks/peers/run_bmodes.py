import json
import statistics
import time
from pathlib import Path

import pybmodes
from pybmodes.models import RotatingBlade

SAMPLE = next(Path(pybmodes.__file__).parent.rglob("03_rotating_uniform_blade/*.bmi"))
times = []
for _ in range(21):
    blade = RotatingBlade(SAMPLE, n_nodes=41)  # 40 elements reach 1e-6; reading is not timed
    start = time.perf_counter()
    result = blade.run(n_modes=20, check_model=False)
    times.append(time.perf_counter() - start)
flap = [
    s.freq_hz
    for s in result.shapes
    if abs(s.flap_disp).max() > 10 * max(abs(s.lag_disp).max(), abs(s.twist).max())
]
print(json.dumps({"seconds": statistics.median(times[1:]), "hz": flap[:3]}))
