"""How each answer stands to HiGHS's, and the count of those that ``check`` ends with."""

from __future__ import annotations

from enum import StrEnum

from compat_suite.report import Record


class Standing(StrEnum):
    """Of an answer without a fault."""

    AGREES = "agrees"
    OVERRULES = "overrules"  # HiGHS says otherwise, and our evidence checks
    DOUBTED = "doubted"  # HiGHS says otherwise, and we have said that we are not sure
    UNCOMPARED = "uncompared"  # HiGHS did not finish; for a MILP, either solver


_HEADINGS = {
    Standing.OVERRULES: "overrule HiGHS, on evidence that checks",
    Standing.DOUBTED: "differ from HiGHS, and say that they are not sure",
    Standing.UNCOMPARED: "have no fault, but could not be compared with HiGHS",
}


def print_standings(rows: list[Record], route: str = "") -> None:
    """Count the answers that agree, and list the others that have no fault."""
    passed = [row for row in rows if not row["faults"]]
    n_agreeing = sum(row["standing"] == Standing.AGREES for row in passed)
    print(f"{n_agreeing} of {len(rows)} agree with HiGHS{route and f' through {route}'}.")
    for standing, heading in _HEADINGS.items():
        listed = [row for row in passed if row["standing"] == standing]
        if listed or standing == Standing.OVERRULES:
            print(f"{len(listed)} {heading}{':' if listed else '.'}")
        for row in listed:
            print(f"  {row['instance']}: {row['result']}")
    if len(passed) < len(rows):
        print(f"{len(rows) - len(passed)} FAILED.")
