"""The problems: the public sets, the seeded generators, and changes to a problem."""
