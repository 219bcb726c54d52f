"""``dropin-lp run``: an unchanged Python program, with its solves taken by dropin_lp.

A fresh interpreter takes this process's place, so the program's arguments, path, tracebacks,
signals and exit code are Python's own. The ``startup`` folder does the rest, also in each worker.

The processes keep count in one file. It must go however the program ends, so its removal is never
left to the program.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from dropin_lp.cli.startup import _dropin_lp_run as startup

_FIRST_DESCRIPTOR = 200  # clear of those that a program is given, or picks for itself
_REMOVE_AFTER = '(while kill -0 "$0"; do sleep 1; done; rm -f "$1") &'


def run(program: Sequence[str], takes_all: bool, *, may_become_it: bool) -> int:
    """Run what ``python`` would with the arguments ``program``, and return its exit code."""
    with _file_in_memory() if _has_files_in_memory() else _file_on_disk() as tally:
        command, environment = [sys.executable, *program], _environment(tally, takes_all)
        if may_become_it and os.name == "posix":  # on Windows, exec returns to the shell at once
            os.execve(sys.executable, command, environment)
        with subprocess.Popen(command, env=environment) as child:
            while True:
                with suppress(KeyboardInterrupt):  # the program has got it too, and decides
                    return child.wait()


def _has_files_in_memory() -> bool:
    return hasattr(os, "memfd_create") and os.path.realpath("/proc/self") == f"/proc/{os.getpid()}"


@contextmanager
def _file_in_memory() -> Iterator[str]:
    """Linux frees it with its last user. Workers open it through this process's descriptor."""
    import fcntl

    with open(os.memfd_create(startup.TALLY_PREFIX), "rb") as file:
        first = min(_FIRST_DESCRIPTOR, os.sysconf("SC_OPEN_MAX") // 2)
        descriptor = fcntl.fcntl(file, fcntl.F_DUPFD, first)  # which stays open across exec
    try:
        yield f"/proc/{os.getpid()}/fd/{descriptor}"
    finally:
        os.close(descriptor)


@contextmanager
def _file_on_disk() -> Iterator[str]:
    """Since exec never returns, a detached shell waits for the end of this process."""
    descriptor, path = tempfile.mkstemp(prefix=startup.TALLY_PREFIX)
    os.close(descriptor)
    try:
        if os.name == "posix":
            command = ["/bin/sh", "-c", _REMOVE_AFTER, str(os.getpid()), path]
            null = subprocess.DEVNULL
            subprocess.run(command, stdin=null, stdout=null, stderr=null, start_new_session=True)
        yield path
    finally:
        with suppress(OSError):  # on Windows, a worker that lives on holds it
            os.remove(path)


def _environment(tally: str, takes_all: bool) -> dict[str, str]:
    environment = dict(os.environ)
    path = (os.path.dirname(startup.__file__), environment.get("PYTHONPATH"))
    environment["PYTHONPATH"] = os.pathsep.join(filter(None, path))
    environment[startup.TALLY] = tally
    environment[startup.TAKES_ALL] = "1" if takes_all else ""
    environment.pop(startup.FIRST_PROCESS, None)  # a run within a run has its own count
    return environment
