"""Run one solve in view: show its progress, dump its basis, and keep what Ctrl-C would lose."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter

from dropin_lp.cli.task import Best
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Basis, Progress, Solution, Status, Vector, relative_gap
from dropin_lp.model.model import Model
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solve import route
from dropin_lp.solve.warm_start import WarmStart


class OpenStart(WarmStart):
    """A start, cold or from a basis, whose solver can be looked at between two pivots.

    A solve in time slices would give bases too, but each stop undoes the perturbation: five to
    ten slices took 35% to 80% longer on dfl001, pilot87 and pds-10. Looking changes no pivot.
    """

    def __init__(self, basis: Basis | None) -> None:
        self._basis = basis
        self._running: Simplex | None = None
        self._monitor: Monitor | None = None

    @property
    def needs_simplex(self) -> bool:
        return True

    def solver(self, problem: Problem, settings: Settings, monitor: Monitor) -> Simplex:
        simplex = Simplex(problem, settings, monitor)
        if self._basis is not None:
            simplex.start_from(self._basis.col_status, self._basis.row_status)
        self._running, self._monitor = simplex, monitor
        return simplex

    @property
    def iterations(self) -> int:
        return self._monitor.iterations if self._monitor else 0

    def present_basis(self) -> Basis | None:
        if self._running is None or self.iterations == 0:
            return None
        return Basis(*self._running.point().status_arrays())


class WatchedSolve:
    """``dump`` gets the basis every ``interval`` seconds, if the solve is without presolve."""

    def __init__(
        self,
        model: Model,
        options: Options,
        basis: Basis | None,
        x0: Vector | None,
        log: Callable[[str], object],
        dump: Callable[[Basis], object] | None,
        interval: float,
    ) -> None:
        self._model, self._options, self._log = model, options, log
        self._x0, self._dump, self._interval = x0, dump, interval
        is_open = basis is not None or (dump and is_simplex(options) and not options.presolve)
        is_linear = model.is_lp and model._quadratic is None
        self._start = OpenStart(basis) if is_open and is_linear else None
        self._best: Progress | None = None
        self._started = self._last_dump = perf_counter()
        self.interrupt: KeyboardInterrupt | None = None

    def run(self) -> Solution:
        """After Ctrl-C, set ``interrupt`` and return the basis or the best point so far."""
        callback = None if self._model.is_lp else self._keep
        try:
            return route.solve(
                self._model, self._options, self._start, self._x0, callback, self._on_line
            )[0]
        except KeyboardInterrupt as interrupt:
            self.interrupt = interrupt
            return self._so_far()

    def run_for_best(self, best: Best) -> list[Solution]:
        """Return a MILP's best solutions, or a lone status. Ctrl-C leaves only the best point."""
        options = self._options._asdict()
        try:
            found = self._model.best_solutions(
                *best, x0=self._x0, callback=self._keep, log=self._log, **options
            )
        except KeyboardInterrupt as interrupt:
            self.interrupt = interrupt
            return [self._so_far()]
        return found or [Solution(found.status, seconds=perf_counter() - self._started)]

    def _keep(self, progress: Progress) -> None:
        """A search for the k best may report points that are worse than its best."""
        sign = -1 if self._model.maximize else 1
        if self._best is None or sign * progress.objective <= sign * self._best.objective:
            self._best = progress

    def _on_line(self, line: str) -> None:
        """The simplex method logs between pivots, once a second."""
        if self._dump and self._start and perf_counter() - self._last_dump >= self._interval:
            if basis := self._start.present_basis():
                self._dump(basis)
                self._last_dump = perf_counter()
        self._log(line)

    def _so_far(self) -> Solution:
        solution = Solution(Status.INTERRUPTED, seconds=perf_counter() - self._started)
        if self._start:
            solution.basis = self._start.present_basis()
            solution.iterations = self._start.iterations
        if best := self._best:
            solution.x, solution.row_activity = best.x, self._model.A @ best.x
            solution.objective, solution.bound = best.objective, best.bound
            solution.iterations, solution.nodes = best.iterations, best.nodes
            if best.bound is not None:
                solution.gap = relative_gap(best.objective, best.bound)
        return solution


def is_simplex(options: Options) -> bool:
    return options.algorithm in ("auto", "dual", "primal")
