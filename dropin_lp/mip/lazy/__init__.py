"""Lazy constraints: rows that the user's function supplies once a candidate violates them."""
