"""Correctly rounded FFTs with the interface of scipy.fft.

Every output is the exact transform of the input, rounded once, so its bits are the same on every machine.

>>> import ozfft
>>> print(ozfft.fft([1e37, 1, -1e37])[0])
(1+0j)

Code that was written for SciPy needs no change:

>>> import scipy.fft
>>> with scipy.fft.set_backend(ozfft.scipy_backend):
...     print(scipy.fft.fft([1e37, 1, -1e37])[0])
(1+0j)
"""

from numpy.fft import fftfreq, fftshift, ifftshift, rfftfreq

from . import _native
from ._backend import scipy_backend
from ._cache import CacheInfo, cache_info, clear_cache, set_cache_limit
from ._convolution import convolve, correlate
from ._cosine import dct, dctn, dst, dstn, idct, idctn, idst, idstn
from ._fourier import (fft, fft2, fftn, hfft, hfft2, hfftn, ifft, ifft2, ifftn, ihfft, ihfft2, ihfftn, irfft, irfft2,
                       irfftn, rfft, rfft2, rfftn)
from ._grading import Grade, grade
from ._workers import get_workers, set_workers

__version__ = _native.VERSION.removeprefix("ozfft-")

__all__ = [
    "fft", "ifft", "fft2", "ifft2", "fftn", "ifftn",
    "rfft", "irfft", "rfft2", "irfft2", "rfftn", "irfftn",
    "hfft", "ihfft", "hfft2", "ihfft2", "hfftn", "ihfftn",
    "dct", "idct", "dctn", "idctn", "dst", "idst", "dstn", "idstn",
    "fftfreq", "rfftfreq", "fftshift", "ifftshift",
    "convolve", "correlate", "grade", "Grade", "scipy_backend",
    "get_workers", "set_workers", "cache_info", "clear_cache", "set_cache_limit", "CacheInfo",
]
