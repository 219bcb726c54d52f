"""Equivalent problems that are easier to search. Each keeps the old columns, and adds its own."""
