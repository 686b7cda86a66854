"""Workbooks and files of cases: reading, calculating, patching, filling and reporting."""
