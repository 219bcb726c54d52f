cimport cython


@cython.final
cdef class CutParameters:
    cdef public int root_rounds, round_cuts, doubled_columns, pool_lifetime, chosen_lifetime
    cdef public double passes, least_visits, most_visits, small_matrix, round_entries, thorough
    cdef public double longest_cut, longest_share, length_price, most_parallel, duplicate
    cdef public double root_entries, stall_work, stall_share, slow_share, slow_gain, stall_gain
    cdef public int root_lifetime, stall_rounds, least_flat_rounds, flat_rounds, tree_lifetime
    cdef public double flat_share, useless_share, lost_share, tree_share, least_success_rate
    cdef public double tree_success, tree_effort, tree_growth, driver_bonus, loose_row
    cdef public int divisors, flips, path_rows, longest_path_row, gomory_rows, clique_literals
    cdef public double cuts_as_rows, cover_weight_bonus, cover_violation, dual_sum_share
    cdef public double clique_weight, parity_loss, cutset_shortfall, back_off
    cdef public int parity_size, parity_cuts, cutset_rows, cutset_arcs, cutset_cuts
    cdef public int least_tasks, machines, order_rows, releases, precedence_steps
