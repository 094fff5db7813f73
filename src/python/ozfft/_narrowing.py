"""Rounds a result once to float32 or float64, though the library computed it in long double."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._native import ROUND_DOWN, ROUND_TOWARD_ZERO, ROUND_UP
from ._numbers import PRECISIONS, Array

_DIGITS = np.finfo(np.longdouble).nmant + 1


def can_widen(x: Array) -> bool:
    """Whether long double holds every value of x's type, with bits and range to spare."""
    return _DIGITS >= 64 and x.real.dtype != np.longdouble


def rounded_to(real: np.dtype[Any], compute: Callable[[int], Array], flags: int) -> Array:
    """The exact result of compute(flags), which gives dense long doubles, rounded once as the flags say."""
    direction = flags & ROUND_TOWARD_ZERO
    below, above = (compute(flags ^ direction | way) for way in (ROUND_DOWN, ROUND_UP))
    down, up = below.view(np.longdouble), above.view(np.longdouble)
    with np.errstate(all="ignore"):
        # The numbers of `real`, and the ties between them, are even long doubles. So an inexact result lies on the
        # same side of each as the odd one of its two neighbours does, and that one rounds as the result would.
        odd = np.where(np.ldexp(np.frexp(down)[0], _DIGITS) % 2 == 1, down, up)
        result: Array = odd.astype(real)
        if direction == ROUND_DOWN:
            np.nextafter(result, -np.inf, out=result, where=result > odd)
        elif direction == ROUND_UP:
            np.nextafter(result, np.inf, out=result, where=result < odd)
        elif direction == ROUND_TOWARD_ZERO:
            np.nextafter(result, 0, out=result, where=abs(result) > abs(odd))
    result[result == 0] = 0  # never -0
    return result.view(PRECISIONS[real].complex) if below.dtype.kind == "c" else result
