"""Stodola's trial exponents, his harmonics of partial admission, and his figures 4 and 5."""

from turboxl._templates.builder import charts
from turboxl._templates.builder.charts import Axis, Chart
from turboxl._templates.builder.entries import Section
from turboxl._templates.builder.formula import Cell, Formula, Term, fn
from turboxl._templates.builder.tables import Column, table
from turboxl._templates.builder.template import Sheet
from turboxl._templates.stodola.wheel import StodolaCells

_ALPHAS = (0, 0.5, 1)
_SPEEDS = {"n": 1, "2n": 2}


def trials(sheet: Sheet, wheel: StodolaCells) -> None:
    nu = wheel.steel.poisson

    def psi(s: Cell) -> Formula:
        bending = (s**2 - 4) ** 2 + 2 * (1 - nu) * (s - 1) * (4 * (2 * s - 1) - s**2)
        return (s + 1) / (s - 1) * bending / (3 * (1 - nu**2))

    title = "ψ of the uniform plate with two nodal diameters (eq. 25)"
    columns = [Column("s", digits="0.0"), Column("ψ", digits="0.000")]
    exponents = [Cell(round(1.4 + 0.1 * n, 1)) for n in range(10)]
    tried = table(sheet, title, columns, [[s, psi(s)] for s in exponents], "trials")
    sheet.note(
        "Equation 25 lacks the factor (s − 1) in its second term. His closing formula for ψ has it."
    )
    plate = wheel.radius, wheel.thickness, 0, 2, 0, *wheel.steel
    best = Cell(fn.STODOLA_TABLE(*plate).first("s"))
    least = Cell((2 * fn.PI() * fn.STODOLA_FREQ(*plate)) ** 2 / wheel.scale)
    rows: list[list[Term]] = [["Best s", None, best, 1.76], ["Least ψ", psi(best), least, 10.97]]
    columns = [Column(name, digits="0.000") for name in ("native formula", "TurboXL", "printed")]
    table(sheet, "The minimum", [Column("Step", span=2), *columns], rows, "least_psi")
    chart = Chart(sheet, "ψ over trial exponents", Axis("Exponent s", least=1.3), Axis("ψ"))
    chart.curve("Trials", tried["s"], tried["ψ"], charts.DOTTED_LINE)
    chart.curve("Minimum", [best], [least], charts.DOTS, charts.RED)


def harmonics(sheet: Sheet, wheel: StodolaCells, inputs: Section) -> None:
    arc = inputs.input(
        "arc", "Admitted arc φ₀", 90, "deg", (0.1, 360), remark="for the sheet Trials"
    )
    rows = [
        [
            order,
            order * wheel.speed / 60,
            2 / (order * fn.PI()) * fn.ABS(fn.SIN(order * fn.RADIANS(arc) / 2)),
            fn.ADMISSION_HARMONIC(arc, order),
        ]
        for order in map(Cell, range(1, 9))
    ]
    columns = [Column("order", digits="0"), Column("frequency", "Hz", "0.0")]
    columns += [Column(name, digits="0.0000") for name in ("native formula", "TurboXL")]
    title = "Harmonics of partial admission, over the force on the arc"
    table(sheet, title, columns, rows, "harmonics")


def figure(
    sheet: Sheet, number: int, wheel: StodolaCells, thickness: Formula, words: str, band: Cell
) -> None:
    cases = {f"α = {alpha}, {speed}": (alpha, speed) for speed in _SPEEDS for alpha in _ALPHAS}
    rows = [
        [
            k,
            *(wheel.cycles(a, _SPEEDS[n] * wheel.speed, thickness, k) for a, n in cases.values()),
            *(times * k * wheel.speed for times in _SPEEDS.values()),
        ]
        for k in map(Cell, range(1, 7))
    ]
    sheet.parts.append(lambda page: page.keep(height=600))
    columns = [Column(name, digits="0") for name in ("k", *cases, *(f"k·{n}" for n in _SPEEDS))]
    found = table(sheet, f"Figure {number}: {words}", columns, rows, f"figure_{number}")
    ratios = {
        name: [own / order for own, order in zip(found[name], found[f"k·{n}"], strict=True)]
        for name, (_, n) in cases.items()
    }
    table(
        sheet,
        f"Figure {number}: frequency over k times the speed; 1 is resonance",
        [Column("k", digits="0"), *(Column(name, digits="0.00") for name in cases)],
        [
            [k, *(fn.IF(wheel.speed.equals(0), "", ratio) for ratio in own)]
            for k, *own in zip(range(1, 7), *ratios.values(), strict=True)
        ],
        f"ratios_{number}",
    )

    axes = Axis("Nodal diameters k"), Axis("Frequency N", "1/min")
    chart, k = Chart(sheet, f"His figure {number}: {words}", *axes, is_tall=True), found["k"]
    for name, (alpha, speed) in cases.items():
        style = charts.LINE if speed == "n" else charts.DASHED
        chart.curve(name, k, found[name], style, charts.COLOURS[_ALPHAS.index(alpha)])
    for speed, colour in zip(_SPEEDS, (charts.BLACK, charts.GREY), strict=True):
        chart.curve(f"N = k·{speed}", k, found[f"k·{speed}"], charts.THIN, colour)
    near = [
        fn.IF(fn.ABS(ratio - 1) <= band + 0, own, fn.NA())
        for name in cases
        for ratio, own in zip(ratios[name], found[name], strict=True)
    ]
    chart.curve("Near resonance", [*k] * len(cases), near, charts.DOTS, charts.RED)
