"""The ``programs`` command: the campaign through the hosts, which is in ``hosts/programs``."""

from __future__ import annotations

import re
import traceback
from collections.abc import Sequence

from compat_suite.checks.routes import require_host
from compat_suite.errors import UsageError
from compat_suite.hosts.programs import driver
from compat_suite.report import Report, crashed


def run(seed: int, count: int, hosts: Sequence[str], jobs: int) -> Report:
    _require_installed(hosts)
    tally = driver.run(seed, count, hosts, jobs)
    rows = [
        {"instance": str(result.program), "result": result.outcome, "faults": [result.fault]}
        for result in tally.faults
    ]
    return Report(rows, {host: dict(counts) for host, counts in tally.counts.items()}, not rows)


def run_one(name: str) -> Report:
    """Print the program and its outcome, or the traceback of its fault."""
    match = re.fullmatch(r"(\w+):\d+:\d+", name)
    if match is None or match[1] not in driver.HOSTS:
        hosts = ", ".join(driver.HOSTS)
        raise UsageError(f"expected HOST:SEED:NUMBER with one of the hosts {hosts}, not {name!r}")
    _require_installed([match[1]])
    try:
        return Report(
            [{"instance": name, "result": driver.reproduce(name), "faults": []}], {}, True
        )
    except Exception as error:
        traceback.print_exc()
        return Report([{"instance": name, **crashed(error)}], {}, False)


def _require_installed(hosts: Sequence[str]) -> None:
    for host in hosts:
        require_host(host)
