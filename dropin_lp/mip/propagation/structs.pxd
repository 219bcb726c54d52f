# The records of propagation. structs.pyi describes their fields.
cdef struct Change:
    double old, raised
    int slot, previous, reason, cause, level, n_repeats

cdef struct Inequality:
    double slack, reach, rhs, margin
    int first, end, n_unbounded
    signed char is_woken, is_boxed, is_sharp, is_learnt, has_cutoff, is_used

cdef struct Use:
    double weight
    int number

ctypedef Change* Changes
ctypedef Inequality* InequalityAt
ctypedef Use* Uses
