"""What has been published about the optimum of each public problem."""

from __future__ import annotations

import csv
import functools
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

OPTIMA = Path(__file__).with_name("optima.tsv")
EXACT_OPTIMA = Path(__file__).with_name("netlib_optima.tsv")


class Published(NamedTuple):
    status: str  # "optimal", "best_known" (a point without a proof) or "infeasible"
    objective: float | None = None  # in the model's own sense

    def __str__(self) -> str:
        if self.objective is None:
            return "published infeasibility"
        return f"published {self.status.replace('_', '-')} value {self.objective:.15g}"


@functools.cache
def published() -> dict[str, Published]:
    """Return the results by ``set/name``."""
    with open(OPTIMA, encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    return {f"{row['set']}/{row['name']}": _parsed(row) for row in rows}


def _parsed(row: dict[str, str]) -> Published:
    has_point = row["status"] != "infeasible"
    return Published(row["status"], float(row["objective"]) if has_point else None)


@functools.cache
def exact_optima() -> dict[str, Fraction]:
    """Return the 32 digits of Thorsten Koch's "The final NETLIB-LP results", by ``set/name``."""
    with open(EXACT_OPTIMA, encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    return {f"netlib/{row['name']}": Fraction(row["objective"]) for row in rows}
