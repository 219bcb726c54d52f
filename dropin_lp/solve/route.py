"""The route of a solve: to the LP or the MILP method, and back to the model's own terms."""

from __future__ import annotations

from collections.abc import Callable

from dropin_lp.core.model_data import ModelData
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Progress, Solution, Status, Vector, relative_gap
from dropin_lp.solve import lp
from dropin_lp.solve.warm_start import WarmStart
from dropin_lp.verify.certificates import has_crossed_bounds

Log = Callable[[str], object]


def solve(
    model: ModelData,
    options: Options,
    warm: WarmStart | None = None,
    x0: Vector | None = None,
    callback: Callable[[Progress], object] | None = None,
    log: Log | None = None,
    heartbeat: Callable[[], object] | None = None,
) -> tuple[Solution, WarmStart | None]:
    """Return the solution, and what the next solve can start from."""

    def report(
        x: Vector, phase: int, nodes: int | None = None, bound: float | None = None
    ) -> object:
        objective = float(model.c @ x) + model.offset
        bound = -bound if bound and model.maximize else bound
        return callback and callback(
            Progress(x, objective, monitor.iterations, phase, nodes, bound)
        )

    log = _with_printing(log) if options.verbose else log
    monitor = Monitor(options.time_limit, log, callback and report, model.maximize, heartbeat)
    if log:
        log(f"dropin_lp: {model.n_rows} rows, {model.n_cols} columns, {model.n_nonzeros} nonzeros")
    problem = Problem(model)
    settings = Settings(options)
    if not model.is_lp:
        from dropin_lp.solve import milp  # on first use: it would add half to the import's time

        solution = milp.solve(problem, model.sos, settings, monitor, x0)
    elif has_crossed_bounds(problem):
        solution = Solution(Status.INFEASIBLE)
    else:
        solution, warm = lp.solve(problem, settings, monitor, warm, x0)
    if model.maximize:
        _to_maximisation(solution)
    if solution.x is not None:
        solution.objective = float(model.c.dot(solution.x)) + model.offset
        if solution.bound is not None:
            solution.bound = (max if model.maximize else min)(solution.bound, solution.objective)
            solution.gap = relative_gap(solution.objective, solution.bound)
    solution.iterations = monitor.iterations
    solution.seconds = monitor.elapsed()
    if log:
        log(_summary(solution))
    return solution, warm


def _with_printing(log: Log | None) -> Log:
    def write(line: str) -> None:
        print(line, flush=True)
        if log:
            log(line)

    return write


def _to_maximisation(solution: Solution) -> None:
    # Subtracting from zero, unlike negating, makes no -0.0.
    if solution.row_duals is not None and solution.reduced_costs is not None:
        solution.row_duals = 0.0 - solution.row_duals
        solution.reduced_costs = 0.0 - solution.reduced_costs
    if solution.bound is not None:
        solution.bound = 0.0 - solution.bound


def _summary(solution: Solution) -> str:
    parts = [f"Status {solution.status}"]
    if solution.objective is not None:
        parts.append(f"objective {solution.objective:.12g}")
    if solution.nodes is not None:
        parts.append(f"{solution.nodes} nodes")
    if solution.ipm_iterations:
        parts.append(f"{solution.ipm_iterations} interior-point iterations")
    pivots = solution.iterations - solution.ipm_iterations
    return ", ".join([*parts, f"{pivots} pivots", f"{solution.seconds:.3f} s"])
