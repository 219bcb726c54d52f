# Lines grouped by their number of entries, in circular doubly linked lists. Nodes from ``heads``
# on are the list heads, one for each count. Inline, because each pivot moves many lines.
from dropin_lp.linalg.native cimport *

cdef struct Buckets:
    Ints after
    Ints before
    int heads


cdef inline void empty_buckets(Buckets buckets, int max_count) noexcept nogil:
    cdef int head
    for head in range(buckets.heads, buckets.heads + max_count + 1):
        buckets.after[head] = buckets.before[head] = head


cdef inline void enlist(Buckets buckets, int line, int count) noexcept nogil:
    cdef int head = buckets.heads + count
    cdef int first = buckets.after[head]
    buckets.after[line] = first
    buckets.before[line] = head
    buckets.before[first] = line
    buckets.after[head] = line


cdef inline void delist(Buckets buckets, int line) noexcept nogil:
    cdef int after = buckets.after[line], before = buckets.before[line]
    buckets.after[before] = after
    buckets.before[after] = before
