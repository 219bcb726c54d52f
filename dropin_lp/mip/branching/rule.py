"""Choose how to split a node: by a violated handler, or else on the integer with the best score.

The score is the hybrid of Tobias Achterberg and Timo Berthold, *Hybrid branching*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import HELD
    from dropin_lp.core.tolerances import LEAST_TRICKLE
    from dropin_lp.linalg.native import INFINITY, Doubles, ceil, fabs, floor
    from dropin_lp.mip.branching.conflict_scores import ConflictScores
    from dropin_lp.mip.branching.pseudocosts import Pseudocosts
    from dropin_lp.mip.common.integers import Integers
    from dropin_lp.mip.common.plugin import PluginList
    from dropin_lp.mip.handlers.handler import ConstraintHandler
    from dropin_lp.mip.parameters.search import SearchParameters
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.propagation.domain import Domain


QUANTITY_WEIGHT = cython.declare(cython.double, 1e-20)


class Branching:
    """Each ``choose_*`` returns whether it has written a ``branch``."""

    total_gain: float  # by the pseudocosts, of the fractions that were last chosen from

    def __init__(
        self, integers: Integers, handlers: PluginList, domain: Domain, parameters: SearchParameters
    ) -> None:
        self.parameters = parameters
        self.integers, self.handlers, self.domain = integers, handlers, domain
        self.branch = Branch(self.domain.problem.n_cols)
        self.pseudocosts = Pseudocosts(self.domain.problem.n_cols)
        self.inferences = Pseudocosts(self.domain.problem.n_cols)  # of bounds propagated
        self.conflicts = ConflictScores(self.domain.problem.n_cols, self.integers.count)

    def choose_violated(self, x: Doubles, tolerance: float) -> bool:
        """Cut off ``x``, if it violates a handler or integrality by more than ``tolerance``."""
        if self._enforce(x, tolerance, False) or self._choose_integer(x, tolerance):
            return True
        return self._enforce(x, tolerance, True)

    def choose_unsettled(self) -> bool:
        """Split on any constraint of a handler that the bounds do not settle."""
        return self._enforce(cython.NULL, 0.0, False) or self._enforce(cython.NULL, 0.0, True)

    def choose_blocking(self, ray: Doubles) -> bool:
        """Split on a constraint of a handler that ends the ray in one child."""
        for k in range(self.handlers.count):
            handler = self.handlers.pointer[k]
            if cython.cast(ConstraintHandler, handler).block(ray, self.domain, self.branch):
                return True
        return False

    def choose_held(self, x: Doubles) -> bool:
        """Split a HELD integer next to the integral ``x``, and prefer the child without it.

        Those above their lower bounds come first: fixing the ones of a choice settles its zeros.
        """
        for needs_rise in range(1, -1, -1):
            for k in range(self.integers.count):
                col = self.integers.col[k]
                if needs_rise and x[col] < self.domain.lower[col] + 0.5:
                    continue
                if self.domain.problem.kind[col] & HELD and self._split_next_to(col, x[col]):
                    self.branch.prefers_up = not self.branch.prefers_up
                    return True
        return False

    def choose_unfixed(self, x: Doubles) -> bool:
        """Split next to ``x`` any integer that is not fixed."""
        for k in range(self.integers.count):
            if self._split_next_to(self.integers.col[k], x[self.integers.col[k]]):
                return True
        return False

    def score(self, col: int, value: float) -> float:
        """Conflicts and inferences decide where the objective does not.

        A large quantity comes after all others: a split only moves its fraction to the next one.
        """
        fraction = value - floor(value)
        gains = self.pseudocosts.score(col, fraction, 1.0 - fraction)
        score = gains + self.parameters.inference_weight * self.inferences.score(col, 0.5, 0.5)
        score += self.parameters.conflict_weight * self.conflicts.score(col)
        return QUANTITY_WEIGHT * score if self._is_quantity(col, value) else score

    def estimated_gain(self, up: bool) -> float:
        """Return what making all fractions integral may cost in one child of ``branch``."""
        col, value = self.branch.fractional_col, self.branch.value
        if col < 0:
            return 0.0
        least = min(self._gain(col, value, 0), self._gain(col, value, 1))
        return max(self.total_gain - least, 0.0) + self._gain(col, value, up)

    def split_fraction(self, col: int, value: float) -> None:
        self.branch.split(col, floor(value), ceil(value), value)
        self.branch.prefers_up = value - floor(value) > self.parameters.up_from
        if min(value - floor(value), ceil(value) - value) > self.integers.tolerance:
            self.branch.fractional_col, self.branch.value = col, value

    def _split_next_to(self, col: int, value: float) -> bool:
        lower, upper = self.domain.lower[col], self.domain.upper[col]
        below = min(max(floor(value + 0.5), lower), upper - 1.0)
        if not (lower < upper and below < below + 1.0):
            return False
        self.branch.split(col, below, below + 1.0, value)
        return True

    def _enforce(self, x: Doubles, tolerance: float, is_last: bool) -> bool:
        for k in range(self.handlers.count):
            handler = self.handlers.pointer[k]
            if cython.cast(ConstraintHandler, handler).is_last != is_last:
                continue
            if cython.cast(ConstraintHandler, handler).enforce(
                x, tolerance, self.domain, self.branch
            ):
                return True
        return False

    def _choose_integer(self, x: Doubles, tolerance: float) -> bool:
        best, best_score, self.total_gain = -1, -1.0, 0.0
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if self.domain.is_fractional(col, x[col], tolerance):
                score = self.score(col, x[col])
                self.total_gain += min(self._gain(col, x[col], 0), self._gain(col, x[col], 1))
                if score > best_score:
                    best, best_score = col, score
        if best < 0:
            return False
        if self._is_quantity(best, x[best]):
            best = self._worst_trickle(x, best)
        self.split_fraction(best, x[best])
        return True

    def _worst_trickle(self, x: Doubles, otherwise: int) -> int:
        """Return the integer whose rounding, though within the tolerance, moves a row the most."""
        start, value = self.domain.problem.columns.start, self.domain.problem.columns.value
        worst, most = otherwise, LEAST_TRICKLE
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if not self._is_quantity(col, x[col]) and self.domain.is_fractional(col, x[col], 0.0):
                for place in range(start[col], start[col + 1]):
                    flow = fabs(value[place] * (x[col] - floor(x[col] + 0.5)))
                    if flow > most:
                        worst, most = col, flow
        return worst

    def _is_quantity(self, col: int, value: float) -> bool:
        """Measured from a bound, so that shifting a column changes nothing."""
        lower, upper = self.domain.problem.col_lower[col], self.domain.problem.col_upper[col]
        distance = value - lower if lower > -INFINITY else upper - value
        return self.parameters.large_quantity <= distance < INFINITY

    def _gain(self, col: int, value: float, up: int) -> float:
        return self.pseudocosts.mean(col, up) * (
            ceil(value) - value if up else value - floor(value)
        )
