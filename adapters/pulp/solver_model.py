"""A PuLP problem as a ``Model``, with the way back from its rows and columns."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
import pulp
from numpy.typing import NDArray

from dropin_lp.adapters.pulp.indicators import take_indicators
from dropin_lp.adapters.pulp.versions import Contents, identity
from dropin_lp.adapters.summary import summary
from dropin_lp.core.indicators import Indicator
from dropin_lp.core.inputs import Triplets
from dropin_lp.core.solution import Basis, BasisStatus, Solution
from dropin_lp.explain.conflict import ConflictMember
from dropin_lp.model.model import Model


class SolverModel:
    """What ``prob.solverModel`` holds: the ``model`` and ``solution`` of the last solve.

    Attributes
    ----------
    model : Model
        The problem as dropin_lp solved it. Its ``iis`` and ``sensitivity`` explain the answer.
    solution : Solution or None
        The answer, or ``None`` if the solve raised an error.
    variables : list of pulp.LpVariable
        The variables, in the order of the model's columns.
    constraints : list of pulp.LpConstraint
        The constraints, in the order of the model's rows.
    """

    def __init__(self, lp: Any, contents: Contents, mip: bool) -> None:
        self._load(lp, contents, mip)
        self._start: Basis | None = None

    def __repr__(self) -> str:
        return summary(self.model, self.solution, "constraint", "variable")

    def column(self, variable: Any) -> int:
        """Return the index of a variable in ``model``.

        Parameters
        ----------
        variable : pulp.LpVariable
            A variable of the last solve. Any other is a ``ValueError``.

        Returns
        -------
        int
            Its place in arrays such as ``solution.x``.
        """
        return self._position(variable, "variables")

    def row(self, constraint: Any) -> int:
        """Return the index of a constraint in ``model``.

        Parameters
        ----------
        constraint : pulp.LpConstraint
            A constraint of the last solve. Any other is a ``ValueError``.

        Returns
        -------
        int
            Its place in arrays such as ``solution.row_duals``.
        """
        return self._position(constraint, "constraints")

    def owner(self, member: ConflictMember) -> Any:
        """Return the constraint or variable that a member of ``model.iis()`` stands for.

        Parameters
        ----------
        member : ConflictMember
            One of the conflict's ``members``.

        Returns
        -------
        pulp.LpConstraint or pulp.LpVariable
            The constraint, or the variable whose bound or integrality is in the conflict.
        """
        return (self.constraints if member.kind == "row" else self.variables)[member.number]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_positions": {}}  # a copy's objects have other identities

    def _load(self, lp: Any, contents: Contents, mip: bool) -> None:
        try:
            contents, indicators = take_indicators(contents, mip)
            self.model = _build_model(lp, contents, indicators, mip)
        except (TypeError, ValueError) as error:
            cause = _name_bad_bound(contents.variables) or error
            raise pulp.PulpSolverError(f"DROPIN: the problem is not valid: {cause}") from error
        self.variables, self.constraints = contents.variables, contents.constraints
        self.solution: Solution | None = None
        self._positions: dict[str, dict[int, int]] = {}

    def _reload(self, lp: Any, contents: Contents, mip: bool) -> None:
        """Take in the edited problem, keeping the basis for the rows and columns that remain."""
        basis = self._start if self.solution is None else self.solution.basis
        variables, constraints = self.variables, self.constraints
        self._load(lp, contents, mip)
        self._start = None
        if basis is not None and self.model.is_lp:
            self._start = Basis(
                _carry(basis.col_status, variables, self.variables, _resting_place),
                _carry(basis.row_status, constraints, self.constraints, _basic),
            )

    def _solve(self, **arguments: Any) -> Solution:
        self.solution = self.model.solve(basis=self._start, **arguments)
        self._start = None
        return self.solution

    def _solve_for_best(self, k: int, within: float | None, **arguments: Any) -> Any:
        found = self.model.best_solutions(k, within, **arguments)
        self.solution, self._start = found[0] if found else Solution(found.status), None
        return found

    def _position(self, item: Any, kind: str) -> int:
        if kind not in self._positions:
            self._positions[kind] = {identity(x): k for k, x in enumerate(getattr(self, kind))}
        try:
            return self._positions[kind][identity(item)]
        except KeyError:
            raise ValueError(f"{item} is not among the {kind} of the last solve") from None


def matrix_of(row_lengths: list[int], cols: list[int], values: list[float], n: int) -> Triplets:
    """Return the matrix with ``n`` columns whose entries are listed row by row."""
    m = len(row_lengths)
    rows = np.arange(m).repeat(row_lengths) if m else np.zeros(0, int)
    return Triplets((m, n), rows, cols, values)


def row_bounds(constraints: list[Any]) -> tuple[list[float], list[float]]:
    sides = [(row.sense, -row.constant) for row in constraints]
    return (
        [-np.inf if sense == pulp.LpConstraintLE else side for sense, side in sides],
        [np.inf if sense == pulp.LpConstraintGE else side for sense, side in sides],
    )


def _build_model(lp: Any, contents: Contents, indicators: list[Indicator], mip: bool) -> Model:
    variables = contents.variables
    bounds = [(variable.lowBound, variable.upBound) for variable in variables]
    row_lower, row_upper = row_bounds(contents.constraints)
    for row, col, value in () if mip else indicators:
        if bounds[col] != (value, value):  # a relaxation keeps only a row that is always on
            row_lower[row], row_upper[row] = -np.inf, np.inf
    integer = [variable.cat == pulp.LpInteger for variable in variables] if mip else []
    objective = lp.objective
    return Model(
        contents.costs,
        matrix_of(contents.row_lengths, contents.cols, contents.values, len(variables)),
        row_lower,
        row_upper,
        [-np.inf if lower is None else lower for lower, _ in bounds],
        [np.inf if upper is None else upper for _, upper in bounds],
        integrality=integer if any(integer) else None,
        maximize=lp.sense == pulp.LpMaximize,
        offset=0.0 if objective is None else objective.constant,
        sos=contents.sos if mip else (),
        indicators=indicators if mip else (),
        name=lp.name,
        row_names=contents.row_names,
        col_names=[variable.name for variable in variables],
    )


def _name_bad_bound(variables: list[Any]) -> str | None:
    """Blame a variable by name. PuLP checks coefficients, but not bounds that are assigned."""
    for variable in variables:
        try:
            Model([0.0], col_lower=variable.lowBound, col_upper=variable.upBound)
        except (TypeError, ValueError):
            return f"variable {variable.name} has bounds {variable.lowBound}, {variable.upBound}"
    return None


def _carry(
    statuses: NDArray[np.int8], old: list[Any], new: list[Any], fresh: Callable[[Any], int]
) -> NDArray[np.int8]:
    known = dict(zip(map(identity, old), statuses.tolist(), strict=True))
    return np.array([known[k] if (k := identity(x)) in known else fresh(x) for x in new], np.int8)


def _resting_place(variable: Any) -> int:
    if variable.lowBound not in (None, -np.inf):
        return BasisStatus.AT_LOWER
    return BasisStatus.BETWEEN if variable.upBound in (None, np.inf) else BasisStatus.AT_UPPER


def _basic(constraint: Any) -> int:
    return BasisStatus.BASIC
