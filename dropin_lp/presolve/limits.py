"""The pivot thresholds and work limits of presolve."""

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
# A column with more entries is looked at only when the rows and short columns have no more to give,
# and at most LONG_VISITS times in a row.
LONG_VECTOR = 64
LONG_VISITS = 8
# A row or column is compared with at most this many others of the same hash.
MAX_COMPARISONS = 8

# Rules that may visit a row or column many times share this many visits per entry of the problem.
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
