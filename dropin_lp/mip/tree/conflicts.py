"""What the tree learns from a node that fails: a proof from its LP, and a clause."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, INFEASIBLE
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.branching.conflict_scores import ConflictScores
    from dropin_lp.mip.parameters.learning import LearningParameters
    from dropin_lp.mip.propagation.analysis import Analysis
    from dropin_lp.mip.propagation.domain import CLAUSE, DECISION, INEQUALITY
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.relaxation.proof import DualProof
    from dropin_lp.mip.relaxation.relaxation import Relaxation
    from dropin_lp.mip.tree.shared import Shared


class Conflicts:
    parameters: LearningParameters
    proofs_from: float  # the monitor's work
    analysis_from: float
    credit: int  # proofs that may yet be formed from duals

    def __init__(
        self, engine: Engine, lp: Relaxation, shared: Shared, scores: ConflictScores
    ) -> None:
        self.engine, self.lp, self.shared, self.scores = engine, lp, shared, scores
        self.domain, self.analysis, self.proof = self.engine.domain, Analysis(engine), DualProof()
        self.parameters, start = self.shared.parameters.learning, self.shared.parameters.start
        self.proofs_from, self.analysis_from = start.dual_proofs, start.conflict_analysis
        self.credit = self.parameters.proofs

    def after_propagation(self) -> int:
        """Call this when it has just emptied the domain."""
        reason, cause = self.domain.failure_reason, self.domain.failure_cause
        if reason == INEQUALITY and self.engine.inequalities.item[cause].is_learnt:
            self.credit = min(self.credit + self.parameters.proof_reward, self.parameters.proofs)
        if reason in (CLAUSE, INEQUALITY) and self.lp.monitor.work >= self.analysis_from:
            self._learn_clause(reason, cause)
        self.domain.failure_reason = DECISION  # once is enough
        return 0

    def after_lp(self, status: int) -> int:
        """Call this with the status of the LP, while its bounds are still the domain's."""
        if self.domain.level() == 0 or self.lp.monitor.work < self.proofs_from:
            return 0
        if status == INFEASIBLE:
            return self._learn_proof(INFINITY)
        if status == CUT_OFF and self.credit > 0:
            self.credit -= 1
            return self._learn_proof(self.shared.cutoff.value())
        return 0

    def _learn_proof(self, cutoff: float) -> int:
        if not self.proof.form(self.lp, cutoff, self.shared.knowledge.bounds):
            return 0
        self.shared.cutoff.note_closed(cutoff)
        number = self.engine.write(self.proof.terms, 0, self.proof.rhs, cutoff)
        is_due = self.parameters.analyses_proofs and self.lp.monitor.work >= self.analysis_from
        if is_due and self.analysis.excess(number, -1) > 0.0:
            self._learn_clause(INEQUALITY, number)
        else:
            self.scores.begin_conflict()
            for k in range(self.proof.terms.n_entries()):
                self.scores.add(self.proof.terms.index[k])
        if self.proof.terms.n_entries() <= self.parameters.longest_proof:
            self.engine.keep(True)
        return 0

    def _learn_clause(self, reason: int, cause: int) -> int:
        self.analysis.begin()
        self.analysis.need_reason(reason, cause, -1)
        if self.analysis.resolve(self.parameters.longest_clause):
            self.engine.learn(
                self.analysis.literals, self.analysis.length, self.analysis.glue, True
            )
        self.scores.begin_conflict()
        for k in range(self.analysis.n_involved):
            self.scores.add(self.domain.trail[self.analysis.seen[k]].slot >> 1)
        return 0
