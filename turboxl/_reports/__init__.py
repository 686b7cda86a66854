"""A finished report of any workbook."""
