"""Permutations of the columns that leave a problem as it is: finding and using them."""
