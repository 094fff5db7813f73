"""Cosine and sine transforms, with any `norm` and any `orthogonalize`.

To make its matrix orthogonal, a transform multiplies an end or two of its input by the square root of 2, and divides
an end or two of its output by it. The library applies those weights just when it scales as norm="ortho" does. If the
caller wants one without the other, the weights must be put in or taken out, and that too before the rounding.

The library can do so itself, on one more axis. The first output of a sine transform of type 1 of (a, b, 0) is
sqrt(2) a + 2 b. So any power of sqrt(2) is an exact power of 2, and a choice between the places a and b. Input that
its own format cannot scale exactly, such as a subnormal number, goes by way of long double.
"""

import operator
from collections.abc import Sequence

import numpy as np

from . import _narrowing
from ._execution import delivered, execute
from ._native import NORMALIZE, ORTHONORMAL, RealKind
from ._numbers import PRECISIONS, Array
from ._transforms import Transform

_KINDS = {"DCT": (RealKind.DCT1, RealKind.DCT2, RealKind.DCT3, RealKind.DCT4),
          "DST": (RealKind.DST1, RealKind.DST2, RealKind.DST3, RealKind.DST4)}

# The ends of the input and of the output that have weights.
_WEIGHTED_ENDS: dict[RealKind, tuple[list[int], list[int]]] = {
    RealKind.DCT1: ([0, -1], [0, -1]),
    RealKind.DCT2: ([], [0]),
    RealKind.DCT3: ([0], []),
    RealKind.DST2: ([], [-1]),
    RealKind.DST3: ([-1], []),
}

# The extra axis has a logical size of 8. Each scaling divides it by this power of sqrt(2), which must be made up for.
_EXTRA_SCALING = {0: 0, ORTHONORMAL: 3, NORMALIZE: 6}


class _InexactScaling(ArithmeticError):
    """The input's format cannot hold it, once it is doubled or halved."""


class RealToReal(Transform):
    """dct, dst and their inverses, which take the parts of complex input one by one."""

    def __init__(self, family: str, type: int, orthogonalize: bool | None, inverse: bool) -> None:
        super().__init__(inverse)
        if not 1 <= operator.index(type) <= 4:
            raise ValueError(f"invalid {family} type {type}, should be 1, 2, 3 or 4")
        # Types 2 and 3 are each other's inverses, and the others are their own.
        self.kind = _KINDS[family][(5 - type if inverse and type in (2, 3) else type) - 1]
        self.orthogonalize = orthogonalize

    def run(self, x: Array, length: int, axes: Sequence[int], flags: int, threads: int, out: Array | None) -> Array:
        if self.kind is RealKind.DCT1 and any(x.shape[axis] == 1 for axis in axes):
            raise RuntimeError("a DCT of type 1 needs at least 2 points along each axis")
        if self.orthogonalize is not None and self.kind in _WEIGHTED_ENDS:
            change = bool(self.orthogonalize) - bool(flags & ORTHONORMAL)
            if change != 0:
                return delivered(self._reweighted(x, change, axes, flags, threads), out)
        return execute([self.kind] * len(axes), x, x.shape, x.dtype.kind == "c", axes, flags, threads, out)

    def _reweighted(self, x: Array, change: int, axes: Sequence[int], flags: int, threads: int) -> Array:
        """The library's transform with the weights put in, for a change of 1, or taken out, for -1."""
        try:
            return self._in_own_format(x, change, axes, flags, threads)
        except _InexactScaling:
            if not _narrowing.can_widen(x):
                raise NotImplementedError('with orthogonalize apart from norm="ortho", the result cannot be rounded '
                                          "once for numbers so near the ends of long double's range") from None
        wide = x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)
        real = PRECISIONS[x.dtype].real if x.dtype in PRECISIONS else np.dtype(np.float64)
        return _narrowing.rounded_to(real, lambda f: self._in_own_format(wide, change, axes, f, threads), flags)

    def _in_own_format(self, x: Array, change: int, axes: Sequence[int], flags: int, threads: int) -> Array:
        if x.dtype not in PRECISIONS:
            raise _InexactScaling
        input_powers, output_powers = (change * _count_ends(x.shape, axes, ends) for ends in _WEIGHTED_ENDS[self.kind])
        result = np.empty(x.shape, x.dtype)
        # A weight on some outputs is the same weight on all of the input, in a transform for those outputs alone.
        for power in np.unique(output_powers):
            y = self._of_weighted_input(x, input_powers - power, axes, flags, threads)
            np.copyto(result, y, where=output_powers == power)
        return result

    def _of_weighted_input(self, x: Array, powers: Array, axes: Sequence[int], flags: int, threads: int) -> Array:
        """The library's transform of x sqrt(2)**powers."""
        kinds, is_complex = [self.kind] * len(axes), x.dtype.kind == "c"
        if not powers.any():
            return execute(kinds, x, x.shape, is_complex, axes, flags, threads, None)
        triples = _times_powers_of_root_2(x, powers + _EXTRA_SCALING[flags & (NORMALIZE | ORTHONORMAL)])
        y = execute([*kinds, RealKind.DST1], triples, triples.shape, is_complex, [*axes, x.ndim], flags, threads, None)
        return y[..., 0]


def _count_ends(shape: tuple[int, ...], axes: Sequence[int], ends: list[int]) -> Array:
    """For each index, along how many of the axes it is at one of the ends. The result broadcasts over a batch."""
    counts = np.zeros([n if axis in axes else 1 for axis, n in enumerate(shape)], np.intc)
    for axis in axes:
        np.moveaxis(counts, axis, 0)[ends] += 1
    return counts


def _times_powers_of_root_2(x: Array, powers: Array) -> Array:
    """x with a last axis of (a, b, 0), such that sqrt(2) a + 2 b is exactly x sqrt(2)**powers."""
    exponents, scaled = (powers - 1) // 2, np.empty(x.shape, x.dtype)
    for source, target in ((x.real, scaled.real), (x.imag, scaled.imag)) if x.dtype.kind == "c" else ((x, scaled),):
        with np.errstate(all="ignore"):
            np.ldexp(source, exponents, out=target)
            if not np.array_equal(np.ldexp(target, -exponents), source, equal_nan=True):
                raise _InexactScaling
    is_odd = powers % 2 == 1
    return np.stack([np.where(is_odd, scaled, 0), np.where(is_odd, 0, scaled), np.zeros_like(scaled)], axis=-1)
