cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.boxing cimport box_columns
from dropin_lp.presolve.dependent cimport RankFinder
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.postsolve cimport finish_basic_point, finish_integer_point, undo_all
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.schedule cimport follow_up, reduce
from dropin_lp.presolve.workspace cimport Workspace


@cython.final
cdef class Presolver:
    cdef Point ray
    cdef bint has_ray
    cdef readonly Problem reduced
    cdef readonly bint changed
    cdef public bint tighten_bounds
    cdef Problem problem
    cdef Settings settings
    cdef Monitor monitor
    cdef History history
    cdef Workspace work
    cdef bint is_ready
    cdef Ints original_row, original_col, new_col
    cdef Bytes is_equation
    cdef int n_rows, n_cols

    cpdef int close(self)
    cdef int _begin(self) except -1
    @cython.locals(fits=bint)
    cdef int restore(self, Point reduced_point, Point point) except -1 nogil
    cdef Point _as_point(self, farkas)
    cdef int _note_violation(self, Workspace work) except -1 nogil
    cdef void _scatter(self, Point reduced_point, Point point) noexcept nogil
    cdef int _publish(self, Workspace work) except -1 nogil


cdef int _build(Problem reduced, Workspace work) except -1 nogil
cdef Ints _survivors(Arena arena, Bytes gone, int n_vectors, int n_left) except NULL nogil
