"""Solve many models at once, on threads or on any executor."""

from __future__ import annotations

import copy
import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from typing import Any

from dropin_lp.core.options import make_options
from dropin_lp.core.solution import Solution, Vector
from dropin_lp.model.model import Model


def solve_many(
    models: Iterable[Model],
    executor: Executor | None = None,
    *,
    lazy: Callable[[Vector], Any] | None = None,
    **options: Any,
) -> list[Solution | Exception]:
    """Solve many models at once, with the same options.

    Parameters
    ----------
    models : iterable of Model
        Each is copied, with its basis, as it is drawn, and is left as it is. So a generator may
        edit one model and yield it again.
    executor : concurrent.futures.Executor, optional
        Where to solve; it is left open. By default there is a thread for each processor.
    lazy : callable, optional
        As in `Model.solve`. It serves every model, and is called from several threads.
    **options
        The options of `Model.solve`. ``time_limit`` is for each solve.

    Returns
    -------
    list of Solution or Exception
        In the order of the models. Where one could not be solved at all, as when a worker died, the
        exception stands in place of its solution.

    Raises
    ------
    TypeError
        If an option is unknown, or an argument has the wrong type.
    ValueError
        If an option has a wrong value.

    Examples
    --------
    >>> from dropin_lp import Model, solve_many
    >>> models = [Model([2], col_lower=demand) for demand in (1, 2, 3)]
    >>> [solution.objective for solution in solve_many(models)]
    [2.0, 4.0, 6.0]
    """
    make_options(options)  # a wrong option is the caller's mistake, not that of each model
    if lazy is not None:
        if not callable(lazy):
            raise TypeError(f"lazy must be a function, not {type(lazy).__name__}")
        options["lazy"] = lazy
    if isinstance(models, Model):
        raise TypeError("models must be an iterable of models; for one, call model.solve()")
    if executor is None:
        with ThreadPoolExecutor(_n_processors(), "dropin_lp") as threads:
            return _run(models, threads, options)
    if not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}; "
            "for Dask, pass client.get_executor()"
        )
    return _run(models, executor, options)


class _Batch:
    """Signals reach only the main thread, so the others learn of Ctrl-C through a heartbeat.

    Another process has its own copy of this object, and so finishes the solve that it is in.
    """

    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        self.abandoned = False

    def solve(self, model: Model) -> Solution:
        model._heartbeat = self._stop_if_abandoned
        return model.solve(**self.options)

    def _stop_if_abandoned(self) -> None:
        if self.abandoned:
            raise InterruptedError("the batch was abandoned")


def _run(
    models: Iterable[Model], executor: Executor, options: dict[str, Any]
) -> list[Solution | Exception]:
    batch = _Batch(options)
    futures: list[Future[Solution]] = []
    try:
        for number, model in enumerate(models):
            futures.append(_submit(executor, batch, number, model))
        return [_outcome(future) for future in futures]
    except BaseException:
        batch.abandoned = True
        for future in futures:
            future.cancel()
        raise


def _submit(executor: Executor, batch: _Batch, number: int, model: object) -> Future[Solution]:
    try:
        if not isinstance(model, Model):
            raise TypeError(f"models[{number}] must be a Model, not {type(model).__name__}")
        return executor.submit(batch.solve, copy.copy(model))
    except Exception as error:  # such as a pool that an earlier model has broken
        failed: Future[Solution] = Future()
        failed.set_exception(error)
        return failed


def _outcome(future: Future[Solution]) -> Solution | Exception:
    while not future.done():
        wait([future], 0.05)  # an endless wait can miss Ctrl-C, and on Windows always does
    try:
        return future.result()
    except Exception as error:
        return error


def _n_processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
