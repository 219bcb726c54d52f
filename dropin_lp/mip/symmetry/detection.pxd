cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector, keep_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.disjoint_sets cimport join, least_of, separate_all
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.mip.symmetry.graph cimport Graph, hashed
from dropin_lp.mip.symmetry.partition cimport Partition


@cython.final
cdef class Detection:
    cdef Graph graph
    cdef Monitor monitor
    cdef Partition left, right
    cdef readonly SparseMatrix found
    cdef Ints image, moved
    cdef int n_moved, n_common
    cdef double work_limit
    cdef Arena arena

    cpdef int run(self, object parameters) except -1
    cdef int _find_generators(self, double reward, double most_work, int n_failures) except -1 nogil
    cdef int _keep(self, Ints orbit) except -1 nogil
    cdef bint _maps(self, int source, int target) noexcept nogil
    cdef bint _pair(self, int source, int target) noexcept nogil
    cdef void _list_moved(self) noexcept nogil
    cdef void _note(self, int vertex) noexcept nogil
    cdef void _forget_moved(self) noexcept nogil
    cdef int _open_vertex(self) noexcept nogil
    cdef int _partner(self, int source) noexcept nogil
    cdef int _add_conjugates(self, int n_moves) except -1
    cdef int _add_conjugate(self, int other, object known) except -1
    cdef double _name(self, int symmetry) noexcept nogil
