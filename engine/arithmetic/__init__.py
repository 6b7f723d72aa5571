"""Wide numbers and formulas: a circuit that is searched beside the diagrams. Start at `box`."""
