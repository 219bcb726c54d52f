"""Find out whether a ray outlasts the lazy rows, by showing the separator points far along it.

No finite number of questions can prove that, so the answer rests on the farthest point asked about.
"""

from __future__ import annotations

import numpy as np

from dropin_lp.core.solution import Vector
from dropin_lp.linalg.inner import inner
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.starts import boxed_around
from dropin_lp.mip.sub_mip import search_briefly

REACHES = (1e3, 1e6, 1e9, 1e12, 1e15)  # from the first point, in the largest entry of the ray
LEAST_REACH = 1e6  # at which a point must have been accepted
WORK = 1e9  # for each


def outlasts_separator(incumbent: ModelIncumbent, ray: Vector) -> bool:
    """Search ever larger boxes around the best point, until the separator returns a row."""
    x, start, n_rows = incumbent.own_point(), incumbent.objective, incumbent.n_lazy_rows()
    slope = inner(incumbent.problem.vectors()["c"], ray) / float(np.abs(ray).max())
    for reach in REACHES:
        search_briefly(incumbent, boxed_around(incumbent.problem, x, reach), WORK)
        if incumbent.n_lazy_rows() > n_rows or not incumbent.monitor.may_go_on():
            return False
    return incumbent.objective <= start + 0.5 * LEAST_REACH * slope
