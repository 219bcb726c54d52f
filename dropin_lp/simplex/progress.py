"""What every simplex loop does between pivots: obey the limits, log, and call back."""

from __future__ import annotations

import cython
import numpy as np

from dropin_lp.core.wording import counted

if not cython.compiled:
    from dropin_lp.core.codes import ITERATION_LIMIT
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import Doubles
    from dropin_lp.simplex.state import State


def check_limits(state: State) -> int:
    """Return RUNNING if another pivot may be made, or else the reason why not."""
    if state.monitor.iterations >= state.settings.iteration_limit:
        return ITERATION_LIMIT
    return state.monitor.poll()


def report_pivot(state: State, phase: int) -> int:
    if not state.reports:
        return 0
    if state.monitor.log_is_due():
        with cython.gil:
            value = state.monitor.sense * state.objective()
            objective = f"objective {value:.9g}" if phase == 2 else "phase 1"
            pivots = counted(state.monitor.iterations, "pivot")
            state.monitor.log(f"{state.monitor.elapsed():7.1f} s {pivots:>16}  {objective}")
    if state.monitor.has_callback:
        with cython.gil:
            _call_back(state, phase)
    return 0


def unscaled_x(state: State, x: Doubles) -> None:
    """Write the columns' values in the caller's units."""
    nonbasic, scale, n = state.x, state.form.scale, state.n_cols
    for j in range(n):
        x[j] = nonbasic[j] * scale[j] + 0.0  # the sum turns -0.0 into 0.0
    for position in range(state.n_rows):
        j = state.basic[position]
        if j < n:
            x[j] = state.x_basic[position] * scale[j] + 0.0


def _call_back(state: State, phase: int) -> int:
    x = np.empty(state.n_cols)
    unscaled_x(state, doubles_of(x, state.n_cols))
    if state.monitor.callback(x, phase):
        state.monitor.stop_requested = True
    return 0
