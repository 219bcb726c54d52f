cimport cython


@cython.final
cdef class HeuristicParameters:
    cdef public double highest_priority, lowest_priority, priority_decay, no_point_factor, wide
    cdef public double real_gain, first_wait, long_plunge, rounding_share, dive_share
    cdef public double dive_pivots, dive_root_budget, dive_tree_budget, dive_slow_root
    cdef public double dive_pace, fixing_slow_root, fixing_work, fixing_entry_work
    cdef public int dive_rounding_steps, jump_rows, jump_cols, jump_tabu
    cdef public double jump_share, jump_budget, jump_passes, jump_later_passes, jump_slow_root
    cdef public double jump_improves_from
    cdef public double sub_mip_share, sub_mip_pivots, sub_mip_root_budget, sub_mip_tree_budget
    cdef public int sub_mip_nodes, least_core, adaptive_failures
    cdef public double sub_mip_overrun, least_fixed, rens_slow_root, core_size, adaptive_share
    cdef public double adaptive_pivots, adaptive_budget, adaptive_first_free, adaptive_growth
    cdef public double adaptive_most_free
