"""The typed Python API."""

# Made by `python -m tools.generate`. Change the definitions in _functions/ instead.
