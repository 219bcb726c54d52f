"""The root node, as a sequence of steps.

Restarts are from Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RESTART, RUNNING
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS
    from dropin_lp.mip.search.node_loop import SOLVES_ALLOWED, NodeLoop
    from dropin_lp.mip.search.reporting import report_cuts, report_progress

RESTART_SHARE = cython.declare(cython.double, 0.15)  # of the integers fixed


class Root:
    status: int  # OPTIMAL while the root is open at a fractional optimum
    cut_rounds: int

    def __init__(self, loop: NodeLoop) -> None:
        self.loop = loop
        self.worker, self.solver, self.shared = (
            self.loop.worker,
            self.loop.solver,
            self.loop.worker.shared,
        )

    def run(self) -> int:
        """Return RUNNING once the root is closed or split; or else why to stop, or RESTART."""
        self.solver.begin()
        self.status = self.solver.solve_as_given()
        if self._solve():
            self._run_heuristics(BEFORE_CUTS)
            self._fix_columns()
        if self._solve() and not self._restarts():
            self._separate()
        if self._solve():
            self._run_heuristics(AFTER_CUTS)
        while self.status == OPTIMAL:
            if self._fix_columns() and not self._restarts() and not self._has_changed():
                self.loop.narrow_or_branch()
            self._solve()
        return self.status

    def _solve(self) -> int:
        """Solve the LP again; return 1 if the root is still open."""
        if self.status in (RUNNING, OPTIMAL):
            self.status = self.solver.solve()
        if self.status == OPTIMAL:
            self.shared.root_costs.take(self.worker.lp)
        return one_if(self.status == OPTIMAL)

    def _run_heuristics(self, timing: int) -> int:
        self.loop.heuristics.at_root(timing)
        return report_progress(self.shared, self.loop.plunge.held_bound())

    def _fix_columns(self) -> int:
        """Use the cutoff and the reduced costs; return 1 if the root is still open."""
        if self.loop.plunge.close_if_cut_off():
            return 0
        if self.solver.n_solves < SOLVES_ALLOWED:
            self.worker.tighten_root()
        return 1

    def _restarts(self) -> bool:
        """Ask for another presolve if many integers have been fixed; return whether so."""
        has_shrunk = self.shared.fixed_share > RESTART_SHARE and not self.worker.domain.is_empty
        if has_shrunk and self.shared.may_restart:
            self.status = RESTART
        return self.status == RESTART

    def _separate(self) -> int:
        if self.cut_rounds > 0:
            report_cuts(self.shared, self.worker.lp, self.loop.cuts.run(self.cut_rounds))
        return 0

    def _has_changed(self) -> bool:
        return self.worker.domain.is_empty or self.worker.domain.n_changed > 0
