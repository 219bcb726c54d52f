from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *


cdef bint is_adrift(Problem problem, Doubles x, Doubles activity, Doubles size, Doubles net) noexcept nogil
cdef bint _is_tight(Problem problem, int row, double activity, double size) noexcept nogil
cdef void _add_far_part(Problem problem, Doubles x, double least, Doubles net, Doubles gross) noexcept nogil
