"""What several templates share: the blade, the disc, the rotor and their pictures."""
