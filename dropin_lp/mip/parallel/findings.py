"""Take out of a search what it has counted and proven, and put in what the others have."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np

from dropin_lp.mip.parallel.reports import Findings

if not cython.compiled:
    from dropin_lp.linalg.buffers import ints_of
    from dropin_lp.mip.branching.pseudocosts import Pseudocosts
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.knowledge import AUTHOR, LOG_HEADER, LOG_LENGTH, NO_AUTHOR
    from dropin_lp.mip.search.search import Search


Triples = Sequence[tuple[int, float, float]]


class FindingsExchange:
    """Each ``told_*`` is what the others know of a quantity, whoever has found it."""

    told_clauses: float  # a bookmark

    def __init__(self, search: Search) -> None:
        self.search = search
        self.shared, self.loop = self.search.shared, self.search.loop
        n = self.shared.problem.n_cols
        self.told_bounds, self.told_counts = Domain(self.shared.problem), self._counts()
        self.told_costs, self.told_inferences = Pseudocosts(n), Pseudocosts(n)
        self.told_clauses = self.shared.knowledge.n_written()
        self.take()

    def take(self) -> Findings:
        """Return what is new since the last call."""
        told, self.told_counts = self.told_counts, self._counts()
        gains = [now - before for now, before in zip(self.told_counts, told, strict=True)]
        return Findings._make(
            (
                *gains,
                self.shared.cutoff.closed_bound,
                self.shared.is_doubtful,
                self.shared.knowledge.is_exhausted,
                self._new_bounds(),
                self._new_clauses(),
                _new_observations(self.loop.worker.branching.pseudocosts, self.told_costs),
                _new_observations(self.loop.worker.branching.inferences, self.told_inferences),
            )
        )

    def add(self, findings: Findings) -> None:
        """The others' nodes do not count against this search's share of the node limit."""
        self.shared.n_nodes += findings.n_nodes
        self.search.node_limit += findings.n_nodes
        self.shared.monitor.iterations += findings.n_pivots
        self.loop.worker.tree_iterations += findings.n_node_pivots
        self.loop.strong.iterations += findings.n_strong_pivots
        self.shared.closed_share += findings.closed_share
        self.told_counts = tuple([told + findings[k] for k, told in enumerate(self.told_counts)])
        self.shared.cutoff.note_closed(findings.closed_bound)
        self.shared.is_doubtful = self.shared.is_doubtful or findings.is_doubtful
        self.shared.knowledge.is_exhausted = (
            self.shared.knowledge.is_exhausted or findings.is_exhausted
        )
        for col, lower, upper in findings.bounds:
            self.shared.knowledge.narrow(col, lower, upper)
            self.told_bounds.reset(
                col,
                max(lower, self.told_bounds.lower[col]),
                min(upper, self.told_bounds.upper[col]),
            )
        n_words = cython.cast(cython.int, len(findings.clauses))
        self.shared.knowledge.add_log(ints_of(findings.clauses, n_words), n_words)
        _add_observations(self.loop.worker.branching.pseudocosts, findings.pseudocosts)
        _add_observations(self.told_costs, findings.pseudocosts)
        _add_observations(self.loop.worker.branching.inferences, findings.inferences)
        _add_observations(self.told_inferences, findings.inferences)

    def _counts(self) -> tuple[Any, ...]:
        """Return the totals behind the first fields of ``Findings``."""
        return (
            self.shared.n_nodes,
            self.shared.monitor.iterations,
            self.loop.worker.tree_iterations,
            self.loop.strong.iterations,
            self.shared.closed_share,
        )

    def _new_clauses(self) -> Any:
        knowledge, own = self.shared.knowledge, []
        place, self.told_clauses = knowledge.place_of(self.told_clauses), knowledge.n_written()
        while place < knowledge.n_words:
            size = LOG_HEADER + 2 * knowledge.words[place + LOG_LENGTH]
            if knowledge.words[place + AUTHOR] != NO_AUTHOR:
                own += [knowledge.words[place + k] for k in range(size)]
            place += size
        return np.array(own, np.int32)

    def _new_bounds(self) -> Triples:
        lower, upper = self.shared.knowledge.bounds.lower, self.shared.knowledge.bounds.upper
        news = []
        for k in range(self.shared.integers.count):
            col = self.shared.integers.col[k]
            if lower[col] > self.told_bounds.lower[col] or upper[col] < self.told_bounds.upper[col]:
                news.append((col, lower[col], upper[col]))
                self.told_bounds.reset(col, lower[col], upper[col])
        return news


def _new_observations(costs: Pseudocosts, told: Pseudocosts) -> Triples:
    news = []
    for entry in range(costs.overall + 2):
        if costs.count[entry] != told.count[entry]:
            total = max(costs.total[entry] - told.total[entry], 0.0)
            news.append((entry, total, costs.count[entry] - told.count[entry]))
            told.total[entry], told.count[entry] = costs.total[entry], costs.count[entry]
    return news


def _add_observations(costs: Pseudocosts, observations: Triples) -> int:
    for number, total, count in observations:
        entry = cython.cast(cython.int, number)
        costs.total[entry] += total
        costs.count[entry] += count
    return 0
