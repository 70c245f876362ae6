"""The mathematics: machines, regex trees, constructions, equivalence and counting. No I/O."""
