"""Find an irreducible infeasible subsystem, by a deletion filter.

A bound is dropped tentatively. If the rest is still infeasible it stays out; if the rest is
feasible it is needed, also in every smaller conflict.

For an LP, the bounds that a Farkas vector uses are a conflict themselves. So the filter starts on
those alone, and each infeasible test cuts the set down to its own proof. A proof from a basis is
irreducible but for rounding, so most tests only confirm a member, in a pivot or two.

A set of bounds is a mask with a pair (lower, upper) for each column and then each row.
"""

from __future__ import annotations

import copy
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.indicators import conditional_rows, without_bounds
from dropin_lp.core.model_data import ModelData, stacked_bounds, with_stacked_bounds
from dropin_lp.core.options import Options, make_options
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.explain.conflict import Conflict, ConflictMember
from dropin_lp.explain.errors import require_status
from dropin_lp.solve import route
from dropin_lp.solve.crossed_bounds import crossing
from dropin_lp.solve.warm_start import WarmStart

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

NEEDED_TOLERANCE = 1e-10  # of the point that shows a member to be needed
SUM_ROUNDING = 1e-13  # of its terms: an entry of A'y that verification takes for zero, too
# Without its bounds an integer problem may branch for ever, so a test gets a budget of nodes:
LEAST_NODES = 20_000
NODE_GROWTH = 20  # times those of the first proof

_NO_BOUNDS = np.array([-np.inf, np.inf])
_FEASIBLE = (Status.OPTIMAL, Status.UNBOUNDED)


class _Subsystem:
    """Some rows and columns of a model, without the objective. Each solve goes on from the last."""

    def __init__(
        self, model: ModelData, rows: Indices, cols: Indices, warm: WarmStart | None = None
    ) -> None:
        """``warm`` is for the model, and is taken over."""
        self.variables = np.concatenate((cols, model.n_cols + rows))
        self.data = ModelData(
            np.zeros(cols.size),
            model.A[rows][:, cols],
            model.row_lower[rows],
            model.row_upper[rows],
            model.col_lower[cols],
            model.col_upper[cols],
            model.integrality[cols],
            sos=model.sos,  # a model that has any of these two is taken whole
            indicators=model.indicators,
        )
        self.bounds = np.column_stack(stacked_bounds(self.data))
        self.widest = np.tile(_NO_BOUNDS, (self.variables.size, 1))
        self.widest[[col for _, col, _ in model.indicators]] = 0.0, 1.0  # it stays binary
        self.warm = warm
        if warm:
            warm.note_kept(_mask(rows, model.n_rows), _mask(cols, model.n_cols))

    def solve(self, members: Mask, options: Options) -> Solution:
        """Solve with only these bounds."""
        lower, upper = np.where(members, self.bounds, self.widest).T
        data = with_stacked_bounds(self.data, lower, upper)
        solution, self.warm = route.solve(data, options, self.warm)
        return solution


class _Budget:
    """The caller's options, with one time limit for all solves."""

    def __init__(self, options: dict[str, Any]) -> None:
        self.deadline = perf_counter() + make_options(options).time_limit
        self.given = dict(options)

    def time_left(self) -> float:
        return max(0.0, self.deadline - perf_counter())

    def options(self, **changes: Any) -> Options:
        return make_options({**self.given, "time_limit": self.time_left(), **changes})


def find_iis(model: ModelData, warm: WarmStart | None, options: dict[str, Any]) -> Conflict:
    """``warm`` is taken over. An LP's last basis may hold the proof already."""
    budget = _Budget(options)
    lp, warm = (model, warm) if model.is_lp else (_relaxation(model), None)
    solution, warm = route.solve(lp, budget.options(), warm)
    if solution.status in _FEASIBLE and not model.is_lp:
        return _discrete_conflict(model, budget)
    require_status(solution, Status.INFEASIBLE, "conflict")
    return _linear_conflict(model, lp, solution.farkas, copy.copy(warm), budget)


def _mask(indices: Indices, size: int) -> Mask:
    mask = np.zeros(size, bool)
    mask[indices] = True
    return mask


def _relaxation(model: ModelData) -> ModelData:
    semi = model.integrality >= 2
    lower = np.where(semi, np.minimum(model.col_lower, 0.0), model.col_lower)
    upper = np.where(semi, np.maximum(model.col_upper, 0.0), model.col_upper)
    conditional = conditional_rows(model.indicators, model.n_rows)
    row_bounds = without_bounds(model.row_lower, model.row_upper, conditional)
    return ModelData(np.zeros(model.n_cols), model.A, *row_bounds, lower, upper)


def _linear_conflict(
    model: ModelData, lp: ModelData, farkas: Vector | None, warm: WarmStart | None, budget: _Budget
) -> Conflict:
    matrix, bounds = lp.A, np.column_stack(stacked_bounds(lp))
    weights = _crossed(bounds, budget) if farkas is None else _weights(matrix, farkas, bounds)
    in_use = weights.max(axis=1) > 0.0
    rows = np.flatnonzero(in_use[lp.n_cols :])
    cols = np.flatnonzero(in_use[: lp.n_cols] | (np.diff(matrix[rows].indptr) > 0))
    system = _Subsystem(lp, rows, cols, warm)
    members, irreducible, proof = _filter_by_proofs(system, weights[system.variables], budget)
    if proof is not None:
        farkas = np.zeros(lp.n_rows)
        farkas[rows] = proof
    return Conflict(_named(model, system, members), irreducible, False, farkas)


def _crossed(bounds: Vector, budget: _Budget) -> Vector:
    """Take the first pair that crosses by more than the tolerance; else, any that crosses."""
    lower, upper = bounds.T
    is_clear = crossing(lower, upper) > budget.options().primal_tolerance
    weights = np.zeros(bounds.shape)
    weights[np.argmax(is_clear if is_clear.any() else lower > upper)] = 1.0
    return weights


def _weights(matrix: Any, farkas: Vector, bounds: Vector) -> Vector:
    """Return the multiplier that a proof puts on each bound."""
    on_cols = -(matrix.T @ farkas)
    on_cols[abs(on_cols) <= SUM_ROUNDING * (abs(matrix).T @ abs(farkas))] = 0.0
    signed = np.concatenate((on_cols, farkas))
    return np.where(np.isfinite(bounds), np.maximum(np.column_stack((signed, -signed)), 0.0), 0.0)


def _filter_by_proofs(
    system: _Subsystem, weights: Vector, budget: _Budget
) -> tuple[Mask, bool, Vector | None]:
    """Return the members left, whether all are needed, and the proof if there is a new one."""
    matrix, proof = system.data.A, None
    members = weights > 0.0
    needed, tried = np.zeros_like(members), np.zeros_like(members)
    while (untried := members & ~tried).any() and budget.time_left() > 0.0:
        # The lightest first: it is the likeliest to be noise.
        chosen = np.argmin(np.where(untried, weights, np.inf))
        rest = members.copy()
        rest.flat[chosen], tried.flat[chosen] = False, True
        solution = system.solve(
            rest, budget.options(presolve=False, primal_tolerance=NEEDED_TOLERANCE)
        )
        needed.flat[chosen] = solution.status in _FEASIBLE
        if solution.status == Status.INFEASIBLE and solution.farkas is not None:
            proof = solution.farkas
            weights = _weights(matrix, proof, system.bounds)
            members = rest & (weights > 0.0)
            tried = needed.copy()  # an undecided test may be easier on the smaller set
    return members, not (members & ~needed).any(), proof


def _discrete_conflict(model: ModelData, budget: _Budget) -> Conflict:
    system = _Subsystem(model, np.arange(model.n_rows), np.arange(model.n_cols))
    solution = system.solve(np.isfinite(system.bounds), budget.options())
    require_status(solution, Status.INFEASIBLE, "conflict")
    if budget.given.get("node_limit") is None:
        budget.given["node_limit"] = max(LEAST_NODES, NODE_GROWTH * (solution.nodes or 0))
    members, irreducible = _filter_by_halves(system, budget)
    return Conflict(_named(model, system, members), irreducible, True, None)


def _filter_by_halves(system: _Subsystem, budget: _Budget) -> tuple[Mask, bool]:
    """With no proof to read, drop entire blocks of bounds, and halve a block that must stay.

    The rows go first, while the columns' bounds still keep each search small.
    """
    members, irreducible = np.isfinite(system.bounds), True
    places, n_col_places = np.flatnonzero(members), 2 * system.data.n_cols
    blocks = [b for b in (places[places < n_col_places], places[places >= n_col_places]) if b.size]
    while blocks and budget.time_left() > 0.0:
        block, rest = blocks.pop(), members.copy()
        rest.flat[block] = False
        status = system.solve(rest, budget.options()).status
        if status == Status.INFEASIBLE:
            members = rest
        elif block.size > 1:
            blocks += np.array_split(block, 2)
        elif status not in _FEASIBLE:
            irreducible = False
    return members, irreducible and not blocks


def _named(model: ModelData, system: _Subsystem, members: Mask) -> tuple[ConflictMember, ...]:
    """Return the rows' bounds and then the columns', in the model's own terms."""
    bounds = np.column_stack(stacked_bounds(model))
    found = []
    for place, is_upper in np.argwhere(members).tolist():
        var = int(system.variables[place])
        is_row = var >= model.n_cols
        number, names = (var - model.n_cols, model.row_names) if is_row else (var, model.col_names)
        found.append(
            ConflictMember(
                "row" if is_row else "column",
                number,
                names[number] if names else None,
                "upper" if is_upper else "lower",
                float(bounds[var, is_upper]),
            )
        )
    return tuple(sorted(found, key=lambda member: member.kind != "row"))
