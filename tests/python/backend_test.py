"""The back end serves code that was written for SciPy, and leaves it what cannot be rounded once."""
import pickle

import exact
import numpy as np
import pytest
import scipy.fft
import scipy.signal
from arrays import random
from exact import COSINE, FOURIER, assert_identical
from processes import run_python

import ozfft


@pytest.mark.parametrize("name", FOURIER + COSINE)
def test_every_transform_is_served(name):
    x = random((5, 6))
    with scipy.fft.set_backend(ozfft.scipy_backend, only=True):
        assert_identical(getattr(scipy.fft, name)(x=x, norm="ortho"), exact.transform(name, x, norm="ortho"))
        for suffix in "n2" if name in FOURIER else "n":
            assert_identical(getattr(scipy.fft, name + suffix)(x), exact.transform(name, x, axes=(0, 1)))


@pytest.mark.parametrize("use", [
    lambda x: scipy.signal.fftconvolve(x, x[:50]),
    lambda x: scipy.signal.oaconvolve(x, x[:9]),
    lambda x: scipy.signal.welch(x, nperseg=64)[1],
    lambda x: scipy.signal.ShortTimeFFT(np.hanning(32), 8, 1).stft(x),
    lambda x: scipy.signal.resample(x, 77),
    scipy.signal.hilbert,
])
def test_scipy_signal_runs_on_it(use):
    x = random(300)
    ozfft.clear_cache()
    with scipy.fft.set_backend(ozfft.scipy_backend, only=True):
        got = use(x)
    assert ozfft.cache_info().plans > 0
    np.testing.assert_allclose(got, use(x), atol=1e-13)


@pytest.mark.parametrize("call", [
    lambda x: scipy.fft.dct([*x, np.finfo(np.longdouble).smallest_subnormal], orthogonalize=True),
    lambda x: scipy.fft.ifht(x, 0.1, 0),
    lambda x: scipy.fft.fht(x, 0.1, 0),
])
def test_what_it_lacks_is_left_to_scipy(call):
    x = random(8)
    with scipy.fft.set_backend(ozfft.scipy_backend):
        got = call(x)
    np.testing.assert_allclose(got, call(x), atol=1e-14)
    with scipy.fft.set_backend(ozfft.scipy_backend, only=True), pytest.raises(NotImplementedError, match="No selected"):
        call(x)


def test_scipy_still_takes_over_when_it_is_the_global_back_end():
    run_python("""
        import numpy as np, ozfft, scipy.fft
        x = [1, 2, np.finfo(np.longdouble).smallest_subnormal]
        wanted = scipy.fft.dct(x, orthogonalize=True)
        scipy.fft.set_global_backend(ozfft.scipy_backend)
        assert (scipy.fft.dct(x, orthogonalize=True) == wanted).all()
        assert scipy.fft.fft([1e37, 1, -1e37])[0] == 1
    """)


def test_the_default_number_of_workers_is_scipys():
    x = random(8)
    ozfft.clear_cache()
    ozfft.fft(x, workers=3)
    with scipy.fft.set_backend(ozfft.scipy_backend), scipy.fft.set_workers(3):
        scipy.fft.fft(x)
        scipy.fft.fft(x, None, -1, None, False, None)
        assert ozfft.cache_info().plans == 1
        scipy.fft.fft(x, workers=2)
        assert ozfft.cache_info().plans == 2


def test_an_integer_is_not_left_to_scipy_to_round():
    with scipy.fft.set_backend(ozfft.scipy_backend):
        assert scipy.fft.fft([2**53 + 1, -2**53])[0] == 1
        with pytest.raises(ValueError, match="cannot hold"):
            scipy.fft.fft([2**64 + 1])


def test_it_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(ozfft.scipy_backend)) is ozfft.scipy_backend
