"""Bounds that ``Model`` refuses, but that SciPy and CVXPY report as an infeasible problem."""

from __future__ import annotations

import numpy as np

from dropin_lp.core.inputs import INFINITE_BOUND
from dropin_lp.core.solution import Vector


def cross_unreachable(lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
    """Replace a lower bound of +inf, or an upper of -inf, by a finite pair as impossible."""
    unreachable = (lower >= INFINITE_BOUND) | (upper <= -INFINITE_BOUND)
    return np.where(unreachable, 1.0, lower), np.where(unreachable, 0.0, upper)
