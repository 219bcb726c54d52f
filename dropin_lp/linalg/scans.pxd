from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.native cimport *


cpdef Py_ssize_t first_not_finite(object array) except -2
cpdef Py_ssize_t clean_bounds(object array, double missing, double huge) except -2
cpdef Py_ssize_t first_outside(object array, double limit) except -2
