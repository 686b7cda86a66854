"""Malkin's two discs: his steps, tables and figures, in his own units."""

from typing import NamedTuple

from turboxl._templates import charts
from turboxl._templates.builder import Block, Sheet, Template
from turboxl._templates.charts import Curve, scatter

_SOURCE = "I. Malkin, Schweizerische Bauzeitung 103 (1934), doi:10.5169/seals-83139."
_KGF = 98066.5
_FUNCTIONS = ["0.000"] * 6


class _Example(NamedTuple):
    number: int
    #: Ends the names of its inputs and results.
    suffix: str
    power: str
    #: r, y, σr and σt.
    printed: tuple[tuple[float, float, float, float], ...]
    #: β and the two constants.
    printed_steps: tuple[float | None, ...]
    misprints: str

    def shape(self) -> str:
        return ",".join(
            f"@{name}{self.suffix}"
            for name in ("bore_radius", "outer_radius", "bore_thickness", "rim_thickness")
        )

    def sigma(self, component: str, r: str) -> str:
        loads = f"@speed,@density,@rim_stress{self.suffix},@bore_pressure{self.suffix}"
        return f'MALKIN_SIGMA("{component}",{r},{self.shape()},{loads},{self.number})'

    def radius(self, share: float) -> str:
        """In cm, that share of the way from the bore to the rim."""
        return (
            f"=100*(@bore_radius{self.suffix}*{1 - share:.12g}+"
            f"@outer_radius{self.suffix}*{share:.12g})"
        )


_FIRST = _Example(
    1,
    "",
    "4/3",
    (
        (16.5, 12.9, -35, 3680),
        (27.8, 9.55, 975, 2400),
        (37.7, 7.06, 1105, 1980),
        (43.8, 5.8, 1030, 1770),
        (48.1, 4.98, 910, 1645),
    ),
    (0.00713, None, None),
    "His atm is kgf/cm², and his y is half the thickness.",
)
_SECOND = _Example(
    2,
    "_2",
    "2/3",
    (
        *((16.9, 12.9, -20, 3730), (18.85, 12.05, 327, 3340), (26.35, 7.29, 965, 2550)),
        *((34.55, 9.35, 1200, 2160), (43.5, 5.66, 1100, 1870), (47.85, 5.08, 930, 1725)),
    ),
    (0.263, 3740, 2070),
    "His β = 0.263 should be 0.1409, and his y values 7.29 and 9.35 are swapped.",
)


def lay_out() -> Template:
    template = Template("Malkin's discs")
    for example, name in ((_FIRST, "First profile"), (_SECOND, "Second profile")):
        line = f"y = α exp(−z) with z = β r^({example.power}), and ν = ⅓. {_SOURCE}"
        _example(
            template.sheet(
                name, f"Stresses in a rotating disc, after Malkin: {name.lower()}", line
            ),
            example,
        )
    figures = template.sheet("Figures", "Malkin's figures", _SOURCE)
    _figures(figures)
    _study(
        template.sheet(
            "Study",
            "Choosing the bore's thickness",
            "With the speed, density and rim stress of the first profile, and a free "
            f"bore. {_SOURCE}",
        )
    )
    tables = template.sheet("Standard tables", "The standard tables that Malkin promises", _SOURCE)
    tables.inputs()
    tables.input("z_step", "Step of z", 0.1, limits=(0.01, 20))
    for number in (1, 2):
        headings = ["z", "f", "g", "φ₁", "φ₂", "ψ₁", "ψ₂"]
        rows = [
            [f"={n}*@z_step", *(f"=INDEX(MALKIN_TABLE(A#,{number}),2,{c})" for c in range(1, 7))]
            for n in range(1, 21)
        ]
        tables.table(
            f"Standard table of profile {number}",
            headings,
            rows,
            ["0.00", *_FUNCTIONS],
            f"standard_table_{number}",
        )
    return template


def _example(sheet: Sheet, example: _Example) -> None:
    x, (bore, *_, rim) = example.suffix, example.printed
    at_bore = example.sigma("hoop", f"@bore_radius{x}")
    sheet.section("Results")
    sheet.result(
        f"bore_stress{x}",
        f"Profile {example.number}: hoop stress at the bore, by MALKIN_SIGMA",
        f"={at_bore}/{_KGF}",
        "kgf/cm²",
        "0",
        f"printed: {bore[3]}",
    )
    sheet.result(
        f"bore_stress_native{x}",
        f"Profile {example.number}: the same, by the steps below",
        f"=@first_hoop{x}",
        "kgf/cm²",
        "0",
    )
    sheet.result(
        f"bore_stress_mpa{x}",
        f"Profile {example.number}: the same in MPa",
        f"={at_bore}/1000000",
        "MPa",
        "0.0",
    )
    sheet.check(f"check{x}", "Check", at_bore)
    sheet.inputs()
    sheet.input(f"bore_radius{x}", "Bore radius r₀", bore[0], "cm", (0, 1000))
    sheet.input(f"outer_radius{x}", "Outer radius a", rim[0], "cm", (0.1, 1000))
    sheet.input(
        f"bore_thickness{x}", "Full thickness at the bore, 2h₀", 2 * bore[1], "cm", (0.001, 1000)
    )
    sheet.input(
        f"rim_thickness{x}", "Full thickness at the rim, 2hₐ", 2 * rim[1], "cm", (0.001, 1000)
    )
    sheet.input(f"rim_stress{x}", "Radial stress at the rim σₐ", rim[2], "kgf/cm²", (-1e5, 1e5))
    sheet.input(f"bore_pressure{x}", "Pressure in the bore p₀", -bore[2], "kgf/cm²", (-1e5, 1e5))
    if example.number == 1:
        sheet.input("speed", "Speed", 4320, "rpm", (0, 1e6), remark="for both profiles")
        sheet.input(
            "density", "Density", 7845.32, "kg/m³", (20, 30_000), remark="his 8e-6 kgf·s²/cm⁴"
        )
    _steps(sheet, example)
    sheet.note(
        f"{example.misprints} His steps need z ≠ 0, so for a flat or a solid disc only "
        "MALKIN_SIGMA has an answer."
    )


def _steps(sheet: Sheet, example: _Example) -> None:
    x, p, places, last = (
        example.suffix,
        example.power,
        sheet.template.places,
        len(example.printed) - 1,
    )
    bore, outer = example.printed[0][0], example.printed[-1][0]
    radii = [example.radius((row[0] - bore) / (outer - bore)) for row in example.printed]
    spin = f"@density*(@speed*PI()/30)^2/10000/{_KGF}/12"
    factor = f"={spin}*A#^2" if example.number == 1 else f"={spin}/@beta{x}^3"
    headings = ["r [cm]", "z", "μω²r²/12" if example.number == 1 else "μω²/(12β³)"]
    span = f"(100*@outer_radius{x})^({p})-(100*@bore_radius{x})^({p})"
    beta = f"=LN(@bore_thickness{x}/@rim_thickness{x})/({span})"
    sheet.section("a) The constant of the profile")
    sheet.step(
        f"beta{x}",
        "β, with r in cm (eq. 21)",
        beta,
        digits="0.00000",
        remark=f"printed: {example.printed_steps[0]}",
    )
    z = sheet.table(
        "b) z at each radius",
        headings,
        [[r, f"=@beta{x}*A#^({p})", factor] for r in radii],
        ["0.00", "0.0000", "0.00"],
    )
    table = sheet.array(
        "c) The functions of z, by MALKIN_TABLE",
        f"MALKIN_TABLE({z.column(1)},{example.number})",
        last + 1,
        _FUNCTIONS,
    )
    _constants(sheet, example, z, table)

    def stress(row: int, loaded: int, first: int) -> str:
        own = f"@one{x}*{table.cell(row, first)}+@two{x}*{table.cell(row, first + 1)}"
        return f"={z.cell(row, 2)}*{table.cell(row, loaded)}+{own}"

    rows = [
        [
            *(f"={z.cell(row, 0)}", f"=50*@bore_thickness{x}*EXP({z.cell(0, 1)}-{z.cell(row, 1)})"),
            *(stress(row, 0, 2), stress(row, 1, 4)),
            f"=50*MALKIN_THICKNESS(A#/100,{example.shape()},{example.number})",
            *(f"={example.sigma(component, 'A#/100')}/{_KGF}" for component in ("radial", "hoop")),
            *printed[1:],
        ]
        for row, printed in enumerate(example.printed)
    ]
    headings = [
        "r [cm]",
        *(
            f"{source} {name}"
            for source in ("native", "TurboXL", "printed")
            for name in ("y", "σr", "σt")
        ),
    ]
    title = f"e) Profile {example.number}: half thickness in cm, stresses in kgf/cm²"
    result = sheet.table(title, headings, rows, ["0.00", *["0.00", "0", "0"] * 3], f"stresses{x}")
    places[f"first_hoop{x}"] = result.cell(0, 3)


def _constants(sheet: Sheet, example: _Example, z: Block, table: Block) -> None:
    x, last = example.suffix, table.rows - 1
    (a, b), (c, d) = ((table.cell(row, 2), table.cell(row, 3)) for row in (0, last))
    sheet.section("d) The constants, from the radial stress at the bore and at the rim", 5)
    sheet.step(
        f"inner{x}",
        "Left to meet at the bore",
        f"=-@bore_pressure{x}/{_KGF}-{z.cell(0, 2)}*{table.cell(0, 0)}",
        "kgf/cm²",
        "0.0",
    )
    sheet.step(
        f"outer{x}",
        "Left to meet at the rim",
        f"=@rim_stress{x}/{_KGF}-{z.cell(last, 2)}*{table.cell(last, 0)}",
        "kgf/cm²",
        "0.0",
    )
    numerators = f"@inner{x}*{d}-@outer{x}*{b}", f"@outer{x}*{a}-@inner{x}*{c}"
    letters = "KL" if example.number == 1 else "LM"
    for name, letter, numerator, printed in zip(
        ("one", "two"), letters, numerators, example.printed_steps[1:], strict=True
    ):
        remark = f"printed: {printed}" if printed else ""
        sheet.step(
            f"{name}{x}", letter, f"=({numerator})/({a}*{d}-{b}*{c})", "kgf/cm²", "0.0", remark
        )


def _figures(sheet: Sheet) -> None:
    profiles, stresses = [], []
    for example, style in ((_FIRST, "line"), (_SECOND, "dashed")):
        half = f"=50*MALKIN_THICKNESS(A#/100,{example.shape()},{example.number})"
        values = [half, *(f"={example.sigma(c, 'A#/100')}/{_KGF}" for c in ("radial", "hoop"))]
        rows = [[example.radius(n / 20), *values] for n in range(21)]
        headings = ["r [cm]", "y [cm]", "σr [kgf/cm²]", "σt [kgf/cm²]"]
        block = sheet.template.working.points(f"Profile {example.number}", headings, rows)
        r, name = block.column(0), f"profile {example.number}"
        profiles.append(Curve(name.capitalize(), r, block.column(1), style))
        stresses += [
            Curve(f"{words}, {name}", r, block.column(2 + n), style, charts.COLOURS[n])
            for n, words in enumerate(("Radial", "Hoop"))
        ]
    sheet.place(
        scatter("The profiles (his figure 1)", "Radius r [cm]", "Half thickness y [cm]", profiles)
    )
    sheet.place(
        scatter("The stresses (his figure 2)", "Radius r [cm]", "Stress [kgf/cm²]", stresses)
    )


def _study(sheet: Sheet) -> None:
    sheet.inputs()
    sheet.input("study_bore_radius", "Bore radius r₀ of the study", 17, "cm", (0, 1000))
    sheet.input("study_outer_radius", "Outer radius a of the study", 47.5, "cm", (0.1, 1000))
    sheet.input(
        "study_rim_thickness", "Full thickness at the rim of the study", 10, "cm", (0.001, 1000)
    )
    shape = (
        "@study_bore_radius,@study_bore_radius,@study_outer_radius,A#*@study_rim_thickness,"
        "@study_rim_thickness"
    )
    stresses = [
        f'=MALKIN_SIGMA("hoop",{shape},@speed,@density,@rim_stress,0,{n})/{_KGF}' for n in (1, 2)
    ]
    rows = [[1 + n / 4, *stresses] for n in range(9)]
    block = sheet.table(
        "Hoop stress at the bore, in kgf/cm²",
        ["h₀/hₐ", "profile 1", "profile 2"],
        rows,
        ["0.00", "0", "0"],
        "study",
    )
    curves = [Curve(f"Profile {n}", block.column(0), block.column(n), "both") for n in (1, 2)]
    sheet.place(
        scatter(
            "The bore's stress over its thickness (his figure 3)",
            "h₀/hₐ [–]",
            "Hoop stress [kgf/cm²]",
            curves,
        )
    )
