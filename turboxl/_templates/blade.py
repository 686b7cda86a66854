"""A real blade. The stage is laid out from the same parts."""

from typing import NamedTuple

from turboxl._templates import charts
from turboxl._templates.builder import Block, Sheet, Template, drawn, material, shown
from turboxl._templates.charts import Curve, scatter

MOST_ORDERS, _ROOM = 12, 15
HEADINGS = ["position [mm]", "area [mm²]", "inertia [mm⁴]", "angle [deg]", "edgewise inertia [mm⁴]"]
_EXAMPLE = [
    [0, 1200, 90_000, 75, 1_100_000],
    [200, 800, 30_000, 55, 600_000],
    [450, 450, 6000, 32, 300_000],
    [600, 300, 1500, 20, 200_000],
]


class Blade(NamedTuple):
    """The calls for a blade whose material's names begin with `prefix`."""

    prefix: str = ""

    def frequency(self, mode: object, speed: str = "@speed") -> str:
        steel = f"@{self.prefix}modulus,@{self.prefix}density"
        return (
            f"BLADE_FREQ(sections,@root_radius,{speed},{steel},{mode},@tip_mass,@root_flexibility)"
        )

    def stress(self, speed: str = "@speed") -> str:
        return f"BLADE_STRESS(sections,@root_radius,{speed},@{self.prefix}density,@tip_mass)"

    def peak_stress(self, speed: str = "@speed") -> str:
        """In MPa."""
        return f"{{=MAX(INDEX({self.stress(speed)},0,3))/1000000}}"

    def mass(self, column: int) -> str:
        return (
            f"INDEX(BLADE_MASS(sections,@root_radius,@{self.prefix}density,@tip_mass),2,{column})"
        )

    def inputs(self, sheet: Sheet, tip_mass: float) -> None:
        material(sheet, self.prefix, poisson=False)
        sheet.input("tip_mass", "Mass at the tip, such as a shroud", tip_mass, "kg", (0, 1e4))
        sheet.input(
            "root_flexibility",
            "Flexibility of the root",
            0,
            "µrad/(N·m)",
            (0, 1e6),
            remark="0 is clamped",
        )

    def stresses(self, sheet: Sheet, speed: str, words: str) -> None:
        rows = _ROOM + 1  # The peak may lie between two sections.
        raw = sheet.template.working.array(
            "BLADE_STRESS", self.stress(speed), rows, ["0.000", "0", "0.000E+00"]
        )
        scales = ("*1000", "/1000", "/1000000")
        lines = [
            [shown(raw.cell(row, n), scale) for n, scale in enumerate(scales)]
            for row in range(rows)
        ]
        headings = ["position [mm]", "force [kN]", "stress [MPa]"]
        table = sheet.table(
            f"Centrifugal stress in the blade {words}", headings, lines, "0.0", "blade_stresses"
        )
        sheet.room_note(self.stress(speed), rows)
        lines = [[drawn(table.cell(row, n)) for n in (0, 2)] for row in range(rows)]
        points = sheet.template.working.points("The blade's stress", headings[::2], lines)
        curve = Curve("Stress", points.column(0), points.column(1), "both")
        sheet.place(
            scatter(
                f"Centrifugal stress in the blade {words}",
                "Position from the root [mm]",
                "Stress [MPa]",
                [curve],
            )
        )

    def campbell(self, sheet: Sheet, modes: int) -> None:
        working, numbers = sheet.template.working, range(1, modes + 1)
        rows = [
            [f"={n / 8}*@speed", *(f"={self.frequency(m, 'A#')}" for m in numbers)]
            for n in range(11)
        ]
        table = working.points(
            "The blade's Campbell diagram",
            ["speed [rpm]", *(f"mode {m} [Hz]" for m in numbers)],
            rows,
        )
        # One line that runs out along each order and back to the origin.
        ends = [
            [f"=IF({k}<=@highest_order+0,1.25*@speed,0)", f"=A#*{k}/60"]
            for k in range(1, MOST_ORDERS + 1)
        ]
        orders = working.points(
            "The orders",
            ["speed [rpm]", "frequency [Hz]"],
            [row for end in ends for row in ([0, 0], end)],
        )
        curves = [Curve(f"Mode {m}", table.column(0), table.column(m)) for m in numbers]
        curves.append(
            Curve(
                "Orders 1, 2, 3 and so on", orders.column(0), orders.column(1), "thin", charts.GREY
            )
        )
        curves.append(speed_line(sheet, f"MAX({table.column(modes)},{orders.column(1)})"))
        sheet.place(
            scatter("Campbell diagram of the blade", "Speed [rpm]", "Frequency [Hz]", curves)
        )


def speed_line(sheet: Sheet, top: str) -> Curve:
    line = sheet.template.working.points(
        "The running speed", ["speed [rpm]", "height"], [["=@speed", 0], ["=@speed", f"={top}"]]
    )
    return Curve("Running speed", line.column(0), line.column(1), "dashed", charts.RED)


def sections(sheet: Sheet, rows: list[list[int]]) -> Block:
    block = sheet.input_table(
        "sections", "The blade's sections from root to tip", HEADINGS, rows, _ROOM
    )
    sheet.note(
        "The angle runs from the chord to the plane of rotation. Leave the last column, or "
        "the last two, blank for bending in one plane."
    )
    return block


def highest_order(sheet: Sheet, remark: str = "") -> None:
    sheet.input(
        "highest_order",
        "Highest order of the speed that excites",
        6,
        limits=(1, MOST_ORDERS),
        whole=True,
        remark=remark,
    )


def order_margin(frequency: str) -> tuple[str, str]:
    """The nearest order, and the distance from it in % of its frequency."""
    ratio = f"{frequency}*60/@speed"
    low = f"MAX(1,MIN(INT({ratio}),@highest_order+0))"
    high = f"MIN({low}+1,@highest_order+0)"
    return f"IF(ABS({ratio}/{low}-1)<=ABS({ratio}/{high}-1),{low},{high})", f"100*ABS({ratio}/C#-1)"


def lay_out() -> Template:
    template, blade = Template("Blade"), Blade()
    line = (
        "A tapered, twisted, rotating Euler-Bernoulli beam, converged. Peter's estimate of "
        "1934 stands beside it."
    )
    sheet = template.sheet("Blade", "Frequencies and stress of a blade", line)
    sheet.section("Results")
    for mode in (1, 2, 3):
        sheet.result(
            f"frequency_{mode}",
            f"Mode {mode} at the running speed",
            f"={blade.frequency(mode)}",
            "Hz",
            "0.0",
        )
    sheet.result(
        "least_margin", "Least distance of these from an order", "=MIN(@margins)", "%", "0.0"
    )
    sheet.result("peak_stress", "Largest centrifugal stress", blade.peak_stress(), "MPa", "0.0")
    sheet.result("mass", "Mass of the blade", f"={blade.mass(1)}", "kg", "0.000")
    sheet.result("frequency_at_rest", "Mode 1 at rest", f"={blade.frequency(1, '0')}", "Hz", "0.0")
    remark = "no twist, tip mass or flexible root"
    sheet.result(
        "peter_frequency",
        "Peter's estimate of that",
        "=PETER_FREQ(sections,@modulus,@density)",
        "Hz",
        "0.0",
        remark,
    )
    sheet.check("check", "Check", blade.frequency(3), 3)
    sheet.inputs()
    sheet.input("speed", "Speed", 3000, "rpm", (1, 1e6))
    sheet.input("root_radius", "Radius of the root", 550, "mm", (0, 10_000))
    blade.inputs(sheet, 0)
    highest_order(sheet)
    sections(sheet, _EXAMPLE)

    sheet = template.sheet("Campbell", "The blade against the orders of the speed", line)
    nearest, margin = order_margin("B#")
    rows = [
        [mode, f"=@frequency_{mode}", f"={nearest}", "=C#*@speed/60", f"={margin}"]
        for mode in (1, 2, 3)
    ]
    headings = ["mode", "frequency [Hz]", "nearest order", "its frequency [Hz]", "distance [%]"]
    table = sheet.table(
        "Margins at the running speed",
        headings,
        rows,
        ["0", "0.0", "0", "0.0", "0.0"],
        "order_margins",
    )
    template.places["margins"] = table.column(4)
    blade.campbell(sheet, 3)
    blade.stresses(
        template.sheet(
            "Stress",
            "The blade's centrifugal stress",
            "The mean over each section, without bending.",
        ),
        "@speed",
        "at the running speed",
    )
    return template
