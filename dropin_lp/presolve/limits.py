"""Every tolerance and work limit of presolve."""

# A reduction may move a bound or a side by this much. It is far below the primal tolerance, which
# serves only to decide that a problem looks infeasible.
NEGLIGIBLE = 1e-9
# The relative error of a few operations: a side or cost that cancels to less is zero.
ROUNDING = 1e-14
# A row's tolerance grows to at most this by the rounding of others. Along a chain of substitutions
# the estimate grows exponentially, even where all is exact.
MOST_INHERITED = 1e-5
# A matrix entry that cancels to this share of what it was is zero.
CANCELLATION = 1e-11
# The relative difference up to which the entries, or costs, of two lines are proportional.
PROPORTIONAL = 1e-13

# A pivot is at least this share of the largest entry of its row, or of its column ...
PIVOT_THRESHOLD = 1e-2
# ... and at least this share of both, which bounds how much its undo magnifies a violation.
PIVOT_FLOOR = 1e-4
# The share of the largest entry of its column for a pivot in the search for dependent equations.
RANK_THRESHOLD = 0.1

# The nonzeros that one substitution may add, net of those it removes.
MAX_FILL = 8
# The most entries that one substitution may update, per entry that it removes.
MAX_UPDATES = 4
# A column with more entries is looked at only when the short lines have nothing left to give,
# and at most LONG_VISITS times in a row.
LONG_LINE = 64
LONG_VISITS = 8
# A line is compared with at most this many others of the same hash.
MAX_COMPARISONS = 8

# Rules that may visit a line many times share this many visits per entry of the problem.
WORK_PER_ENTRY = 20
# The search for dependent equations gives up after this many updates per entry.
RANK_WORK_PER_ENTRY = 3
# A sweep pays if it removes this share of the rows and columns. It then runs again once the others
# have removed TINY_GAIN; if it did not pay, once they have removed RETRY_GAIN.
MIN_GAIN = 0.02
TINY_GAIN = 0.002
RETRY_GAIN = 0.1
SLACK_ROUNDS = 3
MAX_ROUNDS = 12
# The entries visited between two polls of the monitor.
POLL_WORK = 50_000

# An implied bound is moved out by this share of the column's range, at least of 1 ...
BOX_MARGIN = 0.1
# ... and is of no use if the range exceeds this.
MAX_BOX = 1e6
