"""COBRApy, which solves through optlang."""
