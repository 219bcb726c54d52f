"""How promptly a solve obeys its time limit, and Ctrl-C. Run ``python -m compat_suite.limits``.

The largest instances of each set are stopped at times that fall in every stage of their solves.
"""

from __future__ import annotations

import copy
import signal
import sys
import time
import warnings
from collections.abc import Iterator

from compat_suite import instances
from compat_suite.report import Table
from compat_suite.transforms import relaxed
from dropin_lp import Model, Status, read

SETS = ("netlib", "kennington", "miplib3")
N_LARGEST = 3
TIMES = (0.01, 0.03, 0.1, 0.3, 0.7, 1.5)
LIMIT_SLACK, LIMIT_SHARE, INTERRUPT_SLACK = 0.1, 0.1, 0.2


def main() -> int:
    table = Table(
        ("instance", "instance", "<22", ""),
        ("algorithm", "algorithm", "<9", ""),
        ("over the limit, s", "overrun", ">17", ".3f"),
        ("after Ctrl-C, s", "delay", ">15", ".3f"),
        ("result", "result", "", ""),
    )
    n_late = 0
    for label, model, algorithm in _cases():
        overruns = {
            at: late for at in TIMES if (late := _overrun(model, algorithm, at)) is not None
        }
        delay = max((_delay(model, algorithm, at) for at in overruns), default=0.0)
        is_late = delay > INTERRUPT_SLACK or any(
            late > max(LIMIT_SLACK, LIMIT_SHARE * at) for at, late in overruns.items()
        )
        n_late += is_late
        figures = {"overrun": max(overruns.values(), default=0.0), "delay": delay}
        result = "LATE" if is_late else "ok"
        table.add({"instance": label, "algorithm": algorithm, **figures, "result": result})
    return 1 if n_late else 0


def _cases() -> Iterator[tuple[str, Model, str]]:
    for name in SETS:
        members = instances.members(name, instances.data_folder())
        instances.require_files(members)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            models = {member.label: read(member.path) for member in members if member.path}
        for label in sorted(models, key=lambda label: -models[label].n_nonzeros)[:N_LARGEST]:
            if name in instances.MILP_SETS:
                yield label, models[label], "auto"
            else:
                for algorithm in ("dual", "primal", "ipm"):
                    yield label, relaxed(models[label]), algorithm


def _overrun(model: Model, algorithm: str, limit: float) -> float | None:
    """Return None if the solve ended by itself in time."""
    fresh, start = copy.copy(model), time.perf_counter()
    status = fresh.solve(algorithm=algorithm, time_limit=limit).status
    overrun = time.perf_counter() - start - limit
    return overrun if overrun > 0 or status == Status.TIME_LIMIT else None


def _delay(model: Model, algorithm: str, at: float) -> float:
    fresh, previous = copy.copy(model), signal.signal(signal.SIGALRM, signal.default_int_handler)
    start = time.perf_counter()
    try:
        signal.setitimer(signal.ITIMER_REAL, at)
        fresh.solve(algorithm=algorithm, time_limit=at + 10.0)
        signal.setitimer(signal.ITIMER_REAL, 0.0)
    except KeyboardInterrupt:
        pass
    finally:
        signal.signal(signal.SIGALRM, previous)
    return time.perf_counter() - start - at


if __name__ == "__main__":
    try:
        sys.exit(main())
    except instances.UsageError as error:
        sys.exit(f"error: {error}")
