"""Branch and bound, for integer and semi-continuous variables and special ordered sets."""
