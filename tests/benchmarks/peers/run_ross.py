import json
import statistics
import time

import numpy as np
import ross

STEEL = ross.Material(name="steel", rho=7850, E=210e9, Poisson=0.3)


def rotor(fresh):
    shaft = [ross.ShaftElement(L=0.125, idl=0, odl=0.05 * fresh, material=STEEL) for _ in range(12)]
    discs = [ross.DiskElement(n=n, m=32.59, Ip=0.3296, Id=0.1781) for n in (4, 8)]
    bearings = [
        ross.BearingElement(n=0, kxx=1e6, kyy=8e5, cxx=1000, cyy=1200),
        ross.BearingElement(n=12, kxx=1.4e6, kyy=1.1e6, cxx=800, cyy=900),
    ]
    return ross.Rotor(shaft, discs, bearings)


def seconds(work, repeats):
    times = []
    for n in range(repeats + 1):
        start = time.perf_counter()
        work(rotor(1 + n * 1e-7))
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


SPEED = 4000 * np.pi / 30
modes = seconds(lambda built: built.run_modal(SPEED), 9)
campbell = seconds(lambda built: built.run_campbell(np.linspace(0, 2.5 * SPEED, 101)), 3)
found = rotor(1).run_modal(SPEED, num_modes=16).wd / (2 * np.pi)
print(json.dumps({"modes": modes, "campbell": campbell, "hz": sorted(found)}))
