"""Check a caller's data and copy it into the arrays that compiled code relies on."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Sized
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple, NoReturn

import cython
import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.core.solution import Basis, BasisStatus, Vector
from dropin_lp.core.wording import counted, rows_and_columns
from dropin_lp.linalg.assembly import compress

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.assembly import compress_dense, count_by_column, is_canonical
    from dropin_lp.linalg.buffers import double_array, doubles_of, int_array, ints_of
    from dropin_lp.linalg.native import fill_doubles
    from dropin_lp.linalg.scans import clean_bounds, first_not_finite, first_outside

INFINITE_BOUND = 1e20  # a bound of this size or more is no bound, as in other solvers
MAX_INDEX = 2**31 - 2
SUMMABLE = 1e290  # no sum of a matrix's entries below this size can overflow
_MANY_ROWS = 10**5
_ARRAY = cython.declare(object, np.ndarray)
_DOUBLE = cython.declare(object, np.dtype(np.float64))
_INT = cython.declare(object, np.dtype(np.int32))
_empty = cython.declare(object, np.empty)
_new_tuple = cython.declare(object, tuple.__new__)  # a named tuple's own constructor is slow
_set_flags = cython.declare(object, np.ndarray.setflags)

# The defaults of a small model are views of these, which nothing can make writable.
SHARED_SIZE = cython.declare(cython.int, 1024)
_SHARED_BOUNDS = cython.declare(
    dict,
    {
        each: np.frombuffer(np.float64(each).tobytes() * SHARED_SIZE)
        for each in (-np.inf, 0, np.inf)
    },
)
_SHARED_KINDS = cython.declare(object, np.frombuffer(bytes(SHARED_SIZE), np.int8))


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
    """A special ordered set: columns of which only one, or two neighbours, may be nonzero.

    Attributes
    ----------
    kind : int
        1 if at most one of the columns may be nonzero; 2 if at most two, which are adjacent.
    cols : array_like of int
        The numbers of the columns.
    weights : array_like, optional
        A number for each, by which they are ordered. By default the order is that of ``cols``.

    Examples
    --------
    >>> from dropin_lp import Model, Sos
    >>> Model([1, 3, 2], col_upper=1, maximize=True, sos=[Sos(1, [0, 1, 2])]).solve().x.tolist()
    [0.0, 1.0, 0.0]
    """

    kind: int
    cols: ArrayLike
    weights: ArrayLike | None = None


def real_array(values: Any, name: str) -> Vector:
    """Return a new float64 array of ``values``."""
    return _real_copy(_as_array(values, name), name)


def vector(values: Any, name: str, size: int | None = None) -> Vector:
    """Return a new 1-D array. With a ``size``, a scalar stands for that many copies."""
    if _is_plain(values, 1) and (
        len(values) == size or (size is None and len(values) <= MAX_INDEX)
    ):
        return _copy(values)
    array = _as_array(values, name)
    if array.ndim == 0:
        return _real_copy(array, name).repeat(1 if size is None else size)
    if array.ndim != 1 or array.size > MAX_INDEX or (size is not None and array.size != size):
        _refuse_shape(array, name, size)
    return _real_copy(array, name)


def finite_vector(values: Any, name: str, size: int | None = None) -> Vector:
    array = vector(values, name, size)
    _refuse(first_not_finite(array), array, name, "finite")
    return array


def finite_number(value: Any, name: str) -> float:
    if type(value) is float and math.isfinite(value):
        return value
    return float(finite_vector(value, name, 1)[0])


def start_vector(values: Any, size: int) -> Vector:
    """Return a starting point, in which NaN stands for an unknown value."""
    array = vector(values, "x0", size)
    huge = np.flatnonzero(abs(array) >= INFINITE_BOUND)
    _refuse(huge[0] if huge.size else -1, array, "x0", "finite, or NaN if unknown")
    return array


def bound_vector(values: Any, name: str, size: int, missing: float) -> Vector:
    """Return lower (``missing`` is -inf) or upper (+inf) bounds. ``None`` means no bound."""
    if values is None or (type(values) is float and abs(values) < INFINITE_BOUND):
        array = _empty(size)  # the defaults, and this is several times quicker
        fill_doubles(doubles_of(array, size), size, missing if values is None else values)
        return array
    array = vector(values, name, size)
    if clean_bounds(array, missing, INFINITE_BOUND) < 0:
        return array
    array[np.equal(np.asarray(values, object), None)] = missing  # type: ignore[call-overload]
    wanted = "a number below 1e20 in size, or " + ("inf" if missing > 0 else "-inf")
    _refuse(clean_bounds(array, missing, INFINITE_BOUND), array, name, wanted)
    return array


def frozen_bounds(values: Any, name: str, size: int, missing: float) -> Vector:
    """A read-only ``bound_vector``."""
    if size <= SHARED_SIZE and (values is None or (type(values) is float and values == 0.0)):
        return _SHARED_BOUNDS[missing if values is None else values][:size]
    return read_only(bound_vector(values, name, size, missing))


def frozen_integrality(values: Any, size: int) -> NDArray[np.int8]:
    if size <= SHARED_SIZE and values is None:
        return _SHARED_KINDS[:size]
    return read_only(integrality_vector(values, size))


def integrality_vector(values: Any, size: int) -> NDArray[np.int8]:
    if values is None:
        return np.zeros(size, np.int8)
    array = vector(values, "integrality", size)
    _refuse(first_outside(array, 4), array, "integrality", "0, 1, 2 or 3")
    return array.astype(np.int8)


def index_vector(values: Any, name: str, limit: int) -> NDArray[np.int32]:
    """Return indices in ``range(limit)``."""
    array = np.asarray(values)
    if array.ndim > 1 or (array.size and array.dtype.kind not in "iu"):
        raise TypeError(f"{name} must be an integer or a one-dimensional sequence of integers")
    array = array.ravel()
    if (place := first_outside(array.astype(np.float64), limit)) >= 0:
        _refuse(place, array, name, f"in range({limit})")
    return array.astype(np.int32)


def name_tuple(names: Iterable[str] | None, what: str, size: int) -> tuple[str, ...] | None:
    if names is None:
        return None
    result = tuple(map(str, islice(names, size + 1)))
    if len(result) != size:
        seen = len(result) if len(result) < size else "more"
        given = len(names) if isinstance(names, Sized) else seen
        raise ValueError(f"{what} must hold {counted(size, 'name')}, not {given}")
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
            f"the basis is for {rows_and_columns(rows.size, cols.size)}, "
            f"but the model has {n_rows} and {n_cols}"
        )
    return Basis(cols.astype(np.int8), rows.astype(np.int8))


def as_triplets(matrix: Any, name: str = "A") -> Triplets:
    """Return the entries of a dense, ``scipy.sparse`` or ``Triplets`` matrix."""
    if isinstance(matrix, Triplets):
        return matrix
    if _is_sparse(matrix):
        if matrix.ndim != 2:
            raise ValueError(f"{name} must be two-dimensional, but its shape is {matrix.shape}")
        _check_shape(matrix.shape, matrix.shape[1], 0, name)
        if matrix.format not in ("csr", "csc"):
            entries = matrix.tocoo()
            return Triplets(matrix.shape, entries.row, entries.col, entries.data)
        counts = np.diff(matrix.indptr)
        if matrix.indptr[0] or counts.min(initial=0) < 0 or matrix.nnz > matrix.data.size:
            raise ValueError(f"{name} is damaged: indptr must rise from 0 to its number of entries")
        major = np.repeat(np.arange(counts.size, dtype=np.int32), counts)
        minor, values = matrix.indices[: major.size], matrix.data[: major.size]
        rows, cols = (major, minor) if matrix.format == "csr" else (minor, major)
        return Triplets(matrix.shape, rows, cols, values)
    dense = _dense(matrix, None, name)
    rows, cols = dense.nonzero()
    return Triplets((dense.shape[0], dense.shape[1]), rows, cols, dense[rows, cols])


def mirrored(triangle: Triplets) -> Triplets:
    """Each entry off the diagonal also stands for its mirror image."""
    rows, cols, values = (np.asarray(array) for array in triangle[1:])
    off = rows != cols
    both = np.r_[rows, cols[off]], np.r_[cols, rows[off]], np.r_[values, values[off]]
    return Triplets(triangle.shape, *both)


def as_columns(
    matrix: Any, n_cols: int, name: str = "A", row_data: dict[str, Any] | None = None
) -> Columns:
    """Return ``matrix``, which must have ``n_cols`` columns, in canonical form.

    ``row_data`` holds, by name, what must be a scalar or have a value for each row. A sparse matrix
    claims any number of rows at no cost, so a large one is held against these before it gets room.
    """
    if matrix is None:
        matrix = np.empty((0, n_cols))
    if _is_plain(matrix, 2) and matrix.flags.carray:
        n_rows, start, index, value = _compressed(matrix, n_cols, name)
    elif (canonical := _canonical(matrix, n_cols)) is not None:
        n_rows, start, index, value = canonical
    elif isinstance(matrix, Triplets) or _is_sparse(matrix):
        entries = as_triplets(matrix, name)
        n_rows, rows, cols, values = _checked_entries(entries, n_cols, name, row_data)
        start, index, value = compress(n_rows, n_cols, rows, cols, values)
    else:
        n_rows, start, index, value = _compressed(_dense(matrix, n_cols, name), n_cols, name)
    if (k := first_not_finite(value)) >= 0:
        col = np.searchsorted(start, k, side="right") - 1
        raise ValueError(f"{name}[{index[k]}, {col}] is {value[k]}, but must be finite")
    return _new_tuple(Columns, (n_rows, start, index, value))


def as_entries(
    matrix: Any, n_cols: int, row_data: dict[str, Any] | None = None
) -> tuple[int, tuple[NDArray[np.int32], NDArray[np.int32], Vector]]:
    """As ``as_columns``, in time that depends on the entries alone: return the number of rows, and
    checked rows, columns and values, which may hold duplicates and zeros."""
    entries = as_triplets(np.empty((0, n_cols)) if matrix is None else matrix)
    n_rows, rows, cols, values = _checked_entries(entries, n_cols, "A", row_data)
    if not abs(values).max(initial=0.0) < SUMMABLE:
        _, start, rows, values = as_columns(entries, n_cols)
        cols = np.arange(n_cols, dtype=np.int32).repeat(np.diff(start))
    return n_rows, (rows, cols, values)


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    _set_flags(array, False)  # by keyword: twice as slow
    return array


def extended(array: NDArray[Any], count: int, values: ArrayLike) -> NDArray[Any]:
    """Return a read-only copy with ``count`` more values, for which a scalar may stand."""
    result = np.empty(array.size + count, array.dtype)
    result[: array.size] = array
    result[array.size :] = values
    return read_only(result)


def _checked_entries(
    entries: Triplets, n_cols: int, name: str, row_data: dict[str, Any] | None
) -> tuple[int, NDArray[np.int32], NDArray[np.int32], Vector]:
    n_rows = _check_shape(entries.shape, n_cols, np.size(entries.values), name)
    if n_rows > _MANY_ROWS:
        _check_lengths(row_data or {}, n_rows)
    rows = index_vector(entries.rows, f"row indices of {name}", n_rows)
    cols = index_vector(entries.cols, f"column indices of {name}", n_cols)
    return n_rows, rows, cols, real_array(entries.values, name)


def _compressed(dense: Vector, n_cols: int, name: str) -> tuple[Any, ...]:
    """Return the fields of ``Columns``, for a matrix in row order."""
    shape, arena = dense.shape, Arena()
    n_rows = _check_shape(shape, n_cols, 0, name)
    entries, counts = doubles_of(dense, n_rows * n_cols), arena.doubles(n_cols)
    total = count_by_column(entries, n_rows, n_cols, counts)
    _check_shape(shape, n_cols, total, name)
    start, index, value = compress_dense(entries, n_rows, n_cols, counts, total)
    return n_rows, start, index, value


def _canonical(matrix: Any, n_cols: int) -> tuple[Any, ...] | None:
    """Return a copy of a CSC matrix that needs no conversion, as most do not; else None."""
    if not _is_sparse(matrix) or matrix.format != "csc":
        return None
    (n_rows, width), start, index, value = matrix.shape, matrix.indptr, matrix.indices, matrix.data
    if (
        width != n_cols
        or n_rows > _MANY_ROWS + value.size
        or n_rows + width + value.size > MAX_INDEX
    ):
        return None
    if not (_is_plain(value, 1) and _is_index(start) and _is_index(index)):
        return None
    start, index, value = _copy(start), _copy(index), _copy(value)
    if not is_canonical(n_rows, n_cols, start, index, value):
        return None
    return int(n_rows), start, index, value


def _copy(array: NDArray[Any]) -> NDArray[Any]:
    """Copy a vector of doubles or of indices. NumPy takes twice as long over a short one."""
    size = len(array)
    try:
        if array.itemsize == 8:
            return double_array(doubles_of(array, size), size)
        return int_array(ints_of(array, size), size)
    except ValueError:  # it has gaps, or is not aligned
        return array.copy()


def _is_plain(values: Any, ndim: int) -> bool:
    return type(values) is _ARRAY and _has_type(values, _DOUBLE) and values.ndim == ndim


def _is_index(values: NDArray[Any]) -> bool:
    return _has_type(values, _INT) and values.ndim == 1


def _has_type(array: NDArray[Any], dtype: np.dtype[Any]) -> bool:
    own = array.dtype
    return own is dtype or own == dtype


def _is_sparse(matrix: Any) -> bool:
    kind: Any = type(matrix)
    return kind is not _ARRAY and _is_sparse_type(kind)


@lru_cache(maxsize=32)
def _is_sparse_type(kind: type) -> bool:
    """As ``issparse``, which takes a microsecond."""
    sparse = sys.modules.get("scipy.sparse")  # none of its types exists before its import
    return sparse is not None and issubclass(kind, (sparse.sparray, sparse.spmatrix))


def _as_array(values: Any, name: str) -> NDArray[Any]:
    """Return an array without a copy, so that its shape can be checked before it costs memory."""
    try:
        array = np.asarray(values)
        if array.dtype.kind in "cSUMm":
            raise TypeError(f"got values of type {array.dtype}")
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} must hold real numbers: {error}") from None
    return array


def _real_copy(array: NDArray[Any], name: str) -> Vector:
    try:
        return array.astype(np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} must hold real numbers: {error}") from None


def _refuse_shape(array: NDArray[Any], name: str, size: int | None) -> NoReturn:
    wanted = "be one-dimensional" if array.ndim != 1 else "have under 2**31 elements"
    wanted = wanted if size is None else f"have shape ({size},)"
    raise ValueError(f"{name} must {wanted}, but its shape is {array.shape}")


def _check_lengths(vectors: dict[str, Any], size: int) -> None:
    for name, values in vectors.items():
        if (array := _as_array(values, name)).shape not in ((), (size,)):
            _refuse_shape(array, name, size)


def _dense(matrix: Any, n_cols: int | None, name: str) -> Vector:
    """The result may be the caller's own array, to be read only."""
    array = matrix if _is_plain(matrix, 2) else _as_array(matrix, name)
    if array.ndim != 2:
        _real_copy(array.flat[:1], name)  # what is no matrix at all is a TypeError
        raise ValueError(f"{name} must be two-dimensional, but its shape is {array.shape}")
    _check_shape(array.shape, array.shape[1] if n_cols is None else n_cols, 0, name)
    return array if _is_plain(array, 2) and array.flags.carray else _real_copy(array, name)


def _check_shape(shape: tuple[int, ...], n_cols: int, n_entries: int, name: str) -> int:
    """Return the number of rows."""
    if shape[1] != n_cols:
        raise ValueError(f"{name} must have {counted(n_cols, 'column')}, but its shape is {shape}")
    if int(shape[0]) + n_cols + n_entries > MAX_INDEX:
        raise ValueError(f"{name} is too large: rows, columns and nonzeros must total under 2**31")
    return int(shape[0])


def _refuse(place: int, array: NDArray[Any], name: str, wanted: str) -> int:
    """Raise for the element at ``place``, unless that is -1."""
    if place >= 0:
        raise ValueError(f"{name}[{place}] is {array[place]}, but must be {wanted}")
    return 0
