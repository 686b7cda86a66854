"""Rotors: a shaft with its discs and bearings."""
