"""The one look of templates, reports and tables of results."""

import math
import textwrap
from typing import Any

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle

from turboxl._cells.values import CellError
from turboxl._xlsx.escapes import escaped

DARK, GREY = "1F3864", "6B7280"
FACE = "Calibri"
TEXT, BOLD = Font(FACE, 10), Font(FACE, 10, bold=True)
TITLE, SECTION = Font(FACE, 16, bold=True, color=DARK), Font(FACE, 12, bold=True, color=DARK)
ALERT = Font(FACE, 10, bold=True, color="C62828")
QUIET, TYPED = Font(FACE, 9, color=GREY), Font(FACE, 10, color="0000CC")
INPUT_FILL, RESULT_FILL = (PatternFill("solid", fgColor=colour) for colour in ("FFF6D5", "E8EEF7"))
NO_FILL, NO_BORDER = PatternFill(), Border()
_HAIR = Side("thin", color="D0D5DD")
BOX, RULE, UNDERLINE = (
    Border(_HAIR, _HAIR, _HAIR, _HAIR),
    Border(bottom=_HAIR),
    Border(bottom=Side("thin", color=DARK)),
)
LEFT = Alignment("left", "center", wrap_text=True)
INDENTED = Alignment("left", "center", wrap_text=True, indent=1)
RIGHT, NOT_WRAPPED = Alignment("right", "center"), Alignment("left", "center")
RUNNING_ON = Alignment("left", "center", indent=1)
#: The ink and the paper of each.
VERDICTS = {
    "PASS": ("14532D", "C6EFCE"),
    **dict.fromkeys(("FAIL", "error"), ("9C0006", "FFC7CE")),
    "DOUBTFUL": ("7A4B00", "FFD98A"),
    "NO RESULT": ("374151", "D9DCE1"),
    "NOT CHECKED": (GREY, "F3F4F6"),
}


def put(cell: Any, value: Any) -> Any:
    """Store a value so that no text can become a formula or an error."""
    if isinstance(value, str):
        # Excel counts a character beyond the first 65,536, such as an emoji, as two.
        units = value.encode("utf-16-le", "surrogatepass")
        fitting = (
            value if len(units) <= 2 * 32_767 else units[: 2 * 32_767].decode("utf-16-le", "ignore")
        )
        cell.value = escaped(fitting)[:32_767]
        cell.data_type = "s"
    else:
        cell.value = value.code if isinstance(value, CellError) else value
    return cell


def as_header(cell: Any, horizontal: str = "center") -> None:
    cell.font = Font(FACE, 10, bold=True, color="FFFFFF")
    cell.fill = PatternFill("solid", fgColor=DARK)
    cell.alignment = Alignment(horizontal, "center", wrap_text=True)


def digits(value: float) -> str:
    """A number format that shows about five digits of this value."""
    if value == int(value) and abs(value) < 1e7:
        return "0"
    if not 1e-3 <= abs(value) < 1e7:
        return "0.000E+00"
    return f"0.{'0' * max(4 - math.floor(math.log10(abs(value))), 0)}".rstrip(".")


def flag_verdicts(sheet: Any, cells: str) -> None:
    for word, (ink, paper) in VERDICTS.items():
        style = DifferentialStyle(Font(bold=True, color=ink), fill=PatternFill(bgColor=paper))
        rule = Rule("cellIs", operator="equal", formula=[f'"{word}"'], dxf=style)
        sheet.conditional_formatting.add(cells, rule)


def fit_page(sheet: Any, footer: str) -> None:
    """A4, one page wide."""
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.paperSize = 9
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    margins = sheet.page_margins
    margins.left = margins.right = margins.top = 0.55
    margins.bottom, margins.footer = 0.7, 0.35
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = (
        footer.replace("&", "&&"),
        "Page &P of &N",
    )
    sheet.oddFooter.left.size = sheet.oddFooter.right.size = 8


def lines_needed(text: str, width: float) -> int:
    """Of wrapped text in a cell of that many characters. No program fits merged cells itself."""
    return sum(len(textwrap.wrap(line, int(width * 1.08))) or 1 for line in text.split("\n"))
