"""The threads and the BLAS's memory, for the time that a factor is in use."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from dropin_lp.linalg.cholesky import blas_library
from dropin_lp.linalg.cholesky.blas_memory import call_buffers, check_room_for_threads
from dropin_lp.linalg.cholesky.blas_threads import blas_threads

_ENTRIES_PER_THREAD = 50_000  # of the factor
_MOST_THREADS = 16
_LEAST_SHARED = 1e5  # operations; in a smaller factor the BLAS finds nothing for its threads


def share_threads(pattern: Any, count: int) -> tuple[int, int]:
    """Return our threads and the BLAS's. It gets them where it forms the matrix, as if dense."""
    if getattr(pattern, "n_filled", 0) > 0:
        return 1, count
    repaid = int(pattern.shape.n_entries // _ENTRIES_PER_THREAD)
    return max(1, min(count, repaid, _MOST_THREADS)), 1


def hold_threads(held: ExitStack, kkt: Any, flops: float, n_ours: int, n_blas: int) -> None:
    """Raises ``MemoryError`` if there is no room for them."""
    if flops > _LEAST_SHARED or n_ours > 1 or n_blas > 1:
        check_room_for_threads(n_ours, n_blas)
        held.enter_context(blas_threads(n_blas))
        held.enter_context(kkt.solver.team)
    held.enter_context(call_buffers(blas_library.FILE, n_ours))
