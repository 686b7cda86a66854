"""A workbook's named inputs and results, which calc, fill and report share."""
