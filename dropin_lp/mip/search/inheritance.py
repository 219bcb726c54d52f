"""Hand what a search has learnt to that of a restriction of its problem: a restart or a sub-MIP."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Ints, copy
    from dropin_lp.mip.points.column_map import ColumnMap
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.knowledge import (
        LOG_GLUE,
        LOG_HEADER,
        LOG_LENGTH,
        NO_AUTHOR,
        Knowledge,
    )
    from dropin_lp.mip.search.node_loop import NodeLoop


def inherit(loop: NodeLoop, old: NodeLoop) -> int:
    """It takes the cuts, the basis, the clauses and the pseudocosts."""
    heir, ancestor = cython.declare(NodeLoop, loop), cython.declare(NodeLoop, old)
    shared, branching = heir.worker.shared, heir.worker.branching
    columns = ColumnMap(shared.incumbent, ancestor.worker.shared.incumbent)
    for source in range(columns.n_old):
        if (col := columns.new_col[source]) >= 0:
            branching.pseudocosts.inherit(col, ancestor.worker.branching.pseudocosts, source)
            branching.inferences.inherit(col, ancestor.worker.branching.inferences, source)
    _inherit_lp(heir, ancestor, columns, Arena())
    _inherit_clauses(shared.knowledge, ancestor.worker.shared.knowledge, columns, Arena())
    shared.monitor.work += 4.0 * ancestor.worker.shared.knowledge.n_words
    return 0


def _inherit_lp(heir: NodeLoop, ancestor: NodeLoop, columns: ColumnMap, arena: Arena) -> int:
    """What presolve has removed leaves the basis to be repaired, but near an optimum."""
    lp, old = heir.worker.lp, ancestor.worker.lp
    of_cuts, n, m = arena.bytes(old.rows.n_rows), lp.problem.n_cols, lp.rows.n_own
    old.write_statuses()
    if heir.cuts is not None and ancestor.cuts is not None:
        heir.cuts.inherit(ancestor.cuts, of_cuts)
    if not heir.plunge.parameters.inherits_basis:
        return 0
    for col in range(columns.n_old):
        if columns.new_col[col] >= 0:
            lp.statuses[columns.new_col[col]] = old.statuses[col]
    for row in range(m):
        lp.statuses[n + row] = old.statuses[columns.n_old + columns.old_row[row]]
    copy(lp.statuses + n + m, of_cuts, lp.rows.n_rows - m)
    lp.start_from_statuses()
    return 0


def _inherit_clauses(knowledge: Knowledge, old: Knowledge, columns: ColumnMap, arena: Arena) -> int:
    literals, place = arena.ints(4 * old.problem.n_cols), 0
    while place < old.n_words:
        head = old.words + place
        length = _translate(head, literals, old.problem, knowledge.bounds, columns)
        if length >= 0:
            knowledge.add_clause(literals, length, min(head[LOG_GLUE], length), NO_AUTHOR)
        place += LOG_HEADER + 2 * head[LOG_LENGTH]
    return 0


def _translate(head: Ints, literals: Ints, old: Problem, bounds: Domain, columns: ColumnMap) -> int:
    """Write the open literals and return their number; or -1 if the clause is of no use.

    A point of the new problem need not have the old one's implied integers integral.
    """
    length = 0
    for k in range(head[LOG_LENGTH]):
        slot, bound = head[LOG_HEADER + 2 * k], head[LOG_HEADER + 2 * k + 1]
        col, value = columns.new_col[slot >> 1], columns.value[slot >> 1]
        if not old.kind[slot >> 1] & INTEGER or not columns.is_known[slot >> 1]:
            return -1
        if col < 0:
            least = most = -value if slot & 1 else value
        else:
            slot = 2 * col + (slot & 1)
            least, most = bounds.low[slot], -bounds.low[slot ^ 1]
        if least > bound - 0.5 or (col >= 0 and not bounds.problem.kind[col] & INTEGER):
            return -1
        if most > bound - 0.5:
            literals[2 * length], literals[2 * length + 1], length = slot, bound, length + 1
    return length
