"""Discs of any profile."""
