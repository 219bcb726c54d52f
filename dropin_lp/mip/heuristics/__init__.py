"""Ways to find good feasible points before the tree search comes across them."""
