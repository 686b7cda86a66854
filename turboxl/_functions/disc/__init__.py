"""Real discs."""
