"""Pöschl's shaft: equation 11 over a sweep of speeds, and the orbit under gravity."""

from turboxl._templates import charts
from turboxl._templates.builder import Sheet, Template, drawn
from turboxl._templates.charts import Curve, scatter

_SOURCE = "T. Pöschl, Schweizerische Bauzeitung 80 (1922), doi:10.5169/seals-38116."
_ROTOR = "@critical_speed,@eccentricity,@gyration_radius"
_SWEEP = (0.25, 0.5, 0.75, 0.9, 0.99, 1.001, 1.01, 1.02, 1.04, 1.06, 1.08, 1.1, 1.15, 1.2, 1.5, 2)


def _in_words(condition: str) -> str:
    return f'=IF({condition},"stable","unstable")'


def lay_out() -> Template:
    template = Template("Pöschl's shaft")
    sheet = template.sheet(
        "Stability",
        "Stability of a whirling shaft, after Pöschl",
        f"One unbalanced disc on a massless, undamped shaft. {_SOURCE}",
    )
    sheet.section("Results")
    sheet.result(
        "whirl", "The steady whirl at this speed is", _in_words(f"WHIRL_STABLE(@speed,{_ROTOR})")
    )
    sheet.result("limit_speed", "Stability returns above", f"=WHIRL_LIMIT({_ROTOR})", "rpm", "0.0")
    sheet.result(
        "whirl_radius_",
        "Radius of the mass centre's circle",
        "=1000*WHIRL_RADIUS(@speed,@critical_speed,@eccentricity)",
        "mm",
        "0.000",
    )
    unequal = f"WHIRL_STABLE(@speed,{_ROTOR},@second_critical_speed,@eccentricity_angle)"
    sheet.result("whirl_unequal", "With two unequal stiffnesses it is", _in_words(unequal))
    growth = f"=WHIRL_GRAVITY_GROWTH({_ROTOR})"
    sheet.result(
        "gravity_growth",
        "Growth a revolution at half the critical speed",
        growth,
        digits="0.0000",
        remark="1 is stable; he left it open",
    )
    sheet.check("check", "Check", f"WHIRL_ROOTS(@speed,{_ROTOR})")
    sheet.inputs()
    sheet.input("speed", "Speed", 4000, "rpm", (0, 1e6))
    sheet.input("critical_speed", "Critical speed", 3000, "rpm", (1, 1e6))
    sheet.input("eccentricity", "Eccentricity e", 2, "mm", (0, 1000))
    sheet.input("gyration_radius", "Radius of gyration k", 100, "mm", (0.01, 10_000))
    sheet.input(
        "second_critical_speed", "Second critical speed of an unequal shaft", 3600, "rpm", (1, 1e6)
    )
    sheet.input("eccentricity_angle", "Angle of e from the first axis", 30, "deg", (-360, 360))
    _sweep(sheet)
    sheet.array(
        "Small motions at the running speed, by WHIRL_ROOTS",
        f"WHIRL_ROOTS(@speed,{_ROTOR})",
        4,
        ["0.000"] * 2,
        "roots",
    )
    _figures(template.sheet("Figures", "Radius, stability and the orbit under gravity", _SOURCE))
    return template


def _sweep(sheet: Sheet) -> None:
    conditions = ["=D#>0", "=E#>0", "=D#^2>=4*E#"]
    values = [
        *("=A#*@critical_speed", "=(@eccentricity/@gyration_radius)^2/(A#^2-1)"),
        *("=2*A#^2+2-C#", "=(A#^2-1)^2-C#*(3*A#^2+1)", *conditions),
        *(_in_words("AND(F#,G#,H#)"), _in_words(f"WHIRL_STABLE(B#,{_ROTOR})")),
    ]
    headings = [
        "β = ω/ωk",
        "speed [rpm]",
        "x",
        "b",
        "c",
        "b > 0",
        "c > 0",
        "b² ≥ 4c",
        "native formula",
        "TurboXL",
    ]
    formats = ["0.000", "0", "0.00000", "0.0000", "0.00000", *[""] * 5]
    sheet.table(
        "Equation 11: λ⁴ + b λ² + c = 0",
        headings,
        [[ratio, *values] for ratio in _SWEEP],
        formats,
        "sweep",
    )
    sheet.note(
        "x = (e/k)²/(β² − 1), b = 2β² + 2 − x and c = (β² − 1)² − x (3β² + 1). Equation 11 prints "
        "β² + 1 for β² − 1 in c, and his first condition should read e²/k² < 2(β⁴ − 1)."
    )


def _figures(sheet: Sheet) -> None:
    working = sheet.template.working
    ratios = (0, 0.2, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.92, 0.94)
    radius = "=1000*WHIRL_RADIUS({},@critical_speed,@eccentricity)"
    rows = [
        [
            f"={b}*@critical_speed",
            radius.format("A#"),
            f"={2 - b:.2f}*@critical_speed",
            radius.format("C#"),
        ]
        for b in ratios
    ]
    circle = working.points(
        "The radius below and above the critical speed", ["speed [rpm]", "radius [mm]"] * 2, rows
    )
    curves = [
        Curve(name, circle.column(n), circle.column(n + 1))
        for n, name in ((0, "Below the critical speed"), (2, "Above it"))
    ]
    sheet.place(
        scatter("Radius of the steady whirl (eq. 10)", "Speed [rpm]", "Radius [mm]", curves)
    )

    limit = "=WHIRL_LIMIT(@critical_speed,A#*@gyration_radius,@gyration_radius)"
    rows = [
        [
            f"={(n / 16) ** 2:g}*MAX(0.05,2*@eccentricity/@gyration_radius)",
            limit,
            "=@critical_speed",
        ]
        for n in range(17)
    ]
    boundary = working.points(
        "The boundary of stability", ["e/k", "limit [rpm]", "critical [rpm]"], rows
    )
    own = working.points(
        "This rotor", ["e/k", "speed [rpm]"], [["=@eccentricity/@gyration_radius", "=@speed"]]
    )
    curves = [
        Curve("Critical speed", boundary.column(2), boundary.column(0), "dashed", charts.GREY),
        Curve(
            "Stability returns", boundary.column(1), boundary.column(0), "line", charts.COLOURS[0]
        ),
        Curve("This rotor", own.column(1), own.column(0), "points", charts.RED),
    ]
    sheet.place(
        scatter("The whirl is unstable between the two lines", "Speed [rpm]", "e/k [–]", curves)
    )

    orbit = working.array(
        "WHIRL_ORBIT",
        "WHIRL_ORBIT(@critical_speed,@eccentricity,49)",
        49,
        ["0.0", *["0.000E+00"] * 4],
    )
    rows = [
        [drawn(orbit.cell(row, n), f"1000*{orbit.cell(row, n)}") for n in range(1, 5)]
        for row in range(49)
    ]
    path = working.points("The orbit in mm", ["mass x", "mass y", "shaft x", "shaft y"], rows)
    curves = [
        Curve(name, path.column(n), path.column(n + 1))
        for n, name in ((0, "Mass centre"), (2, "Shaft centre"))
    ]
    sheet.place(
        scatter(
            "Orbit under gravity at half the critical speed (eq. 14)",
            "x [mm]",
            "y, upward [mm]",
            curves,
        )
    )
