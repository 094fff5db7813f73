"""convolve and correlate give the oracle's bits, with the shapes and types of scipy.signal."""
from fractions import Fraction

import exact
import numpy as np
import pytest
import scipy.signal
from arrays import COMPLEXES, FLOATS, arrays, random
from exact import MODES, ROUNDINGS, assert_identical
from hypothesis import given
from hypothesis import strategies as st

import ozfft


@st.composite
def operands(draw, mode, dtypes):
    rank = draw(st.integers(1, 3))
    shapes = [draw(st.tuples(*[st.integers(1, {1: 50, 2: 8, 3: 4}[rank])] * rank)) for _ in range(2)]
    if mode == "valid":
        shapes = draw(st.permutations([tuple(map(max, *shapes)), tuple(map(min, *shapes))]))
    return [draw(arrays(shape, draw(st.sampled_from(dtypes)))) for shape in shapes]


@pytest.mark.parametrize("mode", MODES)
@given(data=st.data(), rounding=st.sampled_from(ROUNDINGS))
def test_convolution_is_correctly_rounded(mode, data, rounding):
    a, v = data.draw(operands(mode, FLOATS + COMPLEXES))
    got = ozfft.convolve(a, v, mode, rounding=rounding)
    if mode == "valid" and v.size > a.size:
        a, v = v, a
    dtype = np.promote_types(a.dtype, v.dtype)
    assert_identical(got, exact.convolution(a.astype(dtype), v.astype(dtype), mode, rounding))


@pytest.mark.parametrize("name", ["convolve", "correlate"])
@pytest.mark.parametrize("mode", MODES)
@given(data=st.data())
def test_small_integers_give_exactly_scipys_result(name, mode, data):
    dtypes = [np.dtype(code) for code in "?ilfdD"]
    a, v = (np.sign(x.real) + 1j * np.sign(x.imag) if x.dtype.kind == "c" else x if x.dtype == bool else np.sign(x)
            for x in data.draw(operands(mode, dtypes)))
    theirs = getattr(scipy.signal, name)(a + 0j, v + 0j, mode, "fft").round()
    dtype = np.promote_types(a.dtype, v.dtype)
    wanted = (theirs if dtype.kind == "c" else theirs.real).astype(dtype)
    np.testing.assert_array_equal(getattr(ozfft, name)(a, v, mode), wanted, strict=True)


@pytest.mark.parametrize("a, v", [
    (random(40, np.int64) >> 35, random(9, np.int64, 1) >> 35),
    (random(40, np.int64) >> 2, np.array([1, -1])),
    (np.array([2**64 - 1, 0, 2**63 + 1], np.uint64), np.array([1, 0], np.uint64)),
    (np.array([2**53, 1]), np.array([1, 1])),
])
def test_integers_give_exact_integers(a, v):
    got = ozfft.convolve(a, v)
    assert got.dtype == a.dtype
    assert got.tolist() == np.convolve(a.astype(object), v.astype(object)).tolist()


@pytest.mark.parametrize("a", [np.array([100, 100], np.int8), np.array([2**62, 2**62]), np.array([-2**63, -1])])
def test_an_integer_result_never_wraps_round(a):
    with pytest.raises(OverflowError, match=f"{a.dtype} cannot hold the result {sum(a.tolist())}"):
        ozfft.convolve(a, np.ones_like(a))


def test_wide_integers_meet_floats_unrounded():
    a, v = random(9, np.int64), random(4)
    sums = np.convolve(a.astype(object), [Fraction(value) for value in v])
    assert ozfft.convolve(a, v).tolist() == [float(value) for value in sums]
    assert ozfft.convolve(1j * v, a).tolist() == [1j * float(value) for value in sums]
    for low, value, high in zip(ozfft.convolve(a, v, rounding="down"), sums, ozfft.convolve(a, v, rounding="up")):
        assert Fraction(low) < value < Fraction(high) and np.nextafter(low, high) == high


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("bad", [np.nan, np.inf])
@pytest.mark.parametrize("spoiled", [0, 1])
@pytest.mark.parametrize("dtype", [np.float64, np.complex64])
def test_only_the_sums_that_hold_a_nan_are_nan(mode, bad, spoiled, dtype):
    pair = [random((7, 6), dtype), random((3, 2), dtype)]
    wanted = ozfft.convolve(*pair, mode)
    reach = [np.ones(x.shape, int) for x in pair]
    reach[spoiled] = np.zeros_like(reach[spoiled])
    reach[spoiled][0, 1], pair[spoiled][0, 1] = 1, bad
    wanted[scipy.signal.convolve(*reach, mode) > 0] = complex(np.nan, np.nan) if dtype is np.complex64 else np.nan
    assert_identical(ozfft.convolve(*pair, mode), wanted)


def test_scalars_are_multiplied():
    assert ozfft.convolve(3, 5) == 15 and ozfft.correlate(2.0, 1j) == -2j


@pytest.mark.parametrize("a, v, mode, cause", [
    ([1], [1], "wrap", "mode flags"),
    ([1], [[1]], "full", "same dimensionality"),
    ([], [1], "full", "empty"),
    (np.ones((2, 3)), np.ones((3, 2)), "valid", "at least as large"),
])
def test_a_wrong_argument_raises_value_error(a, v, mode, cause):
    with pytest.raises(ValueError, match=cause):
        ozfft.convolve(a, v, mode)
