"""A large sheet is read only where it is needed, and gives what it would if it were read whole."""

import re
import subprocess
import sys

import pytest
from lxml import etree

import turboxl
from tests.engine.large import BIG, beside_numbers, number
from tests.helpers import edit, parts, repack, values
from turboxl import InputError
from turboxl._engine.calculator import Calculator
from turboxl._named import known_workbooks
from turboxl._xlsx import reader, slabs
from turboxl._xlsx.address import Area
from turboxl._xlsx.package import Package
from turboxl._xlsx.patch import patched
from turboxl._xlsx.unread import Layered, filled

ROWS = [row for row in range(3, 401) if row != 250]
OWN = {
    "J100": '><f t="shared" si="0" ref="J100:J300">A100*S!$A$1</f><v>100.0625</v>',
    "J300": '><f t="shared" si="0"/><v>300.0625</v>',
    "I150": '><f t="array" ref="I150:I170">A150:A170*S!$A$1</f>',
    **{f"I{row}": ">" for row in range(151, 160)},
    "B20": ' t="inlineStr"><is><t>mm</t></is>',
}


@pytest.fixture
def reads(monkeypatch):
    """Sheets of 20 kB count as large. It lists the slabs that are parsed."""
    found, root = [], slabs.SheetXml.root
    monkeypatch.setattr(slabs, "LARGE", 20_000)
    monkeypatch.setattr(slabs, "SLAB", 2_000)
    monkeypatch.setattr(slabs.SheetXml, "root", lambda xml, s: found.append(s) or root(xml, s))
    known_workbooks.forget()
    yield found
    known_workbooks.forget()


def model(tmp_path, formula, names=None, own=None, rows=ROWS):
    return beside_numbers(tmp_path / "b.xlsx", {"A1": 1, "D1": formula}, rows, names, own)


@pytest.mark.parametrize(
    ("formula", "expected", "slabs_read"),
    [
        ("=SUM(A:A)+SUM(2:2)", 3, 0),
        ("=A1*Big!C50+Big!C250+Big!C999", 3 * number(50, 3), 2),
        ('=INDIRECT("Big!B"&A1*100)', number(300, 2), 1),
        ("=OFFSET(Big!A1,A1*100,1)", number(301, 2), 1),
        ("=INDEX(Big!A:J,A1*100,4)", number(300, 4), 1),
        ("=SUM(Big!77:77)", sum(number(77, n) for n in range(1, 11)), 1),
        ("=one*A1", 3 * number(9, 2), 1),
    ],
)
@pytest.mark.parametrize("values_only", [False, True])
def test_only_what_is_needed_is_read(tmp_path, reads, formula, expected, slabs_read, values_only):
    path = model(tmp_path, formula, {"one": "Big!$B$9"} if "one" in formula else None)
    before = parts(path)[BIG]
    assert turboxl.calc(path, set={"S!A1": 3}, values_only=values_only).ok
    assert values(path)["D1"] == expected
    assert parts(path)[BIG] == before
    assert len(reads) <= slabs_read


def prefixed(xml):
    return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")


SPELLINGS = {
    "plain": lambda xml: xml,
    "prefixed": prefixed,
    "indented": lambda xml: xml.replace(b"<row r=", b'\n  <row spans="1:10"\n r='),
    "filtered": lambda xml: xml.replace(b'<row r="60"', b'<row r="60" hidden="1"'),
    "unnumbered": lambda xml: xml.replace(b'<row r="200"', b"<row"),
    "disordered": lambda xml: xml.replace(b'<row r="40"', b'<row r="250"'),
    "commented": lambda xml: xml.replace(b"</row>", b'</row><!--<row r="9">-->'),
    "utf-16": lambda xml: xml.decode().encode("utf-16"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize(
    "settings",
    [{"S!A1": 3}, {"Big!A100": 7, "Big!C50": None, "Big!L250": "x", "Big!A1": 1, "Big!B900": 2}],
)
def test_it_gives_what_a_sheet_read_whole_does(tmp_path, monkeypatch, reads, spelling, settings):
    formulas = [
        *("SUM(Big!I:J)", "SUMPRODUCT((A:A=0)*Big!C:C)", 'COUNTIF(Big!$C:$C,">9")+COUNTA(Big!C:C)'),
        *("SUBTOTAL(109,Big!A1:A99)", "VLOOKUP(77.5,Big!A:J,5)", "UNKNOWN(Big!D:D)", "Big!C50"),
    ]
    cells = {"A1": 1} | {f"B{n}": f"={text}" for n, text in enumerate(formulas, 1)}
    path = beside_numbers(tmp_path / "b.xlsx", cells, ROWS, {"log": "Big!$A:$C"}, OWN)
    repack(path, parts(path) | {BIG: SPELLINGS[spelling](parts(path)[BIG])})

    def outcome():
        known_workbooks.forget()
        book = reader.read(Package.open(path))
        found = turboxl.calc(path, tmp_path / "out.xlsx", set=settings)
        after = reader.read(Package.open(tmp_path / "out.xlsx"))
        size = re.findall(rb'dimension ref="(.*?)"', parts(tmp_path / "out.xlsx")[BIG])
        return dict(book.values), book.formulas, dict(after.values), found.errors, size

    is_cut = bool(slabs.SheetXml(Package.open(path), BIG).slabs)
    assert is_cut == (spelling in ("plain", "prefixed", "indented", "filtered"))
    in_slabs = outcome()
    monkeypatch.setattr(slabs, "LARGE", 2**30)
    assert in_slabs == outcome()


def test_a_change_leaves_the_other_rows_byte_for_byte(tmp_path, reads):
    path = model(tmp_path, "=Big!C200*2")
    before = parts(path)[BIG]
    turboxl.calc(path, set={"Big!C200": 5})
    rows = before[before.index(b"<sheetData>") :].replace(b"<v>200.1875</v>", b"<v>5</v>")
    assert parts(path)[BIG].endswith(rows)
    assert values(path)["D1"] == 10


def test_a_later_case_sees_the_cell_that_an_earlier_one_changed(tmp_path, reads):
    calculator = Calculator(reader.read(Package.open(model(tmp_path, "=Big!C50+1"))))
    found = [calculator.run(case).values for case in ({(1, 50, 3): None}, {})]
    assert [own[0, 1, 4] for own in found] == [1, number(50, 3) + 1]
    assert [(1, 50, 3) in own for own in found] == [False, True]


def test_cells_can_be_listed_and_looked_for_without_reading_all(tmp_path, reads):
    found = reader.read(Package.open(model(tmp_path, "=1"))).values
    assert isinstance(found, Layered) and {(0, 1, 1)} <= found.keys()
    assert list(filled(found, Area(0, 1, 1, 99, 99))) == [(0, 1, 1)] and not reads
    assert list(filled(found, Area(1, 249, 10, 251, 99))) == [(1, 249, 10), (1, 251, 10)]
    assert len(reads) <= 2


@pytest.mark.parametrize("damage", ["<v>x</v>", "<v>"])
def test_damage_that_a_formula_meets_ends_the_run(tmp_path, reads, damage):
    path = edit(model(tmp_path, "=IFERROR(Big!C200,0)"), "<v>200.1875</v>", damage, BIG)
    with pytest.raises(InputError, match="is damaged"):
        turboxl.calc(path)


def test_a_formula_does_not_hide_a_lack_of_memory(tmp_path, reads, monkeypatch):
    def exhausted(*arguments):
        raise MemoryError

    calculator = Calculator(reader.read(Package.open(model(tmp_path, "=Big!C200"))))
    monkeypatch.setattr(etree, "fromstring", exhausted)
    with pytest.raises(MemoryError):
        calculator.run({})


PARSE_WITHOUT_ROOM = """
import resource, sys
from turboxl._xlsx.package import Package
package = Package({"a.xml": b"<a>" + b'<c r="A1"><v>1</v></c>' * 2_000_000 + b"</a>"}, "book")
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + int(sys.argv[1]) * 2**20,) * 2)
try:
    package.xml("a.xml")
except MemoryError:
    sys.exit(7)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit.")
@pytest.mark.parametrize("megabytes", ["5", "60", "150"])
def test_a_parser_without_memory_does_not_call_the_file_damaged(megabytes):
    assert subprocess.run([sys.executable, "-c", PARSE_WITHOUT_ROOM, megabytes]).returncode == 7


@pytest.mark.parametrize(
    ("before", "is_parsed"),
    [
        (' s="0" t="n"><v>7</v>', False),
        ("><v/>", False),
        (' t="b"><v>1</v>', True),
        (' t="e"><v>#N/A</v>', True),
        (' t="inlineStr"><is><t>&lt;c r="B200"&gt;</t></is>', True),
        (">", True),
    ],
)
def test_a_number_for_a_number_needs_no_parsing(tmp_path, reads, before, is_parsed):
    path = model(tmp_path, "=A1", own={"B20": before})
    expected, package = values(path, "Big") | {"B20": 0.25}, Package.open(path)
    calculation = Calculator(reader.read(package)).run({(1, 20, 2): 0.25})
    reads.clear()
    path.write_bytes(patched(package, calculation).pack())
    assert bool(reads) == is_parsed and values(path, "Big") == expected
