"""Sets of nodes against chance: proximity, separation, and the tests of modules and knockouts."""
