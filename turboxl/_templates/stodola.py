"""Stodola's wheel: his steps, tables and figures."""

from turboxl._templates import charts
from turboxl._templates.builder import Sheet, Template
from turboxl._templates.charts import Curve, scatter

_SOURCE = "A. Stodola, Schweizerische Bauzeitung 63 (1914), doi:10.5169/seals-31461."
_STEEL = "@modulus,@density,@poisson"
_EXTRAS = "@hub_radius,@rim_height,@rim_width,@blade_mass_"
_SHAPE = "@radius,@thickness,@alpha,@nodal_diameters"
_WHEEL = f"{_SHAPE},@speed,{_STEEL},{_EXTRAS}"
#: h′²E/(R⁴μ), the factor of ψ.
_SCALE = "(@thickness/2)^2*@modulus/(@radius^4*@density)"
_TABLE_1 = ((None, None, 0.5114, 1.1902), (0.884, 1.998, 3.432, 5.153), (3.751, 5.83, None, None))
_ALPHAS = (0, 0.5, 1)


def lay_out() -> Template:
    template = Template("Stodola's wheel")
    sheet = template.sheet(
        "Wheel",
        "Vibration of a turbine wheel, after Stodola",
        f"Rayleigh's method for a disc whose thickness varies as r^−α. {_SOURCE}",
    )
    sheet.section("Results")
    sheet.result(
        "frequency", "Frequency, by STODOLA_FREQ", f"=STODOLA_FREQ({_WHEEL})", "Hz", "0.00"
    )
    sheet.result(
        "cycles", "The same in cycles a minute", "=@frequency*60", "1/min", "0", "printed: 6300"
    )
    sheet.result(
        "frequency_native", "Frequency, by the steps below", "=@step_frequency", "Hz", "0.00"
    )
    critical = f"STODOLA_CRITICAL({_SHAPE},{_STEEL},{_EXTRAS})"
    sheet.result(
        "critical_speed",
        "Speed at which the frequency is k times the speed",
        f'=IF(ISNA({critical}),"none",{critical})',
        "rpm",
        "0",
    )
    sheet.check("check", "Check", f"STODOLA_FREQ({_WHEEL})", 3)
    sheet.inputs()
    sheet.input("radius", "Outer radius R", 1000, "mm", (1, 10_000))
    sheet.input("thickness", "Full thickness at the outer radius", 20, "mm", (0.01, 10_000))
    sheet.input("alpha", "Exponent of the thickness α", 1, limits=(0, 5))
    sheet.input("nodal_diameters", "Nodal diameters k", 2, limits=(1, 100), whole=True)
    sheet.input("speed", "Speed n", 1500, "rpm", (0, 1e6))
    sheet.input(
        "modulus", "Young's modulus", 215.7463, "GPa", (0.01, 2000), remark="his 2.2e6 kgf/cm²"
    )
    sheet.input("density", "Density", 7845.32, "kg/m³", (20, 30_000), remark="his 8e-6 kgf·s²/cm⁴")
    sheet.input("poisson", "Poisson's ratio", 0.3, limits=(0.01, 0.499))
    sheet.input("hub_radius", "Hub radius r₀", 0, "mm", (0, 10_000), remark="0 for a solid disc")
    sheet.input("rim_height", "Rim, axial height", 0, "mm", (0, 10_000), remark="0 for none")
    sheet.input("rim_width", "Rim, radial width", 0, "mm", (0, 10_000), remark="0 for none")
    sheet.input("blade_mass_", "Mass of all blades", 0, "kg")
    sheet.input(
        "example_hub",
        "His hub example: hub over outer radius",
        20,
        "%",
        (0.1, 90),
        remark="for the sheet Tables",
    )
    sheet.input(
        "example_rim_height",
        "His rim example: axial height",
        100,
        "mm",
        (0.01, 10_000),
        remark="for the sheet Tables",
    )
    sheet.input(
        "example_rim_width",
        "His rim example: radial width",
        50,
        "mm",
        (0.01, 10_000),
        remark="for the sheet Tables",
    )
    sheet.input(
        "kirchhoff_poisson",
        "Poisson's ratio of Table 1",
        0.333333,
        limits=(0.01, 0.499),
        remark="for the sheet Tables",
    )
    sheet.input("arc", "Admitted arc φ₀", 90, "deg", (0.1, 360), remark="for the sheet Trials")
    sheet.input(
        "band", "Mark as near resonance within", 6, "%", (0, 100), remark="for the sheet Figures"
    )
    _steps(sheet)
    _tables(
        template.sheet(
            "Tables",
            "Stodola's tables",
            f"They follow the inputs; the printed values are for his own. {_SOURCE}",
        )
    )
    _trials(template.sheet("Trials", "Trial exponents and partial admission", _SOURCE))
    figures = template.sheet(
        "Figures",
        "Frequency over nodal diameters",
        f"Solid discs at the speed n and at twice that, in cycles a minute. {_SOURCE}",
    )
    _figure(figures, 4, "@thickness", "the thickness of the inputs")
    _figure(figures, 5, "@thickness/2", "half that thickness")
    return template


def _steps(sheet: Sheet) -> None:
    own = sheet.template.working.array(
        "STODOLA_TABLE", f"STODOLA_TABLE({_WHEEL})", 1, ["0.0000"] * 10
    )

    def quotient(tau: str) -> str:
        return f"IF(ABS({tau})<1E-9,-LN(@z),(1-@z^({tau}))/({tau}))"

    s, k2, a = "@step_s", "@nodal_diameters^2", "@alpha"
    tau, sigma, lever = f"2*{s}-3*{a}-2", f"2*{s}-{a}+2", f"{s}^2/(2*{s}-1)"
    with_hub = (
        f"@step_a1*{quotient(tau)}+@step_a2*@z^{s}*{quotient(f'{s}-3*{a}-2')}+"
        f"@step_a3*@z^(2*{s})*{quotient(f'-3*{a}-2')}"
    )
    inertia = f"{quotient(sigma)}-2*@z^{s}*{quotient(f'{s}-{a}+2')}+@z^(2*{s})*{quotient(f'2-{a}')}"
    steps = {
        "s": ("Exponent s that gives the least frequency", f"={own.cell(0, 0)}", 0),
        "z": ("ζ = r₀/R", "=@hub_radius/@radius", None),
        "a1": (
            "A₁ (eq. 16)",
            f"=({s}^2-{k2})^2+2*(1-@poisson)*({s}-1)*({k2}*(2*{s}-1)-{s}^2)",
            None,
        ),
        "a2": ("A₂", f"={k2}*(2*({s}^2-{k2})+2*(1-@poisson)*({s}-1)*(2-{s}))", None),
        "a3": ("A₃", f"={k2}*({k2}+2*(1-@poisson))", None),
        "a": (
            "A, bending (eq. 15)",
            f"=IF(@z=0,IF(@step_a1=0,0,@step_a1/({tau})),{with_hub})/(3*(1-@poisson^2))",
            1,
        ),
        "b": (
            "B, centrifugal pull (eq. 21)",
            f"={lever}*IF(@z=0,1/({sigma}),{quotient(sigma)}-@z^(2*{s}-1)*{quotient(f'3-{a}')})",
            2,
        ),
        "c": ("C, inertia (eq. 18)", f"=IF(@z=0,1/({sigma}),{inertia})", 3),
        "m": (
            "M′/M₀, rim and blades over a flat disc",
            "=(2*PI()*@radius*@rim_height*@rim_width*@density+@blade_mass_)/(PI()*@radius^2*@thickness*@density)",
            None,
        ),
        "p": (
            "ηp (eq. 38)",
            f"=1+IF(@rim_height=0,0,(1-@z^{s})^2*{k2}*{k2}*@rim_width*@rim_height^3/12/(2*@step_a*@radius*(@thickness/2)^3))",
            4,
        ),
        "k": ("ηk", f"=1+(1-@z^{s})^2*@step_m/(2*@step_c)", 5),
        "f": ("ηf", f"=1+{lever}*(1-@z^(2*{s}-1))*@step_m/(2*@step_b)", 6),
        "bending": (
            "Bending part [Hz] (eq. 39)",
            f"=SQRT(@step_p/@step_k*@step_a/@step_c*{_SCALE})/(2*PI())",
            7,
        ),
        "spin": ("Centrifugal part [Hz]", "=SQRT(@step_f/@step_k*@step_b/@step_c)*@speed/60", 8),
        "frequency": ("Frequency [Hz] (eq. 29)", "=SQRT(@step_bending^2+@step_spin^2)", 9),
    }
    rows = [
        [label, formula, None if n is None else f"={own.cell(0, n)}"]
        for label, formula, n in steps.values()
    ]
    block = sheet.table(
        "His steps", ["Step", "native formula", "TurboXL"], rows, "0.0000", "steps", 4
    )
    sheet.template.places |= {f"step_{name}": block.cell(row, 1) for row, name in enumerate(steps)}
    sheet.template.places["z"] = block.cell(1, 1)


def _cycles(
    alpha: float,
    extras: str = "",
    speed: str = "@speed",
    thickness: str = "@thickness",
    k: str = "@nodal_diameters",
) -> str:
    return f"=60*STODOLA_FREQ(@radius,{thickness},{alpha},{k},{speed},{_STEEL}{extras})"


def _tables(sheet: Sheet) -> None:
    rows: list[list[object]] = [
        [
            circles,
            *(
                f"=KIRCHHOFF_BETA({k},A#,@kirchhoff_poisson)" if circles or k > 1 else "—"
                for k in range(4)
            ),
            *(p or "—" for p in printed),
        ]
        for circles, printed in enumerate(_TABLE_1)
    ]
    headings = [
        "nodal circles",
        *(f"k = {k}" for k in range(4)),
        *(f"printed, k = {k}" for k in range(4)),
    ]
    sheet.table(
        "Table 1: Kirchhoff's factor β of the free uniform plate",
        headings,
        rows,
        ["0", *["0.0000"] * 8],
        "table_1",
    )
    rows = [
        [
            label,
            *(f"=INDEX(KIRCHHOFF_NODES({k},{circles},@kirchhoff_poisson),{n},1)" for k in range(4)),
        ]
        for label, circles, n in (
            ("One nodal circle", 1, 1),
            ("Two: the inner", 2, 1),
            ("Two: the outer", 2, 2),
        )
    ]
    sheet.table(
        "The nodal circles' radii over the plate's",
        ["Mode", *headings[1:5]],
        rows,
        "0.000",
        "nodal_radii",
        2,
    )

    headings = ["Cycles a minute", "α = 0.5", "α = 1", "printed, α = 0.5", "printed, α = 1"]
    alphas, places = (0.5, 1), sheet.template.places
    rows = [
        ["Solid disc", *(_cycles(a) for a in alphas), 3650, 6300],
        ["Bored disc", *(_cycles(a, ",@example_hub*@radius") for a in alphas), 3460, 5780],
        [
            "Drop, in % of the bored disc's",
            *(f"=100*(@solid_{n}/@bored_{n}-1)" for n in (1, 2)),
            5.5,
            9.0,
        ],
    ]
    hub = sheet.table("The effect of the hub", headings, rows, "0.0", "hub_example", 4)
    places |= {
        f"{name}_{n}": hub.cell(row, n)
        for row, name in enumerate(("solid", "bored"))
        for n in (1, 2)
    }
    sheet.note("His 3650 is 3 % too high, and so the drop beside it.")

    alone = (
        "=30/PI()*SQRT(@nodal_diameters^4*@example_rim_height^2*@modulus/(12*@density*@radius^4)"
    )
    alone += "+@s_{0}^2/(2*@s_{0}-1)*(@speed*PI()/30)^2)"
    rows = [
        ["Disc alone, N₀", "=@solid_1", "=@solid_2", 3650, 6300],
        [
            "Its exponent s",
            *(
                f"=INDEX(STODOLA_TABLE(@radius,@thickness,{a},@nodal_diameters,@speed,{_STEEL}),2,1)"
                for a in alphas
            ),
            None,
            None,
        ],
        ["Rim alone with that s, N′ (eq. 40)", alone.format(1), alone.format(2), 6070, 6150],
        [
            "Disc with rim, N",
            *(_cycles(a, ",0,@example_rim_height,@example_rim_width") for a in alphas),
            5170,
            6200,
        ],
    ]
    rim = sheet.table("The effect of the rim", headings, rows, "0.0", "rim_example", 4)
    places |= {f"s_{n}": rim.cell(1, n) for n in (1, 2)}

    ritz = f"=60*STODOLA_RITZ(@radius,@thickness,1,@nodal_diameters,@example_hub*@radius,{_STEEL})"
    rows = [
        ["Solid, by Rayleigh", _cycles(1, speed="0"), 5980],
        ["Clamped at the hub, by Ritz", ritz, 6020],
        ["Its factor of E′h′²/(μR⁴)", f"=(@ritz*PI()/30)^2*(1-@poisson^2)/({_SCALE})", 131.5],
    ]
    at_rest = sheet.table(
        "At rest, α = 1", ["Cycles a minute", "TurboXL", "printed"], rows, "0.0", "ritz_example", 4
    )
    places["ritz"] = at_rest.cell(1, 1)


def _trials(sheet: Sheet) -> None:
    def psi(s: str) -> str:
        return (
            f"=({s}+1)/({s}-1)*(({s}^2-4)^2+"
            f"2*(1-@poisson)*({s}-1)*(4*(2*{s}-1)-{s}^2))/(3*(1-@poisson^2))"
        )

    trials = [[round(1.4 + 0.1 * n, 1), psi("A#")] for n in range(10)]
    block = sheet.table(
        "ψ of the uniform plate with two nodal diameters (eq. 25)",
        ["s", "ψ"],
        trials,
        ["0.0", "0.000"],
        "trials",
    )
    sheet.note(
        "Equation 25 lacks the factor (s − 1) in its second term. His closing formula for ψ has it."
    )
    plate = f"@radius,@thickness,0,2,0,{_STEEL}"
    rows: list[list[object]] = [
        ["Best s", None, f"=INDEX(STODOLA_TABLE({plate}),2,1)", 1.76],
        ["Least ψ", psi("@best_s"), f"=(2*PI()*STODOLA_FREQ({plate}))^2/({_SCALE})", 10.97],
    ]
    least = sheet.table(
        "The minimum",
        ["Step", "native formula", "TurboXL", "printed"],
        rows,
        "0.000",
        "least_psi",
        2,
    )
    sheet.template.places["best_s"] = least.cell(0, 2)
    curves = [
        Curve("Trials", block.column(0), block.column(1), "both"),
        Curve("Minimum", least.cell(0, 2), least.cell(1, 2), "points", charts.RED),
    ]
    chart = scatter("ψ over trial exponents", "Exponent s [–]", "ψ [–]", curves)
    chart.x_axis.scaling.min = 1.3
    sheet.place(chart)
    harmonics = [
        [
            order,
            "=A#*@speed/60",
            "=2/(A#*PI())*ABS(SIN(A#*RADIANS(@arc)/2))",
            "=ADMISSION_HARMONIC(@arc,A#)",
        ]
        for order in range(1, 9)
    ]
    headings = ["order", "frequency [Hz]", "native formula", "TurboXL"]
    sheet.table(
        "Harmonics of partial admission, over the force on the arc",
        headings,
        harmonics,
        ["0", "0.0", "0.0000", "0.0000"],
        "harmonics",
    )


def _figure(sheet: Sheet, number: int, thickness: str, words: str) -> None:
    cases = [
        (speed, label, alpha)
        for speed, label in (("@speed", "n"), ("2*@speed", "2n"))
        for alpha in _ALPHAS
    ]
    names = [f"α = {alpha}, {label}" for _, label, alpha in cases]
    rows = [
        [
            k,
            *(_cycles(alpha, "", speed, thickness, "A#") for speed, _, alpha in cases),
            "=A#*@speed",
            "=2*A#*@speed",
        ]
        for k in range(1, 7)
    ]
    sheet.keep(height=600)
    table = sheet.table(
        f"Figure {number}: {words}", ["k", *names, "k·n", "k·2n"], rows, "0", f"figure_{number}"
    )

    def ratio(row: int, case: int) -> str:
        return f"{table.cell(row, 1 + case)}/{table.cell(row, 7 + case // 3)}"

    rows = [
        [row + 1, *(f'=IF(@speed=0,"",{ratio(row, case)})' for case in range(6))]
        for row in range(6)
    ]
    sheet.table(
        f"Figure {number}: frequency over k times the speed; 1 is resonance",
        ["k", *names],
        rows,
        ["0", *["0.00"] * 6],
        f"ratios_{number}",
    )
    rows = [
        [
            row + 1,
            f"=IFERROR(IF(ABS({ratio(row, case)}-1)<=@band+0,"
            f"{table.cell(row, 1 + case)},NA()),NA())",
        ]
        for case in range(6)
        for row in range(6)
    ]
    near = sheet.template.working.points(
        f"Figure {number}: points near resonance", ["k", "cycles a minute"], rows
    )
    k = table.column(0)
    curves = [
        Curve(name, k, table.column(1 + n), "line" if n < 3 else "dashed", charts.COLOURS[n % 3])
        for n, name in enumerate(names)
    ]
    curves += [
        Curve(name, k, table.column(7 + n), "thin", colour)
        for n, (name, colour) in enumerate((("N = k·n", "000000"), ("N = k·2n", charts.GREY)))
    ]
    curves.append(Curve("Near resonance", near.column(0), near.column(1), "points", charts.RED))
    sheet.place(
        scatter(
            f"His figure {number}: {words}", "Nodal diameters k [–]", "Frequency N [1/min]", curves
        )
    )
