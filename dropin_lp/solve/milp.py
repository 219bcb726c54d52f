"""Solve a model with discrete conditions or lazy rows, and settle the verdict."""

from __future__ import annotations

from dataclasses import replace
from math import inf

import numpy as np

from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.tolerances import CLEAR_VIOLATION
from dropin_lp.mip.common.outcome import Outcome
from dropin_lp.mip.formulation import Formulation
from dropin_lp.mip.lazy_rays import outlasts_separator
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.stages import Stages
from dropin_lp.mip.starts import widened_to_hold, with_integers_at
from dropin_lp.mip.sub_mip import search_briefly
from dropin_lp.solve.doubts import FAR_LAZY_ROW
from dropin_lp.solve.method import Method
from dropin_lp.solve.milp_points import add_point
from dropin_lp.verify.certificates import has_crossed_bounds, proves_unbounded

START_WORK = 1e9  # to complete a partial start
CONFIRMING_NODES = 20  # without presolve, to prove or refute its "infeasible"


def solve(form: Formulation, x0: Vector | None) -> list[Solution]:
    """Return a solution for each point that was asked for and found; or else one without."""
    settings, monitor, journal = form.settings, form.monitor, form.journal
    if not form.model.indicators and has_crossed_bounds(form.problem):
        return [Solution(Status.INFEASIBLE, nodes=0, bound=inf)]
    if (
        monitor.log
        and settings.options.threads > 1
        and settings.options.iteration_limit is not None
    ):
        monitor.log("The search uses one thread, so as to keep the iteration limit")
    try:
        incumbent = form.incumbent(may_stop=x0 is None)  # a start is returned at any limit
    except TimeoutError:
        return [Solution(Status.TIME_LIMIT, nodes=0, bound=-inf)]
    method = Method(settings, monitor, is_root=True)
    may_choose = settings.options.algorithm in ("auto", "ipm")
    stages = Stages(settings, monitor, None, method.solve if may_choose else None, journal)
    if x0 is not None:
        _try_start(incumbent, form.padded(form.units.own_point(x0), incumbent))
        journal.add_point(incumbent.objective, "start point")
    if form.has_slacks(incumbent):
        incumbent, outcome = _search_for_big_ms(form, incumbent, stages)
    else:
        outcome = _search_lazily(incumbent, stages, settings.node_limit)
    verdict = _verdict(form, incumbent, outcome)
    verdict.ipm_iterations = method.ipm_iterations
    verdict.crossover_iterations = method.crossover_iterations
    journal.show_end(outcome, incumbent.objective)
    _log_totals(form, stages)
    solutions = []
    for x in form.points(incumbent) if outcome.ray_start is None else [outcome.ray_start]:
        solutions.append(replace(verdict))
        add_point(solutions[-1], x, form, incumbent)
    return solutions or [verdict]


def _try_start(incumbent: ModelIncumbent, x0: Vector) -> None:
    """Take the start as it is; or else search the rest with its known integers fixed."""
    incumbent.offer_array(np.nan_to_num(x0))
    if np.isnan(x0).any():
        search_briefly(incumbent, with_integers_at(incumbent.problem, x0), START_WORK)


def _search_for_big_ms(
    form: Formulation, incumbent: ModelIncumbent, stages: Stages
) -> tuple[ModelIncumbent, Outcome]:
    """Start again once there is a cutoff, which often bounds the indicators' columns."""
    node_limit, role = stages.settings.node_limit, stages.role
    stages.role = role._replace(stops_at_cutoff=True)
    first = _search_lazily(incumbent, stages, node_limit)
    stages.role = role
    if first.status is not Status.NODE_LIMIT or first.nodes >= node_limit:
        return incumbent, first
    incumbent = form.tightened(incumbent)
    second = _search_lazily(incumbent, stages, node_limit - first.nodes)
    bound = max(first.bound, second.bound)
    return incumbent, replace(second, nodes=first.nodes + second.nodes, bound=bound)


def _search_lazily(incumbent: ModelIncumbent, stages: Stages, node_limit: int) -> Outcome:
    """While the known rows leave a ray, look for lazy rows that end it, and start again."""
    while True:
        n_rows = incumbent.n_lazy_rows()
        outcome = _search(incumbent, stages, node_limit)
        if outcome.status is not Status.UNBOUNDED or incumbent.separator is None:
            return outcome
        if incumbent.n_lazy_rows() == n_rows and outcome.ray is not None:
            outcome.ray_start = incumbent.own_point()
            outlasts = outlasts_separator(incumbent, outcome.ray)
            if stages.role.journal:
                stages.role.journal.add_point(incumbent.objective, "ray search")
            if outlasts:
                return outcome
        if incumbent.n_lazy_rows() == n_rows and stages.monitor.may_go_on():
            return replace(outcome, status=Status.NUMERICAL_ERROR, bound=-inf)


def _search(incumbent: ModelIncumbent, stages: Stages, node_limit: int) -> Outcome:
    if stages.settings.options.presolve:
        outcome = _search_presolved(incumbent, stages, node_limit)
    else:
        outcome = stages.solve_as_given(incumbent, node_limit, as_fallback=False)
    if outcome.is_refuted and (x := incumbent.best_point()) is not None:
        if incumbent.separator is not None and not incumbent.is_feasible(x):
            return outcome  # a later row has cut off the point, but it stays accepted
        stages.monitor.note_recovery("widen the bounds to hold the best point")
        outcome = stages.solve(incumbent, node_limit, widened_to_hold(incumbent.problem, x))
    if outcome.is_refuted:
        return replace(outcome, status=Status.NUMERICAL_ERROR, bound=-inf)
    return outcome


def _search_presolved(incumbent: ModelIncumbent, stages: Stages, node_limit: int) -> Outcome:
    """Search the presolved problem; and the given one for a certificate, or if a doubt is left."""
    n_rows = incumbent.n_lazy_rows()
    outcome = stages.solve(incumbent, node_limit)
    if outcome.status is Status.UNBOUNDED and incumbent.n_lazy_rows() > n_rows:
        return outcome
    if outcome.status is Status.INFEASIBLE:
        check = stages.solve_as_given(incumbent, CONFIRMING_NODES, as_fallback=True)
        if check.status not in (Status.NODE_LIMIT, Status.NUMERICAL_ERROR):
            return check if incumbent.objective < inf else replace(check, nodes=outcome.nodes)
        if incumbent.objective == inf and _is_clearly_infeasible(incumbent, stages, outcome):
            return outcome
    elif not (outcome.status in (Status.UNBOUNDED, Status.NUMERICAL_ERROR) or outcome.is_refuted):
        return outcome
    if outcome.status is not Status.UNBOUNDED:
        stages.monitor.note_recovery("search the problem as given")
    return stages.solve_as_given(incumbent, node_limit, as_fallback=True)


def _is_clearly_infeasible(incumbent: ModelIncumbent, stages: Stages, outcome: Outcome) -> bool:
    """A search proves it as it proves an optimum; presolve alone must do so by a wide margin."""
    if outcome.nodes > 0:
        return True
    options = stages.settings.options
    lenient = options._replace(primal_tolerance=max(options.primal_tolerance, CLEAR_VIOLATION))
    again = Stages(Settings(lenient), stages.monitor).solve(incumbent, 0)
    return again.status is Status.INFEASIBLE


def _verdict(form: Formulation, incumbent: ModelIncumbent, outcome: Outcome) -> Solution:
    bound = form.units.users_objective(outcome.bound)
    solution = Solution(outcome.status, nodes=outcome.nodes, bound=bound)
    if outcome.status is Status.INFEASIBLE:
        if outcome.farkas is not None and not form.model.indicators:
            farkas = outcome.farkas * form.units.row_factors()
            solution.farkas = farkas / abs(farkas).max()
    if outcome.status is Status.UNBOUNDED:
        if outcome.ray is not None and proves_unbounded(incumbent.checked_problem(), outcome.ray):
            ray = form.units.users_point(outcome.ray)
            solution.ray = ray / abs(ray).max()
            solution.doubt = FAR_LAZY_ROW if form.separator else None
        else:
            solution.status = Status.NUMERICAL_ERROR
    return solution


def _log_totals(form: Formulation, stages: Stages) -> None:
    if stages.statistics:
        for line in stages.statistics.table():
            form.monitor.log(line)
        if lazy := form.separator:
            form.monitor.log(f"Lazy constraints: calls {lazy.n_calls}, rows {lazy.n_rows}")
