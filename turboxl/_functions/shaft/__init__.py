"""Real shafts: the tables that describe a rotor, and what is asked about it."""
