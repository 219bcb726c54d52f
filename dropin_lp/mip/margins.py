"""The tolerances of indicator constraints and of the k best."""

# Indicator constraints:
BOUND_MARGIN = 1e-14  # of its terms, by which a bound that a big M rests on is moved out
NEAR_INTEGER = 1e-9  # a big M, or a bound of an integer, this near an integer is that integer
SAFE_BIG_M = 1e6  # times its row's largest entry; with a larger one, the row gets a slack
LARGEST_BIG_M = 1e9  # in any case

# The k best:
SAME_OBJECTIVE = 1e-9  # the relative difference up to which two points are equally good
