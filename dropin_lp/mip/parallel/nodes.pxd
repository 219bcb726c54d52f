cimport cython
from dropin_lp.mip.parallel.bases cimport BasisExchange
from dropin_lp.mip.search.plunge cimport Plunge
from dropin_lp.mip.search.search cimport Search
from dropin_lp.mip.tree.node cimport Node
from dropin_lp.mip.tree.queue cimport NodeQueue
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class NodeExchange:
    cdef Shared shared
    cdef Plunge plunge
    cdef NodeQueue aside
    cdef BasisExchange bases

    cdef list _emptied(self, NodeQueue queue)
    cdef int _put_back(self) except -1
    cdef object _packed(self, Node node)
    cdef Node _unpacked(self, object packed) except *
