"""What each function of the package must return, from the exact oracle of tests/oracle.

Every Fourier transform is put to the oracle as a complex DFT, so none relies on a symmetry as the package does.
"""
import ctypes
import os

import numpy as np

_oracle = ctypes.CDLL(os.environ["OZFFT_ORACLE"])

REALS = (np.float32, np.float64, np.longdouble)
ROUNDINGS = ("nearest", "down", "up", "zero")
NORMS = (None, "backward", "ortho", "forward")
MODES = ("full", "same", "valid")
FOURIER = ("fft", "ifft", "rfft", "irfft", "hfft", "ihfft")
COSINE = ("dct", "idct", "dst", "idst")

# FFTW's constants for types 1 to 4.
_R2R_KINDS = {"dct": (3, 5, 4, 6), "dst": (7, 9, 8, 10)}


def complex_type(real):
    return np.result_type(real, np.complex64)


def _pointer(array):
    return array.ctypes.data_as(ctypes.c_void_p)


def _longs(values):
    return (ctypes.c_long * len(values))(*values)


def _one_transform(x, sign, r2r_kind, scaling, real, rounding):
    x = np.ascontiguousarray(x, np.clongdouble if sign else np.longdouble)
    y = np.empty(x.shape, complex_type(real) if sign else real)
    _oracle.oracle_transform(x.ndim, _longs(x.shape), sign, r2r_kind, scaling, REALS.index(real),
                             ROUNDINGS.index(rounding), _pointer(x), _pointer(y))
    return y


def _each_of_batch(x, axes, *arguments):
    inner = range(x.ndim - len(axes), x.ndim)
    x = np.moveaxis(x, axes, inner)
    batch = x.shape[:-len(axes)]
    y = np.reshape([_one_transform(x[index], *arguments) for index in np.ndindex(batch)], x.shape)
    return np.moveaxis(y, inner, axes)


def _fitted(x, axis, length):
    padding = [(0, max(length - n, 0) if a == axis else 0) for a, n in enumerate(x.shape)]
    return np.pad(x, padding).take(range(length), axis)


def transform(name, x, lengths=None, axes=(-1,), norm=None, rounding="nearest", type=2):
    """The function of that name along `axes`. `lengths` are those of the whole transform, even if a half is stored."""
    x = np.asarray(x)
    real = np.result_type(x.real.dtype, np.float32).type if x.dtype.kind in "fc" else np.float64
    x = x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)
    axes = [axis % x.ndim for axis in axes]
    if lengths is None:
        lengths = [x.shape[axis] for axis in axes]
        if name in ("irfft", "hfft"):
            lengths[-1] = 2 * (lengths[-1] - 1)
    for axis, length in zip(axes, lengths):
        x = _fitted(x, axis, length)
    inverse, n = name.startswith("i"), lengths[-1]
    scaling = 2 if norm == "ortho" else int(inverse != (norm == "forward"))

    if name in COSINE:
        kind = _R2R_KINDS[name[-3:]][({2: 3, 3: 2}.get(type, type) if inverse else type) - 1]
        y = np.empty(x.shape, complex_type(real) if x.dtype.kind == "c" else real)
        for part in (np.real, np.imag) if x.dtype.kind == "c" else (np.real,):
            part(y)[...] = _each_of_batch(part(x), axes, 0, kind, scaling, real, rounding)
        return y

    if name in ("irfft", "hfft"):
        # A stored bin stands for its conjugate too, unless that is stored as well.
        weights = [1 if k == 0 or 2 * k == n else 2 if 2 * k < n else 0 for k in range(n)]
        x = np.moveaxis(np.moveaxis(x, axes[-1], -1) * weights, -1, axes[-1])
    y = _each_of_batch(x, axes, 1 if inverse else -1, 0, scaling, real, rounding)
    if name in ("rfft", "ihfft"):
        return _fitted(y, axes[-1], n // 2 + 1)
    return y.real if name in ("irfft", "hfft") else y


def convolution(a, v, mode, rounding="nearest"):
    """For floats of one type. In mode "valid", v is the smaller."""
    a, v = np.ascontiguousarray(a), np.ascontiguousarray(v)
    y = np.empty([{"full": n + m - 1, "same": n, "valid": n - m + 1}[mode] for n, m in zip(a.shape, v.shape)], a.dtype)
    _oracle.oracle_convolve(a.ndim, _longs(a.shape), _longs(v.shape), MODES.index(mode), 1 + (a.dtype.kind == "c"),
                            REALS.index(a.real.dtype.type), ROUNDINGS.index(rounding), _pointer(a), _pointer(v),
                            _pointer(y))
    return y


def assert_identical(got, wanted):
    """Equal in shape, type and value, and in the sign of every zero and NaN."""
    assert (got.shape, got.dtype) == (wanted.shape, wanted.dtype)
    for part in (np.real, np.imag):
        np.testing.assert_array_equal(part(got), part(wanted))
        np.testing.assert_array_equal(np.signbit(part(got)), np.signbit(part(wanted)))
