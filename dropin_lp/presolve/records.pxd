# The structs and signs that the reductions share. records.pyi describes them to mypy.
from dropin_lp.core.codes cimport AT_LOWER, AT_UPPER, BETWEEN
from dropin_lp.core.tolerances cimport LARGEST_EXACT
from libc.math cimport floor

# A direction is a sign, so that one piece of code serves a lower and an upper bound.
cdef enum:
    DOWN = -1
    UP = 1

# The reductions that need an undo.
cdef enum:
    FIXED_COLUMN
    SINGLETON_ROW
    FORCING_ROW
    MADE_EQUATION
    ABSORBING_COLUMN
    ABSORBED_ROW
    SLACK_COLUMN
    MOVED_BOUNDS
    SUBSTITUTION
    PARALLEL_ROW
    PARALLEL_COLUMN

cdef struct RecordFields:
    int kind, row, col, other
    int row_start, col_start, end
    signed char direction
    char new_lower, new_upper
    double pivot, cost, value
    double lower, upper, other_lower, other_upper

ctypedef RecordFields* Record

cdef struct SumFields:
    double high, low
    int n_infinite

ctypedef SumFields* Sum


cdef inline int sign(double value) noexcept nogil:
    return UP if value > 0.0 else DOWN


cdef inline double pick(int direction, double lower, double upper) noexcept nogil:
    return upper if direction > 0 else lower


cdef inline int status_at(int direction) noexcept nogil:
    return AT_UPPER if direction > 0 else AT_LOWER if direction < 0 else BETWEEN


cdef inline int direction_of(int status) noexcept nogil:
    return (status == AT_UPPER) - (status == AT_LOWER)


cdef inline int status_by_dual(double dual) noexcept nogil:
    return AT_UPPER if dual < 0.0 else AT_LOWER


cdef inline double net_sum(double first, double second, double noise) noexcept nogil:
    # Zero if the sum is within the noise of its terms. The sum of two integers has none.
    cdef double total = first + second
    if not abs(total) < noise * abs(first):
        return total
    if first == floor(first) and second == floor(second) and abs(first) <= LARGEST_EXACT:
        return total
    return 0.0


cdef inline Py_ssize_t slot_of(Py_ssize_t vector, int direction) noexcept nogil:
    return 2 * vector + (direction > 0)
