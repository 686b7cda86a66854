"""Oil-film journal bearings with fixed or tilting pads."""
