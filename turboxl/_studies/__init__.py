"""The commands calc, batch and fill, with the files of cases and the workers that they use."""
