"""A pytest plugin that runs SciPy's own tests of scipy.fft on ozfft's back end:

    pytest -p on_backend --pyargs scipy.fft.tests

Every test applies and must pass. One fails if SciPy computes any of its transforms, unless it is listed here.
"""
import fnmatch
import multiprocessing

import pytest
import scipy.fft
from scipy.fft import _pocketfft

import ozfft

# These cannot apply to the back end alone, so SciPy may take what it declines.
NEEDING_SCIPY = {
    "test_fftlog.py::*": "fht and ifht are SciPy's, though the rfft and irfft inside them are ours",
    "test_backend.py::test_backend_call?func2[67]-*": "these two cases are fht and ifht",
    "test_backend.py::test_backend_plan*": "it expects SciPy's own message for a precomputed plan, which we decline",
}

SERVED = [name for name in ozfft.__all__ if hasattr(getattr(scipy.fft, name, None), "arg_extractor")]
assert len(SERVED) == 26

# The tests' threads and child processes use the back end too. The children come from a server that imports this file.
scipy.fft.set_global_backend(ozfft.scipy_backend)
multiprocessing.set_forkserver_preload([__name__])


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """The tests of SciPy's built-in FFT import it directly. While they do, its functions are those of scipy.fft."""
    with pytest.MonkeyPatch.context() as patch:
        for module in (_pocketfft, _pocketfft.realtransforms):
            for name in set(SERVED) & set(vars(module)):
                patch.setattr(module, name, getattr(scipy.fft, name))
        return (yield)


@pytest.fixture(autouse=True, scope="module")
def no_way_round_the_backend(request):
    built_in = [vars(_pocketfft)[name] for name in SERVED if name in vars(_pocketfft)]
    assert not any(value is function for value in vars(request.module).values() for function in built_in)


@pytest.fixture(autouse=True)
def backend_alone(request):
    name = f"{request.path.name}::{request.node.name}"
    needs_scipy = any(fnmatch.fnmatchcase(name, pattern) for pattern in NEEDING_SCIPY)
    with scipy.fft.set_backend(ozfft.scipy_backend, only=not needs_scipy):
        yield
