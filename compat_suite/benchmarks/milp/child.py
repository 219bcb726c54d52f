"""Call a function in a child process, so that a crash or a hang costs only that call."""

from __future__ import annotations

import multiprocessing
import signal
import threading
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class Crashed(Exception):
    """The call raised, or its process died."""


def call_in_child(work: Callable[[], T], patience: float) -> T:
    """``work`` must pickle. After ``patience`` seconds, kill it and raise ``TimeoutError``."""
    if not threading.main_thread().is_alive():  # after Ctrl-C, the exit would wait for a new child
        raise InterruptedError("the program is ending")
    context = _context()
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_serve, args=(work, sender), daemon=True)
    with receiver:
        with sender:
            child.start()
        try:
            return _result(child, receiver, patience)
        finally:
            child.kill()
            child.join()


def _context() -> Any:
    """A fork server imports the solvers once, and has no threads that a fork would lose."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload(["compat_suite.benchmarks.milp.solvers", "pyscipopt"])
    return multiprocessing.get_context("forkserver")


def _result(child: Any, receiver: Any, patience: float) -> Any:
    if not receiver.poll(patience):
        raise TimeoutError(f"killed after {patience:g} s")
    try:
        value, error = receiver.recv()
    except EOFError:
        child.join()
        raise Crashed(f"died with exit code {child.exitcode}") from None
    if error:
        raise Crashed(error)
    return value


def _serve(work: Callable[[], object], sender: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    try:
        sender.send((work(), ""))
    except Exception as error:
        sender.send((None, f"{type(error).__name__}: {error}"))
