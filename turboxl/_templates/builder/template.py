"""A workbook in the making. It is laid out when it is saved, so its parts may come in any order."""

import io
from collections.abc import Callable

from openpyxl.workbook.defined_name import DefinedName

from turboxl._templates.builder import guard, units
from turboxl._templates.builder.canvas import Canvas
from turboxl._templates.builder.examples import Examples
from turboxl._templates.builder.formula import Cell, Formula, Range, Term, fn, joined
from turboxl._templates.builder.working import Points, Working
from turboxl._xlsx.page import empty_workbook

Part = Callable[[Canvas], None]


class Template:
    def __init__(self, title: str, system: units.System) -> None:
        self.title, self.system = title, system
        self.working, self.points = Working(), Points()
        self.names: dict[str, Cell | Range] = {}
        #: What of `names` the user types.
        self.inputs: set[Cell | Range] = set()
        self.examples = Examples(self.working)
        self.sheets: list[Sheet] = []
        self._faults: list[Term] = []
        self._notes: list[Term] = [""]
        #: In words, the first thing that is wrong with the inputs, or "".
        self.fault = self.working.step("The first fault in the inputs", Cell())
        #: That, or OK with the first note.
        self.remark = self.working.step("The remark on the inputs", Cell())

    def unit(self, unit: str) -> units.Shown:
        return units.shown(unit, self.system)

    def in_words(self, value: Term, unit: str, decimals: int = 0) -> Term:
        """A value in SI as part of a sentence, in the unit that this workbook shows."""
        return units.in_words(value, self.unit(unit), decimals)

    def add_input(self, name: str, cells: Cell | Range) -> None:
        self.names[name] = cells
        self.inputs.add(cells)

    def add_fault(self, words: Term) -> None:
        """`words` is "" while all is well."""
        self._faults.append(words)

    def add_note(self, words: Term) -> None:
        """The same for what the user should know about an input, but which stops nothing."""
        self._notes.append(words)

    def in_pascal(self, label: str, stress: Formula, plain_from: float = 1e6) -> Cell:
        """A stress for a function. A small one states its unit, or it would be doubted as psi."""
        if not isinstance(stress, Cell):
            stress = self.working.step(f"{label}, as a number", stress)
        stated = fn.IF(fn.ABS(stress) < plain_from, joined(fn.ROUND(stress, 0), " Pa"), stress)
        return self.working.step(label, fn.IF(fn.ISNUMBER(stress), stated, stress))

    def saved(self, blank: bool = False) -> bytes:
        """With `blank`, without the example's machine."""
        self.examples.finish(blank)
        faults = self.working.table("Faults in the inputs", {"fault": self._faults})["fault"]
        self.fault.content = first_words(faults)
        note = first_words(self.working.table("Notes on the inputs", {"note": self._notes})["note"])
        is_fine = self.fault.equals("")
        self.remark.content = fn.IF(
            is_fine, fn.IF(note.equals(""), "OK", joined("OK. ", note)), self.fault
        )
        words = fn.IF(guard.LAST_ALARM.equals(""), self.fault, guard.LAST_ALARM)
        alarm = self.working.step("The alarm at the top of each sheet", words)
        self.names.setdefault("check_inputs", self.remark)
        self.names.setdefault("from_example", self.examples.left)
        book, footer = empty_workbook(self.title), f"TurboXL: {self.title}"
        pages = []
        for sheet in sorted(self.sheets, key=lambda sheet: sheet.is_appendix):
            pages.append(Canvas(book, sheet.name, sheet.title, sheet.line, footer))
            if sheet.has_alarm:
                pages[-1].alarm_for_line(alarm)
            for draw in sheet.parts:
                draw(pages[-1])
        for name, line, behind in (
            ("Working", "The steps behind the results, in SI.", self.working),
            ("Points", "The points of the charts. #N/A is no point.", self.points),
        ):
            pages.append(Canvas(book, name, name, f"{line} Nothing to type here.", footer))
            pages[-1].end_print()
            behind.draw(pages[-1])
        book["Points"].sheet_state = "hidden"
        for page in pages:
            page.finish()
        for name, area in self.names.items():
            book.defined_names[name] = DefinedName(name, attr_text=area.text(""))
        inputs = {name for name, area in self.names.items() if area in self.inputs}
        guard.add_guard(book, sorted(inputs), sorted(self.names.keys() - inputs))
        stream = io.BytesIO()
        book.save(stream)
        return stream.getvalue()


class Sheet:
    """Its parts stand one below the other, in the order in which they are added."""

    def __init__(
        self, template: Template, name: str, title: str, line: str, has_alarm: bool = True
    ) -> None:
        """With `has_alarm`, words about a faulty input or formula take the place of `line`."""
        self.has_alarm = has_alarm
        #: It stands behind the other sheets that print.
        self.is_appendix = False
        self.template, self.name, self.title, self.line = template, name, title, line
        self.parts: list[Part] = []
        template.sheets.append(self)

    def note(self, text: str) -> None:
        self.parts.append(lambda page: page.note(text))


def first_words(cells: Range) -> Formula:
    """The first of these cells that holds any text, or ""."""
    return fn.IFERROR(fn.INDEX(cells, fn.MATCH("?*", cells, 0)), "")
