cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


cdef class Plugin:
    cdef readonly int64_t n_calls, n_successes
    cdef readonly double work


@cython.final
cdef class PluginList:
    cdef Arena arena
    cdef readonly tuple plugins
    cdef Address* pointer
    cdef int count
