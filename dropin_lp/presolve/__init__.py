"""Reductions of a problem before it is solved, each with its undo."""
