"""Every `orthogonalize` with every `norm` is inside the one rounding.

The exact oracle has the weights only together with norm="ortho", so the reference here is the definition, in mpmath.
"""
import functools
import itertools
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.fft
from arrays import FLOATS, random
from exact import COSINE, NORMS, ROUNDINGS, assert_identical

import ozfft

# These few sums lie far more than SLACK times their largest term from a number or tie of any format, unless on it.
mpmath.mp.prec = 300
SLACK = mpmath.ldexp(1, -250)


@functools.cache
def matrix(family, type, n, divisor_power, orthogonalize):
    """Row k, column j, as SciPy's manual defines it, over the logical size to that power."""
    half, last = Fraction(1, 2), n - 1
    time, frequency, period, single_inputs, weighted_outputs = {
        ("dct", 1): (0, 0, n - 1, {0, last}, {0, last}),
        ("dct", 2): (half, 0, n, {}, {0}),
        ("dct", 3): (0, half, n, {0}, {}),
        ("dct", 4): (half, half, n, {}, {}),
        ("dst", 1): (1, 1, n + 1, {}, {}),
        ("dst", 2): (half, 1, n, {}, {last}),
        ("dst", 3): (1, half, n, {last}, {}),
        ("dst", 4): (half, half, n, {}, {}),
    }[family, type]
    root = mpmath.sqrt(2) if orthogonalize else 1

    def entry(k, j):
        angle = Fraction((j + time) * (k + frequency), period)
        wave = (mpmath.cospi if family == "dct" else mpmath.sinpi)(mpmath.mpf(angle.numerator) / angle.denominator)
        weight = mpmath.mpf(root if j in single_inputs else 2) / (root if k in weighted_outputs else 1)
        return wave * weight / mpmath.power(2 * period, divisor_power)

    return np.array([[entry(k, j) for j in range(n)] for k in range(n)])


def widened(x):
    return np.array([mpmath.fdiv(*value.as_integer_ratio()) for value in x.ravel().tolist()]).reshape(x.shape)


def rounded(value, slack, real, rounding):
    """As IEEE 754 says, with +0 for every zero."""
    if abs(value) <= slack:
        return real(0)
    limits, inward = np.finfo(real), "down" if value > 0 else "up"
    way = inward if rounding == "zero" else rounding
    exponent = max(mpmath.frexp(value)[1] - 1, limits.minexp) - limits.nmant
    halves = mpmath.ldexp(value, 1 - exponent)
    if abs(halves - mpmath.nint(halves)) <= mpmath.ldexp(slack, 1 - exponent):
        halves = mpmath.nint(halves)
    steps = int({"nearest": mpmath.nint, "down": mpmath.floor, "up": mpmath.ceil}[way](halves / 2))
    with np.errstate(over="ignore"):
        result = np.ldexp(real(steps), exponent)
    return np.clip(result, -limits.max, limits.max) if way == inward else result


def check_every_rounding(name, x, axes, type, norm, orthogonalize):
    inverse = name.startswith("i")
    kind = name[-3:], {2: 3, 3: 2}.get(type, type) if inverse else type
    divisor_power = 0.5 if norm == "ortho" else int(inverse != (norm == "forward"))
    sums = widened(x)
    slack = SLACK * abs(sums).max()
    for axis in axes:
        product = np.tensordot(matrix(*kind, x.shape[axis], divisor_power, orthogonalize), sums, (1, axis))
        sums = np.moveaxis(product, 0, axis)

    real = x.dtype.type if x.dtype.kind == "f" else np.float64
    for rounding in ROUNDINGS:
        got = getattr(ozfft, name + "n")(x, type, axes=axes, norm=norm, orthogonalize=orthogonalize, rounding=rounding)
        assert_identical(got, np.reshape([rounded(value, slack, real, rounding) for value in sums.flat], x.shape))


@pytest.mark.parametrize("name, type, norm, orthogonalize",
                         list(itertools.product(COSINE, [1, 2, 3, 4], NORMS[1:], [False, True])))
def test_each_combination_is_scipys_transform_correctly_rounded(name, type, norm, orthogonalize):
    for dtype, shape, axes in zip(np.roll(FLOATS, type), [(2, 7), (3, 2, 4), (2, 3, 2)], [[1], [2, 0], [0, 1, 2]]):
        x, options = random(shape, dtype), {"axes": axes, "type": type, "norm": norm, "orthogonalize": orthogonalize}
        check_every_rounding(name, x, **options)
        ours, theirs = (getattr(module, name + "n")(x, **options) for module in (ozfft, scipy.fft))
        np.testing.assert_allclose(ours, theirs, atol=1e-4, strict=True)


@pytest.mark.parametrize("norm, orthogonalize", [(None, True), ("forward", True), ("ortho", False)])
@pytest.mark.parametrize("x", [
    *(np.array([1, 3, -2, 0, 5], real) * np.finfo(real).smallest_subnormal for real in (np.float32, np.float64)),
    *(np.array([1, 1, -1, 0.3, 1], real) * np.finfo(real).max for real in (np.float32, np.float64)),
    np.array([-5e-324, 0, 0, 0, 0, 0, 0, 0]), np.array([2**62 + 1, -2**62, 2**53 + 1]), random(6, np.uint64),
    # With norm="ortho", the first output is the sum: ties, and sums that long double would round to a tie.
    *(np.array([2**54 + rest, 0]) for rest in (2, 6)),
    *(np.array([2**64 - 1, rest], np.uint64) for rest in (2**11 + 2, 3 * 2**11)),
])
def test_input_that_its_own_format_cannot_scale_is_correctly_rounded(x, norm, orthogonalize):
    for name, type in itertools.product(["dct", "dst"], [1, 2, 3]):
        check_every_rounding(name, x, [0], type, norm, orthogonalize)


def test_exact_results_are_exact():
    for rounding in ROUNDINGS:
        assert ozfft.dct([3] * 8, norm="ortho", orthogonalize=False, rounding=rounding).tolist() == [12] + [0] * 7
        assert ozfft.dctn(np.ones((2, 2)), orthogonalize=True, rounding=rounding).tolist() == [[8, 0], [0, 0]]


@pytest.mark.parametrize("scale", [1, 1e-320])
def test_complex_input_is_weighted_part_by_part_and_nan_stays_in_its_transform(scale):
    x = scale * random((2, 5), complex)
    x.imag[0, 1] = np.nan
    got = ozfft.dct(x, 1, orthogonalize=True)
    for part in (np.real, np.imag):
        assert_identical(part(got), ozfft.dct(part(x), 1, orthogonalize=True))
    assert np.isnan(got.imag[0]).all() and np.isnan(got).sum() == 5


@pytest.mark.parametrize("end, norm", [("smallest_subnormal", None), ("max", "forward")])
def test_long_doubles_that_cannot_be_scaled_exactly_are_refused(end, norm):
    with pytest.raises(NotImplementedError, match="cannot be rounded once"):
        ozfft.dct([getattr(np.finfo(np.longdouble), end), 1], norm=norm, orthogonalize=True)
