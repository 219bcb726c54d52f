"""The description from which a search is built."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from dropin_lp.core.settings import NO_LIMIT
from dropin_lp.mip.common.journal import Journal
from dropin_lp.mip.parameters.parameters import Parameters


class Role(NamedTuple):
    parameters: Parameters
    node_limit: int = NO_LIMIT
    work_limit: float = inf  # of the monitor's; reaching it is a NODE_LIMIT too
    stops_at_cutoff: bool = False  # so is having a cutoff, unless the tree is soon done
    may_restart: bool = False
    journal: Journal | None = None  # with one, the search logs and calls back
    # It takes the search, a restriction of its problem and a limit of work; and says if that did.
    solve_sub_mip: Callable[[Any, Any, float], bool] | None = None
    split: Callable[[Any], bool] | None = None  # takes independent parts out of the search, if any
    split_from: float = inf  # the monitor's work
