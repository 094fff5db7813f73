"""Turns what the user passes into arrays that the library can read, without changing any value."""

import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import Format

Array = NDArray[Any]

# float64 holds every integer of at most this size, and not the next.
EXACT_INTEGERS = 2**53


@dataclass(frozen=True, slots=True)
class Precision:
    """A format of the library, and NumPy's types for it."""

    format: Format
    real: np.dtype[Any]
    complex: np.dtype[Any]


PRECISIONS = {
    dtype: precision
    for precision in (Precision(Format.LONG_DOUBLE, np.dtype(np.longdouble), np.dtype(np.clongdouble)),
                      Precision(Format.FLOAT64, np.dtype(np.float64), np.dtype(np.complex128)),
                      Precision(Format.FLOAT32, np.dtype(np.float32), np.dtype(np.complex64)))
    for dtype in (precision.real, precision.complex)
}


def as_array(x: ArrayLike) -> Array:
    """An array of booleans, integers, or real or complex numbers. Raises ValueError if that would change a value."""
    array = np.asarray(x)
    if array.dtype.kind == "O":
        return _from_objects(array)
    if array.dtype.kind in "mM":
        return array.astype(np.int64)
    if array.dtype.kind not in "biufc":
        return array.astype(np.float64)
    # NumPy makes floats of the integers in a list that also holds a float, or that no one integer type can hold.
    if not hasattr(x, "dtype") and array.dtype.char in "dD" and array.size > 0:
        if not _largest_magnitude(array.real) < EXACT_INTEGERS:
            _check_exact(np.asarray(x, dtype=object), array)
    return array


def as_operand(x: ArrayLike) -> Array:
    """An array in SciPy's precision for it, with a type of PRECISIONS. But integers too wide for float64 stay so."""
    if type(x) is np.ndarray and x.dtype in PRECISIONS:
        return x
    array = as_array(x)
    if array.dtype in PRECISIONS:
        return array
    if array.dtype.kind in "fc":
        return array.astype(np.promote_types(array.dtype, np.float32).newbyteorder("="), copy=False)
    return array if has_wide_integers(array) else array.astype(np.float64)


def has_wide_integers(array: Array) -> bool:
    """Whether it holds integers beyond those of which float64 has every one."""
    if array.dtype.kind not in "iu" or array.itemsize < 8 or array.size == 0:
        return False
    return _largest_magnitude(array) > EXACT_INTEGERS


def has_whole_strides(array: Array, precision: Precision) -> bool:
    """Whether the library's strides, which count real numbers, can describe it."""
    return array.flags.c_contiguous or all(stride % precision.real.itemsize == 0 for stride in array.strides)


def _largest_magnitude(array: Array) -> float:
    """Exactly, or NaN if there is one. min() and max() would take longer than a short transform does."""
    magnitude: float = max(-array.item(array.argmin()), array.item(array.argmax()))
    return magnitude


def _from_objects(objects: Array) -> Array:
    if all(isinstance(value, numbers.Integral) for value in objects.flat):
        for name, least, beyond in (("int64", -2**63, 2**63), ("uint64", 0, 2**64)):
            if all(least <= int(value) < beyond for value in objects.flat):
                return objects.astype(name)
    is_complex = any(isinstance(value, (complex, np.complexfloating)) for value in objects.flat)
    array = objects.astype(np.complex128 if is_complex else np.float64)
    _check_exact(objects, array)
    return array


def _check_exact(objects: Array, array: Array) -> None:
    for value, held in zip(objects.ravel().tolist(), array.ravel().tolist()):
        # Python compares an int with a float exactly, and NumPy does not.
        exact = int(value) if isinstance(value, numbers.Integral) else value
        if isinstance(exact, numbers.Number) and exact == exact and exact != held:
            raise ValueError(f"float64 cannot hold {value!r} exactly; pass an array of int64 or uint64, or convert "
                             "the input to floats if it may be rounded")
