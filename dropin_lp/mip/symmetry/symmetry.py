"""The symmetry of one search: it is sought once, when the solve has become long enough."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.symmetry.detection import Detection
    from dropin_lp.mip.symmetry.leaders import Leaders
    from dropin_lp.mip.symmetry.orbits import Orbits
    from dropin_lp.mip.tree.shared import Shared


MOVE_WORK = cython.declare(cython.double, 1.5)


class Symmetry:
    orbits: Orbits  # or None
    starts_at: float  # the monitor's work; infinity once it has been sought
    may_fix: bool

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.starts_at = self.shared.parameters.start.symmetry
        self.may_fix = self.shared.role.may_restart

    def seek(self) -> int:
        """Do so if it is due; return 1 if some has just been found."""
        if self.shared.monitor.work < self.starts_at:
            return 0
        self.starts_at = INFINITY
        with cython.gil:
            return self._find_orbits()

    def follow(self, other: Symmetry) -> None:
        """Take that of another thread's search."""
        typed = cython.declare(Symmetry, other)
        self.starts_at = INFINITY
        if typed.orbits is not None:
            self.orbits = Orbits(typed.orbits.symmetries)

    def fixes_leaders(self) -> int:
        """Return 1 if it has just fixed some binaries. The search must then restart."""
        self.seek()
        if self.orbits is None or not self.may_fix:
            return 0
        self.may_fix = False
        with cython.gil:
            return self._fix_leaders()

    def widen(self, branch: Branch, path: int) -> None:
        if self.orbits is not None:
            self.orbits.widen(branch, self.shared.paths, path)
            self.shared.monitor.work = self.shared.monitor.work + MOVE_WORK * self.orbits.work
            self.orbits.work = 0.0

    def _find_orbits(self) -> int:
        if not self.shared.monitor.may_go_on():
            return 0
        detection = Detection(self.shared.knowledge, self.shared.monitor)
        count = detection.run(self.shared.parameters.symmetry)
        if count > 0:
            self.orbits = Orbits(detection.found)
            if self.shared.monitor.logging:
                self.shared.monitor.log(f"Symmetries found: {count}")
        return min(count, 1)

    def _fix_leaders(self) -> int:
        leaders = Leaders(self.shared, self.orbits)
        count = leaders.choose()
        if count < self.shared.parameters.symmetry.least_leaders:
            return 0
        if self.shared.monitor.logging:
            self.shared.monitor.log(f"Symmetry lets {count} binaries be set to 1")
        self.shared.take_bounds(leaders.domain)
        return 1
