cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.rows cimport replace_rows
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, append_vector, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain, GIVEN
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.verify.primal cimport is_exact


@cython.final
cdef class Prober:
    cdef SparseMatrix rows, probed
    cdef Doubles row_lower, row_upper, lower_at_zero, upper_at_zero, found_bounds
    cdef Ints probed_by, found_col, turn_of
    cdef Bytes is_linked
    cdef int n_found, n_tightened
    cdef readonly int n_removable
    cdef readonly bint is_complete
    cdef Arena arena
    cdef Problem problem
    cdef Monitor monitor
    cdef Domain domain
    cdef readonly SparseMatrix implications
    cdef Engine engine

    cdef int _begin(self) except -1 nogil
    cdef int _probe_all(self, double allowed, double most) except -1 nogil
    cdef int _sort_implications(self) except -1 nogil
    cdef int _link_by_equation(self, int row) except -1 nogil
    cdef bint _is_open(self, int col) noexcept nogil
    cdef int _probe(self, int col) except -1 nogil
    cdef int _note_implications(self, int mark) except -1 nogil
    cdef void _remember(self, int binary, int mark) noexcept nogil
    cdef int _compare(self, int binary, int mark) except -1 nogil
    cdef int _link(self, int col, int binary, double at_zero, double at_one) except -1 nogil
    cdef void _tighten_rows(self, int col, int value) noexcept nogil
    cdef void _tighten_row(self, int row, double direction, int binary, int value) noexcept nogil


cdef double _rounding_between(double entry, double rhs) noexcept nogil
