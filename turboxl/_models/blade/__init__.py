"""Blades and their sections."""
