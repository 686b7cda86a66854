"""Converged models of real discs, blades and shafts. SI and rad/s."""
