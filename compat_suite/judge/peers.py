"""HiGHS and CBC on an integer problem, with one thread and the same gap as ours."""

from __future__ import annotations

import importlib.util
import re
import subprocess
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from compat_suite.judge import referee
from dropin_lp import Model, Solution, Status

GRACE = 1.2  # CBC may overrun its limit by this factor and a second, before it is killed
_CBC_STATUSES = {
    "Optimal": Status.OPTIMAL,
    "Infeasible": Status.INFEASIBLE,
    "Integer": Status.INFEASIBLE,
    "Unbounded": Status.UNBOUNDED,
    "Stopped": Status.TIME_LIMIT,
}


def solve_highs(lp: Any, time_limit: float, gap: float) -> Solution:
    """``x`` is HiGHS's best point, also at a limit."""
    highs = referee.loaded(lp, time_limit=time_limit)
    highs.setOptionValue("mip_rel_gap", gap)
    start = time.perf_counter()
    referee.run(highs)
    solution = referee.answer(highs, time.perf_counter() - start)
    info, point = highs.getInfo(), highs.getSolution()
    solution.nodes, solution.bound = info.mip_node_count, info.mip_dual_bound
    if point.value_valid and np.isfinite(info.objective_function_value):
        solution.x, solution.objective = np.array(point.col_value), info.objective_function_value
    return solution


def pulp_cbc(**settings: Any) -> Any:
    """Return PuLP's solver for CBC, or None. PuLP 3 bundles it; PuLP 4 needs one installed."""
    if importlib.util.find_spec("pulp") is None:
        return None
    import pulp

    for name in ("PULP_CBC_CMD", "COIN_CMD"):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            solver = getattr(pulp, name)(msg=False, **settings) if hasattr(pulp, name) else None
        if solver is not None and solver.available():
            return solver
    return None


def solve_cbc(program: str, path: Path, model: Model, time_limit: float, gap: float) -> Solution:
    """``seconds`` is the time of the process, less that of one which only reads the file."""
    with tempfile.TemporaryDirectory() as folder:
        plain, answer = Path(folder, "model.mps"), Path(folder, "answer.txt")
        plain.write_bytes(referee.unpacked(path))
        reading = [program, str(plain), *(["-max"] if model.maximize else [])]
        solving = [*reading, "-timeMode", "elapsed", "-sec", str(time_limit), "-ratio", str(gap)]
        try:
            overhead = min(_timed([*reading, "-quit"], time_limit + 10.0) for _ in range(2))
            seconds = _timed([*solving, "-solve", "-solu", str(answer)], GRACE * time_limit + 1.0)
        except subprocess.TimeoutExpired:
            return Solution(Status.TIME_LIMIT, seconds=time_limit)
        solution = _parsed(answer, model) if answer.exists() else Solution(Status.NUMERICAL_ERROR)
    solution.seconds = max(seconds - overhead, 1e-3)
    return solution


def _timed(command: list[str], timeout: float) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=timeout)
    return time.perf_counter() - start


def _parsed(answer: Path, model: Model) -> Solution:
    """After its verdict, CBC lists number, name, value and cost of the nonzero columns."""
    verdict, *lines = answer.read_text(errors="replace").splitlines()
    solution = Solution(_CBC_STATUSES.get(verdict.split()[0], Status.NUMERICAL_ERROR))
    if solution.status in (Status.OPTIMAL, Status.TIME_LIMIT) and "no integer" not in verdict:
        solution.x = np.zeros(model.n_cols)
        for line in lines:
            fields = re.sub(r"^\*\*", "", line).split()
            solution.x[int(fields[0])] = float(fields[-2])
        solution.objective = float(model.c @ solution.x) + model.offset
    return solution
