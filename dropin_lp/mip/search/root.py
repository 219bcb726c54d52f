"""The root node, as a sequence of steps.

Restarts are from Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, OPTIMAL, RESTART, RUNNING
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.cuts.root_rounds import RootRounds
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS, DURING_CUTS
    from dropin_lp.mip.propagation.probing import Prober
    from dropin_lp.mip.search.node_loop import SOLVES_ALLOWED, NodeLoop
    from dropin_lp.mip.symmetry.leaders import Leaders

RESTART_SHARE = cython.declare(cython.double, 0.15)  # of the integers fixed
LEAST_LEADERS = cython.declare(cython.int, 2)  # one is no more than the first orbital branching
SLOW_LP = cython.declare(cython.double, 5e8)  # work
DEEP_WORK = cython.declare(cython.double, 3e8)  # of the solve
DEEP_SHARE = cython.declare(cython.double, 0.5)  # of that work, for probing and again for cuts


class Root:
    status: int  # OPTIMAL while the root is open at a fractional optimum
    rounds: RootRounds
    cut_rounds: int
    is_deep: bool
    lp_work: float  # of the first solve
    has_sought_leaders: bool
    may_probe: bool  # presolve has left binaries that it did not probe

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
        self.lp_work = self.shared.own_work()
        if self._solve():
            self.loop.reporter.root_is_solved(self.loop.plunge.held_bound())
            self._run_heuristics(BEFORE_CUTS)
            self._fix_columns()
        if self._solve() and not self._restarts():
            self._separate(0.0)
        if self._solve() and not self.breaks_symmetry() and self._may_deepen():
            self._deepen()
        if self._solve():
            self._run_heuristics(AFTER_CUTS)
        while self.status == OPTIMAL:
            if self._fix_columns() and not self._restarts() and not self._has_changed():
                self.loop.narrow_or_branch()
            if self._solve():
                self.loop.heuristics.in_tree(False)
        return self.status

    def breaks_symmetry(self) -> int:
        """Ask for a restart if symmetry has just let some binaries be fixed; return 1 if so."""
        self.shared.seek_symmetry()
        if self.shared.orbits is None or self.has_sought_leaders or not self.shared.may_restart:
            return 0
        self.has_sought_leaders = True
        with cython.gil:
            return self._fix_leaders()

    def _fix_leaders(self) -> int:
        leaders = Leaders(self.shared)
        count = leaders.choose()
        if count < LEAST_LEADERS:
            return 0
        if self.shared.monitor.logging:
            self.shared.monitor.log(f"Symmetry lets {count} binaries be set to 1")
        self.shared.take_bounds(leaders.domain)
        self.status = RESTART
        return 1

    def _solve(self) -> int:
        """Solve the LP again; return 1 if the root is still open."""
        if self.status in (RUNNING, OPTIMAL):
            self.status = self.solver.solve()
        if self.status == OPTIMAL:
            self.shared.root_costs.take(self.worker.lp)
            self.shared.meet_crew(False)
        return one_if(self.status == OPTIMAL)

    def _run_heuristics(self, timing: int) -> int:
        self.loop.heuristics.at_root(timing)
        return self.loop.reporter.progress(self.loop.plunge.held_bound())

    def _fix_columns(self) -> int:
        """Use the cutoff and the reduced costs; return 1 if the root is still open."""
        if self.loop.plunge.close_if_cut_off():
            return 0
        if self.solver.n_solves < SOLVES_ALLOWED:
            self.worker.tighten_root()
        return 1

    def _restarts(self) -> int:
        """Ask for another presolve if many integers have been fixed; return 1 if so."""
        has_shrunk = self.shared.fixed_share > RESTART_SHARE and not self.worker.domain.is_empty
        n_fixed = self.shared.fixed_share * self.shared.integers.count
        if has_shrunk and self.shared.may_restart and self.repays_new_lp(n_fixed):
            self.status = RESTART
        return 1 if self.status == RESTART else self.breaks_symmetry()

    def repays_new_lp(self, n_fixed: float) -> bool:
        """A slow LP is solved again only if it loses many of all its columns."""
        return self.lp_work < SLOW_LP or n_fixed > RESTART_SHARE * self.shared.problem.n_cols

    def _separate(self, more_work: float) -> int:
        if self.cut_rounds == 0 or not self.rounds.begin(more_work):
            return 0
        status, n_rounds = cython.cast(cython.int, OPTIMAL), 0
        while n_rounds < self.cut_rounds and not self.shared.is_exhausted:
            status = self.rounds.next_round()
            if status != OPTIMAL:
                break
            n_rounds += 1
            self.solver.note_bound(OPTIMAL)
            self.loop.heuristics.take_turns(DURING_CUTS)
            self.shared.meet_crew(False)
            self.loop.reporter.progress(self.loop.plunge.held_bound())
        if status != CUT_OFF:
            self.rounds.end()
        return self.loop.reporter.cuts_are_done(self.worker.lp, n_rounds)

    def _may_deepen(self) -> bool:
        return self.shared.is_main and self.shared.monitor.work > DEEP_WORK

    def _deepen(self) -> int:
        """A solve that has come so far can afford more probing, and thorough rounds of cuts."""
        work, self.is_deep = DEEP_SHARE * self.shared.monitor.work, True
        if self.may_probe:
            with cython.gil:
                self._probe(DEEP_SHARE * self.shared.work())
        if self._fix_columns() and self._solve() and not self._restarts():
            self._separate(work)
        return 0

    def _probe(self, work: float) -> int:
        prober = Prober(self.shared.narrowed_problem(), self.shared.monitor)
        prober.run(1.0, work)
        self.shared.take_probing(prober)
        return 0

    def _has_changed(self) -> bool:
        return self.worker.domain.is_empty or self.worker.domain.n_changed > 0
