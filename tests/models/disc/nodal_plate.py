"""A spinning, heated steel plate in textbook elements, to hold the model against."""

import numpy as np
from scipy.sparse import linalg

from tests.models.hermite import Line, lowest, point, times

E, RHO, NU = 210e9, 7850, 0.3


def _stresses(line, t, heat, spin, pull, held):
    r, (u, strain, _) = line.x, line.fields
    hoop, modulus = times(1 / r, u), E / (1 - NU**2)
    stiffness = line.square(modulus * t * r, strain + NU * hoop) + line.square(E * t * r, hoop)
    load = u.T @ (RHO * spin * t * r * r * line.dx)
    load += (strain + hoop).T @ (E / (1 - NU) * heat * t * r * line.dx)
    load[-2] += pull
    moved = np.append(np.zeros(held), linalg.spsolve(stiffness[held:, held:].tocsc(), load[held:]))
    radial, hoop = strain @ moved - heat, hoop @ moved - heat
    return modulus * (radial + NU * hoop), modulus * (hoop + NU * radial)


def squares(profile, k, rpm, count, thick=True, clamped=True, blades=(0, 0), expansion=0):
    """The lowest ω², rigid roots too. A clamped bore has to be at the temperature 0."""
    line, spin = Line(profile[:, 0], 160 if thick else 60), (rpm * np.pi / 30) ** 2
    r, size, solid = line.x, line.size, profile[0, 0] == 0
    t, heat = (np.interp(r, profile[:, 0], profile[:, column]) for column in (1, -1))
    ring, arm = blades[0] / (2 * np.pi), blades[1] - profile[-1, 0]
    pull = ring * blades[1] * spin
    radial, hoop = _stresses(line, t, expansion * heat, spin, pull, int(clamped or solid))
    w, slope, curvature = line.field(0, 3 if thick else 1)
    tilt = times(k / r, w)
    if thick:
        (psi, psi_r, _), (phi, phi_r, _) = line.field(1, 3), line.field(2, 3)
    else:
        psi, psi_r, phi, phi_r = slope, curvature, tilt, times(1 / r, k * slope - tilt)
    around, twist = times(1 / r, psi - k * phi), phi_r + times(1 / r, k * psi - phi)
    rigidity = E * t**3 * r / (12 * (1 - NU**2))
    stiffness = line.square(rigidity, psi_r + NU * around)
    stiffness += line.square(rigidity * (1 - NU**2), around)
    stiffness += line.square(rigidity * (1 - NU) / 2, twist)
    stiffness += line.square(radial * t * r, slope) + line.square(hoop * t * r, tilt)
    mass = line.square(RHO * t * r, w)
    for rotation, gradient in ((psi, slope), (phi, tilt)) if thick else ():
        stiffness += line.square(5 / 6 * E / 2.6 * t * r, gradient - rotation)
        if k or rotation is psi:
            mass += line.square(RHO * t**3 * r / 12, rotation)
    rim_rotation = 2 * size - 2 if thick else size - 1
    stiffness += pull * arm * point(w.shape[1], {rim_rotation: 1})
    mass += ring * point(w.shape[1], {size - 2: 1, rim_rotation: arm})
    held = [0, 1] if solid and k > 1 else []
    if clamped:
        held = [0, size, 2 * size] if thick else [0, 1]
    return lowest(stiffness, mass, held, count, -1e4)


def frequency(profile, k, rpm, mode, **more):
    mode += not more.get("clamped", True) and k < 2
    return np.sqrt(squares(profile, k, rpm, mode, **more)[-1]) / (2 * np.pi)
