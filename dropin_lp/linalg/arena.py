"""Zeroed work arrays that live as long as their owner.

Small arrays are carved out of shared chunks, so that a tiny LP makes few calls to the allocator.
Large ones, and all of them in the checked build (where the sanitizer must see each array's
ends), get a block of their own.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import (
        CHECKED,
        Address,
        Bytes,
        Doubles,
        Ints,
        Words,
        calloc,
        copy,
        free,
        memcpy,
    )
    from dropin_lp.linalg.pages import advise_huge_pages

CHUNK_SIZE = cython.declare(cython.int, 8192)  # at most
ARRAYS_IN_CHUNK = cython.declare(cython.int, 4)  # an owner's arrays are mostly of like size
SMALL_SIZE = cython.declare(cython.int, 1024)
HUGE_SIZE = cython.declare(cython.int, 2**22)  # as in NumPy: huge pages spare misses of the TLB
ALIGNMENT = cython.declare(cython.int, 16)
MAX_INDEX = cython.declare(cython.int, 2**31 - 1)


class Arena:
    """Hands out arrays, and frees them all when it dies. Exhaustion is a ``MemoryError``."""

    blocks: Address
    n_blocks: int
    max_blocks: int
    spare: Address
    spare_size: int

    def __dealloc__(self) -> None:
        self.release_all()
        free(self.blocks)

    def doubles(self, count: int) -> Doubles:
        return cython.cast(Doubles, self._take(8 * count))

    def ints(self, count: int) -> Ints:
        return cython.cast(Ints, self._take(4 * count))

    def bytes(self, count: int) -> Bytes:
        return cython.cast(Bytes, self._take(count))

    def words(self, count: int) -> Words:
        return cython.cast(Words, self._take(8 * count))

    def grow_doubles(self, old: Doubles, kept: int, count: int) -> Doubles:
        """Return ``count`` elements that start with the first ``kept`` of ``old``, now gone."""
        new = self.doubles(count)
        copy(new, old, kept)
        self.release(old)
        return new

    def grow_ints(self, old: Ints, kept: int, count: int) -> Ints:
        new = self.ints(count)
        copy(new, old, kept)
        self.release(old)
        return new

    def grow_bytes(self, old: Bytes, kept: int, count: int) -> Bytes:
        new = self.bytes(count)
        copy(new, old, kept)
        self.release(old)
        return new

    def grow_words(self, old: Words, kept: int, count: int) -> Words:
        new = self.words(count)
        copy(new, old, kept)
        self.release(old)
        return new

    def release(self, array: Address) -> None:
        """Free one array early, if it has a block of its own."""
        for k in range(self.n_blocks):
            if self.blocks[k] == array:
                free(array)
                self.n_blocks -= 1
                self.blocks[k] = self.blocks[self.n_blocks]
                return

    def release_all(self) -> None:
        for k in range(self.n_blocks):
            free(self.blocks[k])
        self.n_blocks = 0
        self.spare_size = 0

    def _take(self, size: int) -> Address:
        if CHECKED or size > SMALL_SIZE:
            return self._new_block(max(size, 1))
        size = (size // ALIGNMENT + 1) * ALIGNMENT
        if size > self.spare_size:
            chunk_size = min(SMALL_SIZE + ARRAYS_IN_CHUNK * size, CHUNK_SIZE)
            # No array starts where its chunk does, so that release() never frees a chunk.
            self.spare = cython.cast(cython.p_char, self._new_block(chunk_size)) + ALIGNMENT
            self.spare_size = chunk_size - ALIGNMENT
        array = self.spare
        self.spare += size
        self.spare_size -= size
        return array

    def _new_block(self, size: int) -> Address:
        if self.n_blocks == self.max_blocks:
            max_blocks = 2 * self.max_blocks + 16
            blocks = cython.cast(cython.pp_void, _allocate(max_blocks * cython.sizeof(Address)))
            if self.n_blocks > 0:
                memcpy(blocks, self.blocks, self.n_blocks * cython.sizeof(Address))
            free(self.blocks)
            self.blocks = blocks
            self.max_blocks = max_blocks
        block = _allocate(size)
        self.blocks[self.n_blocks] = block
        self.n_blocks += 1
        return block


def checked_size(count: int) -> int:
    """Return ``count`` as an index, or raise if 32-bit indices cannot reach that far."""
    if count > MAX_INDEX:
        with cython.gil:
            raise MemoryError(f"a work array of {count} entries is beyond 32-bit indices")
    return count


def _allocate(size: int) -> Address:
    block = calloc(size, 1)
    if block == cython.NULL:
        with cython.gil:
            raise MemoryError(f"cannot allocate {size} bytes")
    if size >= HUGE_SIZE:
        advise_huge_pages(block, size)
    return block
