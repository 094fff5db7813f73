"""Measures another FFT's result against the correctly rounded one, with the code of `ozfft check`."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._numbers import Array, as_array, has_wide_integers

_FORMAT_NAMES = {"e": "half", "f": "float", "d": "double", "g": "long-double"}


@dataclass(frozen=True)
class Grade:
    """The figures of `ozfft check`. It prints as that command's report.

    Real and imaginary parts each count as a number. An error in ulps is the number of steps of the format from the
    result to the reference.

    >>> marks = ozfft.grade([1, 2 + 2**-50], [1.0, 2.0])
    >>> marks.misrounded, marks.numbers, marks.worst_ulps, marks.worst_index
    (1, 2, 2.0, (1,))
    """

    precision: str
    numbers: int
    misrounded: int
    worst_ulps: float
    worst_index: tuple[int, ...]
    worst_part: Literal["real", "imaginary"]
    worst_ulps_of_peak: float
    """The largest difference, in ulps of the largest number."""
    relative_l2: float
    histogram: dict[float, int]
    """For each limit in ulps, the count of errors that are within it and over the one before."""
    report: str = field(repr=False)

    def __str__(self) -> str:
        return self.report


def grade(result: ArrayLike, reference: ArrayLike) -> Grade:
    """How far `result` is from `reference`, which is the correctly rounded array of the same shape and precision.

    >>> print(ozfft.grade([6, -1.5 + 0.8660254037844388j], ozfft.rfft([1, 2, 3])))  # doctest: +ELLIPSIS
    precision:          double
    misrounded:         1 of 4 (25%)
    worst error:        2 ulps at index 1, imaginary part: 0.8660254037844388 should be 0.8660254037844386
    ...
    """
    got, wanted = _as_floats(result, "result"), _as_floats(reference, "reference")
    if got.shape != wanted.shape:
        raise ValueError(f"result has shape {got.shape}, but reference has shape {wanted.shape}")
    if got.real.dtype.char != wanted.real.dtype.char:
        raise TypeError(f"result is {got.dtype.name}, but reference is {wanted.dtype.name}; compute the reference in "
                        "the result's precision, since converting it would round it twice")
    precision = _FORMAT_NAMES[wanted.real.dtype.char]
    dtype = np.promote_types(got.dtype, wanted.dtype)
    marks = _native.grade(precision, np.ascontiguousarray(got, dtype), np.ascontiguousarray(wanted, dtype))
    return Grade(
        precision=precision,
        numbers=marks.numbers,
        misrounded=marks.misrounded,
        worst_ulps=marks.worst_ulps,
        worst_index=tuple(map(int, np.unravel_index(marks.worst_index, wanted.shape))),
        worst_part="imaginary" if marks.worst_part else "real",
        worst_ulps_of_peak=marks.worst_ulps_of_peak,
        relative_l2=marks.relative_l2,
        histogram=dict(zip([*_native.HISTOGRAM_LIMITS, np.inf], marks.histogram)),
        report=marks.report.rstrip("\n"),
    )


def _as_floats(x: ArrayLike, name: str) -> Array:
    array = as_array(x)
    if has_wide_integers(array):
        raise ValueError(f"{name} has integers beyond 2**53, which float64 may not hold; convert it to floats")
    return array if array.dtype.kind in "fc" else array.astype(np.float64)
