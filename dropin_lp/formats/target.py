"""Put finished text where it belongs: packed as its suffix says, and never half written."""

from __future__ import annotations

import bz2
import contextlib
import errno
import gzip
import io
import lzma
import os
import secrets
import stat
from collections.abc import Callable
from typing import IO, Any, TypeAlias

Target: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | io.IOBase

_PACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": lambda data: gzip.compress(data, 6, mtime=0),  # the same model gives the same bytes
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
}


def format_suffix(name: str) -> str:
    """Return the suffix before that of any packing, in lower case: ``.lp`` of ``A.LP.gz``."""
    stem, suffix = os.path.splitext(name.lower())
    return os.path.splitext(stem)[1] if suffix in _PACKERS else suffix


def save(target: Target, text: str) -> None:
    """Write UTF-8 to a path, packed by its suffix, or as it is to an open file."""
    if isinstance(target, str | os.PathLike):
        pack = _PACKERS.get(os.path.splitext(target)[1].lower(), bytes)
        write_atomically(target, pack(text.encode()))
        return
    stream: Any = target
    try:
        stream.write("")
    except TypeError:  # the only sure sign of a binary file, wrappers included
        stream.write(text.encode())
    else:
        stream.write(text)


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Leave at ``path`` either all of ``data`` or what was there before, whatever happens.

    A link is followed, and a file keeps its permissions. A pipe or a device is just written to.
    """
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        with open(path, "wb") as stream:
            stream.write(data)
        return
    if mode is not None and not os.access(path, os.W_OK):  # a rename would not ask
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), os.fspath(path))
    try:
        _replace(os.path.realpath(path), data, mode)
    except OSError as error:  # name the caller's file, not the temporary one
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def _replace(path: str, data: bytes, mode: int | None) -> None:
    temporary = os.path.join(os.path.dirname(path), f".dropin-{secrets.token_hex(8)}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if mode is not None:
                os.chmod(temporary, stat.S_IMODE(mode))
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, path)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
