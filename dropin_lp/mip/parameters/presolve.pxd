cimport cython


@cython.final
cdef class PresolveParameters:
    cdef public int rounds, most_implications, longest_enumerated
    cdef public double probing_effort, least_gain, probing_passes, clique_passes
    cdef public bint substitutes_integers, marks_implied_integers, uses_lattices
    cdef public double domination_passes, cancellation_passes, success_tries
    cdef public double most_growth, most_work, least_tightening, enumeration_share
    cdef public int least_cliques, least_cancelled
