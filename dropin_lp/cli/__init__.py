"""The command ``dropin-lp``. docs/reference/command.md is its manual."""

from __future__ import annotations

import contextlib
import signal
import threading
import warnings
from collections.abc import Iterator, Sequence

from dropin_lp.cli import convert, info, run, solve, verify
from dropin_lp.cli.arguments import parse
from dropin_lp.cli.console import Console
from dropin_lp.cli.exits import USER_ERRORS, Exit, Terminated, UsageError

_COMMANDS = {"solve": solve.run, "info": info.run, "convert": convert.run, "verify": verify.run}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    console = Console()
    try:
        with _termination_as_interrupt(), _warnings_on(console):
            arguments = parse(argv)
            if arguments.command != "run":
                code = _COMMANDS[arguments.command](arguments, console)
        if arguments.command == "run":  # the signals and the exit code are the program's
            return run.run(arguments.program, arguments.all, may_become_it=argv is None)
    except SystemExit as stop:  # argparse has written its help or its complaint
        code = Exit(int(stop.code or 0))
    except UsageError as error:
        console.error(error)
        code = Exit.USAGE
    except USER_ERRORS as error:
        console.error(error)
        code = Exit.ERROR
    except KeyboardInterrupt as interrupt:
        console.note("interrupted")
        code = Exit.TERMINATED if isinstance(interrupt, Terminated) else Exit.INTERRUPTED
    return int(console.close(code))


@contextlib.contextmanager
def _termination_as_interrupt() -> Iterator[None]:
    """Let ``kill`` and a batch system's time-out save what Ctrl-C saves."""

    def terminate(*_: object) -> None:
        raise Terminated

    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, terminate)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


@contextlib.contextmanager
def _warnings_on(console: Console) -> Iterator[None]:
    def show(message: Warning | str, *_: object, **__: object) -> None:
        console.warn(str(message))

    if threading.current_thread() is not threading.main_thread():
        yield  # the filters are the process's, and threads that overlap would restore wrong ones
        return
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = show
        yield
