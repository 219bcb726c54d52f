"""Give a node the cuts that were tight at its parent, although the LP has dropped them since.

Without them the stored basis would not be dual feasible, and the node's LP would take several times
the pivots, only to end below the parent's bound.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Ints
    from dropin_lp.mip.relaxation.pool import CutPool
    from dropin_lp.mip.relaxation.relaxation import Relaxation

KEPT_ROUNDS = 300  # in the pool, for a cut that an open node may need
LIFETIME = cython.declare(cython.int, 10)  # nodes for which a slack cut outlasts a recall


def keep_tight_cuts(lp: Relaxation, pool: CutPool) -> None:
    """Call this at an optimum, before the pool ages."""
    for cut in range(pool.rows.n_vectors):
        row = lp.rows.row_of(pool.identity[cut])
        if row >= 0 and not lp.is_basic(lp.problem.n_cols + row):
            pool.age[cut] = -KEPT_ROUNDS


def retire_slack_cuts(lp: Relaxation) -> None:
    """Call this at an optimum, before a commit that is due anyway."""
    for row in range(lp.rows.n_own, lp.rows.n_rows):
        if lp.rows.age[row] > LIFETIME and lp.is_basic(lp.problem.n_cols + row):
            lp.rows.delete(row)


def recall_cuts(lp: Relaxation, pool: CutPool, tight: Ints, count: int) -> int:
    """``tight`` are ascending identities. One that the pool has forgotten stays missing."""
    n_added, cut = 0, 0
    for k in range(count):
        row = lp.rows.row_of(tight[k])
        if row >= 0:
            lp.rows.age[row] = 0
            continue
        while cut < pool.rows.n_vectors and pool.identity[cut] < tight[k]:
            cut += 1
        if cut < pool.rows.n_vectors and pool.identity[cut] == tight[k]:
            lp.rows.open()
            lp.rows.add(tight[k], pool.rows, cut, pool.rhs[cut])
            pool.age[cut], n_added = -KEPT_ROUNDS, n_added + 1
    if n_added == 0:
        return 0
    for row in range(lp.rows.n_own, lp.rows.n_rows):
        if lp.rows.age[row] > LIFETIME:
            lp.rows.delete(row)
    return lp.commit_rows()
