# Rows or columns grouped by their number of entries, in circular doubly linked lists. Nodes from
# ``heads`` on are the list heads, one for each count. Inline, because each pivot moves many items.
from dropin_lp.linalg.native cimport *

cdef struct Buckets:
    Ints after
    Ints before
    int heads


cdef inline void empty_buckets(Buckets buckets, int max_count) noexcept nogil:
    cdef int head
    for head in range(buckets.heads, buckets.heads + max_count + 1):
        buckets.after[head] = buckets.before[head] = head


cdef inline void enlist(Buckets buckets, int item, int count) noexcept nogil:
    cdef int head = buckets.heads + count
    cdef int first = buckets.after[head]
    buckets.after[item] = first
    buckets.before[item] = head
    buckets.before[first] = item
    buckets.after[head] = item


cdef inline void delist(Buckets buckets, int item) noexcept nogil:
    cdef int after = buckets.after[item], before = buckets.before[item]
    buckets.after[before] = after
    buckets.before[after] = before
