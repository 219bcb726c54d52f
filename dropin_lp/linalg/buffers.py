"""The border between NumPy arrays and the pointers of compiled code.

A pointer from ``*_of`` is valid while the caller keeps the array alive.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from cpython.buffer import Py_buffer, PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer

    from dropin_lp.linalg.native import Address, Bytes, Doubles, Ints, copy

_DOUBLE = cython.declare(object, np.dtype(np.float64))
_INT = cython.declare(object, np.dtype(np.int32))
_BYTE = cython.declare(object, np.dtype(np.int8))
_empty = cython.declare(object, np.empty)


def doubles_of(array: NDArray[np.float64], count: int) -> Doubles:
    return cython.cast(Doubles, _data(array, _DOUBLE, count))


def ints_of(array: NDArray[np.int32], count: int) -> Ints:
    return cython.cast(Ints, _data(array, _INT, count))


def bytes_of(array: NDArray[np.int8], count: int) -> Bytes:
    return cython.cast(Bytes, _data(array, _BYTE, count))


def double_array(source: Doubles, count: int) -> NDArray[np.float64]:
    """Return a copy of ``source`` that Python owns."""
    array = _empty(count, _DOUBLE)
    copy(doubles_of(array, count), source, count)
    return array


def int_array(source: Ints, count: int) -> NDArray[np.int32]:
    array = _empty(count, _INT)
    copy(ints_of(array, count), source, count)
    return array


def byte_array(source: Bytes, count: int) -> NDArray[np.int8]:
    array = _empty(count, _BYTE)
    copy(bytes_of(array, count), source, count)
    return array


def _data(array: NDArray[Any], dtype: np.dtype[Any], count: int) -> Address:
    view = cython.declare(Py_buffer)
    PyObject_GetBuffer(array, cython.address(view), PyBUF_C_CONTIGUOUS)
    address, fits = view.buf, view.len == count * view.itemsize
    is_aligned = count == 0 or cython.cast(cython.size_t, address) % view.itemsize == 0
    PyBuffer_Release(cython.address(view))
    if not fits or (array.dtype is not dtype and array.dtype != dtype):
        raise ValueError(f"expected {dtype}[{count}], got {array.dtype}[{array.size}]")
    if not is_aligned:
        raise ValueError("expected an aligned array")
    return address
