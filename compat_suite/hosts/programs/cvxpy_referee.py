"""A CVXPY problem's minimum by other solvers, from a compilation that shares nothing with ours."""

from __future__ import annotations

import math
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.optimize
from cvxpy.reductions.solvers.conic_solvers.clarabel_conif import CLARABEL

from compat_suite.hosts.programs.arrays import Arrays
from compat_suite.hosts.programs.proof import proved_minimum

_CERTAIN = (cp.OPTIMAL, cp.INFEASIBLE, cp.UNBOUNDED)


class _Compiler(CLARABEL):  # type: ignore[misc]
    """Compiles as for Clarabel, which has every bound as a row, but lets integers pass."""

    MIP_CAPABLE = True
    MI_SUPPORTED_CONSTRAINTS = CLARABEL.SUPPORTED_CONSTRAINTS

    def name(self) -> str:
        return "REFEREE"


_COMPILER = _Compiler()


def minimum_of(problem: Any) -> float:
    """Return the value of a solved problem as that of a minimisation; NaN if it is in doubt."""
    if problem.status not in _CERTAIN:
        return math.nan
    return float(problem.value) * (1 if isinstance(problem.objective, cp.Minimize) else -1)


def has_integers(problem: Any) -> bool:
    has_set = any(isinstance(constraint, cp.FiniteSet) for constraint in problem.constraints)
    return has_set or problem.is_mixed_integer()


def clear_values(problem: Any) -> None:
    """CVXPY's ``sum_largest`` may fail to compile, for any solver, while variables have values."""
    for variable in problem.variables():
        variable.save_value(None)


class Referee:
    """Clarabel, or for integers the HiGHS in SciPy. CVXPY's own route to that infers bounds."""

    def __init__(self, problem: Any) -> None:
        self._problem = cp.Problem(problem.objective, problem.constraints)
        self.name = "HiGHS" if has_integers(problem) else "Clarabel"

    def minimum(self) -> float:
        clear_values(self._problem)
        return self._by_highs() if self.name == "HiGHS" else self._by_clarabel()

    def proved_minimum(self) -> float:
        clear_values(self._problem)
        arrays, offset = self._compiled()
        return proved_minimum(arrays) + offset

    def _by_clarabel(self) -> float:
        try:
            self._problem.solve(solver="CLARABEL")
        except cp.SolverError:
            return math.nan
        return minimum_of(self._problem)

    def _by_highs(self) -> float:
        arrays, offset = self._compiled()
        result = scipy.optimize.milp(
            arrays.c,
            integrality=arrays.integrality,
            bounds=(arrays.col_lower, arrays.col_upper),
            constraints=(arrays.A, arrays.row_lower, arrays.row_upper),
            options={"mip_rel_gap": 0},
        )
        return offset + {0: result.fun, 2: math.inf, 3: -math.inf}.get(result.status, math.nan)

    def _compiled(self) -> tuple[Arrays, float]:
        data, _, inverse = self._problem.get_problem_data(_COMPILER)
        c, b, x = data["c"], data["b"], data["param_prob"].x
        row_lower = np.where(np.arange(b.size) < data["dims"].zero, b, -np.inf)
        is_boolean, is_integer = (np.isin(range(c.size), i) for i in (x.boolean_idx, x.integer_idx))
        columns = np.where(is_boolean, 0, -np.inf), np.where(is_boolean, 1, np.inf)
        kinds = (is_boolean | is_integer).astype(int)
        arrays = Arrays(c, data["A"].toarray(), row_lower, b, *columns, kinds)
        return arrays, float(inverse[-1]["offset"])
