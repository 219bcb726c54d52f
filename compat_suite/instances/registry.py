"""The public instances: where each is published, its checksum, and how to download it."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import pooch

REGISTRY = Path(__file__).with_name("registry.tsv")


class Entry(NamedTuple):
    file: str  # set/name.lp, or set/name.mps perhaps with the suffix of its packing
    sha256: str
    url: str

    @property
    def set(self) -> str:
        return self.file.split("/")[0]


def entries(registry: Path = REGISTRY) -> list[Entry]:
    with open(registry, encoding="utf-8", newline="") as stream:
        return [Entry(**row) for row in csv.DictReader(stream, delimiter="\t")]


def cache_folder() -> Path:
    return Path(pooch.os_cache("dropin_lp"), "instances")


def fetch(wanted: Iterable[Entry], folder: Path) -> Iterator[tuple[Entry, str | None]]:
    """Download what is missing or damaged. Yield each entry, with the error if it failed."""
    pooch.get_logger().setLevel("WARNING")
    for entry in wanted:
        target = folder / entry.file
        try:
            pooch.retrieve(entry.url, f"sha256:{entry.sha256}", target.name, target.parent)
        except (OSError, ValueError) as error:  # no connection or no file; a wrong checksum
            yield entry, str(error)
        else:
            yield entry, None
