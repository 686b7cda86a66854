"""Peter's table of five elements, and the same from a blade's real sections."""

from turboxl._templates.builder import Sheet, Template, material
from turboxl._templates.charts import Curve, scatter

_SOURCE = "W. Peter, Schweizerische Bauzeitung 104 (1934), doi:10.5169/seals-83335."
_INERTIA, _AREA = (1.66, 3.45, 7.7, 20.0), (2.71, 1.85, 1.31, 1.05)
_PRINTED_TERMS = (0.066, 0.266, 0.138, 0.598, 0.552, 0.308, 1.060, 1.240, 1.230, 0.800)
_PRINTED_PRODUCTS = (0.179, 0.747, 1.910, 4.550)
_BETA = "PETER_BETA(@inertia_column,@area_column)"
_FREQUENCY = "PETER_FREQ(sections,@modulus,@density)"


def lay_out() -> Template:
    template = Template("Peter's blade")
    sheet = template.sheet(
        "Table",
        "A tapered blade's lowest frequency, after Peter",
        f"A sum of influence numbers over five equal elements. {_SOURCE}",
    )
    sheet.section("Results")
    sheet.result(
        "beta_squared",
        "β², by the table below",
        "=@native_beta",
        digits="0.000",
        remark="printed: 1.84",
    )
    sheet.result("beta_squared_function", "β², by PETER_BETA", f"={_BETA}", digits="0.000")
    sheet.result("frequency", "Lowest frequency, by equation 13", "=@native_cycles/60", "Hz", "0.0")
    sheet.result(
        "banded_inertia",
        "Mean inertia for a banded blade, J₀ β²/3.52",
        "=@root_inertia*@native_beta/3.52*1E+12",
        "mm⁴",
        "0",
        "his footnote 4",
    )
    sheet.words("headline", "In short", '="β² = "&ROUND(@native_beta,2)')
    sheet.check("check", "Check", _BETA)
    sheet.inputs()
    for c, ratio in enumerate(_INERTIA, 1):
        sheet.input(
            f"inertia_ratio_{c}",
            f"J₀/Jc: root inertia over that of element {c}",
            ratio,
            limits=(0.001, 1e6),
        )
    for i, ratio in enumerate(_AREA, 2):
        sheet.input(
            f"area_ratio_{i}",
            f"Fi/Fs: area of element {i} over the tip's",
            ratio,
            limits=(0.001, 1e6),
        )
    sheet.input(
        "length", "Blade length l", 300, "mm", (0.1, 2e5), remark="From here on, example values."
    )
    sheet.input("root_inertia", "Least second moment at the root, J₀", 24_000, "mm⁴", (1e-6, 1e13))
    sheet.input("tip_area", "Area at the tip, Fs", 250, "mm²", (1e-6, 1e7))
    material(sheet, poisson=False)
    _table(sheet)
    _figure(sheet)
    _sections(template)
    return template


def _table(sheet: Sheet) -> None:
    rows: list[list[object]] = [[1, None, None, None, None, 0, None, 0, None, None]]
    printed = iter(_PRINTED_TERMS)
    for i in range(2, 6):
        for c in range(1, i):
            line = [i if c == 1 else None, c, f"=(({i}-B#)/5)^2", f"=@inertia_ratio_{c}", "=C#*D#"]
            block = (
                [f"=SUM(@block_{i})", f"=@area_ratio_{i}", "=F#*G#"] if c == i - 1 else [None] * 3
            )
            rows.append(
                [*line, *block, next(printed), _PRINTED_PRODUCTS[i - 2] if c == i - 1 else None]
            )
    headings = ["i", "c", "((i − c)/n)²", "× J₀/Jc", "= term", "sum a′ii", "× Fi/Fs", "= product"]
    formats = ["0", "0", "0.00", "0.00", "0.000", "0.000", "0.00", "0.000", "0.000", "0.000"]
    table = sheet.table(
        "Peter's table, n = 5",
        [*headings, "printed term", "printed product"],
        rows,
        formats,
        "table",
    )
    places = sheet.template.places
    for i in range(2, 6):
        first = 1 + (i - 1) * (i - 2) // 2
        places[f"block_{i}"] = table.column(4, first, first + i - 2)
    cycles = "30/PI()/@length^2*SQRT(@modulus/@density)*SQRT(@root_inertia/@tip_area)"
    totals = sheet.table(
        "From the total to the frequency",
        ["Step", "native formula", "TurboXL", "printed"],
        [
            ["Total, Σ a′ii Fi/Fs", f"=SUM({table.column(7)})", f"=25/{_BETA}^2", 7.386],
            ["β⁴ = n² / total (eq. 12)", "=25/@native_total", f"={_BETA}^2", 3.39],
            ["β²", "=SQRT(@native_fourth)", f"={_BETA}", 1.84],
            ["Cycles a minute (eq. 13)", f"=@native_beta*{cycles}", f"={_BETA}*{cycles}", None],
        ],
        "0.000",
        "steps",
        4,
    )
    for row, name in enumerate(("total", "fourth", "beta", "cycles")):
        places[f"native_{name}"] = totals.cell(row, 1)
    sheet.note(
        "Equation 12 prints n⁴ for n², and the example's β² = 3.39 is β⁴. The printed total comes "
        "from rounded terms."
    )


def _figure(sheet: Sheet) -> None:
    rows = [
        [
            *(i, "=(A#-0.5)/5", f"=@inertia_ratio_{i}" if i < 5 else None),
            *(f"=@area_ratio_{i}" if i > 1 else None, "=1/C#" if i < 5 else None),
            "=D#/@area_ratio_2" if i > 1 else None,
        ]
        for i in range(1, 6)
    ]
    headings = ["element", "x/l", "J₀/Jc", "Fi/Fs", "J/J₀", "F/F₂"]
    ratios = sheet.table(
        "The ratios as PETER_BETA takes them: five rows each, with a blank",
        headings,
        rows,
        ["0", *["0.00"] * 5],
    )
    sheet.template.places |= {"inertia_column": ratios.column(2), "area_column": ratios.column(3)}
    curves = [
        Curve(
            "Second moment over the root's", ratios.column(1, 0, 3), ratios.column(4, 0, 3), "both"
        ),
        Curve("Area over that of element 2", ratios.column(1, 1), ratios.column(5, 1), "both"),
    ]
    sheet.place(
        scatter("The J and F curves (his figure 4)", "Position x/l [–]", "Ratio [–]", curves)
    )


def _sections(template: Template) -> None:
    sheet = template.sheet(
        "Sections",
        "Peter's method from a blade's sections",
        f"The material is that of the first sheet. {_SOURCE}",
    )
    sheet.section("Results")
    native = "=SQRT(25/@sections_total)/@span^2"
    native += "*SQRT(@modulus/@density*@first_inertia/@last_area)*1000/(2*PI())"
    sheet.result("sections_frequency", "Lowest frequency, by the steps below", native, "Hz", "0.0")
    sheet.result(
        "sections_frequency_function",
        "Lowest frequency, by PETER_FREQ",
        f"={_FREQUENCY}",
        "Hz",
        "0.0",
    )
    converged = "=BLADE_FREQ(sections,0,0,@modulus,@density)"
    sheet.result(
        "sections_frequency_converged", "Converged, by BLADE_FREQ at rest", converged, "Hz", "0.0"
    )
    sheet.check("sections_check", "Check", _FREQUENCY)
    headings = ["position [mm]", "area [mm²]", "inertia [mm⁴]"]
    example = [[0, 600, 24_000], [150, 400, 8000], [300, 250, 2000]]
    given = sheet.input_table(
        "sections", "The blade's sections from root to tip", headings, example, 12
    )
    position = given.column(0)
    template.places |= {
        "span": f"MAX({position})",
        "first_inertia": given.cell(0, 2),
        "last_area": f"INDEX({given.column(1)},MAX(COUNT({position}),1))",
    }

    def between(column: int) -> str:
        values = given.column(column)
        return f"(INDEX({values},C#)*(1-D#)+INDEX({values},C#+1)*D#)"

    # A table that the function refuses must not give a number here either.
    middle = (
        "=IF(ISNUMBER(@sections_frequency_function),(A#-0.5)/5*@span,@sections_frequency_function)"
    )
    share = f"=(B#-INDEX({position},C#))/(INDEX({position},C#+1)-INDEX({position},C#))"
    rows = [
        [
            *(i, middle, f"=MATCH(B#,{position},1)", share),
            *(f"=@first_inertia/{between(2)}", f"={between(1)}/@last_area"),
            "=" + ("+".join(f"(({i}-{c})/5)^2*@ratio_{c}" for c in range(1, i)) or "0"),
            "=G#*F#",
        ]
        for i in range(1, 6)
    ]
    headings = [
        "i",
        "middle [mm]",
        "after row",
        "share of the way",
        "J₀/Jc",
        "Fi/Fs",
        "a′ii",
        "product",
    ]
    steps = sheet.table(
        "Each element, sampled at its middle",
        headings,
        rows,
        ["0", "0.0", "0", *["0.000"] * 5],
        "elements",
    )
    template.places |= {f"ratio_{c}": steps.cell(c - 1, 4) for c in range(1, 5)}
    template.places["sections_total"] = f"SUM({steps.column(7)})"
    call = f"PETER_TABLE({steps.column(4)},{steps.column(5)})"
    sheet.array(
        "His table for this blade, by PETER_TABLE",
        call,
        10,
        ["0", "0", "0.00", *["0.000"] * 5],
        "sections_table",
    )
