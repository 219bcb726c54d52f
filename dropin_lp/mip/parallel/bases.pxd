cimport cython
from dropin_lp.linalg.buffers cimport double_array, doubles_of, int_array, ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.basis_store cimport BasisStore
from dropin_lp.mip.relaxation.pool cimport CutPool
from dropin_lp.mip.relaxation.recall cimport KEPT_ROUNDS
from dropin_lp.mip.relaxation.row_sum cimport RowSum
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class BasisExchange:
    cdef BasisStore store
    cdef CutPool pool
    cdef RowSum row
    cdef int member, n_common
    cdef dict name_of, identity_of

    cdef object packed(self, int handle)
    cdef int unpacked(self, object basis) except -2
    cdef object _packed_cut(self, int cut)
    cdef int _unpacked_cut(self, object packed) except -1
