from cpython.buffer cimport PyObject_GetBuffer, PyBuffer_Release, PyBUF_C_CONTIGUOUS
from dropin_lp.linalg.native cimport *


cdef Doubles doubles_of(object array, Py_ssize_t count) except NULL
cdef Ints ints_of(object array, Py_ssize_t count) except NULL
cdef Bytes bytes_of(object array, Py_ssize_t count) except NULL
cdef object double_array(Doubles source, Py_ssize_t count)
cdef object int_array(Ints source, Py_ssize_t count)
cdef object byte_array(Bytes source, Py_ssize_t count)
cdef Address _data(object array, object dtype, Py_ssize_t count) except NULL
