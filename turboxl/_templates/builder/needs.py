"""What a check needs that a workbook may leave blank."""

from collections.abc import Mapping

from turboxl._templates.builder.formula import Cell, Formula, Term, fn, joined
from turboxl._templates.builder.template import Template


class Needs:
    """A check that nobody asks for is NOT CHECKED. One that lacks an input has NO RESULT.

    `given` tells, under the words for each input, whether that is there. The cells exist at once,
    so that an input may depend on them; `settle` fills them.
    """

    def __init__(self, template: Template, subject: str) -> None:
        step = template.working.step
        self.is_asked = step(f"Is {subject} asked for?", Cell())
        #: The inputs that are missing, with commas between them.
        self.lacking = step(f"What {subject} lacks", Cell())
        self.are_met = step(
            f"Can {subject} be checked?", fn.AND(self.is_asked, self.lacking.equals(""))
        )

    def settle(self, is_asked: Formula, given: Mapping[str, Formula]) -> "Needs":
        self.is_asked.content = fn.IFERROR(is_asked, True)
        missing = (fn.IF(has, "", f", {words}") for words, has in given.items())
        self.lacking.content = fn.MID(joined(*missing), 3, 999)
        return self

    def then(self, term: Term, otherwise: Term = "") -> Formula:
        """Nothing is calculated for a check that cannot be made."""
        return fn.IF(self.are_met, term, otherwise)
