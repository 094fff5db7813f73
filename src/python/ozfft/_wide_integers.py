"""Computes on 64-bit integers that float64 cannot hold, by way of the library's double-double format.

A double-double is the exact sum of two float64, `high` and `low`. In a result, `high` is the exact value rounded to
nearest, and `low` is the rest, rounded in the direction asked for.
"""

from collections.abc import Callable

import numpy as np

from ._native import ROUND_DOWN, ROUND_TOWARD_ZERO, ROUND_UP
from ._numbers import Array

REAL = np.dtype([("high", np.float64), ("low", np.float64)])
COMPLEX = np.dtype([("high", np.float64), ("low", np.float64), ("imaginary", REAL)])


def to_double_double(x: Array, is_complex: bool) -> Array:
    """A dense array with exactly the values of x, whose floats are no wider than float64."""
    pairs = np.zeros(x.shape, COMPLEX if is_complex else REAL)
    if x.dtype.kind in "iu" and x.itemsize == 8:
        # Each word has at most 32 significant bits.
        pairs["high"] = x >> 32 << 32
        pairs["low"] = x & 0xFFFFFFFF
    else:
        pairs["high"] = x.real
        if x.dtype.kind == "c":
            pairs["imaginary"]["high"] = x.imag
    return pairs


def rounded_to_float64(compute: Callable[[int], Array], flags: int) -> Array:
    """The exact result of compute(flags), which gives dense double-doubles, rounded once as the flags say."""
    direction = flags & ROUND_TOWARD_ZERO
    if direction == ROUND_TOWARD_ZERO:
        down, up = (rounded_to_float64(compute, flags ^ direction | other) for other in (ROUND_DOWN, ROUND_UP))
        np.copyto(down.view(np.float64), up.view(np.float64), where=down.view(np.float64) < 0)
        return down

    pairs = compute(flags)
    high, low = pairs.view(REAL)["high"].copy(), pairs.view(REAL)["low"]
    # A rest that is rounded down is negative just when the exact value lies below `high`, and likewise upward.
    with np.errstate(all="ignore"):
        if direction == ROUND_DOWN:
            np.nextafter(high, -np.inf, out=high, where=low < 0)
        elif direction == ROUND_UP:
            np.nextafter(high, np.inf, out=high, where=low > 0)
            high[high == 0] = 0  # the step up from the least negative number gives -0
    return high.view(np.complex128) if pairs.dtype == COMPLEX else high


def to_python_integers(pairs: Array) -> Array:
    """An array of objects with the exact values of real double-doubles that are whole numbers."""
    integers: Array = np.frompyfunc(lambda high, low: int(high) + int(low), 2, 1)(pairs["high"], pairs["low"])
    return integers
