"""Seeded random discs and their loads, as arguments of DISC_PEAK_STRESS."""

import numpy as np

HEADER = ["radius", "thickness", "temperature", "offset", "fillet"]
FILLETED_WHEEL = [
    ["radius", "thickness", "fillet"],
    [0.05, 0.11, None],
    [0.085, 0.11, None],
    [0.11, 0.024, 0.02],
    [0.26, 0.016, 0.012],
    [0.275, 0.04, None],
    [0.3, 0.04, None],
]


def table(radius, thickness, temperature=None, offset=None, fillet=None):
    columns = dict(zip(HEADER, (radius, thickness, temperature, offset, fillet), strict=True))
    columns = {name: column for name, column in columns.items() if column is not None}
    return [list(columns), *np.array(list(columns.values()), float).T.tolist()]


def columns_of(profile):
    """All five, with zeros for those that the table lacks."""
    given = dict(zip(profile[0], np.array(profile[1:], float).T, strict=True))
    return [np.nan_to_num(given.get(name, 0 * given["radius"])) for name in HEADER]


def _log_uniform(rng, low, high, size=None):
    return np.exp(rng.uniform(np.log(low), np.log(high), size))


def _largest_fillets(radius, thickness, offset):
    """Those that take up to half of each flank beside them."""
    largest = thickness.copy()
    for side in (-1, 1):
        place = radius + 1j * (offset + side * thickness / 2)
        rows = np.flatnonzero(np.append(True, np.abs(np.diff(place)) > 1e-12))
        step = np.diff(place[rows])
        tangent = np.tan(np.abs(np.angle(step[1:] / step[:-1])) / 2) + 1e-12
        own = np.pad(np.minimum(np.abs(step[1:]), np.abs(step[:-1])) / 2 / tangent, 1)
        largest = np.minimum(largest, own[np.searchsorted(rows, range(len(radius)), "right") - 1])
    return largest


def _loads(rng, radius, hot):
    case = {
        "rpm": rng.uniform(100, 300) / radius[-1] * 30 / np.pi,
        "modulus": 210e9,
        "density": 7850.0,
        "poisson": rng.uniform(0.2, 0.4),
        "rim_stress": rng.choice([0, rng.uniform(5e6, 100e6)], p=[0.3, 0.7]),
        "bore_pressure": rng.choice([0, rng.uniform(5e6, 100e6)]) * (radius[0] > 0),
    }
    if rng.random() < 0.1 and (hot or case["rim_stress"] or case["bore_pressure"]):
        case["rpm"] = 0.0
    return case | ({"expansion": 1.2e-5} if hot else {})


def _temperature(rng, radius):
    share = (radius - radius[0]) / np.ptp(radius)
    return 20 + rng.uniform(-60, 200) * share ** rng.uniform(1, 3) if rng.random() < 0.3 else None


def any_disc(seed):
    """With two to nine rows. Steps, fillets, offsets and heat each come in a part of them."""
    rng = np.random.default_rng(seed)
    rim, rows = _log_uniform(rng, 0.05, 1), rng.integers(2, 8)
    bore = rim * rng.choice([0, _log_uniform(rng, 0.03, 0.5)], p=[0.2, 0.8])
    widths = np.append(0, np.cumsum(_log_uniform(rng, 0.1, 1, rows - 1)))
    radius = bore + (rim - bore) * widths / widths[-1]
    radius = np.sort(np.append(radius, radius[1:-1][rng.random(rows - 2) < 0.25]))
    thickness = rim * _log_uniform(rng, 0.05, 0.4) * _log_uniform(rng, 0.25, 1.3, len(radius))
    if rng.random() < 0.5:
        thickness[:-1] = np.sort(thickness[:-1])[::-1]
    cone = (radius - bore) * rng.uniform(-0.3, 0.3)
    offset = [None, None, None, thickness / 2, cone][rng.integers(5)]
    fillet = None
    if rng.random() < 0.65 and rows > 2:
        largest = _largest_fillets(radius, thickness, 0 if offset is None else offset)
        fillet = largest * rng.uniform(0.15, 0.98, len(radius)) * (rng.random(len(radius)) < 0.9)
    temperature = _temperature(rng, radius)
    profile = table(radius, thickness, temperature, offset, fillet)
    return {"profile": profile} | _loads(rng, radius, temperature is not None)


def gentle_disc(seed):
    """Thin, with flat flanks: around the limit of what plane stress can do."""
    rng = np.random.default_rng(seed)
    rows = rng.integers(2, 9)
    bore = rng.choice([0, _log_uniform(rng, 0.005, 0.7)], p=[0.2, 0.8])
    widths = np.append(0, np.cumsum(_log_uniform(rng, 0.03, 1, rows - 1)))
    radius = bore + (1 - bore) * widths / widths[-1]
    slopes = _log_uniform(rng, 0.002, 0.4) * rng.uniform(-1, 0.6, rows - 1)
    thickness = np.append(0, np.cumsum(slopes * np.diff(radius)))
    thickness += _log_uniform(rng, 0.005, 0.4) - thickness.min()
    temperature = _temperature(rng, radius)
    if temperature is not None and rng.random() < 0.3:
        temperature = rng.uniform(0, 100, rows)
    profile = table(0.4 * radius, 0.4 * thickness, temperature)
    case = {"profile": profile} | _loads(rng, 0.4 * radius, temperature is not None)
    return case | {"poisson": rng.uniform(0.05, 0.49)}


def wheel_in_rows(rows, digits=None):
    """`FILLETED_WHEEL` as a CAD program exports it: evenly spaced rows, rounded to `digits`."""
    radius = np.linspace(0.05, 0.3, rows)
    place = np.array([row[0] + 0.5j * row[1] for row in FILLETED_WHEEL[1:]])
    half = np.interp(radius, place.real, place.imag)
    for row in (2, 3):
        fillet = FILLETED_WHEEL[row + 1][2]
        into, out = (step / abs(step) for step in np.diff(place[row - 1 : row + 2]))
        reach = fillet * np.tan(np.angle(out / into) / 2)
        start, end = place[row] - reach * into, place[row] + reach * out
        centre, on = start + 1j * fillet * into, (radius > start.real) & (radius < end.real)
        half[on] = centre.imag - np.sqrt(fillet**2 - (radius[on] - centre.real) ** 2)
    profile = np.stack([radius, 2 * half], 1)
    return (profile if digits is None else profile.round(digits)).tolist()
