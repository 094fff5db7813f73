"""Runs a transform whose arguments have been checked, and puts the result where the caller wants it."""

from collections.abc import Sequence

import numpy as np

from . import _native, _wide_integers
from ._native import Format, Kind, RealKind
from ._numbers import PRECISIONS, Array, has_whole_strides

# A Fourier transform, or the cosine or sine transform along each axis.
Kinds = Kind | Sequence[RealKind]


def resized(x: Array, lengths: Sequence[int], axes: Sequence[int]) -> Array:
    """x with those axes cut, or padded with zeros, to those lengths. Only padding makes a copy."""
    shape = list(x.shape)
    for length, axis in zip(lengths, axes):
        shape[axis] = length
    kept = x[tuple(map(slice, shape))]
    if kept.shape == tuple(shape):
        return kept
    padded = np.zeros(shape, x.dtype)
    padded[tuple(map(slice, kept.shape))] = kept
    return padded


def with_length(shape: tuple[int, ...], axis: int, length: int) -> tuple[int, ...]:
    return (*shape[:axis], length, *shape[axis + 1:])


def widened_for(out: Array, x: Array) -> Array:
    """x in the precision of `out`, to which the result is then rounded."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be an array, not {type(out).__name__}")
    precision = PRECISIONS.get(out.dtype.newbyteorder("="))
    least = PRECISIONS[x.dtype].real if x.dtype in PRECISIONS else np.dtype(np.float64)
    if precision is None or precision.real.itemsize < least.itemsize:
        raise TypeError(f"out has type {out.dtype}, but needs at least the precision of {least}: "
                        "the result would be rounded twice")
    if precision.real == least:
        return x
    return x.astype(precision.complex if x.dtype.kind == "c" else precision.real)


def delivered(result: Array, out: Array | None) -> Array:
    """The result, in `out` if there is one."""
    if out is None:
        return result
    _check_out(out, result.shape, result.dtype.kind == "c")
    np.copyto(out, result)
    return out


def execute(kind: Kinds, x: Array, shape: tuple[int, ...], is_complex: bool, axes: Sequence[int], flags: int,
            threads: int, out: Array | None) -> Array:
    """The transform of an operand. `shape` and `is_complex` describe the result."""
    precision = PRECISIONS.get(x.dtype)
    if precision is None:
        return delivered(_execute_on_integers(kind, x, shape, is_complex, axes, flags, threads), out)
    if not has_whole_strides(x, precision):
        x = x.copy()

    dtype = precision.complex if is_complex else precision.real
    if out is not None:
        _check_out(out, shape, is_complex)
        if out.dtype == dtype and has_whole_strides(out, precision) and not np.may_share_memory(x, out):
            _native.transform(precision.format, kind, x, out, axes, flags, threads)
            return out
    result = np.empty(shape, dtype)
    _native.transform(precision.format, kind, x, result, axes, flags, threads)
    return result if out is None else delivered(result, out)


def _execute_on_integers(kind: Kinds, x: Array, shape: tuple[int, ...], is_complex: bool, axes: Sequence[int],
                         flags: int, threads: int) -> Array:
    pairs = _wide_integers.to_double_double(x, kind in (Kind.FORWARD, Kind.BACKWARD, Kind.C2R))

    def compute(flags: int) -> Array:
        result = np.empty(shape, _wide_integers.COMPLEX if is_complex else _wide_integers.REAL)
        _native.transform(Format.DOUBLE_DOUBLE, kind, pairs, result, axes, flags, threads)
        return result

    return _wide_integers.rounded_to_float64(compute, flags)


def _check_out(out: Array, shape: tuple[int, ...], is_complex: bool) -> None:
    if out.shape != shape:
        raise ValueError(f"out has shape {out.shape}, but the result has shape {shape}")
    if is_complex and out.dtype.kind != "c":
        raise TypeError(f"out has type {out.dtype}, but the result is complex")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
