cimport cython


@cython.final
cdef class LearningParameters:
    cdef public double continuous_gain, integer_gain, narrow_range, creep, shared_pairs
    cdef public int longest_proof, proofs, proof_batch, proof_reward, longest_clause, clauses
    cdef public bint analyses_proofs
    cdef public int longest_cut, clauses_step, shared_length, restart_conflicts
    cdef public double proof_share, no_point_share, stalled_share, success_share, least_share
    cdef public double proof_glue, point_glue, tree_lead, slow_conflict, free_conflicts
    cdef public double stalled_gain, turn_budget, first_turn_passes, improves_from
    cdef public int guided_restarts
    cdef public double flat_turn_passes
