"""The choice of how to split a node."""
