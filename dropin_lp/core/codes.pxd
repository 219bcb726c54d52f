# Codes shared by compiled modules. codes.pyi repeats the names for mypy.

# How a solve ended, in the order of dropin_lp.core.solution.Status, then the engine's own.
cdef enum:
    OPTIMAL
    INFEASIBLE
    UNBOUNDED
    TIME_LIMIT
    ITERATION_LIMIT
    NODE_LIMIT
    INTERRUPTED
    NUMERICAL_ERROR
    CUT_OFF
    RUNNING
    RESTART

# Where a variable stands, as in dropin_lp.core.solution.BasisStatus.
cdef enum:
    AT_LOWER
    BASIC
    AT_UPPER
    BETWEEN

# The values of Model.integrality: two flags, both set for a semi-integer variable.
cdef enum:
    CONTINUOUS = 0
    INTEGER = 1
    SEMI = 2

# Further flags of ``Problem.kind``, which only the MILP code sets.
cdef enum:
    IMPLIED = 4  # continuous, but an integer in some optimum; it is never branched on
    INTEGRAL = 5  # INTEGER or IMPLIED
    LOCKED_DOWN = 8  # a constraint that is no row may forbid a decrease
    LOCKED_UP = 16
    KEPT = 24  # either; presolve keeps such a column, even if it is fixed
    HELD = 32  # each of its values matters, as to a row not yet seen; it may go only once fixed
    LOCKED = 56  # any of those three

# The choices of dropin_lp.core.options, in the order of their Literal types.
cdef enum:
    STEEPEST_EDGE
    DEVEX
    DANTZIG
    APPROXIMATE

cdef enum:
    SUBPROBLEM
    GDPO
    GDPO_FIRST_BREAKPOINT
