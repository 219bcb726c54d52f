"""``DropinCvxpySolver`` with the options and the statuses of one of CVXPY's solvers."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.reductions.solution import Solution as CvxpySolution

from dropin_lp.adapters.cvxpy.options import refuse_lazy, solve_arguments
from dropin_lp.adapters.cvxpy.solver_model import SolverModel
from dropin_lp.adapters.cvxpy.unnamed import MIP_FIGURES, UnnamedSolver
from dropin_lp.adapters.option_names import own_features
from dropin_lp.adapters.scipy.options import ALGORITHMS, OUR_METHODS, linprog_options, milp_options
from dropin_lp.adapters.standing_in import NoCounterpart, standing_in
from dropin_lp.core.callers import muted
from dropin_lp.core.solution import Status

_LIMITS = (Status.TIME_LIMIT, Status.ITERATION_LIMIT, Status.NODE_LIMIT)
# The attributes of CyLP's models, which CVXPY sets, by HiGHS's names for them.
_CBC_NAMES = {
    "maximumSeconds": "time_limit",
    "maximumNodes": "mip_max_nodes",
    "maximumSolutions": "mip_max_improving_sols",
    "maxNumIteration": "simplex_iteration_limit",
    "allowableGap": "mip_abs_gap",
    "allowableFractionGap": "mip_rel_gap",
    "numberThreads": "threads",
    "primalTolerance": "primal_feasibility_tolerance",
    "dualTolerance": "dual_feasibility_tolerance",
    "integerTolerance": "mip_feasibility_tolerance",
    "presolve": "presolve",
}
_CBC_LP_ONLY = ("maxNumIteration", "primalTolerance", "dualTolerance", "presolve")
_CBC_TUNING = ("automaticScaling", "scaling", "infeasibilityCost", "use_quad_obj")
_NOT_OPTIONS = {"bounds", "integrality"}  # CVXPY refuses them among the scipy_options


class StandIn(UnnamedSolver):
    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """For the named solver, a relative gap is that of the objective without its constant."""
        data, inverse_data = super().apply(problem)
        data[settings.OFFSET] = 0.0
        return data, inverse_data

    def invert(self, solved: SolverModel, inverse_data: Any) -> Any:
        solution = super().invert(solved, inverse_data)
        if solution.status in settings.SOLUTION_PRESENT:
            solution.opt_val += inverse_data[settings.OFFSET]
        return solution

    def check(self, solver_opts: dict[str, Any], is_lp: bool) -> None:
        """Raise what a solve would raise for these options."""
        if solver_opts:
            with muted():  # the solve will warn
                self._arguments(solver_opts, False, is_lp)

    def _arguments(self, solver_opts: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        with standing_in():
            return self._translate(dict(solver_opts), verbose, is_lp)

    def _translate(self, given: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        raise NotImplementedError


class ForHighs(StandIn):
    def _translate(self, given: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        return solve_arguments(given, verbose)

    def invert(self, solved: SolverModel, inverse_data: Any) -> Any:
        """With HiGHS, a limit before the first point is no error. We give NaN for its zeros."""
        if solved.solution.x is not None or solved.solution.status not in _LIMITS:
            return super().invert(solved, inverse_data)
        values = {inverse_data[self.VAR_ID]: np.full(solved.model.n_cols, math.nan)}
        return CvxpySolution(settings.USER_LIMIT, math.nan, values, None, self._stats(solved))


class ForCbc(StandIn):
    _AT_LIMIT = settings.OPTIMAL_INACCURATE

    def _translate(self, given: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        verbose = bool(given.pop("logLevel", given.pop("solver_verbose", verbose)))
        if "allowablePercentageGap" in given:
            given["allowableFractionGap"] = given.pop("allowablePercentageGap") / 100
        ours = {name: given.pop(name) for name in own_features(given.items())}
        renamed = {"mip_rel_gap": 0.0, **ours}
        for name, value in given.items():
            if name in _CBC_TUNING or (name in _CBC_LP_ONLY and not is_lp):
                continue
            if name not in _CBC_NAMES:
                raise NoCounterpart(name)
            renamed[_CBC_NAMES[name]] = value
        return solve_arguments(renamed, verbose)


class ForScipy(StandIn):
    """CVXPY's own ``SCIPY`` would reach us too, but with the wrong bounds that it can infer."""

    _AT_LIMIT = settings.OPTIMAL_INACCURATE

    def _translate(self, given: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        options = dict(given.pop("scipy_options", {}))
        refuse_lazy(options)
        method = options.pop("method", "highs")
        if method not in (OUR_METHODS if is_lp else ("highs",)):
            raise NoCounterpart(f"method={method!r}")
        if misplaced := (given.keys() - {"solver_verbose"}) | (options.keys() & _NOT_OPTIONS):
            raise NoCounterpart(min(misplaced))
        arguments = linprog_options(options, is_lp) if is_lp else milp_options(options)
        return {"verbose": verbose, "algorithm": ALGORITHMS[OUR_METHODS[method]], **arguments}

    def _stats(self, solved: SolverModel) -> dict[str, Any]:
        extra = {name: getattr(solved, name) for name in MIP_FIGURES}
        return super()._stats(solved) | {settings.EXTRA_STATS: extra}


class ForConic(StandIn):
    """For Clarabel, OSQP, ECOS and SCS. But for a time limit, their options tune their own methods.

    That includes their tolerances and their counts of iterations: our answers meet ours.
    """

    def _translate(self, given: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        if not is_lp:
            raise NoCounterpart("a continuous solver's refusal of integers")
        ours = {name: given[name] for name in own_features(given.items())}
        seconds = given.get("time_limit") or given.get("time_limit_secs")  # 0 is none
        return solve_arguments({**ours, "time_limit": seconds} if seconds else ours, verbose)


STAND_INS = {"HIGHS": ForHighs(), "CBC": ForCbc(), "SCIPY": ForScipy()}
STAND_INS |= dict.fromkeys(("CLARABEL", "OSQP", "ECOS", "SCS"), ForConic())
