"""The language of formulas: from their text to steps that can be calculated."""
