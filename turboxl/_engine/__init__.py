"""From formulas to values: translation, what is trusted, and what is stale."""
