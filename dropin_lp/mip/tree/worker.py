"""What a search needs for the node in hand: local bounds, the relaxation and pseudocosts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.mip.relaxation.node_lp import NodeLp

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, copy, one_if
    from dropin_lp.mip.branching.rule import Branching
    from dropin_lp.mip.common.plugin import PluginList
    from dropin_lp.mip.handlers.handler import ConstraintHandler
    from dropin_lp.mip.propagation.domain import FIRST_PLUG_IN, GIVEN, Domain
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.propagation.propagator import Propagator
    from dropin_lp.mip.relaxation.relaxation import Relaxation
    from dropin_lp.mip.tree.conflicts import Conflicts
    from dropin_lp.mip.tree.debug_solution import DebugSolution
    from dropin_lp.mip.tree.paths import ROOT
    from dropin_lp.mip.tree.position import Position
    from dropin_lp.mip.tree.shared import Shared


PROPAGATION_ROUNDS = cython.declare(cython.int, 4)  # of the engine and the plug-ins in turn


class Worker:
    """Plug-ins work on this. A propagator must not keep the worker itself, which owns it."""

    shared: Shared
    domain: Domain
    engine: Engine
    lp: Relaxation
    propagators: PluginList
    debug: DebugSolution  # or None
    tree_iterations: int  # of the node LPs after the first
    committed_cutoff: float  # the one that the root's bounds reflect
    cutoff_from: float  # the monitor's work from which the objective is propagated
    cuts_from: float  # the same for the root's cuts

    def __init__(self, shared: Shared, propagators: Sequence[Any]) -> None:
        self.shared = shared
        parameters, monitor = self.shared.parameters, self.shared.monitor
        self.engine = Engine(self.shared.knowledge, monitor, parameters.learning)
        self.domain, handlers = self.engine.domain, self.shared.incumbent.handlers
        self.position = Position(self.shared.paths, self.engine)
        self.lp = NodeLp(self.domain, self.shared.rows, self.shared.incumbent.settings, monitor)
        self.branching = Branching(self.shared.integers, handlers, self.domain, parameters.search)
        self.conflicts = Conflicts(self.engine, self.lp, shared, self.branching.conflicts)
        self.propagators = PluginList([*handlers.plugins, *[kind(self) for kind in propagators]])
        for k in range(self.propagators.count):
            cython.cast(Propagator, self.propagators.pointer[k]).reason = FIRST_PLUG_IN + k
        self.committed_cutoff, self.cutoff_from = INFINITY, parameters.start.cutoff_propagation
        self.cuts_from = parameters.start.cut_propagation

    def watch(self, x: NDArray[np.float64]) -> None:
        """Raise ``AssertionError`` at the first step that loses this optimum of the problem."""
        reasons = ["a decision", "a deduction", "a clause", "an inequality", "another bound"]
        reasons += [plugin.name for plugin in self.propagators.plugins]
        self.debug = DebugSolution(x, self.domain, self.shared.cutoff, reasons)

    def follow(self, other: Worker) -> int:
        """Start with the cuts, the basis and the pseudocosts of a worker on the same problem."""
        self.lp.rows.open()
        for row in range(other.lp.rows.n_own, other.lp.rows.n_rows):
            identity, upper = other.lp.rows.identity[row], other.lp.rows.upper[row]
            self.lp.rows.add(identity, other.lp.rows.matrix, row, upper)
        self.lp.commit_rows()
        other.lp.write_statuses()
        copy(self.lp.statuses, other.lp.statuses, self.lp.problem.n_cols + self.lp.problem.n_rows)
        self.lp.start_from_statuses()
        self.tree_iterations = other.tree_iterations
        for col in range(self.shared.problem.n_cols):
            self.branching.pseudocosts.inherit(col, other.branching.pseudocosts, col)
            self.branching.inferences.inherit(col, other.branching.inferences, col)
        return self.tighten_root()

    def propagate(self) -> int:
        """Call the propagators that come before the LP; return 1 unless the domain is empty."""
        for _ in range(PROPAGATION_ROUNDS if self.shared.incumbent.handlers.count > 0 else 0):
            self.engine.propagate()
            mark = self.domain.n_trail
            self.call_propagators(False)
            if self.domain.n_trail == mark:
                break
        return self.propagate_briefly()

    def propagate_briefly(self) -> int:
        """The quick part of that: the engine, and the handlers that hang on binaries."""
        first = self.engine.n_watched
        while self.engine.propagate() and self._call_last_handlers(first):
            first = self.engine.n_watched
        if self.domain.is_empty:
            self.conflicts.after_propagation()
        return one_if(not self.domain.is_empty)

    def call_propagators(self, at_optimum: bool) -> int:
        for k in range(self.propagators.count):
            if cython.cast(Propagator, self.propagators.pointer[k]).needs_lp == at_optimum:
                cython.cast(Propagator, self.propagators.pointer[k]).call(self.domain)
        return 0

    def backtrack(self, mark: int) -> None:
        self.engine.backtrack(mark)

    def go_to(self, path: int) -> int:
        """Make the domain that of a path. Each decision but the last is propagated on its own."""
        if self._has_news():
            self.tighten_root()
        self.position.retreat_towards(path)
        self.domain.is_empty = self.domain.is_empty or self.shared.knowledge.is_exhausted
        for k in range(self.shared.paths.stack_up(path, self.position.path()) - 1, -1, -1):
            record = self.shared.paths.stack[k]
            if (
                self.shared.paths.is_decision[record]
                and self.engine.n_watched < self.domain.n_trail
            ):
                self.propagate_briefly()
            if self.domain.is_empty:
                break
            self.position.advance(record)
        return 0

    def tighten_root(self) -> int:
        """Go to the root, and take in all that is known. Its bounds become the global ones."""
        self.position.retreat_towards(ROOT)
        self.committed_cutoff = self.shared.cutoff.value()
        self.shared.root_costs.fix(self.domain, self.shared.cutoff, GIVEN)
        self.shared.lurking.fix(self.domain, self.shared.cutoff)
        if self.engine.commit() and self._propagates_more():
            self.shared.publish(self.domain)
        else:
            self.shared.knowledge.is_exhausted = True
        self.engine.bounds_version = self.shared.knowledge.bounds_version
        return 0

    def check(self, bound: float, step: Any) -> int:
        return 0 if self.debug is None else self.debug.check(bound, self.shared.n_nodes, step)

    def _has_news(self) -> bool:
        if self.engine.has_news() or self.shared.cutoff.value() < self.committed_cutoff:
            return True
        return self._is_cutoff_due() or self._are_cuts_due()

    def _is_cutoff_due(self) -> bool:
        is_late = self.shared.monitor.work >= self.cutoff_from
        return is_late and self.engine.objective_limit > self.committed_cutoff

    def _are_cuts_due(self) -> bool:
        return self.shared.monitor.work >= self.cuts_from and self.shared.n_created > 0

    def _propagates_more(self) -> int:
        """Give the engine the cutoff and the cuts, once due; return 0 if no point is left."""
        if self._is_cutoff_due():
            self.shared.cutoff.note_closed(self.committed_cutoff)
            self.engine.limit_objective(self.committed_cutoff)
        if self._are_cuts_due():
            self.cuts_from, start = INFINITY, self.lp.rows.matrix.start
            for row in range(self.lp.rows.n_own, self.lp.rows.n_rows):
                if start[row + 1] - start[row] <= self.engine.parameters.longest_cut:
                    self.engine.write(self.lp.rows.matrix, row, self.lp.rows.upper[row], INFINITY)
                    self.engine.keep(True)
        return self.engine.commit()

    def _call_last_handlers(self, first: int) -> int:
        """Show them the trail from ``first`` on; return 1 if they have changed the domain."""
        mark = self.domain.n_trail
        for k in range(self.shared.incumbent.handlers.count):
            cython.cast(ConstraintHandler, self.propagators.pointer[k]).follow(self.domain, first)
        return one_if(self.domain.n_trail > mark or self.domain.is_empty)
