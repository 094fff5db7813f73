"""Times ozfft's convolution beside SciPy's and NumPy's, for the section `scipy` of ozfft_bench.

Usage: scipy_convolution.py LIBRARY [--quick] [WORD]

Each line of output is one piece of work, with tabs between: its name, the peer's name, the target or 0, the seconds of
the peer, of ozfft with planning and of a warm plan, and the bytes of the plan. WORD picks the work whose name has it.
"""

import ctypes
import importlib
import math
import sys
import time
from typing import Any, Callable, Iterator, NamedTuple

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]
scipy_signal: Any = importlib.import_module("scipy.signal")  # which has no type stubs

PEERS: dict[str, Callable[..., Array]] = {
    "fftconvolve": scipy_signal.fftconvolve,
    "oaconvolve": scipy_signal.oaconvolve,
    "numpy.convolve": np.convolve,
}
MODES = {"full": 0, "same": 1}
LOCAL_NAN = 1 << 24
STAT_BYTES = 4


class Work(NamedTuple):
    name: str
    signal: Array
    kernel: Array
    peer: str
    target: float = 0
    mode: str = "full"
    flags: int = 0


class Plan:
    """A plan of the library, with its output."""

    def __init__(self, library: ctypes.CDLL, work: Work) -> None:
        def shape(array: Array) -> "ctypes.Array[ctypes.c_int]":
            return (ctypes.c_int * array.ndim)(*array.shape)

        self.library = library
        growth = [m - 1 if work.mode == "full" else 0 for m in work.kernel.shape]
        self.out = np.empty([n + more for n, more in zip(work.signal.shape, growth)])
        signal, kernel, out = (ctypes.c_void_p(array.ctypes.data) for array in (work.signal, work.kernel, self.out))
        self.handle = ctypes.c_void_p(library.ozfft_plan_convolve(
            work.signal.ndim, shape(work.signal), signal, shape(work.kernel), kernel, out, MODES[work.mode],
            work.flags))
        if not self.handle:
            raise RuntimeError(library.ozfft_last_error().decode())

    def execute(self) -> None:
        self.library.ozfft_execute(self.handle)

    def bytes(self) -> int:
        return int(self.library.ozfft_stat(self.handle, STAT_BYTES))

    def destroy(self) -> None:
        self.library.ozfft_destroy_plan(self.handle)


def gaussian(points: int, deviation: float) -> Array:
    values: Array = np.exp(-0.5 * ((np.arange(points) - points // 2) / deviation) ** 2)
    return values / float(values.sum())


def binomial(trials: int, chance: float) -> Array:
    def log_probability(k: int) -> float:
        ways = math.lgamma(trials + 1) - math.lgamma(k + 1) - math.lgamma(trials - k + 1)
        return ways + k * math.log(chance) + (trials - k) * math.log1p(-chance)

    return np.array([math.exp(log_probability(k)) for k in range(trials + 1)])


def images(side: int, random: np.random.Generator) -> Iterator[Work]:
    def blur(name: str, image: Array, deviation: float, target: float = 0) -> Work:
        kernel = np.outer(gaussian(51, deviation), gaussian(51, deviation))
        name = f"{side}^2 {name}, 51^2 Gaussian of sigma {deviation}"
        return Work(name, image, kernel, "fftconvolve", target, "same")

    noise = random.random((side, side))
    radius = np.hypot(*np.meshgrid(np.linspace(-1, 1, side), np.linspace(-1, 1, side)))
    yield blur("image", noise, 0.8, 4)
    yield blur("image", noise, 6)
    yield blur("image of bytes", np.floor(256 * noise), 1.5)
    yield blur("disc on zeros", np.where(radius < 0.7, noise, 0.0), 0.8)
    yield blur("stars on zeros", np.where(noise < 0.002, np.floor(1e6 * noise), 0.0), 0.8)


def distributions(trials: int) -> Iterator[Work]:
    for name, values, target in [("binomial, p = 0.5", binomial(trials, 0.5), 20),
                                 ("binomial, p = 0.05", binomial(trials, 0.05), 0),
                                 ("Gaussian with no zeros", gaussian(trials + 1, trials / 76), 0),
                                 ("geometric", np.exp(-700 * np.arange(trials + 1) / trials), 0)]:
        yield Work(f"{trials + 1} points with themselves, {name}", values, values, "fftconvolve", target)
    long = gaussian(50 * trials + 1, 50 * trials / 76)
    yield Work(f"{long.size} points with themselves, Gaussian with no zeros", long, long, "fftconvolve")


def filters(samples: int, random: np.random.Generator) -> Iterator[Work]:
    noise = random.standard_normal(samples)
    integers = np.rint(3000 * noise)
    smooth = np.sin(0.001 * np.arange(samples))
    gaps = np.where(random.random(samples) < 0.001, np.nan, noise)
    short, long = random.standard_normal(5), random.standard_normal(101)
    yield Work(f"{samples} samples, 5 taps", noise, short, "numpy.convolve", 4)
    yield Work(f"{samples} samples, taps (1 4 6 4 1) / 16", noise, np.array([1, 4, 6, 4, 1]) / 16, "numpy.convolve")
    yield Work(f"{samples} integers, 5 taps", integers, short, "numpy.convolve")
    yield Work(f"{samples} of a sine, 5 taps", smooth, short, "numpy.convolve")
    yield Work(f"{samples} with NaNs, 5 taps", gaps, short, "numpy.convolve", flags=LOCAL_NAN)
    yield Work(f"{samples} samples, 101 taps", noise, long, "oaconvolve", 1)
    yield Work(f"{samples} integers, 101 taps", integers, long, "oaconvolve")
    yield Work(f"{samples} samples, 1001 taps", noise, random.standard_normal(1001), "oaconvolve")


def measure(library: ctypes.CDLL, work: Work, turns: int) -> str:
    """The peer and ozfft take turns, and each allocates its output. A time is the least of the turns."""
    least = [math.inf] * 3
    size = 0
    for _ in range(turns):
        start = time.perf_counter()
        expected = PEERS[work.peer](work.signal, work.kernel, work.mode)
        after_peer = time.perf_counter()
        plan = Plan(library, work)
        plan.execute()
        after_first = time.perf_counter()
        plan.execute()
        after_warm = time.perf_counter()
        size = plan.bytes()
        plan.destroy()
        once = after_first - after_peer + time.perf_counter() - after_warm
        least = [min(pair) for pair in zip(least, (after_peer - start, once, after_warm - after_first))]
    if not np.allclose(plan.out, expected, rtol=0, atol=1e-12 * np.nanmax(np.abs(expected)), equal_nan=True):
        raise RuntimeError(f"{work.name}: ozfft and {work.peer} disagree")
    return "\t".join(str(field) for field in (work.name, work.peer, work.target, *least, size))


def main() -> None:
    library = ctypes.CDLL(sys.argv[1])
    library.ozfft_plan_convolve.restype = ctypes.c_void_p
    library.ozfft_last_error.restype = ctypes.c_char_p
    library.ozfft_stat.restype = ctypes.c_longlong
    library.ozfft_plan_with_nthreads(1)  # as the peers have
    quick = "--quick" in sys.argv
    words = [word for word in sys.argv[2:] if word != "--quick"]
    random = np.random.default_rng(1)
    for work in (*images(100 if quick else 1000, random), *distributions(2000 if quick else 20000),
                 *filters(20000 if quick else 4000000, random)):
        if all(word in work.name for word in words):
            print(measure(library, work, 1 if quick else 3), flush=True)


if __name__ == "__main__":
    main()
