"""What a solve returns, and what it shows a callback on the way."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core import solution_view
from dropin_lp.core.history import History
from dropin_lp.core.tables import MAX_LINES, checked_max_lines, wants_rows

if TYPE_CHECKING:
    from dropin_lp.core.exact_solution import ExactSolution

Vector = NDArray[np.float64]


class AccuracyWarning(UserWarning):
    """A solve is not sure of its answer, mostly because the model is ill-conditioned.

    ``Solution.doubt`` says why, and ``exact=True`` settles that case. To make it an error, use
    ``warnings.simplefilter("error", dropin_lp.AccuracyWarning)``.
    """


class Status(StrEnum):
    """How a solve ended. A member is a string too, and equals its name in lower case.

    The first three are claimed only with evidence that has been checked.

    Attributes
    ----------
    OPTIMAL
        The point is the best there is; for a MILP, within ``mip_rel_gap`` or ``mip_abs_gap``.
    INFEASIBLE
        No point meets all the constraints. `Model.iis` shows which of them conflict.
    UNBOUNDED
        There are feasible points, and the objective improves without end.
    TIME_LIMIT
        The time ran out. At this and the other limits, a MILP has its best point, if it found one.
    ITERATION_LIMIT
        The iterations ran out.
    NODE_LIMIT
        The nodes ran out.
    INTERRUPTED
        The callback asked to stop.
    NUMERICAL_ERROR
        No answer passed its check, under several settings.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> Model([1], col_lower=2).solve().status == "optimal"
    True
    """

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time_limit"
    ITERATION_LIMIT = "iteration_limit"
    NODE_LIMIT = "node_limit"
    INTERRUPTED = "interrupted"
    NUMERICAL_ERROR = "numerical_error"


class BasisStatus(IntEnum):
    """Where a column's value or a row's activity stands in a `Basis`.

    Attributes
    ----------
    AT_LOWER
        Nonbasic, at its lower bound.
    BASIC
        In the basis: its value follows from those of the others.
    AT_UPPER
        Nonbasic, at its upper bound.
    BETWEEN
        Nonbasic but at neither bound, as a free variable at zero is.
    """

    AT_LOWER = 0
    BASIC = 1
    AT_UPPER = 2
    BETWEEN = 3


@dataclass(frozen=True, eq=False)
class Basis:
    """A simplex basis. Pass it to `Model.solve` to start an LP of the same shape from it.

    Attributes
    ----------
    col_status : ndarray of int8
        A `BasisStatus` for each column.
    row_status : ndarray of int8
        A `BasisStatus` for each row's activity.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
    >>> basis = model.solve().basis
    >>> basis.col_status.tolist(), basis.row_status.tolist()
    ([1, 1], [2, 2])
    >>> model.solve(basis=basis).iterations
    0
    """

    col_status: NDArray[np.int8]
    row_status: NDArray[np.int8]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Basis)
            and np.array_equal(self.col_status, other.col_status)
            and np.array_equal(self.row_status, other.row_status)
        )


@dataclass(eq=False, repr=False)
class Solution:
    """The result of `Model.solve`. Read ``status`` first: what a solve did not give is ``None``.

    It prints as a summary with a table of the columns and one of the rows, also in a notebook.

    Attributes
    ----------
    status : Status
        How the solve ended. It compares equal to a string, such as ``"optimal"``.
    objective : float or None
        The objective at ``x``, with the model's offset.
    x : ndarray or None
        A value for each column. It is feasible whenever it is set, and integers are exact. An LP
        has it if it is optimal or unbounded; a MILP whenever a point was found.
    row_activity : ndarray or None
        ``A @ x``.
    row_duals : ndarray or None
        For an optimal LP or QP, each row's shadow price: the change in the objective for each unit
        by which its bound rises. That holds whether the model is minimised or maximised.
    reduced_costs : ndarray or None
        The same for the bounds of each column.
    basis : Basis or None
        The last basis of an LP. There is none with ``crossover=False``, for crossed bounds, for
        a QP, or if a limit stopped the solve of the presolved problem.
    farkas : ndarray or None
        The proof of infeasibility: a multiplier for each row, positive on a lower bound and
        negative on an upper. The rows so added up cannot be met within the column bounds. A MILP
        has it only if its relaxation is infeasible, and crossed bounds need none.
    ray : ndarray or None
        For an unbounded model, a direction from ``x`` in which the objective improves for ever.
    primal_residual : float or None
        The largest violation of a bound at ``x``, beyond what rounding explains.
    dual_residual : float or None
        The same for the optimality conditions of an LP.
    iterations : int
        Simplex pivots, active-set steps and interior-point iterations, in all stages together.
    ipm_iterations : int
        The interior-point iterations among those.
    crossover_iterations : int
        The steps from an interior point to a basis, which are not among those.
    seconds : float
        The wall time of the solve.
    nodes : int or None
        The nodes of a MILP's search. This and the next two are ``None`` for an LP.
    bound : float or None
        A value that no point can beat. It is infinite if none is known, or there is no point.
    gap : float or None
        ``abs(objective - bound) / abs(objective)``, if there is a point.
    exact : ExactSolution or None
        With ``exact=True``, the answer in fractions, and what is proven.
    doubt : str or None
        Why the answer may be far from the exact one, if the solve saw signs of that.
    history : History or None
        How a MILP's best value and bound moved; `plot` draws it.
    row_names : tuple of str or None
        The names that the model's rows had at the solve.
    col_names : tuple of str or None
        The same for its columns.
    objectives : ndarray or None
        For a model with `Objective`s, the value of each at ``x``, before its weight, in the order
        given. ``objective``, ``bound``, ``gap`` and ``history`` are then those of the highest
        priority. With several priorities there are no duals and no basis.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
    ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
    >>> solution = model.solve()
    >>> solution
    <Solution: optimal, objective 550, x = [10, 5]>
    >>> solution.row_duals.round(9).tolist()
    [10.0, 10.0]
    """

    status: Status
    objective: float | None = None
    x: Vector | None = None
    row_activity: Vector | None = None
    row_duals: Vector | None = None
    reduced_costs: Vector | None = None
    basis: Basis | None = None
    farkas: Vector | None = None
    ray: Vector | None = None
    primal_residual: float | None = None
    dual_residual: float | None = None
    iterations: int = 0
    ipm_iterations: int = 0
    crossover_iterations: int = 0
    seconds: float = 0.0
    nodes: int | None = None
    bound: float | None = None
    gap: float | None = None
    exact: ExactSolution | None = None
    doubt: str | None = None
    history: History | None = None
    row_names: tuple[str, ...] | None = None
    col_names: tuple[str, ...] | None = None
    objectives: Vector | None = None

    def to_pandas(self, kind: Literal["columns", "rows"] = "columns") -> Any:
        """Return the values of the columns, or of the rows, indexed by name.

        Parameters
        ----------
        kind : {"columns", "rows"}, default "columns"
            Whether to list the variables or the constraints.

        Returns
        -------
        pandas.DataFrame
            With those of these fields that the solution has. For columns: ``value``,
            ``reduced_cost``, ``ray`` and ``basis``. For rows: ``activity``, ``dual``, ``farkas``
            and ``basis``. If the model has no names, the index holds numbers.

        Raises
        ------
        ValueError
            If the solution has none of them, or ``kind`` is wrong.
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
        ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
        >>> model.solve().to_pandas()["value"].round(9).to_dict()
        {'chairs': 10.0, 'tables': 5.0}
        """
        return solution_view.frame(self, wants_rows(kind))

    def to_text(self, max_lines: int | None = None) -> str:
        """Return the summary and the tables as text.

        Parameters
        ----------
        max_lines : int or None, default None
            The most lines in a table. ``None`` shows all, with names in full.

        Returns
        -------
        str
            What ``print`` shows, which stops at 20 lines for each table.
        """
        return solution_view.page(self, checked_max_lines(max_lines)).text()

    def plot(self, ax: Any = None, *, x: Literal["seconds", "nodes"] = "seconds") -> Any:
        """Draw how a MILP's best value and bound moved during the solve. See `History.plot`.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure.
        x : {"seconds", "nodes"}, default "seconds"
            What the horizontal axis shows.

        Returns
        -------
        matplotlib.axes.Axes
            Call ``ax.figure.savefig(path)`` to save it, or ``matplotlib.pyplot.show()``.

        Raises
        ------
        ValueError
            If the solution is that of an LP, or ``x`` is wrong.
        ImportError
            If matplotlib is not installed.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([5, 4, 3], [[4, 3, 2]], row_upper=6, col_upper=1, integrality=1,
        ...               maximize=True)
        >>> ax = model.solve().plot()
        >>> [line.get_label() for line in ax.lines]
        ['best value', 'bound']
        """
        if self.history is None:
            raise ValueError("there is no history to plot: only the solve of a MILP keeps one")
        return self.history.plot(ax, x=x)

    def __repr__(self) -> str:
        return solution_view.one_line(self)

    def __str__(self) -> str:
        return self.to_text(MAX_LINES)

    def _repr_html_(self) -> str:
        return solution_view.page(self, MAX_LINES).html()


@dataclass(frozen=True, eq=False)
class Progress:
    """What the ``callback`` of a solve sees: each iteration of an LP, or better point of a MILP.

    The callback returns a true value to stop the solve, whose status is then ``"interrupted"``.

    Attributes
    ----------
    x : ndarray
        The present point. A MILP's is feasible; an LP's need not be before the end.
    objective : float
        The objective at ``x``.
    iterations : int
        The iterations so far.
    phase : int
        1 while an LP's method is looking for its own kind of feasibility, and otherwise 2.
    nodes : int or None
        The nodes so far, for a MILP.
    bound : float or None
        A value that no point can beat, for a MILP.
    objectives : ndarray or None
        As in `Solution`: the value of each of several objectives at ``x``.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([5, 4, 3], [[4, 3, 2]], row_upper=6, col_upper=1, integrality=1,
    ...               maximize=True)
    >>> seen = []
    >>> _ = model.solve(callback=lambda progress: seen.append(progress.objective))
    >>> seen[-1]
    8.0
    """

    x: Vector
    objective: float
    iterations: int
    phase: int = 2
    nodes: int | None = None
    bound: float | None = None
    objectives: Vector | None = None


def relative_gap(objective: float, bound: float) -> float:
    if objective == bound:
        return 0.0
    return abs(objective - bound) / abs(objective) if objective else math.inf
