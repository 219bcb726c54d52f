"""Feasible points: their check, the best one, and the cutoff that follows from it."""
