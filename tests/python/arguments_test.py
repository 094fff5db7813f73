"""Wrong arguments raise what SciPy raises, no value is rounded on its way in or out, and no needless copy is made."""
import inspect
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import exact
import numpy as np
import pytest
import scipy.fft
from arrays import LAYOUTS, random
from exact import COSINE, FOURIER, assert_identical

import ozfft

FUNCTIONS = [name + suffix for name in FOURIER for suffix in ("", "2", "n")] + [*COSINE, *(n + "n" for n in COSINE)]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters_have_scipys_names_order_and_defaults(name):
    def parameters(module, *extras):
        found = inspect.signature(getattr(module, name)).parameters
        return [(parameter.name, parameter.default) for parameter in found.values() if parameter.name not in extras]

    assert parameters(ozfft, "out", "rounding") == parameters(scipy.fft, "plan")


@pytest.mark.parametrize("name, x, options, cause", [
    ("fft", [], {}, "number of data points"),
    ("fft", [1, 2], {"n": 0}, "number of data points"),
    ("fft", [1, 2], {"n": 2.0}, "integer"),
    ("fft", [1, 2], {"n": 2**50}, "allocate"),
    ("fft", [1, 2], {"axis": 1}, "axis 1 is out of bounds"),
    ("fft", [1, 2], {"axis": 0.0}, "integer"),
    ("fft", 3.0, {}, "dimension 0"),
    ("fft", ["one"], {}, "could not convert"),
    ("fft", [[1, 2], [3]], {}, "sequence"),
    ("fft", [2**2000], {}, "too large"),
    ("fft", [1, 2], {"norm": "unit"}, "Invalid norm"),
    ("fft", [1, 2], {"workers": 0}, "must not be zero"),
    ("fft", [1, 2], {"workers": -10**6}, "out of range"),
    ("fft", [1, 2], {"workers": 1.5}, "integer"),
    ("rfft", [1j, 2], {}, "real sequence"),
    ("ihfftn", [1j, 2], {}, "real sequence"),
    ("irfft", [1], {}, "number of data points"),
    ("rfftn", [1, 2], {"axes": []}, "at least 1 axis"),
    ("fft2", [1, 2], {}, "exceeds dimensionality"),
    ("fftn", [[1, 2]], {"axes": [1, -1]}, "unique"),
    ("fftn", [[1, 2]], {"axes": [0.5]}, "iterable of integers"),
    ("fftn", [[1, 2]], {"s": [1, 2, 3]}, "more axes"),
    ("fftn", [[1, 2]], {"s": [1, 2], "axes": [0]}, "same length"),
    ("fftn", [[1, 2]], {"s": [1, -2]}, "number of data points"),
    ("dct", [1, 2], {"type": 5}, "invalid DCT type"),
    ("dst", [1, 2], {"type": 2.0}, "integer"),
    ("dct", [1], {"type": 1}, "at least 2 points"),
])
def test_a_wrong_argument_raises_scipys_exception_with_our_cause(name, x, options, cause):
    with pytest.raises(Exception) as theirs:
        getattr(scipy.fft, name)(x, **options)
    with pytest.raises(theirs.type, match=cause):
        getattr(ozfft, name)(x, **options)


def test_an_unknown_rounding_is_refused():
    with pytest.raises(ValueError, match="Invalid rounding value 'even'"):
        ozfft.fft([1], rounding="even")


def test_a_transform_that_no_machine_can_hold_raises_memory_error():
    x, out = (np.lib.stride_tricks.as_strided(np.zeros(1, complex), [2**44], [0], writeable=True) for _ in range(2))
    with pytest.raises(MemoryError):
        ozfft.fft(x)
    with pytest.raises(ValueError, match="output"):
        ozfft.fft(x[:4], out=out[:4])


@pytest.mark.parametrize("name, x, options", [
    ("fft", np.ones((0, 3)), {}),
    ("rfft", np.ones((4, 0), np.int64), {"axis": 0}),
    ("fft", [], {"n": 2}),
    ("fftn", 3.0, {}),
    ("dctn", [1, 2], {"axes": []}),
    ("irfftn", [[1.0], [2.0]], {}),
    ("irfftn", np.ones((2, 4)), {"s": [-1, -1]}),
    ("fftn", np.ones((2, 2, 2)), {"s": 4}),
    ("fft", range(4), {"n": np.int8(2), "workers": 10**12}),
    ("fft", np.array([1, 2], "m8[s]"), {"workers": -1}),
    ("fft", [Fraction(1, 2), Decimal("0.25")], {}),
    ("fft", np.ma.array([1.0, 2.0]), {}),
])
def test_edge_cases_give_scipys_result(name, x, options):
    got, theirs = (getattr(module, name)(x, **options) for module in (ozfft, scipy.fft))
    np.testing.assert_array_equal(got, theirs, strict=True)


@pytest.mark.parametrize("x", [
    [2**53 + 1, 0.5], [0.5, np.nan, -2**53 - 1], [[1j], [2**53 + 1]], [2**63 + 1, -1], [2**64 + 1, 1],
    [np.int64(2**53 + 1), 0.5], [np.array([2**53 + 1]), np.array([0.5])], np.array([10**30], object),
    [Fraction(1, 3)],
])
def test_a_number_that_no_format_here_holds_is_refused(x):
    for call in (ozfft.fft, lambda x: ozfft.convolve(x, x), lambda x: ozfft.grade(x, x)):
        with pytest.raises(ValueError, match="float64 cannot hold"):
            call(x)


def test_huge_integers_that_float64_holds_are_taken():
    assert ozfft.fft([2**100, 1, -2**100])[0] == 1
    assert ozfft.fft([2**60, 0.5, -2**60])[0] == 0.5


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if name not in ("byte-swapped", "field after a byte")])
@pytest.mark.parametrize("name, dtype", [("fft", complex), ("fft", float), ("irfft", complex), ("dct", complex)])
def test_no_array_is_copied_if_strides_can_describe_it(layout, name, dtype):
    x, function = LAYOUTS[layout](random((64, 65), dtype)), getattr(ozfft, name)
    out = function(x, n=32)
    tracemalloc.start()
    try:
        function(x, n=32, out=out)
        assert tracemalloc.get_traced_memory()[1] < out.nbytes / 4
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("offset", [0, 3])
def test_out_may_overlap_the_input(offset):
    memory = random(11, complex)
    wanted = ozfft.fft(memory[:8])
    assert_identical(ozfft.fft(memory[:8], out=memory[offset:offset + 8]), wanted)


@pytest.mark.parametrize("x", [random(5, np.float32), random(5), random(5, np.int64)])
def test_a_wider_out_is_rounded_to_its_own_precision(x):
    assert_identical(ozfft.fft(x, out=np.empty(5, np.clongdouble)), exact.transform("fft", x.astype(np.longdouble)))


@pytest.mark.parametrize("x", [np.ones(4), np.full(4, 2**60)])
@pytest.mark.parametrize("out, error, cause", [
    (np.zeros(4, np.complex64), TypeError, "rounded twice"),
    (np.zeros(4, np.int64), TypeError, "rounded twice"),
    (np.zeros(4), TypeError, "result is complex"),
    (np.zeros((1, 4), complex), ValueError, "shape"),
    (LAYOUTS["read-only"](np.zeros(4, complex)), ValueError, "read-only"),
    ([0] * 4, TypeError, "must be an array"),
])
def test_an_unfit_out_is_refused_and_untouched(x, out, error, cause):
    with pytest.raises(error, match=cause):
        ozfft.fft(x, out=out)
    assert not np.any(out)
