"""Everything in which PuLP 3 and PuLP 4 differ.

``SolverBase`` has the hooks of PuLP 4's ``LpSolver_API`` in both versions. It reads a problem and
writes the results back; ``DropinSolver`` supplies the steps between.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any, NamedTuple

import pulp

from dropin_lp.core.inputs import Sos
from dropin_lp.core.solution import Status

IS_PULP4 = hasattr(pulp, "LpSolver_API")

# What tells one variable or constraint from another. Names may repeat, PuLP 3 overloads ==, and
# PuLP 4 makes a new wrapper each time it is asked.
identity: Callable[[Any], int] = attrgetter("id") if IS_PULP4 else id


class Contents(NamedTuple):
    """A problem's parts by position. The entries of the matrix are listed row by row."""

    variables: list[Any]
    constraints: list[Any]
    row_names: Iterable[str]
    costs: list[float]
    row_lengths: list[int]
    cols: list[int]
    values: list[float]
    sos: list[Sos]


class Results(NamedTuple):
    """What goes back to the variables and constraints; ``None`` where a solve gave none."""

    values: list[float] | None
    djs: list[float] | None
    slacks: list[float] | None
    pis: list[float] | None


class _Pulp3(pulp.LpSolver):  # type: ignore[misc]
    def actualSolve(self, lp: Any, **kwargs: Any) -> int:
        # resolve() comes here too. To tell it from solve() would need lp.resolveOK, which stays
        # set when the user moves on to another solver and then breaks that one's resolve().
        if lp.solver is self and self._can_reload(lp):
            self.applyChanges(lp, None)
        else:
            self.buildSolverModel(lp)
        status, has_solution = self.findSolutionValues(lp, self.callSolver(lp, **kwargs))
        lp.assignStatus(status, self._solution_status(lp, has_solution))
        return status

    actualResolve = actualSolve

    def _start_tracking(self, lp: Any) -> None:
        """PuLP 3 keeps no record of edits."""

    @staticmethod
    def _status(status: Status, has_solution: bool) -> int:
        if has_solution:  # also after a limit, as with every other solver; sol_status tells
            return pulp.LpStatusOptimal
        proven = {
            Status.INFEASIBLE: pulp.LpStatusInfeasible,
            Status.UNBOUNDED: pulp.LpStatusUnbounded,
        }
        return proven.get(status, pulp.LpStatusNotSolved)

    @staticmethod
    def _solution_status(lp: Any, has_solution: bool) -> int:
        proven = {
            Status.OPTIMAL: pulp.LpSolutionOptimal,
            Status.INFEASIBLE: pulp.LpSolutionInfeasible,
            Status.UNBOUNDED: pulp.LpSolutionUnbounded,
        }
        stopped = pulp.LpSolutionIntegerFeasible if has_solution else pulp.LpSolutionNoSolutionFound
        return proven.get(lp.solverModel.solution.status, stopped)

    @staticmethod
    def _read(lp: Any) -> Contents:
        sets = [(1, group) for group in lp.sos1.values()]
        sets += [(2, group) for group in lp.sos2.values()]
        objective = lp.objective or {}
        by_id = {id(variable): variable for variable in lp.variables()}
        by_id.update({id(variable): variable for _, group in sets for variable in group})
        column = {key: j for j, key in enumerate(by_id)}
        costs = [0.0] * len(column)
        for variable, cost in objective.items():
            costs[column[id(variable)]] = cost
        rows = lp._constraints  # the public accessor drops the names that PuLP made up
        lengths: list[int] = []
        cols: list[int] = []
        values: list[float] = []
        for row in rows.values():
            lengths.append(len(row.expr))
            cols += map(column.__getitem__, map(id, row.expr))
            values += row.expr.values()
        sos = [Sos(k, [column[id(v)] for v in group], list(group.values())) for k, group in sets]
        return Contents(
            [*by_id.values()], [*rows.values()], rows, costs, lengths, cols, values, sos
        )

    @staticmethod
    def _write(lp: Any, results: Results) -> None:
        variables, constraints = lp.solverModel.variables, lp.solverModel.constraints
        no_cols, no_rows = [None] * len(variables), [None] * len(constraints)
        by_col = zip(variables, results.values or no_cols, results.djs or no_cols, strict=True)
        for variable, value, dj in by_col:
            variable.varValue, variable.dj = value, dj
        by_row = zip(constraints, results.slacks or no_rows, results.pis or no_rows, strict=True)
        for constraint, slack, pi in by_row:
            constraint.slack, constraint.pi = slack, pi


class _Pulp4(getattr(pulp, "LpSolver_API", object)):  # type: ignore[misc]
    def canUpdate(self, lp: Any) -> bool:
        return self._can_reload(lp)

    def findBestBound(self, lp: Any) -> float | None:
        bound = lp.solverModel.solution.bound
        return bound if bound is not None and math.isfinite(bound) else None

    @staticmethod
    def _status(status: Status, has_solution: bool) -> int:
        """Our statuses are PuLP's, spelt differently: ``time_limit`` is ``TimeLimit``."""
        return pulp.LpSolveStatus[status.title().replace("_", "")]

    @staticmethod
    def _read(lp: Any) -> Contents:
        core = lp.toRustModel()  # three times as fast as the Python wrappers
        variables, rows = lp.variables(), core.list_constraints()
        costs = core.objective_coefficients(list(range(len(variables))))
        terms = [row.items() for row in rows]
        return Contents(
            variables,
            lp.constraints(),
            [row.name for row in rows],
            costs,
            [len(row) for row in terms],
            [variable.id() for row in terms for variable, _ in row],
            [value for row in terms for _, value in row],
            [
                Sos(kind, [j for j, _ in members], [weight for _, weight in members])
                for kind, _, members in core.sos_export()
            ],
        )

    @staticmethod
    def _write(lp: Any, results: Results) -> None:
        core = lp.toRustModel()
        variables, constraints = lp.solverModel.variables, lp.solverModel.constraints
        if results.values is None:
            for variable in variables:
                variable.varValue = None
        else:
            core.set_variable_values(list(enumerate(results.values)))
        core.set_variable_djs(_updates(results.djs, variables, "dj"))
        core.set_constraint_slacks(_updates(results.slacks, constraints, "slack"))
        core.set_constraint_pis(_updates(results.pis, constraints, "pi"))


def _updates(values: list[float] | None, owners: list[Any], name: str) -> list[tuple[int, float]]:
    """Return (id, value) pairs. PuLP 4 cannot unset a value, so a stale one becomes NaN."""
    if values is not None:
        return list(enumerate(values))
    return [(owner.id, math.nan) for owner in owners if getattr(owner, name) is not None]


SolverBase: Any = _Pulp4 if IS_PULP4 else _Pulp3
