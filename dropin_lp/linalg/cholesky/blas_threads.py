"""Set the number of BLAS threads while a solve needs it, and put the process's own back after.

The setting usually belongs to the process. While solves overlap, the least of their wishes holds,
and the last to end restores what the first found.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController

from dropin_lp.linalg.cholesky import blas_library  # noqa: F401  (it must be loaded to be found)

_lock = threading.Lock()
_wishes: list[int] = []
_found: list[int] = []


@contextmanager
def blas_threads(count: int) -> Iterator[None]:
    with _lock:
        if not _wishes:
            _found[:] = [library.num_threads for library in _libraries()]
        _wishes.append(count)
    try:
        with _lock:
            _apply(is_leaving=False)
        yield
    finally:
        with _lock:
            _wishes.remove(count)
            _apply(is_leaving=True)


@cache
def _libraries() -> list[Any]:
    """Searching the loaded libraries takes a millisecond, so it is done once."""
    return ThreadpoolController().select(user_api="blas").lib_controllers


def _apply(is_leaving: bool) -> None:
    for library, found in zip(_libraries(), _found, strict=True):
        is_done = not _wishes or (is_leaving and _is_per_thread(library))
        library.set_num_threads(found if is_done else min(_wishes))
        # threadpoolctl 3.8 ignores all other threads until the one that set a limit lets go.
        if let_go := getattr(library, "clear_controlling_thread", None):
            let_go()


def _is_per_thread(library: Any) -> bool:
    return library.internal_api == "mkl" or getattr(library, "threading_layer", None) == "openmp"
