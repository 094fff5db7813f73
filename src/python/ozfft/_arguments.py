"""The arguments that the transforms share. A wrong one raises the exception that SciPy does."""

import numbers
import operator
from collections.abc import Iterable
from typing import Any, Literal

from ._native import NORMALIZE, ORTHONORMAL, ROUND_DOWN, ROUND_TOWARD_ZERO, ROUND_UP
from ._numbers import Array

Norm = Literal["backward", "ortho", "forward"] | None
Rounding = Literal["nearest", "down", "up", "zero"]
Integers = int | Iterable[int] | None

# The flags of a transform, and of its inverse.
_SCALINGS = {None: (0, NORMALIZE), "backward": (0, NORMALIZE), "ortho": (ORTHONORMAL, ORTHONORMAL),
             "forward": (NORMALIZE, 0)}
_ROUNDINGS = {"nearest": 0, "down": ROUND_DOWN, "up": ROUND_UP, "zero": ROUND_TOWARD_ZERO}


def scaling_flag(norm: Norm, inverse: bool) -> int:
    try:
        return _SCALINGS[norm][inverse]
    except KeyError:
        raise ValueError(f'Invalid norm value {norm!r}, should be "backward", "ortho" or "forward"') from None


def rounding_flag(rounding: Rounding) -> int:
    try:
        return _ROUNDINGS[rounding]
    except KeyError:
        raise ValueError(f'Invalid rounding value {rounding!r}, should be "nearest", "down", "up" or "zero"') from None


def checked_axis(x: Array, axis: int) -> int:
    """The axis, counted from 0."""
    axis, rank = operator.index(axis), x.ndim
    if not -rank <= axis < rank:
        raise IndexError(f"axis {axis} is out of bounds for an array of dimension {rank}")
    return axis % rank


def lengths_and_axes(x: Array, s: Integers, axes: Integers) -> tuple[list[int], list[int]]:
    """Fills in the defaults of `s` and `axes`, and counts the axes from 0."""
    lengths = None if s is None else _integers(s, "shape")
    if axes is not None:
        chosen = [axis + x.ndim if axis < 0 else axis for axis in _integers(axes, "axes")]
        if not all(0 <= axis < x.ndim for axis in chosen):
            raise ValueError("axes exceeds dimensionality of input")
        if len(set(chosen)) != len(chosen):
            raise ValueError("all axes must be unique")
    elif lengths is not None and len(lengths) > x.ndim:
        raise ValueError("shape requires more axes than are present")
    else:
        chosen = list(range(0 if lengths is None else x.ndim - len(lengths), x.ndim))

    if lengths is None:
        lengths = [-1] * len(chosen)
    if chosen and len(lengths) != len(chosen):
        raise ValueError("when given, axes and shape arguments have to be of the same length")
    lengths = [x.shape[axis] if length == -1 else length for length, axis in zip(lengths, chosen)]
    if any(length < 1 for length in lengths):
        raise ValueError(f"invalid number of data points ({lengths}) specified")
    return lengths, chosen


def _integers(values: Any, name: str) -> list[int]:
    try:
        return [operator.index(value) for value in ([values] if isinstance(values, numbers.Number) else values)]
    except TypeError as error:
        raise ValueError(f"{name} must be a scalar or iterable of integers") from error
