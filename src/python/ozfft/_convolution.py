"""Convolution and correlation, with the shapes and types of scipy.signal."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _wide_integers
from ._arguments import Rounding, rounding_flag
from ._native import Format, Mode
from ._numbers import EXACT_INTEGERS, PRECISIONS, Array, as_array, has_wide_integers
from ._workers import thread_count

ModeName = Literal["full", "same", "valid"]

_MODES = {"full": Mode.FULL, "same": Mode.SAME, "valid": Mode.VALID}


def convolve(a: ArrayLike, v: ArrayLike, mode: ModeName = "full", *, workers: int | None = None,
             rounding: Rounding = "nearest") -> Array:
    """The convolution of two arrays of one rank: y[k] is the sum of a[j] v[k - j], rounded once.

    "full" gives every output, "same" the middle ones in the shape of `a`, and "valid" those for which one array covers
    the other. An output is NaN if its sum holds a NaN or an infinity. `workers` and `rounding` are as in `fft`.

    >>> ozfft.convolve([1e37, 1, -1e37], [1, 1, 1], "valid")
    array([1.])

    Integers give exact integers, or OverflowError if their type cannot hold a result.

    >>> ozfft.convolve([1, 2**31 + 1], [1, 2**31 + 1]).tolist()
    [1, 4294967298, 4611686022722355201]
    """
    signal, kernel = as_array(a), as_array(v)
    if mode not in _MODES:
        raise ValueError(f"Acceptable mode flags are 'valid', 'same', or 'full', not {mode!r}")
    if signal.ndim != kernel.ndim:
        raise ValueError(f"a and v should have the same dimensionality, not {signal.ndim} and {kernel.ndim}")
    if signal.size == 0 or kernel.size == 0:
        raise ValueError("a and v cannot be empty")
    if signal.ndim == 0:
        product: Array = convolve(signal[None], kernel[None], workers=workers, rounding=rounding)[0]
        return product

    # Only "same" tells the two apart. Otherwise the smaller is the kernel, as "valid" needs.
    if mode != "same" and kernel.size > signal.size:
        signal, kernel = kernel, signal
    if mode == "valid" and any(m > n for n, m in zip(signal.shape, kernel.shape)):
        raise ValueError("For 'valid' mode, one must be at least as large as the other in every dimension")

    convolution = _Convolution(signal, kernel, _MODES[mode], thread_count(workers))
    dtype, flags = np.promote_types(signal.dtype, kernel.dtype), rounding_flag(rounding)
    if dtype.kind in "biu":
        return convolution.as_integers(dtype)
    return convolution.as_floats(np.promote_types(dtype, np.float32), flags)


def correlate(a: ArrayLike, v: ArrayLike, mode: ModeName = "full", *, workers: int | None = None,
              rounding: Rounding = "nearest") -> Array:
    """The cross-correlation of two arrays of one rank: `convolve` with v reversed and conjugated.

    >>> ozfft.correlate([1, 2, 3], [0, 1, 0.5])
    array([0.5, 2. , 3.5, 3. , 0. ])
    """
    kernel = np.flip(as_array(v))
    return convolve(a, kernel.conj() if kernel.dtype.kind == "c" else kernel, mode, workers=workers, rounding=rounding)


class _Convolution:
    """One convolution, which can be computed in whichever format holds its inputs."""

    def __init__(self, signal: Array, kernel: Array, mode: Mode, threads: int) -> None:
        self.signal, self.kernel, self.mode, self.threads = signal, kernel, mode, threads
        self.has_wide_integers = has_wide_integers(signal) or has_wide_integers(kernel)

    def as_floats(self, dtype: np.dtype[Any], flags: int) -> Array:
        spoiled = ~np.isfinite(self.kernel)
        if spoiled.any():
            return self._with_spoiled_kernel(spoiled, dtype, flags)
        precision = PRECISIONS[dtype]
        if self.has_wide_integers and precision.format is Format.FLOAT64:
            return _wide_integers.rounded_to_float64(lambda f: self._as_double_doubles(dtype.kind == "c", f), flags)
        signal, kernel = (np.ascontiguousarray(x, dtype) for x in (self.signal, self.kernel))
        return self._run(precision.format, signal, kernel, flags)

    def as_integers(self, dtype: np.dtype[Any]) -> Array:
        # Rounding keeps order, so a result that comes out below 2^53 in float64, or 2^106 in double-double, is exact.
        # One that comes out above 2^106 fits no integer type.
        result = None if self.has_wide_integers else self.as_floats(np.dtype(np.float64), 0)
        if result is None or np.abs(result).max() >= EXACT_INTEGERS:
            result = _wide_integers.to_python_integers(self._as_double_doubles(False, 0))
        if dtype.kind != "b":
            for extreme in (int(result.min()), int(result.max())):
                if not np.iinfo(dtype).min <= extreme <= np.iinfo(dtype).max:
                    raise OverflowError(f"{dtype.name} cannot hold the result {extreme}; convert the input to a wider "
                                        "type, or to floats")
        return result.astype(dtype)

    def _with_spoiled_kernel(self, spoiled: Array, dtype: np.dtype[Any], flags: int) -> Array:
        """The library needs a finite kernel. So spoiled entries become 0, and the sums that hold them become NaN."""
        finite = _Convolution(self.signal, np.where(spoiled, 0, self.kernel), self.mode, self.threads)
        reach = _Convolution(np.ones(self.signal.shape, bool), spoiled, self.mode, self.threads)
        result = finite.as_floats(dtype, flags)
        result[reach.as_integers(np.dtype(bool))] = complex(np.nan, np.nan) if dtype.kind == "c" else np.nan
        return result

    def _as_double_doubles(self, is_complex: bool, flags: int) -> Array:
        signal, kernel = (_wide_integers.to_double_double(x, is_complex) for x in (self.signal, self.kernel))
        return self._run(Format.DOUBLE_DOUBLE, signal, kernel, flags)

    def _run(self, format: Format, signal: Array, kernel: Array, flags: int) -> Array:
        growth = {Mode.FULL: 1, Mode.SAME: 0, Mode.VALID: -1}[self.mode]
        out = np.empty([n + growth * (m - 1) for n, m in zip(signal.shape, kernel.shape)], signal.dtype)
        _native.convolve(format, self.mode, signal, kernel, out, flags, self.threads)
        return out
