"""``dropin-lp run``: an unchanged Python program, with its solves taken by dropin_lp.

A fresh interpreter takes this process's place, so the program's arguments, path, tracebacks,
signals and exit code are Python's own. The ``startup`` folder does the rest, also in each worker.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress

from dropin_lp.cli.startup import _dropin_lp_run as startup


def run(program: Sequence[str], *, may_become_it: bool) -> int:
    """Run what ``python`` would with the arguments ``program``, and return its exit code."""
    command, environment = [sys.executable, *program], _environment()
    if may_become_it and os.name == "posix":  # on Windows, exec returns to the shell at once
        os.execve(sys.executable, command, environment)
    with subprocess.Popen(command, env=environment) as child:
        while True:
            with suppress(KeyboardInterrupt):  # the program has got it too, and decides
                return child.wait()


def _environment() -> dict[str, str]:
    environment = dict(os.environ)
    path = (os.path.dirname(startup.__file__), environment.get("PYTHONPATH"))
    environment["PYTHONPATH"] = os.pathsep.join(filter(None, path))
    environment[startup.FOLDER] = tempfile.mkdtemp(prefix="dropin-lp-run-")
    environment.pop(startup.FIRST_PROCESS, None)  # a run within a run has its own count
    return environment
