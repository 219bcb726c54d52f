"""The solver for Pyomo's current interface, ``pyomo.contrib.solver``."""

from __future__ import annotations

import datetime
import math
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from typing import Any

from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common.base import Availability, SolverBase
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.util import NoFeasibleSolutionError, NoOptimalSolutionError
from pyomo.core.staleflag import StaleFlagManager

from dropin_lp.adapters.hooks import SolutionLimit
from dropin_lp.adapters.pyomo.loader import DropinSolutionLoader
from dropin_lp.adapters.pyomo.options import DropinConfig, solve_arguments, without_solution_limit
from dropin_lp.adapters.pyomo.solver_model import SolverModel
from dropin_lp.core.solution import Status

_VERSION = tuple(map(int, re.findall(r"\d+", metadata.version("dropin_lp"))[:3]))
_CONDITIONS = {
    Status.OPTIMAL: TerminationCondition.convergenceCriteriaSatisfied,
    Status.INFEASIBLE: TerminationCondition.provenInfeasible,
    Status.UNBOUNDED: TerminationCondition.unbounded,
    Status.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Status.ITERATION_LIMIT: TerminationCondition.iterationLimit,
    Status.NODE_LIMIT: TerminationCondition.iterationLimit,  # as for HiGHS and Gurobi
    Status.INTERRUPTED: TerminationCondition.interrupted,
    Status.NUMERICAL_ERROR: TerminationCondition.error,
}


class DropinPyomoSolver(SolverBase):  # type: ignore[misc]
    """Solve Pyomo's LPs and MILPs in this process.

    After ``dropin_lp.install()``, the ``SolverFactory`` of ``pyomo.contrib.solver.common.factory``
    makes one for the name ``"dropin"``. Each solve reads the model afresh, so any change to it
    counts, and an LP goes on from the basis that the same model had last.

    Parameters
    ----------
    **settings
        Defaults for the settings of `solve`. They are kept in ``config``.

    Attributes
    ----------
    solver_model : SolverModel or None
        The native model and solution of the last solve, for explanations and exact values.
    """

    CONFIG = DropinConfig()
    name = "dropin"

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.solver_model: SolverModel | None = None

    def available(self) -> Any:
        """Return ``Availability.FullLicense``: the engine came with this module."""
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        """Return the version of dropin_lp."""
        return _VERSION

    def solve(self, model: Any, **settings: Any) -> Any:
        """Solve a model, and load the solution into it.

        Parameters
        ----------
        model : ConcreteModel or Block
            Its active objective, constraints and SOS are solved.
        **settings
            Pyomo's settings, for this solve only: ``time_limit``, ``rel_gap``, ``abs_gap``,
            ``threads``, ``tee``, ``warmstart_discrete_vars``, ``load_solutions``,
            ``raise_exception_on_nonoptimal_result``, ``symbolic_solver_labels`` and ``timer``.
            ``solver_options`` is a dict of the options of ``Model.solve``, such as ``exact``, or
            of HiGHS's.

        Returns
        -------
        Results
            Pyomo's, with ``termination_condition``, ``incumbent_objective``, ``objective_bound``
            and a ``solution_loader``.

        Raises
        ------
        IncompatibleModelError
            If the model is no LP or MILP. The message names the component.
        ValueError
            For a bad option, or a number in the model that is missing or not finite.
        NoOptimalSolutionError
            If no optimum was found, unless ``raise_exception_on_nonoptimal_result`` is false.
        NoFeasibleSolutionError
            If there is no point to load, unless ``load_solutions`` is false.
        """
        config = self._config_with(settings)
        results = self._run(model, config)
        if config.load_solutions:
            if results.solution_status is SolutionStatus.noSolution:
                raise NoFeasibleSolutionError()
            with _timed(config.timer, "load solution"):
                results.solution_loader.load_solution()
        return results

    def __getstate__(self) -> dict[str, Any]:
        """A copy, as for a worker process, has the settings. Their own class cannot be pickled."""
        return {"name": self.name, **self.config.value()}

    def __setstate__(self, settings: dict[str, Any]) -> None:
        type(self).__init__(self, **settings)

    def _config_with(self, settings: dict[str, Any]) -> Any:
        """Return a copy of ``config``. The options of one call add to the solver's own."""
        options = dict(self.config.solver_options.items())
        for name, value in dict(settings.get("solver_options") or {}).items():
            options.pop(name, None)  # so that it also wins over another name for the same option
            options[name] = value
        config = self.config({k: v for k, v in settings.items() if k != "solver_options"})
        for name, value in options.items():
            config.solver_options[name] = value
        if config.timer is None:
            config.timer = HierarchicalTimer()
        return config

    def _run(self, block: Any, config: Any) -> Any:
        """Solve, and return the results without loading them."""
        timestamp, start = datetime.datetime.now(datetime.UTC), time.perf_counter()
        arguments = solve_arguments(config)
        with _timed(config.timer, "read model"):
            solved = SolverModel(block, config.symbolic_solver_labels)
        with _timed(config.timer, "optimize"):
            solved.solution = solved.model.solve(**self._with_start(arguments, solved, config))
        self.solver_model = solved
        StaleFlagManager.mark_all_as_stale()

        results = _results(solved, SolutionLimit.stopped(arguments))
        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, str(arguments["log"])
        results.timing_info.start_timestamp, results.timing_info.timer = timestamp, config.timer
        results.timing_info.wall_time = time.perf_counter() - start
        is_optimal = results.solution_status is SolutionStatus.optimal
        if config.raise_exception_on_nonoptimal_result and not is_optimal:
            error = NoOptimalSolutionError()
            error.args = (f"dropin ended with '{solved.solution.status}'. {error}",)
            raise error
        return results

    def _with_start(
        self, arguments: dict[str, Any], solved: SolverModel, config: Any
    ) -> dict[str, Any]:
        if not solved.model.is_lp:
            x0 = solved._current_point() if config.warmstart_discrete_vars else None
            return {**arguments, "x0": x0}
        last = self.solver_model if arguments.get("warm_start", True) else None
        basis = None if last is None else solved._basis_from(last)
        return {**without_solution_limit(arguments), "basis": basis}


@contextmanager
def _timed(timer: Any, step: str) -> Iterator[None]:
    timer.start(step)
    try:
        yield
    finally:
        timer.stop(step)


def _results(solved: SolverModel, has_enough_solutions: bool) -> Any:
    solution, results = solved.solution, Results()
    results.solution_loader = DropinSolutionLoader(solved)
    results.termination_condition = _CONDITIONS[solution.status]
    if solution.status is Status.INTERRUPTED and has_enough_solutions:
        results.termination_condition = TerminationCondition.iterationLimit
    has_point = results.solution_loader.get_number_of_solutions() > 0
    if solution.status is Status.OPTIMAL:
        results.solution_status = SolutionStatus.optimal
    elif has_point:
        results.solution_status = SolutionStatus.feasible
    if solved.objective is not None:
        results.incumbent_objective = solution.objective if has_point else None
        results.objective_bound = _bound(solved)
    if "iteration_count" in results:  # until Pyomo 6.10
        results.iteration_count = solution.iterations
    results.timing_info.dropin_time = solution.seconds
    results.extra_info.simplex_iteration_count = solution.iterations - solution.ipm_iterations
    results.extra_info.ipm_iteration_count = solution.ipm_iterations
    results.extra_info.mip_node_count = solution.nodes
    return results


def _bound(solved: SolverModel) -> float | None:
    """Pyomo's word for no known bound is an infinite one."""
    solution = solved.solution
    if solution.status is Status.INFEASIBLE:
        return None
    if solution.bound is not None:
        return solution.bound
    if solution.status is Status.OPTIMAL:
        return solution.objective
    return math.inf if solved.model.maximize else -math.inf
