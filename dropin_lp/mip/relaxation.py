"""The LP of the current node, solved by the dual simplex from a neighbouring node's basis."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import (
        CUT_OFF,
        INFEASIBLE,
        ITERATION_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        UNBOUNDED,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import int_array
    from dropin_lp.linalg.native import (
        INFINITY,
        Bytes,
        Doubles,
        Ints,
        copy,
        fabs,
        fill_doubles,
        one_if,
    )
    from dropin_lp.mip.basis_store import BasisStore
    from dropin_lp.mip.domain import Domain
    from dropin_lp.simplex.answer import write_basis, write_farkas, write_ray
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.snapshot import Snapshot
    from dropin_lp.simplex.solver import Simplex
    from dropin_lp.verify.certificates import is_farkas_proof, is_ray

ROW_LEEWAY = cython.declare(cython.double, 1e-10)
RAYS_ALLOWED = cython.declare(cython.int, 20)  # that turn out level
FINE_SHARE = cython.declare(cython.double, 1e-3)  # of the primal tolerance


class Relaxation:
    """By the status of ``solve``, it fills ``x`` and ``objective``, ``farkas`` or ``ray``."""

    x: Doubles
    farkas: Doubles
    ray: Doubles
    scratch: Doubles
    statuses: Bytes
    kept_x: Doubles
    kept_objective: float
    last_weight: Doubles  # by variable: its edge weight when it was last basic
    objective: float
    has_costs: bool
    bases: BasisStore
    snapshot: Snapshot

    def __init__(self, domain: Domain, settings: Settings, monitor: Monitor) -> None:
        self.arena, self.sized, self.domain = Arena(), Arena(), domain
        self.simplex = Simplex(self.domain.problem, settings, monitor)
        self.simplex.state.reports = False
        n = self.domain.problem.n_cols
        self.x, self.ray = self.arena.doubles(n), self.arena.doubles(n)
        self.kept_x, self.has_costs = self.arena.doubles(n), True
        self._fit_rows()

    def adopt_rows(self, origin: Ints) -> int:
        """Follow a change of the domain's rows, while no node is open.

        ``origin`` gives each column's and then each row's old variable, or -1 for a new row.
        """
        self._pass_on_bounds()
        n_vars = self.domain.problem.n_cols + self.domain.problem.n_rows
        with cython.gil:
            self.simplex.resume(
                self.domain.problem,
                self.simplex.state.settings,
                self.simplex.state.monitor,
                int_array(origin, n_vars),
                False,
            )
        return self._fit_rows()

    def _fit_rows(self) -> int:
        m, n = self.domain.problem.n_rows, self.domain.problem.n_cols
        self.sized.release_all()
        self.farkas, self.statuses = self.sized.doubles(m), self.sized.bytes(m + n)
        self.last_weight, self.scratch = self.sized.doubles(m + n), self.sized.doubles(2 * m)
        fill_doubles(self.last_weight, m + n, 1.0)
        with cython.gil:
            self.bases, self.snapshot = BasisStore(m + n), Snapshot()
        return self.snapshot.allocate(m, m + n)

    def solve(self, cutoff: float) -> int:
        """Return the simplex status. After CUT_OFF, ``objective`` is a bound above ``cutoff``."""
        status = self._reoptimise(cutoff)
        return self._read_result(self._solve_afresh() if status == NUMERICAL_ERROR else status)

    def solve_finely(self, cutoff: float) -> int:
        """As ``solve``, where a bound may owe the last of its gap to the primal tolerance."""
        primal = self.simplex.state.settings.primal_tolerance
        dual = self.simplex.state.settings.dual_tolerance
        self.simplex.state.form.set_tolerances(FINE_SHARE * primal, dual)
        status = self._reoptimise(cutoff)
        self.simplex.state.form.set_tolerances(primal, dual)
        if status in (INFEASIBLE, NUMERICAL_ERROR):  # that may be so only by the finer tolerance
            return self.solve(cutoff)
        return self._read_result(status)

    def try_solve(self, cutoff: float, iterations: int) -> int:
        """As ``solve``, but give up after so many pivots, with an estimate in ``objective``."""
        never, self.simplex.dual.stop_at = self.simplex.dual.stop_at, self.iterations() + iterations
        status = self._reoptimise(cutoff)
        self.simplex.dual.stop_at = never
        if status == ITERATION_LIMIT:
            self.objective = self.simplex.state.objective()
        return self._read_result(status)

    def iterations(self) -> int:
        return self.simplex.state.monitor.iterations

    def remember(self) -> int:
        """Keep the present optimum, to ``recall`` it once the domain is the same again."""
        if not self.simplex.state.factored:
            self.simplex.state.refactorise()
        copy(self.kept_x, self.x, self.domain.problem.n_cols)
        self.kept_objective = self.objective
        return self.snapshot.take(self.simplex.state, self.simplex.dual.weights.weight)

    def recall(self) -> int:
        self._pass_on_bounds()
        copy(self.x, self.kept_x, self.domain.problem.n_cols)
        self.objective = self.kept_objective
        return self.snapshot.restore(self.simplex.state, self.simplex.dual.weights.weight)

    def _pass_on_bounds(self) -> None:
        col = self.domain.next_changed()
        while col >= 0:
            self.simplex.set_bounds(col, self.domain.lower[col], self.domain.upper[col])
            col = self.domain.next_changed()

    def _reoptimise(self, cutoff: float) -> int:
        self._pass_on_bounds()
        self.simplex.set_cutoff(cutoff)
        return self._checked(self.simplex.reoptimise(), ROW_LEEWAY)

    def _read_result(self, status: int) -> int:
        if status == OPTIMAL:
            unscaled_x(self.simplex.state, self.x)
            self.objective = self.domain.problem.objective(self.x)
        elif status == CUT_OFF:
            bound = self.simplex.dual.proven_bound() / self.simplex.state.form.cost_scale
            self.objective = bound + self.domain.problem.offset
        return status

    def write_duals(self) -> None:
        """Put the row duals into ``farkas``, but for any that point at a missing side."""
        n = self.domain.problem.n_cols
        for row in range(self.domain.problem.n_rows):
            scale = self.simplex.state.form.scale[n + row] * self.simplex.state.form.cost_scale
            dual = self.simplex.state.reduced_costs[n + row] / scale
            sides = self.domain.problem.row_lower if dual > 0.0 else self.domain.problem.row_upper
            is_used = self.simplex.state.position[n + row] < 0 and fabs(sides[row]) < INFINITY
            self.farkas[row] = dual if is_used else 0.0

    def use_costs(self, wanted: bool) -> None:
        """Without its costs, the LP looks for any feasible point."""
        if wanted != self.has_costs:
            self.has_costs = wanted
            for j in range(self.domain.problem.n_cols):
                self.simplex.set_cost(j, self.domain.problem.cost[j] if wanted else 0.0)

    def save_basis(self) -> int:
        write_basis(self.simplex.state, self.statuses, self.statuses + self.domain.problem.n_cols)
        return self.bases.save(self.statuses)

    def restore_basis(self, handle: int) -> None:
        if handle < 0:
            return
        basic, weight = self.simplex.state.basic, self.simplex.dual.weights.weight
        for position in range(self.domain.problem.n_rows):
            self.last_weight[basic[position]] = weight[position]
        self.bases.restore(handle, self.statuses)
        self.simplex.set_basis(self.statuses, self.statuses + self.domain.problem.n_cols)
        for position in range(self.domain.problem.n_rows):
            weight[position] = self.last_weight[basic[position]]

    def _checked(self, status: int, leeway: float) -> int:
        """A node is called infeasible or unbounded only with a proof.

        A basis can magnify the last digits of a side into a proof. If they are all that it rests
        on, a fresh start gets its say first, in which fixed columns keep their exact values.
        """
        for _ in range(RAYS_ALLOWED):
            if status != UNBOUNDED or self._has_proven_ray():
                break
            status = self.simplex.ignore_ray()
        else:
            return NUMERICAL_ERROR
        if status == INFEASIBLE:
            write_farkas(self.simplex.state, self.farkas)
            if not is_farkas_proof(self.domain.problem, self.farkas, leeway):
                return NUMERICAL_ERROR
        return status

    def _has_proven_ray(self) -> bool:
        write_ray(self.simplex.state, self.simplex.primal, self.ray)
        return is_ray(self.domain.problem, self.ray, self.scratch)

    def _solve_afresh(self) -> int:
        had_costs, self.has_costs = one_if(self.has_costs), True
        self.simplex.set_cutoff(INFINITY)
        self.simplex.load(self.domain.problem)
        self.use_costs(had_costs == 1)
        status = self._checked(self.simplex.optimise(), 0.0)
        if status == NUMERICAL_ERROR:
            self.simplex.widen_rows()
            self.simplex.take_more_care(0.01)
            status = self._checked(self.simplex.optimise(), 0.0)
        return status
