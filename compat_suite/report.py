"""Tables that are printed as their rows come in, and what a command hands back."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from compat_suite.instances.catalogue import Instance

Record = dict[str, Any]  # plain values, fit for JSON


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


def _with_progress(instances: Sequence[Instance]) -> Iterator[tuple[Instance, Record]]:
    """Yield each instance with the start of its record. A terminal shows which one is running."""
    for number, instance in enumerate(instances, 1):
        progress = f"{number}/{len(instances)}"
        if sys.stdout.isatty():
            print(f"{progress:>7}  {instance.label}", end="\r", flush=True)
        yield instance, {"progress": progress, "instance": instance.label}


def examine_each(
    instances: Sequence[Instance], table: Table, examine: Callable[[Instance], Record]
) -> list[Record]:
    """Return each instance's record, and print it as it comes."""
    rows = []
    for instance, row in _with_progress(instances):
        try:
            row |= examine(instance)
        except Exception as error:  # one crash must not hide the other results
            row |= crashed(error)
        table.add(row)
        rows.append(row)
    return rows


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
