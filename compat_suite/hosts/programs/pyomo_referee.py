"""HiGHS's minimum for a model that may have special ordered sets, which HiGHS itself lacks."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from compat_suite.hosts.programs.arrays import Arrays
from compat_suite.judge import referee
from dropin_lp import Model, Sos, Status

_MINIMA = {Status.INFEASIBLE: math.inf, Status.UNBOUNDED: -math.inf}


def cases(arrays: Arrays, sets: Sequence[Sos]) -> Iterator[Arrays]:
    """Yield the problem for each choice of the members that may be nonzero, which are in order."""
    choices = []
    for kind, cols, _ in sets:
        members = np.ravel(cols).tolist()
        starts = range(max(len(members) - kind, 0) + 1)
        choices.append([members[:k] + members[k + kind :] for k in starts])
    for choice in itertools.product(*choices):
        zeros = list(itertools.chain(*choice))
        lower, upper = arrays.col_lower.copy(), arrays.col_upper.copy()
        lower[zeros], upper[zeros] = np.maximum(lower[zeros], 0), np.minimum(upper[zeros], 0)
        yield arrays._replace(col_lower=lower, col_upper=upper)


def minimum(arrays: Arrays, sets: Sequence[Sos]) -> float:
    """It is inf if infeasible, -inf if unbounded and NaN if HiGHS is unsure."""
    return float(np.min([_minimum(case) for case in cases(arrays, sets)]))


def _minimum(arrays: Arrays) -> float:
    if (arrays.col_lower > arrays.col_upper).any():
        return math.inf
    answer = referee.solve(Model(*arrays))
    if answer.status is Status.OPTIMAL and answer.objective is not None:
        return answer.objective
    return _MINIMA.get(answer.status, math.nan)
