"""The bases from which open nodes will start, within a memory limit.

A basis has two bits for each column and each of the problem's own rows, and the identities of its
tight cuts. So it fits an LP with other cuts: the new ones are basic, and a missing one is repaired.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import AT_UPPER, BASIC
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import byte_array, bytes_of
    from dropin_lp.linalg.native import Address, Bytes, Ints, Words, calloc, free, memcpy, one_if
    from dropin_lp.mip.relaxation.rows import LpRows

MOST_WORDS = cython.declare(cython.int, 2**25)  # 256 MB; later nodes start from any basis


class BasisStore:
    """A block has the number of tight cuts, the words of statuses, and then those cuts."""

    blocks: Address  # by handle
    unused: Ints
    n_cols: int
    n_vars: int
    n_words: int  # of statuses
    n_stored: int  # words in all blocks
    capacity: int
    n_unused: int

    def __init__(self, n_cols: int, n_own: int) -> None:
        self.arena, self.n_cols, self.n_vars = Arena(), n_cols, n_cols + n_own
        self.n_words = self.n_vars // 32 + 1

    def __dealloc__(self) -> None:
        """The table of blocks is not the arena's, which may be gone by now."""
        for handle in range(self.capacity):
            free(self.blocks[handle])
        free(self.blocks)

    def save(self, statuses: Bytes, rows: LpRows) -> int:
        """Return a handle, or -1 if the store is full."""
        n_tight, row_status = 0, statuses + self.n_cols
        for row in range(rows.n_own, rows.n_rows):
            n_tight += one_if(row_status[row] != BASIC)
        handle = self._new_block(n_tight)
        if handle < 0:
            return -1
        block = cython.cast(Words, self.blocks[handle])
        words, tight = block + 1, cython.cast(Ints, block + 1 + self.n_words)
        word = cython.cast(cython.ulonglong, 0)
        for var in range(self.n_vars - 1, -1, -1):  # what is shifted out has been stored
            word = words[var >> 5] = 4 * word + statuses[var]
        for row in range(rows.n_own, rows.n_rows):
            if row_status[row] != BASIC:
                tight[block[0]] = rows.identity[row]
                block[0] += 1
        return handle

    def restore(self, handle: int, statuses: Bytes, rows: LpRows) -> None:
        block, row_status = cython.cast(Words, self.blocks[handle]), statuses + self.n_cols
        words, tight = block + 1, self.tight_cuts(handle)
        for var in range(self.n_vars):
            statuses[var] = (words[var >> 5] >> (2 * (var & 31))) & 3
        for row in range(rows.n_own, rows.n_rows):
            row_status[row] = BASIC
        for k in range(self.n_tight(handle)):
            row = rows.row_of(tight[k])
            if row >= 0:
                row_status[row] = AT_UPPER

    def n_tight(self, handle: int) -> int:
        return cython.cast(cython.int, cython.cast(Words, self.blocks[handle])[0])

    def tight_cuts(self, handle: int) -> Ints:
        """Return their identities, which ascend."""
        return cython.cast(Ints, cython.cast(Words, self.blocks[handle]) + 1 + self.n_words)

    def release(self, handle: int) -> None:
        if handle >= 0:
            self.n_stored -= self._size(self.n_tight(handle))
            free(self.blocks[handle])
            self.blocks[handle], self.unused[self.n_unused] = cython.NULL, handle
            self.n_unused += 1

    def packed_statuses(self, handle: int) -> NDArray[np.int8]:
        words = cython.cast(Words, self.blocks[handle]) + 1
        return byte_array(cython.cast(Bytes, words), 8 * self.n_words)

    def unpacked(self, statuses: NDArray[np.int8], tight: list[int]) -> int:
        """Save the statuses of another store, with these ascending identities of tight cuts."""
        handle = self._new_block(len(tight))
        if handle >= 0:
            block = cython.cast(Words, self.blocks[handle])
            block[0] = len(tight)
            memcpy(block + 1, bytes_of(statuses, 8 * self.n_words), 8 * self.n_words)
            for k, identity in enumerate(tight):
                self.tight_cuts(handle)[k] = identity
        return handle

    def _new_block(self, n_tight: int) -> int:
        """Return the handle of a block of zeros, or -1 if the store is full."""
        if self.n_stored > MOST_WORDS or (self.n_unused == 0 and not self._grow()):
            return -1
        block = calloc(self._size(n_tight), 8)
        if block == cython.NULL:
            return -1
        self.n_stored += self._size(n_tight)
        self.n_unused -= 1
        self.blocks[self.unused[self.n_unused]] = block
        return self.unused[self.n_unused]

    def _size(self, n_tight: int) -> int:
        return 1 + self.n_words + (n_tight + 1) // 2

    def _grow(self) -> int:
        """Make more handles; return 0 if there is no memory for them."""
        capacity = 2 * self.capacity + 4
        self.unused = self.arena.grow_ints(self.unused, 0, capacity)
        blocks = cython.cast(cython.pp_void, calloc(capacity, cython.sizeof(Address)))
        if blocks == cython.NULL:
            return 0
        for handle in range(self.capacity):
            blocks[handle] = self.blocks[handle]
        for handle in range(self.capacity, capacity):
            self.unused[handle - self.capacity] = handle
        free(self.blocks)
        self.blocks, self.n_unused, self.capacity = blocks, capacity - self.capacity, capacity
        return 1
