"""The parameters of cutting planes. Entries are counted in those of the problem's matrix."""

from __future__ import annotations


class CutParameters:
    def __init__(self) -> None:
        # One round:
        self.passes = 10.0  # over the matrix, that one separator may make,
        self.least_visits = 1e5  # beside so many entries,
        self.most_visits = 5e6  # but no more, so that the clock is read often enough
        self.back_off = 1.0  # rounds that it sits out, for each call in a row that found nothing
        self.small_matrix = 1000.0  # entries that are added to the matrix's count
        self.round_entries = 0.5  # that the round may add to the LP
        self.round_cuts = 2000  # at most
        self.longest_cut = 50.0  # entries, beside
        self.longest_share = 0.1  # this share of the columns,
        self.doubled_columns = 1500  # of which so many count twice
        self.length_price = 0.01  # of a cut's score, for each entry
        self.most_parallel = 0.5  # the cosine of two cuts that enter the LP together
        self.duplicate = 0.999  # the cosine from which the weaker one leaves the pool
        self.pool_lifetime = 5  # rounds for which the pool keeps an unused cut,
        self.chosen_lifetime = 20  # and further ones if it has been in the LP

        # The root:
        self.root_rounds = 200  # at most; 0 switches all cuts off
        self.root_entries = 3.0  # that cuts may add to the LP
        self.root_lifetime = 0  # rounds for which a slack cut stays in the LP
        self.stall_rounds = 3  # in a row, that end the rounds;
        self.stall_work = 1e8  # or fewer, if they take so much
        self.stall_share = 0.01  # of the gain so far, which a round must add not to stall;
        self.slow_share = 0.001  # less will do, if it is also this share
        self.slow_gain = 5e-4  # and this one of the objective
        self.stall_gain = 1e-6  # of the objective, in any case
        self.least_flat_rounds = 2  # while the bound has not moved at all;
        self.flat_rounds = 20  # or up to so many,
        self.flat_share = 0.15  # within this share of the solve's work
        self.thorough = 4.0  # by which a thorough round stretches those limits
        self.useless_share = 1e-3  # of the gap; cuts that close less are dropped
        self.lost_share = 0.2  # of the work so far, for the LP of a round without gain

        # The tree:
        self.tree_share = 0.15  # of the work, times the rounds' success rate
        self.least_success_rate = 0.05
        self.tree_success = 0.02  # of the root's gap, by which a round must raise its node's bound
        self.tree_effort = 0.3  # of a round at the root
        self.tree_lifetime = 50  # nodes for which a slack cut stays in the LP
        self.tree_growth = 1.3  # of the LP's entries, beyond which no cut is added

        # Rounding and covers:
        self.driver_bonus = 0.01  # beside its value, in the choice of the binary that drives a row
        self.divisors = 8  # that are tried for one rounding
        self.flips = 12  # items that are tried from their other bound
        self.path_rows = 6  # in one sum
        self.longest_path_row = 500  # entries of a row that is added to the first
        self.loose_row = 0.5  # the most slack of a row that is tried alone, in its largest entry
        self.cuts_as_rows = 2e8  # the solve's work from which sums may contain cuts
        self.cover_weight_bonus = 0.001  # beside an item's value, in the choice of a cover
        self.cover_violation = 0.001  # the least, before the items at zero are lifted
        self.gomory_rows = 300  # at most, in one round
        self.dual_sum_share = 0.5  # of the basic columns' costs, that one sum may bound

        # Cliques and zero-half cuts:
        self.clique_literals = 2048  # at most, among which cliques are grown
        self.clique_weight = 1.02  # the least sum of a clique's values
        self.parity_size = 2000  # the most rows, and columns, of the system modulo 2
        self.parity_cuts = 200  # at most, in one round
        self.parity_loss = 0.9  # the most of a sum's slacks and odd values

        # Networks:
        self.cutset_rows = 60  # at most, in one set
        self.cutset_arcs = 2000  # the same
        self.cutset_shortfall = 0.02  # of its demand, that the set must miss
        self.cutset_cuts = 2  # from one first row

        # Machines:
        self.least_tasks = 3  # of a machine
        self.machines = 500  # at most
        self.order_rows = 8  # at most, of a binary that orders two tasks
        self.releases = 30  # release times that are tried
        self.precedence_steps = 50  # of a chain of precedences
