from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.assembly cimport compress_dense, count_by_column, is_canonical
from dropin_lp.linalg.buffers cimport double_array, doubles_of, int_array, ints_of
from dropin_lp.linalg.native cimport fill_doubles
from dropin_lp.linalg.scans cimport clean_bounds, first_not_finite, first_outside


cpdef object vector(object values, object name, object size=*)
cpdef object bound_vector(object values, object name, object size, object missing)
cpdef object frozen_bounds(object values, object name, Py_ssize_t size, object missing)
cpdef object frozen_integrality(object values, Py_ssize_t size)
cpdef object read_only(object array)
cdef object _copy(object array)
cdef bint _is_plain(object values, int ndim) except -1
cdef bint _is_sparse(object matrix) except -1
cdef object _canonical(object matrix, object n_cols)
cdef object _dense(object matrix, object n_cols, object name)
cdef Py_ssize_t _check_shape(object shape, object n_cols, object n_entries, object name) except -1
cdef tuple _compressed(object dense, Py_ssize_t n_cols, object name)
cdef bint _is_index(object values) except -1
cdef bint _has_type(object array, object dtype) except -1
cdef int _refuse(Py_ssize_t place, object array, object name, object wanted) except -1
