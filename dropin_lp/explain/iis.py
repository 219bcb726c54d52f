"""Find an irreducible infeasible subsystem, by a deletion filter.

A bound is dropped for a trial. If the rest is still infeasible it stays out; if the rest is
feasible it is needed, also in every smaller conflict.

For an LP, the bounds that a Farkas vector uses are a conflict themselves. So the filter starts on
those alone, and each infeasible trial cuts the set down to its own proof. A proof from a basis is
irreducible but for rounding, so most trials only confirm a member, in a pivot or two.

A set of bounds is a mask with a line (lower, upper) for each column and then each row.
"""

from __future__ import annotations

import copy
from time import perf_counter
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.options import make_options
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.explain.conflict import Conflict, ConflictMember
from dropin_lp.explain.support import require_status, stacked_bounds

if TYPE_CHECKING:
    from dropin_lp.model.model import Model

Mask = NDArray[np.bool_]

NEEDED_TOLERANCE = 1e-10  # of the point that shows a member to be needed
CANCELLED = 1e-13  # of its terms: an entry of A'y that verification takes for zero, too
# Without its bounds an integer problem may branch for ever, so a trial gets a budget of nodes:
LEAST_NODES = 20_000
NODE_GROWTH = 20  # times those of the first proof

_NO_BOUNDS = np.array([-np.inf, np.inf])
_FEASIBLE = (Status.OPTIMAL, Status.UNBOUNDED)


class _Trials:
    """Solves under the caller's options, with one time limit for all."""

    def __init__(self, options: dict[str, Any]) -> None:
        self.deadline = perf_counter() + make_options(options).time_limit
        self.options = dict(options)

    def time_left(self) -> float:
        return max(0.0, self.deadline - perf_counter())

    def solve(self, model: Model, **changes: Any) -> Solution:
        return model.solve(**{**self.options, "time_limit": self.time_left(), **changes})


class _Subsystem:
    """A working copy of a model without its objective, whose bounds are switched on and off."""

    def __init__(self, model: Model, rows: NDArray[np.intp], cols: NDArray[np.intp]) -> None:
        self.rows = rows
        self.variables = np.concatenate((cols, model.n_cols + rows))
        self.model = copy.copy(model)
        self.model.delete_rows(np.setdiff1d(np.arange(model.n_rows), rows))
        self.model.delete_cols(np.setdiff1d(np.arange(model.n_cols), cols))
        self.model.set_objective(np.zeros(cols.size), False, 0.0)
        self.bounds = np.column_stack(stacked_bounds(self.model))

    def with_only(self, members: Mask) -> Model:
        bounds, n = np.where(members, self.bounds, _NO_BOUNDS), self.model.n_cols
        self.model.set_col_bounds(np.arange(n), bounds[:n, 0], bounds[:n, 1])
        self.model.set_row_bounds(np.arange(self.rows.size), bounds[n:, 0], bounds[n:, 1])
        return self.model


def find_iis(model: Model, options: dict[str, Any]) -> Conflict:
    trials, relaxation = _Trials(options), _relaxation(model)
    solution = trials.solve(relaxation)
    if solution.status in _FEASIBLE and not model.is_lp:
        return _discrete_conflict(model, trials)
    require_status(solution, Status.INFEASIBLE, "conflict")
    return _linear_conflict(model, relaxation, solution.farkas, trials)


def _relaxation(model: Model) -> Model:
    from dropin_lp.model.model import Model  # which imports this module

    if model.is_lp:
        return copy.copy(model)  # with its basis, which may hold the proof already
    semi = model.integrality >= 2
    lower = np.where(semi, np.minimum(model.col_lower, 0.0), model.col_lower)
    upper = np.where(semi, np.maximum(model.col_upper, 0.0), model.col_upper)
    return Model(np.zeros(model.n_cols), model.A, model.row_lower, model.row_upper, lower, upper)


def _linear_conflict(model: Model, lp: Model, farkas: Vector | None, trials: _Trials) -> Conflict:
    matrix, bounds = lp.A, np.column_stack(stacked_bounds(lp))
    weights = _crossed(bounds) if farkas is None else _weights(matrix, farkas, bounds)
    in_use = weights.max(axis=1) > 0.0
    rows = np.flatnonzero(in_use[lp.n_cols :])
    cols = np.flatnonzero(in_use[: lp.n_cols] | (np.diff(matrix[rows].indptr) > 0))
    system = _Subsystem(lp, rows, cols)
    members, irreducible, proof = _filter_by_proofs(system, weights[system.variables], trials)
    if proof is not None:
        farkas = np.zeros(lp.n_rows)
        farkas[rows] = proof
    return Conflict(_named(model, system, members), irreducible, False, farkas)


def _crossed(bounds: Vector) -> Vector:
    weights = np.zeros(bounds.shape)
    weights[np.argmax(bounds[:, 0] > bounds[:, 1])] = 1.0
    return weights


def _weights(matrix: Any, farkas: Vector, bounds: Vector) -> Vector:
    """Return the multiplier that a proof puts on each bound."""
    on_cols = -(matrix.T @ farkas)
    on_cols[abs(on_cols) <= CANCELLED * (abs(matrix).T @ abs(farkas))] = 0.0
    signed = np.concatenate((on_cols, farkas))
    return np.where(np.isfinite(bounds), np.maximum(np.column_stack((signed, -signed)), 0.0), 0.0)


def _filter_by_proofs(
    system: _Subsystem, weights: Vector, trials: _Trials
) -> tuple[Mask, bool, Vector | None]:
    """Return the members left, whether all are needed, and the proof if there is a new one."""
    matrix, proof = system.model.A, None
    members = weights > 0.0
    needed, tried = np.zeros_like(members), np.zeros_like(members)
    while (untried := members & ~tried).any() and trials.time_left() > 0.0:
        # The lightest first: it is the likeliest to be noise.
        chosen = np.argmin(np.where(untried, weights, np.inf))
        rest = members.copy()
        rest.flat[chosen], tried.flat[chosen] = False, True
        solution = trials.solve(
            system.with_only(rest), presolve=False, primal_tolerance=NEEDED_TOLERANCE
        )
        needed.flat[chosen] = solution.status in _FEASIBLE
        if solution.status == Status.INFEASIBLE and solution.farkas is not None:
            proof = solution.farkas
            weights = _weights(matrix, proof, system.bounds)
            members = rest & (weights > 0.0)
            tried = needed.copy()  # an undecided trial may be easier on the smaller set
    return members, not (members & ~needed).any(), proof


def _discrete_conflict(model: Model, trials: _Trials) -> Conflict:
    system = _Subsystem(model, np.arange(model.n_rows), np.arange(model.n_cols))
    solution = trials.solve(system.model)
    require_status(solution, Status.INFEASIBLE, "conflict")
    if trials.options.get("node_limit") is None:
        trials.options["node_limit"] = max(LEAST_NODES, NODE_GROWTH * (solution.nodes or 0))
    members, irreducible = _filter_by_halves(system, trials)
    return Conflict(_named(model, system, members), irreducible, True, None)


def _filter_by_halves(system: _Subsystem, trials: _Trials) -> tuple[Mask, bool]:
    """With no proof to read, drop whole blocks of bounds, and halve a block that must stay.

    The rows go first, while the columns' bounds still keep each search small.
    """
    members, irreducible = np.isfinite(system.bounds), True
    places, n_col_places = np.flatnonzero(members), 2 * system.model.n_cols
    blocks = [b for b in (places[places < n_col_places], places[places >= n_col_places]) if b.size]
    while blocks and trials.time_left() > 0.0:
        block, rest = blocks.pop(), members.copy()
        rest.flat[block] = False
        status = trials.solve(system.with_only(rest)).status
        if status == Status.INFEASIBLE:
            members = rest
        elif block.size > 1:
            blocks += np.array_split(block, 2)
        elif status not in _FEASIBLE:
            irreducible = False
    return members, irreducible and not blocks


def _named(model: Model, system: _Subsystem, members: Mask) -> tuple[ConflictMember, ...]:
    """Return the rows' bounds and then the columns', in the model's own terms."""
    bounds = np.column_stack(stacked_bounds(model))
    found = []
    for place, side in np.argwhere(members).tolist():
        var = int(system.variables[place])
        is_row = var >= model.n_cols
        number, names = (var - model.n_cols, model.row_names) if is_row else (var, model.col_names)
        found.append(
            ConflictMember(
                "row" if is_row else "column",
                number,
                names[number] if names else None,
                "upper" if side else "lower",
                float(bounds[var, side]),
            )
        )
    return tuple(sorted(found, key=lambda member: member.kind != "row"))
