"""The root node, as a sequence of steps."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, OPTIMAL, RESTART, RUNNING
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.cuts.root_rounds import RootRounds
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS, DURING_CUTS
    from dropin_lp.mip.parameters.search import SearchParameters
    from dropin_lp.mip.presolving.implications import Implications
    from dropin_lp.mip.presolving.probing import Prober
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.mip.search.node_loop import NodeLoop
    from dropin_lp.mip.search.restarts import Restarts
    from dropin_lp.presolve.presolver import Presolver


class Root:
    parameters: SearchParameters
    status: int  # OPTIMAL while the root is open at a fractional optimum
    rounds: RootRounds  # or None
    cut_rounds: int
    deep_from: float  # the monitor's work

    def __init__(self, loop: NodeLoop, restarts: Restarts) -> None:
        self.loop, self.restarts = loop, restarts
        self.worker, self.solver = self.loop.worker, self.loop.solver
        self.shared = self.worker.shared
        parameters = self.shared.parameters
        self.parameters, self.deep_from = parameters.search, parameters.start.deep_root
        if self.loop.cuts is not None:
            self.rounds, self.cut_rounds = RootRounds(self.loop.cuts), parameters.cuts.root_rounds

    def run(self) -> int:
        """Return RUNNING once the root is closed or split; or else why to stop, or RESTART."""
        self.solver.begin()
        self.status = self.solver.solve_as_given()
        self.restarts.lp_work = max(self.restarts.lp_work, self.shared.own_work())
        if self._solve():
            self.loop.reporter.root_is_solved(self.loop.plunge.held_bound())
            self._run_heuristics(BEFORE_CUTS)
            self._fix_columns()
        if self._solve() and not self.restarts.tries_quick_tree() and not self._restarts():
            self._separate(0.0)
        if (
            self._solve()
            and not self._breaks_symmetry()
            and self.shared.monitor.work > self.deep_from
        ):
            self._deepen()
        if self._solve():
            self._run_heuristics(AFTER_CUTS)
        while self.status == OPTIMAL:
            if self._fix_columns() and not self._restarts() and not self._has_changed():
                self.loop.narrow_or_branch()
            if self._solve():
                self.loop.heuristics.in_tree(False)
        self.restarts.root_work = self.shared.own_work()
        return self.status

    def _solve(self) -> int:
        """Solve the LP again; return 1 if the root is still open."""
        if self.status in (RUNNING, OPTIMAL):
            self.status = self.solver.solve()
        if self.status == OPTIMAL:
            self._take_costs()
            self.shared.exchange(False)
        return one_if(self.status == OPTIMAL)

    def _take_costs(self) -> int:
        self.shared.root_costs.take(self.worker.lp)
        return (
            self.shared.lurking.take(self.shared.root_costs)
            if self.parameters.keeps_reduced_costs
            else 0
        )

    def _run_heuristics(self, timing: int) -> int:
        self.loop.heuristics.at_root(timing)
        return self.loop.reporter.progress(self.loop.plunge.held_bound())

    def _fix_columns(self) -> int:
        """Use the cutoff and the reduced costs; return 1 if the root is still open."""
        if self.loop.plunge.close_if_cut_off():
            return 0
        if self.solver.n_solves < self.parameters.node_solves:
            self.worker.tighten_root()
        return 1

    def _restarts(self) -> int:
        if self.restarts.is_due_at_root():
            self.status = RESTART
        return 1 if self.status == RESTART else self._breaks_symmetry()

    def _breaks_symmetry(self) -> int:
        if self.solver.symmetry.fixes_leaders():
            self.status = RESTART
        return one_if(self.status == RESTART)

    def _separate(self, more_work: float) -> int:
        if self.rounds is None:
            return 0
        self.rounds.begin(more_work)
        status, n_rounds = cython.cast(cython.int, OPTIMAL), 0
        while n_rounds < self.cut_rounds and not self.shared.knowledge.is_exhausted:
            status = self.rounds.next_round()
            if status != OPTIMAL:
                break
            n_rounds += 1
            self.solver.note_bound(OPTIMAL)
            self._take_costs()
            self.loop.heuristics.take_turns(DURING_CUTS)
            self.shared.exchange(False)
            self.loop.reporter.progress(self.loop.plunge.held_bound())
        if status != CUT_OFF:
            self.rounds.end()
        return self.loop.reporter.cuts_are_done(self.worker.lp, n_rounds)

    def _deepen(self) -> int:
        """A solve that has come so far can afford more probing, and thorough rounds of cuts."""
        share, self.restarts.is_root_deep = self.parameters.deep_root_share, True
        work = share * self.shared.monitor.work
        if self.shared.knowledge.has_unprobed:
            with cython.gil:
                self._probe(share * self.shared.work())
        if self._fix_columns() and self._solve() and not self._restarts():
            self._separate(work)
        return 0

    def _probe(self, work: float) -> int:
        problem, settings = self.shared.narrowed_problem(), self.shared.incumbent.settings
        presolver = Presolver(problem, settings, self.shared.monitor)
        if presolver.open() == RUNNING:
            implications, knowledge = Implications(presolver), Knowledge(presolver.publish())
            prober = Prober(presolver, knowledge, self.shared.parameters)
            prober.probe(implications, 1.0, work)
            implications.tell(self.shared.knowledge, self.shared.parameters)
            self.shared.take_bounds(prober.domain)
        return 0

    def _has_changed(self) -> bool:
        return self.worker.domain.is_empty or self.worker.domain.n_changed > 0
