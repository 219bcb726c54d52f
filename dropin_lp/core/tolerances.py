"""The fixed tolerances of the simplex methods and of verification. The user's are in Options."""

# On the scaled problem:
SMALLEST_PIVOT = 1e-9  # a ratio test takes a smaller entry for zero
SMALL_PIVOT = 1e-6  # a smaller pivot is taken only from fresh factors, and as a last resort
PIVOT_ERROR = 1e-7  # the relative difference allowed between a pivot by row and by column
FRESH_PIVOT_ERROR = 1e-2  # the same, right after a factorisation
FINEST_TOLERANCE = 1e-11  # however a variable is scaled, rounding allows no finer tolerance
SMALLEST_STEP = 1e-12  # a degenerate dual step is made this long, so that the objective moves

# On the original problem:
ORDINARY_ENTRY = 100.0  # a larger one acts as a big M, and magnifies an error in its row's dual
ROUNDING_SHARE = 1e-3  # a sum may be off by tolerance * (1 + this * the size of its terms)
CERTIFICATE_NOISE = 1e-9  # a sum this small beside its terms is zero in a ray or Farkas proof
SUM_NOISE = 1e-13  # what rounding alone can leave of a sum, beside the size of its terms
HUGE_BOUND = 1e9  # the search neither derives a larger bound nor uses one, lest sums cancel
LEAK_REACH = 1e6  # a proof that ignores such a sum must hold for values, or duals, of this size
