"""From SciPy's arguments to a call of the library: what all transforms share, and each Fourier transform."""

import abc
import operator
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Integers, Norm, Rounding, checked_axis, lengths_and_axes, rounding_flag, scaling_flag
from ._execution import delivered, execute, resized, widened_for, with_length
from ._native import ROUND_DOWN, ROUND_TOWARD_ZERO, ROUND_UP, Kind
from ._numbers import PRECISIONS, Array, as_array, as_operand
from ._workers import thread_count


class Transform(abc.ABC):
    """What the forms for one axis and for several share."""

    def __init__(self, inverse: bool) -> None:
        self.inverse = inverse  # which decides what `norm` means

    def along_axis(self, x: ArrayLike, n: int | None, axis: int, norm: Norm, workers: int | None, out: Array | None,
                   rounding: Rounding) -> Array:
        array = as_operand(x) if out is None else widened_for(out, as_operand(x))
        flags = scaling_flag(norm, self.inverse) | rounding_flag(rounding)
        axis = checked_axis(array, axis)
        length = self.default_length(array.shape[axis]) if n is None else operator.index(n)
        if length < 1:
            raise ValueError(f"invalid number of data points ({length}) specified")
        if n is not None:
            array = resized(array, [self.input_length(length)], [axis])
        return self.run(array, length, (axis,), flags, thread_count(workers), out)

    def along_axes(self, x: ArrayLike, s: Integers, axes: Integers, norm: Norm, workers: int | None, out: Array | None,
                   rounding: Rounding) -> Array:
        array = as_operand(x) if out is None else widened_for(out, as_operand(x))
        flags = scaling_flag(norm, self.inverse) | rounding_flag(rounding)
        threads = thread_count(workers)
        lengths, chosen = lengths_and_axes(array, s, axes)
        if not chosen:
            return self.along_no_axis(as_array(x), out)
        length = max(self.default_length(lengths[-1]), 1) if s is None else lengths[-1]
        if s is not None:
            array = resized(array, [*lengths[:-1], self.input_length(length)], chosen)
        return self.run(array, length, chosen, flags, threads, out)

    def along_no_axis(self, x: Array, out: Array | None) -> Array:
        if out is not None and as_operand(x).dtype not in PRECISIONS:
            raise ValueError("with no axis to transform, integers beyond 2**53 cannot be copied to out exactly")
        return delivered(x, out)

    def default_length(self, points: int) -> int:
        """The transform's length along its last axis, if the input has that many points there."""
        return points

    def input_length(self, length: int) -> int:
        """The points of input along the last axis, if the transform has that length there."""
        return length

    @abc.abstractmethod
    def run(self, x: Array, length: int, axes: Sequence[int], flags: int, threads: int, out: Array | None) -> Array:
        """Transforms an operand that has been cut or padded. `length` is that along the last of the axes."""


def _symmetry_serves(x: Array, flags: int) -> bool:
    """Whether the native code can take some bins of a real operand as the conjugates of others.

    It cannot for wide integers. Nor can it when rounding up or down, since a change of sign turns one into the other.
    """
    return flags & ROUND_TOWARD_ZERO not in (ROUND_DOWN, ROUND_UP) and x.dtype.kind == "f"


def _as_complex(x: Array) -> Array:
    """Wide integers stay as they are, for `execute` to convert."""
    return x.astype(PRECISIONS[x.dtype].complex) if x.dtype.kind == "f" else x


class ComplexTransform(Transform):
    """fft and ifft."""

    def __init__(self, inverse: bool) -> None:
        super().__init__(inverse)
        self.kind = Kind.BACKWARD if inverse else Kind.FORWARD

    def run(self, x: Array, length: int, axes: Sequence[int], flags: int, threads: int, out: Array | None) -> Array:
        if x.dtype.kind != "c" and not _symmetry_serves(x, flags):
            x = _as_complex(x)
        return execute(self.kind, x, x.shape, True, axes, flags, threads, out)


class HalfSpectrumTransform(Transform):
    """A transform between a real array and half of a Hermitian one, which is halved along the last of its axes."""

    def along_no_axis(self, x: Array, out: Array | None) -> Array:
        raise ValueError("at least 1 axis must be transformed")


class RealToHalf(HalfSpectrumTransform):
    """rfft, which is forward, and ihfft."""

    def run(self, x: Array, length: int, axes: Sequence[int], flags: int, threads: int, out: Array | None) -> Array:
        if x.dtype.kind == "c":
            raise TypeError("x must be a real sequence")
        bins = length // 2 + 1
        if self.inverse and not _symmetry_serves(x, flags):
            whole = execute(Kind.BACKWARD, _as_complex(x), x.shape, True, axes, flags, threads, None)
            return delivered(resized(whole, [bins], axes[-1:]).copy(), out)
        kind = Kind.BACKWARD if self.inverse else Kind.R2C
        return execute(kind, x, with_length(x.shape, axes[-1], bins), True, axes, flags, threads, out)


class HalfToReal(HalfSpectrumTransform):
    """irfft, and hfft, which is the backward transform of the conjugate."""

    def default_length(self, points: int) -> int:
        return 2 * (points - 1)

    def input_length(self, length: int) -> int:
        return length // 2 + 1

    def run(self, x: Array, length: int, axes: Sequence[int], flags: int, threads: int, out: Array | None) -> Array:
        x = np.conjugate(x) if x.dtype.kind == "c" and not self.inverse else _as_complex(x)
        return execute(Kind.C2R, x, with_length(x.shape, axes[-1], length), False, axes, flags, threads, out)
