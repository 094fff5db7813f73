"""The cosine and sine transforms of scipy.fft."""

from numpy.typing import ArrayLike

from ._arguments import Integers, Norm, Rounding
from ._numbers import Array
from ._real_to_real import RealToReal


def dct(x: ArrayLike, type: int = 2, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
        workers: int | None = None, orthogonalize: bool | None = None, *, out: Array | None = None,
        rounding: Rounding = "nearest") -> Array:
    """The discrete cosine transform of type 1, 2, 3 or 4 along one axis, as SciPy defines it, rounded once.

    norm="ortho" makes its matrix orthonormal, which weights an end or two of types 1 to 3 by the square root of 2.
    `orthogonalize` turns those weights on or off with any norm. The parts of complex input are transformed one by one.
    The other arguments are those of `fft`.

    >>> ozfft.dct([1, 1, 1, 1], norm="ortho")
    array([2., 0., 0., 0.])
    """
    transform = RealToReal("DCT", type, orthogonalize, inverse=False)
    return transform.along_axis(x, n, axis, norm, workers, out, rounding)


def idct(x: ArrayLike, type: int = 2, n: int | None = None, axis: int = -1, norm: Norm = None,
         overwrite_x: bool = False, workers: int | None = None, orthogonalize: bool | None = None, *,
         out: Array | None = None, rounding: Rounding = "nearest") -> Array:
    """The inverse of `dct`, with the same arguments.

    >>> ozfft.idct([8, 0, 0, 0])
    array([1., 1., 1., 1.])
    """
    transform = RealToReal("DCT", type, orthogonalize, inverse=True)
    return transform.along_axis(x, n, axis, norm, workers, out, rounding)


def dst(x: ArrayLike, type: int = 2, n: int | None = None, axis: int = -1, norm: Norm = None, overwrite_x: bool = False,
        workers: int | None = None, orthogonalize: bool | None = None, *, out: Array | None = None,
        rounding: Rounding = "nearest") -> Array:
    """The discrete sine transform of type 1, 2, 3 or 4, with the arguments of `dct`. Types 2 and 3 have weights.

    >>> ozfft.dst([1, 0, -1], type=1)
    array([0., 4., 0.])
    """
    transform = RealToReal("DST", type, orthogonalize, inverse=False)
    return transform.along_axis(x, n, axis, norm, workers, out, rounding)


def idst(x: ArrayLike, type: int = 2, n: int | None = None, axis: int = -1, norm: Norm = None,
         overwrite_x: bool = False, workers: int | None = None, orthogonalize: bool | None = None, *,
         out: Array | None = None, rounding: Rounding = "nearest") -> Array:
    """The inverse of `dst`, with the same arguments.

    >>> ozfft.idst([0, 4, 0], type=1)
    array([ 1.,  0., -1.])
    """
    transform = RealToReal("DST", type, orthogonalize, inverse=True)
    return transform.along_axis(x, n, axis, norm, workers, out, rounding)


def dctn(x: ArrayLike, type: int = 2, s: Integers = None, axes: Integers = None, norm: Norm = None,
         overwrite_x: bool = False, workers: int | None = None, orthogonalize: bool | None = None, *,
         out: Array | None = None, rounding: Rounding = "nearest") -> Array:
    """`dct` along several axes, rounded once. `s` and `axes` are as in `fftn`.

    >>> ozfft.dctn([[1, 2], [3, 5]], type=1)
    array([[11., -3.],
           [-5.,  1.]])
    """
    transform = RealToReal("DCT", type, orthogonalize, inverse=False)
    return transform.along_axes(x, s, axes, norm, workers, out, rounding)


def idctn(x: ArrayLike, type: int = 2, s: Integers = None, axes: Integers = None, norm: Norm = None,
          overwrite_x: bool = False, workers: int | None = None, orthogonalize: bool | None = None, *,
          out: Array | None = None, rounding: Rounding = "nearest") -> Array:
    """The inverse of `dctn`, with the same arguments.

    >>> ozfft.idctn([[2, 0], [0, 0]], norm="ortho")
    array([[1., 1.],
           [1., 1.]])
    """
    transform = RealToReal("DCT", type, orthogonalize, inverse=True)
    return transform.along_axes(x, s, axes, norm, workers, out, rounding)


def dstn(x: ArrayLike, type: int = 2, s: Integers = None, axes: Integers = None, norm: Norm = None,
         overwrite_x: bool = False, workers: int | None = None, orthogonalize: bool | None = None, *,
         out: Array | None = None, rounding: Rounding = "nearest") -> Array:
    """`dst` along several axes, rounded once. `s` and `axes` are as in `fftn`.

    >>> ozfft.dstn([[1, -1], [-1, 1]])
    array([[ 0.,  0.],
           [ 0., 16.]])
    """
    transform = RealToReal("DST", type, orthogonalize, inverse=False)
    return transform.along_axes(x, s, axes, norm, workers, out, rounding)


def idstn(x: ArrayLike, type: int = 2, s: Integers = None, axes: Integers = None, norm: Norm = None,
          overwrite_x: bool = False, workers: int | None = None, orthogonalize: bool | None = None, *,
          out: Array | None = None, rounding: Rounding = "nearest") -> Array:
    """The inverse of `dstn`, with the same arguments.

    >>> ozfft.idstn([[0, 0], [0, 16]])
    array([[ 1., -1.],
           [-1.,  1.]])
    """
    transform = RealToReal("DST", type, orthogonalize, inverse=True)
    return transform.along_axes(x, s, axes, norm, workers, out, rounding)
