"""Check a caller's data and copy it into the arrays that compiled code relies on."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.linalg.assembly import compress
from dropin_lp.solution import Basis, BasisStatus, Vector

INFINITE_BOUND = 1e20  # a bound of this size or more is no bound, as in other solvers
MAX_INDEX = 2**31 - 2


class Triplets(NamedTuple):
    """A sparse matrix without the cost of a ``scipy.sparse`` object. Duplicates add up."""

    shape: tuple[int, int]
    rows: ArrayLike
    cols: ArrayLike
    values: ArrayLike


class Columns(NamedTuple):
    """Compressed columns with ascending rows, and neither duplicates nor zeros."""

    n_rows: int
    start: NDArray[np.int32]
    index: NDArray[np.int32]  # type: ignore[assignment]
    value: Vector


class Sos(NamedTuple):
    """A special ordered set: at most ``kind`` (1 or 2) of ``cols`` are nonzero, and adjacent.

    The order is that of ``weights``, or of ``cols`` itself if there are none.
    """

    kind: int
    cols: ArrayLike
    weights: ArrayLike | None = None


def real_array(values: Any, name: str) -> Vector:
    """Return a new float64 array of ``values``."""
    try:
        array = np.asarray(values)
        if array.dtype.kind in "cSUMm":
            raise TypeError(f"got values of type {array.dtype}")
        return array.astype(np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} must hold real numbers: {error}") from None


def vector(values: Any, name: str, size: int | None = None) -> Vector:
    """Return a new 1-D array. With a ``size``, a scalar stands for that many copies."""
    array = real_array(values, name)
    if array.ndim == 0:
        return np.full(1 if size is None else size, array)
    if array.ndim != 1 or (size is not None and array.size != size):
        wanted = "be one-dimensional" if size is None else f"have shape ({size},)"
        raise ValueError(f"{name} must {wanted}, but its shape is {array.shape}")
    return array


def finite_vector(values: Any, name: str, size: int | None = None) -> Vector:
    array = vector(values, name, size)
    _require(np.isfinite(array), array, name, "finite")
    return array


def finite_number(value: Any, name: str) -> float:
    if type(value) is float and math.isfinite(value):
        return value
    return float(finite_vector(value, name, 1)[0])


def start_vector(values: Any, size: int) -> Vector:
    """Return a starting point, in which NaN stands for an unknown value."""
    array = vector(values, "x0", size)
    _require(~(abs(array) >= INFINITE_BOUND), array, "x0", "finite, or NaN if unknown")
    return array


def bound_vector(values: Any, name: str, size: int, missing: float) -> Vector:
    """Return lower (``missing`` is -inf) or upper (+inf) bounds. ``None`` means no bound."""
    if values is None:
        return np.full(size, missing)
    array = vector(values, name, size)
    outward = array if missing > 0 else -array
    _require(outward > -INFINITE_BOUND, array, name, f"a number below 1e20 in size, or {missing}")
    array[outward >= INFINITE_BOUND] = missing
    return array


def integrality_vector(values: Any, size: int) -> NDArray[np.int8]:
    if values is None:
        return np.zeros(size, np.int8)
    array = vector(values, "integrality", size)
    valid = (array == 0) | (array == 1) | (array == 2) | (array == 3)
    _require(valid, array, "integrality", "0, 1, 2 or 3")
    return array.astype(np.int8)


def index_vector(values: Any, name: str, limit: int) -> NDArray[np.int32]:
    """Return indices in ``range(limit)``."""
    array = np.atleast_1d(values)
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        raise TypeError(f"{name} must be an integer or a one-dimensional sequence of integers")
    if array.size and not 0 <= array.min() <= array.max() < limit:
        _require((array >= 0) & (array < limit), array, name, f"in range({limit})")
    return array.astype(np.int32)


def name_tuple(names: Iterable[str] | None, what: str, size: int) -> tuple[str, ...] | None:
    if names is None:
        return None
    result = tuple(map(str, names))
    if len(result) != size:
        raise ValueError(f"{what} must hold {size} names, not {len(result)}")
    return result


def sos_tuple(sets: Iterable[Any], n_cols: int) -> tuple[Sos, ...]:
    """Return the sets, each with weights and its columns in their order."""
    result = []
    for number, given in enumerate(sets):
        kind, cols, weights = Sos(*given)
        name = f"sos[{number}]"
        if kind not in (1, 2):
            raise ValueError(f"{name} must be of kind 1 or 2, not {kind!r}")
        members = index_vector(cols, f"{name}.cols", n_cols)
        if len(set(members.tolist())) != members.size:
            raise ValueError(f"{name} names a column twice")
        if weights is None:
            weights = np.arange(1, members.size + 1)
        keys = finite_vector(weights, f"{name}.weights", members.size)
        order = np.argsort(keys, kind="stable")
        result.append(Sos(int(kind), read_only(members[order]), read_only(keys[order])))
    return tuple(result)


def checked_basis(basis: Any, n_rows: int, n_cols: int) -> Basis:
    if not isinstance(basis, Basis):
        raise TypeError(f"basis must be a dropin_lp.Basis, not {type(basis).__name__}")
    cols = index_vector(basis.col_status, "basis.col_status", len(BasisStatus))
    rows = index_vector(basis.row_status, "basis.row_status", len(BasisStatus))
    if (rows.size, cols.size) != (n_rows, n_cols):
        raise ValueError(
            f"the basis is for {rows.size} rows and {cols.size} columns, "
            f"but the model has {n_rows} and {n_cols}"
        )
    return Basis(cols.astype(np.int8), rows.astype(np.int8))


def as_triplets(matrix: Any, name: str = "A") -> Triplets:
    """Return the entries of a dense, ``scipy.sparse`` or ``Triplets`` matrix."""
    if isinstance(matrix, Triplets):
        return matrix
    sparse = sys.modules.get("scipy.sparse")  # no object of its types exists before its import
    if sparse is not None and sparse.issparse(matrix):
        if matrix.ndim != 2:
            raise ValueError(f"{name} must be two-dimensional, but its shape is {matrix.shape}")
        if matrix.format not in ("csr", "csc"):
            entries = matrix.tocoo()
            return Triplets(matrix.shape, entries.row, entries.col, entries.data)
        counts = np.diff(matrix.indptr)
        major = np.repeat(np.arange(counts.size, dtype=np.int32), counts)
        minor, values = matrix.indices[: major.size], matrix.data[: major.size]
        rows, cols = (major, minor) if matrix.format == "csr" else (minor, major)
        return Triplets(matrix.shape, rows, cols, values)
    dense = real_array(matrix, name)
    if dense.ndim != 2:
        raise ValueError(f"{name} must be two-dimensional, but its shape is {dense.shape}")
    rows, cols = dense.nonzero()
    return Triplets((dense.shape[0], dense.shape[1]), rows, cols, dense[rows, cols])


def as_columns(matrix: Any, n_cols: int, name: str = "A") -> Columns:
    """Return ``matrix``, which must have ``n_cols`` columns, in canonical form."""
    entries = Triplets((0, n_cols), (), (), ()) if matrix is None else as_triplets(matrix, name)
    n_rows = int(entries.shape[0])
    if entries.shape[1] != n_cols:
        raise ValueError(f"{name} must have {n_cols} columns, but its shape is {entries.shape}")
    if n_rows + n_cols + np.size(entries.values) > MAX_INDEX:
        raise ValueError(f"{name} is too large: rows, columns and nonzeros must total under 2**31")
    rows = index_vector(entries.rows, f"row indices of {name}", n_rows)
    cols = index_vector(entries.cols, f"column indices of {name}", n_cols)
    start, index, value = compress(n_rows, n_cols, rows, cols, real_array(entries.values, name))
    if not np.isfinite(value).all():
        k = int(np.argmin(np.isfinite(value)))
        col = np.searchsorted(start, k, side="right") - 1
        raise ValueError(f"{name}[{index[k]}, {col}] is {value[k]}, but must be finite")
    return Columns(n_rows, start, index, value)


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.setflags(write=False)
    return array


def _require(valid: NDArray[np.bool_], array: NDArray[Any], name: str, wanted: str) -> None:
    if not valid.all():
        k = int(np.argmin(valid))
        raise ValueError(f"{name}[{k}] is {array[k]}, but must be {wanted}")
