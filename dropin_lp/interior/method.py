"""The infeasible primal-dual method: Mehrotra's predictor and corrector, then Gondzio's correctors.

It serves LPs and convex QPs, and proves nothing: its point is checked, or crossed over from.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import ITERATION_LIMIT, NUMERICAL_ERROR, OPTIMAL, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.settings import Settings
    from dropin_lp.interior.iterate import Iterate
    from dropin_lp.interior.newton import Newton
    from dropin_lp.interior.standard import StandardForm
    from dropin_lp.interior.start import start
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.kernels import add_multiple, dot_columns, largest_size
    from dropin_lp.linalg.kkt.system import KktSystem
    from dropin_lp.linalg.native import INFINITY, Doubles, log2, one_if

MOST_ITERATIONS = cython.declare(cython.int, 300)
STALLED_AFTER = cython.declare(cython.int, 25)  # iterations that fail to halve the error
ROWS_PER_STALL = cython.declare(cython.int, 1000)  # a large LP has longer slow stretches
STALLED_NEAR = cython.declare(cython.int, 5)  # the same, once the point is near enough
NEAR_ENOUGH = cython.declare(cython.double, 1e-4)  # a smaller error is worth a crossover
VERY_NEAR = cython.declare(cython.double, 1e-7)  # the same, while the solves are accurate
EXHAUSTED = cython.declare(cython.double, 1e-14)  # an error that further steps cannot lessen
LEAST_RESIDUAL = cython.declare(cython.double, 1e-13)
LIFT_INTERVAL = cython.declare(cython.int, 2)  # iterations,
SLOW = cython.declare(cython.double, 0.5)  # that leave more than this share of the rows' error,
LIFT = cython.declare(cython.double, 10.0)  # add this multiple of the largest dual to each
LEAST_LIFTED = cython.declare(cython.double, 1e-8)  # a smaller error may be mere rounding
MOST_LIFTS = cython.declare(cython.int, 2)
DIVERGED = cython.declare(cython.double, 1e8)  # the growth of mu that suggests a ray
DECIDED = cython.declare(cython.double, 1e-6)  # a pair's smaller member, for a clean crossover
MOST_EXTRA = cython.declare(cython.int, 3)  # iterations past the tolerance, to get there
ASPIRATION = cython.declare(cython.double, 0.3)  # the gain in step that a corrector aims at
CENTRAL = cython.declare(cython.double, 0.1)  # products within this factor of the aim are left
BLOCKING_SHARE = cython.declare(cython.double, 0.01)  # of mu, that the blocking pair keeps
LEAST_DAMPING = cython.declare(cython.double, 0.9)
MOST_DAMPING = cython.declare(cython.double, 0.999999)
LONG_STEP = cython.declare(cython.double, 0.7)  # from here on, a longer one does not repay Q dx
MOST_CORRECTORS = cython.declare(cython.int, 6)


class InteriorPoint:
    dx: Doubles  # the best direction so far, and its steps to the boundary
    dy: Doubles
    dz: Doubles
    primal_step: float
    dual_step: float
    iterations: int
    n_stalled: int
    n_extra: int
    n_lifts: int
    is_accepted: bool
    asks_from: float  # if set, ``accepts`` sees points of up to this error too
    has_optimum: bool  # set by a caller who knows that, so that slow progress is borne

    def __init__(
        self, lp: StandardForm, kkt: KktSystem, settings: Settings, monitor: Monitor
    ) -> None:
        self.arena = Arena()
        self.point = Iterate(lp)
        self.newton = Newton(self.point, kkt, monitor)
        self.monitor = monitor
        self.tolerance: float = settings.options.ipm_optimality_tolerance
        self.iteration_limit = settings.iteration_limit
        self.target = self.arena.doubles(self.point.size)
        self.dx = self.arena.doubles(self.point.size)
        self.dz = self.arena.doubles(self.point.size)
        self.dy = self.arena.doubles(lp.n_rows + self.newton.kkt.n_extra)
        self.least_error = self.least_mu = self.mark = self.primal_mark = self.lift_mark = INFINITY
        self.patience: int = min(STALLED_AFTER + lp.n_rows // ROWS_PER_STALL, 3 * STALLED_AFTER)
        self.n_correctors = _count_correctors(self.point.lp, self.newton.kkt)

    def run(self, accepts: Any = None) -> int:
        """Return OPTIMAL if ``point`` is worth a crossover, else NUMERICAL_ERROR or a limit.

        With ``accepts``, go on until it is content with the point, or progress ends.
        """
        self.accepts: Any = accepts
        self.is_judged = accepts is not None
        try:
            with cython.nogil:
                status = self._run()
        finally:
            self.accepts = None  # it may refer to this method, and keep the factors alive
        return status

    def _run(self) -> int:
        has_pairs = one_if(self.point.n_pairs > 0 or not self.point.lp.is_quadratic)
        status = start(self.point, self.newton) if has_pairs else RUNNING
        while status == RUNNING:
            self.point.measure()
            if self.iterations > 0 and (self.monitor.logging or self.monitor.has_callback):
                with cython.gil:
                    self._report()
            status = self._judge()
            if status == RUNNING:
                status = self._iterate()
        return status

    def _iterate(self) -> int:
        if self.point.lp.is_quadratic:
            self._lift()
        status = self.newton.linearise()
        if status != RUNNING:
            return status
        centre = self._predict()
        self._correct(centre)
        status = self.monitor.poll()
        if status != RUNNING:
            return status
        if not self.newton.is_accurate and self.newton.regularise():
            return self._iterate()
        for _ in range(self.n_correctors):
            if not self._recentre(centre) or self.monitor.poll() != RUNNING:
                break
        self._step()
        return RUNNING

    def _lift(self) -> None:
        """Move the pairs inwards, their duals most, if the rows are being mended only slowly.

        The method is quick from a start beyond the solution. But a QP's duals can be far larger
        than its data suggests, and short steps would take dozens of iterations to get there.
        """
        error, before = self.point.primal_error, self.lift_mark
        if self.iterations % LIFT_INTERVAL != 0:
            return
        self.lift_mark = error
        if self.n_lifts >= MOST_LIFTS or error <= max(SLOW * before, LEAST_LIFTED):
            return
        first, z, x = self.point.lp.n_free, self.point.z, self.point.x
        size = LIFT * largest_size(z, self.point.size)
        for k in range(first, self.point.size):
            z[k] += size
            x[k] += self.point.row_error
        self.point.measure()
        self.n_lifts, self.least_mu, self.lift_mark = self.n_lifts + 1, INFINITY, INFINITY

    def _judge(self) -> int:
        """Return RUNNING, or how the method ends; it then ends on the best point that it saw."""
        self._note_progress()
        if self.is_judged and self.point.error() <= max(self.tolerance, VERY_NEAR, self.asks_from):
            with cython.gil:
                self.is_accepted = self.accepts(self.point)
            if self.is_accepted:
                return OPTIMAL
            if self.point.error() <= EXHAUSTED and self.point.lp.is_quadratic:
                return OPTIMAL
        if self.least_error <= self.tolerance and not self.is_judged:
            self.n_extra += 1
            if self._may_iterate() and self._is_worth_deciding():
                return RUNNING
        elif not self._is_hopeless():
            return RUNNING if self._may_iterate() else ITERATION_LIMIT
        elif self.least_error > NEAR_ENOUGH:
            return NUMERICAL_ERROR
        self.point.restore()
        return OPTIMAL

    def _note_progress(self) -> None:
        error = self.point.error()
        if error < self.least_error:
            self.least_error = error
            self.point.save()
        self.least_mu = min(self.least_mu, self.point.mu)
        self.n_stalled += 1
        if error < 0.5 * self.mark:
            self.mark, self.n_stalled = error, 0
        # While the duals of a QP grow towards large values, only its residuals show progress.
        if (
            self.point.lp.is_quadratic
            and LEAST_RESIDUAL < self.point.primal_error < 0.5 * self.primal_mark
        ):
            self.primal_mark, self.n_stalled = self.point.primal_error, 0

    def _may_iterate(self) -> bool:
        return self.monitor.iterations < self.iteration_limit

    def _is_worth_deciding(self) -> bool:
        """Past the tolerance, one more iteration can spare simplex thousands of pivots."""
        if self.n_stalled > 0 or self.n_extra > MOST_EXTRA:
            return False
        return self.point.indecision() > DECIDED

    def _is_hopeless(self) -> bool:
        if self.point.error() == INFINITY:
            return True
        if self.point.mu > DIVERGED * self.least_mu and not self.has_optimum:
            return True
        is_near = self.least_error <= (VERY_NEAR if self.newton.is_accurate else NEAR_ENOUGH)
        patience = (
            STALLED_NEAR if is_near else MOST_ITERATIONS if self.has_optimum else self.patience
        )
        return self.n_stalled >= patience or self.iterations >= MOST_ITERATIONS

    def _predict(self) -> float:
        """Aim at products of zero; return the product to aim at, by how far that gets."""
        x, z, target = self.point.x, self.point.z, self.target
        for k in range(self.point.size):
            target[k] = -x[k] * z[k]
        self.newton.solve(target, self.newton.kkt.n_extra > 0)
        self._accept()
        mu = self._mu_after(min(self.primal_step, 1.0), min(self.dual_step, 1.0))
        ratio = min(mu / self.point.mu, 1.0) if self.point.mu > 0.0 else 0.0
        return ratio * ratio * ratio * self.point.mu

    def _correct(self, centre: float) -> int:
        """Aim at ``centre``, allowing for the second-order term of the predictor."""
        dx, dz, target = self.dx, self.dz, self.target
        for k in range(self.point.lp.n_free, self.point.size):
            target[k] += centre - dx[k] * dz[k]
        self.newton.solve(target, True)
        self._accept()
        return 0

    def _recentre(self, centre: float) -> bool:
        """Mend the products that stray at a longer step; return whether that is worth repeating."""
        primal, dual = min(self.primal_step, 1.0), min(self.dual_step, 1.0)
        if min(primal, dual) > 0.9:
            return False
        x, z, dx, dz, target = self.point.x, self.point.z, self.dx, self.dz, self.target
        primal_aim, dual_aim = min(primal + ASPIRATION, 1.0), min(dual + ASPIRATION, 1.0)
        low, high = CENTRAL * centre, centre / CENTRAL
        for k in range(self.point.lp.n_free, self.point.size):
            product = (x[k] + primal_aim * dx[k]) * (z[k] + dual_aim * dz[k])
            target[k] += max(min(max(product, low), high) - product, -high)
        self.newton.solve(target, self.newton.kkt.n_refinements > 0)
        gain = min(self.newton.primal_step, 1.0) + min(self.newton.dual_step, 1.0) - primal - dual
        if gain <= 0.0 or not self.newton.is_accurate:
            return False
        self._accept()
        return gain > 0.2 * ASPIRATION

    def _accept(self) -> None:
        self.dx, self.newton.dx = self.newton.dx, self.dx
        self.dy, self.newton.dy = self.newton.dy, self.dy
        self.dz, self.newton.dz = self.newton.dz, self.dz
        self.primal_step, self.dual_step = self.newton.primal_step, self.newton.dual_step

    def _mu_after(self, primal_step: float, dual_step: float) -> float:
        x, z, dx, dz = self.point.x, self.point.z, self.dx, self.dz
        total = 0.0
        for k in range(self.point.lp.n_free, self.point.size):
            total += (x[k] + primal_step * dx[k]) * (z[k] + dual_step * dz[k])
        return max(total, 0.0) / max(self.point.n_pairs, 1)

    def _step(self) -> None:
        x, z, dx, dz, size = self.point.x, self.point.z, self.dx, self.dz, self.point.size
        primal, dual = min(self.primal_step, 1.0), min(self.dual_step, 1.0)
        mu = self._mu_after(primal, dual)
        primal_step = self._damped(x, dx, self.newton.inverse_x, z, dz, self.primal_step, dual, mu)
        dual_step = self._damped(z, dz, self.newton.inverse_z, x, dx, self.dual_step, primal, mu)
        if self.point.lp.is_quadratic:
            longest = self._longest_beside(min(primal_step, dual_step))
            primal_step, dual_step = min(primal_step, longest), min(dual_step, longest)
        add_multiple(x, primal_step, dx, size)
        add_multiple(z, dual_step, dz, size)
        add_multiple(self.point.y, dual_step, self.dy, self.point.lp.n_rows)
        self.iterations += 1
        self.monitor.count_iteration()

    def _longest_beside(self, shorter: float) -> float:
        """Return how far a QP's other step may go.

        The difference of the two, times Q dx, is added to the dual residual. It may add as much as
        the shorter step leaves there.
        """
        if shorter >= LONG_STEP:
            return shorter
        dot_columns(self.point.lp.hessian, self.dx, self.target)
        added = largest_size(self.target, self.point.lp.n_cols) / self.point.cost_size
        left = (1.0 - shorter) * self.point.dual_error
        return shorter + left / added if added > left else 1.0

    def _damped(
        self,
        x: Doubles,
        dx: Doubles,
        inverse: Doubles,
        z: Doubles,
        dz: Doubles,
        longest: float,
        other_step: float,
        mu: float,
    ) -> float:
        """Mehrotra's step: so far short of the boundary that the blocking pair keeps some mu."""
        damping, blocking = LEAST_DAMPING, -MOST_DAMPING / longest
        for k in range(self.point.lp.n_free, self.point.size):
            if dx[k] * inverse[k] <= blocking:
                product = x[k] * (z[k] + other_step * dz[k])
                if product > 0.0:
                    damping = max(damping, 1.0 - BLOCKING_SHARE * mu / product)
                break
        return min(min(damping, MOST_DAMPING) * longest, 1.0)

    def _report(self) -> int:
        point, monitor, form = self.point, self.monitor, self.point.lp.form
        if monitor.logging:
            objective = monitor.sense * (point.objective / form.cost_scale + form.offset)
            monitor.log(
                f"{monitor.elapsed():7.1f} s {self.iterations:4}  objective {objective:15.8e}  "
                f"primal {point.primal_error:.1e}  dual {point.dual_error:.1e}  gap {point.gap:.1e}"
            )
        if monitor.has_callback:
            if monitor.callback(point.columns(), 1 if point.primal_error > self.tolerance else 2):
                monitor.stop_requested = True
        return 0


def _count_correctors(lp: StandardForm, kkt: KktSystem) -> int:
    """The dearer a factorisation is beside a solve, the more solves it should serve."""
    solving = kkt.solve_work + 6.0 * (lp.n_cols + lp.n_boxed) + 1.0
    return min(int(1.0 + log2(1.0 + kkt.factor_work / solving)), MOST_CORRECTORS)
