cimport cython


@cython.final
cdef class SearchParameters:
    cdef public double conflict_weight, inference_weight, large_quantity, up_from, strong_share
    cdef public int reliability, lookahead, strong_candidates, strong_waste, child_pivots
    cdef public double strong_allowance, strong_allowance_work, plunge_share, estimate_weight
    cdef public int node_solves, shortest_plunge, longest_plunge, backtracks, best_bound_period
    cdef public bint keeps_reduced_costs, inherits_basis
    cdef public int restarts, long_restart_nodes, parts_nodes, part_failures
    cdef public double root_restart_share, tree_restart_share, restart_gap_share, slow_root
    cdef public double long_restart_share, long_restart_roots, long_restart_probing
    cdef public double deep_root_share, parts_growth, part_budget, least_part_budget
    cdef public int large_root
    cdef public double slow_restart_share, quick_tree_work, quick_tree_choices
