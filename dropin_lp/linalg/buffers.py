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
_ARRAY = cython.declare(object, np.ndarray)

# What follows Python's header in an array, as NumPy's ABI has it. A small solve makes some fifty
# pointers, and through the buffer protocol that took a tenth of its time.
ArrayFields = cython.struct(
    data=cython.p_void,
    ndim=cython.int,
    shape=cython.p_Py_ssize_t,
    strides=cython.p_void,
    base=cython.p_void,
    dtype=cython.p_void,
    flags=cython.int,
)
HEADER_SIZE = cython.declare(cython.Py_ssize_t, object.__basicsize__)
CONTIGUOUS_AND_ALIGNED = cython.declare(cython.int, 0x101)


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
    if type(array) is _ARRAY:
        header = cython.cast(cython.p_char, cython.cast(Address, array))
        fields = cython.cast(cython.pointer(ArrayFields), header + HEADER_SIZE)
        if (
            fields.dtype == cython.cast(Address, dtype)
            and fields.flags & CONTIGUOUS_AND_ALIGNED == CONTIGUOUS_AND_ALIGNED
            and fields.ndim == 1
            and fields.shape[0] == count
        ):
            return fields.data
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
