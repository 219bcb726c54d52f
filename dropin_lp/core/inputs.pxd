from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.native cimport fill_doubles


cpdef object vector(object values, object name, object size=*)
cpdef object read_only(object array)
cdef bint _is_plain(object values, int ndim) except -1
cdef bint _is_sparse(object matrix) except -1
cdef object _canonical(object matrix, object n_cols)
cdef object _dense(object matrix, object n_cols, object name)
cdef object _check_shape(object shape, object n_cols, object n_entries, object name)
cdef int _refuse(Py_ssize_t place, object array, object name, object wanted) except -1
