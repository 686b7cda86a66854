"""A real disc. The stage is laid out from the same parts."""

from typing import NamedTuple

from turboxl._templates import charts
from turboxl._templates.blade import MOST_ORDERS, highest_order
from turboxl._templates.builder import Block, Sheet, Template, drawn, material
from turboxl._templates.charts import Curve, scatter

_ROOM, _PLOTTED = 20, 90
_EXAMPLE = [[120, 90], [200, 60], [420, 30], [460, 50], [500, 50]]


class Disc(NamedTuple):
    """The calls for a disc whose material's names begin with `prefix`.

    They rest on `@blade_mass_` and `@blade_radius`, of all blades together.
    """

    prefix: str = ""

    @property
    def steel(self) -> str:
        return ",".join(f"@{self.prefix}{name}" for name in ("modulus", "density", "poisson"))

    def rim_stress(self, speed: str) -> str:
        return f"@rim_load*({speed}*PI()/30)^2"

    def loaded(self, speed: str) -> str:
        return (
            f"profile,{speed},{self.steel},{self.rim_stress(speed)},@bore_pressure,@used_expansion"
        )

    def burst(self) -> str:
        return (
            f"DISC_BURST(profile,@speed,@{self.prefix}density,@strength,"
            f"{self.rim_stress('@speed')})"
        )

    def frequency(self, k: object, mode: int = 1) -> str:
        return (
            f'DISC_FREQ(profile,{k},@speed,{self.steel},{mode},"",@blade_mass_,@blade_radius,'
            "@used_expansion)"
        )

    def mass(self, column: int) -> str:
        return f"INDEX(DISC_MASS(profile,@{self.prefix}density),2,{column})"

    def inputs(self, sheet: Sheet) -> None:
        material(sheet, self.prefix)
        sheet.input(
            "expansion",
            "Thermal expansion",
            12,
            "µm/(m·K)",
            (-100, 1000),
            remark="used only with temperatures",
        )
        sheet.input(
            "strength",
            "Mean hoop stress at which it bursts",
            750,
            "MPa",
            (1, 1e4),
            remark="an example value",
        )
        sheet.input(
            "bore_pressure",
            "Pressure of the fit in the bore",
            10,
            "MPa",
            (0, 1e4),
            remark="0 for a solid disc",
        )

    def stresses(self, sheet: Sheet, speed: str, words: str) -> None:
        working, call = sheet.template.working, f"DISC_STRESS({self.loaded(speed)}"
        scales = ("*1000", "/1000000", "/1000000", "/1000000", "*1000")
        headings = ["radius [mm]", "radial [MPa]", "hoop [MPa]", "von Mises [MPa]", "growth [mm]"]
        rows = [[f"=@bore*{1 - n / 10:.1f}+@rim*{n / 10:.1f}"] for n in range(11)]
        radii = working.points("Radii of the table of stresses", ["radius [m]"], rows)
        formats = ["0.0000", *["0.000E+00"] * 4]
        raw = working.array("DISC_STRESS at those radii", f"{call},{radii.column(0)})", 11, formats)
        rows = [
            [f"={raw.cell(row, n)}{scale}" for n, scale in enumerate(scales)] for row in range(11)
        ]
        sheet.table(
            f"Stresses in the disc {words}",
            headings,
            rows,
            [*["0.0"] * 4, "0.000"],
            "disc_stresses",
        )
        raw = working.array("DISC_STRESS at enough points to plot", f"{call})", _PLOTTED, formats)
        rows = [
            [drawn(raw.cell(row, n), raw.cell(row, n) + scales[n]) for n in range(4)]
            for row in range(_PLOTTED)
        ]
        points = working.points("The disc's stresses", headings[:4], rows)
        curves = [
            Curve(name, points.column(0), points.column(n))
            for n, name in enumerate(("Radial", "Hoop", "Von Mises"), 1)
        ]
        sheet.place(scatter(f"Stresses in the disc {words}", "Radius [mm]", "Stress [MPa]", curves))
        sheet.room_note(f"{call})", _PLOTTED)

    def vibration(self, sheet: Sheet) -> Block:
        """The lowest mode with k nodal diameters against order k, and the second if need be."""

        def when(condition: str, value: str) -> str:
            return f'=IF({condition},{value},"")'

        used = 'C#<>""'
        rows = [
            [
                when(f"{k}<=@highest_order+0", str(k)),
                when(used, self.frequency(k)),
                when(f"{k}<=@highest_order+0", f"{k}*@speed/60"),
                when(used, f'IF(B#<C#,{self.frequency(k, 2)},"")'),
                # Below the second mode there may be any number more, so nothing can be said.
                when(used, 'IF(D#="",100*(B#/C#-1),IF(D#<C#,NA(),100*MIN(1-B#/C#,D#/C#-1)))'),
            ]
            for k in range(1, MOST_ORDERS + 1)
        ]
        headings = [
            "nodal diameters k",
            "mode 1 [Hz]",
            "order k [Hz]",
            "mode 2, if needed [Hz]",
            "distance [%]",
        ]
        table = sheet.table(
            "The disc against the orders of the speed",
            headings,
            rows,
            ["0", *["0.0"] * 4],
            "disc_frequencies",
        )
        rows = [[drawn(table.cell(row, n)) for n in range(3)] for row in range(MOST_ORDERS)]
        umbrella = 0, f"={self.frequency(0)}", 0
        points = sheet.template.working.points(
            "The disc's frequencies", headings[:3], [umbrella, *rows]
        )
        curves = [
            Curve("Lowest mode at the running speed", points.column(0), points.column(1), "both"),
            Curve(
                "k times the running speed",
                points.column(0),
                points.column(2),
                "dashed",
                charts.RED,
            ),
        ]
        sheet.place(
            scatter(
                "The disc's frequency over nodal diameters",
                "Nodal diameters k [–]",
                "Frequency [Hz]",
                curves,
            )
        )
        return table


def profile(sheet: Sheet, rows: list[list[int]]) -> Block:
    headings = ["radius [mm]", "thickness [mm]", "temperature [K]"]
    given = sheet.input_table(
        "profile", "The disc's profile from bore to rim", headings, rows, _ROOM
    )
    sheet.note(
        "A repeated radius is a step, and a first radius of 0 is a solid disc. The "
        "temperature is the rise over the state free of stress; it may be left blank."
    )
    working, radius = sheet.template.working, given.column(0)
    working.section("The disc's edges and loads")
    working.step("bore", "Bore radius", f"={given.cell(0, 0)}/1000", "m")
    # A profile that the functions refuse has no rim for blades to stand on.
    rim = f"=MAX({radius})/1000+0*INDEX(DISC_MASS(profile,1000),2,1)"
    working.step("rim", "Outer radius", rim, "m")
    working.step(
        "rim_thickness",
        "Thickness of the rim",
        f"=INDEX({given.column(1)},MAX(COUNT({radius}),1))/1000",
        "m",
    )
    load = "=@blade_mass_*@blade_radius/(2*PI()*@rim*@rim_thickness)"
    working.step("rim_load", "The blades' stress on the rim, over Ω²", load, "Pa·s²", "0.000")
    working.step(
        "used_expansion",
        "Expansion, or 0 without temperatures",
        f"=IF(COUNT({given.column(2)})>0,@expansion,0)",
        "1/K",
    )
    return given


def drawing(sheet: Sheet, given: Block) -> None:
    """Out along one face and back along the other. Unused rows rest at the rim."""

    def corner(row: int, side: str) -> list[str]:
        radius, thickness = given.cell(row, 0), given.cell(row, 1)
        return [
            f"=IF(ISNUMBER({radius}),{radius},1000*@rim)",
            f"={side}IF(ISNUMBER({radius}),{thickness},1000*@rim_thickness)/2",
        ]

    rows = [
        *(corner(row, "") for row in range(_ROOM)),
        *(corner(row, "-") for row in reversed(range(_ROOM))),
        corner(0, ""),
    ]
    outline = sheet.template.working.points(
        "The disc's outline", ["radius [mm]", "axial [mm]"], rows
    )
    chart = scatter(
        "The disc's profile",
        "Radius [mm]",
        "Axial position [mm]",
        [Curve("Profile", outline.column(0), outline.column(1))],
    )
    chart.x_axis.scaling.min = 0
    sheet.place(chart)


def lay_out() -> Template:
    template, disc = Template("Disc"), Disc()
    line = (
        "Plane stress and Mindlin's plate for any profile, converged. Malkin's and Stodola's "
        "estimates stand beside them."
    )
    sheet = template.sheet("Disc", "Stress, burst and vibration of a disc", line)
    peak = f"DISC_PEAK_STRESS({disc.loaded('@speed')})"
    sheet.section("Results")
    sheet.result("peak_stress", "Largest von Mises stress", f"={peak}/1000000", "MPa", "0.0")
    sheet.result("burst_speed", "Burst speed", f"={disc.burst()}", "rpm", "0")
    sheet.result(
        "burst_margin",
        "Burst speed above the running speed",
        "=100*(@burst_speed/@speed-1)",
        "%",
        "0.0",
    )
    sheet.result(
        "least_margin", "Least distance of a frequency from its order", "=MIN(@margins)", "%", "0.0"
    )
    sheet.result("mass", "Mass without blades", f"={disc.mass(1)}", "kg", "0.0")
    sheet.result(
        "bore_stress",
        "Hoop stress at the bore",
        f"=INDEX(DISC_STRESS({disc.loaded('@speed')}),2,3)/1000000",
        "MPa",
        "0.0",
    )
    shape = "@bore,@bore,@rim,@first_thickness,@web_thickness"
    load = f"{disc.rim_stress('@speed')}*@rim_thickness/@web_thickness"
    malkin = f'=MALKIN_SIGMA("hoop",{shape},@speed,@density,{load},@bore_pressure)/1000000'
    sheet.result(
        "malkin_bore_stress",
        "Malkin's estimate of that",
        malkin,
        "MPa",
        "0.0",
        "fitted to bore and web; no heat",
    )
    sheet.result(
        "frequency_2", "Frequency with two nodal diameters", f"={disc.frequency(2)}", "Hz", "0.0"
    )
    stodola = (
        "=STODOLA_FREQ(@rim,@web_thickness*(@web_radius/@rim)^@alpha,@alpha,2,@speed,"
        f"{disc.steel},@bore,0,0,@blade_mass_)"
    )
    sheet.result(
        "stodola_frequency_2",
        "Stodola's estimate of that",
        stodola,
        "Hz",
        "0.0",
        "fitted to bore and web; no heat",
    )
    sheet.check("check", "Check of the stress", peak)
    sheet.check("check_vibration", "Check of the vibration", disc.frequency("@highest_order"), 3)
    sheet.inputs()
    sheet.input("speed", "Speed", 3600, "rpm", (1, 1e6))
    disc.inputs(sheet)
    sheet.input(
        "blade_mass_", "Mass of all blades", 60, "kg", (0, 1e6), remark="their pull loads the rim"
    )
    sheet.input("blade_radius", "Radius of the blades' centre of mass", 560, "mm", (0.1, 10_000))
    highest_order(sheet)
    given = profile(sheet, _EXAMPLE)
    _fit(template.working, given)
    sheet = template.sheet("Stress", "The disc's profile and stresses", line)
    drawing(sheet, given)
    disc.stresses(sheet, "@speed", "at the running speed")
    sheet = template.sheet(
        "Vibration",
        "The disc's vibration",
        "A mode with k nodal diameters is excited by order k. The bore is clamped.",
    )
    template.places["margins"] = disc.vibration(sheet).column(4)
    return template


def _fit(working: Sheet, given: Block) -> None:
    """The papers' profiles through the thickness at the bore and at the thinnest place."""
    thickness = given.column(1)
    working.section("The papers' profiles, fitted to the bore and the thinnest place")
    working.step("first_thickness", "Thickness at the bore", f"={given.cell(0, 1)}/1000", "m")
    working.step("web_thickness", "Least thickness", f"=MIN({thickness})/1000", "m")
    at = f"INDEX({given.column(0)},MATCH(MIN({thickness}),{thickness},0))/1000"
    working.step("web_radius", "Its radius", f"=MAX({at},@rim/2)", "m")
    alpha = (
        "=MAX(0,MIN(5,IFERROR(LN(@first_thickness/@web_thickness)/LN(@web_radius/MAX(@bore,"
        "@rim/5)),0)))"
    )
    working.step("alpha", "Stodola's α", alpha, digits="0.000")
