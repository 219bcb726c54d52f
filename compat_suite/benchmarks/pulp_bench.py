"""``bench pulp``: whole ``prob.solve`` calls with ``DropinSolver`` and with CBC."""

from __future__ import annotations

import importlib.util
import time
from collections.abc import Sequence
from functools import partial
from typing import Any

import dropin_lp
from compat_suite import report
from compat_suite.benchmarks.timing import race, ratios_text, time_ratios
from compat_suite.errors import UsageError
from compat_suite.judge import peers
from compat_suite.report import Record, Report, Table
from dropin_lp import Solution, Status
from dropin_lp.core.options import DEFAULTS

SEEDS = range(2)
CBC_RANGE = (0.01, 10.0)  # seconds; a model outside it is shown, and left out of the means
# For both solvers. Left alone, CBC would close the gap entirely.
SETTINGS: dict[str, Any] = {
    "timeLimit": CBC_RANGE[1],
    "gapRel": DEFAULTS.mip_rel_gap,
    "gapAbs": DEFAULTS.mip_abs_gap,
}


def families_among(names: Sequence[str]) -> list[str]:
    if importlib.util.find_spec("pulp") is None:
        raise UsageError("`bench pulp` needs PuLP; run `python -m pip install 'pulp<4'`")
    from compat_suite.instances.pulp_models import FAMILIES

    return [name for name in names if name in FAMILIES]


def run(only: Sequence[str] = ()) -> Report:
    cbc = peers.pulp_cbc(**SETTINGS)
    if cbc is None:
        raise UsageError("`bench pulp` needs CBC; run `python -m pip install 'pulp<4'`")
    from compat_suite.instances.pulp_models import FAMILIES

    table = Table(
        ("model", "instance", "<26", ""),
        ("seconds", "seconds", ">8", ".4f"),
        ("CBC", "cbc_seconds", ">8", ".4f"),
        ("ratio", "ratio", ">6", ".2f"),
        ("result", "result", "", ""),
    )
    rows = []
    for family in only or FAMILIES:
        for size in FAMILIES[family][1]:
            for seed in SEEDS:
                rows.append(_contest(family, size, seed, cbc))
                table.add(rows[-1])
    print()
    failed = report.failures(rows)
    counted = [row for row in rows if row["is_counted"] and not row["faults"]]
    summary = {
        name: _ratios([r for r in counted if r["family"] == name]) for name in only or FAMILIES
    }
    summary["all"] = _ratios(counted)
    print(f"Ours / CBC at the same gap, on {len(counted)} of {len(rows)} models:")
    for name, figures in summary.items():
        print(f"  {name:<20} {ratios_text(figures)}")
    return Report(rows, summary, not failed)


def _ratios(rows: list[Record]) -> Record:
    return time_ratios((row["seconds"], row["cbc_seconds"]) for row in rows)


def _contest(family: str, size: int, seed: int, cbc: Any) -> Record:
    solvers = dropin_lp.DropinSolver(msg=False, **SETTINGS), cbc
    ours, theirs = race([partial(_solve, family, size, seed, s) for s in solvers], CBC_RANGE[1])
    faults = []
    if ours.status == Status.NUMERICAL_ERROR:
        faults.append("no feasible point")
    elif ours.status == Status.OPTIMAL and theirs.objective is not None:
        assert ours.objective is not None
        if ours.objective - theirs.objective > DEFAULTS.mip_rel_gap * abs(ours.objective) + 1e-6:
            faults.append(f"CBC's point is better by {ours.objective - theirs.objective:.3g}")
    is_counted = theirs.status == Status.OPTIMAL and theirs.seconds >= CBC_RANGE[0]
    return {
        "instance": f"{family}-{size}-{seed}",
        "family": family,
        "seconds": ours.seconds,
        "cbc_seconds": theirs.seconds,
        "ratio": ours.seconds / theirs.seconds,
        "is_counted": is_counted,
        **report.outcome(faults, "" if is_counted else "left out, by CBC's time"),
    }


def _solve(family: str, size: int, seed: int, solver: Any) -> Solution:
    """``objective`` is that of the minimisation, and is set only for a point that PuLP accepts."""
    from compat_suite.instances.pulp_models import build

    problem = build(family, size, seed)
    start = time.perf_counter()
    problem.solve(solver)
    solution = Solution(Status.NUMERICAL_ERROR, seconds=time.perf_counter() - start)
    if problem.valid(1e-4):  # CBC hands its values over with few digits
        solution.status = Status.OPTIMAL
        solution.objective = int(problem.sense) * (problem.objective.value() or 0.0)
    if solution.seconds >= CBC_RANGE[1]:
        solution.status = Status.TIME_LIMIT
    return solution
