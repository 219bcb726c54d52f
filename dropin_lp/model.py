"""The problem that a user states, and the entry to solving it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp import inputs, pipeline
from dropin_lp.inputs import Sos, read_only
from dropin_lp.options import make_options
from dropin_lp.solution import Basis, Progress, Solution, Vector


class Model:
    """Minimise (or maximise) ``c @ x + offset`` subject to bounds on ``A @ x`` and on ``x``.

    ``A`` is dense or sparse. A bound is a vector, a scalar for all, or ``None``; an infinity, or
    anything of size 1e20 or more, is no bound. ``integrality`` has SciPy's codes: 0 continuous,
    1 integer, 2 semi-continuous, 3 semi-integer. The data is copied, and the model's own arrays
    are read-only.
    """

    def __init__(
        self,
        c: ArrayLike,
        A: Any = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        col_lower: ArrayLike | None = 0.0,
        col_upper: ArrayLike | None = None,
        integrality: ArrayLike | None = None,
        maximize: bool = False,
        offset: float = 0.0,
        *,
        sos: Iterable[Sos] = (),
        name: str = "",
        row_names: Iterable[str] | None = None,
        col_names: Iterable[str] | None = None,
    ) -> None:
        self._c = read_only(inputs.finite_vector(c, "c"))
        n = self._c.size
        self._matrix = inputs.as_columns(A, n)
        m = self._matrix.n_rows
        self._row_lower = read_only(inputs.bound_vector(row_lower, "row_lower", m, -np.inf))
        self._row_upper = read_only(inputs.bound_vector(row_upper, "row_upper", m, np.inf))
        self._col_lower = read_only(inputs.bound_vector(col_lower, "col_lower", n, -np.inf))
        self._col_upper = read_only(inputs.bound_vector(col_upper, "col_upper", n, np.inf))
        self._integrality = read_only(inputs.integrality_vector(integrality, n))
        self._maximize = bool(maximize)
        self._offset = float(inputs.finite_vector(offset, "offset", 1)[0])
        self._sos = inputs.sos_tuple(sos, n)
        self._row_names = inputs.name_tuple(row_names, "row_names", m)
        self._col_names = inputs.name_tuple(col_names, "col_names", n)
        self._basis: Basis | None = None
        self.name = name

    @property
    def n_rows(self) -> int:
        return self._matrix.n_rows

    @property
    def n_cols(self) -> int:
        return self._c.size

    @property
    def n_nonzeros(self) -> int:
        return self._matrix.value.size

    @property
    def c(self) -> Vector:
        return self._c

    @property
    def A(self) -> Any:
        """A copy of the matrix, as a ``scipy.sparse.csc_array``."""
        from scipy.sparse import csc_array

        n_rows, start, index, value = self._matrix
        return csc_array((value, index, start), shape=(n_rows, self.n_cols), copy=True)

    @property
    def row_lower(self) -> Vector:
        return self._row_lower

    @property
    def row_upper(self) -> Vector:
        return self._row_upper

    @property
    def col_lower(self) -> Vector:
        return self._col_lower

    @property
    def col_upper(self) -> Vector:
        return self._col_upper

    @property
    def integrality(self) -> NDArray[np.int8]:
        return self._integrality

    @property
    def maximize(self) -> bool:
        return self._maximize

    @property
    def offset(self) -> float:
        return self._offset

    @property
    def sos(self) -> tuple[Sos, ...]:
        return self._sos

    @property
    def row_names(self) -> tuple[str, ...] | None:
        return self._row_names

    @property
    def col_names(self) -> tuple[str, ...] | None:
        return self._col_names

    @property
    def is_lp(self) -> bool:
        """Whether every variable is continuous and there is no SOS."""
        return not (self._sos or self._integrality.any())

    def solve(
        self,
        *,
        basis: Basis | None = None,
        x0: ArrayLike | None = None,
        callback: Callable[[Progress], object] | None = None,
        log: Callable[[str], object] | None = None,
        **options: Any,
    ) -> Solution:
        """Solve the model. An LP goes on from ``basis``, or else from its last solve's.

        ``x0`` is a starting point for a MILP, with NaN for an unknown value. ``callback`` is
        described under ``Progress``. ``log`` receives each line of the log, which
        ``verbose=True`` prints. docs/api.md lists the ``options``.
        """
        chosen = make_options(options)
        if basis is not None:
            basis = inputs.checked_basis(basis, self.n_rows, self.n_cols)
        start = None if x0 is None else inputs.vector(x0, "x0", self.n_cols)
        solution = pipeline.solve(self, chosen, basis or self._basis, start, callback, log)
        self._basis = solution.basis
        return solution

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        size = f"{self.n_rows} rows, {self.n_cols} columns, {self.n_nonzeros} nonzeros"
        return f"<Model{name}: {size}>"
