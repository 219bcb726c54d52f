"""The k best solutions of a PuLP problem."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from dropin_lp.adapters.pulp.solver_model import SolverModel
from dropin_lp.core.solution import Solution, Status


class Alternative:
    """One solution. ``alternative[x]`` is the value of the variable ``x``.

    Attributes
    ----------
    objective : float
        Its objective value.
    solution : Solution
        The same solution as arrays, in the order of ``prob.solverModel``.
    """

    def __init__(
        self, loaded: SolverModel, solution: Solution, write: Callable[[Solution], None]
    ) -> None:
        assert solution.x is not None and solution.objective is not None
        self._loaded, self._write, self._x = loaded, write, solution.x
        self.solution = solution
        self.objective = solution.objective

    def __getitem__(self, variable: Any) -> float:
        return float(self._x[self._loaded.column(variable)]) + 0.0

    def load(self) -> None:
        """Give the variables and constraints this solution's values, as a solve would."""
        self._write(self.solution)

    def __repr__(self) -> str:
        return f"<Alternative with objective {self.objective:.12g}>"


class Alternatives(list[Alternative]):
    """The solutions that `DropinSolver.best_solutions` found, best first.

    Attributes
    ----------
    status : Status
        ``"optimal"`` if the list is complete; ``"infeasible"`` or ``"unbounded"`` if it is empty
        for that reason; or else the limit that cut it short.
    """

    status: Status

    def __init__(self, k: int, within: float | None) -> None:
        """It is empty until the solve that it is passed to has filled it."""
        self.k, self.within = k, within
