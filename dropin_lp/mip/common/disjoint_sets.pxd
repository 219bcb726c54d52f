from dropin_lp.linalg.native cimport *


cdef void separate_all(Ints leader, int count) noexcept nogil
cdef void join(Ints leader, int one, int other) noexcept nogil
cdef int least_of(Ints leader, int member) noexcept nogil
cdef void group(Ints leader, int count, Ints following) noexcept nogil
