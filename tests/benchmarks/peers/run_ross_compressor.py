"""ROSS's own compressor as TurboXL's tables, with what ROSS makes of it and how long that takes."""

import json
import statistics
import time

import numpy as np
import ross

RPM = np.pi / 30
#: All of its curves have values between these speeds, beyond which ROSS would extrapolate.
SPEEDS, RUNNING = np.linspace(4000, 11_000, 200), 8000
UNBALANCE_NODE, AMOUNT, PROBES = 29, 1e-3, (29, 7)
COEFFICIENTS = ("kxx", "kxy", "kyx", "kyy", "cxx", "cxy", "cyx", "cyy")


def layer(part):
    own = part.material
    # Its sleeves have a token modulus of 1 psi, and a Poisson's ratio that is of no account.
    elastic = [own.E, own.Poisson] if own.E > 1e7 else [0, None]
    return [part.n, part.L, part.odl, part.idl, part.odr, part.idr, own.rho, *elastic]


def tables(rotor):
    at = rotor.nodes_pos
    diameters = [f"{side}_diameter{end}" for end in ("", "_right") for side in ("outer", "inner")]
    return {
        "shaft": [
            ["station", "length", *diameters, "density", "modulus", "poisson"],
            *map(layer, sorted(rotor.shaft_elements, key=lambda part: part.n)),
        ],
        "discs": [[at[disc.n], disc.m, disc.Ip, disc.Id] for disc in rotor.disk_elements],
        "bearings": [
            ["position", "rpm", *COEFFICIENTS],
            *(
                [at[part.n], speed / RPM, *(getattr(part, name)[row] for name in COEFFICIENTS)]
                for part in rotor.bearing_elements
                for row, speed in enumerate(part.frequency)
            ),
        ],
    }


times = []
for repeat in range(4):  # The first warms up. A fresh rotor has nothing cached.
    compressor = ross.compressor_example()
    start = time.perf_counter()
    response = compressor.run_unbalance_response(
        UNBALANCE_NODE, AMOUNT, 0, SPEEDS[: None if repeat else 2] * RPM
    ).forced_resp
    times.append(time.perf_counter() - start)
modal = compressor.run_modal(RUNNING * RPM, num_modes=40)
rows = {compressor.nodes_pos[node]: node * compressor.number_dof for node in PROBES}
result = {
    "tables": tables(compressor),
    "unbalances": [[compressor.nodes_pos[UNBALANCE_NODE], AMOUNT]],
    "speeds": SPEEDS.tolist(),
    "probes": [
        {"position": position, "real": xy.real.tolist(), "imag": xy.imag.tolist()}
        for position, xy in ((position, response[row : row + 2]) for position, row in rows.items())
    ],
    "rpm": RUNNING,
    "hz": (modal.wd / (2 * np.pi)).tolist(),
    "decrements": modal.log_dec.tolist(),
    "seconds": statistics.median(times[1:]),
}
print(json.dumps(result, default=float))
