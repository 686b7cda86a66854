"""Equal blades on a solid disc."""
