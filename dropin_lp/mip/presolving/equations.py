"""Replace hard equations of integers by their solutions: x = point + basis . y, with y integer.

Branching on x cannot see how thin the set of solutions is, but on a short basis it soon does. See
Karen Aardal, Cor Hurkens and Arjen Lenstra, *Solving a system of linear Diophantine equations with
lower and upper bounds on the variables*.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.core.tolerances import LARGEST_LATTICE_ENTRY
from dropin_lp.mip.common.integrality import has_large_equation
from dropin_lp.mip.presolving.extension import Extension
from dropin_lp.mip.presolving.lattice import integer_solutions

LARGE_ENTRY = 100  # an equation without one is no harder than an inequality
MOST_COLUMNS = 40  # the reduction's time grows with their fourth power
LEAST_BITS = 20  # of the number of points within the bounds; fewer are soon enumerated


def on_lattice(problem: Problem, monitor: Monitor) -> Problem | None:
    """Return the reformulated problem, or None if there is no equation that it would help."""
    if not has_large_equation(problem, LARGE_ENTRY):
        return None
    extension = Extension(problem)
    rows = _hard_equations(extension)
    is_used = np.isin(extension.entry_row, rows)
    cols = np.unique(extension.entry_col[is_used])
    lower, upper = extension.col_lower[cols], extension.col_upper[cols]
    if cols.size > MOST_COLUMNS or np.log2(np.maximum(upper - lower, 0) + 1).sum() < LEAST_BITS:
        return None
    matrix = np.zeros((rows.size, cols.size), np.int64)
    places = (
        rows.searchsorted(extension.entry_row[is_used]),
        cols.searchsorted(extension.entry_col[is_used]),
    )
    matrix[places] = extension.entry_value[is_used]
    rhs = [int(value) for value in extension.row_lower[rows]]
    if (upper - lower <= 1).all() and 2 * np.log2(abs(matrix).max(axis=1)).sum() < cols.size:
        return None  # so many choices of the binaries fit that one is soon found
    try:
        solutions = integer_solutions(
            matrix.tolist(), rhs, _middle(lower, upper), monitor.may_go_on
        )
    except TimeoutError:
        return None
    if solutions is None:
        extension.add_rows([1.0], [1.0])
        return extension.problem()
    point, basis = solutions
    if max(abs(value) for vector in (point, *basis) for value in vector) > LARGEST_LATTICE_ENTRY:
        return None
    weights = extension.add_columns(len(basis), -np.inf, np.inf, is_integer=True)
    definitions = extension.add_rows(point, point)
    extension.add_entries(definitions, cols, 1.0)
    extension.add_entries(definitions, weights[:, None], -np.reshape(basis, (-1, cols.size)))
    extension.is_integer[cols] = 0
    extension.row_lower[rows], extension.row_upper[rows] = -np.inf, np.inf
    return extension.problem()


def _hard_equations(extension: Extension) -> NDArray[np.intp]:
    """Return the short equations of integers, with integer data, in which no entry is 1."""
    rows, size, rhs = extension.entry_row, abs(extension.entry_value), extension.row_lower

    def count(is_counted: NDArray[np.bool_]) -> NDArray[np.intp]:
        return np.bincount(rows[is_counted], minlength=rhs.size)

    fits = _is_integer(size) & (size > 1) & (extension.is_integer[extension.entry_col] == 1)
    is_hard = (count(~fits) == 0) & (count(size >= LARGE_ENTRY) > 0) & (count(fits) <= MOST_COLUMNS)
    return np.flatnonzero(is_hard & (rhs == extension.row_upper) & _is_integer(rhs))


def _is_integer(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    return (values == np.floor(values)) & (abs(values) <= 2**53)


def _middle(lower: NDArray[np.float64], upper: NDArray[np.float64]) -> list[int]:
    """Return the middle of narrow bounds, and else the value within them that is nearest to 0."""
    ends = zip(lower.tolist(), upper.tolist(), strict=True)
    return [
        int((a + b) / 2 if b - a <= LARGEST_LATTICE_ENTRY else min(max(a, 0), b)) for a, b in ends
    ]
