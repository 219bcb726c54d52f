"""Prove that Q is convex but for rounding, or name columns on which it is not.

Think of Q as scaled to a diagonal of ones. Errors of a given share in its entries move its
eigenvalues by about that share of the length of a row, so that much is added to the diagonal before
it is factorised.
"""

from __future__ import annotations

from contextlib import ExitStack

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.model_data import ModelData
from dropin_lp.core.tables import shown_name
from dropin_lp.interior.resources import hold_threads
from dropin_lp.linalg.kkt.augmented import AugmentedSystem
from dropin_lp.linalg.kkt.augmented_pattern import AugmentedPattern

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.quadratic import SINGLE_PRECISION, QuadraticProblem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.kernels import largest_size
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, fabs, one_if, sqrt

SIX_DIGITS = cython.declare(cython.double, 1e-5)
VANISHED = cython.declare(cython.double, 1e-15)  # of the largest variance: what is left of a zero
MOST_NAMED = 6


def check_convexity(model: ModelData, problem: QuadraticProblem, monitor: Monitor) -> int:
    """Note the proof in the model's Q, or raise ``ValueError``. Return RUNNING, or a limit."""
    n, arena, code = problem.linear.n_cols, Arena(), cython.cast(cython.int, RUNNING)
    inverse, unit = arena.doubles(n), np.ones(n)
    if (wrong := _choose_scales(problem, inverse)) >= 0:
        others = problem.matrix.index[problem.hessian.start[wrong] :][:1]
        raise _refusal(model, np.union1d([wrong], others[: problem.curvature[wrong] == 0.0]))
    is_rough = False
    if not _is_dominant(problem, inverse, doubles_of(unit, n)):
        code, is_rough = _factorise(model, problem.hessian, unit, monitor)
    if code == RUNNING:
        quadratic = model._quadratic
        assert quadratic is not None
        quadratic.convex_sense, quadratic.is_rough = -1 if model.maximize else 1, is_rough
    return code


def _choose_scales(problem: QuadraticProblem, inverse: Doubles) -> int:
    """Find the inverse root of the diagonal. Return a column that cannot have one, or -1."""
    start, curvature = problem.hessian.start, problem.curvature
    noise = VANISHED * largest_size(curvature, problem.linear.n_cols)
    for j in range(problem.linear.n_cols):
        if start[j + 1] - start[j] > one_if(curvature[j] != 0.0):
            if curvature[j] <= -noise:
                return j
            inverse[j] = 1.0 / sqrt(
                curvature[j] if curvature[j] > noise else noise / SINGLE_PRECISION
            )
        elif curvature[j] < 0.0:
            return j
    return -1


def _is_dominant(problem: QuadraticProblem, inverse: Doubles, unit: Doubles) -> bool:
    """Return whether the diagonal outweighs the rest, as given or as scaled.

    Also give each column's ``unit``: the length of its scaled row, in the units of Q.
    """
    start, index, value = problem.hessian.start, problem.hessian.index, problem.hessian.value
    n_plain = n_scaled = 0
    for j in range(problem.linear.n_cols):
        if inverse[j] > 0.0:
            plain = scaled = squares = 0.0
            for k in range(start[j], start[j + 1]):
                entry = fabs(value[k]) * inverse[index[k]] * inverse[j]
                plain, scaled, squares = (
                    plain + fabs(value[k]),
                    scaled + entry,
                    squares + entry * entry,
                )
            allowed = (2.0 + SINGLE_PRECISION) * problem.curvature[j]
            n_plain += one_if(plain > allowed)
            n_scaled += one_if(scaled > allowed * inverse[j] * inverse[j])
            length = sqrt(min(max(squares, 1.0), start[j + 1] - start[j]))
            unit[j] = length / (inverse[j] * inverse[j])
    return n_plain == 0 or n_scaled == 0


def _factorise(
    model: ModelData, hessian: SparseMatrix, unit: NDArray[np.float64], monitor: Monitor
) -> tuple[int, bool]:
    """Return a code, and whether the larger allowance was needed."""
    no_rows = SparseMatrix()
    no_rows.reset(hessian.n_vectors, 0, 0)
    pattern = AugmentedPattern(no_rows, hessian, 0, 0)
    while pattern.advance():
        if (code := monitor.poll()) != RUNNING:
            return code, False
    system = AugmentedSystem(pattern)
    with ExitStack() as held:
        hold_threads(held, system, pattern.shape.flops, 1, 1)
        for share in (SINGLE_PRECISION, SIX_DIGITS):
            if not system.factorise(share * unit, monitor):
                return monitor.poll(), False
            if (direction := system.solver.lost_direction()) is None:
                return RUNNING, share == SIX_DIGITS
    assert direction is not None
    cols = pattern.kept_columns()
    size = abs(direction) * np.sqrt(unit[cols])
    ranked = np.argsort(-size, kind="stable")[: np.count_nonzero(size > 1e-6 * size.max())]
    raise _refusal(model, cols[ranked])


def _refusal(model: ModelData, cols: NDArray[np.integer]) -> ValueError:
    names = model.col_names
    shown = [repr(shown_name(names[j])) if names else str(j) for j in sorted(cols[:MOST_NAMED])]
    last = f"{cols.size - MOST_NAMED} more" if cols.size > MOST_NAMED else shown.pop()
    listed = f"{', '.join(shown)} and {last}" if shown else last
    shape, bends, sign = (
        ("concave", "up", "negative") if model.maximize else ("convex", "down", "positive")
    )
    return ValueError(
        f"the objective is not {shape}: it curves {bends} along "
        f"{'column' if cols.size == 1 else 'a combination of columns'} {listed}. Q must be "
        f"{sign} semidefinite in a {'maximisation' if model.maximize else 'minimisation'}"
    )
