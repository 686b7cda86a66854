"""The border between what users type and the mechanics: units, ranges, tables, errors."""
