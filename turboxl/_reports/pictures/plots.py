"""The pictures of solids, drawn with Matplotlib. Sizes are in points."""

import io
from collections.abc import Sequence
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import BoundaryNorm, ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from turboxl._cells.units import conversion
from turboxl._reports.boxes import WIDTH
from turboxl._reports.pictures.solids import BladeModes, BladeStress, DiscStress, Solid
from turboxl._types import Array

_DPI, _INK, _QUIET = 190, "#333333", "#6B7280"
_FACES = ("Calibri", "Carlito")
_STYLE = {
    # The report's own font, or else Matplotlib's, which is wider.
    "font.sans-serif": [*_FACES, "DejaVu Sans"],
    "font.size": 10 if any(font.name in _FACES for font in fontManager.ttflist) else 8.5,
    "axes.titlesize": "medium",
    "text.parse_math": False,  # A title may hold a user's words.
    "text.color": _INK,
    **dict.fromkeys(("axes.edgecolor", "xtick.color", "ytick.color"), _QUIET),
    **dict.fromkeys(("axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"), _INK),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
}
#: What a disc's picture needs beside its section, across and up.
_BESIDE, _BELOW = 150, 85
#: The eye's height above a blade's sections, and its turn away from their normal, in rad.
_ABOVE, _ASIDE = 0.3, 0.8
_BETWEEN = 2
#: A zone with this share of a section cannot be seen.
_TOO_SMALL = 1e-4


class _Unit(NamedTuple):
    name: str
    #: From SI.
    factor: float

    def words(self, value: float) -> str:
        size = abs(value * self.factor)
        return (
            f"{value * self.factor:.{0 if size >= 1000 else 1 if size >= 20 else 2}f} {self.name}"
        )


def height(solid: Solid) -> tuple[float, bool]:
    """What it asks for, and whether more would be of no use."""
    if isinstance(solid, DiscStress):
        wanted = (WIDTH - _BESIDE) * np.ptp(solid.outline.imag) / np.ptp(
            solid.outline.real
        ) + _BELOW
        return float(np.clip(wanted + 25, 200, 310)), bool(wanted < 285)
    return 275, False


def png(solid: Solid, title: str, units: Sequence[str], width: float, height: float) -> bytes:
    length, stress = (_Unit(n, conversion(si, n)) for n, si in zip(units, ("m", "Pa"), strict=True))
    with matplotlib.style.context(["default", _STYLE]):  # whatever a user's own settings are
        figure = Figure((width / 72, height / 72), _DPI, layout="constrained")
        figure.get_layout_engine().set(h_pad=0.07)  # type: ignore[union-attr,call-arg]
        figure.suptitle(title, fontsize="large", fontweight="bold", wrap=True)
        if isinstance(solid, DiscStress):
            _disc(figure, solid, length, stress)
        elif isinstance(solid, BladeStress):
            _blade(figure, solid, length, stress)
        else:
            _modes(figure, solid, height)
        figure.savefig(stream := io.BytesIO(), format="png")
    return stream.getvalue()


def _bands(low: float, high: float) -> tuple[Array, ScalarMappable]:
    """Round levels of stress, with a colour between each two."""
    locator = MaxNLocator(14, steps=[1, 2, 2.5, 5, 10])
    levels = np.asarray(locator.tick_values(min(low, 0.9 * high), high or 1))
    colours = ListedColormap(colormaps["turbo"](np.linspace(0.1, 0.92, len(levels) - 1)))
    return levels, ScalarMappable(BoundaryNorm(levels, colours.N, clip=True), colours)


def _key(figure: Figure, colours: ScalarMappable, axes: Any, unit: _Unit) -> None:
    label = f"Von Mises stress [{unit.name}]"
    figure.colorbar(colours, ax=axes, label=label, fraction=0.04, pad=0.02, aspect=18)


def _mark(axes: Any, x: float, y: float, label: str = "") -> None:
    style = {"markerfacecolor": "white", "markeredgecolor": "black", "markersize": 6}
    axes.plot(x, y, "D", label=label, clip_on=False, zorder=5, **style)


def _disc(figure: Figure, disc: DiscStress, length: _Unit, unit: _Unit) -> None:
    axes, points, outline = (
        figure.subplots(),
        disc.points * length.factor,
        disc.outline * length.factor,
    )
    stress = np.minimum(disc.stress, disc.peak) * unit.factor
    levels, colours = _bands(stress.min(), disc.peak * unit.factor)
    if disc.live_rim < disc.outline.real.max():
        words = "Slotted rim: dead metal"
        axes.fill(
            outline.real, outline.imag, fc="#E5E7EB", ec=_QUIET, hatch="////", lw=0, label=words
        )
    mesh = Triangulation(points.real, points.imag, disc.triangles)
    axes.tricontourf(mesh, stress, levels, colors=colours.to_rgba((levels[1:] + levels[:-1]) / 2))
    left_out, (a, b, c) = disc.is_left_out[disc.triangles].all(1), points[disc.triangles].T
    areas = np.abs(((b - a) * (c - a).conj()).imag)
    if areas[left_out].sum() > _TOO_SMALL * areas.sum():
        corners = np.stack([points.real, points.imag], 1)[disc.triangles[left_out]]
        axes.add_collection(PolyCollection([*corners], fc="white", ec="white", lw=0.2))
        axes.fill([], [], fc="white", ec=_QUIET, label="At a sharp corner: no finite stress")
    axes.fill(outline.real, outline.imag, fill=False, ec="black", lw=0.8)
    words = f"Peak: {unit.words(disc.peak)} at a radius of {length.words(disc.place.real)}"
    _mark(axes, disc.place.real * length.factor, disc.place.imag * length.factor, words)
    axes.use_sticky_edges = False
    axes.margins(0.02, 0.08)
    axes.set_aspect("equal")
    axes.set(xlabel=f"Radius [{length.name}]", ylabel=f"Axial position [{length.name}]")
    figure.legend(loc="outside lower center", ncols=3, frameon=False, columnspacing=1.2)
    _key(figure, colours, axes, unit)


def _seen(points: Array, turn: float) -> Array:
    """Across, up and toward an eye that looks at the chords from that direction."""
    toward = np.array([*np.cos(_ABOVE) * np.array([np.cos(turn), np.sin(turn)]), np.sin(_ABOVE)])
    across = np.array([-np.sin(turn), np.cos(turn), 0])
    return points @ np.array([across, np.cross(toward, across), toward]).T


def _sense(ring: Array) -> float:
    """1 if it runs anticlockwise in its first two coordinates, or else −1."""
    x, y = ring[:, :2].T
    return float(np.sign((x * np.roll(y, -1) - y * np.roll(x, -1)).sum()))


def _surface(axes: Any, seen: Array, values: Array, colours: ScalarMappable, sense: float) -> None:
    """The faces between the rings, from the farthest to the nearest, and then the tip. `sense` is
    that of the rings about the span."""

    def corners(own: Array) -> Array:
        after = np.roll(own, -1, 1)
        stacked = np.stack([own[:-1], after[:-1], after[1:], own[1:]], 2)
        return stacked.reshape(-1, *stacked.shape[2:])

    def finer(own: Array) -> Array:
        """With rings between those that were calculated, so that a band's edge has no steps."""
        share = np.arange(_BETWEEN).reshape(-1, *[1] * (own.ndim - 1)) / _BETWEEN
        rings = own[:-1, None] + share * np.diff(own, axis=0)[:, None]
        return np.concatenate([*rings, own[-1:]])

    faces, values = corners(finer(seen)), finer(values)
    normals = np.cross(faces[:, 2] - faces[:, 0], faces[:, 3] - faces[:, 1])
    light = np.abs(normals @ [-0.35, 0.3, 0.89]) / (np.linalg.norm(normals, axis=1) + 1e-300)
    paint = colours.to_rgba(corners(values).mean(1))[:, :3] * (0.72 + 0.28 * light[:, None])
    order = faces[:, :, 2].mean(1).argsort()
    # The body hides the faces that are turned away.
    order = order[sense * normals[order, 2] > 0]
    axes.add_collection(
        PolyCollection([*faces[order, :, :2]], fc=paint[order], ec=paint[order], lw=0.25)
    )
    axes.fill(*seen[-1, :, :2].T, fc="#D0D5DD", ec=_INK, lw=0.4)
    axes.set_aspect("equal")
    axes.axis("off")


def _blade(figure: Figure, blade: BladeStress, length: _Unit, unit: _Unit) -> None:
    *sides, cut = every = figure.subplots(1, 3)
    body, stress, (ring, point) = (
        blade.body * length.factor,
        blade.stress * unit.factor,
        blade.place,
    )
    colours = _bands(0, blade.peak * unit.factor)[1]
    where = f"{length.words(blade.positions[ring])} from" if ring else "at"
    words = f"Peak: {unit.words(blade.peak)} {where} the root"
    step = body[ring, (point + 1) % body.shape[1]] - body[ring, point - 1]
    x, y = body[ring, :, :2].T
    outward = complex(*step[:2]) * -1j * _sense(body[ring])
    for axes, turn in zip(sides, blade.angle + np.array([np.pi, -np.pi]) / 2, strict=True):
        seen, eye = _seen(body, turn), np.exp(1j * turn)
        _surface(axes, seen, stress, colours, _sense(body[0]))
        if (outward * eye.conjugate()).real >= -0.5 * abs(outward):
            _mark(axes, *seen[ring, point, :2])
        along, name = max((eye.real, "x"), (eye.imag, "y"), key=lambda own: abs(own[0]))
        axes.set_title(f"Seen from {'+' if along > 0 else '−'}{name}")
    closed = np.stack([body[ring, :, :2], np.roll(body[ring, :, :2], -1, 0)], 1)
    paint = colours.to_rgba(stress[ring])
    cut.fill(x, y, fc="#E5E7EB")
    cut.add_collection(PolyCollection([*closed], ec=paint, lw=3, joinstyle="round"))
    _mark(cut, x[point], y[point], f"{words}, without the notch of the fillet")
    cut.set_aspect("equal", "datalim")
    cut.set(xlabel=f"x, tangential [{length.name}]", ylabel=f"y, axial [{length.name}]")
    cut.set_title("The section at the peak")
    figure.legend(loc="outside lower center", frameon=False)
    _key(figure, colours, every, unit)


def _modes(figure: Figure, modes: BladeModes, height: float) -> None:
    turn = modes.angle + np.pi / 2 + _ASIDE
    still = _seen(modes.body, turn)
    chord, span = np.ptp(modes.body[..., :2], axis=1).max(), np.ptp(modes.body[..., 2])
    size = min(0.13 * span, 0.45 * chord)
    moved = [_seen(modes.body + size * own, turn) for own in modes.motions]
    low, high = (end(np.array([still, *moved]), (0, 1, 2))[:2] for end in (np.min, np.max))

    def scale(rows: int) -> float:
        room = (WIDTH - 90) * rows / len(moved), (height - 45) / rows - 28
        return float(min(room / (high - low)))

    rows = max((1, 2), key=scale)
    every = np.ravel(figure.subplots(rows, len(moved) // rows))
    colours = ScalarMappable(
        Normalize(0, 1), ListedColormap(colormaps["turbo"](np.linspace(0.1, 0.92, 200)))
    )
    for number, axes in enumerate(every):
        _surface(
            axes,
            moved[number],
            np.linalg.norm(modes.motions[number], axis=2),
            colours,
            _sense(modes.body[0]),
        )
        edges = still[np.arange(len(still)), [still[..., 0].argmin(1), still[..., 0].argmax(1)]]
        for line in (*edges, np.vstack([still[-1], still[-1, :1]])):
            axes.plot(*line[:, :2].T, color=_QUIET, lw=0.5, zorder=0)
        slack = 0.02 * (high - low)
        axes.set(
            xlim=(low[0] - slack[0], high[0] + slack[0]),
            ylim=(low[1] - slack[1], high[1] + slack[1]),
        )
        hertz = modes.hertz[number]
        axes.set_title(f"{number + 1}: {modes.kinds[number]}\n{hertz:.{int(hertz < 1e4)}f} Hz")
    words = "The motion is exaggerated, and grey lines show the blade at rest."
    box = " Sections have no shape, so the blade is drawn as a box." * modes.is_box
    figure.supxlabel(words + box, fontsize="small", color=_QUIET)
    figure.colorbar(colours, ax=every, label="Motion over the largest", fraction=0.03, pad=0.02)
