"""Threads that do parts of one task at once, without the GIL."""

from __future__ import annotations

import threading
from collections.abc import Sequence

import cython

if not cython.compiled:
    from cpython.pythread import (
        WAIT_LOCK,
        PyThread_acquire_lock,
        PyThread_allocate_lock,
        PyThread_free_lock,
        PyThread_release_lock,
    )

    from dropin_lp.linalg.native import Address, calloc, free

    Addresses = Address

DISMISSED = cython.declare(cython.int, -1)


class Gates:
    """Locks that start open, and that any thread may open, whichever has shut them."""

    locks: Address
    count: int

    def __cinit__(self, count: int) -> None:
        self.locks = cython.cast(Addresses, calloc(count + 1, cython.sizeof(Address)))
        while self.locks != cython.NULL and self.count < count:
            self.locks[self.count] = PyThread_allocate_lock()
            if self.locks[self.count] == cython.NULL:
                break
            self.count += 1
        if self.count < count:
            raise MemoryError

    def __init__(self, count: int) -> None:
        """``__cinit__`` has done the work."""

    def __dealloc__(self) -> None:
        for k in range(self.count):
            PyThread_free_lock(self.locks[k])
        free(self.locks)

    def shut(self, k: int) -> None:
        """Wait until the gate is open, and shut it."""
        PyThread_acquire_lock(self.locks[k], WAIT_LOCK)

    def open(self, k: int) -> None:
        PyThread_release_lock(self.locks[k])

    def go_through(self, k: int) -> None:
        self.shut(k)
        self.open(k)


class Member:
    def work(self, task: int) -> None:
        """Do this member's part. A subclass says what its numbers for tasks mean."""


class Team:
    """The first member works on the caller's thread. The others need ``with team:``."""

    n_helpers: int  # that are running

    def __init__(self, members: Sequence[Member]) -> None:
        self.first, self.others = members[0], members[1:]
        self.starts, self.ends = Gates(len(members)), Gates(len(members))
        for k in range(len(members)):
            self.starts.shut(k)
            self.ends.shut(k)

    def __enter__(self) -> None:
        self.threads: list[threading.Thread] = []
        try:
            for k, member in enumerate(self.others):
                thread = threading.Thread(target=self._serve, args=(k, member), daemon=True)
                thread.start()
                self.threads.append(thread)
                self.n_helpers += 1
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *_: object) -> None:
        with cython.nogil:
            self.run(DISMISSED)
        self.n_helpers = 0
        while self.threads:
            self.threads.pop().join()

    def run(self, task: int) -> None:
        """Return when every member has done its part."""
        self.task = task
        for k in range(self.n_helpers):
            self.starts.open(k)
        if task != DISMISSED:
            self.first.work(task)
        for k in range(self.n_helpers):
            self.ends.shut(k)

    def _serve(self, number: int, given: Member) -> None:
        k = cython.declare(cython.int, number)
        member = cython.declare(Member, given)
        with cython.nogil:
            self.starts.shut(k)
            while self.task != DISMISSED:
                member.work(self.task)
                self.ends.open(k)
                self.starts.shut(k)
            self.ends.open(k)
