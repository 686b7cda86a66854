"""A report as its reader sees it."""

import shutil
import subprocess

import numpy as np
import openpyxl
from PIL import Image

from tests.conftest import missing
from turboxl import _office


def entries(path):
    """The values of each row of an .xlsx report. What stands in two columns is two entries."""
    sheet, found = openpyxl.load_workbook(path).worksheets[0], []
    across = {own.min_row for own in sheet.merged_cells.ranges if own.min_col <= 24 <= own.max_col}
    for number, row in enumerate(sheet.values, 1):
        texts = [cell.strip() if isinstance(cell, str) else cell for cell in row]
        halves = [texts[:24], texts[24:]]
        if number in across:
            halves = [texts[:34], texts[34:]] if row[0] in ("Project", "Author") else [texts]
        found += ([cell for cell in half if cell not in (None, "")] for half in halves)
    return [entry for entry in found if entry]


def need_a_printer():
    if not _office.program("soffice"):
        missing("LibreOffice is missing")
    if not shutil.which("pdftotext"):
        missing("pdftotext (poppler-utils) is missing")


def pages(pdf, order="-raw"):
    """The text of each, with single spaces: cell by cell, or with "-layout" line by line."""
    text = subprocess.check_output(["pdftotext", order, pdf, "-"], encoding="utf-8")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def blank_shares(pdf):
    """Of each page: the tallest stretch without ink above the footer, over the page's height."""
    stem = pdf.with_name("page")
    subprocess.run(["pdftoppm", "-r", "20", "-gray", pdf, stem], check=True)
    shares = []
    for path in sorted(stem.parent.glob("page-*.pgm")):
        inked = (np.asarray(Image.open(path)) < 250).any(1)
        shares.append(np.diff(np.flatnonzero(inked)).max() / len(inked))
    return shares
