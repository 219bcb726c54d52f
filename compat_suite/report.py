"""Tables that are printed as their rows come in, and what a command hands back."""

from __future__ import annotations

import json
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any, NamedTuple

from compat_suite.instances.catalogue import Instance

Record = dict[str, Any]  # plain values, fit for JSON
Case = tuple[Record, Callable[[], Record]]  # the start of a record, and what finds the rest


class Report(NamedTuple):
    rows: list[Record]
    summary: Record
    passed: bool


class Table:
    """``columns`` holds each one's heading, key in a record, alignment and width, and format."""

    def __init__(self, *columns: tuple[str, str, str, str]) -> None:
        self._columns = columns
        self._print([heading for heading, *_ in columns])

    def add(self, record: Record) -> None:
        values = [(record.get(key), form) for _, key, _, form in self._columns]
        self._print(["-" if value is None else format(value, form) for value, form in values])

    def _print(self, cells: list[str]) -> None:
        layouts = [layout for _, _, layout, _ in self._columns]
        print("  ".join(map(format, cells, layouts)).rstrip(), flush=True)


INSTANCE_COLUMNS = (("", "progress", ">7", ""), ("instance", "instance", "<25", ""))


class Journal:
    """A file of JSON lines, each appended at once. Without a path it keeps nothing."""

    def __init__(self, path: Path | None) -> None:
        self._path, self._lock = path, threading.Lock()

    def add(self, record: Record) -> None:
        if self._path is None:
            return
        with self._lock, open(self._path, "ab+") as stream:
            stream.seek(max(stream.tell() - 1, 0))
            start = b"" if stream.read(1) in (b"", b"\n") else b"\n"  # after a line cut short
            stream.write(start + json.dumps(record).encode() + b"\n")

    def read(self) -> Iterator[Record]:
        """Skip a line that an interruption cut short."""
        if self._path is not None and self._path.exists():
            for line in self._path.read_bytes().splitlines():
                with suppress(ValueError):
                    if isinstance(record := json.loads(line), dict):
                        yield record


def examine_each(
    instances: Sequence[Instance], table: Table, examine: Callable[[Instance], Record]
) -> list[Record]:
    """Return each instance's record, and print it as it comes."""
    cases = [({"instance": i.label}, partial(examine, i)) for i in instances]
    return examine_cases(cases, table, 1, Journal(None))


def examine_cases(cases: Sequence[Case], table: Table, jobs: int, journal: Journal) -> list[Record]:
    """Return the records in the order in which they finish, printing and storing each at once."""
    rows: list[Record] = []
    for found in _in_turn(cases) if jobs == 1 else _at_once(cases, jobs):
        rows.append({"progress": f"{len(rows) + 1}/{len(cases)}", **found})
        journal.add(rows[-1])
        table.add(rows[-1])
    return rows


def _in_turn(cases: Sequence[Case]) -> Iterator[Record]:
    """A terminal shows which one is running."""
    for number, case in enumerate(cases, 1):
        if sys.stdout.isatty():
            progress = f"{number}/{len(cases)}"
            print(f"{progress:>7}  {case[0]['instance']}", end="\r", flush=True)
        yield _examined(case)


def _at_once(cases: Sequence[Case], jobs: int) -> Iterator[Record]:
    with ThreadPool(jobs) as pool:  # unlike an executor's, its threads do not hold up Ctrl-C
        yield from pool.imap_unordered(_examined, cases)


def _examined(case: Case) -> Record:
    start, examine = case
    try:
        return start | examine()
    except Exception as error:  # one crash must not hide the other results
        return start | crashed(error)


def by_set(rows: list[Record]) -> dict[str, list[Record]]:
    sets: dict[str, list[Record]] = {}
    for row in rows:
        sets.setdefault(row["instance"].rpartition("/")[0], []).append(row)
    return sets


def outcome(faults: list[str], note: str = "") -> Record:
    text = f"FAILED: {'; '.join(faults)}" if faults else f"ok ({note})" if note else "ok"
    return {"faults": faults, "result": text}


def crashed(error: Exception) -> Record:
    return outcome([f"{type(error).__name__}: {error}"])


def failures(rows: list[Record]) -> list[str]:
    """Print the rows that failed once more, and return their names."""
    failed = [row for row in rows if row["faults"]]
    for row in failed:
        print(f"{row['instance']}: {row['result']}")
    return [row["instance"] for row in failed]
