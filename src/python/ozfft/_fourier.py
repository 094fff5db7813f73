"""The Fourier transforms of scipy.fft."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Integers, Norm, Rounding
from ._numbers import Array
from ._transforms import ComplexTransform, HalfToReal, RealToHalf

RealArray = NDArray[np.floating[Any]]
ComplexArray = NDArray[np.complexfloating[Any, Any]]

_FFT = ComplexTransform(inverse=False)
_IFFT = ComplexTransform(inverse=True)
_RFFT = RealToHalf(inverse=False)
_IRFFT = HalfToReal(inverse=True)
_HFFT = HalfToReal(inverse=False)
_IHFFT = RealToHalf(inverse=True)


def fft(x: ArrayLike, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
        workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The discrete Fourier transform along one axis: y[k] is the sum of x[j] exp(-2 pi i j k / n), rounded once.

    Parameters
    ----------
    x : array_like
        float32, float64 and long double keep their precision. float16 gives float32, and integers give float64.
    n : int, optional
        The length of the transform, to which the axis is cut or padded with zeros. By default, that of the axis.
    axis : int
        The axis to transform. The others are a batch.
    norm : {"backward", "ortho", "forward"}, optional
        "backward", the default, divides the inverse by n, and "forward" divides this transform by n. "ortho" divides
        both by the square root of n. The division comes before the rounding.
    overwrite_x : bool
        Has no effect: x is never overwritten, unless it is also `out`.
    workers : int, optional
        The most threads to use, by default one. -1 stands for one on each processor, -2 for one fewer, and so on.
    out : ndarray, optional
        Receives the result, which is rounded to its precision. That must be no less than the precision of x.
    rounding : {"nearest", "down", "up", "zero"}
        The direction in which each real and each imaginary part is rounded. "down" and "up" enclose the exact value.

    Examples
    --------
    >>> ozfft.fft([1, 2, 3, 4])
    array([10.+0.j, -2.+2.j, -2.+0.j, -2.-2.j])
    >>> [float(ozfft.fft([1, 0, 0], norm="forward", rounding=r)[0].real) for r in ("down", "up")]
    [0.3333333333333333, 0.33333333333333337]
    """
    return _FFT.along_axis(x, n, axis, norm, workers, out, rounding)


def ifft(x: ArrayLike, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
         workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The inverse of `fft`, with the same arguments.

    >>> ozfft.ifft([10, -2 + 2j, -2, -2 - 2j])
    array([1.+0.j, 2.+0.j, 3.+0.j, 4.+0.j])
    """
    return _IFFT.along_axis(x, n, axis, norm, workers, out, rounding)


def rfft(x: ArrayLike, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
         workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The first n // 2 + 1 bins of the `fft` of real input. The others are their conjugates.

    >>> ozfft.rfft([1, 2, 3, 4])
    array([10.+0.j, -2.+2.j, -2.+0.j])
    """
    return _RFFT.along_axis(x, n, axis, norm, workers, out, rounding)


def irfft(x: ArrayLike, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> RealArray:
    """The inverse of `rfft`: n real numbers from n // 2 + 1 bins. The other arguments are those of `fft`.

    n is 2 (bins - 1) by default, so an odd one must be given. The imaginary parts of bins 0 and n / 2 are ignored.

    >>> ozfft.irfft([10, -2 + 2j, -2])
    array([1., 2., 3., 4.])
    """
    return _IRFFT.along_axis(x, n, axis, norm, workers, out, rounding)


def hfft(x: ArrayLike, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
         workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> RealArray:
    """The `fft` of a Hermitian signal, of which x is the first half. It is real, and n is as in `irfft`.

    >>> ozfft.hfft([1, 2j, 3])
    array([ 4.,  2.,  4., -6.])
    """
    return _HFFT.along_axis(x, n, axis, norm, workers, out, rounding)


def ihfft(x: ArrayLike, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The inverse of `hfft`: the first n // 2 + 1 points of the `ifft` of real input.

    >>> ozfft.ihfft([4, 2, 4, -6])
    array([1.+0.j, 0.+2.j, 3.+0.j])
    """
    return _IHFFT.along_axis(x, n, axis, norm, workers, out, rounding)


def fftn(x: ArrayLike, s: Integers = None, axes: Integers = None, norm: Norm = None, overwrite_x: bool = False,
         workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The discrete Fourier transform along several axes, rounded once and not once for each axis.

    `axes` are all by default, or the last len(s). They are cut or padded to the lengths `s`, where -1 keeps a length.
    The other arguments are those of `fft`.

    >>> ozfft.fftn([[1, 2], [3, 5]], s=[4], axes=[1])
    array([[ 3.+0.j,  1.-2.j, -1.+0.j,  1.+2.j],
           [ 8.+0.j,  3.-5.j, -2.+0.j,  3.+5.j]])
    """
    return _FFT.along_axes(x, s, axes, norm, workers, out, rounding)


def ifftn(x: ArrayLike, s: Integers = None, axes: Integers = None, norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The inverse of `fftn`, with the same arguments.

    >>> ozfft.ifftn([[11, -3], [-5, 1]])
    array([[1.+0.j, 2.+0.j],
           [3.+0.j, 5.+0.j]])
    """
    return _IFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def rfftn(x: ArrayLike, s: Integers = None, axes: Integers = None, norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The `fftn` of real input, of which the last of the axes keeps its first n // 2 + 1 bins.

    >>> ozfft.rfftn(np.ones((2, 4)))
    array([[8.+0.j, 0.+0.j, 0.+0.j],
           [0.+0.j, 0.+0.j, 0.+0.j]])
    """
    return _RFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def irfftn(x: ArrayLike, s: Integers = None, axes: Integers = None, norm: Norm = None, overwrite_x: bool = False,
           workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> RealArray:
    """The inverse of `rfftn`. `s` is the shape of the result, whose last length is 2 (bins - 1) by default.

    >>> ozfft.irfftn([[6, 0], [0, 0]], s=(2, 3))
    array([[1., 1., 1.],
           [1., 1., 1.]])
    """
    return _IRFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def hfftn(x: ArrayLike, s: Integers = None, axes: Integers = None, norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> RealArray:
    """The `fftn` of a Hermitian signal, of which x is one half. It is real, and `s` is as in `irfftn`.

    >>> ozfft.hfftn([[1, 0], [0, 0]], s=(2, 3))
    array([[1., 1., 1.],
           [1., 1., 1.]])
    """
    return _HFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def ihfftn(x: ArrayLike, s: Integers = None, axes: Integers = None, norm: Norm = None, overwrite_x: bool = False,
           workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """The inverse of `hfftn`: the `ifftn` of real input, halved as in `rfftn`.

    >>> ozfft.ihfftn(np.ones((2, 4)))
    array([[1.+0.j, 0.+0.j, 0.+0.j],
           [0.+0.j, 0.+0.j, 0.+0.j]])
    """
    return _IHFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def fft2(x: ArrayLike, s: Integers = None, axes: Integers = (-2, -1), norm: Norm = None, overwrite_x: bool = False,
         workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """`fftn`, along the last two axes by default.

    >>> ozfft.fft2([[1, 2], [3, 5]])
    array([[11.+0.j, -3.+0.j],
           [-5.+0.j,  1.+0.j]])
    """
    return _FFT.along_axes(x, s, axes, norm, workers, out, rounding)


def ifft2(x: ArrayLike, s: Integers = None, axes: Integers = (-2, -1), norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """`ifftn`, along the last two axes by default.

    >>> ozfft.ifft2([[11, -3], [-5, 1]])
    array([[1.+0.j, 2.+0.j],
           [3.+0.j, 5.+0.j]])
    """
    return _IFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def rfft2(x: ArrayLike, s: Integers = None, axes: Integers = (-2, -1), norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """`rfftn`, along the last two axes by default.

    >>> ozfft.rfft2([[1, 2, 3, 4], [0, 1, 0, 0]])
    array([[11.+0.j, -2.+1.j, -3.+0.j],
           [ 9.+0.j, -2.+3.j, -1.+0.j]])
    """
    return _RFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def irfft2(x: ArrayLike, s: Integers = None, axes: Integers = (-2, -1), norm: Norm = None, overwrite_x: bool = False,
           workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> RealArray:
    """`irfftn`, along the last two axes by default.

    >>> ozfft.irfft2([[11, -3], [-5, 1]])
    array([[1., 2.],
           [3., 5.]])
    """
    return _IRFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def hfft2(x: ArrayLike, s: Integers = None, axes: Integers = (-2, -1), norm: Norm = None, overwrite_x: bool = False,
          workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> RealArray:
    """`hfftn`, along the last two axes by default.

    >>> ozfft.hfft2([[1, 2], [3, 5]])
    array([[11., -3.],
           [-5.,  1.]])
    """
    return _HFFT.along_axes(x, s, axes, norm, workers, out, rounding)


def ihfft2(x: ArrayLike, s: Integers = None, axes: Integers = (-2, -1), norm: Norm = None, overwrite_x: bool = False,
           workers: int | None = None, *, out: Array | None = None, rounding: Rounding = "nearest") -> ComplexArray:
    """`ihfftn`, along the last two axes by default.

    >>> ozfft.ihfft2([[11, -3], [-5, 1]])
    array([[1.+0.j, 2.+0.j],
           [3.+0.j, 5.+0.j]])
    """
    return _IHFFT.along_axes(x, s, axes, norm, workers, out, rounding)
