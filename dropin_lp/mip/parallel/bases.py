"""Carry the basis of a node from one search to another, with the cuts that are tight in it.

Without those, the node's LP would take several times the pivots, and end below its parent's bound.
"""

from __future__ import annotations

import cython

from dropin_lp.mip.parallel.reports import PackedBasis, PackedCut

if not cython.compiled:
    from dropin_lp.linalg.buffers import double_array, doubles_of, int_array, ints_of
    from dropin_lp.mip.relaxation.recall import KEPT_ROUNDS
    from dropin_lp.mip.relaxation.row_sum import RowSum
    from dropin_lp.mip.tree.shared import Shared


class BasisExchange:
    member: int
    n_common: int  # a cut with a smaller identity is the same in every member's pool
    name_of: dict[int, tuple[int, int]]  # by identity, for the later cuts that have travelled
    identity_of: dict[tuple[int, int], int]

    def __init__(self, shared: Shared, member: int) -> None:
        typed = cython.declare(Shared, shared)
        self.store, self.pool, self.member, self.row = typed.bases, typed.cuts, member, RowSum()
        self.n_common, self.name_of, self.identity_of = self.pool.n_added, {}, {}
        self.row.fit(typed.problem.n_cols)

    def packed(self, handle: int) -> PackedBasis | None:
        """Return the basis, and release its handle."""
        if handle < 0:
            return None
        basis = PackedBasis(self.store.packed_statuses(handle), [], [])
        for k in range(self.store.n_tight(handle)):
            identity = self.store.tight_cuts(handle)[k]
            if identity < self.n_common:
                basis.common_cuts.append(identity)
            elif self.pool.find(identity) >= 0:
                basis.later_cuts.append(self._packed_cut(self.pool.find(identity)))
        self.store.release(handle)
        return basis

    def unpacked(self, basis: PackedBasis | None) -> int:
        """Return a handle, or -1."""
        if basis is None:
            return -1
        later = sorted({self._unpacked_cut(cut) for cut in basis.later_cuts})
        return self.store.unpacked(basis.statuses, basis.common_cuts + later)

    def _packed_cut(self, cut: int) -> PackedCut:
        identity, first = self.pool.identity[cut], self.pool.rows.start[cut]
        name = self.name_of.setdefault(identity, (self.member, identity))
        self.identity_of[name], length = identity, self.pool.rows.start[cut + 1] - first
        return PackedCut(
            name,
            int_array(self.pool.rows.index + first, length),
            double_array(self.pool.rows.value + first, length),
            self.pool.rhs[cut],
            self.pool.norm[cut],
        )

    def _unpacked_cut(self, packed: PackedCut) -> int:
        """Return the identity that it has here."""
        cut = self.pool.find(self.identity_of.get(packed.name, -1))
        if cut < 0:
            length = cython.cast(cython.int, len(packed.cols))
            cols, entries = ints_of(packed.cols, length), doubles_of(packed.entries, length)
            for k in range(length):
                self.row.add(cols[k], entries[k])
            cut = self.pool.add(self.row, packed.rhs, packed.norm)
            self.row.clear()
            self.identity_of[packed.name] = self.pool.identity[cut]
            self.name_of[self.pool.identity[cut]] = packed.name
        self.pool.age[cut] = -KEPT_ROUNDS
        return self.pool.identity[cut]
