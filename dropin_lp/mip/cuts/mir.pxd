from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.knapsack cimport Knapsack


cdef int separate_rounding(Knapsack knapsack, double first_divisor) except -1 nogil
cdef bint _is_new(Knapsack knapsack, int item, double first_divisor) noexcept nogil
cdef double _rounded(double weight, double stretch) noexcept nogil
cdef double _floor(double value) noexcept nogil
cdef double _efficacy(Knapsack knapsack, double divisor) noexcept nogil
cdef int _emit(Knapsack knapsack, double divisor) except -1 nogil
