"""The BLAS calls of the Cholesky factorisation, by value. Matrices are stored by columns."""

from __future__ import annotations

import cython

from dropin_lp.linalg.cholesky.blas_library import CAPSULES

if not cython.compiled:
    from typing import Any

    from cpython.pycapsule import PyCapsule_GetName, PyCapsule_GetPointer

    from dropin_lp.linalg.native import Address, Doubles

    Gemm = Gemv = Any


def _function(name: str) -> Address:
    signature = PyCapsule_GetName(CAPSULES[name])
    if b"int64" in bytes(signature) or b"long" in bytes(signature):
        raise ImportError(f"SciPy's {name} does not take 32-bit integers")
    return PyCapsule_GetPointer(CAPSULES[name], signature)


dgemm = cython.cast(Gemm, _function("dgemm"))
dgemv = cython.cast(Gemv, _function("dgemv"))


def subtract_product(
    height: int,
    width: int,
    depth: int,
    left: Doubles,
    stride: int,
    keep: float,
    target: Doubles,
    target_stride: int,
) -> None:
    """target = keep * target - left * (the first ``width`` rows of left)'"""
    _add_product(
        height, width, depth, -1.0, left, stride, left, stride, keep, target, target_stride
    )


def subtract_signed(
    height: int,
    width: int,
    depth: int,
    left: Doubles,
    stride: int,
    sign: Doubles,
    scratch: Doubles,
    keep: float,
    target: Doubles,
    target_stride: int,
) -> None:
    """The same with a ``sign`` for each column of left. If they differ, ``scratch`` is used."""
    n_alike = 1
    while n_alike < depth and sign[n_alike] == sign[0]:
        n_alike += 1
    factor, right, right_stride = -sign[0], left, stride
    if n_alike < depth:
        factor, right, right_stride = -1.0, scratch, width
        for j in range(depth):
            source, each = left + j * cython.cast(cython.Py_ssize_t, stride), sign[j]
            for i in range(width):
                scratch[j * width + i] = each * source[i]
    _add_product(
        height, width, depth, factor, left, stride, right, right_stride, keep, target, target_stride
    )


def _add_product(
    height: int,
    width: int,
    depth: int,
    factor: float,
    left: Doubles,
    stride: int,
    right: Doubles,
    right_stride: int,
    keep: float,
    target: Doubles,
    target_stride: int,
) -> None:
    dgemm(
        b"N",
        b"T",
        cython.address(height),
        cython.address(width),
        cython.address(depth),
        cython.address(factor),
        left,
        cython.address(stride),
        right,
        cython.address(right_stride),
        cython.address(keep),
        target,
        cython.address(target_stride),
    )


def subtract_columns(
    height: int, width: int, matrix: Doubles, stride: int, x: Doubles, target: Doubles
) -> None:
    """target -= matrix * x"""
    _subtract_image(b"N", height, width, matrix, stride, x, target)


def subtract_dots(
    height: int, width: int, matrix: Doubles, stride: int, x: Doubles, target: Doubles
) -> None:
    """target -= matrix' * x"""
    _subtract_image(b"T", height, width, matrix, stride, x, target)


def _subtract_image(
    form: bytes, height: int, width: int, matrix: Doubles, stride: int, x: Doubles, target: Doubles
) -> None:
    minus, one, step = -1.0, 1.0, cython.cast(cython.int, 1)
    dgemv(
        form,
        cython.address(height),
        cython.address(width),
        cython.address(minus),
        matrix,
        cython.address(stride),
        x,
        cython.address(step),
        cython.address(one),
        target,
        cython.address(step),
    )
