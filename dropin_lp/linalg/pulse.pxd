cdef class Pulse:
    cdef int is_overdue(self) except -1 nogil
