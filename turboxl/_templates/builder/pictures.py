"""Pictures that no chart can show. The workbook says what they are of, and a report draws them."""

from turboxl._templates.builder.formula import Call, Formula, Term, fn
from turboxl._templates.builder.template import Sheet


def picture(sheet: Sheet, title: Term, call: Call, only_if: Formula | None = None) -> None:
    """The solid of that call of DISC_SOLID_STRESS, BLADE_SOLID_STRESS or BLADE_SHAPE."""
    step, codes = sheet.template.working.step, fn.TURBOXL_CODES(call.name, *call.arguments)
    shown = step(
        "A picture for the report", title if only_if is None else fn.IF(only_if, title, "")
    )
    step("What it is of", fn.IF(shown.equals(""), "", codes))
