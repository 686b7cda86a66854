"""A real shaft. The stage is laid out from the same parts."""

from collections.abc import Sequence
from typing import NamedTuple

from turboxl._templates import charts
from turboxl._templates.blade import speed_line
from turboxl._templates.builder import Block, Sheet, Template, drawn, material, shown
from turboxl._templates.charts import Curve, scatter

DISC_HEADINGS = ["position [mm]", "mass [kg]", "polar inertia [kg·m²]", "diametral inertia [kg·m²]"]
_BEARING_HEADINGS = ["position [mm]", *(f"k{c} [MN/m]" for c in ("xx", "yy", "xy", "yx"))]
_BEARING_HEADINGS += [f"c{c} [kN·s/m]" for c in ("xx", "yy", "xy", "yx")]
_SEGMENTS, DISCS, _BEARINGS, _CRITICALS, _MODES, _SPEEDS = 15, 6, 6, 12, 6, 17


class Shaft(NamedTuple):
    """The calls for a shaft whose material's names begin with `prefix`, and its table of discs."""

    prefix: str = ""
    discs: str = "discs"

    def call(self, function: str, speed: str = "@speed") -> str:
        steel = ",".join(f"@{self.prefix}{name}" for name in ("modulus", "density", "poisson"))
        return f"SHAFT_{function}(shaft,{self.discs},bearings,{speed},{steel})"

    def first_critical(self) -> str:
        call = self.call("CRITICAL", "2*@speed")
        first = f'IF(ROWS({call})>1,INDEX({call},2,1),"none")'
        return f"{{=IF(ISERROR(INDEX({call},1,1)),INDEX({call},1,1),{first})}}"

    def least_decrement(self) -> str:
        return f"{{=MIN(INDEX({self.call('MODES')},0,2))}}"

    def tables(self, sheet: Sheet) -> None:
        working, call = sheet.template.working, self.call("CRITICAL", "2*@speed")
        raw = working.array("SHAFT_CRITICAL", call, _CRITICALS, ["0.0", "0.0000", ""])
        # A header alone repeats down a fixed array, so only rows with a number or an error count.
        rows = [
            [
                *(
                    f'=IF(ISTEXT({raw.cell(row, 0)}),"",{shown(raw.cell(row, n))[1:]})'
                    for n in range(3)
                ),
                '=IF(A#="","",100*(A#/@speed-1))',
            ]
            for row in range(_CRITICALS)
        ]
        headings = ["speed [rpm]", "log decrement", "whirl", "from the running speed [%]"]
        sheet.table(
            "Critical speeds up to twice the running speed",
            headings,
            rows,
            ["0", "0.000", "", "+0.0;-0.0"],
            "critical_speeds",
        )
        sheet.room_note(call, _CRITICALS)
        sheet.array(
            "Modes at the running speed",
            self.call("MODES"),
            _MODES,
            ["0.0", "0.000", ""],
            "shaft_modes_",
        )

    def campbell(self, sheet: Sheet) -> None:
        working = sheet.template.working
        rows = [[f"={2 * n / (_SPEEDS - 1)}*@speed", "=A#/60"] for n in range(_SPEEDS)]
        speeds = working.points(
            "Speeds of the shaft's Campbell diagram", ["speed [rpm]", "speed [Hz]"], rows
        )
        call, x = self.call("CAMPBELL", speeds.column(0)), speeds.column(0)
        table = working.array("SHAFT_CAMPBELL", call, _SPEEDS, ["0", *["0.000"] * 2 * _MODES])

        def modes(first: int) -> list[Curve]:
            return [Curve(f"Mode {n + 1}", x, table.column(first + n)) for n in range(_MODES)]

        curves = [*modes(1), Curve("Once a revolution", x, speeds.column(1), "thin", "000000")]
        curves.append(speed_line(sheet, f"IFERROR(MAX({table.column(_MODES)}),@speed/30)"))
        sheet.place(
            scatter("Campbell diagram of the shaft", "Speed [rpm]", "Damped frequency [Hz]", curves)
        )
        title = "Damping of the shaft's modes"
        sheet.place(scatter(title, "Speed [rpm]", "Logarithmic decrement [–]", modes(1 + _MODES)))


def segments(sheet: Sheet, rows: Sequence[Sequence[float]]) -> Block:
    headings = ["length [mm]", "outer diameter [mm]", "inner diameter [mm]"]
    return sheet.input_table(
        "shaft", "The shaft's segments from the left end", headings, rows, _SEGMENTS
    )


def bearings(sheet: Sheet, rows: Sequence[Sequence[float]]) -> Block:
    block = sheet.input_table("bearings", "Bearings and seals", _BEARING_HEADINGS, rows, _BEARINGS)
    sheet.note(
        "A blank kyy or cyy equals kxx or cxx; other blanks are 0. The spin turns x toward "
        "y, so kxy = −kyx > 0 drives forward whirl."
    )
    return block


def drawing(sheet: Sheet, shaft: Block, discs: Block, supports: Block) -> None:
    """Each disc is drawn as the flat disc of its mass and polar inertia."""
    working = sheet.template.working
    rows = [
        [
            drawn(discs.cell(row, 0)),
            f"=IFERROR(1000*SQRT(2*{discs.cell(row, 2)}/{discs.cell(row, 1)}),0)",
        ]
        for row in range(discs.rows)
    ]
    wheels = working.points("The discs", ["position [mm]", "radius [mm]"], rows)
    scale = f"=MAX(SUM({shaft.column(0)}),MAX({wheels.column(1)})/0.29,MAX({shaft.column(1)})/0.58)"
    working.step("scale", "The length that the drawing calls 1", scale, "mm", "0")
    rows = []
    for row in range(shaft.rows):
        end = f"SUM({shaft.column(0, 0, row)})"
        left, right = f"=({end}-N({shaft.cell(row, 0)}))/@scale", f"={end}/@scale"
        half = f"N({shaft.cell(row, 1)})/2/@scale"
        rows += [[left, f"={half}", "=-B#"], [right, f"={half}", "=-B#"]]
    closed: list[Sequence[object]] = [[0, 0, 0], *rows, (rows[-1][0], 0, 0)]
    outline = working.points("The shaft's outline", ["x", "upper", "lower"], closed)
    rows = [
        [f"=IFERROR({wheels.cell(row, 0)}/@scale,0)", f"={side}*{wheels.cell(row, 1)}/@scale"]
        for row in range(discs.rows)
        for side in (0, 1, -1, 0)
    ]
    strokes = working.points("The discs' outline", ["x", "y"], rows)
    rows = [
        [drawn(supports.cell(row, 0), f"{supports.cell(row, 0)}/@scale"), drawn("A#", "0")]
        for row in range(supports.rows)
    ]
    points = working.points("The bearings", ["x", "y"], rows)
    curves = [
        Curve("Shaft", outline.column(0), outline.column(n), "line", charts.COLOURS[0])
        for n in (1, 2)
    ]
    curves.append(Curve("Discs", strokes.column(0), strokes.column(1), "line", charts.COLOURS[1]))
    curves.append(
        Curve("Bearings and seals", points.column(0), points.column(1), "points", charts.RED)
    )
    chart = scatter(
        "The rotor to scale: discs in orange, bearings and seals in red",
        "Position over the drawing's length [–]",
        "Radius over that length [–]",
        curves,
    )
    chart.legend = None
    sheet.place(charts.to_scale(chart))


def lay_out() -> Template:
    template, shaft = Template("Shaft"), Shaft()
    line = "Timoshenko beams with rigid discs, gyroscopic moments and linear bearings, converged."
    sheet = template.sheet("Shaft", "Critical speeds and stability of a shaft", line)
    sheet.section("Results")
    sheet.result(
        "first_critical_speed",
        "First critical speed",
        shaft.first_critical(),
        "rpm",
        "0",
        "none: not below twice the speed",
    )
    sheet.result(
        "margin",
        "Distance to the nearest critical speed",
        f"=100*{shaft.call('MARGIN')}",
        "%",
        "0.0",
    )
    sheet.result(
        "stability",
        "At the running speed the rotor is",
        f'=IF({shaft.call("STABLE")},"stable","unstable")',
    )
    sheet.result(
        "least_decrement",
        "Least logarithmic decrement of six modes",
        shaft.least_decrement(),
        digits="0.000",
    )
    sheet.check("check", "Check", shaft.call("MODES"))
    sheet.inputs()
    sheet.input("speed", "Running speed", 3600, "rpm", (1, 1e6))
    material(sheet)
    steps = segments(
        sheet, [[150, 60, 30], [250, 80, 50], [400, 100, 60], [250, 80, 50], [150, 60, 30]]
    )
    discs = sheet.input_table(
        "discs", "Discs", DISC_HEADINGS, [[400, 28.3, 0.398, 0.205], [800, 44, 0.768, 0.397]], DISCS
    )
    supports = bearings(sheet, [[0, 4, 3.5, 0.3, -0.3, 2.5, 2.5], [1200, 3, 2.6, 0.2, -0.2, 2, 2]])
    sheet = template.sheet("Critical speeds", "The rotor and its critical speeds", line)
    drawing(sheet, steps, discs, supports)
    shaft.tables(sheet)
    shaft.campbell(template.sheet("Campbell", "The shaft's modes over the speed", line))
    return template
