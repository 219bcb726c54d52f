"""CVXPY's compiled problem as a ``Model``, with the way back from its rows and columns.

CVXPY minimises. Its first ``dims.zero`` rows are ``A @ x == b`` and the rest ``A @ x <= b``.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from cvxpy import settings

from dropin_lp.adapters.bounds import cross_unreachable
from dropin_lp.adapters.cvxpy.bound_rows import BoundRows
from dropin_lp.adapters.cvxpy.versions import compiled_twins
from dropin_lp.adapters.summary import summary
from dropin_lp.core.solution import Solution, Vector
from dropin_lp.explain.conflict import ConflictMember
from dropin_lp.model.model import Model


@dataclass(frozen=True, eq=False, repr=False)
class SolverModel:
    """What ``solver_stats.extra_stats`` holds: the ``model`` and ``solution`` of the solve.

    The properties have the names of CVXPY's statistics for HiGHS.

    Attributes
    ----------
    model : Model
        The compiled problem. It minimises, and a ``>=`` constraint is negated into ``<=``.
    solution : Solution
        The answer to that problem.
    """

    model: Model
    solution: Solution
    _compiled: Any
    _bound_rows: BoundRows

    def __repr__(self) -> str:
        return summary(self.model, self.solution, "row", "column")

    def rows(self, constraint: Any) -> range:
        """Return the rows of a constraint's entries, in column-major order.

        Parameters
        ----------
        constraint : cvxpy.Constraint
            One of the problem's. It is a ``ValueError`` if CVXPY has replaced it.

        Returns
        -------
        range
            Its places in arrays such as ``solution.row_duals``.
        """
        first, is_kept = 0, self._bound_rows.is_kept
        for compiled in self._compiled.constraints:
            if compiled.id == constraint.id and is_kept[first : first + compiled.size].all():
                place = int(np.count_nonzero(is_kept[:first]))
                return range(place, place + compiled.size)
            first += compiled.size
        raise ValueError(f"{constraint} has no rows of its own in the model")

    def columns(self, variable: Any) -> range:
        """Return the columns of a variable's entries, in column-major order.

        Parameters
        ----------
        variable : cvxpy.Variable
            One of the problem's. It is a ``ValueError`` if CVXPY has replaced it, as it does a
            sparse or complex one, or if it has bounds and shares its name and shape with another.

        Returns
        -------
        range
            Its places in arrays such as ``solution.x``.
        """
        twins = compiled_twins(self._compiled, variable)
        if not twins:
            raise ValueError(f"{variable} has no columns of its own in the model")
        if len(twins) > 1:
            raise ValueError(f"several variables are named {variable}; give each its own name")
        first = self._compiled.var_id_to_col[twins[0].id]
        return range(first, first + twins[0].size)

    def owner(self, member: ConflictMember, problem: Any) -> tuple[Any, tuple[int, ...]] | None:
        """Return the constraint or variable of ``problem``, and its entry, for a member of an IIS.

        Parameters
        ----------
        member : ConflictMember
            One of the ``members`` of ``model.iis()``.
        problem : cvxpy.Problem
            The problem that was solved.

        Returns
        -------
        tuple or None
            The constraint or variable, and the index of the entry. ``None`` for a row or column
            that CVXPY added, as it does for ``abs`` or ``max``.
        """
        is_row = member.kind == "row"
        for item in problem.constraints if is_row else problem.variables():
            with suppress(ValueError):  # CVXPY has replaced it
                lines = self.rows(item) if is_row else self.columns(item)
                if member.number in lines:
                    entry = np.unravel_index(member.number - lines.start, item.shape, order="F")
                    return item, tuple(map(int, entry))
        return None

    def _row_duals(self) -> Vector | None:
        """Return the duals of the compiled rows, of which some have become bounds."""
        duals, reduced_costs = self.solution.row_duals, self.solution.reduced_costs
        if duals is None or reduced_costs is None:
            return None
        return self._bound_rows.multipliers(duals, reduced_costs)

    def _farkas(self) -> Vector | None:
        if (farkas := self.solution.farkas) is None:
            return None
        return self._bound_rows.multipliers(farkas, -(self.model.A.T @ farkas))

    @property
    def objective_function_value(self) -> float | None:
        """The compiled problem's objective, or ``None`` without a solution."""
        return self.solution.objective

    @property
    def simplex_iteration_count(self) -> int:
        """The iterations of the solve."""
        return self.solution.iterations

    @property
    def mip_node_count(self) -> int | None:
        """The nodes of a MILP's search; ``None`` for an LP."""
        return self.solution.nodes

    @property
    def mip_dual_bound(self) -> float | None:
        """The proven bound on a MILP's compiled objective; ``None`` for an LP."""
        return self.solution.bound

    @property
    def mip_gap(self) -> float | None:
        """The relative gap between a MILP's objective and its bound; ``None`` for an LP."""
        return self.solution.gap


def build_model(data: dict[str, Any], bound_rows: BoundRows) -> Model:
    c, row_upper = data[settings.C], np.asarray(data[settings.B], np.float64)[bound_rows.is_kept]
    row_lower = row_upper.copy()
    row_lower[data[settings.DIMS].zero :] = -np.inf
    lower, upper = bound_rows.col_bounds()
    booleans = data[settings.BOOL_IDX]
    lower[booleans] = np.maximum(lower[booleans], 0.0)
    upper[booleans] = np.minimum(upper[booleans], 1.0)
    integrality = np.zeros(c.size, np.int8)
    integrality[booleans + data[settings.INT_IDX]] = 1
    rows, cols = cross_unreachable(row_lower, row_upper), cross_unreachable(lower, upper)
    A, offset = bound_rows.A, data[settings.OFFSET]
    # ``Model`` refuses an infinite constant. CVXPY finds the value again from the point.
    offset, P = 0.0 if np.isinf(offset) else offset, data.get(settings.P)
    Q = None if P is None else (P + P.T) / 2  # a parameter's value need not be exactly symmetric
    return Model(c, A, *rows, *cols, integrality, offset=offset, Q=Q)
