"""Near-exact point-to-point answers from an index of a network's core."""
