"""The data of a model: checked on the way in, and read-only on the way out."""

from __future__ import annotations

import copy
import threading
from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.core import inputs, matrix_edits
from dropin_lp.core.indicators import Indicator, check_binary, indicator_tuple
from dropin_lp.core.inputs import Sos, extended, read_only
from dropin_lp.core.objectives import Objective, check_not_lost, objective_tuple, stages
from dropin_lp.core.solution import Vector
from dropin_lp.core.tables import shown_name
from dropin_lp.core.wording import counted
from dropin_lp.linalg.inner import inner

if TYPE_CHECKING:
    from dropin_lp.core.quadratic import Quadratic

_NONE: tuple[Any, ...] = ()


class ModelLock:
    """Refuses a second user instead of waiting, which from a callback would be for ever."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self.is_held = self._lock.locked

    def __enter__(self) -> None:
        if not self._lock.acquire(False):
            raise RuntimeError(
                "the model is in use by another thread, or by the solve that made this callback; "
                "work on a copy: copy.copy(model)"
            )

    def __exit__(self, *_: object) -> None:
        self._lock.release()


class ModelData:
    """See ``Model``. The arrays are never written: an edit replaces them."""

    _objectives: tuple[Objective, ...] = ()  # if any, ``_c`` and ``_offset`` are their first stage
    _quadratic: Quadratic | None = None

    def __init__(
        self,
        c: ArrayLike | None = None,
        A: Any = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        col_lower: ArrayLike | None = 0.0,
        col_upper: ArrayLike | None = None,
        integrality: ArrayLike | None = None,
        maximize: bool = False,
        offset: float = 0.0,
        *,
        Q: Any = None,
        objectives: Iterable[Objective] | None = None,
        sos: Iterable[Sos] = _NONE,
        indicators: Iterable[Indicator] = _NONE,
        name: str = "",
        row_names: Iterable[str] | None = None,
        col_names: Iterable[str] | None = None,
    ) -> None:
        if objectives is not None and (several := objective_tuple(objectives, None)):
            check_not_lost(c, inputs.finite_number(offset, "offset"), several)
            self._objectives, (c, offset, _) = several, stages(several)[0]
        elif c is None:
            raise TypeError("a model needs its costs c, or objectives")
        self._c = read_only(inputs.finite_vector(c, "c"))
        n = self._n_cols = self._c.size
        if Q is not None:
            self._quadratic = quadratic_part(Q, n, self._objectives)
        row_data = {"row_lower": row_lower, "row_upper": row_upper}
        self._matrix = inputs.as_columns(A, n, "A", row_data)
        m = self._n_rows = self._matrix.n_rows
        self._row_lower = inputs.frozen_bounds(row_lower, "row_lower", m, -np.inf)
        self._row_upper = inputs.frozen_bounds(row_upper, "row_upper", m, np.inf)
        self._col_lower = inputs.frozen_bounds(col_lower, "col_lower", n, -np.inf)
        self._col_upper = inputs.frozen_bounds(col_upper, "col_upper", n, np.inf)
        self._integrality = inputs.frozen_integrality(integrality, n)
        self._maximize = bool(maximize)
        self._offset = inputs.finite_number(offset, "offset")
        self._sos = () if sos is _NONE else inputs.sos_tuple(sos, n)
        self._indicators = () if indicators is _NONE else indicator_tuple(indicators, m, n)
        if self._indicators:
            check_binary(self._indicators, self._integrality, self._col_lower, self._col_upper)
        self._row_names = inputs.name_tuple(row_names, "row_names", m)
        self._col_names = inputs.name_tuple(col_names, "col_names", n)
        self._lock = ModelLock()
        self.name = name

    @property
    def n_rows(self) -> int:
        """The number of rows, or constraints."""
        return self._n_rows

    @property
    def n_cols(self) -> int:
        """The number of columns, or variables."""
        return self._n_cols

    @property
    def n_nonzeros(self) -> int:
        """The number of nonzero entries of ``A``."""
        return self._matrix.value.size

    @property
    def c(self) -> Vector:
        """The cost of each column. Like the other arrays, it is read-only."""
        return self._c

    @property
    def A(self) -> Any:
        """A copy of the matrix, as a ``scipy.sparse.csc_array``."""
        from scipy.sparse import csc_array

        n_rows, start, index, value = self._matrix
        return csc_array((value, index, start), shape=(n_rows, self.n_cols), copy=True)

    @property
    def Q(self) -> Any:
        """A copy of the objective's matrix, as a ``scipy.sparse.csc_array``; or ``None``."""
        if self._quadratic is None:
            return None
        from scipy.sparse import csc_array

        size, start, index, value = self._quadratic.columns(self.n_cols)
        return csc_array((value, index, start), shape=(size, size), copy=True)

    @property
    def row_lower(self) -> Vector:
        """The lower bound of each row, or ``-inf``."""
        return self._row_lower

    @property
    def row_upper(self) -> Vector:
        """The upper bound of each row, or ``inf``."""
        return self._row_upper

    @property
    def col_lower(self) -> Vector:
        """The lower bound of each column, or ``-inf``."""
        return self._col_lower

    @property
    def col_upper(self) -> Vector:
        """The upper bound of each column, or ``inf``."""
        return self._col_upper

    @property
    def integrality(self) -> NDArray[np.int8]:
        """For each column: 0 continuous, 1 integer, 2 semi-continuous, 3 semi-integer."""
        return self._integrality

    @property
    def maximize(self) -> bool:
        """Whether the objective is maximised."""
        return self._maximize

    @property
    def offset(self) -> float:
        """The constant of the objective."""
        return self._offset

    @property
    def objectives(self) -> tuple[Objective, ...]:
        """The several objectives, if any. ``c`` and ``offset`` then blend the highest priority."""
        return self._objectives

    @property
    def sos(self) -> tuple[Sos, ...]:
        """The special ordered sets."""
        return self._sos

    @property
    def indicators(self) -> tuple[Indicator, ...]:
        """The indicators, which make rows depend on binary columns."""
        return self._indicators

    @property
    def row_names(self) -> tuple[str, ...] | None:
        """The name of each row, or ``None`` if they have no names."""
        return self._row_names

    @property
    def col_names(self) -> tuple[str, ...] | None:
        """The name of each column, or ``None`` if they have no names."""
        return self._col_names

    @property
    def is_lp(self) -> bool:
        """Whether every variable is continuous and there is no SOS, with or without a ``Q``."""
        return not (self._sos or np.count_nonzero(self._integrality))

    def __getstate__(self) -> dict[str, Any]:
        """A copy or pickle has a lock of its own."""
        return {**self.__dict__, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({name: _restored(value) for name, value in state.items()})
        self._lock = ModelLock()

    def __repr__(self) -> str:
        name = f" '{shown_name(str(self.name))}'" if self.name else ""
        n_integer = np.count_nonzero(self._integrality & 1)
        n_semi = np.count_nonzero(self._integrality & 2)
        extras = {
            f"{n_integer} integer": n_integer,
            f"{n_semi} semi-continuous": n_semi,
            f"{len(self._sos)} SOS": self._sos,
            "quadratic objective": self._quadratic,
            counted(len(self._indicators), "indicator"): self._indicators,
            counted(len(self._objectives), "objective"): self._objectives,
            "maximise": self._maximize,
        }
        return f"<Model{name}: {', '.join([size_of(self), *filter(extras.get, extras)])}>"


def size_of(data: ModelData) -> str:
    counts = {"row": data.n_rows, "column": data.n_cols, "nonzero": data.n_nonzeros}
    return ", ".join(counted(count, noun) for noun, count in counts.items())


def quadratic_part(Q: Any, n_cols: int, objectives: tuple[Objective, ...]) -> Quadratic | None:
    """Check a caller's Q."""
    checked = None if Q is None else _checker()(Q, n_cols)
    if checked and objectives:
        raise ValueError("a model with a list of objectives cannot have a Q; they must be linear")
    return checked


@cache
def _checker() -> Callable[[Any, int], Quadratic | None]:
    from dropin_lp.core.quadratic import checked_quadratic  # on first use, as all for QPs is

    return checked_quadratic


def objective_at(data: ModelData, x: Vector) -> float:
    value = inner(data.c, x) + data.offset
    return value if data._quadratic is None else value + inner(data._quadratic.times(x), x) / 2


def stacked_bounds(data: ModelData) -> tuple[Vector, Vector]:
    """Return the lower and the upper bounds of the columns and then the rows."""
    return (
        np.concatenate((data.col_lower, data.row_lower)),
        np.concatenate((data.col_upper, data.row_upper)),
    )


def with_stacked_bounds(data: ModelData, lower: Vector, upper: Vector) -> ModelData:
    """Return a copy that shares all but the bounds, which are taken to be valid."""
    other, n = copy.copy(data), data.n_cols
    lower, upper = read_only(lower.copy()), read_only(upper.copy())
    other._col_lower, other._row_lower = lower[:n], lower[n:]
    other._col_upper, other._row_upper = upper[:n], upper[n:]
    return other


def with_one_objective(data: ModelData, c: Vector, offset: float) -> ModelData:
    """Return a copy that shares all but the objective, which is linear and taken to be valid."""
    other = copy.copy(data)
    other._c, other._offset, other._objectives = c, offset, ()
    other._quadratic = None
    return other


def with_more_rows(
    data: ModelData, A: Any, lower: ArrayLike | None, upper: ArrayLike | None
) -> ModelData:
    """Return a copy with further rows, and no names of rows."""
    other, block = copy.copy(data), inputs.as_columns(A, data.n_cols)
    count = block.n_rows
    lower = inputs.bound_vector(lower, "lower", count, -np.inf)
    upper = inputs.bound_vector(upper, "upper", count, np.inf)
    other._matrix, other._row_names = matrix_edits.with_rows(data._matrix, block), None
    other._n_rows += count
    other._row_lower = extended(data._row_lower, count, lower)
    other._row_upper = extended(data._row_upper, count, upper)
    return other


def _restored(value: Any) -> Any:
    """An array may be unpickled in place, at any address of the message that brought it."""
    if isinstance(value, inputs.Columns):
        return inputs.Columns(*map(_restored, value))
    if type(value) is tuple and value and isinstance(value[0], Objective):
        return tuple(each._replace(c=_restored(each.c)) for each in value)
    if isinstance(value, np.ndarray):
        return read_only(value if value.flags.aligned else value.copy())
    return value
