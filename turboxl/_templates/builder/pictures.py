"""Pictures that no chart can show. The workbook says what they are of, and a report draws them."""

from turboxl._named import steps
from turboxl._templates.builder.formula import Call, Formula, Term, fn, joined
from turboxl._templates.builder.template import Sheet


def picture(sheet: Sheet, title: Term, call: Call, only_if: Formula | None = None) -> None:
    """The solid of that call of DISC_SOLID_STRESS, BLADE_SOLID_STRESS or BLADE_SHAPE.

    The workbook never makes the call, because a title is no number. A report puts a number in its
    place, and takes the call's arguments.
    """
    template, words = sheet.template, joined(title, "")
    step = template.working.step
    shown = step(steps.PICTURE, words if only_if is None else fn.IF(only_if, words, ""))
    codes = fn.TURBOXL_CODES(call.name, *call.arguments)
    step("What it is of", fn.IF(fn.ISNUMBER(shown), codes, ""))
    step("Its units", " ".join(template.unit(unit).unit for unit in ("mm", "MPa")))
    step("The sheet with whose charts it stands", sheet.name)
