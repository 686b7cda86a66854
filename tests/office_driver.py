"""Runs under a Python that has `uno`: does each input line's jobs in a headless LibreOffice.

It talks to LibreOffice through a named pipe, so no port is opened.
"""

import csv
import io
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def properties(**values):
    return tuple(PropertyValue(name, 0, value, 0) for name, value in values.items())


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise SystemExit("LibreOffice did not start")


def workers(office):
    """The workers among the descendants of this LibreOffice."""
    listing = subprocess.check_output(["ps", "-eww", "-o", "pid=,ppid=,args="], text=True)
    rows = [line.split(None, 2) for line in listing.splitlines()]
    family = {str(office.pid)}
    for _ in range(4):
        family |= {pid for pid, parent, _ in rows if parent in family}
    return [int(pid) for pid, _, args in rows if pid in family and "libreoffice.worker" in args]


def sockets(pid):
    """The TCP and UDP sockets that a process holds."""
    held = {os.readlink(path) for path in Path(f"/proc/{pid}/fd").iterdir()}
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6", "udp", "udp6")]
    lines = [line for table in tables if table.exists() for line in table.read_text().splitlines()]
    return [line for line in lines if f"socket:[{line.split()[9]}]" in held]


def shown(document):
    """Each sheet's cells as text. Asking for thousands of errors one by one would take minutes."""
    every_sheet = "44,34,76,1,,0,false,true,true,false,false,-1"
    options = properties(FilterName="Text - txt - csv (StarCalc)", FilterOptions=every_sheet)
    with tempfile.TemporaryDirectory() as folder:
        document.storeToURL(Path(folder, "s.csv").as_uri(), options)
        return {
            path.stem[2:]: list(csv.reader(io.StringIO(path.read_text("utf-8"))))
            for path in Path(folder).iterdir()
        }


def cells(document):
    found, texts = {}, shown(document)
    for sheet in document.Sheets:
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        end, own = cursor.RangeAddress, texts[sheet.Name]
        rows = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).getDataArray()
        found[sheet.Name] = [
            [{"error": own[i][j]} if value is None else value for j, value in enumerate(row)]
            for i, row in enumerate(rows)
        ]
    return found


class Editor:
    """What a user does to a named cell or table. Row 0 of a table is its header."""

    def __init__(self, document):
        self.document = document

    def _place(self, name):
        area = self.document.NamedRanges.getByName(name).ReferredCells
        return area.Spreadsheet, area.RangeAddress

    def _rows(self, name, row, count=1):
        sheet, at = self._place(name)
        top = at.StartRow + row
        return sheet.getCellRangeByPosition(at.StartColumn, top, at.EndColumn, top + count - 1)

    def type(self, name, row, column, rows):
        """From that cell on, which may lie beside the name, as a unit does."""
        sheet, at = self._place(name)
        for i, values in enumerate(rows, at.StartRow + row):
            for j, value in enumerate(values, at.StartColumn + column):
                sheet.getCellByPosition(j, i).FormulaLocal = "" if value is None else str(value)

    def insert(self, name, row):
        self._rows(name, row).Rows.insertByIndex(0, 1)

    def delete(self, name, row):
        self._rows(name, row).Rows.removeByIndex(0, 1)

    def _column(self, name, column):
        return self._rows(name, 0).getCellRangeByPosition(column, 0, column, 0).Columns

    def insert_column(self, name, column):
        self._column(name, column).insertByIndex(0, 1)

    def delete_column(self, name, column):
        self._column(name, column).removeByIndex(0, 1)

    def replace(self, name, row, column, value):
        """Type over a formula, which `restore` puts back."""
        sheet, at = self._place(name)
        cell = sheet.getCellByPosition(at.StartColumn + column, at.StartRow + row)
        Editor.replaced = cell, cell.getFormula(), cell.NumberFormat
        cell.FormulaLocal = "" if value is None else str(value)

    def restore(self):
        cell, cell.Formula, cell.NumberFormat = Editor.replaced

    def move(self, name, row, target):
        """Cut and paste."""
        corner = self._rows(name, target).getCellByPosition(0, 0).CellAddress
        self._place(name)[0].moveRange(corner, self._rows(name, row).RangeAddress)

    def sort(self, name, count, ascending):
        field = uno.createUnoStruct("com.sun.star.table.TableSortField")
        field.IsAscending = ascending
        fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
        self._rows(name, 1, count).sort(properties(SortFields=fields, ContainsHeader=False))

    def after(self, edits):
        """Every name's value after these edits. None is an error."""
        self.document.enableAutomaticCalculation(False)
        for action, *arguments in edits:
            getattr(self, action)(*arguments)
        self.document.enableAutomaticCalculation(True)
        self.document.calculate()
        names = self.document.NamedRanges
        found = {n: names.getByName(n).ReferredCells.getDataArray() for n in names.ElementNames}
        return {n: rows[0][0] if len(rows) == 1 else rows for n, rows in found.items()}


def run_basic(context, source, function):
    libraries = context.ServiceManager.createInstance(
        "com.sun.star.script.ApplicationScriptLibraryContainer"
    )
    name = f"Library{len(libraries.ElementNames)}"
    libraries.createLibrary(name).insertByName("Module", source)
    factory = context.getByName(
        "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory"
    )
    address = f"vnd.sun.star.script:{name}.Module.{function}?language=Basic&location=application"
    return factory.createScriptProvider("").getScript(address).invoke((), (), ())[0]


def do(job, context, desktop, office):
    if "basic" in job:
        return {"value": run_basic(context, job["basic"], job["function"])}
    address = Path(job["open"]).as_uri()
    options = properties(Hidden=True, ReadOnly=job.get("read_only", False))
    document = desktop.loadComponentFromURL(address, "_blank", 0, options)
    result = {"modified": document.isModified()}
    if job.get("kill_worker"):
        result["killed"] = workers(office)
        for pid in result["killed"]:
            os.kill(pid, signal.SIGKILL)
    for name, value in job.get("set", {}).items():
        start = time.perf_counter()
        cell = document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
        cell.setFormula("" if value is None else str(value))
        if job.get("time"):
            document.calculateAll()
        result["seconds"] = time.perf_counter() - start
    for address, formula in job.get("type", {}).items():
        document.Sheets[0].getCellRangeByName(address).FormulaLocal = formula
    if job.get("recalculate"):
        document.calculateAll()
    result["steps"] = [Editor(document).after(edits) for edits in job.get("steps", ())]
    result["cells"] = cells(document)
    result["workers"] = workers(office)
    if sys.platform == "linux":
        result["sockets"] = [line for pid in result["workers"] for line in sockets(pid)]
    for key, kind in (("save", "Calc MS Excel 2007 XML"), ("pdf", "calc_pdf_Export")):
        if key in job:
            document.storeToURL(Path(job[key]).as_uri(), properties(FilterName=kind))
    document.close(True)
    return result


def main():
    pipe = f"turboxl{os.getpid()}"
    command = ["soffice", "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"]
    office = subprocess.Popen(command, stdout=sys.stderr)
    try:
        context = connect(pipe)
        desktop = context.getByName("/singletons/com.sun.star.frame.theDesktop")
        for jobs in map(json.loads, sys.stdin):
            print(json.dumps([do(job, context, desktop, office) for job in jobs]), flush=True)
        desktop.terminate()
        office.wait(60)
    finally:
        office.terminate()


if __name__ == "__main__":
    main()
