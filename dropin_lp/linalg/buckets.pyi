"""The names of buckets.pxd, as mypy should see them. Nothing here exists at run time."""

from dropin_lp.linalg.native import Ints

class Buckets:
    after: Ints
    before: Ints
    heads: int

def empty_buckets(buckets: Buckets, max_count: int) -> None: ...
def enlist(buckets: Buckets, item: int, count: int) -> None: ...
def delist(buckets: Buckets, item: int) -> None: ...
