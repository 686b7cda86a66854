"""The workbook as a file: its package, sheets and names. Knows no formula's meaning."""
