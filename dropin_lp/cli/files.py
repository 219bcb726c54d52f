"""The files of a run: reading its models, and refusing an output that would destroy something."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from dropin_lp.cli.arguments import SET_SECTIONS
from dropin_lp.cli.console import Console
from dropin_lp.cli.exits import UsageError
from dropin_lp.formats import read_all
from dropin_lp.formats.target import format_suffix, save
from dropin_lp.model.model import Model

STANDARD = "-"
MODEL_SUFFIXES = (".mps", ".qps", ".lp")


class DataSet(NamedTuple):
    """A model and where it came from. ``number`` counts from 1, and is 0 for a file's only one."""

    model: Model
    file: str
    number: int

    @property
    def label(self) -> str:
        place = f" #{self.number} {self.model.name}".rstrip() if self.number else ""
        return self.file + place

    def set_sense(self, maximize: bool | None) -> None:
        if maximize is not None:
            self.model.set_objectives(self.model.objectives, maximize)

    def fill(self, pattern: str) -> str:
        name = stem(self.file) + (f"-{self.number}" if self.number else "")
        return pattern.replace("{name}", name)


def read_data_sets(file: str, arguments: argparse.Namespace) -> list[DataSet]:
    if file == STANDARD and (sys.stdin is None or sys.stdin.isatty()):
        raise ValueError("- reads a model from standard input, but nothing is piped in")
    source = sys.stdin.buffer if file == STANDARD else file
    sets = {section: getattr(arguments, section) for section in SET_SECTIONS}
    models = read_all(source, format=arguments.format, encoding=arguments.encoding, **sets)
    first = 1 if len(models) > 1 else 0
    return [DataSet(model, file, number) for number, model in enumerate(models, first)]


def stem(file: str) -> str:
    """Return ``diet`` for ``models/diet.mps.gz``."""
    if file == STANDARD:
        return "stdin"
    name, suffix = os.path.splitext(os.path.basename(file))
    return name if format_suffix(file) == suffix.lower() else os.path.splitext(name)[0]


def is_stream(path: str) -> bool:
    """Return whether a second write would add to the first, as on a pipe, and not replace it."""
    return path == STANDARD or (os.path.exists(path) and not os.path.isfile(path))


def write(path: str, text: str, console: Console) -> None:
    if path == STANDARD:
        console.print_file(text)
        return
    try:
        save(path, text.encode(errors="backslashreplace").decode())  # a path may be no UTF-8
    except OSError as error:  # that of a device has no name
        raise OSError(error.errno, error.strerror, path) from None


class Outputs:
    """Vets each output before the work that is to fill it."""

    def __init__(self, inputs: Iterable[str | None]) -> None:
        self._inputs = {_identity(0 if path == STANDARD else path) for path in inputs if path}
        self._purposes: dict[str, str] = {}  # by place, since an output may not exist yet

    def claim(self, path: str, purpose: str, *, is_model: bool = False) -> None:
        """Raise ``UsageError`` if the file has another use, and ``OSError`` if it is unwritable."""
        if not path:
            raise UsageError(f"{purpose} needs the name of a file")
        self.refuse_overwriting(path, purpose)
        # The slip in "solve --json a.mps b.mps" must not cost a.mps.
        if not is_model and format_suffix(path) in MODEL_SUFFIXES:
            raise UsageError(f"{purpose} needs a file to write, but {path} is named as a model")
        if path != STANDARD:
            _check_writable(path)
        self._purposes[_place(path)] = purpose

    def refuse_overwriting(self, path: str, purpose: str) -> None:
        if path == os.devnull:
            return
        if path != STANDARD and _identity(path) in self._inputs:
            raise UsageError(f"{purpose} would overwrite {path}, which is an input")
        if other := self._purposes.get(_place(path)):
            raise UsageError(f"{purpose} would overwrite {path}, which is taken by {other}")


def is_same(first: str, second: str) -> bool:
    return _identity(first) == _identity(second)


def _place(path: str) -> str:
    return path if path == STANDARD else os.path.normcase(os.path.realpath(path))


def _identity(file: str | int) -> Hashable:
    """Return the same for all names of one file, links and a descriptor included."""
    try:
        found = os.stat(file)
    except OSError:
        return _place(str(file))
    return found.st_dev, found.st_ino


def _check_writable(path: str) -> None:
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path) or path.endswith(("/", os.sep)):
        raise OSError(f"cannot write {path}: it is a folder")
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise OSError(f"cannot write {path}: it is read-only")
    if is_stream(path):
        return
    if not os.path.isdir(folder):
        raise OSError(f"cannot write {path}: there is no folder {folder}")
    if not os.access(folder, os.W_OK | os.X_OK):
        raise OSError(f"cannot write {path}: the folder {folder} is read-only")
