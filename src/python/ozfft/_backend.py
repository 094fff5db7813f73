"""The back end for scipy.fft. SciPy is needed only to use it."""

import importlib
import os
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _cosine, _fourier
from ._numbers import Array

_FUNCTIONS: dict[str, Callable[..., Array]] = {
    name: function
    for module in (_fourier, _cosine)
    for name, function in vars(module).items()
    if not name.startswith("_") and getattr(function, "__module__", None) == module.__name__
}

_WORKERS_POSITION = {name: function.__code__.co_varnames.index("workers") for name, function in _FUNCTIONS.items()}


class ScipyBackend:
    """Makes scipy.fft, and all that is built on it, round correctly. SciPy computes whatever it declines.

    >>> import scipy.fft
    >>> with scipy.fft.set_backend(ozfft.scipy_backend):
    ...     print(scipy.fft.rfft([1e37, 1, -1e37])[0])
    (1+0j)
    """

    __ua_domain__ = "numpy.scipy.fft"

    def __ua_function__(self, method: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
        scipy_fft = importlib.import_module("scipy.fft")
        name, kwargs = method.__name__, dict(kwargs)
        if name not in _FUNCTIONS or kwargs.pop("plan", None) is not None:
            return self._decline(scipy_fft)
        if _is_foreign_array(args[0] if args else kwargs.get("x")):
            return self._decline(scipy_fft)

        # The default is that of scipy.fft.set_workers.
        position = _WORKERS_POSITION[name]
        if len(args) <= position and kwargs.get("workers") is None:
            kwargs["workers"] = scipy_fft.get_workers()
        elif len(args) > position and args[position] is None:
            args = (*args[:position], scipy_fft.get_workers(), *args[position + 1:])
        try:
            return _FUNCTIONS[name](*args, **kwargs)
        except NotImplementedError:
            return self._decline(scipy_fft)

    def _decline(self, scipy_fft: Any) -> Any:
        # set_global_backend takes the place of SciPy's own back end, and may leave none to fall back on.
        try:
            with scipy_fft.skip_backend(self):
                scipy_fft.fft(np.zeros(1))
        except NotImplementedError:
            scipy_fft.register_backend("scipy")
        return NotImplemented

    def __repr__(self) -> str:
        return "ozfft.scipy_backend"

    def __reduce__(self) -> str:
        """There is one back end, so it is pickled by name."""
        return "scipy_backend"


def _is_foreign_array(x: object) -> bool:
    """Whether SciPy would answer with an array of another library, such as PyTorch."""
    return not isinstance(x, np.ndarray) and hasattr(x, "__dlpack__") and bool(os.environ.get("SCIPY_ARRAY_API"))


scipy_backend = ScipyBackend()
