"""An LP that the dual simplex solves again after each change, all in the caller's units.

Variable ``n_cols + i`` is the activity of row ``i``. A position is a place in the basis.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, ITERATION_LIMIT
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.random import Random
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import LEAST_REDUCED_COST, NODE_LEEWAY
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fabs, fill_doubles
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.answer import write_basis
    from dropin_lp.simplex.checked import CheckedLp
    from dropin_lp.simplex.edits import Inheritance
    from dropin_lp.simplex.snapshot import Snapshot


class Reoptimiser(CheckedLp):
    random: Random
    statuses: Bytes  # by variable: the basis that is read or written
    last_weight: Doubles  # by variable: its edge weight when it was last basic
    kept_x: Doubles
    keeps_values: bool
    kept_objective: float
    kept_bound: float
    has_proof: bool  # ``_run`` has checked ``farkas``

    def __init__(self, problem: Problem, settings: Settings, monitor: Monitor) -> None:
        self.snapshot, self.inheritance = Snapshot(), Inheritance()
        CheckedLp.__init__(self, problem, settings, monitor)
        self.kept_x, self.random = (
            self.arena.doubles(self.problem.n_cols),
            self.simplex.state.random,
        )
        self.simplex.state.hides_fixed = True
        self.simplex.load(self.problem)

    def fit_rows(self) -> int:
        CheckedLp.fit_rows(self)
        n_vars = self.problem.n_cols + self.problem.n_rows
        self.statuses, self.last_weight = self.by_row.bytes(n_vars), self.by_row.doubles(n_vars)
        fill_doubles(self.last_weight, n_vars, 1.0)
        return self.snapshot.allocate(self.problem.n_rows, n_vars)

    def follow_rows(self, origin: Ints) -> int:
        """Take the problem's new rows. ``origin`` gives each variable's old number, or -1."""
        self.simplex.change_matrix(self.problem, origin, self.inheritance)
        return self.fit_rows()

    def follow_bounds(self, col: int) -> None:
        self.simplex.set_bounds(col, self.problem.col_lower[col], self.problem.col_upper[col])

    def set_cost(self, col: int, cost: float) -> None:
        self.problem.cost[col] = cost
        self.simplex.set_cost(col, cost)

    def reoptimise(self, cutoff: float) -> int:
        """Return the status. After CUT_OFF, ``bound`` is above ``cutoff``."""
        if self.is_altered:
            self.write_statuses()
            self.simplex.load(self.problem)
            self.start_from_statuses()
            self.is_altered = False
        self.simplex.set_cutoff(cutoff)
        code = self._run()
        return code if code == INFEASIBLE and self.has_proof else self.conclude(code, NODE_LEEWAY)

    def reoptimise_briefly(self, cutoff: float, pivots: int) -> int:
        """The same without recovery; after so many pivots, ``objective`` is an estimate."""
        self.simplex.set_cutoff(cutoff)
        never = self.simplex.dual.stop_at
        self.simplex.dual.stop_at = self.monitor.iterations + pivots
        code = self._run()
        self.simplex.dual.stop_at = never
        if code == ITERATION_LIMIT:
            self.objective = self.simplex.state.objective()
        return code if code == INFEASIBLE and self.has_proof else self.checked(code, NODE_LEEWAY)

    def remember(self) -> int:
        """Keep the present optimum with its factors."""
        if not self.simplex.state.factored or self.simplex.state.factor.is_worn():
            self.simplex.state.refactorise()
            self.simplex.recompute()
        elif not self.simplex.has_values:
            self.simplex.recompute()
        self.simplex.has_values = self.keeps_values = (
            self.simplex.has_values or self.simplex.state.count_dual_infeasible() == 0
        )
        copy(self.kept_x, self.x, self.problem.n_cols)
        self.kept_objective, self.kept_bound = self.objective, self.bound
        return self.snapshot.take(self.simplex.state, self.simplex.dual.weights.weight)

    def recall(self) -> int:
        """Return to that optimum, once the bounds are the same again."""
        copy(self.x, self.kept_x, self.problem.n_cols)
        self.objective, self.bound = self.kept_objective, self.kept_bound
        self.simplex.forget_values()
        self.simplex.has_values = self.keeps_values
        return self.snapshot.restore(self.simplex.state, self.simplex.dual.weights.weight)

    def write_statuses(self) -> None:
        write_basis(self.simplex.state, self.statuses, self.statuses + self.problem.n_cols)

    def start_from_statuses(self) -> None:
        basic, weight = self.simplex.state.basic, self.simplex.dual.weights.weight
        for position in range(self.problem.n_rows):
            self.last_weight[basic[position]] = weight[position]
        self.simplex.set_basis(self.statuses, self.statuses + self.problem.n_cols)
        for position in range(self.problem.n_rows):
            weight[position] = self.last_weight[basic[position]]

    def write_duals(self, duals: Doubles) -> None:
        """Write the row duals, with zero for any that points at a missing bound."""
        n = self.problem.n_cols
        for row in range(self.problem.n_rows):
            dual = self._unscaled_dual(n + row)
            bounds = self.problem.row_lower if dual > 0.0 else self.problem.row_upper
            duals[row] = 0.0 if self.is_basic(n + row) or fabs(bounds[row]) == INFINITY else dual

    def reduced_cost(self, col: int) -> float:
        """Return it if the column is held at a bound by more than noise, and else 0."""
        rate = self.simplex.state.move[col] * self.simplex.state.reduced_costs[col]
        return self._unscaled_dual(col) if rate > LEAST_REDUCED_COST else 0.0

    def is_basic(self, var: int) -> bool:
        return self.simplex.state.position[var] >= 0

    def has_tableau(self) -> bool:
        return self.simplex.state.factored

    def basic_variable(self, position: int) -> int:
        return self.simplex.state.basic[position]

    def edge_weight(self, position: int) -> float:
        """Return an estimate of the squared length of a row of the basis inverse."""
        scale = self.simplex.state.form.scale[self.basic_variable(position)]
        return self.simplex.dual.weights.weight[position] * scale * scale

    def write_multipliers(self, position: int, multipliers: PackedVector) -> None:
        """Write those of the rows' sum in which the basic variable has the entry 1 or -1."""
        self.simplex.state.factor.btran_unit(position, multipliers)
        scale, n = self.simplex.state.form.scale, self.problem.n_cols
        own = scale[self.basic_variable(position)]
        for k in range(multipliers.count):
            multipliers.value[k] *= own / scale[n + multipliers.index[k]]

    def _run(self) -> int:
        """Take the first dual ray that checks; only one that fails is sought on fresh values."""
        self.simplex.dual.trusts_rays = True
        code = self.simplex.reoptimise()
        self.simplex.dual.trusts_rays = False
        self.has_proof = code == INFEASIBLE and self.checked(code, NODE_LEEWAY) == INFEASIBLE
        if code != INFEASIBLE or self.has_proof:
            return code
        self.simplex.recompute()
        return self.simplex.reoptimise()

    def _unscaled_dual(self, var: int) -> float:
        scale = self.simplex.state.form.scale[var] * self.simplex.state.form.cost_scale
        return self.simplex.state.reduced_costs[var] / scale
