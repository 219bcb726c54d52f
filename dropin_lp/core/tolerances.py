"""Every fixed tolerance of the engine, with its meaning. The user's are in ``Options``.

A tolerance says what counts as zero, as equal or as too large to trust. Work limits and other
tuning stay with the code that they tune. The factorisations in ``linalg``, which imports nothing
of ours, keep their own.
"""

# Rounding, as a share of the sizes of the terms of a sum:
DECIMAL_ERROR = 4e-16  # of a decimal number that is held in binary
SHIFT_ROUNDING = 1e-15  # of terms that are moved to the right-hand side, which gains it
BOUND_ROUNDING = 4e-15  # of a row bound that the user has added up from others
CROSSING_ROUNDING = 4e-15  # of two bounds that are meant to be equal, and cross
ROUNDING = 1e-14  # of a few operations: the room that an answer gets beyond the user's tolerance
SUM_NOISE = 1e-13  # of a long, plain sum
CANCELLED = 1e-9  # a sum this small may be zero, if its terms came out of a factorisation
LARGEST_EXACT = 2.0**53  # every integer up to here is a double

# Verification, on the original problem:
ORDINARY_ENTRY = 100.0  # a larger one acts as a big M, and magnifies an error in its row's dual
MULTIPLIER_NOISE = 1e-11  # of the largest: a smaller row multiplier may stand for a zero
CERTIFICATE_REACH = 1e6  # a proof that ignores a cancelled sum must hold for values of this size
SWAMPED = 1e-12  # of the largest row: all that is left where huge values cancel

# Doubt about an answer that checks; a condition is the factor by which it magnifies rounding:
SUSPECT_RESIDUAL = 1e-11  # an optimum with a larger residual is refined
SUSPECT_VIOLATION = 4e-15  # so is one whose basis violates a bound or a sign by a larger share,
SUSPECT_CONDITION = 1e5  # or whose condition is worse
DOUBTFUL_CONDITION = 1e9  # beyond this, rounding may reach the sixth digit of the objective
DOUBTFUL_PROOF = 1e11  # beyond this, a certificate may owe its margin to nearly dependent columns
THIN_WEDGE = 1e-5  # opposed rows whose entries differ by a smaller share can hide a violation
CONFIRMED_OBJECTIVE = 1e-7  # how near to the exact objective an answer must be, to lose its doubt

# The simplex methods, on the scaled problem:
SMALLEST_PIVOT = 1e-9  # a ratio test takes a smaller entry for zero
LAST_RESORT_PIVOT = 1e-13  # the same, in iterative refinement
SMALL_PIVOT = 1e-6  # a smaller pivot is taken only from fresh factors, and as a last resort
PIVOT_ERROR = 1e-7  # the relative difference allowed between a pivot by row and by column
FRESH_PIVOT_ERROR = 1e-2  # the same, right after a factorisation
FINEST_TOLERANCE = 1e-11  # however a variable is scaled, rounding allows no finer tolerance
SMALLEST_STEP = 1e-12  # a degenerate dual step is made this long, so that the objective moves
REFINEMENT_ALLOWED = 1e-9  # a larger relative correction means that the factors are poor
DUALITY_GAP_ALLOWED = 1e-7  # a larger relative gap means that updated values have drifted
LEFT_OF_ZERO = 1e-22  # what refinement leaves of an exact zero
LEAST_PROGRESS = 1e-12  # of the objective's terms: a smaller change is a stall
TINY_ENTRY = 1e-7  # of its column's largest: scaling passes over a smaller entry
LEAST_PUSHED_DUAL = 1e-11  # the crossover leaves a smaller reduced cost where it is

# Presolve:
NEGLIGIBLE = 1e-9  # by how much a reduction may move a bound; far below the primal tolerance
MOST_INHERITED = 1e-5  # of other rows' rounding; the estimate grows exponentially along a chain
CANCELLATION = 1e-11  # a matrix entry that cancels to this share of what it was is zero
PROPORTIONAL = 1e-13  # the relative difference up to which two rows or columns are parallel
SURE_SHARE = 1e-6  # a coefficient is tightened only by more than this share of the terms
CLEAR_VIOLATION = 1e-4  # presolve proves "infeasible" only if it does so at this tolerance too

# The search:
DEDUCTION_MARGIN = 1e-6  # what a deduction allows a row beyond its bound and its rounding
HUGE_BOUND = 1e9  # the search neither derives a larger bound nor uses one, lest sums cancel
NODE_LEEWAY = 1e-10  # a node is infeasible only if rows wider by this are too
OBJECTIVE_NOISE = 1e-9  # the relative error of an LP bound; no gap can be smaller
STEP_NOISE = 1e-3  # the same, as a share of the step between possible objective values
VERTEX_NOISE = 1e-8  # of the objective: what an optimum may lose when its LP is solved again
LEAST_REDUCED_COST = 1e-6  # reduced-cost fixing takes a smaller one for zero
LEAST_GAIN = 1e-9  # a smaller pseudocost counts as this
SCORE_FLOOR = 1e-6  # keeps a cost of zero from deciding a product or a quotient by itself
SATISFIED = 1e-8  # local search takes a smaller violation for none
LEAST_TRICKLE = 0.01  # a flow through a big M, with the integer within its tolerance, that matters
LARGEST_LATTICE_ENTRY = 1e8  # of a lattice's point or basis, for its rows to stay exact enough
DEBUG_TOLERANCE = 1e-6  # by which a step may seem to lose the debug solution
AUDIT_TOLERANCE = 1e-5  # by which the optima of two stages may differ

# Indicator constraints:
BOUND_MARGIN = 1e-14  # of its terms, by which a bound that a big M rests on is moved out
NEAR_INTEGER = 1e-9  # a big M, or a bound of an integer, this near an integer is that integer
SAFE_BIG_M = 1e6  # times its row's largest entry; with a larger one, the row gets a slack
LARGEST_BIG_M = 1e9  # in any case

# The k best:
SAME_OBJECTIVE = 1e-9  # the relative difference up to which two points are equally good

# Cuts:
AT_BOUND = 1e-6  # an LP value this near a bound is on it
TIE = 1e-7  # distances to bounds that differ by less are equal
SURE_FRACTION = 1e-5  # a value nearer to an integer is that integer
LEAST_FRACTION = 0.01  # of a right-hand side that is rounded: its inverse magnifies errors
LEAST_VIOLATION = 1e-4  # of a cut in its own units, and as a distance from the LP's point
WEAKEST_CUT = 1e-5  # a candidate with less is not worth improving
LEAST_DIVISOR = 1e-6  # of a rounding
LARGEST_QUOTIENT = 1e7  # of the right-hand side's terms by that divisor
LARGEST_SHIFT = 1e10  # of those terms; beyond it no fraction can be trusted
WIDEST_SPREAD = 1e5  # of a cut's entries, and of the multipliers that form it
LARGEST_FACTOR = 1e4  # by which a row is added to eliminate a column
STEEPEST = 1e6  # slope of the row that ties a column to a switch of our own
LEAST_EXCESS = 1e-5  # of its largest term: a cut that can be violated by less is not tightened
CUT_SAFETY = 1e-10  # of its terms, by which a cut's right-hand side is relaxed
INTEGRAL_ERROR = 1e-7  # of its activity, at most, by rounding a cut's entries to integers
LEAST_NORM = 1e-12  # keeps a row or a cut without entries from dividing by zero
