"""Turn a path or an open file into clean text, whatever its packing, encoding and line ends."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import os
import zlib
from collections.abc import Callable
from typing import IO, Any, NamedTuple, TypeAlias

from dropin_lp.formats.errors import FormatError

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | io.IOBase

MAX_SIZE = 2**30  # bytes, unpacked; also keeps every offset within 32 bits
_CHUNK_SIZE = 2**16

_UNPACKERS: dict[bytes, tuple[str, Callable[[IO[bytes]], Any]]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    b"BZh": ("bzip2", bz2.open),
    b"\xfd7zXZ\x00": ("xz", lzma.open),
}
_OTHER_ARCHIVES = {b"PK\x03\x04": "zip", b"\x28\xb5\x2f\xfd": "Zstandard"}
_BYTE_ORDER_MARKS = {  # UTF-32 first: its little-endian mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_PASTED_CHARACTERS = {"\ufeff": "", "\u200b": "", "\xa0": " ", "\u202f": " "}


FORMATS = ("mps", "fixed-mps", "lp")


def check_format(format: str | None) -> None:
    if format is not None and format not in FORMATS:
        raise ValueError(f"format must be 'mps', 'fixed-mps' or 'lp', not {format!r}")


class Text(NamedTuple):
    """UTF-8 with no NUL, in which every line, the last too, ends in a line feed."""

    file: str  # for messages
    data: bytes


def load(source: Source, encoding: str | None = None) -> Text:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as stream:
            return load(stream, encoding)
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    name = getattr(source, "name", None)
    file = name if isinstance(name, str) and name else "<stream>"
    data = _read_all(source, file)
    if _is_text(source):
        encoding = "utf-8"
    data = _to_utf8(_unpack(data, file), encoding, file)
    return Text(file, _with_line_feeds(data, file))


def _is_text(stream: Any) -> bool:
    return isinstance(stream.read(0), str)


def _read_all(stream: Any, file: str) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK_SIZE):
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        _check_size(size, file)
    return b"".join(chunks)


def _check_size(size: int, file: str) -> None:
    if size > MAX_SIZE:
        raise FormatError(file, None, f"the content is above the limit of {MAX_SIZE} bytes")


def _unpack(data: bytes, file: str) -> bytes:
    for magic, (packing, unpacker) in _UNPACKERS.items():
        if data.startswith(magic):
            try:
                with unpacker(io.BytesIO(data)) as stream:
                    return _read_all(stream, file)
            except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
                cause = f"the {packing} data is truncated or damaged ({error})"
                raise FormatError(file, None, cause) from None
    for magic, packing in _OTHER_ARCHIVES.items():
        if data.startswith(magic):
            raise FormatError(file, None, f"this is a {packing} archive; unpack it first")
    return data


def _to_utf8(data: bytes, encoding: str | None, file: str) -> bytes:
    encoding = encoding or _marked_encoding(data)
    if encoding is None and data.isascii():
        return data
    try:
        text = data.decode(encoding) if encoding else _decode_unmarked(data)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(error.encoding, "replace").count("\n") + 1
        raise FormatError(file, line, f"not valid {encoding}: {error.reason}") from None
    for character, replacement in _PASTED_CHARACTERS.items():
        text = text.replace(character, replacement)
    data = text.encode()
    _check_size(len(data), file)
    return data


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # A model file starts with ASCII, so zero bytes give away UTF-16 that has no mark.
    if data[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if data[0:4:2] == b"\0\0" else None


def _decode_unmarked(data: bytes) -> str:
    """A wrong guess of the code page misspells names, but keeps distinct names distinct."""
    for encoding in ("utf-8", "cp1252"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1")


def _with_line_feeds(data: bytes, file: str) -> bytes:
    data = data.rstrip(b"\x1a\0")  # DOS's end-of-file mark, and padding
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if (place := data.find(b"\0")) >= 0:
        line = data.count(b"\n", 0, place) + 1
        raise FormatError(file, line, "a NUL byte: this is not a text file")
    return data if data.endswith(b"\n") else data + b"\n"
