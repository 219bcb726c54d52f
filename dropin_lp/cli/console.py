"""The two streams: results on standard output; progress, warnings and errors on standard error."""

from __future__ import annotations

import contextlib
import os
import sys
from typing import TextIO

from dropin_lp.cli.exits import Exit
from dropin_lp.core.wording import printable


class Console:
    """No method raises: a stream that fails must not cost a solve its files."""

    def __init__(self) -> None:
        self.output_error: OSError | None = None
        self.is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._live_width = 0

    def print(self, text: str) -> None:
        self._write_output(text + "\n", is_file=False)

    def print_file(self, text: str) -> None:
        """Write what could as well go to a file: UTF-8 with its own line ends, in any locale."""
        self._write_output(text, is_file=True)

    def note(self, line: str) -> None:
        self.end_progress()
        self._write_message(printable(line) + "\n")

    def warn(self, message: str) -> None:
        self.note(f"dropin-lp: warning: {message}")

    def error(self, error: Exception) -> None:
        self.note(f"dropin-lp: error: {cause_of(error)}")

    def progress(self, line: str) -> None:
        """Show ``line`` in place of the last on a terminal, and below it elsewhere."""
        if not self.is_terminal:
            self.note(line)
            return
        # A wrapped line cannot be overwritten, and the terminal echoes Ctrl-C at its end.
        line = printable(line)[: _terminal_width() - len("^C") - 1]
        self._write_message("\r" + line.ljust(self._live_width))
        self._live_width = len(line)

    def end_progress(self) -> None:
        if self._live_width:
            self._write_message("\r" + " " * (self._live_width + len("^C")) + "\r")
            self._live_width = 0

    def close(self, code: Exit) -> Exit:
        """Return the exit code, which tells of output that did not arrive."""
        self.print_file("")
        if self.output_error is None:
            return code
        if isinstance(self.output_error, BrokenPipeError):
            return code if code == Exit.ERROR else Exit.CLOSED_PIPE
        self.note(f"dropin-lp: error: standard output: {cause_of(self.output_error)}")
        return Exit.ERROR

    def _write_output(self, text: str, is_file: bool) -> None:
        self.end_progress()
        if self.output_error or sys.stdout is None:
            return
        try:
            if hasattr(sys.stdout, "buffer"):
                text = text if is_file else text.replace("\n", os.linesep)
                encoding = "utf-8" if is_file else sys.stdout.encoding
                data = memoryview(text.encode(encoding, "backslashreplace"))
                while data:  # an unbuffered stream may take only a part
                    data = data[sys.stdout.buffer.write(data) :]
            else:
                sys.stdout.write(text)
            sys.stdout.flush()
        except OSError as error:
            self.output_error = error
            _discard(sys.stdout)

    def _write_message(self, text: str) -> None:
        if sys.stderr is None:
            return
        try:
            sys.stderr.write(text)
            sys.stderr.flush()
        except OSError:
            _discard(sys.stderr)


def cause_of(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return "out of memory" if isinstance(error, MemoryError) else str(error)


def _terminal_width() -> int:
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except OSError:
        return 80


def _discard(stream: TextIO) -> None:
    """Python flushes the stream again as it exits, and would complain."""
    with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
