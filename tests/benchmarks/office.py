import tempfile
from pathlib import Path

from tests.benchmarks.measure import at_most
from tests.helpers import workbook
from tests.office import Office

CALLS = (
    "WHIRL_RADIUS(speed+{},3000,0.002)",
    'MALKIN_SIGMA("hoop",0.2,0.1,0.4,0.05,0.03,speed+{},7850)',
    "STODOLA_FREQ(1,0.02,1,2,speed+{},210E9,7850,0.3)",
)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        office = Office(Path(scratch, "office"))
        office.turboxl("install", "libreoffice").check_returncode()
        for call in CALLS:
            cells = {"B1": 4000} | {f"A{n}": "=" + call.format(n) for n in range(1, 1001)}
            path = workbook(Path(scratch, "book.xlsx"), cells, {"speed": "S!$B$1"})
            (result,) = office.do({"open": path, "set": {"speed": 5000}, "time": True})
            assert all(isinstance(row[0], float) for row in result["cells"]["S"])
            at_most(
                f"LibreOffice, 1,000 cells of {call.partition('(')[0]}", result["seconds"], 1, "s"
            )
        office.close()
