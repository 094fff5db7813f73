"""Every transform gives the oracle's bits, whatever the shape, axes, strides, type, scaling and rounding."""
import itertools

import exact
import numpy as np
import pytest
import scipy.fft
from arrays import COMPLEXES, FLOATS, LAYOUTS, OTHERS, WRITABLE_LAYOUTS, arrays, random
from exact import COSINE, FOURIER, NORMS, ROUNDINGS, assert_identical
from hypothesis import given
from hypothesis import strategies as st

import ozfft

NAMES = FOURIER + COSINE


def input_types(name):
    return FLOATS + OTHERS if name in ("rfft", "ihfft") else COMPLEXES + FLOATS + OTHERS


@st.composite
def calls(draw, name, most_axes):
    """An input, the axes, their lengths or None, and the options."""
    options = {"norm": draw(st.sampled_from(NORMS)), "rounding": draw(st.sampled_from(ROUNDINGS))}
    if name in COSINE:
        options["type"] = draw(st.integers(1, 4))
    shortest = 2 if name in ("irfft", "hfft") or (name in ("dct", "idct") and options["type"] == 1) else 1
    rank = draw(st.integers(1, 3))
    lengths = st.integers(shortest, {1: 40, 2: 9, 3: 4}[rank])
    x = draw(arrays(draw(st.tuples(*[lengths] * rank)), draw(st.sampled_from(input_types(name)))))
    axes = draw(st.permutations(range(rank)))[:draw(st.integers(1, most_axes))]
    axes = [axis - draw(st.sampled_from([0, rank])) for axis in axes]
    return x, axes, draw(st.none() | st.tuples(*[lengths] * len(axes))), options


@pytest.mark.parametrize("name", NAMES)
@given(data=st.data())
def test_one_axis_is_correctly_rounded(name, data):
    x, axes, lengths, options = data.draw(calls(name, 1))
    before = x.copy()
    got = getattr(ozfft, name)(x, n=lengths and lengths[0], axis=axes[0], overwrite_x=True, **options)
    assert_identical(got, exact.transform(name, x, lengths, axes, **options))
    assert_identical(x, before)


@pytest.mark.parametrize("name", NAMES)
@given(data=st.data())
def test_several_axes_are_rounded_once(name, data):
    x, axes, lengths, options = data.draw(calls(name, 3))
    wanted = exact.transform(name, x, lengths, axes, **options)
    function = getattr(ozfft, name + "n")
    assert_identical(function(x, s=lengths, axes=axes, **options), wanted)

    out = LAYOUTS[data.draw(st.sampled_from(WRITABLE_LAYOUTS))](np.ones_like(wanted))
    assert function(x, s=lengths, axes=axes, out=out, **options) is out
    assert_identical(out.astype(wanted.dtype), wanted)


@pytest.mark.parametrize("name", NAMES)
@given(data=st.data())
def test_definitions_shapes_and_types_are_scipys(name, data):
    x, axes, lengths, options = data.draw(calls(name, 3))
    del options["rounding"]
    got, theirs = (getattr(module, name + "n")(x, s=lengths, axes=axes, **options) for module in (ozfft, scipy.fft))
    assert (got.shape, got.dtype) == (theirs.shape, theirs.dtype)
    scale = np.abs(x.astype(np.clongdouble)).sum()
    assert np.abs(got - theirs).max() <= 100 * np.finfo(got.dtype).eps * scale


@pytest.mark.parametrize("name", FOURIER)
def test_two_dimensional_forms_take_the_last_two_axes(name):
    x = random((2, 3, 4))
    assert_identical(getattr(ozfft, name + "2")(x), exact.transform(name, x, axes=(1, 2)))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("n", [1000, 1021])
def test_long_transforms_are_correctly_rounded_on_several_threads(name, n):
    x = random((2, n))
    assert_identical(getattr(ozfft, name)(x, n=n, workers=3), exact.transform(name, x, [n]))


@pytest.mark.parametrize("name, rounding", list(itertools.product(NAMES, ROUNDINGS)))
def test_wide_integers_are_transformed_exactly(name, rounding):
    for x in ([2**62 + 1, -2**62, 3, 2**53 + 1, -2**63], [2**64 - 1, 2**63 + 1, 2**64 - 2]):
        got = getattr(ozfft, name)(np.array(x, object), rounding=rounding)
        assert_identical(got, exact.transform(name, np.array(x, np.int64 if min(x) < 0 else np.uint64),
                                              rounding=rounding))


def test_nothing_is_lost_to_cancellation():
    assert ozfft.fft([1e37, 1, -1e37])[0] == 1
    assert ozfft.fft([2**53 + 1, -2**53])[0] == 1


@pytest.mark.parametrize("name, dtype, bad", list(itertools.product(NAMES, FLOATS, [np.nan, -np.inf])))
def test_input_that_is_not_finite_gives_nan_in_its_own_transform_alone(name, dtype, bad):
    x = random((3, 8), dtype)
    wanted = exact.transform(name, x)
    wanted[1] = complex(np.nan, np.nan) if wanted.dtype.kind == "c" else np.nan
    x[1, 2] = bad
    assert_identical(getattr(ozfft, name)(x), wanted)


@pytest.mark.parametrize("dtype", FLOATS)
@pytest.mark.parametrize("rounding", ROUNDINGS)
def test_real_input_gives_the_bytes_of_complex_input_at_both_ends_of_the_range(dtype, rounding):
    limits = np.finfo(dtype)
    for unit in (limits.smallest_subnormal, limits.max / 4):
        x = np.array([1, 3, -2, 0, 3, 1, 1], dtype) * unit
        for function in (ozfft.fft, ozfft.ifft):
            wanted = function(x.astype(exact.complex_type(dtype)), rounding=rounding)
            assert function(x, rounding=rounding).tobytes() == wanted.tobytes()
