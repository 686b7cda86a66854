"""A blade at speed under steady forces: its deflection and its stress."""
